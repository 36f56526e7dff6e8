"""Line coverage of swarm, in the tests' own processes and in every process that they start.

Before Python 3.12, coverage.py has to trace every call, which doubles the time that the suite takes. So each module is
compiled once with a probe before each statement, which sets a byte in a file that all processes map into memory. That
also counts a process that is killed, as many here are. coverage.py then makes the report.
"""

import ast
import marshal
import os
import shutil
import sysconfig
import tempfile
from collections import Counter
from pathlib import Path

import coverage

from support.measuring import probe_loader

ROOT = Path(__file__).parents[3]
PACKAGES = (ROOT / "swarm", ROOT / "runner" / "swarm_runner")
DATA_FILE = ROOT / ".coverage"

# Python runs a .pth file's `import` lines as it starts. Without the variable, this one does nothing.
_START_UP_HOOK = (
    f"import os; folder = os.environ.get({probe_loader.FOLDER_VARIABLE!r}); "
    "folder and exec(open(folder + '/loader.py').read(), {'__name__': '__main__'})\n"
)


class LineCoverage:
    """A pytest plugin. It has to start before anything imports swarm."""

    def __init__(self):
        self._folder = Path(tempfile.mkdtemp(prefix="swarm-probes-"))
        self._probes = []
        """For each byte of the shared file: a source file, and the lines of it that have run once the byte is set."""

    def start(self):
        (self._folder / "code").mkdir()
        for module, path in _modules():
            tree = ast.parse(path.read_bytes())
            add_probes(tree, path, self._probes)
            code = compile(tree, str(path), "exec")
            (self._folder / "code" / module).write_bytes(marshal.dumps(code))
        (self._folder / "hits").write_bytes(bytes(len(self._probes)))
        shutil.copy(probe_loader.__file__, self._folder / "loader.py")
        Path(sysconfig.get_path("purelib"), "swarm_test_probes.pth").write_text(_START_UP_HOOK)
        os.environ[probe_loader.FOLDER_VARIABLE] = str(self._folder)
        probe_loader.install()

    def pytest_terminal_summary(self, terminalreporter):
        measured = self._save_data()
        statements = Counter()
        missed = Counter()
        for module, path in _modules():
            _, found, _, not_run, _ = measured.analysis2(str(path))
            for group in (_package_of(module, path), "total"):
                statements[group] += len(found)
                missed[group] += len(not_run)

        terminalreporter.section("line coverage, with subprocesses")
        for group in sorted(+statements):
            ran = statements[group] - missed[group]
            terminalreporter.line(f"{group:<24}{ran:>6} of {statements[group]:<6}{ran / statements[group]:>7.1%}")
        terminalreporter.line("For each file's missing lines: .venv/bin/coverage report -m")

    def pytest_unconfigure(self):
        shutil.rmtree(self._folder)

    def _save_data(self):
        lines_run = {str(path): set() for _, path in _modules()}
        hits = (self._folder / "hits").read_bytes()
        for (path, lines), hit in zip(self._probes, hits, strict=True):
            if hit:
                lines_run[str(path)].update(lines)
        measured = coverage.Coverage(data_file=DATA_FILE)
        measured.erase()
        measured.get_data().add_lines(lines_run)
        return measured


def add_probes(tree, path, probes):
    """Put a probe before each statement of the tree, and append what it stands for to `probes`."""
    for node in list(ast.walk(tree)):
        for field in ("body", "orelse", "finalbody"):
            block = getattr(node, field, None)
            if not isinstance(block, list):
                continue
            probed = []
            for statement in block:
                if not _has_to_come_first(statement):
                    probed.append(_probe(len(probes), statement))
                    probes.append((path, _lines_of(statement, node)))
                probed.append(statement)
            setattr(node, field, probed)


def _probe(number, statement):
    """`HITS[number] = 1`. Parsing that for each of forty thousand statements would take seconds."""
    place = {"lineno": statement.lineno, "col_offset": statement.col_offset}
    hits = ast.Name(probe_loader.HITS, ast.Load(), **place)
    byte = ast.Subscript(hits, ast.Constant(number, **place), ast.Store(), **place)
    return ast.Assign([byte], ast.Constant(1, **place), **place)


def _has_to_come_first(statement):
    if isinstance(statement, ast.ImportFrom):
        return statement.module == "__future__"
    is_constant = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return is_constant and isinstance(statement.value.value, str)  # a docstring


def _lines_of(statement, parent):
    """coverage.py also counts the lines of decorators, `except` and `case`, before which no probe can stand."""
    lines = [statement.lineno]
    lines += [decorator.lineno for decorator in getattr(statement, "decorator_list", [])]
    if isinstance(parent, ast.ExceptHandler):
        lines.append(parent.lineno)
    if isinstance(parent, ast.match_case):
        lines.append(parent.pattern.lineno)
    return lines


def _modules():
    for package in PACKAGES:
        for path in sorted(package.rglob("*.py")):
            dotted = ".".join(path.relative_to(package.parent).with_suffix("").parts)
            yield dotted.removesuffix(".__init__"), path


def _package_of(module, path):
    """The row of the report that a module counts towards, such as `swarm.plan`."""
    parts = module.split(".")
    if path.parent in PACKAGES:
        return parts[0]
    return ".".join(parts[:2])
