"""Finds the definitions and tests that a change takes away, as against those that it moves or reshapes."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cached_property

from swarm_runner.attempt.merging.files import Files
from swarm_runner.attempt.merging.loss import Loss
from swarm_runner.attempt.merging.text import is_comment, lines_of, words_of
from swarm_runner.file_kinds import belongs_to_tests
from swarm_runner.git.patches import Patches
from swarm_runner.model import Change
from swarm_runner.syntax import Definition

_SIMILAR = 0.8


class Vanishing:
    def __init__(self, files: Files, change: Change, patches: Patches, authors_version: str | None = None) -> None:
        """`patches` are those of the change. For a merge retry, `authors_version` is the commit from before it."""
        self._files = files
        self._start, self._commit = change
        self._patches = patches
        self._authors_version = authors_version

    def since(self, base: str, path: str) -> Iterator[Loss]:
        """What is lost of the definitions that the file gained between `base` and the change's start."""
        dropped = self._only_in(self._start, self._commit, path)
        if not dropped:
            return
        gained = self._only_in(self._start, base, path)
        vanished = [one for one in dropped if one in gained and not self._lives_on(one, path)]
        owners = {one.full_name for one in vanished}
        for one in vanished:
            if one.owner not in owners:
                yield Loss("vanished", path, lines_of(one.text.split("\n")), one.full_name)

    def _lives_on(self, definition: Definition, path: str) -> bool:
        name = definition.name
        outline = self._files.outline(self._commit, path)
        if any(new.name == name for _, new in self._new):  # it was moved
            return True
        if definition.is_test:
            return self._is_renamed_test(definition)
        # A class may inherit what it used to define.
        if name in outline.imported or any(other.name == name for other in outline.definitions):
            return True
        code = [line for line in self._files.lines(self._commit, path) if not is_comment(line)]
        if name in words_of(code):
            return outline.has_errors
        return self._is_helper(definition, path)

    def _is_helper(self, definition: Definition, path: str) -> bool:
        """Whether it only served the code around it. A test file's tests are judged one by one."""
        if definition.is_private or belongs_to_tests(path):
            return True
        siblings = self._files.outline(self._start, path).definitions
        return any(other.is_private and other.full_name == definition.owner for other in siblings)

    def _is_renamed_test(self, test: Definition) -> bool:
        body = _body(test)
        for path, new in self._new:
            if not new.is_test:
                continue
            if words_of([body]) <= words_of(_body(new).split("\n")):
                return True
            if not self._is_authors(new, path) and SequenceMatcher(None, body, _body(new)).ratio() >= _SIMILAR:
                return True
        return False

    def _is_authors(self, test: Definition, path: str) -> bool:
        """Whether it is a test in its own right. Two tests of one function look alike."""
        if self._authors_version is None:
            return False
        return any(own.name == test.name for own in self._files.outline(self._authors_version, path).definitions)

    @cached_property
    def _new(self) -> list[tuple[str, Definition]]:
        """The definitions that the change adds, each with its file."""
        return [(path, new) for path in self._patches for new in self._only_in(self._commit, self._start, path)]

    def _only_in(self, commit: str, other: str, path: str) -> list[Definition]:
        names = {definition.full_name for definition in self._files.outline(other, path).definitions}
        return [one for one in self._files.outline(commit, path).definitions if one.full_name not in names]


def _body(test: Definition) -> str:
    return " ".join(test.text.replace(test.name, "", 1).split())
