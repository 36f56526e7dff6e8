"""The names by which `reading` and `writeback` reach `issues`."""

from swarm.backlog.structured.issues import read_issues
from swarm.forge.sources import parse_source

__all__ = ["read_issues", "repository_of"]


def repository_of(source: str) -> str:
    return parse_source(source).name
