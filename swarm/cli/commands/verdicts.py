"""`swarm approve`, `reject` and `revise`."""

from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.commands.driving import report_background, start_run
from swarm.cli.commands.integrate import integrate_in_view
from swarm.cli.common import JsonFlag, RunOption, report, say, tell, warn
from swarm.cli.completion import scope_ids
from swarm.coordinator.state.fold import load_state
from swarm.integrate.command import MergeOptions
from swarm.integrate.review.branches import judge
from swarm.runs.lookup import find_run
from swarm.runs.verdicts import reject, revise
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git

Scopes = Annotated[
    list[str],
    typer.Argument(metavar="SCOPE", help="Scopes, their branches or their tasks.", autocompletion=scope_ids),
]
Note = Annotated[str, typer.Option("--note", "-m", metavar="TEXT", help="The reason, which is kept with the verdict.")]


def approve_command(scopes: Scopes, run: RunOption = None, note: Note = "", as_json: JsonFlag = False) -> None:
    """Mark branches as reviewed and good."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    approved = judge(store, run, scopes, "approved", note)
    text = f"Approved: {', '.join(approved)}.\nNext: swarm integrate {run}"
    report({"run": run, "approved": approved}, text, as_json=as_json)


def reject_command(scopes: Scopes, run: RunOption = None, note: Note = "", as_json: JsonFlag = False) -> None:
    """Keep branches, and those that depend on them, out of the merge.

    After a run with --integrate, this rebuilds swarm/RUN-merged without them. It runs verify, and starts no agent.
    """
    store = Store.open()
    run = find_run(store, run, "backlog")
    rejected = reject(store, run, scopes, note)
    if not as_json:
        say(f"Rejected: {', '.join(rejected.scopes)}.")

    document: Json = {"run": run, "rejected": rejected.scopes}
    # A run that has not ended takes them off its line by itself.
    if rejected.needs_driving:
        document["integration"] = rebuild_line(store, run, as_json=as_json)
    report(document, f"Next: swarm integrate {run}", as_json=as_json)


def revise_command(
    scope: flags.Scope,
    comment: Annotated[
        str, typer.Argument(metavar="COMMENT", help="What the agent should change, or the answer to its question.")
    ],
    run: RunOption = None,
    detach: flags.Detach = False,
    as_json: JsonFlag = False,
) -> None:
    """Send a branch back to its agent; rebase those that depend on it."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    revision = revise(store, run, scope, comment)
    revised, *dependents = revision.queued
    tell(f"{revised} goes back to an agent.", as_json=as_json)
    if dependents:
        tell(f"These depend on it, and will follow: {', '.join(dependents)}.", as_json=as_json)
    if revision.needs_driving:
        start_run(store, run, detach=detach, as_json=as_json)
    else:
        report_background(store, run, as_json=as_json)


def rebuild_line(store: Store, run: str, *, as_json: bool) -> Json | None:
    """The verdict is stored already, so a failure here is only a warning."""
    branch = load_state(store, run).merged_branch
    tell(f"Rebuilding {branch} without the rejected work.", as_json=as_json)
    unchanged = f"{branch} was not rebuilt, and may still hold the rejected work."
    try:
        outcome = integrate_in_view(store, run, MergeOptions(repair=False), as_json=as_json)
    except SwarmError as error:
        warn(f"{unchanged} {error}")
        return None
    is_emptied = Git(store.repository.root).resolve(f"refs/heads/{branch}") == outcome.base
    if not outcome.commit and not is_emptied:
        warn(unchanged)
    return outcome.to_data()
