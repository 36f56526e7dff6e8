"""Moves a change with a run's settings for `shared` files. `swarm_runner.git.shared_files` has the rules."""

from swarm.coordinator.state.config import RunConfig
from swarm.settings.model import Settings
from swarm.settings.shared_files import merged_by_union
from swarm_runner.git import Git
from swarm_runner.git.merge import Merge
from swarm_runner.git.shared_files import move_change


def transplant_with_care(git: Git, settings: Settings, start: str, commit: str, onto: str) -> Merge:
    """As on the line, where a changelog keeps both sides' entries, and two rewordings of one line conflict."""
    return move_change(git, start, commit, onto, merged_by_union(settings), merges_changelogs=True)


def transplant_as_for_an_agent(git: Git, config: RunConfig, start: str, commit: str, onto: str) -> Merge:
    """What an agent of this run is given when it has to fit the change onto `onto`."""
    if config.line:
        return transplant_with_care(git, config.settings, start, commit, onto)
    return move_change(git, start, commit, onto, config.settings.shared)
