"""Every push that the coordinator makes: the branches that actors have left behind, and the merged branch.

Each push reads every ref on both sides, so one for each scope would make a large run quadratic.
"""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice

from swarm.coordinator.branches import target
from swarm.coordinator.branches.merges import own_tips
from swarm.coordinator.branches.run_remote import remote_of
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.policy.outcomes import after_push
from swarm.coordinator.queue import rules
from swarm.coordinator.state.effect_kinds import PUSH, BranchPush
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import Refused, Remote
from swarm_runner.model import Result
from swarm_runner.system import marks

_REST_FACTOR = 20
_LONGEST_REST_SECONDS = 10.0
_MERGED_BRANCH_REST_SECONDS = 10.0
"""Each push of that branch may start the remote's CI."""


class Pusher:
    """One push at a time, in a thread, so that the coordinator goes on meanwhile."""

    def __init__(self, ledger: Ledger, mark: str, wake: Callable[[], None]) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._wake = wake
        self._closing = threading.Event()
        self._git = Git(ledger.store.repository.root, self._closing.is_set, marks.mark_variable(mark))
        self._thread: threading.Thread | None = None
        self._batch: list[Result] = []
        self._refused: Refused | None = None
        self._rested_at = 0.0
        self._tip_here: str | None = None
        self._tip_pushed: str | None = None
        self._tip_due_at: float | None = None

    def send(self) -> None:
        """Bring the merged branch here to the queue's tip, and start a push if one is due."""
        self._move_merged_branch()
        if self._thread and (self._batch or self._thread.is_alive()):
            return
        if self._are_scopes_due():
            scopes = islice(self._state.unpushed.values(), self._state.config.push_batch)
            self._batch = [scope.result for scope in scopes if scope.result]
            self._start(self._push_scopes)
        elif self._tip_here and self._is_tip_due():
            self._start(partial(self._push_tip, self._tip_here, own_tips(self._ledger.store, self._state)))

    def collect(self) -> None:
        """Record how a push of scopes went, if it has ended. Call inside the coordinator's transaction."""
        refused = self._refused
        if self._thread is None or refused is None:
            return
        self._thread.join()
        batch = self._batch
        self._batch = []
        self._refused = None
        missing = {result.scope for result in batch if _ref(result) in refused.missing}
        for result in batch:
            if result.scope not in missing:
                self._note_in_journal(result)
        attempts = {result.scope: result.number for result in batch}
        self._ledger.record(after_push(self._state, attempts, missing, refused.cause))

    def close(self) -> None:
        self._closing.set()
        if self._thread:
            self._thread.join()

    @cached_property
    def _remote(self) -> Remote | None:
        return remote_of(self._state.config, self._git)

    def _start(self, push: Callable[[], None]) -> None:
        self._thread = threading.Thread(target=push)
        self._thread.start()

    def _move_merged_branch(self) -> None:
        """While a command waits for the queue, it is that command's to move, once it has what it asked for."""
        state = self._state
        queue = state.queue
        if queue.request:
            self._tip_here = None
        is_ours = state.config.integrate and not state.is_only_merging and queue.request is None
        if not is_ours or queue.is_outdated or queue.tip == self._tip_here:
            return
        branch = state.merged_branch
        if not queue.landed and not queue.held and not self._git.resolve(f"refs/heads/{branch}"):
            return  # the branch appears with the first change
        if self._tip_pushed and not queue.has_landed(self._tip_pushed):  # the remote's copy has rejected work
            self._tip_due_at = 0
        self._tip_here = queue.tip
        try:
            target.replace_own(self._git, branch, queue.tip, partial(own_tips, self._ledger.store, state))
        except SwarmError as error:
            self._ledger.warn([f"{branch} is not kept up with the run. {error}"], about="merged_branch")
        else:
            self._ledger.end_trouble("merged_branch")

    def _is_tip_due(self) -> bool:
        # A pre-push hook needs a worktree, so then the branch is pushed once, when the run has ended.
        if self._tip_here == self._tip_pushed or self._state.config.remote is None:
            return False
        if self._remote is None or self._remote.has_pre_push_hook:
            return False
        if self._tip_due_at is None:
            self._tip_due_at = time.monotonic() + _MERGED_BRANCH_REST_SECONDS
        return time.monotonic() >= self._tip_due_at

    def _push_tip(self, tip: str, own: list[str]) -> None:
        assert self._remote
        with suppress(SwarmError):  # the push at the end of the run reports a failure
            self._remote.push(tip, f"refs/heads/{self._state.merged_branch}", own)
            self._tip_pushed = tip
        self._tip_due_at = None

    def _are_scopes_due(self) -> bool:
        """While it holds nothing up, the pusher rests for far longer than the last push took."""
        state = self._state
        if not state.unpushed:
            return False
        is_awaited = not state.running or bool(state.idle and state.counts["pending"])
        if rules.next_move(state, time.time()):  # actors are only idle until that move is made
            is_awaited = False
        last = state.queue.last
        if last and (last.is_ready or last.commit is None):  # it can only go on once those ahead have landed
            is_awaited = True
        enough = state.config.push_batch
        if not state.counts["pending"]:
            # What has piled up goes while the last agents work, so that the run ends on a small push.
            enough = min(enough, state.agents + 1)
        return is_awaited or len(state.unpushed) >= enough or time.monotonic() >= self._rested_at

    def _push_scopes(self) -> None:
        began = time.monotonic()
        commits = {_ref(result): result.commit for result in self._batch if result.commit}
        refused = Refused(list(commits), "an error in swarm")
        try:
            assert self._remote
            refused = self._remote.push_many(commits)
        except (SwarmError, OSError) as error:
            refused = Refused(list(commits), str(error))
        finally:
            ended = time.monotonic()
            self._rested_at = ended + min(_REST_FACTOR * (ended - began), _LONGEST_REST_SECONDS)
            self._refused = refused
            self._wake()

    def _note_in_journal(self, result: Result) -> None:
        store = self._ledger.store
        pushed: BranchPush = {"remote": self._state.config.remote, "branch": result.branch, "commit": result.commit}
        effect = PUSH.begin(store, self._state.run, pushed)
        PUSH.complete(store, effect, {"pushed": True})


def _ref(result: Result) -> str:
    return f"refs/heads/{result.branch}"
