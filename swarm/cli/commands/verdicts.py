"""`swarm approve`, `reject` and `revise`."""

from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.commands.driving import report_background, start_run
from swarm.cli.common import JsonFlag, RunOption, report, say, tell, warn
from swarm.cli.completion import scope_ids
from swarm.cli.views.integration import integration_facts
from swarm.cli.views.live import showing
from swarm.cli.views.review import landing_command
from swarm.coordinator.state.events import RunIntegrated
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.review.judging import judge
from swarm.runs.lookup import find_run
from swarm.runs.verdicts import Rebuilt, describe_rejection, rebuild_line, reject, revise
from swarm.store.database import Store
from swarm.store.following import tailing

Scopes = Annotated[
    list[str],
    typer.Argument(metavar="SCOPE", help="Scopes, their branches or their tasks.", autocompletion=scope_ids),
]
Note = Annotated[str, typer.Option("--note", "-m", metavar="TEXT", help="The reason, which is kept with the verdict.")]


def approve_command(scopes: Scopes, run: RunOption = None, note: Note = "", as_json: JsonFlag = False) -> None:
    """Mark branches as reviewed and good.

    For a scope whose agent says that it was done already, this records that you agree.
    """
    store = Store.open()
    run = find_run(store, run, "backlog")
    approved = judge(store, run, scopes, "approved", note)
    text = f"Approved: {', '.join(approved)}.\nNext: {landing_command(load_state(store, run))}"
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

    rebuilt = None
    if rejected.needs_rebuilding:
        rebuilt = rebuild_in_view(store, run, as_json=as_json)
    report(
        describe_rejection(run, rejected, rebuilt), f"Next: {landing_command(load_state(store, run))}", as_json=as_json
    )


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


def rebuild_in_view(store: Store, run: str, *, as_json: bool) -> Rebuilt:
    tell(f"Rebuilding {load_state(store, run).merged_branch} without the rejected work.", as_json=as_json)
    with showing(store, run, as_json=as_json, animate=False) as show, tailing(store, run, show):
        rebuilt = rebuild_line(store, run)
    if rebuilt.outcome:
        tell("\n".join(integration_facts(rebuilt.outcome)), as_json=as_json)
        if _left_out_more(load_state(store, run), rebuilt.outcome):
            tell("`swarm integrate` has an agent repair what no longer merges.", as_json=as_json)
    if rebuilt.warning:
        warn(rebuilt.warning)
    return rebuilt


def _left_out_more(state: RunState, outcome: RunIntegrated) -> bool:
    """Whether work is off the line that neither was rejected, nor depends on what was."""
    left_out = {rejection.id for rejection in outcome.rejected}
    scopes = [state.scopes[name] for name in left_out]
    return any(scope.is_usable and left_out.isdisjoint(scope.spec.depends_on) for scope in scopes)
