"""Real projects' histories, as git repositories with one commit for each release. Needs pip and a package index."""

import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

_CACHE = Path(__file__).parents[1] / ".bench" / "releases"
_MADE_BY_PACKAGING = ("PKG-INFO", "*.egg-info", "__pycache__", "*.pyc")


@dataclass(frozen=True)
class Project:
    name: str
    versions: str
    source: str
    """A file or a folder."""
    tests: str
    """The arguments of `python -m unittest`."""
    import_root: str = "."


PROJECTS = [
    Project(
        "cachetools",
        "5.0.0 5.1.0 5.2.0 5.2.1 5.3.0 5.3.1 5.3.2 5.3.3 5.4.0 5.5.0 5.5.1 5.5.2",
        "src/cachetools",
        "discover -s tests -t .",
        "src",
    ),
    Project(
        "parse",
        "1.11.1 1.12.0 1.12.1 1.13.0 1.13.1 1.14.0 1.15.0 1.16.0 1.17.0 1.18.0 1.19.0",
        "parse.py",
        "test_parse",
    ),
    Project(
        "pathspec", "0.10.1 0.10.2 0.10.3 0.11.0 0.11.1 0.11.2 0.12.0 0.12.1", "pathspec", "discover -s tests -t ."
    ),
]


def git(repository: Path, *args: str) -> str:
    return subprocess.run(["git", *args], cwd=repository, check=True, capture_output=True, text=True).stdout.strip()


def replay(project: Project, repository: Path) -> dict[str, str]:
    """Make the repository, and return each version's commit."""
    repository.mkdir()
    git(repository, "init", "-q", "-b", "main")
    git(repository, "config", "user.name", "Bench")
    git(repository, "config", "user.email", "bench@example.com")
    commits = {}
    for version in project.versions.split():
        git(repository, "rm", "-rqf", "--ignore-unmatch", ".")
        files = unpacked(project.name, version)
        shutil.copytree(files, repository, ignore=shutil.ignore_patterns(*_MADE_BY_PACKAGING), dirs_exist_ok=True)
        git(repository, "add", "--all", "--force")
        git(repository, "commit", "-q", "--allow-empty", "-m", f"Release {version}")
        commits[version] = git(repository, "rev-parse", "HEAD")
    return commits


def unpacked(name: str, version: str) -> Path:
    folder = _CACHE / f"{name}-{version}"
    if not folder.exists():
        # pip builds a source distribution's metadata. One environment for all of them saves minutes.
        options = ("--quiet", "--no-deps", "--no-build-isolation", "--no-binary", name, "--dest", _CACHE)
        subprocess.run([_pip(), "download", *options, f"{name}=={version}"], check=True)
        with tarfile.open(f"{folder}.tar.gz") as archive:
            archive.extractall(_CACHE)
    return folder


def _pip() -> Path:
    pip = _CACHE / "tools" / "bin" / "pip"
    if not pip.exists():
        subprocess.run([sys.executable, "-m", "venv", _CACHE / "tools"], check=True)
        subprocess.run([pip, "install", "--quiet", "setuptools<70", "wheel", "flit_core<4"], check=True)
    return pip
