"""What a scope's branch really holds. All that reviews, merges, revises or deletes a branch asks here.

The log says what swarm put on a branch. A person may have added to that, amended it or rebased it since, here or on
the remote, and then git is right and the log is not. A tip is a person's if swarm has no record of making it. Where
the local and the remote branch have gone different ways, the scope holds a merge of the two. No branch is moved.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from swarm.coordinator.branches.branch_tips import Tips, read_tips
from swarm.coordinator.branches.landed import trunk_tips
from swarm.coordinator.state.events import BranchEdited
from swarm.coordinator.state.paths import attempt_dir
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store
from swarm_runner.attempt.notes import noted_in
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, merge
from swarm_runner.model import Work, updated
from swarm_runner.system.output import listed
from swarm_runner.zone import outside_zone

_EDIT_REF = "edit-"


@dataclass(frozen=True)
class BranchContent:
    """The scope's own change is `start..commit`."""

    start: str
    commit: str
    edits: tuple[str, ...] = ()
    """The tips that a person made. Nothing has verified them."""
    problem: str | None = None
    """Set if two tips cannot be joined. `commit` is then the local one."""


class BranchReader:
    """Reads what one run's branches hold, at the moment of the first question. That may take a call to the remote."""

    def __init__(self, store: Store, state: RunState, git: Git | None = None) -> None:
        self._store = store
        self._state = state
        self._git = git or Git(store.repository.root)
        self._found: dict[str, BranchContent | None] = {}

    @property
    def warning(self) -> str | None:
        return self._tips.warning

    def of(self, scope: ScopeState) -> BranchContent | None:
        """What the scope's branch holds. None if there is no work, neither an agent's nor a person's."""
        if scope.id not in self._found:
            self._found[scope.id] = self._look_at(scope)
        return self._found[scope.id]

    def edited_outside_zone(self, scope: ScopeState) -> tuple[str, ...]:
        """The paths that a person changed and that an attempt would refuse, if the zone did not grow by them."""
        content = self.of(scope)
        if content is None or not content.edits or scope.spec.zone_kind != "declared" or not scope.spec.zone:
            return ()
        paths = set(self._git.changed_paths(content.start, content.commit))
        recorded = _recorded(scope)
        if recorded and not recorded.edits:
            paths -= set(self._git.changed_paths(recorded.start, recorded.commit))
        return tuple(outside_zone(scope.spec.zone, sorted(paths)))

    def adopt(self, scopes: Iterable[ScopeState]) -> list[BranchEdited]:
        """The events with which the next attempts at these scopes carry on from people's commits.

        Raises SwarmError if that cannot be done without losing some.
        """
        adopted = []
        for scope in scopes:
            content = self.of(scope)
            if content is None or not content.edits:
                continue
            if content.problem:
                raise SwarmError(content.problem)
            # An attempt may have to move the change to a new start, which keeps its content and not its commits.
            for tip in content.edits:
                self._git.run("update-ref", f"refs/swarm/{self._state.run}/{scope.id}/{_EDIT_REF}{tip[:10]}", tip)
            adopted.append(self._as_event(scope, content))
        return adopted

    def _as_event(self, scope: ScopeState, content: BranchContent) -> BranchEdited:
        work = Work(start=content.start, commit=content.commit)
        if scope.work and scope.work.is_finished:
            work = updated(work, state="finished", summary=scope.work.summary)
        return BranchEdited(scope=scope.id, work=work, tips=content.edits, paths=self.edited_outside_zone(scope))

    @cached_property
    def _tips(self) -> Tips:
        known = {commit for scope in self._state.scopes.values() for commit in _logged_commits(scope)}
        return read_tips(self._git, self._state, known)

    @cached_property
    def _trunk_tips(self) -> list[str]:
        return trunk_tips(self._git, self._state)

    def _look_at(self, scope: ScopeState) -> BranchContent | None:
        recorded = _recorded(scope)
        if scope.status == "running":  # its agent moves the branch as it likes
            return recorded
        local = self._if_a_persons(scope, self._tips.local.get(scope.id))
        remote = self._if_a_persons(scope, self._tips.remote.get(scope.id))
        edits = tuple(dict.fromkeys(tip for tip in (local, remote) if tip))
        if not edits:
            return recorded

        if local is None and recorded and not _was_pushed(scope, recorded.commit):
            local = recorded.commit  # whoever pushed has not seen it, so they cannot have meant to replace it
        commit = local or edits[0]
        problem = None
        if local and remote:
            commit, problem = self._join(scope, local, remote)
        return BranchContent(self._start_of(scope, commit), commit, edits, problem)

    def _if_a_persons(self, scope: ScopeState, tip: str | None) -> str | None:
        if tip is None or tip in _logged_commits(scope) or tip == self._state.config.base.commit:
            return None
        if not self._git.resolve(tip) or tip in self._agents_pushes(scope):
            return None
        if scope.status != "done" and self._was_left_by_an_attempt(scope, tip):
            return None
        return tip

    def _agents_pushes(self, scope: ScopeState) -> list[str]:
        folders = [attempt_dir(self._store, self._state.run, scope.id, attempt) for attempt in scope.history]
        return [commit for folder in folders for commit in noted_in(folder, "pushed-by-agent")]

    def _was_left_by_an_attempt(self, scope: ScopeState, tip: str) -> bool:
        """One that was cut short leaves the branch under its saved work, or where it put it to begin with."""
        saved = f"refs/swarm/{self._state.run}/{scope.id}/"
        holders = self._git.run("for-each-ref", "--format=%(refname)", f"--contains={tip}", saved).split()
        if any(not ref.startswith(saved + _EDIT_REF) for ref in holders):
            return True
        # swarm gives the reflog no reason for putting a branch in its place. git's own commands all do.
        moves = self._reflog(f"refs/heads/{self._state.branch(scope.id)}", "%H%gs")
        last = scope.result
        if last is None or last.commit or scope.work is None:
            return False
        return tip in moves and self._git.resolve(f"{tip}^") == last.start

    def _join(self, scope: ScopeState, local: str, remote: str) -> tuple[str, str | None]:
        """The commit that holds both, and why there is none if they conflict."""
        git = self._git
        branch = self._state.branch(scope.id)
        remote_name = self._state.config.remote
        if git.is_ancestor(local, remote):
            return remote, None
        # A tip that the other branch has been at was amended or rebased there, and not overlooked.
        if git.is_ancestor(remote, local) or remote in self._reflog(f"refs/heads/{branch}"):
            return local, None
        if local in self._reflog(f"refs/remotes/{remote_name}/{branch}"):
            return remote, None

        merged = self._merge(scope, local, remote)
        if merged.conflicts:
            return local, (
                f"{branch} has other commits here than on {remote_name}, and they conflict in "
                f"{listed(merged.conflicts)}: merge the two on your branch, and run the command again."
            )
        # git's own words, which commit linters let by. With the same date, every command arrives at the same commit.
        message = f"Merge branch '{branch}' of {remote_name}\n"
        date = git.run("log", "-1", "--no-show-signature", "--format=%cI", remote, "--")
        return merge.commit_tree(git, merged.tree, [local, remote], message, date=date), None

    def _merge(self, scope: ScopeState, local: str, remote: str) -> merge.Merge:
        """Both came from the commit that swarm pushed, though one that was amended does not say so."""
        git = self._git
        pushed = next((result.commit for result in scope.results if result.pushed), None)
        fork = git.call("merge-base", local, remote).out
        if pushed and fork and git.is_ancestor(fork, pushed):
            return merge.cherry_pick_tree(git, pushed, merge.stand_in(git, f"{remote}^{{tree}}", [pushed]), local)
        return merge.merge_trees(git, local, remote)

    def _start_of(self, scope: ScopeState, commit: str) -> str:
        """If a person has rebased the branch, or merged main into it, what came in that way is not its own change."""
        git = self._git
        recorded = _recorded(scope)
        starts = [one.start for one in (recorded, scope.result) if one and one.start]
        old_start = next(iter(starts), self._state.config.base.commit)
        start = git.call("merge-base", commit, old_start).out or old_start

        parents = [self.of(self._state.scopes[name]) for name in scope.parents]
        for other in [*(parent.commit for parent in parents if parent), *self._trunk_tips]:
            fork = git.call("merge-base", commit, other).out
            holds_own_work = fork == commit or (recorded is not None and git.is_ancestor(recorded.commit, fork))
            if fork and not holds_own_work and git.is_ancestor(start, fork):
                start = fork
        return start

    def _reflog(self, ref: str, form: str = "%H") -> list[str]:
        log = self._git.call("log", "--walk-reflogs", "--no-show-signature", f"--format={form}", ref, "--")
        return log.out.splitlines()


def adopt_for_resume(store: Store, state: RunState) -> list[BranchEdited]:
    """Adopts people's commits on the branches that a resume will write. It asks the remote: use no transaction."""
    reopened = [scope for scope in state.scopes.values() if scope.status != "done"]
    return BranchReader(store, state).adopt(reopened)


def _recorded(scope: ScopeState) -> BranchContent | None:
    """What the log says."""
    result = scope.result
    work = scope.own_work if scope.status == "done" and scope.is_in_merge_retry else scope.work
    if scope.status == "done" and result and result.start and result.commit:
        if work and work.commit != result.commit:  # a person's commits were adopted, and no attempt has followed yet
            return BranchContent(work.start, work.commit, edits=(work.commit,))
        return BranchContent(result.start, result.commit)
    if work:
        return BranchContent(work.start, work.commit)
    return None


def _logged_commits(scope: ScopeState) -> set[str]:
    commits = [*scope.offered]
    for holder in (*scope.results, scope.work, scope.sound_work):
        if holder:
            commits += [commit for commit in (holder.start, holder.commit) if commit]
    return set(commits)


def _was_pushed(scope: ScopeState, commit: str) -> bool:
    return any(result.pushed and result.commit == commit for result in scope.results)
