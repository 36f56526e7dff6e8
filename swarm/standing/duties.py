"""Runs the tracker and the follower beside a standing run's coordinator."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Protocol

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.state.fold import catch_up
from swarm.forge.model import ForgeError
from swarm.pulls.pace import Pace
from swarm.standing.concerns import Concerns
from swarm.standing.follower import Follower
from swarm.standing.target import Target
from swarm.standing.tracker import Tracker
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm.store.following import listening_thread
from swarm_runner.errors import Stopped, SwarmError

_PARTING_SECONDS = 15
"""Enough to end a verify command. A thread that waits for the forge is left behind, which loses nothing."""


class Duty(Protocol):
    ledger: Ledger
    concerns: Concerns

    def make_pass(self) -> None:
        """Does the duty once. Raises SwarmError."""

    def cue(self) -> object:
        """What the duty has to act on in the run's state. When that changes, the next pass begins at once."""

    def load(self) -> int:
        """What a pass asks of the forge, counted in open requests."""


@contextmanager
def standing_duties(store: Store, run: str) -> Iterator[None]:
    """Runs the threads of a standing run, in the process that owns it."""
    leaving = threading.Event()
    target = Target(store, run)
    with suppress(SwarmError):  # the first pass says what is wrong
        target.refresh()

    follower = Follower(Ledger(store, run), target, leaving.is_set)
    follows_issues = follower.ledger.state.config.follows_issues
    duties: list[Duty] = [follower]
    if follows_issues:
        duties.append(Tracker(Ledger(store, run), target))
    with ExitStack() as threads:
        for duty in duties:
            work = partial(_keep_at, duty, leaving.is_set)
            threads.enter_context(listening_thread(store, run, work, leaving, _PARTING_SECONDS))
        yield
    if follows_issues:
        with suppress(SwarmError):
            Tracker(Ledger(store, run), target).say_if_cancelled()


def _keep_at(duty: Duty, is_leaving: Callable[[], bool], bell: Doorbell) -> None:
    ledger = duty.ledger
    try:
        with suppress(Stopped):
            _make_passes(duty, bell, is_leaving)
    except Exception as error:  # a run that went on without this thread would only seem to work
        with ledger.transaction():
            ledger.record(halt(ledger.state, "failed", f"swarm has met a fault of its own: {error!r}", "environment"))
        raise


def _make_passes(duty: Duty, bell: Doorbell, is_leaving: Callable[[], bool]) -> None:
    ledger = duty.ledger
    pace = Pace()
    cue = None
    not_before = 0.0
    due_at = 0.0
    while not is_leaving():
        catch_up(ledger.store, ledger.state)
        has_news = duty.cue() != cue
        if ledger.state.halt or time.monotonic() < (not_before if has_news else due_at):
            bell.wait()
            continue
        if has_news:
            pace.hurry()
        cue = duty.cue()
        pause = pace.next_pause(duty.load())
        try:
            duty.make_pass()
        except (SwarmError, OSError) as error:
            duty.concerns.add(f"{error} swarm keeps trying.")
            if isinstance(error, ForgeError):
                pause = max(pause, error.retry_in or 0)
            not_before = time.monotonic() + pause
        duty.concerns.end_pass()
        due_at = time.monotonic() + pause
