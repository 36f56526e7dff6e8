"""`swarm pr` and `swarm report`."""

from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, print_json, say, show_table


def pr_command(
    run: RunArgument = None,
    single: Annotated[bool, typer.Option("--single", help="One for the merged branch, not one a scope.")] = False,
    base: Annotated[str | None, typer.Option(metavar="BRANCH", help="Default: where the run started.")] = None,
    draft: Annotated[bool, typer.Option("--draft", help="Open new ones as drafts.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Open or update pull requests, through gh."""
    from swarm.integrate.publish.pulls import open_pulls
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    pulls = open_pulls(store, found, single=single, base=base, draft=draft)
    if as_json:
        print_json({"run": found, "pull_requests": pulls})
    else:
        show_table((), [[pull["action"], (pull["id"], "bold"), pull["url"] or pull["reason"]] for pull in pulls])


def report_command(
    run: RunArgument = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: standard output.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a Markdown summary of a run."""
    from swarm.coordinator.state.fold import load_state
    from swarm.integrate.publish.report import render_report
    from swarm.store import runs
    from swarm.store.database import Store
    from swarm_runner.system.files import write_atomically

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    markdown = render_report(store, load_state(store, found))
    if out:
        write_atomically(out, markdown)
    if as_json:
        print_json({"run": found, "markdown": markdown})
    else:
        say(f"Wrote {out}." if out else markdown.rstrip())
