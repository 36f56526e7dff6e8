from swarm.cli.common import JsonFlag, RunArgument, print_json, say, show_table

_SLOWEST = 10
_BAR = 30


def stats_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Show where a run's time went: agent, verify, git, waiting."""
    from swarm.cli.views.narration import duration
    from swarm.coordinator.state.fold import load_state
    from swarm.coordinator.state.stats import time_spent
    from swarm.store import events, runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    spent = time_spent(load_state(store, found), events.read(store, found))
    if as_json:
        print_json(spent)
        return
    total = sum(spent["seconds"].values())
    say(f"Run {found} took {duration(spent['wall_seconds'])}, and {duration(total)} of its actors' time:\n")
    shares = {kind: seconds / (total or 1) for kind, seconds in spent["seconds"].items()}
    show_table(
        (),
        [
            [kind, duration(spent["seconds"][kind]), f"{share:4.0%}", ("█" * round(share * _BAR), "cyan")]
            for kind, share in shares.items()
        ],
    )
    if slowest := spent["scopes"][:_SLOWEST]:
        say()
        rows = [[scope["id"], *map(duration, scope["seconds"].values())] for scope in slowest]
        show_table(("Slowest", *slowest[0]["seconds"]), rows)
