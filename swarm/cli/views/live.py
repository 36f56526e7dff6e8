"""What a person sees while a run goes on: a live view in a terminal, and plain lines anywhere else."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from swarm.cli.views.narration import narrate
from swarm.store.database import Store
from swarm.store.events import Entry

Show = Callable[[list[Entry]], None]
TICK_SECONDS = 0.25


@contextmanager
def showing(store: Store, run: str, *, as_json: bool, animate: bool = True, ask: bool = False) -> Iterator[Show]:
    """A function to call with each batch of new events, and with none to let time pass."""
    stream = sys.stderr if as_json else sys.stdout
    if animate and stream.isatty():
        from swarm.cli.views.board import Board

        with Board(store, run, stderr=as_json, ask=ask) as board:
            yield board.update
        return

    def show(new: list[Entry]) -> None:
        if lines := [line[0] for line in map(narrate, new) if line]:
            with suppress(OSError):  # a closed pipe or terminal is no reason to stop a run
                print("\n".join(lines), file=stream, flush=True)

    yield show
