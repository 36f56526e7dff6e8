"""One attempt at one scope: git, processes and agents. Only `swarm_runner.adapter` is public."""

__version__ = "0.1.0"
__all__ = ["__version__"]
