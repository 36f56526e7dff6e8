"""The table of turns, and each query on it. `queue.py` has the rules."""

import json
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from typing import Literal, TypedDict, Unpack

from swarm.serve.refusals import RefusalError
from swarm.serve.runs_api.runners import KnownRunner
from swarm.serve.runs_api.wire import Demands, Ending, ExecutionMode, TurnType, timestamp
from swarm.store.database import Store
from swarm.store.events import Json

TurnStatus = Literal["pending", "claimed", "running", "stopping", Ending]

_IS_HELD = "status IN ('claimed', 'running', 'stopping')"
_IS_NEXT_IN_ITS_SESSION = """NOT EXISTS (
    SELECT 1 FROM turns AS other INDEXED BY turns_by_session
    WHERE other.session_id = turns.session_id AND other.seq < turns.seq AND other.completed_at IS NULL
)"""


@dataclass(frozen=True)
class QueuedTurn:
    run_id: str
    type: TurnType
    session_id: str
    agent_name: str | None
    prompt: str
    project_dir: str | None
    parent_session_id: str | None
    execution_mode: ExecutionMode
    demands: Demands | None
    created_at: float
    timeout_at: float | None
    """When it fails, unless a runner that meets its demands has claimed it."""

    status: TurnStatus = "pending"
    runner_id: str | None = None
    error: str | None = None
    result: str | None = None
    claimed_at: float | None = None
    started_at: float | None = None
    completed_at: float | None = None

    @property
    def has_ended(self) -> bool:
        return self.completed_at is not None

    @property
    def is_held(self) -> bool:
        """Whether a runner has it right now."""
        return self.status in ("claimed", "running", "stopping")

    def to_json(self) -> Json:
        demands = None
        if self.demands:
            demands = self.demands.model_dump()
        return {
            "run_id": self.run_id,
            "type": self.type,
            "session_id": self.session_id,
            "agent_name": self.agent_name,
            "prompt": self.prompt,
            "project_dir": self.project_dir,
            "parent_session_id": self.parent_session_id,
            "execution_mode": self.execution_mode,
            "demands": demands,
            "status": self.status,
            "runner_id": self.runner_id,
            "error": self.error,
            "created_at": timestamp(self.created_at),
            "claimed_at": timestamp(self.claimed_at),
            "started_at": timestamp(self.started_at),
            "completed_at": timestamp(self.completed_at),
            "timeout_at": timestamp(self.timeout_at),
        }


class _Changes(TypedDict, total=False):
    """The columns that change during a turn's life."""

    status: TurnStatus
    runner_id: str | None
    error: str | None
    result: str | None
    claimed_at: float | None
    started_at: float
    completed_at: float
    timeout_at: float | None
    stop_sent_at: float
    owes_callback: bool


def insert(store: Store, turn: QueuedTurn) -> None:
    columns = dict(vars(turn))
    if turn.demands:
        columns["demands"] = turn.demands.model_dump_json()
    names = ", ".join(columns)
    slots = ", ".join("?" for _ in columns)
    store.execute(f"INSERT INTO turns ({names}) VALUES ({slots})", list(columns.values()))


def update(store: Store, run_id: str, **changes: Unpack[_Changes]) -> None:
    assignments = ", ".join(f"{name} = ?" for name in changes)
    store.execute(f"UPDATE turns SET {assignments} WHERE run_id = ?", (*changes.values(), run_id))


def note_result(store: Store, session_id: str, text: str) -> None:
    """Records the result of the session's turn that a runner holds."""
    store.execute(f"UPDATE turns SET result = ? WHERE session_id = ? AND {_IS_HELD}", (text, session_id))


def postpone_timeouts(store: Store, session_id: str, until: float) -> None:
    store.execute(
        "UPDATE turns SET timeout_at = ? WHERE session_id = ? AND completed_at IS NULL AND timeout_at IS NOT NULL",
        (until, session_id),
    )


def find(store: Store, run_id: str) -> QueuedTurn:
    found = _select(store, "run_id = ?", run_id)
    if not found:
        raise RefusalError(404, f"There is no run {run_id}.")
    return found[0]


def of_session(store: Store, session_id: str) -> list[QueuedTurn]:
    return _select(store, "session_id = ?", session_id)


def held_by(store: Store, runner_id: str) -> list[QueuedTurn]:
    return _select(store, f"{_IS_HELD} AND runner_id = ?", runner_id)


def to_be_stopped(store: Store, runner_id: str, *, last_told_before: float) -> list[QueuedTurn]:
    return _select(store, "status = 'stopping' AND runner_id = ? AND stop_sent_at < ?", runner_id, last_told_before)


def claimed_before(store: Store, moment: float) -> list[QueuedTurn]:
    """The turns that were claimed before this moment, and have not started since."""
    return _select(store, "status = 'claimed' AND claimed_at < ?", moment)


def timed_out(store: Store, now: float) -> list[QueuedTurn]:
    return _select(store, f"status = 'pending' AND timeout_at < ? AND {_IS_NEXT_IN_ITS_SESSION}", now)


def owing_callback(store: Store, parent_session_id: str) -> list[QueuedTurn]:
    """The ended turns of a session's children, of which it has not been told yet."""
    return _select(store, "owes_callback AND parent_session_id = ?", parent_session_id)


def oldest_for(store: Store, runner: KnownRunner) -> str | None:
    """The id of the next turn for this runner. A session has one turn at a time, always on the same runner."""
    query = f"""SELECT run_id, demands FROM turns JOIN sessions USING (session_id)
        WHERE status = 'pending' AND coalesce(sessions.runner_id, ?1) = ?1 AND {_IS_NEXT_IN_ITS_SESSION}
        ORDER BY seq"""
    with closing(store.execute(query, (runner.runner_id,))) as waiting:
        for row in waiting:
            if runner.meets(_demands_of(row)):
                return str(row["run_id"])
    return None


def count_pending(store: Store) -> int:
    return int(store.execute("SELECT count(*) FROM turns WHERE status = 'pending'").fetchone()[0])


def has_pending(store: Store, at_least: int) -> bool:
    # Counting takes time in a long queue, and the highest number is an upper bound that takes none.
    highest = store.execute("SELECT max(seq) FROM turns").fetchone()[0] or 0
    return highest >= at_least and count_pending(store) >= at_least


def _select(store: Store, condition: str, *parameters: object) -> list[QueuedTurn]:
    rows = store.execute(f"SELECT * FROM turns WHERE {condition} ORDER BY seq", parameters)
    return [_from_row(row) for row in rows]


def _from_row(row: sqlite3.Row) -> QueuedTurn:
    columns = dict(row)
    for only_for_queries in ("seq", "stop_sent_at", "owes_callback"):
        del columns[only_for_queries]
    columns["demands"] = _demands_of(row)
    return QueuedTurn(**columns)


def _demands_of(row: sqlite3.Row) -> Demands | None:
    if not row["demands"]:
        return None
    # Without validation: with its role's tags, a turn may have more than a client is allowed to send.
    return Demands.model_construct(**json.loads(row["demands"]))
