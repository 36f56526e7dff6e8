"""Pushes the branches that actors have left behind, several at a time.

Each push reads every ref on both sides, so one for each scope would make a large run quadratic.
"""

import threading
import time
from collections.abc import Callable
from itertools import islice

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.policy.outcomes import after_push
from swarm.coordinator.state.records import Json
from swarm.store import effects
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.push import cause_in, try_push
from swarm_runner.system import reaper

_REST_FACTOR = 20
_LONGEST_REST_SECONDS = 10.0


class Pusher:
    def __init__(self, ledger: Ledger, mark: str, wake: Callable[[], None]) -> None:
        self._ledger, self._state, self._wake = ledger, ledger.state, wake
        self._closing = threading.Event()
        self._git = Git(ledger.store.repository.root, self._closing.is_set, reaper.mark_variable(mark))
        self._thread: threading.Thread | None = None
        self._results: list[Json] = []
        self._outcome: tuple[list[str], str] | None = None
        self._rested_at = 0.0

    def send(self) -> None:
        """Start a push if one is due. While it holds nothing up, it rests for far longer than the last one took."""
        state = self._state
        if self._thread or not state.unpushed:
            return
        is_awaited = not state.running or (state.idle and state.counts["pending"])
        # What has piled up goes while the last agents work, so that the run ends on a small push.
        enough = state.push_batch if state.counts["pending"] else min(state.push_batch, state.agents + 1)
        if is_awaited or len(state.unpushed) >= enough or time.monotonic() >= self._rested_at:
            self._results = [scope.result for scope in islice(state.unpushed.values(), state.push_batch)]
            self._thread = threading.Thread(target=self._push)
            self._thread.start()

    def collect(self) -> None:
        """Record how the push went, if it has ended. Call inside the coordinator's transaction."""
        if not (self._thread and self._outcome):
            return
        self._thread.join()
        (refs, cause), self._outcome, self._thread = self._outcome, None, None
        store, run = self._ledger.store, self._state.run
        missing = {result["scope"] for result in self._results if _ref(result) in refs}
        for result in self._results:
            if result["scope"] not in missing:
                target = {
                    "remote": self._state.config["remote"],
                    "branch": result["branch"],
                    "commit": result["commit"],
                }
                effects.complete(store, effects.begin(store, run, "push", target), {"pushed": True})
        attempts = {result["scope"]: result["number"] for result in self._results}
        self._ledger.record(after_push(self._state, attempts, missing, cause))

    def close(self) -> None:
        self._closing.set()
        if self._thread:
            self._thread.join()

    def _push(self) -> None:
        began = time.monotonic()
        commits = {_ref(result): result["commit"] for result in self._results}
        missing, output = list(commits), "an error in swarm"
        try:
            missing, output = try_push(self._git, self._state.config["remote"], commits)
        except (SwarmError, OSError) as error:
            output = str(error)
        finally:
            ended = time.monotonic()
            self._rested_at = ended + min(_REST_FACTOR * (ended - began), _LONGEST_REST_SECONDS)
            self._outcome = missing, cause_in(output)
            self._wake()


def _ref(result: Json) -> str:
    return f"refs/heads/{result['branch']}"
