"""Finds the projects in a repository, each with its guesses."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from swarm.project.folder import Folder
from swarm.project.sources import is_auxiliary
from swarm.project.toolchains import TOOLCHAINS, make
from swarm.project.toolchains.interface import Guess, Toolchain
from swarm_runner.file_kinds import is_test_folder

DEEPEST = 3
"""How many folders down a project is looked for, unless swarm is started in it."""
_MANIFESTS = {name for toolchain in (*TOOLCHAINS, make.TOOLCHAIN) for name in toolchain.manifests}
_GLOB_CHARACTER = re.compile(r"[*?\[]")


@dataclass(frozen=True)
class Project:
    folder: Folder
    toolchain: Toolchain
    guesses: tuple[Guess, ...]

    def __str__(self) -> str:
        if self.folder.prefix:
            return f"{self.toolchain.name} in {self.folder.prefix}"
        return self.toolchain.name

    @property
    def has_tests(self) -> bool:
        return any(guess.verify for guess in self.guesses)


def find_projects(top: Folder, start: Path) -> list[Project]:
    """The projects that someone means who starts swarm in the folder `start`, outermost first."""
    here = "".join(f"{part}/" for part in start.relative_to(top.root).parts)
    projects: list[Project] = []
    for prefix in _places(top, here):
        found = _projects_in(top.below(prefix))
        projects += [project for project in found if not any(_covers(outer, project) for outer in projects)]
    tested = _nearest([project for project in projects if project.has_tests], here)
    # What the top installs can matter even when it has no tests: it is where the commit hooks come from.
    untested = [project for project in projects if not project.has_tests and not project.folder.prefix]
    return untested + tested


def missing_programs(guess: Guess) -> list[str]:
    return [program for program in guess.needs if not shutil.which(program)]


def lock_commands(top: Folder) -> dict[str, str]:
    """For each tracked lock file whose tool is known, the line that writes it anew."""
    commands = {}
    for prefix in _places(top, ""):
        folder = top.below(prefix)
        for toolchain in TOOLCHAINS:
            for name, line in toolchain.lock_commands(folder).items():
                # The setting's keys are patterns, in which such a character would mean something else.
                if name in folder.tracked and not _GLOB_CHARACTER.search(prefix):
                    commands[prefix + name] = folder.from_the_top(line)
    return commands


def syntax_errors(top: Folder) -> list[str]:
    return [error for prefix in _places(top, "") for error in top.below(prefix).syntax_errors()]


def _places(top: Folder, here: str) -> list[str]:
    """The prefixes of the folders that may hold a project. Each comes before those below it."""
    places = {""}
    for path in top.files:
        *parents, name = path.split("/")
        if name not in _MANIFESTS or not path.isprintable():
            continue
        prefix = path.removesuffix(name)
        is_aside = any(is_auxiliary(parent) or is_test_folder(parent) for parent in parents)
        if here.startswith(prefix) or (len(parents) <= DEEPEST and not is_aside):
            places.add(prefix)
    return sorted(places)


def _projects_in(folder: Folder) -> list[Project]:
    found = [Project(folder, toolchain, _distinct(toolchain.guesses(folder))) for toolchain in TOOLCHAINS]
    found = [project for project in found if project.guesses]
    if not found:
        found = [Project(folder, make.TOOLCHAIN, _distinct(make.TOOLCHAIN.guesses(folder)))]
    else:
        # The Makefile goes with the first toolchain that has tests. Any other is tested with its own command.
        found.sort(key=lambda project: not project.has_tests)
        driven = make.driving(folder, found[0].toolchain, found[0].guesses)
        found[0] = replace(found[0], guesses=_distinct(driven))

    # CMake and Meson side by side build the same code, so they are guesses about one project.
    by_language: dict[tuple[str, ...], Project] = {}
    for project in found:
        first = by_language.get(project.toolchain.suffixes, project)
        by_language[project.toolchain.suffixes] = replace(first, guesses=_distinct(first.guesses + project.guesses))
    return [project for project in by_language.values() if project.guesses]


def _distinct(guesses: Sequence[Guess]) -> tuple[Guess, ...]:
    """The guesses without repeats, and without those that run no tests if any other does."""
    with_tests = [guess for guess in guesses if guess.verify]
    return tuple(dict.fromkeys(with_tests or guesses))


def _covers(outer: Project, inner: Project) -> bool:
    if not (outer.has_tests and inner.folder.prefix.startswith(outer.folder.prefix)):
        return False
    if inner.toolchain is make.TOOLCHAIN:
        # Below a C project, a Makefile is a part of its build.
        return outer.toolchain.suffixes == inner.toolchain.suffixes
    return outer.toolchain is inner.toolchain and outer.toolchain.is_workspace(outer.folder)


def _nearest(projects: list[Project], here: str) -> list[Project]:
    """The projects in and below `here`, or else those of the closest folder above it, or else all."""
    below = [project for project in projects if project.folder.prefix.startswith(here)]
    if below:
        return below
    above = [project.folder.prefix for project in projects if here.startswith(project.folder.prefix)]
    closest = max(above, key=len, default="")
    if not closest:
        return projects
    return [project for project in projects if project.folder.prefix == closest]
