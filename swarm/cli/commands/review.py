"""`swarm review`, `diff`, `approve`, `reject` and `revise`."""

import os
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from swarm.cli.commands.run import Detach, carry_out, report_background
from swarm.cli.common import JsonFlag, RunArgument, RunOption, note, print_json, say
from swarm_runner.errors import SwarmError

if TYPE_CHECKING:
    from swarm.store.database import Store

Scope = Annotated[str, typer.Argument(metavar="SCOPE", help="A scope, its branch or one of its tasks.")]
Scopes = Annotated[list[str], typer.Argument(metavar="SCOPE", help="Scopes, their branches or their tasks.")]
Note = Annotated[str, typer.Option("--note", "-m", metavar="TEXT", help="Why. It is kept with the verdict.")]


def review_command(
    run: RunArgument = None,
    scope: Annotated[list[str] | None, typer.Option(metavar="SCOPE", help="Only this one. May be repeated.")] = None,
    brief: Annotated[bool, typer.Option("--brief", help="Leave the diffs out.")] = False,
    reviewer: Annotated[
        list[str] | None, typer.Option(metavar="ROLE", help="Have this role's agent vote. May be repeated.")
    ] = None,
    quorum: Annotated[int | None, typer.Option(metavar="N", help="Approvals needed. Default: a majority.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show each finished branch, with what deserves a look."""
    from swarm.cli.views.review import show_review
    from swarm.coordinator.state.fold import load_state
    from swarm.integrate.review import branches, reviewers
    from swarm_runner.git import Git

    store, found = _run(run)
    if quorum is not None and not reviewer:
        raise SwarmError("--quorum counts the votes of agents: add `--reviewer reviewer`.")
    votes = reviewers.convene(store, found, reviewer, quorum, scope or ()) if reviewer else {}
    state = load_state(store, found)
    target = branches.target_of(Git(store.repository.root), state)
    entries = [entry | {"votes": votes.get(entry["id"], [])} for entry in branches.review(store, state, scope or ())]
    if brief:
        entries = [entry | {"diff": "", "diff_cut": True} for entry in entries]
    if as_json:
        print_json({"run": found, "target": target, "scopes": entries})
    else:
        show_review(found, target["ref"], entries)
    raise typer.Exit(any(entry["votes"] and entry["verdict"] != "approved" for entry in entries))


def diff_command(
    scope: Scope,
    run: RunOption = None,
    stat: Annotated[bool, typer.Option("--stat", help="Only the files, and how much each changed.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show a scope's own change, without the branches under it."""
    from swarm.cli.views.review import show_patch
    from swarm.coordinator.state.fold import load_state
    from swarm.integrate.review.branches import own_diff
    from swarm_runner.git import Git

    store, found = _run(run)
    wanted = load_state(store, found).find(scope)
    is_for_a_program = not (as_json or sys.stdout.isatty())
    options = ["--stat"] if stat else ["-p", "--binary"] if is_for_a_program else []
    patch = own_diff(Git(store.repository.root), wanted, *options)
    if as_json:
        print_json({"run": found, "scope": wanted.id, "diff": patch})
    elif is_for_a_program:
        sys.stdout.buffer.write(os.fsencode(patch))  # byte for byte, so that `git apply` takes it
    else:
        show_patch(patch)


def approve_command(scopes: Scopes, run: RunOption = None, note: Note = "", as_json: JsonFlag = False) -> None:
    """Mark branches as reviewed and good."""
    _judge(run, scopes, "approved", note, as_json)


def reject_command(scopes: Scopes, run: RunOption = None, note: Note = "", as_json: JsonFlag = False) -> None:
    """Keep branches, and all that depends on them, out of the merge."""
    _judge(run, scopes, "rejected", note, as_json)


def revise_command(
    scope: Scope,
    comment: Annotated[str, typer.Argument(metavar="COMMENT", help="What the agent should change.")],
    run: RunOption = None,
    detach: Detach = False,
    as_json: JsonFlag = False,
) -> None:
    """Send a branch back to an agent; restack and verify what stands on it."""
    from swarm.runs.verdicts import revise

    store, found = _run(run)
    (revised, *above), needs_driving = revise(store, found, scope, comment)
    (note if as_json else say)(
        f"{revised} goes back to an agent" + f", and {', '.join(above)} on top" * bool(above) + "."
    )
    if needs_driving:
        carry_out(store, found, detach=detach, as_json=as_json)
    report_background(store, found, as_json)


def _run(run: str | None) -> tuple["Store", str]:
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    return store, runs.find(store, run, "backlog").id


def _judge(run: str | None, scopes: list[str], verdict: str, why: str, as_json: bool) -> None:
    from swarm.integrate.review.branches import judge

    store, found = _run(run)
    judged = judge(store, found, scopes, verdict, why)
    if as_json:
        print_json({"run": found, verdict: judged})
    else:
        say(f"{verdict.capitalize()}: {', '.join(judged)}.\nNext: swarm integrate {found}")
