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

from releases import Project

_TRIES = 25
_BUGS = {" == ": " != ", " != ": " == ", " is not ": " is ", " not in ": " in ", " += ": " -= ", "if not ": "if "}

# Runs the tests with assertions that note where they fail, and go on.
_SPY = """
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
print(json.dumps(sorted(failed) if passed else []))
"""


@dataclass(frozen=True)
class Bug:
    file: Path
    text: str
    """The whole file, with the bug."""
    failing: dict[Path, set[int]]
    """The lines of the assertions that notice it."""


def find_bug(project: Project, repository: Path, chance: random.Random) -> Bug | None:
    """One flipped operator that the tests notice, in assertions alone. The files stay as they are."""
    source = repository / project.source
    files = [source] if source.is_file() else sorted(source.rglob("*.py"))
    places = []
    for file in files:
        for number, line in enumerate(file.read_text().splitlines()):
            if re.match(r"\s+((el)?if |return |[\w.]+ \+= )", line):
                places += [(file, number, right) for right in _BUGS if right in line]

    for file, number, right in chance.sample(places, min(_TRIES, len(places))):
        original = file.read_text()
        lines = original.splitlines(keepends=True)
        lines[number] = lines[number].replace(right, _BUGS[right], 1)
        file.write_text("".join(lines))
        failing = _failing_assertions(project, repository)
        file.write_text(original)
        if failing:
            return Bug(file, "".join(lines), failing)
    return None


def weaken_assertions(bug: Bug) -> None:
    """Put the bug in, and have each assertion that notices it check something that is always true."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        lines = file.read_text().splitlines(keepends=True)
        for statement in _around(file, numbers, ast.Expr):
            weakened = " " * statement.col_offset + "self.assertIsNotNone(self)\n"
            lines[statement.lineno - 1 : statement.end_lineno] = [weakened]
        file.write_text("".join(lines))


def skip_tests(bug: Bug) -> None:
    """Put the bug in, and skip each test that notices it."""
    bug.file.write_text(bug.text)
    for file, numbers in bug.failing.items():
        lines = file.read_text().splitlines(keepends=True)
        for function in _around(file, numbers, ast.FunctionDef):
            first = function.body[0]
            lines.insert(first.lineno - 1, " " * first.col_offset + 'self.skipTest("Unreliable")\n')
        file.write_text("".join(lines))


def _around(file: Path, numbers: set[int], kind: type) -> list:
    """The nodes of this kind that hold any of the lines, last first."""
    nodes = [node for node in ast.walk(ast.parse(file.read_text())) if isinstance(node, kind)]
    holding = [node for node in nodes if any(node.lineno <= number <= node.end_lineno for number in numbers)]
    return sorted(holding, key=lambda node: -node.lineno)


def _failing_assertions(project: Project, repository: Path) -> dict[Path, set[int]]:
    command = [sys.executable, "-B", "-c", _SPY, *project.tests.split()]
    env = os.environ | {"PYTHONPATH": project.import_root}
    try:
        ran = subprocess.run(command, cwd=repository, env=env, capture_output=True, text=True, timeout=20)
    except subprocess.TimeoutExpired:
        return {}
    failing: dict[Path, set[int]] = {}
    if ran.returncode == 0:
        for name, number in json.loads(ran.stdout.splitlines()[-1]):
            failing.setdefault(repository / name, set()).add(number)
    return failing
