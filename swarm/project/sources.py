"""Tells a project's own source files from its tests and from the rest, to choose which ones the proof spoils."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from swarm_runner.file_kinds import is_test

_AUXILIARY_FOLDER = re.compile(
    r"\..*|_*(docs?|examples?|samples?|demos?|bench(es|marks?)?|fixtures?|testdata|mocks?|fuzz(ing)?|templates?"
    r"|vendor(ed)?|third[_-]?party|extern(al)?|deps|subprojects|node_modules|site-packages|venv|dist|build|debian)_*",
    re.IGNORECASE,
)
# Spoiling one of these stops a build or a test runner, which shows nothing about the code.
_TOOLING_FILE = re.compile(
    r"\..*|.*\.(config|conf|setup|d)|setup|conftest|noxfile|manage|build|backend|hatch_build|versioneer"
    r"|(gulp|grunt)file|(example|demo|bench).*",
    re.IGNORECASE,
)
_TOOLING_FOLDERS = frozenset({"scripts", "tools", "ci", "migrations"})
_SOURCE_FOLDERS = frozenset({"src", "lib", "source", "app", "pkg", "internal"})
_ENTRY_POINTS = frozenset({"__init__", "index", "lib"})
_SAMPLE_FROM_EACH = 5
_SAMPLE_SIZE = 40


def is_auxiliary(name: str) -> bool:
    """Whether a folder of this name holds examples, documents, output or other people's code."""
    return bool(_AUXILIARY_FOLDER.fullmatch(name))


def test_files(paths: Sequence[str], suffixes: Sequence[str]) -> list[str]:
    """The test files.

    If the project has any files in its language, only those count: others may be another project's.
    """
    in_its_language = [path for path in paths if path.endswith(tuple(suffixes))]
    candidates = map(PurePosixPath, in_its_language or paths)
    return [str(path) for path in candidates if is_test(str(path)) and not _is_tooling(path)]


def source_files(folder: Path, paths: Sequence[str], suffixes: Sequence[str]) -> list[str]:
    """A sample from every corner of the project. The one that its tests most surely load comes first."""

    def rank(path: PurePosixPath) -> tuple[object, ...]:
        return (
            path.suffix not in suffixes,
            path.suffix in (".sh", ".bash"),
            _SOURCE_FOLDERS.isdisjoint(path.parts),
            path.stem not in _ENTRY_POINTS,
            len(path.parts),
            -(folder / path).stat().st_size,
        )

    sources = [path for path in map(PurePosixPath, paths) if not is_test(str(path)) and not _is_tooling(path)]
    taken: Counter[tuple[object, ...]] = Counter()
    sample = []
    for path in sorted(sources, key=rank):
        corner = (path.parent.parts[:1], path.suffix)
        taken[corner] += 1
        if taken[corner] <= _SAMPLE_FROM_EACH:
            sample.append(str(path))
    return sample[:_SAMPLE_SIZE]


def _is_tooling(path: PurePosixPath) -> bool:
    if any(is_auxiliary(name) or name in _TOOLING_FOLDERS for name in path.parent.parts):
        return True
    return bool(_TOOLING_FILE.fullmatch(path.stem))
