"""Python projects, tested with pytest, unittest or Django's runner."""

import re
import shlex
from dataclasses import replace

from swarm.project.folder import Folder
from swarm.project.sources import is_auxiliary
from swarm.project.toolchains.interface import Guess, Toolchain
from swarm.project.toolchains.python_environments import environments, is_uv_workspace, poetry_lock

_PACKAGE_FILES = ("pyproject.toml", "setup.py")
_MANIFESTS = (*_PACKAGE_FILES, "setup.cfg", "requirements.txt", "Pipfile", "pytest.ini", "tox.ini")
_TEST_FILE = re.compile(r"(.*/)?(test_[^/]*|[^/]*_test|tests?)\.py")
_TEST_FOLDERS = ("tests", "test")
_SAMPLE_SIZE = 20


def _guesses(folder: Folder) -> list[Guess]:
    tests = _test_files(folder)
    if not tests and not _declares_dependencies(folder):
        return []
    if not tests:
        return environments(folder, for_pytest=False)
    guesses = []
    for runners in _runners(folder, tests):
        for_pytest = runners[0].startswith("-m pytest")
        in_a_venv = [
            replace(environment, verify=f".venv/bin/python {runner}")
            for environment in environments(folder, for_pytest=for_pytest)
            for runner in runners
        ]
        as_it_is = [Guess(_with_system_python(folder, runner)) for runner in runners]
        if for_pytest or _declares_dependencies(folder):
            guesses += in_a_venv + as_it_is
        else:
            guesses += as_it_is + in_a_venv
    return guesses


def _declares_dependencies(folder: Folder) -> bool:
    pyproject = folder.toml("pyproject.toml")
    if "project" in pyproject or "build-system" in pyproject or folder.exists("poetry.lock"):
        return True
    return any(re.fullmatch(r"setup\.py|Pipfile|uv\.lock|requirements.*\.txt", name) for name in folder.files)


def _test_files(folder: Folder) -> list[str]:
    """Less those of the projects below, which are tested on their own."""
    named = sorted(name for name in folder.files if _TEST_FILE.fullmatch(name))
    tests = [name for name in named if not any(map(is_auxiliary, name.split("/")[:-1]))]
    if is_uv_workspace(folder):
        return tests
    manifests = [name.rpartition("/") for name in folder.files]
    nested = tuple(f"{parent}/" for parent, _, name in manifests if name in _MANIFESTS and _is_project(parent))
    return [name for name in tests if not name.startswith(nested)]


def _is_project(parent: str) -> bool:
    return parent not in ("", *_TEST_FOLDERS)


def _runners(folder: Folder, tests: list[str]) -> list[list[str]]:
    """Python's arguments for each framework that might run the tests, the likeliest framework first."""
    test_folders = [name for name in _TEST_FOLDERS if any(test.startswith(f"{name}/") for test in tests)]
    pytest = ["-m pytest -q"]
    if tests in (["test.py"], ["tests.py"]):
        pytest = [f"-m pytest -q {tests[0]}"]
    elif test_folders and not _names(folder, "testpaths"):
        # For when pytest, left to search everywhere, trips over an example or another project.
        pytest.append(f"-m pytest -q {test_folders[0]}")

    sample = [folder.text(test) for test in tests[:_SAMPLE_SIZE]]
    if django := _django(folder):
        standard = django
    elif all("unittest" in text for text in sample):
        standard = [_unittest(folder, tests)]
    else:
        return [pytest]
    if _names(folder, "pytest") or any("import pytest" in text for text in sample):
        return [pytest, standard]
    return [standard, pytest]


def _django(folder: Folder) -> list[str]:
    if "manage.py" in folder.files:
        return ["manage.py test"]
    # A site is often one folder below its requirements.
    sites = sorted(name.partition("/")[0] for name in folder.files if re.fullmatch(r"\w[\w-]*/manage\.py", name))
    return [f"{site}/manage.py test {site}" for site in sites]


def _unittest(folder: Folder, tests: list[str]) -> str:
    """unittest searches only packages, so a plain folder of tests has to be named."""
    top, slash, _ = tests[0].partition("/")
    if slash and f"{top}/__init__.py" not in folder.files:
        return f"-m unittest discover -s {shlex.quote(top)}"
    return "-m unittest"


def _with_system_python(folder: Folder, runner: str) -> str:
    if any(name.startswith("src/") and name.endswith(".py") for name in folder.files):
        return f"PYTHONPATH=src python3 {runner}"
    return f"python3 {runner}"


def _names(folder: Folder, word: str) -> bool:
    """Whether the project's configuration has the word."""
    files = [name for name in folder.files if name in _MANIFESTS or re.fullmatch(r".*requirements.*\.txt", name)]
    return any(word in folder.text(name) for name in files)


def _lock_commands(folder: Folder) -> dict[str, str]:
    return {
        "uv.lock": "uv lock",
        "poetry.lock": poetry_lock(folder),
        "pdm.lock": "pdm lock --update-reuse",
        "Pipfile.lock": "pipenv lock",
    }


TOOLCHAIN = Toolchain(
    name="Python",
    manifests=_MANIFESTS,
    suffixes=(".py",),
    guesses=_guesses,
    is_workspace=is_uv_workspace,
    lock_commands=_lock_commands,
)
