"""What a person sees while a run goes on: a live view in a terminal, and plain lines anywhere else."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import TextIO

from swarm.cli.views.board import Board
from swarm.cli.views.narration import Narrator
from swarm.store.database import Store
from swarm.store.events import LogEntry

Show = Callable[[list[LogEntry]], None]
TICK_SECONDS = 0.25


@contextmanager
def showing(store: Store, run: str, *, as_json: bool, animate: bool = True, ask: bool = False) -> Iterator[Show]:
    """Yields a function to call with each batch of new events, and with an empty one to let time pass."""
    stream = output_stream(as_json=as_json)
    if animate and stream.isatty():
        with Board(store, run, stderr=as_json, ask=ask) as board:
            yield board.update
    else:
        yield partial(_print_remarks, stream, Narrator())


def output_stream(*, as_json: bool) -> TextIO:
    if as_json:
        return sys.stderr
    return sys.stdout


def _print_remarks(stream: TextIO, narrator: Narrator, new: list[LogEntry]) -> None:
    lines = [remark.text for remark in map(narrator.narrate, new) if remark]
    if lines:
        with suppress(OSError):  # a closed pipe or terminal is no reason to stop a run
            print("\n".join(lines), file=stream, flush=True)
