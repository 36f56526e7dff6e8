"""A change as one patch for each file, so that the dashboard can fold a file, and load it when it is unfolded."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from swarm.review.patches import as_unicode, is_generated, patch_of
from swarm.review.warning_signs import file_changes
from swarm_runner.git import Git
from swarm_runner.git.patches import file_sections

MAX_FILE_CHARACTERS = 300_000
_MOST_CHARACTERS_UNASKED = 400_000


@dataclass(frozen=True)
class FileDiff:
    index: int
    """Its place in git's order. It names the file even if its path is not UTF-8."""
    path: str
    added: int
    removed: int
    deleted: bool
    generated: bool
    patch: str | None
    """None if it has to be asked for."""
    is_cut: bool


def file_diffs(git: Git, start: str, commit: str, regenerated: Sequence[str]) -> list[FileDiff]:
    """The diff of each file, in git's order."""
    changes = file_changes(git, start, commit)
    patches = _by_file(patch_of(git, start, commit))
    return [
        FileDiff(
            index=index,
            path=as_unicode(change.path),
            added=change.added,
            removed=change.removed,
            deleted=change.deleted,
            generated=is_generated(change.path, regenerated),
            patch=as_unicode(patch[:MAX_FILE_CHARACTERS]),
            is_cut=len(patch) > MAX_FILE_CHARACTERS,
        )
        for index, (change, patch) in enumerate(zip(changes, patches, strict=True))
    ]


def for_first_look(files: Sequence[FileDiff]) -> list[FileDiff]:
    """Generated files come last. Their patches are left out, as is any that would make the answer too long."""
    room = _MOST_CHARACTERS_UNASKED
    shown = []
    for file in sorted(files, key=lambda file: file.generated):
        size = len(file.patch or "")
        if file.generated or size > room:
            shown.append(replace(file, patch=None))
        else:
            shown.append(file)
            room -= size
    return shown


def _by_file(patch: str) -> list[str]:
    """A file that became a link, or the reverse, has two sections with the same first line."""
    sections = file_sections(patch)
    return ["".join(group) for _, group in groupby(sections, key=lambda section: section.partition("\n")[0])]
