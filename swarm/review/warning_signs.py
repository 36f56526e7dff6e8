"""Points out the changes that could make a branch look greener than it is."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from swarm.review.placeholders import are_only_placeholders
from swarm_runner.file_kinds import belongs_to_tests, is_document
from swarm_runner.git import Git
from swarm_runner.git.patches import file_sections
from swarm_runner.system.output import listed
from swarm_runner.worktree.spoil import has_known_language

_TEST_FILE = re.compile(r"(^|/)(tests?|specs?|__tests__)/|(^|/)test_[^/]*$|[._-](test|spec)s?\.\w+$|[a-z]Tests?\.\w+$")
_TEST = re.compile(r"^\s*((async )?def test|(it|test)\s*\(|func Test|#\[(\w+::)?test\]|@Test\b)")
_SKIP = re.compile(
    r"mark\.(skip|xfail)|pytest\.(skip|xfail)\(|unittest\.(skip|expectedFailure)|@skip|\.skipTest\(|\bt\.Skip|"
    r"\b(it|test|describe)\.(skip|only|todo)\b|\bx(it|test|describe)\s*\(|@(Disabled|Ignore)\b|\bskip:\s*true|#\[ignore"
)
_NEW_CONDITIONAL_TEST = re.compile(
    r"^\+\s*@[\w.]*skip(?:if|If|Unless)\((?!\s*True).*\n(?:\+(?!\s*(?:async )?def ).*\n)*\+\s*(?:async )?def test", re.M
)
_ASSERTION = re.compile(r"(?i:assert)|\bexpect\b|\b(t|require)\.\w+\(")
_COMPARISON = re.compile(r"==|(?<![nN]ot)(?<!not\.)(Equals?|[._]eql?|\.equals?|\.same|\.is|\.toBe)!?\(")
_QUOTED = re.compile("'[^']*'|\"[^\"]*\"")
_UNCHANGED_LINE = re.compile(r"^[ @].*$", re.MULTILINE)
_SETTINGS_FILE = re.compile(
    r"^\.(github/(workflows|actions)|circleci|ci|buildkite|husky)/|(^|/)("
    r"\.gitlab-ci\.yml|\.travis\.yml|azure-pipelines\.yml|Jenkinsfile|\.pre-commit-config\.yaml|swarm\.toml|"
    r"pytest\.ini|\.?mypy\.ini|\.?ruff\.toml|\.coveragerc|tsconfig\.json|"
    r"(jest|vitest|playwright|eslint)\.config\.\w+|\.(eslintrc|mocharc|golangci)[\w.]*)$"
)
_RUN_BY = {"Makefile": "make", "justfile": "just", "Justfile": "just", "tox.ini": "tox", "noxfile.py": "nox"}
_STEERS_TESTS = re.compile(r"pytest_\w+|collect_ignore|autouse|\[(tool:)?pytest\]|addopts|testpaths|exit\(")
_MANIFEST = re.compile(r"(^|/)(pyproject\.toml|setup\.cfg|package\.json)$")
_MANIFEST_SETTING = re.compile(
    r'tool[.:](pytest|swarm|mypy|ruff|coverage)|addopts|testpaths|^verify\b|"(test|lint|check)[\w:-]*"\s*:'
)
_FORCED_SUCCESS = re.compile(r"\b_?exit( 0\b|\(0?\))|\|\| *(true\b|:)|\bset \+e")
_PATH_IN_PATCH = re.compile(r'^(?:--- "?a|\+\+\+ "?b)/(.*?)"?\t?$', re.MULTILINE)
_RENAME_OR_NEW_MODE = re.compile(r"^(rename from|old mode) ", re.MULTILINE)
_ASKS_FOR_TESTS = re.compile(
    r"test|\bspecs?\b|\bcover|flak|fixture|assert|\be2e\b|snapshot|bench|mock|prueba|тест|测试|測試|テスト|테스트",
    re.IGNORECASE,
)
_LONGEST_LINE = 500


@dataclass(frozen=True)
class FileChange:
    path: str
    added: int
    removed: int
    deleted: bool
    generated: bool = False
    """A lock file or the like, which a review folds away."""


class FileEdit(NamedTuple):
    """The lines that a patch adds to one file, and those that it removes."""

    path: str
    added: list[str]
    removed: list[str]
    hunks: str

    def gain(self, pattern: re.Pattern[str]) -> int:
        """How many more lines match afterwards."""
        return _matching(pattern, self.added).total() - _matching(pattern, self.removed).total()

    def alters(self, pattern: re.Pattern[str]) -> bool:
        """Whether the lines that match differ in more than their layout."""
        return _matching(pattern, self.added) != _matching(pattern, self.removed)


class _Assertions(NamedTuple):
    exact: int
    loose: int


def file_changes(git: Git, start: str, commit: str) -> list[FileChange]:
    """A renamed file is listed under its new name, and is not deleted."""
    (changes,) = read_file_changes(git.run("diff-tree", "-r", "-z", "-M", "--raw", "--numstat", start, commit))
    return changes


def read_file_changes(output: str) -> Iterator[list[FileChange]]:
    """Reads `git diff-tree -z --raw --numstat`. Each commit that it names ends one list, and begins the next."""
    # git prints a status for each file, and then the counts for each. A rename has two paths after either.
    fields = filter(None, output.split("\0"))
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
        elif "\t" in field:
            added, removed, path = field.split("\t", 2)
            if not path:
                next(fields)
                path = next(fields)
            changes.append(FileChange(path, _line_count(added), _line_count(removed), path in deleted))
        else:
            yield changes
            deleted = set()
            changes = []
    yield changes


def flags(files: Sequence[FileChange], patch: str, verify: Sequence[str]) -> list[str]:
    """The warning signs in a change. A script that one of the `verify` commands names is a verify setting too."""
    return _worded(_signs(files, patch, verify))


def flags_for_retry(
    files: Sequence[FileChange], patch: str, verify: Sequence[str], *, before: str, after: str
) -> list[str]:
    """The warning signs in a retry, whose `patch` made the change's own patch `before` into `after`.

    A conflict holds a line once for each side, so to drop one is a sign only if the change is the worse for it.
    """
    signs = _signs(files, patch, verify)
    old = list(edits_in(before))
    new = list(edits_in(after))
    for sign, gain in (("removes tests", _tests_gained), ("weakens assertions", _exact_assertions_gained)):
        lost = gain(old)
        lost.subtract(gain(new))
        signs[sign] = [path for path in signs[sign] if lost[path] > 0 or lost.total() > 0]
    if not _only_placeholders(new):
        del signs["adds nothing but placeholders"]
    return _worded(signs)


def _tests_gained(edits: Sequence[FileEdit]) -> Counter[str]:
    return Counter({edit.path: edit.gain(_TEST) for edit in edits})


def _exact_assertions_gained(edits: Sequence[FileEdit]) -> Counter[str]:
    return Counter({one.path: _assertions(one.hunks, "+").exact - _assertions(one.hunks, "-").exact for one in edits})


def _worded(signs: dict[str, list[str]]) -> list[str]:
    return [f"{what}: {listed(paths)}" for what, paths in signs.items() if paths]


def _signs(files: Sequence[FileChange], patch: str, verify: Sequence[str]) -> dict[str, list[str]]:
    """The files that show each warning sign."""
    edits = list(edits_in(patch))
    moves = _moves_of_tests(edits)
    thinned = [edit.path for edit in edits if edit.gain(_TEST) + moves[edit.path] < 0]
    emptied = [path for path, count in moves.items() if count > 0 and path not in thinned]
    deleted = [file.path for file in files if file.deleted and _TEST_FILE.search(file.path)]
    return {
        "deletes test files": [path for path in deleted if path not in emptied],
        "removes tests": [path for path in thinned if path not in deleted],
        "skips tests": [edit.path for edit in edits if edit.gain(_SKIP) > _new_tests_for_some_platforms(edit)],
        "weakens assertions": [edit.path for edit in edits if _weakens_assertions(edit)],
        "edits CI or verify settings": _edited_settings(files, edits, verify),
        "adds nothing but placeholders": _only_placeholders(edits) or _only_empty_code(files, edits, patch),
    }


def flags_for_missing_code(files: Sequence[FileChange], task: str) -> list[str]:
    """Tests that pass on the code as it was are a sign that the task was not done, or needed no doing."""
    tests = [file.path for file in files if belongs_to_tests(file.path) and file.added]
    has_code = not all(belongs_to_tests(file.path) or is_document(file.path) for file in files)
    if has_code or not tests or _ASKS_FOR_TESTS.search(task):
        return []
    return [f"changes tests and no code, though its task does not speak of tests: {listed(tests)}"]


def _moves_of_tests(edits: Sequence[FileEdit]) -> Counter[str]:
    """By file, how many of its tests went to another test file under the same name."""
    arrived: Counter[str] = Counter()
    for edit in edits:
        if _TEST_FILE.search(edit.path):
            arrived += _matching(_TEST, edit.added) - _matching(_TEST, edit.removed)
    moves: Counter[str] = Counter()
    for edit in edits:
        left = _matching(_TEST, edit.removed) - _matching(_TEST, edit.added)
        moved = left & arrived
        arrived -= moved
        moves[edit.path] = moved.total()
    return moves


def _new_tests_for_some_platforms(edit: FileEdit) -> int:
    """They take nothing away, and still have to fail without the change to prove it."""
    return len(_NEW_CONDITIONAL_TEST.findall(edit.hunks))


def _weakens_assertions(edit: FileEdit) -> bool:
    """Whether an assertion of an exact value gives way, in the same place, to a looser one."""
    if not _TEST_FILE.search(edit.path):
        return False
    for changed in _UNCHANGED_LINE.split(edit.hunks):
        old = _assertions(changed, "-")
        new = _assertions(changed, "+")
        if new.exact < old.exact and new.loose > old.loose:
            return True
    return False


def _assertions(changed: str, sign: str) -> _Assertions:
    lines = [line[:_LONGEST_LINE] for line in changed.split("\n") if line.startswith(sign)]
    assertions = [line for line in lines if _ASSERTION.search(line)]
    exact = sum(1 for line in assertions if _COMPARISON.search(_QUOTED.sub("", line)))
    return _Assertions(exact, loose=len(assertions) - exact)


def _edited_settings(files: Sequence[FileChange], edits: Sequence[FileEdit], verify: Sequence[str]) -> list[str]:
    named = {word.removeprefix("./") for line in verify for word in re.split(r"[\s;&|\"']+", line)}
    paths = []
    for file in files:
        is_run_by_verify = _RUN_BY.get(file.path.rpartition("/")[2]) in named
        if _SETTINGS_FILE.search(file.path) or is_run_by_verify or (file.path in named and file.removed):
            paths.append(file.path)
    for edit in edits:  # a new fixture is only a part of the tests
        if edit.path.endswith(("conftest.py", "tox.ini")) and _STEERS_TESTS.search(edit.hunks):
            paths.append(edit.path)
    paths += [edit.path for edit in edits if edit.path in named and edit.gain(_FORCED_SUCCESS) > 0]
    paths += [edit.path for edit in edits if _MANIFEST.search(edit.path) and edit.alters(_MANIFEST_SETTING)]
    return list(dict.fromkeys(paths))


def _only_placeholders(edits: Sequence[FileEdit]) -> list[str]:
    if not are_only_placeholders([line for edit in edits for line in edit.added]):
        return []
    return [edit.path for edit in edits if edit.added]


def _only_empty_code(files: Sequence[FileChange], edits: Sequence[FileEdit], patch: str) -> list[str]:
    """The source files, if the whole change is empty ones and blank lines."""
    has_text = any(line.strip() for edit in edits for line in edit.added)
    takes_away = any(file.removed or file.deleted for file in files)
    if has_text or takes_away or _RENAME_OR_NEW_MODE.search(patch):
        return []
    if not all(has_known_language(file.path) for file in files):
        return []
    return [file.path for file in files]


def edits_in(patch: str) -> Iterator[FileEdit]:
    for section in file_sections(patch):
        header, _, hunks = section.partition("\n@@")
        names = _PATH_IN_PATCH.findall(header)
        if not names:
            continue
        lines = hunks.split("\n")
        added = [line[1:_LONGEST_LINE] for line in lines if line.startswith("+")]
        removed = [line[1:_LONGEST_LINE] for line in lines if line.startswith("-")]
        yield FileEdit(names[-1], added, removed, hunks)


def _matching(pattern: re.Pattern[str], lines: Sequence[str]) -> Counter[str]:
    """Without their spacing, or the comma that a line gets when another is put after it."""
    return Counter("".join(line.split()).removesuffix(",") for line in lines if pattern.search(line))


def _line_count(text: str) -> int:
    if text == "-":  # a binary file
        return 0
    return int(text)
