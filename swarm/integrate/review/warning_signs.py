"""Points out the changes that could make a branch look greener than it is."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from swarm_runner.git import Git
from swarm_runner.system.output import listed

_TEST_FILE = re.compile(r"(^|/)(tests?|specs?|__tests__)/|(^|/)test_[^/]*$|[._-](test|spec)s?\.\w+$|[a-z]Tests?\.\w+$")
_TEST = re.compile(r"\s*((async )?def test|(it|test)\s*\(|func Test|#\[(\w+::)?test\]|@Test\b)")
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


class FileChange(NamedTuple):
    path: str
    added: int
    removed: int
    deleted: bool


def file_changes(git: Git, start: str, commit: str) -> list[FileChange]:
    """A renamed file is listed under its new name, and is not deleted."""
    fields = iter(git.paths("diff-tree", "-r", "-z", "-M", "--raw", "--numstat", start, commit))
    deleted, changes = set(), []
    for field in fields:
        if field.startswith(":"):
            kind = field.split()[-1][0]
            paths = [next(fields) for _ in range(2 if kind == "R" else 1)]
            deleted |= set(paths) if kind == "D" else set()
        else:
            added, removed, path = field.split("\t", 2)
            path = path or [next(fields), next(fields)][1]
            changes.append(FileChange(path, int(added.strip("-") or 0), int(removed.strip("-") or 0), path in deleted))
    return changes


def flags(files: Sequence[FileChange], patch: str, verify: Sequence[str]) -> list[str]:
    """`verify` holds the verify commands, since a script that one of them names is a verify setting too."""
    named = {word.removeprefix("./") for line in verify for word in re.split(r"[\s;&|\"']+", line)}
    deleted = [file.path for file in files if file.deleted and _TEST_FILE.search(file.path)]
    settings = [f.path for f in files if _SETTINGS_FILE.search(f.path) or (f.path in named and f.removed)]
    thinned, skipping = [], []
    for path, added, removed in _edits(patch):
        if path not in deleted and sum(map(bool, map(_TEST.match, removed))) > sum(map(bool, map(_TEST.match, added))):
            thinned.append(path)
        if sum(map(bool, map(_SKIP.search, added))) > sum(map(bool, map(_SKIP.search, removed))):
            skipping.append(path)
        if _MANIFEST.search(path) and any(map(_MANIFEST_SETTING.search, [*added, *removed])):
            settings.append(path)
    found = {
        "deletes test files": deleted,
        "removes tests": thinned,
        "skips tests": skipping,
        "edits CI or verify settings": list(dict.fromkeys(settings)),
    }
    return [f"{what}: {listed(paths)}" for what, paths in found.items() if paths]


def _edits(patch: str) -> Iterator[tuple[str, list[str], list[str]]]:
    for section in re.split(r"^diff --git .*\n", patch, flags=re.MULTILINE):
        header, _, hunks = f"\n{section}".partition("\n@@")
        if names := re.findall(r'^(?:--- "?a|\+\+\+ "?b)/(.*?)"?\t?$', header, flags=re.MULTILINE):
            lines = hunks.split("\n")
            added, removed = ([line[1:500] for line in lines if line[:1] == sign] for sign in "+-")
            yield names[-1], added, removed
