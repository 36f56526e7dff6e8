"""Real projects' histories, as git repositories with one commit for each release. Needs pip, npm and their registries.

These projects published a release for every few commits, with the tests in it, so a step is about the size of a task.
"""

import shlex
import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

_CACHE = Path(__file__).parents[1] / ".bench" / "releases"
NODE_MODULES = _CACHE / "node_modules"
_MADE_BY_PACKAGING = ("PKG-INFO", "*.egg-info", "__pycache__", "*.pyc", "node_modules")
# The tape of their day, whose comparisons are loose, and what shell-quote depends on.
_NODE_TOOLS = "tape@1.0.4 jsonify@0.0.1 array-map@0.0.1 array-filter@0.0.1 array-reduce@0.0.0"
# tap starts a process for each file. tape runs the same tests in one, given the one name that it lacks.
_TAP = """
const assertions = require("tape/lib/test").prototype;
assertions.equivalent = assertions.deepEqual;
module.exports = require("tape");
"""


@dataclass(frozen=True)
class Project:
    name: str
    language: Literal["python", "javascript"]
    source: str
    """The file that holds its code."""
    versions: str
    left_out: tuple[str, ...] = ()
    """Built files that a release has and a commit has not, and the tests of those files."""
    is_held_out: bool = False
    """Do not look at its changes to improve a check, so that its figures show how the checks do on new code."""

    @property
    def verify(self) -> str:
        if self.language == "python":
            return f"{shlex.quote(sys.executable)} -B -m unittest"
        modules = shlex.quote(str(NODE_MODULES))
        return f"NODE_PATH={modules} node {modules}/tape/bin/tape test/*.js"


PROJECTS = [
    Project(
        "semver",
        "javascript",
        "semver.js",
        "2.0.1 2.0.2 2.0.3 2.0.4 2.0.5 2.0.6 2.0.7 2.0.8 2.0.9 2.0.10 2.0.11 2.1.0 2.2.0 2.2.1 2.3.0 2.3.1 2.3.2 3.0.0 "
        "3.0.1 4.0.0 4.0.2 4.0.3 4.1.0 4.1.1 4.2.0 4.2.1 4.2.2 4.3.0 4.3.1 4.3.2 4.3.3 4.3.4 4.3.5 4.3.6",
        left_out=("semver.browser.js*", "semver.min.js*", "amd.js", "no-module.js"),
    ),
    Project(
        "minimist",
        "javascript",
        "index.js",
        "0.0.0 0.0.1 0.0.2 0.0.3 0.0.4 0.0.5 0.0.6 0.0.7 0.0.8 0.0.9 0.0.10 0.1.0 0.2.0 1.0.0 1.1.0 1.1.1 1.1.2 1.1.3 "
        "1.2.0 1.2.1 1.2.2 1.2.3 1.2.4 1.2.5 1.2.6",
    ),
    Project(
        "parse",
        "python",
        "parse.py",
        "1.7.0 1.8.0 1.8.1 1.8.2 1.8.4 1.9.0 1.9.1 1.10.0 1.11.0 1.11.1 1.12.0 1.12.1 1.13.0 "
        "1.13.1 1.14.0 1.15.0 1.16.0 1.17.0 1.18.0 1.19.0",
    ),
    Project(
        "shell-quote",
        "javascript",
        "index.js",
        "0.0.0 0.0.1 0.1.0 0.1.1 1.0.0 1.1.0 1.2.0 1.3.3 1.4.0 1.4.1 1.4.2 1.4.3 1.5.0 1.6.0 1.6.1 1.6.2 1.6.3 1.7.0 "
        "1.7.1 1.7.2 1.7.3",
        is_held_out=True,
    ),
]


def git(repository: Path, *args: str) -> str:
    return subprocess.run(["git", *args], cwd=repository, check=True, capture_output=True, text=True).stdout.strip()


def fetch(project: Project) -> None:
    """Download what is not in the cache yet."""
    _CACHE.mkdir(parents=True, exist_ok=True)
    missing = [version for version in project.versions.split() if not _archive(project, version).exists()]
    if project.language == "python":
        # pip builds a source distribution's metadata. One environment for all of them saves minutes.
        options = ("--quiet", "--no-deps", "--no-build-isolation", "--no-binary", project.name, "--dest", _CACHE)
        for version in missing:
            subprocess.run([_pip(), "download", *options, f"{project.name}=={version}"], check=True)
        return
    if not NODE_MODULES.exists():
        _npm("install", "--ignore-scripts", "--prefix", ".", *_NODE_TOOLS.split())
        (NODE_MODULES / "tap.js").write_text(_TAP)
    if missing:
        _npm("pack", *(f"{project.name}@{version}" for version in missing))


def replay(project: Project, repository: Path) -> dict[str, str]:
    """Make the repository, and return each version's commit."""
    repository.mkdir()
    git(repository, "init", "-q", "-b", "main")
    git(repository, "config", "user.name", "Bench")
    git(repository, "config", "user.email", "bench@example.com")
    ignored = shutil.ignore_patterns(*_MADE_BY_PACKAGING, *project.left_out)
    commits = {}
    for version in project.versions.split():
        git(repository, "rm", "-rqf", "--ignore-unmatch", ".")
        shutil.copytree(_unpacked(project, version), repository, ignore=ignored, dirs_exist_ok=True)
        git(repository, "add", "--all", "--force")
        git(repository, "commit", "-q", "--allow-empty", "-m", f"Release {version}")
        commits[version] = git(repository, "rev-parse", "HEAD")
    return commits


def _archive(project: Project, version: str) -> Path:
    suffix = "tar.gz" if project.language == "python" else "tgz"
    return _CACHE / f"{project.name}-{version}.{suffix}"


def _unpacked(project: Project, version: str) -> Path:
    folder = _CACHE / f"{project.name}-{version}"
    if not folder.exists():
        with tarfile.open(_archive(project, version)) as archive:
            archive.extractall(folder, filter="data")
    (top_folder,) = folder.iterdir()
    return top_folder


def _npm(*args: str) -> None:
    subprocess.run(["npm", "--loglevel=error", *args], cwd=_CACHE, check=True, stdout=subprocess.DEVNULL)


def _pip() -> Path:
    pip = _CACHE / "tools" / "bin" / "pip"
    if not pip.exists():
        subprocess.run([sys.executable, "-m", "venv", _CACHE / "tools"], check=True)
        subprocess.run([pip, "install", "--quiet", "setuptools<70", "wheel"], check=True)
    return pip
