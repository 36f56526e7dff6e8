"""Private. A run of either kind as `--json` shows it. Light on imports, for `swarm status`."""

from typing import Any

from swarm.store import runs
from swarm.store.database import Store


def summarize(store: Store, run: str) -> dict[str, Any]:
    if runs.find(store, run).kind == "recipe":
        from swarm.recipe.run import summary as recipe

        return recipe.summarize(store, run)
    from swarm.coordinator.state import summary as backlog

    return backlog.summarize(store, backlog.outline(store, run))
