"""Turn a backlog into verified git branches. Only `swarm.api` is public; every other module may change."""

from swarm_runner import __version__

__all__ = ["__version__"]
