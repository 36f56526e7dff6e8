"""The batches that a run's merge queue has verified, for the dashboard."""

from dataclasses import dataclass
from typing import Literal

from swarm.coordinator.state.records import AttemptRecord
from swarm.coordinator.state.run_state import RunState

_MOST_BATCHES = 30

BatchStatus = Literal["verifying", "passed", "failed", "stopped"]


@dataclass(frozen=True)
class Batch:
    scopes: tuple[str, ...]
    """In the queue's order. The last one's log has the output of verify."""
    status: BatchStatus
    error: str | None
    began: float
    ended: float | None


def latest_batches(state: RunState) -> list[Batch]:
    """The merge queue's latest batches, newest first."""
    attempts = [attempt for scope in state.scopes.values() for attempt in scope.history if attempt.batch]
    attempts.sort(key=lambda attempt: attempt.began, reverse=True)
    return [_batch(attempt) for attempt in attempts[:_MOST_BATCHES]]


def _batch(attempt: AttemptRecord) -> Batch:
    status = _status(attempt)
    error = None
    if attempt.result and status == "failed":
        error = attempt.result.error
    return Batch(attempt.batch, status, error, attempt.began, attempt.ended)


def _status(attempt: AttemptRecord) -> BatchStatus:
    if attempt.result is None:
        return "verifying"
    if attempt.failure is None:
        return "passed"
    if attempt.failure == "stopped":
        return "stopped"
    return "failed"
