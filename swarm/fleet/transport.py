"""Moves commits between machines, which is only ever done through the git remote."""

import threading
from collections.abc import Mapping, Sequence

from swarm_runner.attempt.publish import remote_failure
from swarm_runner.git import Git, GitError
from swarm_runner.git.remote import PushError, Remote, RemoteError
from swarm_runner.locations import find_repository
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.worktree.registration import is_checked_out_by_user


def fetch(git: Git, remote: Remote, refs: Mapping[str, str]) -> None:
    """`refs` maps commits to the refs that hold them. No ref is written, so fetches can run side by side."""
    missing = [commit for commit in refs if not git.resolve(commit)]
    if not missing:
        return
    remote.download(*(refs[commit] for commit in missing))
    for commit in missing:
        if not git.resolve(commit):
            raise GitError(f"{refs[commit]} on {remote.name} does not hold {commit[:10]}.")


def transport_failure(error: GitError) -> AttemptError:
    """How an attempt ends when its commits cannot be moved."""
    if isinstance(error, PushError | RemoteError):
        return remote_failure(error, on_fleet=True)
    return AttemptError("push", str(error))


class CommitTransport:
    """The coordinator's side: it knows which commits the remote holds, and sends the others."""

    def __init__(self, git: Git, remote: Remote, run: str, known: Mapping[str, str]) -> None:
        self._git = git
        self._remote = remote
        self._run = run
        self._known = dict(known)
        self._sending = threading.Lock()

    def refs_for(self, assignment: Assignment) -> dict[str, str]:
        commits = [assignment.base, *(parent.commit for parent in assignment.parents)]
        if assignment.work:
            commits.append(assignment.work.commit)
        if assignment.landing:
            commits += [assignment.landing.alone.commit, assignment.landing.verified]
        if assignment.scrutiny.before_mend:
            commits.append(assignment.scrutiny.before_mend.commit)
        earlier = (*assignment.scrutiny.earlier_work, assignment.scrutiny.last_passed)
        commits += [work.commit for work in earlier if work]
        return self._send(commits)

    def receive(self, commit: str, ref: str) -> None:
        fetch(self._git, self._remote, {commit: ref})
        self._git.run("update-ref", ref, commit)
        self._known[commit] = ref

    def publish(self, assignment: Assignment, commit: str) -> None:
        """Workers never push a branch, so one that was cut off has no way to overwrite it."""
        branch = f"refs/heads/{assignment.branch}"
        self._remote.push(commit, branch, assignment.replaces)
        if not is_checked_out_by_user(find_repository(self._git.directory), assignment.branch):
            self._git.run("update-ref", branch, commit)

    def _send(self, commits: Sequence[str]) -> dict[str, str]:
        with self._sending:
            for commit in commits:
                if commit not in self._known:
                    ref = f"refs/swarm/{self._run}/_sent/{commit}"
                    self._remote.push(commit, ref)
                    self._known[commit] = ref
            return {commit: self._known[commit] for commit in commits}
