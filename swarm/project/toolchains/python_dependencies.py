"""Reads what a Python project's tests depend on, from the many places where that can be written."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from swarm.project.folder import Folder, strings, table

# Each matches the name of an extra, of a group or of a requirements file.
FOR_TESTS = re.compile(r"(.*[-_./])?(tests?|testing)([-_/]requirements)?(\.txt)?", re.IGNORECASE)
FOR_DEVELOPMENT = re.compile(r"(.*[-_./])?(tests?|testing|dev|devel|develop|development|all)([-_./].*)?", re.IGNORECASE)
_REQUIREMENTS_FILE = re.compile(r"(tests?/)?[\w.-]*requirements[\w.-]*\.txt|requirements/[\w.-]+\.txt")
_MAIN_REQUIREMENTS = ("requirements.txt", "requirements/base.txt", "requirements/common.txt", "requirements/main.txt")
_PLAIN_REQUIREMENT = re.compile(r"[A-Za-z][\w.\[\],-]*\s*([<>=!~]=?[\w.*,<>=!~ ]+)?")
_SETUP_PY_EXTRA = re.compile(r"""["']?(\w+)["']?\s*[:=]\s*[\[\w]""")
_COMES_WITH_A_VENV = ("pip", "setuptools", "wheel")


@dataclass(frozen=True)
class Dependencies:
    extras: tuple[str, ...]
    groups: tuple[str, ...]
    """From `[dependency-groups]`."""
    poetry_groups: tuple[str, ...]
    files: tuple[str, ...]
    """Requirements files."""
    packages: tuple[str, ...]
    """Requirements that are listed only for a tool that pip cannot read, such as tox."""
    has_pytest: bool


def declared(folder: Folder, wanted: re.Pattern[str]) -> Dependencies:
    """The extras, groups and files whose names match `wanted`."""
    pyproject = folder.toml("pyproject.toml")
    poetry = table(pyproject, "tool", "poetry")
    extras = _matching(_extras(folder), wanted)
    groups = _matching(table(pyproject, "dependency-groups"), wanted)
    poetry_groups = _matching(table(poetry, "group"), wanted)
    files = _requirements_files(folder, wanted)
    packages = _tox_requirements(folder) + _tool_requirements(pyproject)
    everything = [extras, groups, poetry_groups, packages, *map(folder.text, files)]
    has_pytest = "pytest" in str(everything)
    return Dependencies(tuple(extras), tuple(groups), tuple(poetry_groups), files, tuple(packages), has_pytest)


def developers_venv(folder: Folder) -> Path | None:
    for parent in (folder.path, folder.root):
        for name in (".venv", "venv", "env"):
            if (parent / name / "pyvenv.cfg").is_file():
                return parent / name
    return None


def installed_by_hand(venv: Path) -> list[str]:
    """What was asked for by name in a virtual environment, as pinned requirements."""
    requirements = []
    for marker in sorted(venv.glob("lib/python*/site-packages/*.dist-info/REQUESTED")):
        name, _, version = marker.parent.name.removesuffix(".dist-info").partition("-")
        is_from_an_index = not marker.with_name("direct_url.json").exists()
        if is_from_an_index and name not in _COMES_WITH_A_VENV:
            requirements.append(f"{name}=={version}")
    return requirements


def _matching(named: dict[str, Any], wanted: re.Pattern[str]) -> dict[str, Any]:
    return {name: value for name, value in named.items() if wanted.fullmatch(name)}


def _extras(folder: Folder) -> dict[str, Any]:
    pyproject = folder.toml("pyproject.toml")
    # setup.py is a program, so this only skims it. pip passes over an extra that does not exist.
    skimmed = folder.text("setup.py").partition("extras_require")[2]
    return {
        **dict.fromkeys(_SETUP_PY_EXTRA.findall(skimmed.partition("}")[0])),
        **folder.ini("setup.cfg").get("options.extras_require", {}),
        **table(pyproject, "tool", "poetry", "extras"),
        **table(pyproject, "project", "optional-dependencies"),
    }


def _requirements_files(folder: Folder, wanted: re.Pattern[str]) -> tuple[str, ...]:
    main = [name for name in _MAIN_REQUIREMENTS if name in folder.files]
    others = [name for name in folder.files if _REQUIREMENTS_FILE.fullmatch(name) and wanted.fullmatch(name)]
    # A variant such as tests-min.txt pins other versions than tests.txt, so a family gives only its plainest file.
    stems = [name.removesuffix(".txt") for name in others]
    plainest = [stem for stem in stems if not any(stem != other and stem.startswith(other) for other in stems)]
    return (*main, *sorted(f"{stem}.txt" for stem in plainest))


def _tox_requirements(folder: Folder) -> list[str]:
    """The requirements in `tox.ini` that hold for every environment."""
    lines = folder.ini("tox.ini").get("testenv", {}).get("deps", "").splitlines()
    return [line.strip() for line in lines if _PLAIN_REQUIREMENT.fullmatch(line.strip())]


def _tool_requirements(pyproject: dict[str, Any]) -> list[str]:
    lists = list(_matching(table(pyproject, "tool", "pdm", "dev-dependencies"), FOR_DEVELOPMENT).values())
    for name in ("default", "test", "hatch-test"):
        environment = table(pyproject, "tool", "hatch", "envs", name)
        lists += [environment.get("dependencies"), environment.get("extra-dependencies")]
    return [entry for entries in lists for entry in strings(entries) if _PLAIN_REQUIREMENT.fullmatch(entry)]
