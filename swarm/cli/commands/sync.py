"""`swarm sync`."""

from swarm.cli.common import JsonFlag, RunArgument, print_json, say, warn
from swarm.cli.views.next_steps import landing_commands, suggesting
from swarm.cli.views.summary import sync_counts
from swarm.runs.lookup import find_run
from swarm.runs.sync import sync
from swarm.store.database import Store
from swarm_runner.system.output import listed


def sync_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Mark a run's finished, failed and rejected tasks in its backlog."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    written = sync(store, run)
    for task in written.missing:
        warn(f"{task} is not in the backlog any more, so its result is not recorded.")
    if written.to_reopen:
        warn(f"Rejected, and still marked as done: {listed(written.to_reopen)}. Reopen that in the backlog.")
    if written.unmerged:
        warn(f"Marked done, but not merged yet: {listed(written.unmerged)}.")
    if as_json:
        print_json({"run": run, **written.to_data()})
        return

    if written.changed:
        say(f"Updated {', '.join(written.changed)}: {sync_counts(written)}.")
    if written.commands:
        say("Another tool keeps this backlog. To update it, run:")
        for command in written.commands:
            say(f"  {command}")
    elif not written.changed and not written.to_reopen:
        say("The backlog is up to date.")
    if written.unmerged and (advice := suggesting(landing_commands(store, run))):
        say(advice)
