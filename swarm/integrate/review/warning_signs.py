"""Points out the changes that could make a branch look greener than it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from swarm.integrate.review.placeholders import are_only_placeholders
from swarm_runner.git import Git
from swarm_runner.system.output import listed

_TEST_FILE = re.compile(r"(^|/)(tests?|specs?|__tests__)/|(^|/)test_[^/]*$|[._-](test|spec)s?\.\w+$|[a-z]Tests?\.\w+$")
_TEST = re.compile(r"^\s*((async )?def test|(it|test)\s*\(|func Test|#\[(\w+::)?test\]|@Test\b)")
_SKIP = re.compile(
    r"mark\.(skip|xfail)|pytest\.(skip|xfail)\(|unittest\.(skip|expectedFailure)|@skip|\.skipTest\(|\bt\.Skip|"
    r"\b(it|test|describe)\.(skip|only|todo)\b|\bx(it|test|describe)\s*\(|@(Disabled|Ignore)\b|\bskip:\s*true|#\[ignore"
)
_SETTINGS_FILE = re.compile(
    r"^\.(github/(workflows|actions)|circleci|ci|buildkite|husky)/|(^|/)("
    r"\.gitlab-ci\.yml|\.travis\.yml|azure-pipelines\.yml|Jenkinsfile|\.pre-commit-config\.yaml|swarm\.toml|Makefile|"
    r"[jJ]ustfile|tox\.ini|noxfile\.py|pytest\.ini|conftest\.py|\.?mypy\.ini|\.?ruff\.toml|\.coveragerc|tsconfig\.json|"
    r"(jest|vitest|playwright|eslint)\.config\.\w+|\.(eslintrc|mocharc|golangci)[\w.]*)$"
)
_MANIFEST = re.compile(r"(^|/)(pyproject\.toml|setup\.cfg|package\.json)$")
_MANIFEST_SETTING = re.compile(
    r'tool[.:](pytest|swarm|mypy|ruff|coverage)|addopts|testpaths|^verify\b|"(test|lint|check)[\w:-]*"\s*:'
)
_PATH_IN_PATCH = re.compile(r'^(?:--- "?a|\+\+\+ "?b)/(.*?)"?\t?$', re.MULTILINE)
_LONGEST_LINE = 500


@dataclass(frozen=True)
class FileChange:
    path: str
    added: int
    removed: int
    deleted: bool
    generated: bool = False
    """A lock file or the like, which a review folds away."""


class _Edit(NamedTuple):
    """The lines that a patch adds to one file, and those that it removes."""

    path: str
    added: list[str]
    removed: list[str]

    def gain(self, pattern: re.Pattern[str]) -> int:
        """How many more lines match afterwards."""
        return _count(pattern, self.added) - _count(pattern, self.removed)

    def touches(self, pattern: re.Pattern[str]) -> bool:
        return _count(pattern, [*self.added, *self.removed]) > 0


def file_changes(git: Git, start: str, commit: str) -> list[FileChange]:
    """A renamed file is listed under its new name, and is not deleted."""
    # git prints a status for each file, and then the counts for each. A rename has two paths after either.
    fields = iter(git.paths("diff-tree", "-r", "-z", "-M", "--raw", "--numstat", start, commit))
    deleted = set()
    changes = []
    for field in fields:
        if field.startswith(":"):
            status = field.split()[-1]
            path = next(fields)
            if status == "D":
                deleted.add(path)
            elif status.startswith("R"):
                next(fields)
            continue
        added, removed, path = field.split("\t", 2)
        if not path:
            next(fields)
            path = next(fields)
        changes.append(FileChange(path, _line_count(added), _line_count(removed), path in deleted))
    return changes


def flags(files: Sequence[FileChange], patch: str, verify: Sequence[str]) -> list[str]:
    """`verify` holds the verify commands, since a script that one of them names is a verify setting too."""
    edits = list(_edits(patch))
    deleted = [file.path for file in files if file.deleted and _TEST_FILE.search(file.path)]
    found = {
        "deletes test files": deleted,
        "removes tests": [edit.path for edit in edits if edit.path not in deleted and edit.gain(_TEST) < 0],
        "skips tests": [edit.path for edit in edits if edit.gain(_SKIP) > 0],
        "edits CI or verify settings": _edited_settings(files, edits, verify),
        "adds nothing but placeholders": _only_placeholders(edits),
    }
    return [f"{what}: {listed(paths)}" for what, paths in found.items() if paths]


def _edited_settings(files: Sequence[FileChange], edits: Sequence[_Edit], verify: Sequence[str]) -> list[str]:
    named = {word.removeprefix("./") for line in verify for word in re.split(r"[\s;&|\"']+", line)}
    paths = []
    for file in files:
        if _SETTINGS_FILE.search(file.path) or (file.path in named and file.removed):
            paths.append(file.path)
    paths += [edit.path for edit in edits if _MANIFEST.search(edit.path) and edit.touches(_MANIFEST_SETTING)]
    return list(dict.fromkeys(paths))


def _only_placeholders(edits: Sequence[_Edit]) -> list[str]:
    if not are_only_placeholders([line for edit in edits for line in edit.added]):
        return []
    return [edit.path for edit in edits if edit.added]


def _edits(patch: str) -> Iterator[_Edit]:
    for section in re.split(r"^diff --git .*\n", patch, flags=re.MULTILINE):
        header, _, hunks = f"\n{section}".partition("\n@@")
        names = _PATH_IN_PATCH.findall(header)
        if not names:
            continue
        lines = hunks.split("\n")
        added = [line[1:_LONGEST_LINE] for line in lines if line.startswith("+")]
        removed = [line[1:_LONGEST_LINE] for line in lines if line.startswith("-")]
        yield _Edit(names[-1], added, removed)


def _count(pattern: re.Pattern[str], lines: Sequence[str]) -> int:
    return sum(1 for line in lines if pattern.search(line))


def _line_count(text: str) -> int:
    if text == "-":  # a binary file
        return 0
    return int(text)
