"""The remote that a run pushes to."""

from swarm.coordinator.state.config import RunConfig
from swarm_runner.git import Git
from swarm_runner.git.remote import Remote


def remote_of(config: RunConfig, git: Git) -> Remote | None:
    """The run's remote. None if its branches stay local."""
    if config.remote is None:
        return None
    return Remote(git, config.remote, config.push_url)
