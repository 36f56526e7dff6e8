"""A run's local refs: its branches, and the work that its attempts saved."""

from collections.abc import Callable, Mapping, Sequence

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.output import listed


def own_refs(refs: Mapping[str, str], run: str, owns_branch: Callable[[str], bool]) -> dict[str, str]:
    """Those of `refs` that are the run's, each with its commit."""
    own = {}
    for ref, commit in refs.items():
        is_own_branch = ref.startswith("refs/heads/") and owns_branch(ref.removeprefix("refs/heads/"))
        if is_own_branch or ref.startswith(f"refs/swarm/{run}/"):
            own[ref] = commit
    return own


def list_refs(git: Git) -> dict[str, str]:
    refs = {}
    for line in git.run("for-each-ref", "--format=%(refname) %(objectname)").splitlines():
        ref, _, commit = line.partition(" ")
        refs[ref] = commit
    return refs


def refuse_to_lose(run: str, only_copies: Sequence[str]) -> None:
    """Raises SwarmError if there are refs whose commits would be gone once the run is deleted."""
    if only_copies:
        raise SwarmError(
            f"Run {run} holds the only copy of unmerged work ({listed(only_copies, 3)}): merge it, or pass --force. "
            "`swarm export` first keeps a copy."
        )
