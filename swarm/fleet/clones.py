"""Finds, or makes, the clones that a worker serves."""

from pathlib import Path

from swarm.coordinator.launch import preflight
from swarm.fleet.protocol import digest, name_of_url, repository_name
from swarm.fleet.slots import Clone
from swarm.settings.load import load_settings
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import find_repository, git_dir_of, swarm_home
from swarm_runner.system.files import locked, remove_tree


def clone_of(source: str | None) -> Clone:
    """`source` is a checkout, a repository's URL, or None for the checkout that the command was started in."""
    if source and git_dir_of(Path(source)) is None:
        return _cloned(source)
    repository = find_repository(Path(source or "."))
    git = Git(repository.root)
    settings = load_settings(repository, {"push": True})
    preflight.check_git(git)
    preflight.check_depth(settings)
    remote = preflight.find_remote(git, settings, preflight.Base(ref="HEAD", commit=""))
    if remote is None:
        raise SwarmError(f"{repository.root} has no remote, and a fleet's commits travel through one: add it.")
    return Clone(repository_name(git, remote), repository, remote)


def _cloned(url: str) -> Clone:
    name = name_of_url(url, Path.cwd())
    folder = swarm_home() / "clones" / digest(name)
    with locked(folder.with_suffix(".lock")):
        if not folder.exists():
            # Under another name until it is whole, in case this process dies.
            draft = folder.with_suffix(".new")
            remove_tree(draft)
            Git(Path.cwd()).run("clone", "--quiet", "--origin=origin", "--", url, str(draft))
            draft.rename(folder)
    preflight.check_git(Git(folder))
    return Clone(name, find_repository(folder), "origin")
