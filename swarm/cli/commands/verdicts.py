"""`swarm approve`, `reject` and `revise`."""

from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.commands.driving import report_background, start_run
from swarm.cli.common import JsonFlag, RunOption, print_json, say, tell, warn
from swarm.cli.completion import scope_ids
from swarm.cli.views.integration import integration_facts
from swarm.cli.views.live import showing
from swarm.cli.views.next_steps import landing_commands, suggesting
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.merge_order import Dependents
from swarm.review import judging
from swarm.review.judging import Judged
from swarm.runs.lookup import find_run
from swarm.runs.verdicts import Rebuilt, describe, rebuild, revise
from swarm.store.database import Store
from swarm.store.following import tailing

Scopes = Annotated[
    list[str],
    typer.Argument(metavar="SCOPE", help="Scopes, their branches or their tasks.", autocompletion=scope_ids),
]
NoteOption = Annotated[
    str, typer.Option("--note", "-m", metavar="TEXT", help="The reason, which is kept with the verdict.")
]


def approve_command(scopes: Scopes, run: RunOption = None, note: NoteOption = "", as_json: JsonFlag = False) -> None:
    """Mark branches as reviewed and good.

    This undoes a rejection. For a scope whose agent says that it was done already, this records that you agree.
    """
    store = Store.open()
    run = find_run(store, run, "backlog")
    judged = judging.approve(store, run, scopes, note)
    lines = [f"Approved: {', '.join(judged.scopes)}."]
    if judged.dependents:
        lines.append(f"What depends on that comes back too: {', '.join(judged.dependents)}.")
    _follow(store, run, judged, lines, as_json=as_json)


def reject_command(scopes: Scopes, run: RunOption = None, note: NoteOption = "", as_json: JsonFlag = False) -> None:
    """Keep branches, and those that depend on them, out of the merge.

    This rebuilds swarm/RUN-merged without them. It runs verify, and starts no agent. `swarm approve` undoes it.
    """
    store = Store.open()
    run = find_run(store, run, "backlog")
    state = load_state(store, run)
    if leaving := Dependents(state).of([state.find(name).id for name in scopes]):
        names = ", ".join(leaving)
        tell(f"These depend on it, and go with it until you approve it again: {names}.", as_json=as_json)
    judged = judging.reject(store, run, scopes, note)
    _follow(store, run, judged, [f"Rejected: {', '.join(judged.scopes)}."], as_json=as_json)


def revise_command(
    scope: flags.Scope,
    comment: Annotated[
        str, typer.Argument(metavar="COMMENT", help="What the agent should change, or the answer to its question.")
    ],
    run: RunOption = None,
    detach: flags.Detach = False,
    as_json: JsonFlag = False,
) -> None:
    """Have an agent revise a branch; rebase those that depend on it."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    revision = revise(store, run, scope, comment)
    revised, *dependents = revision.queued
    tell(f"{revised} is being revised by an agent.", as_json=as_json)
    if dependents:
        tell(f"These depend on it, and will follow: {', '.join(dependents)}.", as_json=as_json)
    if revision.needs_driving:
        start_run(store, run, detach=detach, as_json=as_json)
    else:
        report_background(store, run, as_json=as_json)


def rebuild_in_view(store: Store, run: str, *, as_json: bool) -> Rebuilt:
    branch = load_state(store, run).merged_branch
    tell(f"Rebuilding {branch} to follow the verdicts.", as_json=as_json)
    try:
        with showing(store, run, as_json=as_json, animate=False) as show, tailing(store, run, show):
            rebuilt = rebuild(store, run)
    except KeyboardInterrupt:
        warn(f"The verdicts are stored, but {branch} does not follow them yet: `swarm integrate {run}` rebuilds it.")
        raise
    if rebuilt.outcome:
        tell("\n".join(integration_facts(rebuilt.outcome)), as_json=as_json)
    if rebuilt.warning:
        warn(rebuilt.warning)
    return rebuilt


def _follow(store: Store, run: str, judged: Judged, lines: list[str], *, as_json: bool) -> None:
    """Say what was recorded, and have the merged branch follow."""
    if not as_json:
        say("\n".join(lines))
    for held in judged.to_revert:
        warn(held.advice)
    rebuilt = None
    if judged.needs_rebuilding:
        rebuilt = rebuild_in_view(store, run, as_json=as_json)

    state = load_state(store, run)
    commands = landing_commands(store, run)
    if judged.to_revert:
        commands = [held.command for held in judged.to_revert]
    elif judged.verdict == "approved" and any(state.scopes[name].status == "skipped" for name in judged.dependents):
        commands.insert(0, f"swarm resume {run}")
    if as_json:
        print_json(describe(run, judged, rebuilt))
    elif commands:
        say(suggesting(commands))
