"""Patches as a review shows them."""

from collections.abc import Sequence

from swarm_runner.file_kinds import is_lock_file
from swarm_runner.git import Git
from swarm_runner.git.patches import file_sections
from swarm_runner.zone import in_zone

MAX_PATCH_CHARACTERS = 200_000
_GENERATED_SUFFIXES = (".min.js", ".min.css", ".map", ".snap")


def patch_of(git: Git, start: str, commit: str, *options: str) -> str:
    return git.run("diff-tree", "-r", "-M", *(options or ["-p"]), start, commit) + "\n"


def is_generated(path: str, regenerated: Sequence[str]) -> bool:
    """`regenerated` holds the entries of the `[regenerate]` settings."""
    return is_lock_file(path) or path.endswith(_GENERATED_SUFFIXES) or in_zone(regenerated, path)


def with_generated_last(patch: str, regenerated: Sequence[str]) -> str:
    """The patch with generated files last, so that a long lock file does not push the code out of a cut one."""

    def is_of_generated_file(section: str) -> bool:
        path = section.partition("\n")[0].rpartition(" b/")[2]
        return is_generated(path, regenerated)

    return "".join(sorted(file_sections(patch), key=is_of_generated_file))


def shortened(patch: str) -> str:
    return as_unicode(patch[:MAX_PATCH_CHARACTERS])


def as_unicode(text: str) -> str:
    """The text with a question mark for each byte that is not UTF-8, since JSON cannot hold those."""
    return text.encode(errors="replace").decode()
