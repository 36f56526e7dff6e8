"""Finds the tests that a change wrote or affects, in any language: those that name its files, or what names those."""

import os
import re
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from pathlib import PurePosixPath

from swarm_runner.file_kinds import is_document
from swarm_runner.git import Git

FEWEST_TESTS = 3
SHARE_OF_TESTS = 1 / 4
"""A file that everything uses affects every test. Running them all is verify's job, so only the nearest are taken."""
_MOST_HOPS = 3
_MOST_NAMES = 200
_NAMED_BY_THEIR_FOLDER = ("__init__", "index", "mod")


class Tree:
    """The files in one folder of a worktree, as they lie there. Paths start from that folder."""

    def __init__(self, git: Git) -> None:
        self._git = git
        self.path = git.directory

    @cached_property
    def files(self) -> list[str]:
        listed = self._git.paths("ls-files", "-z", "--cached", "--others", "--exclude-standard")
        return sorted(set(listed) - set(self._git.paths("ls-files", "-z", "--deleted")))

    def matching(self, pattern: re.Pattern[str]) -> list[str]:
        return [path for path in self.files if pattern.search(path)]

    def text(self, path: str) -> str:
        """The file's text, which is empty if there is no such file."""
        file = self.path / path
        if not file.is_file():
            return ""
        return file.read_text(errors="replace")

    def naming(self, words: Iterable[str], suffixes: Collection[str]) -> list[str]:
        """The files with one of the suffixes that hold one of the words."""
        patterns = [part for word in sorted(set(words))[:_MOST_NAMES] if word.isprintable() for part in ("-e", word)]
        if not patterns:
            return []
        options = ("-zlIwF", "--untracked", "--no-full-name", "--no-color", "--no-recurse-submodules")
        found = self._git.call("grep", *options, *patterns, "--", *(f"*{suffix}" for suffix in suffixes))
        return [path for path in found.out.split("\0") if path]


def affected_tests(tree: Tree, changed: Sequence[str], tests: Collection[str]) -> list[str]:
    """Those of `tests` that are among the `changed` files, and then the nearest of those that use them."""
    tests = set(tests)
    suffixes = {PurePosixPath(test).suffix for test in tests}
    written = [path for path in dict.fromkeys(changed) if path in tests]
    sources = [path for path in changed if path not in tests and not is_document(path)]
    room = max(FEWEST_TESTS, int(len(tests) * SHARE_OF_TESTS))

    users: list[str] = []
    seen = set(changed)
    reached = sources
    for _ in range(_MOST_HOPS):
        if not reached or not tests or len(users) >= room:
            break
        found = {*tree.naming(map(_name_of, reached), suffixes), *_beside(reached, tests)} - seen
        seen |= found
        users += sorted(found & tests, key=lambda test: (-_nearness(test, sources), test))
        reached = sorted(found - tests)
    return written + users[:room]


def _name_of(path: str) -> str:
    """The word by which other files refer to it."""
    file = PurePosixPath(path)
    if file.stem in _NAMED_BY_THEIR_FOLDER and file.parent.name:
        return file.parent.name
    return file.stem


def _beside(paths: Sequence[str], tests: Collection[str]) -> list[str]:
    """A test need not name a file that it is named after, or that lies in its folder, as in a Django app."""
    folders = tuple({f"{PurePosixPath(path).parent}/" for path in paths})
    names = {_name_of(path).lower() for path in paths}
    return [test for test in tests if test.startswith(folders) or _subject_of(test) in names]


def _subject_of(test: str) -> str:
    return re.sub(r"^test_?|[._-]?(tests?|spec)$", "", PurePosixPath(test).stem.lower())


def _nearness(test: str, sources: Sequence[str]) -> float:
    if any(_subject_of(test) == _name_of(source).lower() for source in sources[:_MOST_NAMES]):
        return float("inf")
    return max(len(os.path.commonpath([test, source])) for source in sources[:_MOST_NAMES])
