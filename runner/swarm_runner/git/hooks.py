"""Finds the repository's git hooks, and makes them apply in a worktree."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from swarm_runner.git.command import Completed, Git, config_variable
from swarm_runner.locations import find_repository


def hooks_folder(git: Git) -> Path:
    return git.directory / git.run("rev-parse", "--git-path", "hooks")


def has_hook(git: Git, *names: str) -> bool:
    """Whether git would run any of these hooks in `git.directory`."""
    # One process tells of both kinds: commands in the config, as git 2.54 allows, and where the hooks' files are.
    entries = git.call("config", "-z", "--type=path", "--get-regexp", r"^(core\.hookspath|hook\..+\.event)$").out
    folder = find_repository(git.directory).common_dir / "hooks"
    for entry in entries.split("\0"):
        key, _, value = entry.partition("\n")
        if key == "core.hookspath":
            folder = git.directory / value
        elif value in names:
            return True
    return any(os.access(folder / name, os.X_OK) for name in names)


def run_hook(git: Git, name: str, *args: str, stdin: str, timeout: float) -> Completed:
    """Runs a hook that reads its input, which `git hook run` can hand on only since git 2.40."""
    if "--to-stdin" in (usage := git.unconfined.call("hook", "run", "-h")).out + usage.err:
        command = ["hook", "run", "--ignore-missing", "--to-stdin=/dev/stdin", name, "--"]
    else:
        script = f'hook=$(git rev-parse --git-path hooks)/{name}; test ! -x "$hook" || "$hook"'
        command = ["-c", f"alias.swarm-hook=!{script}", "swarm-hook"]
    return git.call(*command, *args, stdin=stdin, timeout=timeout)


def with_users_hooks(git: Git, checkout: Path) -> Git:
    """`git`, which works in a worktree, made to run the hooks that a commit in the user's checkout would.

    Husky and its like point `core.hooksPath` at an ignored folder. A worktree lacks it, and git then runs no hook.
    """
    if hooks_folder(git.unconfined).is_dir():
        return git
    users_folder = hooks_folder(Git(checkout))
    if not users_folder.is_dir():
        return git
    return with_config(git, {"core.hooksPath": str(users_folder)})


def with_config(git: Git, settings: Mapping[str, str]) -> Git:
    """`git` with these settings added, for its hooks too. Nothing is written to a config file."""
    variable = config_variable(settings, {**(git.inherited or os.environ), **git.variables})
    return replace(git, variables={**git.variables, **variable})
