"""Finds the pull requests that `swarm pr` has opened for a run, without asking the forge."""

from collections.abc import Mapping

from swarm.coordinator.state.events import RunIntegrated
from swarm.pulls.journal import Journal
from swarm.store.database import Store


def request_urls(
    store: Store, run: str, branches: Mapping[str, str], integration: RunIntegrated | None
) -> dict[str, str]:
    """For each scope in `branches` that has one: its own request, or else that of the merged branch."""
    by_branch = Journal(store, run).urls()
    urls = {}
    if integration and integration.branch in by_branch:
        urls = dict.fromkeys(integration.merged, by_branch[integration.branch])
    return urls | {scope: by_branch[branch] for scope, branch in branches.items() if branch in by_branch}
