"""Tells when what the dashboard has read of a branch is out of date."""

import zlib

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.git import Git


def version_of(state: RunState, scope: ScopeState) -> int:
    """A checksum of all in the run's log that the scope's review depends on."""
    if scope.status != "done":
        return 0
    return checksum(
        (
            scope.commit,
            scope.number,
            scope.verdict,
            scope.verdict_note,
            scope.approved_change,
            scope.merged_into,
            scope.pull,
            scope.evidence,
            scope.notes,
            state.queue.entries.get(scope.id),
            scope.id in state.queue.left_out,
        )
    )


def ref_tips(git: Git, state: RunState) -> dict[str, str]:
    """The commits of the run's branches and of its targets, by ref. A person may move them, and no event says so."""
    targets = [state.config.base.ref, *state.merged_into]
    patterns = [f"refs/heads/{state.branch('')}"]
    for name in targets:
        patterns += [f"refs/heads/{name}", f"refs/remotes/{name}", f"refs/remotes/*/{name}"]
    listing = git.run("for-each-ref", "--format=%(refname) %(objectname)", *patterns)
    return dict(line.split(" ") for line in listing.split("\n") if line)


def checksum(facts: object) -> int:
    return zlib.crc32(ascii(facts).encode())
