"""`swarm archive`, `prune`, `forget`, `clean`, `export` and `import`."""

from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, YesFlag, confirm, note, parse_time, print_json, say, warn
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import WORK_FAILED

Force = Annotated[bool, typer.Option("--force", help="Even the only copy of unmerged work.")]


def archive_command(
    run: RunArgument = None,
    undo: Annotated[bool, typer.Option("--undo", help="Bring it back.")] = False,
    yes: YesFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Hide a run that has ended from `swarm list`; nothing is deleted."""
    from swarm.housekeeping import removal
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    if not undo:
        removal.check_ended(store, found)
        confirm(f"Archive run {found}?", yes)
    removal.archive(store, found, not undo)
    _report(as_json, {"run": found, "archived": not undo}, f"Run {found} is {'back' if undo else 'archived'}.")


def prune_command(
    named: Annotated[list[str] | None, typer.Argument(metavar="RUN", help="Default: all that ended.")] = None,
    keep: Annotated[int, typer.Option(metavar="N", min=0, help="Spare the newest N.")] = 0,
    older_than: Annotated[str, typer.Option(metavar="TIME", help="Spare those that are younger, as in 30d.")] = "0",
    keep_artifacts: Annotated[bool, typer.Option("--keep-artifacts", help="Keep their logs and files.")] = False,
    force: Force = False,
    yes: YesFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Delete old runs, with their files and local branches."""
    from swarm.housekeeping import removal
    from swarm.store import runs
    from swarm.store.database import Store
    from swarm_runner.system.output import listed

    store = Store.open()
    chosen = list(dict.fromkeys(runs.find(store, run).id for run in named or ()))
    for run in chosen:
        removal.check_ended(store, run)
    chosen = chosen or removal.prunable(store, keep, parse_time(older_than, "--older-than"))
    if chosen:
        confirm(f"Delete {listed(chosen, 20)}, with their local branches and saved work?", yes)
    pruned, spared, artifacts = [], {}, {}
    for run in chosen:
        try:
            if shelf := removal.forget(store, run, force=force, keep_artifacts=keep_artifacts):
                artifacts[run] = str(shelf)
                note(f"The files of {run} are in {shelf}")
            pruned.append(run)
        except SwarmError as refusal:
            spared[run] = str(refusal)
            warn(str(refusal))
    outcome = {"pruned": pruned, "spared": spared, "artifacts": artifacts}
    _report(as_json, outcome, f"Deleted {listed(pruned, 20)}." if pruned else "Nothing was deleted.")
    raise typer.Exit(WORK_FAILED if spared else 0)


def forget_command(
    run: Annotated[str, typer.Argument(metavar="RUN")],
    force: Force = False,
    yes: YesFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Delete one run, with its files and local branches."""
    from swarm.housekeeping import removal
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    removal.check_ended(store, found)
    confirm(f"Delete run {found}, with its logs, local branches and saved work?", yes)
    removal.forget(store, found, force=force)
    _report(as_json, {"run": found, "forgotten": True}, f"Run {found} is deleted. What it pushed stays on the remote.")


def clean_command(yes: YesFlag = False, as_json: JsonFlag = False) -> None:
    """Remove swarm's worktrees, to free their disk space."""
    from swarm.housekeeping import removal
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    for run in runs.every(store):
        if runs.is_owned(store, run.id):
            removal.check_ended(store, run.id)
    confirm(f"Remove the worktrees in {store.repository.worktrees_dir}? The next run makes them again.", yes)
    removed = removal.remove_worktrees(store)
    _report(as_json, {"removed": list(map(str, removed))}, f"Removed {len(removed)}. Branches and saved work stay.")


def export_command(
    run: RunArgument = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: RUN.swarm.zip.")] = None,
    with_history: Annotated[bool, typer.Option("--with-history", help="Also the commits under the base.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write a run, with its commits and logs, to one file."""
    from swarm.housekeeping.exporting import export_run
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    out = out or Path(f"{found}.swarm.zip")
    export_run(store, found, out, with_history=with_history)
    _report(
        as_json, {"run": found, "file": str(out.absolute())}, f"Wrote {out}. `swarm import` reads it in another clone."
    )


def import_command(file: Annotated[Path, typer.Argument(metavar="FILE")], as_json: JsonFlag = False) -> None:
    """Take in an exported run. Nothing in it is run."""
    from swarm.housekeeping.importing import import_run
    from swarm.store.database import Store

    store = Store.open()
    run = import_run(store, file)
    note(f"`swarm resume` and `integrate` would run the commands that came with it: see `swarm events {run}` first.")
    _report(as_json, {"run": run}, f"Imported run {run}.\nNext: swarm status {run}")


def _report(as_json: bool, document: object, text: str) -> None:
    if as_json:
        print_json(document)
    else:
        say(text)
