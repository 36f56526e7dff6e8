"""`swarm review` and `swarm diff`."""

import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace
from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.commands.interactive_review import review_interactively
from swarm.cli.commands.verdicts import rebuild_in_view
from swarm.cli.common import JsonFlag, RunArgument, RunOption, print_json, warn
from swarm.cli.completion import scope_ids
from swarm.cli.views.next_steps import whereabouts_of
from swarm.cli.views.review import patch_lines, review_lines, show, show_queue
from swarm.coordinator.state.fold import load_state
from swarm.review import branches, judging, reviewers
from swarm.review.attention import by_attention
from swarm.runs.kinds import summarize
from swarm.runs.lookup import find_run
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.exits import WORK_FAILED
from swarm_runner.system.output import listed


def review_command(
    run: RunArgument = None,
    scope: Annotated[
        list[str] | None,
        typer.Option(metavar="SCOPE", help="Only this scope. Can be repeated.", autocompletion=scope_ids),
    ] = None,
    brief: Annotated[bool, typer.Option("--brief", help="Leave the diffs out.")] = False,
    interactive: Annotated[
        bool, typer.Option("--interactive", "-i", help="Go through the branches, and judge each with one key.")
    ] = False,
    evidence: Annotated[
        bool, typer.Option("--evidence", help="First gather the evidence that is missing. This runs verify.")
    ] = False,
    reviewer: Annotated[
        list[str] | None, typer.Option(metavar="ROLE", help="Have this role's agent vote. Can be repeated.")
    ] = None,
    quorum: Annotated[
        int | None, typer.Option(metavar="N", help="How many votes approve a branch. Default: a majority.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show each finished branch, with its diff and warnings.

    What needs you most comes first: questions, failures, warnings, then the branches with the weakest evidence.
    Lock files and other generated files are folded.

    With --interactive, a long diff opens in $PAGER. Then a approves, r rejects, c sends a comment or an answer to the
    agent, s skips, d shows the diff again, g adds the generated files, t tries a failed scope again, and q quits.
    A verdict is refused if the branch has moved since it was shown.
    """
    store = Store.open()
    run = find_run(store, run, "backlog")
    names = scope or ()
    if quorum is not None and not reviewer:
        raise SwarmError("--quorum counts the votes of agents: add `--reviewer reviewer`.")
    if interactive:
        _check_can_interact(as_json=as_json)
    if evidence:
        branches.gather_evidence(store, run, names)
    reviews = {}
    if reviewer:
        reviews = reviewers.review_branches(store, run, reviewer, quorum, names)
        _take_rejected_work_off(store, run, reviews, as_json=as_json)
    votes = {name: review.votes for name, review in reviews.items()}
    no_verdict = {name: review.no_verdict for name, review in reviews.items() if review.no_verdict}

    state = load_state(store, run)
    target = branches.target_of(Git(store.repository.root), state)
    entries = [replace(entry, votes=votes.get(entry.id, [])) for entry in branches.review(store, state, names)]
    if brief:
        entries = [entry.without_diffs() for entry in entries]
    wanted = {state.find(name).id for name in names}
    queue = [item for item in by_attention(state, entries) if not wanted or item.scope in wanted]

    if interactive:
        _warn_of_missing_verdicts(no_verdict)
        review_interactively(store, run, target["ref"], queue)
        return
    if as_json:
        scopes = [entry.to_json() for entry in entries]
        attention = [asdict(item) for item in queue]
        print_json({"run": run, "target": target, "scopes": scopes, "attention": attention, "no_verdict": no_verdict})
    else:
        show_queue(queue)
        summary = summarize(store, run)
        show(review_lines(summary, whereabouts_of(store, summary), target["ref"], queue, entries))
    _warn_of_missing_verdicts(no_verdict)
    if no_verdict or any(entry.votes and entry.verdict != "approved" for entry in entries):
        raise typer.Exit(WORK_FAILED)


def diff_command(
    scope: flags.Scope,
    run: RunOption = None,
    stat: Annotated[bool, typer.Option("--stat", help="Only the files, and how much each changed.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show a scope's own change, without the branches it depends on."""
    store = Store.open()
    run = find_run(store, run, "backlog")
    state = load_state(store, run)
    wanted = state.find(scope)
    is_piped = not as_json and not sys.stdout.isatty()
    options = []
    if stat:
        options = ["--stat"]
    elif is_piped:
        options = ["-p", "--binary"]
    patch = branches.scope_diff(store, state, wanted, *options)

    if as_json:
        print_json({"run": run, "scope": wanted.id, "diff": patch})
    elif is_piped:
        sys.stdout.buffer.write(os.fsencode(patch))  # byte for byte, so that `git apply` takes it
    else:
        show(patch_lines(patch))


def _take_rejected_work_off(store: Store, run: str, reviewed: Iterable[str], *, as_json: bool) -> None:
    state = load_state(store, run)
    rejected = [name for name in reviewed if state.scopes[name].verdict == "rejected"]
    if judging.needs_rebuilding(store, run, rejected):
        rebuild_in_view(store, run, as_json=as_json)


def _warn_of_missing_verdicts(reasons: Mapping[str, str]) -> None:
    for reason in dict.fromkeys(reasons.values()):
        scopes = [name for name in reasons if reasons[name] == reason]
        warn(f"No verdict was recorded for {listed(scopes)}. {reason}")


def _check_can_interact(*, as_json: bool) -> None:
    if as_json:
        raise SwarmError("--interactive is for a person and --json for a program: give one of them.")
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise SwarmError("--interactive needs a terminal: without one, use `swarm approve`, `reject` and `revise`.")
