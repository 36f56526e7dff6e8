"""A zone is the paths and globs that a scope may change."""

import re
import warnings
from collections.abc import Iterable, Sequence
from functools import lru_cache

from pathspec import GitIgnoreSpec

# Web frameworks name a route's folder or page like this: `[slug]`, `[...path]`, `[[lang]]`, `[id].tsx`, `[a]-[b]`.
_PARAMETER = r"\[{1,2}(?:\.\.\.)?[\w=-]+\]{1,2}"
_ROUTE_NAME = re.compile(
    rf"(?:\(\.+\)|@)?{_PARAMETER}(?:-{_PARAMETER})*(?:(?:\.\w+)*\.(?:[jt]sx?|vue|svelte|astro|mdx?))?"
)


def in_zone(zone: Sequence[str], path: str) -> bool:
    """Entries are gitignore-style, from the repository's top, and a folder holds all that is under it.

    Only a glob without a slash (`*.md`) matches at any depth. An entry always matches its own text. The brackets in
    `app/[slug]/*.tsx` are part of the folder's name.
    """
    if any(path == entry or path.startswith(entry.rstrip("/") + "/") for entry in zone):
        return True
    return _compile(tuple(zone)).match_file(path)


def outside_zone(zone: Sequence[str], paths: Iterable[str]) -> list[str]:
    return [path for path in paths if not in_zone(zone, path)]


def is_glob(entry: str) -> bool:
    if "*" in entry or "?" in entry:
        return True
    return any("[" in name and not _ROUTE_NAME.fullmatch(name) for name in entry.split("/"))


@lru_cache(maxsize=1024)
def _compile(zone: tuple[str, ...]) -> GitIgnoreSpec:
    patterns = [_as_gitignore(entry) for entry in zone if is_glob(entry)]
    return GitIgnoreSpec.from_lines(filter(_is_valid, patterns))


def _as_gitignore(glob: str) -> str:
    names = []
    for name in glob.replace("\\", "\\\\").split("/"):
        # Brackets that are no class of characters, such as `[z-a]`, can only be meant as text.
        if not is_glob(name) or not _is_valid(name):
            name = name.replace("[", "\\[").replace("]", "\\]")
        names.append(name)
    pattern = "/".join(names)
    if pattern[0] in "!#":
        return "\\" + pattern  # part of the name, and not gitignore's negation or comment
    return pattern


def _is_valid(pattern: str) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):  # `re` warns of classes that a later Python may read otherwise
            GitIgnoreSpec.from_lines([pattern])
    except (ValueError, re.error):
        return False
    return True
