"""Builds the demo's repository and its bare remote, with GitPython."""

import json
import shlex
import sys
import tomllib
from pathlib import Path

import git

from swarm_runner.errors import SwarmError
from swarm_runner.locations import TEMPLATES
from swarm_runner.system.files import write_atomically

_AUTHOR = git.Actor("swarm demo", "demo@example.com")

# GitPython reads neither SHA-256 nor reftables, and the user's git may default to them.
_READABLE_FORMATS = {"GIT_DEFAULT_HASH": "sha1", "GIT_DEFAULT_REF_FORMAT": "files"}


def build(folder: Path) -> Path:
    """Create the project in a new or empty folder, push it to a remote beside it, and return its checkout."""
    _check_is_unused(folder)
    checkout = folder / "till"
    remote = folder / "remote.git"
    files = _project_files()
    for name, text in files.items():
        write_atomically(checkout / name, text)

    try:
        _init(remote, bare=True)
        _init(checkout, bare=False)
        with _open(checkout) as repo:
            _configure(repo, checkout)
            repo.index.add(list(files))
            repo.index.commit("Start the till\n", author=_AUTHOR, committer=_AUTHOR, skip_hooks=True)
            repo.git.remote("add", "origin", str(remote))
            repo.git.push("origin", "main", set_upstream=True)
    except git.CommandError as error:
        cause = error.stderr.strip()
        raise SwarmError(f"git could not build the demo in {folder} ({cause}): check your git settings.") from None
    return checkout


def _check_is_unused(folder: Path) -> None:
    if not folder.exists():
        return
    if not folder.is_dir() or any(folder.iterdir()):
        raise SwarmError(f"{folder} is not empty: name a new folder for the demo.")


def _project_files() -> dict[str, str]:
    """Each file's path and text."""
    template = (TEMPLATES / "demo" / "project.toml").read_text(encoding="utf-8")
    files: dict[str, str] = tomllib.loads(template)
    verify = shlex.join([sys.executable, "-B", "-m", "unittest", "-q"])
    # A JSON string is also a TOML string.
    settings = [f"verify = {json.dumps(verify, ensure_ascii=False)}", "integrate = true", 'evidence = "report"']
    files["swarm.toml"] = "\n".join(settings) + "\n"
    return files


def _init(path: Path, *, bare: bool) -> None:
    git.Git().init(str(path), bare=bare, initial_branch="main", env=_READABLE_FORMATS)


def _open(checkout: Path) -> git.Repo:
    repo = git.Repo(checkout, expand_vars=False)
    # Even so, GitPython expands a `$NAME` in the folder that it starts git in. If no folder has the resulting name, it
    # starts git in the current one, which may be the user's own repository. `-C` leaves git no such choice.
    repo.git.set_persistent_git_options(C=str(checkout))
    return repo


def _configure(repo: git.Repo, checkout: Path) -> None:
    """The demo has to work for a user who has no git identity, signs commits, or has global hooks."""
    repo.git.config("user.name", _AUTHOR.name)
    repo.git.config("user.email", _AUTHOR.email)
    repo.git.config("commit.gpgSign", "false")
    repo.git.config("core.hooksPath", str(checkout / ".git" / "hooks"))
