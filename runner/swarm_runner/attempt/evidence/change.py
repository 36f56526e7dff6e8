"""A scope's change, sorted into tests and the rest, and the commits that hold only a part of it."""

import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import PurePosixPath

from swarm_runner.file_kinds import belongs_to_tests, is_build_script, is_document, is_tool_setting, lists_dependencies
from swarm_runner.git import Git
from swarm_runner.git.merge import stand_in
from swarm_runner.git.patches import file_patches
from swarm_runner.git.trees import with_files, with_paths_from
from swarm_runner.syntax import can_outline, outline_of
from swarm_runner.worktree.spoil import has_known_language

# Rust, doctests, Zig, D and Vitest keep tests in the file that they test.
_OPENS_INLINE_TESTS = r"#\[(cfg\(test\)|([a-z_]+::)?test)\]|^\s*>>> |^test \"|^\s*unittest\s*\{|import\.meta\.vitest"
_ASSERTION = re.compile(r"assert|expect")
# Only at the top level, since a framework may call a method that nothing names.
_DEFINITION = re.compile(
    r"(?:(?:export|default|pub|async) )*(?:def|class|function|func|fn) +(\w+)|export const (\w+) *=.*=>"
)
_CALLED_BY_THE_LANGUAGE = re.compile(r"main|init|__\w+__")
_SUFFIXES_FOR_PEOPLE = ("", ".txt", ".svg")
_MOST_NAMES = 20


class Change:
    def __init__(self, git: Git, start: str, commit: str) -> None:
        self._git = git
        self.start = start
        self.commit = commit
        self._patches = file_patches(git, start, commit)
        self._texts: dict[str, str] = {}
        self.tests = [path for path in self._patches if belongs_to_tests(path)]
        self.others = [path for path in self._patches if not belongs_to_tests(path)]
        """All that is not a test."""
        self._product = [path for path in self.others if not is_document(path) and not is_build_script(path)]

    @property
    def sources(self) -> list[str]:
        """The source files that it adds or edits, new ones first."""
        return self._code_among(self._product)

    @property
    def other_text_files(self) -> list[str]:
        """The files that the change adds or edits, and that the product may load: data, templates or any code."""
        files = []
        for path in self._product:
            patch = self._patches[path]
            is_text = bool(patch.added or patch.removed)
            is_for_people = PurePosixPath(path).suffix in _SUFFIXES_FOR_PEOPLE
            if is_text and patch.status != "D" and not is_for_people and not is_tool_setting(path):
                files.append(path)
        return files

    @property
    def test_code(self) -> list[str]:
        return self._code_among(self.tests)

    @property
    def written_tests(self) -> list[str]:
        return [path for path in self.tests if self._patches[path].status != "D"]

    @property
    def altered_tests(self) -> list[str]:
        """The changed test files that the start has too."""
        return [path for path in self.tests if self._patches[path].status != "A"]

    @property
    def is_only_documents(self) -> bool:
        return all(is_document(path) for path in self._patches)

    @cached_property
    def new_names(self) -> set[str]:
        """The names of the functions and classes that the change adds."""
        return {name for path in self.sources for name in self._new_definitions(path)}

    def with_only_tests(self) -> str:
        """A commit with the new tests and the old code. It keeps new dependencies, which the tests may need."""
        if self.sources:
            return self.with_reverted([path for path in self.others if not lists_dependencies(path)])
        return self.with_reverted(self.others)

    def with_old_tests(self) -> str:
        """A commit with the new code and the start's tests. New test files stay, since a build may name them."""
        return self.with_reverted(self.altered_tests)

    def with_reverted(self, paths: Sequence[str]) -> str:
        """A commit with these files as the start has them."""
        return stand_in(self._git, with_paths_from(self._git, self.commit, self.start, paths), [self.start])

    def with_text(self, path: str, text: str) -> str:
        """A commit in which one file has this text, and a line end after it."""
        return stand_in(self._git, with_files(self._git, self.commit, {path: f"{text}\n"}), [self.start])

    def text_of(self, path: str) -> str:
        """Less its last line end."""
        if path not in self._texts:
            self._texts[path] = self._git.call("cat-file", "blob", f"{self.commit}:{path}").out
        return self._texts[path]

    def lines_of(self, path: str) -> list[int]:
        """The numbers of those that it wrote. A line that it only moved or indented is not one."""
        return [
            number
            for hunk in self._patches[path].hunks
            for number, line in enumerate(hunk.added, start=hunk.new_start + 1)
            if line.strip() not in self._removed_lines
        ]

    def only_appends_tests(self) -> bool:
        """Whether each test file of the start is still there word for word, with nothing but new tests after it."""
        return all(map(self._has_only_appended_tests, self.altered_tests))

    def inline_tests(self) -> list[str]:
        """The source files in which it seems to add or edit tests."""
        return [path for path in self.sources if self._changes_inline_tests(path)]

    def uncalled(self) -> list[str]:
        """The functions and classes that it adds and that no other line of code names."""
        names = [name for path in self.sources for name in self._new_definitions(path)]
        return [name for name in names[:_MOST_NAMES] if self._mentions_of(name) <= 1]

    def _code_among(self, paths: Sequence[str]) -> list[str]:
        present = [path for path in paths if self._patches[path].status != "D"]
        code = [path for path in present if has_known_language(path) or path in self._scripts]
        return sorted(code, key=lambda path: self._patches[path].status != "A")

    @cached_property
    def _scripts(self) -> set[str]:
        """The changed files that have no suffix, and name their interpreter in their first line."""
        bare = [path for path in self._patches if not PurePosixPath(path).suffix and not is_tool_setting(path)]
        return {path for path in bare if self.text_of(path).startswith("#!")}

    @cached_property
    def _removed_lines(self) -> set[str]:
        return {line.strip() for path in self._product for line in self._patches[path].removed}

    def _has_only_appended_tests(self, path: str) -> bool:
        patch = self._patches[path]
        if patch.removed or not patch.added or not can_outline(path):
            return False
        old = self._git.call("cat-file", "blob", f"{self.start}:{path}").out
        new = self.text_of(path)
        known = {one.name for one in outline_of(path, old).definitions}
        rest = new.removeprefix(f"{old}\n")
        for test in outline_of(path, new).definitions:
            if test.is_test and test.name not in known:
                rest = rest.replace(test.text, "", 1)
        return not rest.strip(" \t\r\n;")

    def _changes_inline_tests(self, path: str) -> bool:
        patch = self._patches[path]
        lines = [*patch.added, *patch.removed]
        if any(re.search(_OPENS_INLINE_TESTS, line) for line in lines):
            return True
        if not any(_ASSERTION.search(line) for line in lines):
            return False
        return bool(re.search(_OPENS_INLINE_TESTS, self.text_of(path), re.MULTILINE))

    def _new_definitions(self, path: str) -> list[str]:
        patch = self._patches[path]
        earlier = _defined_in(patch.removed)
        added = [name for name in _defined_in(patch.added) if name not in earlier]
        return [name for name in added if not _CALLED_BY_THE_LANGUAGE.fullmatch(name)]

    def _mentions_of(self, name: str) -> int:
        counts = self._git.call("grep", "-zIcwF", "-e", name, self.commit, "--").out
        total = 0
        for path, count in re.findall(r"[^:]+:([^\0]+)\0(\d+)\n?", counts):
            if not is_document(path):
                total += int(count)
        return total


def _defined_in(lines: Sequence[str]) -> list[str]:
    matches = [_DEFINITION.match(line) for line in lines]
    return [match[1] or match[2] for match in matches if match]
