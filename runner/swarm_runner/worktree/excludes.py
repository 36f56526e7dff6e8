"""Hides what set-up made from the agent's git, in its worktree alone and with no change to the user's files."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from swarm_runner.system.files import write_atomically
from swarm_runner.worktree.worktree import Worktree


def hide_from_git(worktree: Worktree, paths: Sequence[str]) -> dict[str, str]:
    """Returns the settings under which git ignores `paths` here. A repository that a test makes is not affected."""
    if not paths:
        return {}
    folder = worktree.own_folder
    excludes = folder / "excludes"
    config = folder / "excludes.config"
    patterns = "".join(f"\n/{_escaped(path)}" for path in paths if "\n" not in path)
    # Git reads one such file, so this one has to repeat the user's.
    write_atomically(excludes, _users_excludes(worktree) + os.fsencode(patterns))
    write_atomically(config, "")
    worktree.git.run("config", "--file", str(config), "core.excludesFile", str(excludes))
    git_dirs = [folder.parent, worktree.private_git.path]
    return {f"includeIf.gitdir:{_escaped(str(git_dir.resolve()))}.path": str(config) for git_dir in git_dirs}


def _users_excludes(worktree: Worktree) -> bytes:
    config_home = os.environ.get("XDG_CONFIG_HOME") or "~/.config"
    name = worktree.git.call("config", "--type=path", f"--default={config_home}/git/ignore", "core.excludesFile").out
    try:
        return Path(worktree.path, name).read_bytes()
    except OSError:
        return b""


def _escaped(path: str) -> str:
    return re.sub(r"[\\*?\[ ]", r"\\\g<0>", path)
