"""`swarm watch` and `swarm wait`. Ending either leaves the run alone."""

import math
import time
from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, note, parse_time
from swarm.cli.views.live import TICK_SECONDS, showing
from swarm.cli.views.summary import finish
from swarm.runs.kinds import read_run
from swarm.runs.lookup import find_run
from swarm.store import events
from swarm.store.database import Store
from swarm.store.following import follow
from swarm_runner.system.exits import INTERRUPTED, WORK_FAILED


def watch_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Show a run live until it ends. Ctrl-C leaves it running."""
    store = Store.open()
    run = find_run(store, run)
    has_actors = read_run(store, run).has_actors
    try:
        with showing(store, run, as_json=as_json, animate=has_actors) as show:
            for new in follow(store, run, tick=TICK_SECONDS):
                show(new)
    except KeyboardInterrupt:
        note(f"\nRun {run} goes on in the background: `swarm cancel {run}` stops it.")
        raise typer.Exit(INTERRUPTED) from None
    finish(store, run, as_json=as_json)


def wait_command(
    run: RunArgument = None,
    timeout: Annotated[
        str | None, typer.Option(metavar="TIME", help="Give up after this long, with exit code 1.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Wait for a run to end, and exit with its code."""
    store = Store.open()
    run = find_run(store, run)
    deadline = math.inf
    if timeout:
        deadline = time.monotonic() + parse_time(timeout, "--timeout")
    for _ in follow(store, run, after=events.last_seq(store, run), tick=TICK_SECONDS):
        if time.monotonic() > deadline:
            finish(store, run, as_json=as_json, code=WORK_FAILED)
    finish(store, run, as_json=as_json)
