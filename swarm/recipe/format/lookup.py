"""Where recipes are kept, and which file a reference means."""

import os
from pathlib import Path
from typing import NamedTuple

import platformdirs

from swarm_runner.locations import TEMPLATES, Repository

SUFFIXES = (".json", ".md")


class Named(NamedTuple):
    """A recipe that can be called by name."""

    source: str
    file: Path


def folders(repository: Repository | None) -> dict[str, Path]:
    """The folders of named recipes, by source, in the order in which they are searched."""
    found = {}
    if repository:
        found["repository"] = repository.root / ".swarm" / "recipes"
    found["user"] = _user_folder() / "recipes"
    found["packaged"] = TEMPLATES / "recipes"
    return found


def available(repository: Repository | None) -> dict[str, Named]:
    found: dict[str, Named] = {}
    for source, folder in folders(repository).items():
        for suffix in SUFFIXES:
            for file in sorted(folder.glob(f"*{suffix}")):
                if file.stem.lower() != "readme":
                    found.setdefault(file.stem, Named(source, file))
    return found


def has_recipe_suffix(reference: str) -> bool:
    return reference.lower().endswith(SUFFIXES)


def find_for_user(reference: str, repository: Repository | None) -> Path | None:
    """Like `find`, but a bare name means a named recipe before it means a file in the current folder."""
    if "/" not in reference and not has_recipe_suffix(reference):
        named = available(repository).get(reference)
        if named:
            return named.file
    return find(reference, Path.cwd(), repository)


def find(reference: str, beside: Path, repository: Repository | None) -> Path | None:
    """The file that a path or a name means, as seen from the folder `beside`."""
    expanded = _expand(reference, beside, repository)
    for path in _candidates(expanded, beside, repository):
        file = _recipe_at(path)
        if file:
            return file
    return None


def skill_folder(folder: Path) -> Path:
    """The nearest folder at or above this one that has a SKILL.md, or else this one."""
    for candidate in (folder, *folder.parents):
        if _is_file(candidate / "SKILL.md"):
            return candidate
    return folder


def _expand(reference: str, beside: Path, repository: Repository | None) -> str:
    root = repository.root if repository else beside
    reference = reference.replace("{repo}", str(root))
    reference = reference.replace("{agent}", str(_user_folder()))
    return os.path.expanduser(reference)  # noqa: PTH111 (never raises)


def _candidates(reference: str, beside: Path, repository: Repository | None) -> list[Path]:
    paths = [beside / reference]
    if reference.startswith(("/", "./", "../")):
        return paths
    paths += [folder / reference for folder in folders(repository).values()]
    skill, _, name = reference.partition("/")
    if name:  # SKILL/NAME is a recipe of a skill next to this one
        paths.append(skill_folder(beside).parent / skill / "recipes" / name)
    return paths


def _recipe_at(path: Path) -> Path | None:
    """The path may lack its suffix."""
    files = [path]
    if path.suffix.lower() not in SUFFIXES:
        files = [Path(f"{path}{suffix}") for suffix in SUFFIXES]
    for file in files:
        if _is_file(file):
            return file.resolve()
    return None


def _is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (never raises)


def _user_folder() -> Path:
    return platformdirs.user_config_path("swarm")
