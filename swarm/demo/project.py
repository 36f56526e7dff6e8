"""Builds the demo's repository and its bare remote."""

import json
import shlex
import sys
import tomllib
from pathlib import Path

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import TEMPLATES
from swarm_runner.system.files import write_atomically

_CONFIG = {"user.name": "swarm demo", "user.email": "demo@example.com", "commit.gpgSign": "false"}


def build(folder: Path) -> Path:
    """Returns the checkout."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise SwarmError(f"{folder} is not empty: name a new folder for the demo.")
    checkout, remote = folder / "till", folder / "remote.git"
    files = tomllib.loads((TEMPLATES / "demo" / "project.toml").read_text(encoding="utf-8"))
    verify = shlex.join([sys.executable, "-B", "-m", "unittest", "-q"])
    for name, text in (files | {"swarm.toml": f"verify = {json.dumps(verify, ensure_ascii=False)}\n"}).items():
        write_atomically(checkout / name, text)
    git = Git(checkout)
    git.run("init", "--quiet", "--bare", "--initial-branch=main", str(remote))
    git.run("init", "--quiet", "--initial-branch=main")
    for key, value in (_CONFIG | {"core.hooksPath": str(checkout / ".git" / "hooks")}).items():
        git.run("config", key, value)
    git.run("add", "--all", "--force")
    git.run("commit", "--quiet", "--message=Start the till")
    git.run("remote", "add", "origin", str(remote))
    git.run("push", "--quiet", "--set-upstream", "origin", "main")
    return checkout
