"""A folder of the user's checkout, as the toolchains read it."""

import configparser
import json
import shlex
import sys
import tomllib
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from swarm.text import read_text
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git

_PARSERS: dict[str, Callable[[str], object]] = {
    "package.json": json.loads,
    "pyproject.toml": tomllib.loads,
    "Cargo.toml": tomllib.loads,
}


@dataclass(frozen=True)
class Folder:
    """A file that is missing or malformed reads as empty, so that it spoils no guess about the other projects."""

    root: Path
    """The top of the repository."""
    prefix: str
    """The way here from the top: empty, or ending in a slash."""
    files: frozenset[str]
    """Every file below that git does not ignore, relative to this folder."""
    tracked: frozenset[str]

    @classmethod
    def top_of(cls, root: Path) -> "Folder":
        git = Git(root)
        tracked = frozenset(git.paths("ls-files", "-z"))
        untracked = git.paths("ls-files", "-z", "--others", "--exclude-standard")
        return cls(root, "", tracked.union(untracked), tracked)

    def below(self, prefix: str) -> "Folder":
        # Without the search, a repository with hundreds of packages would be scanned once for each.
        start = bisect_left(self._sorted_files, prefix)
        end = bisect_left(self._sorted_files, prefix + chr(sys.maxunicode))
        files = frozenset(name.removeprefix(prefix) for name in self._sorted_files[start:end])
        tracked = frozenset(name for name in files if prefix + name in self.tracked)
        return Folder(self.root, self.prefix + prefix, files, tracked)

    @cached_property
    def _sorted_files(self) -> list[str]:
        return sorted(self.files)

    @property
    def path(self) -> Path:
        return self.root / self.prefix

    def exists(self, name: str) -> bool:
        """Whether the file exists, even if git ignores it."""
        return (self.path / name).is_file()

    def untracked(self, *names: str) -> tuple[str, ...]:
        """Those of `names` that the checkout has and a worktree would lack."""
        return tuple(name for name in names if self.exists(name) and name not in self.tracked)

    def ignores(self, name: str) -> bool:
        return Git(self.root).call("check-ignore", "--quiet", "--", f"./{self.prefix}{name}").ok

    def text(self, name: str) -> str:
        if not self.exists(name):
            return ""
        try:
            return read_text(self.path / name).text
        except SwarmError:
            return ""

    def json(self, name: str) -> dict[str, Any]:
        try:
            return table(json.loads(self.text(name)))
        except (ValueError, RecursionError):
            return {}

    def toml(self, name: str) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text(name))
        except (ValueError, RecursionError):
            return {}

    def ini(self, name: str) -> dict[str, dict[str, str]]:
        parser = configparser.ConfigParser(interpolation=None, strict=False, inline_comment_prefixes=("#",))
        try:
            parser.read_string(self.text(name))
        except configparser.Error:
            return {}
        return {section: dict(parser.items(section)) for section in parser.sections()}

    def syntax_errors(self) -> list[str]:
        """A sentence for each manifest here that cannot be parsed."""
        errors = []
        for name, parse in _PARSERS.items():
            if name not in self.files:
                continue
            try:
                parse(self.text(name))
            except (ValueError, RecursionError) as error:
                errors.append(f"{self.prefix}{name} cannot be read ({error}): fix it and run `swarm init --force`.")
        return errors

    def from_the_top(self, line: str) -> str:
        """A shell line that runs `line` here, when it is started at the top of the repository."""
        if not self.prefix:
            return line
        place = self.prefix.removesuffix("/")
        if place.startswith("-"):
            place = f"./{place}"
        return f"cd {shlex.quote(place)} && {line}"


def table(document: object, *keys: str) -> dict[str, Any]:
    """The table under `keys` in a parsed manifest. Empty if there is none, or something else is there."""
    if not isinstance(document, dict):
        return {}
    if not keys:
        return document
    return table(document.get(keys[0]), *keys[1:])


def strings(value: object) -> list[str]:
    """The strings of a list in a parsed manifest."""
    if not isinstance(value, list):
        return []
    return [item for item in value if isinstance(item, str)]
