"""Pushes one commit to one ref, and asks the remote whether it has it."""

import time
from collections.abc import Sequence

from swarm_runner.git import Git, GitError
from swarm_runner.output import one_line

TIMEOUT_SECONDS = 300
_PAUSES = (0.2, 1.0)


class PushError(GitError):
    def __init__(self, remote: str, ref: str, output: str) -> None:
        lines = [line for line in output.splitlines() if "rejected]" in line or line.startswith("fatal:")]
        cause = one_line(lines[0].rpartition("\t")[2] if lines else output)
        super().__init__(f"Pushing {ref.removeprefix('refs/heads/')} to {remote} failed: {cause}")
        self.output = output


def push(git: Git, remote: str, commit: str, ref: str, replaces: Sequence[str] = ()) -> None:
    """Only a commit in `replaces` is ever overwritten. No tracking config is written, so no lock is contended."""
    pauses = iter(_PAUSES)
    while True:
        held = remote_commit(git, remote, ref) if replaces else None
        lease = [f"--force-with-lease={ref}:{held}"] if held in replaces else []
        options = ("--porcelain", "--no-follow-tags", *lease)
        done = git.call("push", *options, "--", remote, f"{commit}:{ref}", timeout=TIMEOUT_SECONDS)
        if remote_commit(git, remote, ref) == commit:
            return
        output = "the remote does not hold the commit afterwards" if done.ok else f"{done.out}\n{done.err}".strip()
        refused = done.ok or ("rejected]" in output and "lock" not in done.err)
        if refused or git.should_stop() or (pause := next(pauses, None)) is None:
            raise PushError(remote, ref, output)
        time.sleep(pause)


def remote_commit(git: Git, remote: str, ref: str) -> str | None:
    """What `ref` holds where pushes go. None also when the remote cannot be reached."""
    url = git.call("remote", "get-url", "--push", "--", remote).out or remote
    listing = git.call("ls-remote", "--", url, ref, timeout=TIMEOUT_SECONDS).out
    return next((line.split("\t")[0] for line in listing.splitlines() if line.endswith(f"\t{ref}")), None)
