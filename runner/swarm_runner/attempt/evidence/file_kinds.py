"""Tells tests, documents and manifests from source files, by their paths."""

import re
from pathlib import PurePosixPath

_TEST_FOLDER = re.compile(r"_*(unit_?)?(tests?|specs?|testing|e2e)_*|t", re.IGNORECASE)
_TEST_FILE = re.compile(r"(.*[._-])?(tests?|spec)([._-].*)?|.*[a-z]Tests?")
_TEST_DATA = re.compile(r"(^|/)(_*(testdata|fixtures?|snapshots?|mocks?)_*/|conftest\.py$)")
_DOCUMENT = re.compile(
    r"\.(md|mdx|markdown|rst|adoc|org)$|^(docs?|documentation|examples?|changelog\.d|\.changeset)/"
    r"|(^|/)(readme|changelog|changes|news|history|authors|contributors|licen[cs]e|copying|notice)(\.txt)?$",
    re.IGNORECASE,
)
_MANIFEST = re.compile(
    r"(^|/)(package(-lock)?\.json|pnpm-lock\.yaml|pyproject\.toml|requirements[\w.-]*\.txt|go\.(mod|sum)|Gemfile"
    r"|[\w.-]+\.lock)$"
)
_BUILD_SCRIPT = re.compile(r"setup\.py|noxfile\.py|(Gruntfile|gulpfile|[\w.-]+\.config|\.\w+rc)\.[cm]?[jt]s")


def is_test_folder(name: str) -> bool:
    return bool(_TEST_FOLDER.fullmatch(name))


def is_test(path: str) -> bool:
    """By its own name, or by that of a folder above it."""
    file = PurePosixPath(path)
    return bool(_TEST_FILE.fullmatch(file.stem)) or any(map(is_test_folder, file.parent.parts))


def belongs_to_tests(path: str) -> bool:
    """A test, or something that only tests use."""
    if is_document(path):
        return path.startswith(("test/", "tests/"))
    return is_test(path) or bool(_TEST_DATA.search(path))


def is_document(path: str) -> bool:
    return bool(_DOCUMENT.search(path))


def is_build_script(path: str) -> bool:
    """Settings in the form of a program, at the top of the project. A tool loads it, and no test."""
    return bool(_BUILD_SCRIPT.fullmatch(path))


def lists_dependencies(path: str) -> bool:
    return bool(_MANIFEST.search(path))
