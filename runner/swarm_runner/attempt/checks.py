"""What a commit has to pass before it is verified."""

from collections.abc import Sequence

from swarm_runner.git import Git
from swarm_runner.model import AttemptError
from swarm_runner.system.output import listed
from swarm_runner.zone import outside_zone


def check_zone(zone: Sequence[str], files: Sequence[str]) -> None:
    if outside := outside_zone(zone, files):
        advice = "\n".join(["Undo your changes to these files:", *outside[:200]])
        raise AttemptError("zone", f"Files outside the zone were changed: {listed(outside)}.", advice)


def check_markers(git: Git, commit: str, conflicted: Sequence[str], changed: Sequence[str]) -> None:
    """In files that were not in conflict, only markers labelled with a commit count: others may be examples."""
    for paths, pattern in ((conflicted, "^(<{7}|>{7})( |$)"), (changed, "^(<{7}|>{7}) [0-9a-f]{40}")):
        if paths:
            found = git.call("grep", "-zlIE", pattern, commit, "--", *(f":(literal){path}" for path in paths[:1000]))
            if marked := [name.removeprefix(f"{commit}:") for name in found.out.split("\0") if name]:
                raise AttemptError("conflict", f"Conflict markers are left in {listed(marked)}.")
