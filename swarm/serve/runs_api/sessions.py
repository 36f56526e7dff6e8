"""The table of sessions, which are conversations with agents."""

import os
import time
from dataclasses import dataclass

from swarm.serve.refusals import RefusalError
from swarm.serve.runs_api.runners import KnownRunner
from swarm.serve.runs_api.wire import NewRun
from swarm.store.database import Store


@dataclass(frozen=True)
class Session:
    session_id: str
    agent_name: str | None
    project_dir: str | None
    parent_session_id: str | None
    created_at: float

    # The runner that holds the conversation. These are None until one has reported on a turn.
    runner_id: str | None
    hostname: str | None
    runner_dir: str | None
    executor_type: str | None
    executor_session_id: str | None
    """The agent's own id for the conversation."""


def get(store: Store, session_id: str | None) -> Session | None:
    row = store.execute("SELECT * FROM sessions WHERE session_id = ?", (session_id,)).fetchone()
    if row is None:
        return None
    return Session(**row)


def find(store: Store, session_id: str) -> Session:
    session = get(store, session_id)
    if session is None:
        raise RefusalError(404, f"There is no session {session_id}: start it first.")
    return session


def newest_first(store: Store) -> list[Session]:
    return [Session(**row) for row in store.execute("SELECT * FROM sessions ORDER BY rowid DESC")]


def create(store: Store, new: NewRun) -> Session:
    session_id = new.session_id or f"ses_{os.urandom(6).hex()}"
    if get(store, session_id):
        raise RefusalError(409, f"Session {session_id} exists already: resume it, or leave the id out.")
    store.execute(
        """INSERT INTO sessions (session_id, agent_name, project_dir, parent_session_id, created_at)
        VALUES (?, ?, ?, ?, ?)""",
        (session_id, new.agent_name, new.project_dir, new.parent_session_id, time.time()),
    )
    return find(store, session_id)


def bind_to_runner(store: Store, session_id: str, runner: KnownRunner) -> None:
    store.execute(
        "UPDATE sessions SET runner_id = ?, hostname = ?, runner_dir = ?, executor_type = ? WHERE session_id = ?",
        (runner.runner_id, runner.hostname, runner.project_dir, runner.executor_type, session_id),
    )


def note_conversation(store: Store, session_id: str, executor_session_id: str | None) -> None:
    """Records the session's conversation. None keeps the id that is known."""
    if executor_session_id is not None:
        query = "UPDATE sessions SET executor_session_id = ? WHERE session_id = ?"
        store.execute(query, (executor_session_id, session_id))


def delete(store: Store, session_id: str) -> None:
    store.execute("DELETE FROM turns WHERE session_id = ?", (session_id,))
    store.execute("DELETE FROM sessions WHERE session_id = ?", (session_id,))
