"""`swarm logs`, `room`, `events` and `artifacts`: what a run has written down."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swarm.cli.common import FollowFlag, JsonFlag, RunArgument, RunOption, note, print_json, say, show_table

if TYPE_CHECKING:
    from swarm.store.database import Store
    from swarm.store.events import Entry


def logs_command(
    scope: Annotated[
        str | None, typer.Argument(metavar="SCOPE", help="A scope, task or step. Default: all of them.")
    ] = None,
    run: RunOption = None,
    follow: FollowFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Print what a scope's agent and verify command wrote."""
    from swarm.runs.kinds import open_run
    from swarm.runs.logs import LogReader
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    if scope and not run and runs.get(store, scope):
        scope, run = None, scope
    found, reader = runs.find(store, run).id, LogReader()
    files, shown, texts = open_run(store, found).log_files(scope), None, dict[str, list[str]]()
    for new in _batches(store, found, follow, tick=0.2):
        files = open_run(store, found).log_files(scope) if new and follow else files
        for label, path in files.items():
            for line in reader.new_lines(path):
                if as_json:
                    texts.setdefault(label, []).append(line)
                    continue
                if label != shown:
                    say(f"==> {(shown := label)} <==")
                say(line)
    if as_json:
        logs = [
            {"name": name, "file": str(path), "text": "\n".join(texts.get(name, ()))} for name, path in files.items()
        ]
        print_json({"run": found, "logs": logs})
    elif not files:
        note(f"{scope or 'This run'} has no log: nothing was started for it.")


def room_command(run: RunArgument = None, follow: FollowFlag = False, as_json: JsonFlag = False) -> None:
    """Print what the run and its actors said to each other."""
    from swarm.cli.views.narration import clock
    from swarm.store import mailbox, runs
    from swarm.store.database import Store
    from swarm_runner.system.output import one_line

    store = Store.open()
    found, seq, everything = runs.find(store, run).id, 0, []
    for _ in _batches(store, found, follow, f"room:{found}"):
        for message in mailbox.select(store, "run = ? AND seq > ? AND recipient != ?", found, seq, f"run:{found}"):
            envelope, seq = message.envelope, message.seq
            sender, to = (address.removeprefix(f"branch:{found}/") for address in (envelope.sender, envelope.to))
            who = sender.replace(f"run:{found}", "run") + ("" if to.startswith("room:") else f" → {to}")
            if as_json:
                everything.append(message.to_json())
            else:
                said = envelope.summary or ("" if envelope.body is None else str(envelope.body))
                say(f"{clock(message.at)}  {who:<14}  {envelope.type:<19}  {one_line(said)}")
    if as_json:
        print_json({"run": found, "messages": everything})


def events_command(run: RunArgument = None, follow: FollowFlag = False, as_json: JsonFlag = False) -> None:
    """Print a run's event log, as one JSON object a line."""
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    documents = (event.to_json(found) for new in _batches(store, found, follow) for event in new)
    if as_json and not follow:
        print_json({"run": found, "events": list(documents)})
    for document in documents:
        print(json.dumps(document), flush=True)


def artifacts_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """List the files that a run declared or wrote."""
    from swarm.runs.kinds import summarize
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    folder = store.run_dir(found)
    files = {name: Path(path) for name, path in summarize(store, found).get("artifacts", {}).items()}
    written = (path for path in sorted(folder.rglob("[!.]*")) if path.is_file() and path.suffix != ".lock")
    files |= {str(path.relative_to(folder)): path for path in written}
    sizes = {name: path.stat().st_size if path.exists() else None for name, path in files.items()}
    if as_json:
        listed = [{"name": name, "path": str(path), "bytes": sizes[name]} for name, path in files.items()]
        print_json({"run": found, "folder": str(folder), "artifacts": listed})
        return
    shown = {name: "missing" if size is None else f"{size:,}" for name, size in sizes.items()}
    show_table(("Name", "Bytes", "Path"), [[name, shown[name], (str(path), "dim")] for name, path in files.items()])


def _batches(store: "Store", run: str, keep_on: bool, *also: str, tick: float = 1.0) -> Iterable[list["Entry"]]:
    from swarm.store import events
    from swarm.store.following import follow

    return follow(store, run, *also, tick=tick) if keep_on else [list(events.read(store, run))]
