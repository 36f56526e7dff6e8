"""Makes a worktree's tests import the worktree's code, when the project is installed as editable from the checkout."""

import ast
import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlparse

from swarm_runner.locations import Repository

_SITE_FOLDERS = {"lib": ("site-packages", "dist-packages"), "local/lib": ("dist-packages",)}
# How the import hooks of setuptools, and of hatchling and PDM, record where a package is.
_SETUPTOOLS_MAPPING = re.compile(r"^MAPPING\b[^=\n]*= *(\{.*\})$", re.MULTILINE)
_MAPPED_MODULE = re.compile(r"\.map_module(\(.*\))$", re.MULTILINE)


class _Editables(NamedTuple):
    roots: list[Path]
    """Folders that, put on the import path, give the same packages."""
    opaque: list[Path]
    """Projects or packages that are imported in a way that the import path cannot override."""


def worktree_python_env(
    repository: Repository, worktree: Path, env: Mapping[str, str]
) -> tuple[dict[str, str], list[str]]:
    """The variables to add, and a warning for each install that they cannot redirect. Starts no process."""
    checkouts = _checkouts(repository)
    inherited = [entry for entry in env.get("PYTHONPATH", "").split(os.pathsep) if entry]
    found = [_editables(site, site.stat().st_mtime_ns) for site in _site_folders(checkouts, env)]

    def twin(path: Path) -> Path | None:
        inside = (worktree / path.relative_to(top) for top in checkouts if path.is_relative_to(top))
        return next((place for place in inside if place.exists()), None)

    roots = [Path(entry).resolve() for entry in inherited if entry.startswith("/")]
    roots += [root for editables in found for root in editables.roots]
    redirected = [str(place) for root in roots if (place := twin(root))]
    foreign = [path for editables in found for path in editables.opaque if twin(path)]
    foreign += [path for path in _linked_node_packages(worktree) if twin(path)]
    warnings = [
        f"{path} is installed in a way that swarm cannot redirect, so verify may test your checkout's code and not "
        "the agent's: use `setup` to install the project in each worktree."
        for path in dict.fromkeys(foreign)
    ]
    return {"PYTHONPATH": os.pathsep.join(dict.fromkeys(redirected + inherited))} if redirected else {}, warnings


def _checkouts(repository: Repository) -> list[Path]:
    """Started from a linked worktree, the install may well be of the main one."""
    main = repository.common_dir.parent if repository.common_dir.name == ".git" else repository.root
    return [repository.root] if main == repository.root else [repository.root, main]


def _site_folders(checkouts: list[Path], env: Mapping[str, str]) -> list[Path]:
    """Of every Python that a command is likely to reach."""
    # With plain strings, since this runs for every attempt, and a `Path` is slow to make.
    programs = [entry.rstrip("/").rpartition("/") for entry in env.get("PATH", "").split(os.pathsep)]
    prefixes = [env[name] for name in ("VIRTUAL_ENV", "CONDA_PREFIX") if env.get(name)]
    prefixes += [folder for top in checkouts for folder in _inside(str(top)) if _exists(f"{folder}/pyvenv.cfg")]
    prefixes += [prefix for prefix, slash, _ in programs if (prefix + slash).startswith("/")]
    prefixes += [one for prefix, _, name in programs if name == "shims" for one in _inside(f"{prefix}/versions")]
    prefixes += [f"{env['HOME']}/.local"] if env.get("HOME") else []
    sites = (
        f"{python}/{name}"
        for prefix in dict.fromkeys(prefixes)
        for library, names in _SITE_FOLDERS.items()
        for python in _inside(f"{prefix}/{library}", "python3")
        for name in names
    )
    return [Path(site) for site in sites if _exists(site)]


def _inside(folder: str, beginning: str = "") -> list[str]:
    with suppress(OSError):
        return [f"{folder}/{name}" for name in os.listdir(folder) if name.startswith(beginning)]  # noqa: PTH208
    return []


def _exists(path: str) -> bool:
    return os.access(path, os.F_OK)


@lru_cache(maxsize=256)
def _editables(site: Path, _modified: int) -> _Editables:
    """`_modified` only keys the cache: an install changes the folder."""
    roots, opaque = [], []
    for file in sorted(site.glob("*.pth")):
        lines = [line.strip() for line in _text(file).splitlines()]
        roots += [(site / line).resolve() for line in lines if line and not line.startswith(("#", "import "))]
    for name, place in _mapped_packages(site):
        parts = tuple(name.split("."))
        place = place.parent if place.name == "__init__.py" else place
        if place.with_suffix("").parts[-len(parts) :] == parts:
            roots.append(place.parents[len(parts) - 1])
        else:
            opaque.append(place)
    # Setuptools' strict mode points at a tree of links into the checkout, under build/.
    roots = [root for root in roots if not root.name.startswith("__editable__")]
    for project in _editable_projects(site):
        if not any(place.is_relative_to(project) for place in roots + opaque):
            opaque.append(project)
    return _Editables(roots, opaque)


def _mapped_packages(site: Path) -> Iterator[tuple[str, Path]]:
    for file in sorted(site.glob("_*editable*.py")):
        text = _text(file)
        with suppress(ValueError, SyntaxError, TypeError):
            pairs = [ast.literal_eval(call) for call in _MAPPED_MODULE.findall(text)]
            pairs += [pair for table in _SETUPTOOLS_MAPPING.findall(text) for pair in ast.literal_eval(table).items()]
            yield from ((name, Path(place).resolve()) for name, place in pairs)


def _editable_projects(site: Path) -> Iterator[Path]:
    for file in site.glob("*.dist-info/direct_url.json"):
        with suppress(ValueError, KeyError, TypeError):
            origin = json.loads(_text(file))
            if origin["dir_info"]["editable"]:
                yield Path(unquote(urlparse(origin["url"]).path)).resolve()


def _linked_node_packages(worktree: Path) -> Iterator[Path]:
    """In a linked node_modules, a workspace package leads back to the checkout."""
    modules = worktree / "node_modules"
    if modules.is_symlink():
        for package in (*modules.glob("[!.]*"), *modules.glob("@*/*")):
            if package.is_symlink() and "node_modules" not in (place := package.resolve()).parts:
                yield place


def _text(file: Path) -> str:
    with suppress(OSError):
        return file.read_text(encoding="utf-8-sig", errors="replace")
    return ""
