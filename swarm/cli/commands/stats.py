"""`swarm stats`."""

from dataclasses import asdict

from swarm.cli.common import JsonFlag, RunArgument, print_json
from swarm.cli.views.stats import show_queue, show_suites, show_time
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.queue_facts import QueueFacts
from swarm.coordinator.state.stats import suites_run, time_spent
from swarm.runs.lookup import find_run
from swarm.store import events
from swarm.store.database import Store


def stats_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Show where a run's time went: agent, verify, git, waiting."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    state = load_state(store, run)
    spent = time_spent(state, events.read(store, run))
    suites = suites_run(state)
    facts = QueueFacts.of(state)
    if as_json:
        document = asdict(spent) | {"suites": asdict(suites), "line": None}
        if facts:
            document["line"] = asdict(facts)
        print_json(document)
        return
    show_time(spent)
    show_suites(suites)
    if facts:
        show_queue(facts)
