"""`swarm pr` and `swarm report`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, confirm, note, print_json, say, show_table, warn
from swarm.coordinator.state.fold import load_state
from swarm.pulls.model import Pull, PullOptions
from swarm.pulls.pulls import open_pulls
from swarm.pulls.report import render_report
from swarm.runs.pull_requests import follow_pulls
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import WORK_FAILED
from swarm_runner.system.files import write_atomically


def pr_command(
    run: RunArgument = None,
    single: Annotated[bool, typer.Option("--single", help="One for the merged branch, not one a scope.")] = False,
    base: Annotated[str | None, typer.Option(metavar="BRANCH", help="Default: where the run started.")] = None,
    repo: Annotated[
        str | None, typer.Option(metavar="OWNER/REPO", help="Default: the remote's or, for a fork, its upstream.")
    ] = None,
    approved: Annotated[bool, typer.Option("--approved", help="Open new ones only for approved scopes.")] = False,
    draft: Annotated[bool, typer.Option("--draft", help="Open new ones as drafts.")] = False,
    follow: Annotated[
        bool, typer.Option("--follow", help="Have agents answer reviews, checks and conflicts until all are merged.")
    ] = False,
    once: Annotated[bool, typer.Option("--once", help="With --follow: make one pass, and exit.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Open or update pull requests on GitHub, GitLab or Gitea."""
    if once and not follow:
        raise SwarmError("--once limits --follow to one pass: write `swarm pr --follow --once`.")
    if single and follow:
        raise SwarmError("--follow takes feedback to one scope's agent, so each needs a request: leave out --single.")

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    ask = None
    if sys.stdin.isatty():
        ask = partial(confirm, yes=False)
    options = PullOptions(single=single, base=base, repo=repo, draft=draft, approved_only=approved, confirm=ask)
    if follow:
        pulls = follow_pulls(store, found, options, note, once=once)
    else:
        pulls = open_pulls(store, found, options, note)

    if as_json:
        print_json({"run": found, "pull_requests": [pull.to_json() for pull in pulls]})
    else:
        _show_pulls(pulls)
    _raise_first_error(pulls)
    if any(pull.push_failed for pull in pulls):
        raise typer.Exit(WORK_FAILED)


def report_command(
    run: RunArgument = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: standard output.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a Markdown summary of a run."""
    store = Store.open()
    found = runs.find(store, run, "backlog").id
    markdown = render_report(store, load_state(store, found))
    if out:
        write_atomically(out, markdown)
    if as_json:
        print_json({"run": found, "markdown": markdown})
    elif out:
        say(f"Wrote {out}.")
    else:
        say(markdown.rstrip())


def _raise_first_error(pulls: list[Pull]) -> None:
    """The pass has gone on with the other requests, and each entry has its own error as its reason."""
    for pull in pulls:
        if isinstance(pull.error, SwarmError):
            raise SwarmError(f"{pull.id}: {pull.error}")
        if pull.error:
            raise pull.error


def _show_pulls(pulls: list[Pull]) -> None:
    show_table((), [[_action_in_words(pull), (pull.id, "bold"), _details(pull)] for pull in pulls])
    for pull in pulls:
        for text in (*pull.notes, *pull.warnings):
            warn(f"{pull.id}: {text}")


def _action_in_words(pull: Pull) -> str:
    if pull.action == "updated" and not pull.is_changed:
        return "open"
    return pull.action


def _details(pull: Pull) -> str:
    parts = [pull.url, pull.reason]
    if pull.below and pull.is_open:
        parts.append(f"on top of {', '.join(lower.id for lower in pull.below)}")
    return "  ".join(filter(None, parts))
