"""Shares the machine between the checks of all runs. Every claim is a file lock, so its holder's death frees it.

| A check that is | Holds                                              | So it runs                  |
|-----------------|----------------------------------------------------|-----------------------------|
| `quick`         | The machine, together with others                  | Beside any other            |
| `whole`         | The same, and one of the slots                     | Beside quick checks         |
| `alone`         | A slot, and the machine by itself                  | With no other check at all  |

Whoever waits for a lock holds its *door* meanwhile, so that those who come later cannot get ahead.

A check that no landing waits for, such as one for evidence, *gives way*: it starts only while no other check of its
repository is under way, and is cut short when one turns up.
"""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from swarm_runner.errors import Stopped
from swarm_runner.locations import Repository, swarm_home
from swarm_runner.system.files import locked

Need = Literal["quick", "whole", "alone"]
HELD_VARIABLE = "SWARM_SLOTS_HELD"
"""Tells a swarm that verify itself starts not to wait for the slot that it is running in."""
_POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Slots:
    folder: Path
    """Of the machine's locks."""
    landing: Path
    """The repository's lock, which every check that a landing waits for holds."""
    count: int
    should_stop: Callable[[], bool]
    on_wait: Callable[[], object]
    """Called once for each lock that is not free."""

    @classmethod
    def of(
        cls, repository: Repository, count: int, should_stop: Callable[[], bool], on_wait: Callable[[], object]
    ) -> "Slots":
        return cls(swarm_home() / "slots", repository.state_dir / "landing.lock", count, should_stop, on_wait)

    @contextmanager
    def take(self, need: Need, *, gives_way: bool = False) -> Iterator[None]:
        """Raises Stopped if it is stopped while it waits."""
        with ExitStack() as held:
            if os.environ.get(HELD_VARIABLE) != str(self.folder):
                self._hold(held, need, gives_way)
            yield

    def is_wanted(self) -> bool:
        """Whether a check that a landing waits for is running, or waiting to."""
        # Those who ask take turns, or they would mistake each other for such a check.
        with locked(self.landing.with_suffix(".door")), ExitStack() as probe:
            return not _try_any(probe, [self.landing], shared=False)

    def make_locks(self) -> None:
        """Makes the lock files, since a sandboxed agent can lock a file that exists, and cannot make one."""
        self.folder.mkdir(parents=True, exist_ok=True)
        for file in (*self._slots, *(self.folder / name for name in ("slot.door", "machine", "machine.door"))):
            file.touch()
        self.landing.touch()

    @property
    def _slots(self) -> list[Path]:
        return [self.folder / f"slot-{number}" for number in range(1, self.count + 1)]

    def _hold(self, held: ExitStack, need: Need, gives_way: bool) -> None:
        if gives_way:
            self._wait_until(lambda: not self.is_wanted())
        else:
            held.enter_context(locked(self.landing, shared=True))
        if need != "quick":
            self._queue_for(held, self._slots, self.folder / "slot.door", shared=False)
        self._queue_for(held, [self.folder / "machine"], self.folder / "machine.door", shared=need != "alone")

    def _queue_for(self, held: ExitStack, locks: Sequence[Path], door: Path, *, shared: bool) -> None:
        with ExitStack() as at_the_door:
            self._wait_until(lambda: _try_any(at_the_door, [door], shared=False))
            self._wait_until(lambda: _try_any(held, locks, shared=shared))

    def _wait_until(self, is_met: Callable[[], bool]) -> None:
        if is_met():
            return
        self.on_wait()
        while not is_met():
            if self.should_stop():
                raise Stopped
            time.sleep(_POLL_SECONDS)


def _try_any(held: ExitStack, locks: Sequence[Path], *, shared: bool) -> bool:
    for lock in locks:
        with suppress(BlockingIOError):
            held.enter_context(locked(lock, wait=False, shared=shared))
            return True
    return False
