"""Finds the repository's git hooks, and makes them apply in a worktree."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from swarm_runner.git.command import Git, config_variable


def hooks_folder(git: Git) -> Path:
    return git.directory / git.run("rev-parse", "--git-path", "hooks")


def has_hook(git: Git, *names: str) -> bool:
    """Whether git would run any of these hooks in `git.directory`."""
    folder = hooks_folder(git)
    return any(os.access(folder / name, os.X_OK) for name in names)


def with_users_hooks(git: Git, checkout: Path) -> Git:
    """`git`, which works in a worktree, made to run the hooks that a commit in the user's checkout would.

    Husky and its like point `core.hooksPath` at an ignored folder. A worktree lacks it, and git then runs no hook.
    """
    if hooks_folder(git).is_dir():
        return git
    users_folder = hooks_folder(Git(checkout))
    if not users_folder.is_dir():
        return git
    return with_config(git, {"core.hooksPath": str(users_folder)})


def with_config(git: Git, settings: Mapping[str, str]) -> Git:
    """`git` with these settings added, for its hooks too. Nothing is written to a config file."""
    variable = config_variable(settings, {**(git.inherited or os.environ), **git.variables})
    return replace(git, variables={**git.variables, **variable})
