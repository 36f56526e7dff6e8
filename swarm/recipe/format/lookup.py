"""Where recipes are kept, and which file a reference means."""

import os
from pathlib import Path

from swarm_runner.locations import TEMPLATES, Repository

SUFFIXES = (".json", ".md")


def folders(repository: Repository | None) -> dict[str, Path]:
    """By source, in the order in which they are searched."""
    own = {"repository": repository.root / ".swarm" / "recipes"} if repository else {}
    return own | {"user": _user_folder() / "recipes", "packaged": TEMPLATES / "recipes"}


def available(repository: Repository | None) -> dict[str, tuple[str, Path]]:
    """The source and file of each recipe that can be called by name."""
    found: dict[str, tuple[str, Path]] = {}
    for source, folder in folders(repository).items():
        for suffix in SUFFIXES:
            for file in sorted(folder.glob(f"*{suffix}")):
                if file.stem.lower() != "readme":
                    found.setdefault(file.stem, (source, file))
    return found


def find(reference: str, beside: Path, repository: Repository | None) -> Path | None:
    if "{" in reference:
        reference = reference.replace("{repo}", str(repository.root if repository else beside))
        reference = reference.replace("{agent}", str(_user_folder()))
    reference = os.path.expanduser(reference)  # noqa: PTH111 (never raises)
    if found := _file(beside / reference):
        return found
    if reference.startswith(("/", "./", "../")):
        return None
    places = [folder / reference for folder in folders(repository).values()]
    skill, _, name = reference.partition("/")
    if name:
        places.append(skill_folder(beside).parent / skill / "recipes" / name)
    return next(filter(None, map(_file, places)), None)


def skill_folder(folder: Path) -> Path:
    return next((parent for parent in (folder, *folder.parents) if _is_file(f"{parent}/SKILL.md")), folder)


def _file(path: Path) -> Path | None:
    names = [str(path)] if path.suffix.lower() in SUFFIXES else [f"{path}{suffix}" for suffix in SUFFIXES]
    return next((Path(name).resolve() for name in names if _is_file(name)), None)


def _is_file(name: str) -> bool:
    return os.path.isfile(name)  # noqa: PTH113 (never raises)


def _user_folder() -> Path:
    import platformdirs

    return platformdirs.user_config_path("swarm")
