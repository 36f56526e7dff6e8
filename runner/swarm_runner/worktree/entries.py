"""Checks the entries of the settings `copy` and `link`, so that none is passed over in silence."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.worktree.copy_files import matches


class EntryError(SwarmError):
    """An entry can never be placed in a worktree."""


def check_entries(checkout: Path, copied: Sequence[str], linked: Sequence[str]) -> None:
    """Raises EntryError."""
    for setting, entry in _entries(copied, linked):
        if objection := _objection(checkout, entry):
            raise EntryError(f"`{setting}` cannot provide {entry!r}, {objection}.")


def entry_warnings(checkout: Path, copied: Sequence[str], linked: Sequence[str]) -> list[str]:
    """A warning for each `copy` or `link` entry that provides nothing from this checkout as it is."""
    warnings = []
    for setting, entry in _entries(copied, linked):
        if _objection(checkout, entry):
            continue
        paths = list(matches(checkout, [entry]))
        if not paths:
            warnings.append(f"`{setting}` names {entry!r}, which your checkout lacks: create it, or remove the entry.")
        elif all(_is_tracked(checkout, path) for path in paths):
            warnings.append(
                f"`{setting}` names {entry!r}, which git tracks, so agents get the committed version: "
                "commit your changes to it, and remove the entry."
            )
    return warnings


def _entries(copied: Sequence[str], linked: Sequence[str]) -> Iterator[tuple[str, str]]:
    yield from (("copy", entry) for entry in copied)
    yield from (("link", entry) for entry in linked)


def _objection(checkout: Path, entry: str) -> str | None:
    """The reason and the fix."""
    path = PurePosixPath(entry)
    is_in_home = entry == "~" or entry.startswith("~/")
    if is_in_home or path.is_absolute() or ".." in path.parts:
        place = Path(os.path.normpath(checkout / os.path.expanduser(entry)))  # noqa: PTH111 (never raises)
        if place != checkout and place.is_relative_to(checkout):
            return f"since paths start at the repository's top: write {str(place.relative_to(checkout))!r}"
        return (
            "which lies outside the repository: remove the entry, and have your commands use its absolute path, "
            "or make a link to it in your checkout and name that"
        )
    if not path.parts:
        return "which is the whole checkout: name the untracked files and folders that your commands need"
    if ".git" in path.parts:
        return "which is git's own: remove the entry, since worktrees share your hooks and config already"
    return None


def _is_tracked(checkout: Path, path: str) -> bool:
    """For a folder: whether git tracks something in it, and there is nothing else."""
    listing = ("ls-files", "-z", "--directory")
    git = Git(checkout)
    literal = f":(literal){path}"
    return bool(git.call(*listing, "--", literal).out) and not git.call(*listing, "--others", "--", literal).out
