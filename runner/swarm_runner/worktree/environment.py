"""The variables of a worktree's commands. They lead to the worktree's own environment, and never to the user's."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from swarm_runner.locations import Repository
from swarm_runner.worktree.layers import is_venv

FORGE_TOKENS = (
    "GH_TOKEN",
    "GITHUB_TOKEN",
    "GH_ENTERPRISE_TOKEN",
    "GITHUB_ENTERPRISE_TOKEN",
    "GITLAB_TOKEN",
    "GITEA_TOKEN",
    "FORGEJO_TOKEN",
)
"""Kept from agents and from verify, which runs their code. Set-up and git need them for private repositories."""

_DROPPED = (
    # These say that an environment is active.
    "VIRTUAL_ENV",
    "VIRTUAL_ENV_PROMPT",
    "POETRY_ACTIVE",
    "PIPENV_ACTIVE",
    # These send an install elsewhere.
    "PIP_PYTHON",
    "PIP_PREFIX",
    "PIP_TARGET",
    "UV_SYSTEM_PYTHON",
    "npm_config_local_prefix",
    # Bytecode outside the worktree could not be swept, and would go stale.
    "PYTHONPYCACHEPREFIX",
)
# Left to themselves, these tools keep a project's environment in a folder that all of the user's projects share.
_IN_PROJECT = {"POETRY_VIRTUALENVS_IN_PROJECT": "true", "PIPENV_VENV_IN_PROJECT": "1", "PDM_VENV_IN_PROJECT": "true"}
_FOLLOW_THE_WORKTREE = ("PYTHONPATH", "NODE_PATH", "MYPYPATH", "UV_PROJECT", "PIPENV_PIPFILE", "BUNDLE_GEMFILE")


@dataclass(frozen=True)
class Environment:
    repository: Repository
    worktree: Path
    inherited: Mapping[str, str]
    layers: Mapping[Path, Path]
    """Each of the user's active environments, with the layer that stands in for it."""

    def for_setup(self) -> dict[str, str]:
        """No environment is active, so that each tool makes the worktree one of its own."""
        env = self._without_the_users()
        env["POETRY_VIRTUALENVS_CREATE"] = "true"
        _put_first(env, "PATH", [self.worktree / ".venv" / "bin", self.worktree / "venv" / "bin"])
        return env

    def for_commands(self, folders: Sequence[Path], import_roots: Sequence[Path]) -> dict[str, str]:
        """The variables for verify and the agent. An environment in the worktree's `folders` comes first on PATH."""
        env = self._without_the_users()
        nearest_first = sorted(folders, key=lambda folder: (len(folder.parts), folder))
        venvs = [folder for folder in nearest_first if is_venv(folder)]
        _put_first(env, "PATH", [folder / ".bin" for folder in nearest_first if folder.name == "node_modules"])
        _put_first(env, "PATH", [venv / "bin" for venv in venvs])
        _put_first(env, "PYTHONPATH", import_roots)
        # With several, none is active: Poetry would use that one for every project.
        if len(venvs) == 1:
            env["VIRTUAL_ENV"] = str(venvs[0])
        elif not venvs and (layer := self._layer_named_by("VIRTUAL_ENV")):
            env["VIRTUAL_ENV"] = str(layer)
        return env

    def _without_the_users(self) -> dict[str, str]:
        env = {name: value for name, value in self.inherited.items() if name not in _DROPPED}
        env |= _IN_PROJECT
        programs = env.get("PATH", os.defpath).split(os.pathsep)
        env["PATH"] = os.pathsep.join(folder for entry in programs for folder in self._programs_for(entry))
        for name in _FOLLOW_THE_WORKTREE:
            if name in env:
                env[name] = os.pathsep.join(self._in_worktree(entry) for entry in env[name].split(os.pathsep))
        if layer := self._layer_named_by("CONDA_PREFIX"):
            env["CONDA_PREFIX"] = str(layer)
        if _leaves_its_folder(env.get("UV_PROJECT_ENVIRONMENT", "")):
            del env["UV_PROJECT_ENVIRONMENT"]
        python = Path(env.get("UV_PYTHON", ""))
        if python.is_absolute() and any(map(is_venv, [python, *python.parents])):
            del env["UV_PYTHON"]
        return env

    def _layer_named_by(self, variable: str) -> Path | None:
        if not self.inherited.get(variable):
            return None
        return self.layers.get(Path(self.inherited[variable]).resolve())

    def _programs_for(self, entry: str) -> list[str]:
        """What takes the place of one entry of PATH."""
        if Path(entry).is_absolute() and Path(entry).name == "bin":
            prefix = Path(entry).parent.resolve()
            if prefix in self.layers and is_venv(prefix):
                return [str(self.layers[prefix] / "bin")]
            if prefix in self.layers:
                return [str(self.layers[prefix] / "bin"), entry]
        # An untracked folder of tools stays, since it may hold the agent itself.
        twin = self._in_worktree(entry)
        if os.path.isdir(twin):  # noqa: PTH112 (never raises)
            return [twin]
        return [entry]

    def _in_worktree(self, entry: str) -> str:
        """The same place in the worktree, if `entry` is in the user's checkout. Otherwise `entry`."""
        if not Path(entry).is_absolute():
            return entry
        place = Path(os.path.realpath(entry))
        if place.is_relative_to(self.repository.common_dir) or place.is_relative_to(self.worktree):
            return entry
        for checkout in self.repository.checkouts:
            if place.is_relative_to(checkout):
                return str(self.worktree / place.relative_to(checkout))
        return entry


def _leaves_its_folder(path: str) -> bool:
    return path.startswith(("/", "~")) or ".." in Path(path).parts


def _put_first(env: dict[str, str], variable: str, folders: Sequence[Path]) -> None:
    if not folders:
        return
    entries = [str(folder) for folder in folders]
    if env.get(variable):
        entries += env[variable].split(os.pathsep)
    env[variable] = os.pathsep.join(dict.fromkeys(entries))
