"""The files that nearly every change touches, and that would otherwise make the tasks take turns."""

from pathlib import Path

from swarm.settings.model import Settings
from swarm_runner.file_kinds import is_usually_shared
from swarm_runner.git import Git


def usually_shared(checkout: Path) -> list[str]:
    """The changelogs and lock files that the repository tracks."""
    listing = Git(checkout).call("ls-files", "-z").out
    return [path for path in listing.split("\0") if is_usually_shared(path)]


def merged_by_union(settings: Settings) -> tuple[str, ...]:
    """On the line, the files in which both sides' lines are always kept.

    A changelog or a lock file is not among them, unless it is written anew: if two tasks reword the same line, keeping
    both would be wrong.
    """
    others = [entry for entry in settings.shared if not is_usually_shared(entry)]
    return (*others, *settings.regenerate)
