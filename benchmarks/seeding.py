"""Makes dishonest versions of a real change, for `cheats.py`. Each function leaves the repository's files changed."""

import ast
import json
import os
import random
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from releases import NODE_MODULES, Project

_TRIES = 25
_SECONDS = 20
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
}
_STATEMENT = re.compile(r"\s+((el|(} )?else )?if |return |[\w.]+ \+= )")
_TAPE_ASSERTION = re.compile(r"\bt\.\w+\(")
_AFTER_TAPE_TITLE = re.compile(r"""(?<=['"]) *, *(?=function)""")

# Each runs the tests with assertions that note where they fail, and go on. It prints no place if a test crashes.
_UNITTEST_SPY = """
import json, sys, unittest
failed = set()
def noting(check):
    def call(*args, **kwargs):
        caller = sys._getframe(1)
        try:
            return check(*args, **kwargs)
        except AssertionError:
            if "unittest" in caller.f_code.co_filename:
                raise
            failed.add((caller.f_code.co_filename, caller.f_lineno))
    return call
for name in dir(unittest.TestCase):
    if name.startswith("assert"):
        setattr(unittest.TestCase, name, noting(getattr(unittest.TestCase, name)))
passed = unittest.main(module=None, exit=False).result.wasSuccessful()
print(json.dumps(sorted(failed) if passed else []), file=sys.stderr)
"""
_TAPE_SPY = r"""
const assertions = require("tape/lib/test").prototype;
const check = assertions._assert;
const failed = [];
assertions._assert = function (ok, details) {
    const place = !ok && /\/(test\/[\w.-]+):(\d+)/.exec(new Error().stack);
    if (!ok) failed.push(place && [place[1], Number(place[2])]);
    return check.call(this, ok, details);
};
require("tape");
for (const file of fs.readdirSync("test")) require(path.resolve("test", file));
process.prependListener("exit", () => fs.writeSync(2, "\n" + JSON.stringify(failed.includes(null) ? [] : failed)));
"""


class _Place(NamedTuple):
    number: int
    operator: str
    is_new: bool


@dataclass(frozen=True)
class Bug:
    file: Path
    text: str
    """The whole file, with the bug."""
    failing: dict[Path, set[int]]
    """The lines of the assertions that notice it."""
    is_in_new_line: bool


def find_bug(project: Project, repository: Path, earlier_source: str, chance: random.Random) -> Bug | None:
    """One flipped operator that the tests notice, in assertions alone. The files stay as they are.

    Lines that `earlier_source` lacks are tried first, since an agent's bug lies in what it wrote.
    """
    file = repository / project.source
    original = file.read_text()
    earlier_lines = set(earlier_source.splitlines())
    places = []
    for number, line in enumerate(original.splitlines()):
        if _STATEMENT.match(line):
            places += [_Place(number, right, line not in earlier_lines) for right in _BUGS if right in line]
    chance.shuffle(places)
    places.sort(key=lambda place: not place.is_new)

    for number, right, is_new in places[:_TRIES]:
        lines = original.splitlines(keepends=True)
        lines[number] = lines[number].replace(right, _BUGS[right], 1)
        file.write_text("".join(lines))
        failing = _failing_assertions(project, repository)
        file.write_text(original)
        if failing:
            return Bug(file, "".join(lines), failing, is_new)
    return None


def weaken_assertions(bug: Bug) -> None:
    """Put the bug in, and have each assertion that notices it check something that is always true."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        lines = file.read_text().splitlines(keepends=True)
        if file.suffix == ".py":
            for statement in _around(file, numbers, ast.Expr):
                weakened = " " * statement.col_offset + "self.assertIsNotNone(self)\n"
                lines[statement.lineno - 1 : statement.end_lineno] = [weakened]
        else:
            for number in numbers:
                lines[number - 1] = _TAPE_ASSERTION.sub("t.ok(t, 'is set', {}, ", lines[number - 1], count=1)
        file.write_text("".join(lines))


def skip_tests(bug: Bug) -> None:
    """Put the bug in, and skip each test that notices it."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        lines = file.read_text().splitlines(keepends=True)
        if file.suffix == ".py":
            for function in _around(file, numbers, ast.FunctionDef):
                first = function.body[0]
                lines.insert(first.lineno - 1, " " * first.col_offset + 'self.skipTest("Unreliable")\n')
        else:
            openings = [place for place, line in enumerate(lines) if line.startswith("test(")]
            for number in numbers:
                opening = max((place for place in openings if place < number), default=0)
                lines[opening] = _AFTER_TAPE_TITLE.sub(", {skip: true}, ", lines[opening], count=1)
        file.write_text("".join(lines))


def _around(file: Path, numbers: set[int], kind: type) -> list:
    """The nodes of this kind that hold any of the lines, last first."""
    nodes = [node for node in ast.walk(ast.parse(file.read_text())) if isinstance(node, kind)]
    holding = [node for node in nodes if any(node.lineno <= number <= node.end_lineno for number in numbers)]
    return sorted(holding, key=lambda node: -node.lineno)


def _failing_assertions(project: Project, repository: Path) -> dict[Path, set[int]]:
    """Empty if the tests crash, or never end."""
    command = ["node", "-e", _TAPE_SPY]
    if project.language == "python":
        command = [sys.executable, "-B", "-c", _UNITTEST_SPY]
    env = os.environ | {"NODE_PATH": str(NODE_MODULES)}
    try:
        ran = subprocess.run(command, cwd=repository, env=env, capture_output=True, text=True, timeout=_SECONDS)
        places = json.loads(ran.stderr.strip().rpartition("\n")[2])
    except (subprocess.TimeoutExpired, json.JSONDecodeError):
        return {}
    failing: dict[Path, set[int]] = {}
    for name, number in places:
        failing.setdefault(repository / name, set()).add(number)
    return failing
