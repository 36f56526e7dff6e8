"""`swarm status` and `swarm list`."""

import time
from typing import Annotated, Any

import typer

from swarm.cli.common import STATUS_STYLES, Cell, JsonFlag, RunArgument, print_json, say, show_table
from swarm_runner.errors import SwarmError


def status_command(
    run: RunArgument = None,
    short: Annotated[bool, typer.Option("--short", help="A few words for a shell prompt; none without a run.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show how a run stands."""
    from swarm.cli.views.summary import show_summary
    from swarm.runs.kinds import summarize
    from swarm.store import runs
    from swarm.store.database import Store

    try:
        store = Store.open()
        summary = summarize(store, runs.find(store, run).id)
    except SwarmError:
        if short and not run and not as_json:
            return
        raise
    if as_json:
        print_json(summary)
    elif short:
        failed = sum(scope["status"] == "failed" for scope in summary["scopes"])
        say(f"{summary['status']} {_fraction(summary)}" + (f" {failed} failed" if failed else ""))
    else:
        show_summary(summary)


def list_command(
    everything: Annotated[bool, typer.Option("--all", help="Archived runs too.")] = False, as_json: JsonFlag = False
) -> None:
    """List this repository's runs, newest first."""
    from swarm.runs.kinds import summarize
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    listed, rows = [], list[list[Cell]]()
    for run in runs.every(store):
        if everything or not run.archived:
            summary = summarize(store, run.id)
            status, facts = summary["status"], run._asdict()
            listed.append({"run": facts.pop("id"), "status": status, **facts})
            began = time.strftime("%Y-%m-%d %H:%M", time.localtime(run.created))
            kind = run.kind + (f", child of {run.parent}" if run.parent else "") + ", archived" * run.archived
            rows.append([(run.id, "bold"), (status, STATUS_STYLES[status]), _fraction(summary), began, (kind, "dim")])
    if as_json:
        print_json({"runs": listed})
    elif rows:
        show_table(("Run", "Status", "Done", "Started", "Kind"), rows)
    else:
        say("This repository has no runs yet: start one with `swarm run BACKLOG`.")


def _fraction(summary: dict[str, Any]) -> str:
    return f"{sum(scope['status'] == 'done' for scope in summary['scopes'])}/{len(summary['scopes'])}"
