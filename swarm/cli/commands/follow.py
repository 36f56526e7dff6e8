"""`swarm watch` and `swarm wait`. Ending either leaves the run alone."""

import time
from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, parse_time
from swarm.runs.kinds import open_run
from swarm_runner.system.exits import WORK_FAILED


def watch_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Show a run live until it ends. Ctrl-C leaves it running."""
    from swarm.cli.views.live import TICK_SECONDS, showing
    from swarm.cli.views.summary import finish
    from swarm.store import runs
    from swarm.store.database import Store
    from swarm.store.following import follow

    store = Store.open()
    found = runs.find(store, run)
    with showing(store, found.id, as_json=as_json, animate=open_run(store, found.id).has_actors) as show:
        for new in follow(store, found.id, tick=TICK_SECONDS):
            show(new)
    finish(store, found.id, as_json)


def wait_command(
    run: RunArgument = None,
    timeout: Annotated[str | None, typer.Option(metavar="TIME", help="Give up after this long, with exit 1.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Wait for a run to end, and exit with its code."""
    from swarm.cli.views.summary import finish
    from swarm.store import events, runs
    from swarm.store.database import Store
    from swarm.store.following import follow

    store = Store.open()
    found = runs.find(store, run).id
    deadline = time.monotonic() + parse_time(timeout, "--timeout") if timeout else float("inf")
    for _ in follow(store, found, after=events.last_seq(store, found), tick=0.25):
        if time.monotonic() > deadline:
            finish(store, found, as_json, code=WORK_FAILED)
    finish(store, found, as_json)
