"""Writes what this process's actors are doing, from a thread, so that a slow git command does not look like death."""

import threading
import time
from contextlib import suppress
from dataclasses import replace
from sqlite3 import Error as DatabaseError

from swarm.store import activity
from swarm.store.activity import Activity
from swarm.store.database import Store
from swarm_runner.model import Assignment
from swarm_runner.system.output import one_line

_SHOW_SECONDS = 0.25
_BEAT_SECONDS = 1.0


class Heartbeat:
    def __init__(self, store: Store, run: str, *, proves_life: bool = True) -> None:
        """Unless it `proves_life`, it writes only changes."""
        self._store = store
        self._run = run
        self._proves_life = proves_life
        self._doing: dict[str, Activity] = {}
        """By actor."""
        self._begun = threading.Event()
        threading.Thread(target=self._beat, daemon=True).start()

    def begin(self, assignment: Assignment) -> Activity:
        """What the actor is doing, for it to keep up to date."""
        doing = Activity(assignment.scope, assignment.number)
        self._doing[assignment.actor] = doing
        self._begun.set()
        return doing

    def rest(self, actor: str) -> None:
        del self._doing[actor]

    def _beat(self) -> None:
        written: dict[str, Activity] = {}
        proved_at = 0.0
        while self._doing or self._begun.wait():
            self._begun.clear()
            time.sleep(_SHOW_SECONDS)
            if self._proves_life and time.monotonic() - proved_at > _BEAT_SECONDS:
                written = {}  # so that everything is written again
                proved_at = time.monotonic()
            now = {actor: replace(doing) for actor, doing in self._doing.copy().items()}
            changed = {actor: doing for actor, doing in now.items() if doing != written.get(actor)}
            if changed:
                self._write(changed)
            written = now

    def _write(self, changed: dict[str, Activity]) -> None:
        with suppress(DatabaseError), self._store.transaction():  # the next beat tries again
            for actor, doing in changed.items():
                activity.beat(self._store, self._run, actor, replace(doing, line=one_line(doing.line)))
