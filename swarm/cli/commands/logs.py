"""`swarm logs`, `room`, `events` and `artifacts`: what a run has written down."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.common import Cell, FollowFlag, JsonFlag, RunArgument, RunOption, note, print_json, say, show_table
from swarm.cli.completion import scope_ids
from swarm.cli.views.messages import room_line
from swarm.runs.kinds import read_run, summarize
from swarm.runs.logs import LogReader, files_written
from swarm.runs.lookup import find_run, runs_starting_with
from swarm.store import events, following, mailbox, runs
from swarm.store.database import Store
from swarm.store.events import LogEntry
from swarm.store.mailbox import Message
from swarm_runner.errors import SwarmError


def logs_command(
    scope: Annotated[
        str | None,
        typer.Argument(
            metavar="SCOPE", help="A scope, a task or a recipe's step. Default: all of them.", autocompletion=scope_ids
        ),
    ] = None,
    run: RunOption = None,
    follow: FollowFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Print the output of a scope's agent and verify command."""
    store = Store.open()
    if scope and not run and _names_a_run(store, scope):
        run = scope
        scope = None
    run = find_run(store, run)
    lines = _log_lines(store, run, scope, follow=follow)
    if as_json:
        _print_logs_as_json(store, run, scope, lines)
        return

    heading = None
    for label, line in lines:
        if label != heading:
            heading = label
            say(f"==> {heading} <==")
        say(line)
    if heading is None and not read_run(store, run).log_files(scope):
        note(f"{scope or 'This run'} has no log: nothing was started for it.")


def room_command(run: RunArgument = None, follow: FollowFlag = False, as_json: JsonFlag = False) -> None:
    """Print the messages between a run and its actors."""
    store = Store.open()
    run = find_run(store, run)
    messages = _room_messages(store, run, follow=follow)
    if as_json:
        print_json({"run": run, "messages": [message.to_json() for message in messages]})
        return
    for message in messages:
        say(room_line(run, message))


def events_command(run: RunArgument = None, follow: FollowFlag = False, as_json: JsonFlag = False) -> None:
    """Print a run's event log, as one JSON object a line."""
    store = Store.open()
    run = find_run(store, run)
    if as_json and not follow:
        print_json({"run": run, "events": [entry.to_json(run) for entry in events.read(store, run)]})
        return
    for batch in _batches(store, run, follow=follow):
        for entry in batch:
            print(json.dumps(entry.to_json(run)), flush=True)


def artifacts_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """List the files that a run declared or wrote."""
    store = Store.open()
    run = find_run(store, run)
    folder = store.run_dir(run)
    declared = summarize(store, run).get("artifacts", {})
    files = {name: Path(path) for name, path in declared.items()}
    for path in files_written(folder):
        files[str(path.relative_to(folder))] = path
    if as_json:
        artifacts = [{"name": name, "path": str(path), "bytes": _size(path)} for name, path in files.items()]
        print_json({"run": run, "folder": str(folder), "artifacts": artifacts})
    else:
        show_table(("Name", "Bytes", "Path"), [_artifact_row(name, path) for name, path in files.items()])


def _names_a_run(store: Store, name: str) -> bool:
    """Whether the argument names a run. The mere start of a run's id gives way to a scope of the latest run."""
    if runs.get(store, name):
        return True
    if not runs_starting_with(store, name):
        return False
    try:
        read_run(store, find_run(store, None)).log_files(name)
    except SwarmError:
        return True
    return False


def _log_lines(store: Store, run: str, scope: str | None, *, follow: bool) -> Iterator[tuple[str, str]]:
    """Each line, after the label of its file."""
    stored = read_run(store, run)
    files = stored.log_files(scope)
    reader = LogReader()
    for new_events in _batches(store, run, follow=follow, tick=0.2):
        if follow and new_events:  # another attempt may have started
            files = stored.log_files(scope)
        for label, path in files.items():
            for line in reader.new_lines(path):
                yield label, line


def _print_logs_as_json(store: Store, run: str, scope: str | None, lines: Iterable[tuple[str, str]]) -> None:
    by_label = defaultdict(list)
    for label, line in lines:
        by_label[label].append(line)
    files = read_run(store, run).log_files(scope)
    logs = [{"name": label, "file": str(path), "text": "\n".join(by_label[label])} for label, path in files.items()]
    print_json({"run": run, "logs": logs})


def _room_messages(store: Store, run: str, *, follow: bool) -> Iterator[Message]:
    seq = 0
    for _ in _batches(store, run, f"room:{run}", follow=follow):
        for message in mailbox.conversation(store, run, after=seq):
            seq = message.seq
            yield message


def _batches(store: Store, run: str, *topics: str, follow: bool, tick: float = 1.0) -> Iterable[list[LogEntry]]:
    """The events so far. With `follow`, also those to come, and an empty batch whenever one of `topics` rings."""
    if follow:
        return following.follow(store, run, *topics, tick=tick)
    return [list(events.read(store, run))]


def _size(path: Path) -> int | None:
    if not path.exists():
        return None
    return path.stat().st_size


def _artifact_row(name: str, path: Path) -> list[Cell]:
    size = _size(path)
    shown = "missing"
    if size is not None:
        shown = f"{size:,}"
    return [name, shown, (str(path), "dim")]
