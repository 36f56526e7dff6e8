"""Pushes commits to refs, and asks the remote whether it has them."""

import posixpath
import re
import time
from collections.abc import Mapping, Sequence

from swarm_runner.git import Git, GitError
from swarm_runner.system.output import one_line

TIMEOUT_SECONDS = 300
_PAUSES = (0.2, 1.0)
_NOT_HELD = "the remote does not hold the commit afterwards"
_LOCKED = re.compile(r"\block\b")


class PushError(GitError):
    def __init__(self, remote: str, ref: str, output: str) -> None:
        super().__init__(f"Pushing {ref.removeprefix('refs/heads/')} to {remote} failed: {cause_in(output)}")
        self.output = output


def push(git: Git, remote: str, commit: str, ref: str, replaces: Sequence[str] = ()) -> None:
    """Only a commit in `replaces` is ever overwritten."""
    pauses = iter(_PAUSES)
    while True:
        held = _remote_commits(git, remote, [ref]).get(ref) if replaces else None
        lease = [f"--force-with-lease={ref}:{held}"] if held in replaces else []
        missing, output = try_push(git, remote, {ref: commit}, *lease)
        if not missing:
            return
        refused = output == _NOT_HELD or ("rejected]" in output and not _LOCKED.search(output))
        if refused or git.should_stop() or (pause := next(pauses, None)) is None:
            raise PushError(remote, ref, output)
        time.sleep(pause)


def try_push(git: Git, remote: str, commits: Mapping[str, str], *options: str) -> tuple[list[str], str]:
    """The refs that do not hold their commits afterwards, and why. No tracking config is written, nor locked."""
    refspecs = [f"{commit}:{ref}" for ref, commit in commits.items()]
    done = git.call(
        "push", "--porcelain", "--no-follow-tags", *options, "--", remote, *refspecs, timeout=TIMEOUT_SECONDS
    )
    held = _remote_commits(git, remote, list(commits))
    missing = [ref for ref, commit in commits.items() if held.get(ref) != commit]
    return missing, _NOT_HELD if done.ok else f"{done.out}\n{done.err}".strip()


def cause_in(output: str) -> str:
    lines = [line for line in output.splitlines() if "rejected]" in line or line.startswith("fatal:")]
    return one_line(lines[0].rpartition("\t")[2] if lines else output)


def push_url(git: Git, remote: str) -> str:
    return git.call("remote", "get-url", "--push", "--", remote).out or remote


def _remote_commits(git: Git, remote: str, refs: list[str]) -> dict[str, str]:
    """What these refs, and maybe others, hold where pushes go. Empty when the remote cannot be reached."""
    pattern = refs[0] if len(refs) == 1 else f"{posixpath.commonpath(refs)}/*"
    listing = git.call("ls-remote", "--", push_url(git, remote), pattern, timeout=TIMEOUT_SECONDS).out
    return {ref: commit for commit, _, ref in (line.partition("\t") for line in listing.splitlines())}
