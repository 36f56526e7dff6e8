"""Finds the pull requests that swarm has opened for a run, without asking the forge."""

from collections.abc import Mapping

from swarm.coordinator.state.events import RunIntegrated
from swarm.coordinator.state.run_state import RunState
from swarm.pulls.journal import Journal
from swarm.store.database import Store


def request_urls_of(store: Store, state: RunState) -> dict[str, str]:
    branches = {name: state.branch(name) for name in state.scopes}
    return request_urls(store, state.run, branches, state.integration)


def request_urls(
    store: Store, run: str, branches: Mapping[str, str], integration: RunIntegrated | None
) -> dict[str, str]:
    """For each scope in `branches` that has one: its own request, or else that of the merged branch."""
    by_branch = Journal(store, run).urls()
    urls = {}
    if integration and integration.branch in by_branch:
        urls = dict.fromkeys(integration.merged, by_branch[integration.branch])
    return urls | {scope: by_branch[branch] for scope, branch in branches.items() if branch in by_branch}
