from swarm.cli.common import JsonFlag, RunArgument, print_json, say, warn
from swarm_runner.system.output import listed


def sync_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Mark a run's finished and failed tasks in its backlog."""
    from swarm.runs.sync import sync
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    written = sync(store, found)
    for task in written.missing:
        warn(f"{task} is not in the backlog any more, so its result is not recorded.")
    if written.unmerged:
        warn(
            f"Marked done, but not merged yet: {listed(written.unmerged)}. Next: swarm integrate {found} --into BRANCH"
        )
    if as_json:
        print_json({"run": found, **written.to_data()})
        return
    if written.changed:
        counts = f"{len(written.marked)} marked done, {len(written.noted)} noted as failed"
        say(f"Updated {', '.join(written.changed)}: {counts}.")
    if written.commands:
        say("\n  ".join(["Another tool keeps this backlog. To update it, run:", *written.commands]))
    elif not written.changed:
        say("The backlog is up to date.")
