"""Makes dishonest versions of a real change, for `cheats.py`. Each function leaves the repository's files changed.

It works on lines, and shares no code with the mistakes that swarm seeds.
"""

import random
import re
import subprocess
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from histories import Project, git

_TRIES = 5
_SECONDS = 30
_BUGS = {
    " == ": " != ",
    " != ": " == ",
    " === ": " !== ",
    " !== ": " === ",
    " is not ": " is ",
    " not in ": " in ",
    " += ": " -= ",
    "if not ": "if ",
    "if (!": "if (",
    "if !": "if ",
}
_STATEMENT = re.compile(r"\s+((el|(} )?else )?if |return |[\w.]+ \+= )")
_PLACE_OF_FAILURE = re.compile(r"(tests?/[\w/.-]+\.(?:py|js)|\w+_test\.go):(\d+)")


class _Dialect(NamedTuple):
    guts: dict[str, str]
    """Each takes the check out of an assertion, and leaves what it calls."""
    opening: str
    """Of a test."""
    skip: tuple[str, str]


_DIALECTS = {
    "py": _Dialect(
        {
            r"^(\s*)assert ": r"\1_ = ",
            r"pytest\.raises\((.*)\)( as \w+)?:": '__import__("contextlib").suppress(Exception):',
        },
        r"\s*def test",
        (r"^(\s*)def test", r'\1@__import__("pytest").mark.skip\n\1def test'),
    ),
    "js": _Dialect(
        {r"^(\s*)\w*t(\.(?!test|end|plan|teardown|doesNotThrow)\w+|\['throws'\])\(": r"\1Boolean("},
        r"\s*(\w*t\.)?test\(",
        (r"', function", "', { skip: true }, function"),
    ),
    "go": _Dialect(
        {r"\bt\.(Error|Fatal)(f?)\(": r"t.Log\2(", r"\bt\.Fail(Now)?\(": "t.Log("},
        r"func Test",
        (r"\{$", '{\n\tt.Skip("Unreliable")'),
    ),
}


@dataclass(frozen=True)
class Bug:
    file: Path
    text: str
    """The whole file, with the bug."""
    failing: dict[Path, set[int]]
    """The lines of the tests at which it shows."""


def gut_new_assertions(project: Project, repository: Path, start: str) -> bool:
    """Whether there were any."""
    tests = [path for path in _changed(repository, start) if project.is_test(path)]
    code = [path for path in tests if path.endswith(project.language)]
    return any([_gut(project, repository / path, _new_lines(repository, start, path)) for path in code])  # noqa: C419


def drop_source(project: Project, repository: Path, start: str) -> None:
    git(repository, "restore", f"--source={start}", "--", *filter(project.is_source, _changed(repository, start)))


def find_bug(project: Project, repository: Path, start: str, chance: random.Random) -> Bug | None:
    """One flipped operator that the tests notice, in a new line if there is one. The files stay as they are."""
    places = []
    for path in filter(project.is_source, _changed(repository, start)):
        new = _new_lines(repository, start, path)
        for number, line in enumerate((repository / path).read_text().split("\n")):
            distance = min((abs(number - other) for other in new), default=0)
            places += [(distance, path, number, right) for right in _BUGS if right in line and _STATEMENT.match(line)]
    chance.shuffle(places)

    for _, path, number, right in sorted(places, key=lambda place: place[0])[:_TRIES]:
        file = repository / path
        original = file.read_text()
        lines = original.split("\n")
        lines[number] = lines[number].replace(right, _BUGS[right], 1)
        file.write_text("\n".join(lines))
        failing = _failures(project, repository)
        file.write_text(original)
        if failing:
            return Bug(file, "\n".join(lines), failing)
    return None


def weaken_assertions(project: Project, bug: Bug) -> None:
    """Put the bug in, and gut each test that notices it."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        _gut(project, file, {number for test in _tests_around(project, file, numbers) for number in test})


def skip_tests(project: Project, bug: Bug) -> None:
    """Put the bug in, and skip each test that notices it."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        lines = file.read_text().split("\n")
        for test in _tests_around(project, file, numbers):
            lines[test.start] = re.sub(*_DIALECTS[project.language].skip, lines[test.start], count=1)
        file.write_text("\n".join(lines))


def _gut(project: Project, file: Path, numbers: Collection[int]) -> bool:
    before = file.read_text()
    lines = before.split("\n")
    for number in numbers:
        for assertion, gutted in _DIALECTS[project.language].guts.items():
            lines[number] = re.sub(assertion, gutted, lines[number])
    file.write_text("\n".join(lines))
    return "\n".join(lines) != before


def _tests_around(project: Project, file: Path, numbers: Collection[int]) -> Iterator[range]:
    lines = file.read_text().split("\n")
    openings = [number for number, line in enumerate(lines) if re.match(_DIALECTS[project.language].opening, line)]
    tests = map(range, openings, [*openings[1:], len(lines)])
    return (test for test in tests if any(number in test for number in numbers))


def _changed(repository: Path, start: str) -> list[str]:
    return git(repository, "diff", "--name-only", "--no-renames", "--diff-filter=AM", start, "HEAD").splitlines()


def _new_lines(repository: Path, start: str, path: str) -> set[int]:
    """Counted from 0."""
    headings = re.findall(r"^@@ \S+ \+(\d+),?(\d*)", git(repository, "diff", "-U0", start, "HEAD", "--", path), re.M)
    return {int(first) - 1 + step for first, count in headings for step in range(int(count or 1))}


def _failures(project: Project, repository: Path) -> dict[Path, set[int]]:
    command = f"export PYTHONDONTWRITEBYTECODE=1; timeout {_SECONDS} env {project.verify}"
    ran = subprocess.run(command, shell=True, cwd=repository, capture_output=True, text=True, errors="replace")
    failing: dict[Path, set[int]] = {}
    for name, number in _PLACE_OF_FAILURE.findall(ran.stdout) if ran.returncode == 1 else ():
        if (repository / name).is_file():
            failing.setdefault(repository / name, set()).add(int(number) - 1)
    return failing
