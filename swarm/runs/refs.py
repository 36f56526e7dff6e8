"""A run's local refs: its branches, and the work that its attempts saved."""

from collections.abc import Sequence

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.output import listed


def ref_patterns(run: str) -> list[str]:
    return [f"refs/swarm/{run}/*", f"refs/heads/swarm/{run}/*", f"refs/heads/swarm/{run}-merged"]


def refs_of(git: Git, run: str) -> dict[str, str]:
    """The commit of each of the run's local refs."""
    return list_refs(git, *(pattern.removesuffix("*") for pattern in ref_patterns(run)))


def list_refs(git: Git, *prefixes: str) -> dict[str, str]:
    refs = {}
    for line in git.run("for-each-ref", "--format=%(refname) %(objectname)", *prefixes).splitlines():
        ref, _, commit = line.partition(" ")
        refs[ref] = commit
    return refs


def refuse_to_lose(run: str, only_copies: Sequence[str]) -> None:
    """Raises SwarmError if there are refs whose commits would be gone once the run is deleted."""
    if only_copies:
        raise SwarmError(
            f"Run {run} holds the only copy of unmerged work ({listed(only_copies, 3)}): merge it, `swarm export` it, "
            "or pass --force."
        )
