"""`swarm status` and `swarm list`."""

import time
from typing import Annotated

import typer

from swarm.cli.common import STATUS_STYLES, Cell, JsonFlag, RunArgument, print_json, say, show_table
from swarm.cli.views.summary import show_summary
from swarm.runs.kinds import summarize
from swarm.runs.lookup import find_run
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.summary import RunSummary, count_statuses
from swarm_runner.errors import SwarmError


def status_command(
    run: RunArgument = None,
    short: Annotated[
        bool, typer.Option("--short", help="Print a few words for a shell prompt, or nothing if there is no run.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show the status of a run and of each scope."""
    try:
        store = Store.open()
        summary = summarize(store, find_run(store, run))
    except SwarmError:
        is_for_a_prompt = short and not run and not as_json
        if is_for_a_prompt:
            return
        raise
    if as_json:
        print_json(summary)
    elif short:
        say(_in_short(summary))
    else:
        show_summary(store, summary)


def list_command(
    everything: Annotated[bool, typer.Option("--all", help="Include archived runs.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """List this repository's runs, newest first."""
    store = Store.open()
    shown = [run for run in runs.every(store) if everything or not run.archived]
    if as_json:
        print_json({"runs": [_as_json(run, summarize(store, run.id)) for run in shown]})
    elif shown:
        rows = [_row(run, summarize(store, run.id)) for run in shown]
        show_table(("Run", "Status", "Done", "Started", "Kind"), rows)
    else:
        say("This repository has no runs yet: start one with `swarm run BACKLOG`.")


def _in_short(summary: RunSummary) -> str:
    text = f"{summary['status']} {_fraction_done(summary)}"
    counts = count_statuses(summary)
    for status in ("rejected", "blocked", "failed"):
        if counts[status]:
            text += f" {counts[status]} {status}"
    return text


def _fraction_done(summary: RunSummary) -> str:
    counts = count_statuses(summary)
    return f"{counts['done']}/{counts.total()}"


def _as_json(run: runs.Run, summary: RunSummary) -> Json:
    return {
        "run": run.id,
        "status": summary["status"],
        "kind": run.kind,
        "created": run.created,
        "parent": run.parent,
        "archived": run.archived,
    }


def _row(run: runs.Run, summary: RunSummary) -> list[Cell]:
    status = summary["status"]
    started = time.strftime("%Y-%m-%d %H:%M", time.localtime(run.created))
    kind: str = run.kind
    if run.parent:
        kind += f", child of {run.parent}"
    if run.archived:
        kind += ", archived"
    return [(run.id, "bold"), (status, STATUS_STYLES[status]), _fraction_done(summary), started, (kind, "dim")]
