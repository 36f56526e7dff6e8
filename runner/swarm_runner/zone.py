"""A zone is the paths and globs that a scope may change."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pathspec


def in_zone(zone: Sequence[str], path: str) -> bool:
    """Entries are gitignore-style, from the repository's top, and a folder holds all that is under it.

    Only a glob without a slash (`*.md`) matches at any depth. An entry always matches itself, so `app/[id].tsx` works.
    """
    literal = any(path == entry or path.startswith(entry.rstrip("/") + "/") for entry in zone)
    return literal or _compile(tuple(zone)).match_file(path)


def outside_zone(zone: Sequence[str], paths: Iterable[str]) -> list[str]:
    return [path for path in paths if not in_zone(zone, path)]


def is_glob(entry: str) -> bool:
    return any(character in entry for character in "*?[")


@lru_cache(maxsize=1024)
def _compile(zone: tuple[str, ...]) -> "pathspec.GitIgnoreSpec":
    import pathspec

    globs = [entry.replace("\\", "\\\\") for entry in zone if is_glob(entry)]
    # A leading `!` or `#` is part of the name, not gitignore's negation or comment.
    return pathspec.GitIgnoreSpec.from_lines("\\" + glob if glob[0] in "!#" else glob for glob in globs)
