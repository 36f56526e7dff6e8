"""The queue of turns. Call each function inside a transaction."""

import json
import os
import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from swarm.serve.runs_api import runners
from swarm.serve.runs_api.runners import Row
from swarm.serve.runs_api.wire import Demands, NewRun, RefusalError, Report
from swarm.store.database import Store
from swarm_runner.system.output import excerpt

MAX_PENDING = 100_000
_HELD = "status IN ('claimed', 'running', 'stopping')"
_IN_A_BUSY_SESSION = """EXISTS (SELECT 1 FROM turns AS other INDEXED BY turns_by_session
    WHERE other.session_id = turns.session_id AND other.seq < turns.seq AND other.completed_at IS NULL)"""
_STOP_REPEAT_SECONDS = 10
_PRIVATE = ("seq", "result", "stop_sent_at", "owes_callback")


@dataclass(frozen=True)
class TurnQueue:
    store: Store
    demand_timeout: float

    def add(self, new: NewRun, role_tags: Sequence[str] = ()) -> Row:
        last = self.store.execute("SELECT max(seq) FROM turns").fetchone()[0] or 0
        if last >= MAX_PENDING and self.count_pending() >= MAX_PENDING:
            raise RefusalError(429, f"{MAX_PENDING:,} runs wait already, which is the limit: add runners.")
        session = self._open_session(new) if new.type == "start_session" else self._resumed_session(new)
        demands = (new.additional_demands or Demands()).model_dump()
        demands["tags"] = sorted({*role_tags, *(demands["tags"] or ())})
        if session["runner_id"]:  # only that machine has the conversation
            demands |= {name: session[name] for name in ("hostname", "executor_type")}
            demands["project_dir"] = session["runner_dir"]
        has_demands, now = any(demands.values()), time.time()
        turn = {
            "run_id": f"run_{os.urandom(6).hex()}",
            **new.model_dump(include={"type", "prompt", "execution_mode"}),
            "session_id": session["session_id"],
            **{
                name: getattr(new, name) or session[name] for name in ("agent_name", "project_dir", "parent_session_id")
            },
            "demands": json.dumps(demands) if has_demands else None,
            "created_at": now,
            "timeout_at": now + self.demand_timeout if has_demands else None,
        }
        self.store.execute(
            f"INSERT INTO turns ({', '.join(turn)}) VALUES ({', '.join('?' * len(turn))})", [*turn.values()]
        )
        return self.get(turn["run_id"])

    def get(self, run: str) -> Row:
        for turn in self.select("run_id = ?", run):
            return turn
        raise RefusalError(404, f"There is no run {run}.")

    def session(self, session: str | None) -> Row | None:
        row = self.store.execute("SELECT * FROM sessions WHERE session_id = ?", (session,)).fetchone()
        return row and dict(row)

    def select(self, condition: str, *parameters: object) -> list[Row]:
        rows = self.store.execute(f"SELECT * FROM turns WHERE {condition} ORDER BY seq", parameters)
        return [dict(row) | {"demands": json.loads(row["demands"] or "null")} for row in rows]

    def count_pending(self) -> int:
        return int(self.store.execute("SELECT count(*) FROM turns WHERE status = 'pending'").fetchone()[0])

    def claim(self, runner: Row) -> Row | None:
        """The oldest turn that this runner may take. A session has one turn at a time, always on the same runner."""
        query = f"""SELECT run_id, demands FROM turns JOIN sessions USING (session_id)
            WHERE status = 'pending' AND coalesce(sessions.runner_id, ?1) = ?1 AND NOT {_IN_A_BUSY_SESSION}
            ORDER BY seq"""
        waiting = self.store.execute(query, (runner["runner_id"],))
        run = next((run for run, demands in waiting if runners.meets(runner, json.loads(demands or "null"))), None)
        waiting.close()
        if run is None:
            return None
        self._set(run, status="claimed", runner_id=runner["runner_id"], claimed_at=time.time())
        return self.get(run)

    def stop(self, run: str) -> Row:
        turn = self.get(run)
        if turn["status"] not in ("claimed", "running"):
            raise RefusalError(400, f"Run {run} is {turn['status']}: only a claimed or running one can be stopped.")
        self._set(run, status="stopping")
        return self.get(run)

    def stops_for(self, runner: str) -> list[str]:
        """Each is repeated now and then, in case an answer was lost."""
        condition = "status = 'stopping' AND runner_id = ? AND stop_sent_at < ?"
        due = [turn["run_id"] for turn in self.select(condition, runner, time.time() - _STOP_REPEAT_SECONDS)]
        for run in due:
            self._set(run, stop_sent_at=time.time())
        return due

    def report(self, run: str, news: str, report: Report) -> None:
        """`news` is started, completed, failed or stopped. Saying the same again changes nothing."""
        turn = self.get(run)
        if turn["runner_id"] != report.runner_id:
            raise RefusalError(403, f"Run {run} is not claimed by {report.runner_id}, which may not report on it.")
        if turn["completed_at"]:
            if news != turn["status"]:
                raise RefusalError(409, f"Run {run} has ended already ({turn['status']}).")
            return
        runner = runners.heard_from(self.store, report.runner_id)
        self.store.execute(
            """UPDATE sessions SET runner_id = ?, hostname = ?, runner_dir = ?, executor_type = ?,
            executor_session_id = coalesce(?, executor_session_id) WHERE session_id = ?""",
            (report.runner_id, *map(runner.get, runners.IDENTITY), report.executor_session_id, turn["session_id"]),
        )
        if news == "started":
            status = "stopping" if turn["status"] == "stopping" else "running"
            self._set(run, status=status, started_at=turn["started_at"] or time.time())
        else:
            self._set(run, result=turn["result"] if report.result is None else report.result)
            self._end(turn, news, report.error if news == "failed" else None)

    def note_result(self, session: str, text: str) -> None:
        self.store.execute(f"UPDATE turns SET result = ? WHERE session_id = ? AND {_HELD}", (text, session))

    def release(self, runner: str, why: str) -> None:
        """What a runner that is gone had not begun waits again. What it had begun may be half done, and fails."""
        for turn in self.select(f"{_HELD} AND runner_id = ?", runner):
            if turn["status"] == "claimed":
                self._requeue(turn)
            else:
                self._end(turn, "stopped" if turn["status"] == "stopping" else "failed", f"Its runner {why}.")

    def expire(self, stale_before: float) -> None:
        for runner in self.store.execute("SELECT runner_id FROM runners WHERE seen_at < ?", (stale_before,)).fetchall():
            self.release(runner[0], "went silent")
        for turn in self.select("status = 'claimed' AND claimed_at < ?", stale_before):  # the answer never arrived
            self._requeue(turn)
        for turn in self.select(f"status = 'pending' AND timeout_at < ? AND NOT {_IN_A_BUSY_SESSION}", time.time()):
            wanted = json.dumps({name: value for name, value in turn["demands"].items() if value})
            self._end(turn, "failed", f"No matching runner claimed it in time. It demands {wanted}.")

    def _requeue(self, turn: Row) -> None:
        deadline = turn["demands"] and time.time() + self.demand_timeout
        self._set(turn["run_id"], status="pending", runner_id=None, claimed_at=None, timeout_at=deadline)

    def _end(self, turn: Row, status: str, error: str | None) -> None:
        owes = turn["execution_mode"] == "async_callback" and self.session(turn["parent_session_id"]) is not None
        self._set(turn["run_id"], status=status, error=error, completed_at=time.time(), owes_callback=owes)
        self.store.execute(
            "UPDATE turns SET timeout_at = ? WHERE session_id = ? AND completed_at IS NULL AND timeout_at IS NOT NULL",
            (time.time() + self.demand_timeout, turn["session_id"]),
        )
        for session in (turn["session_id"], *[turn["parent_session_id"]] * owes):
            self._call_back(session)

    def _call_back(self, session: str) -> None:
        """Resume an idle session with the results of its children. One that was stopped stays stopped."""
        children = self.select("owes_callback AND parent_session_id = ?", session)
        own = self.select("session_id = ?", session) if children else []
        if not own or own[-1]["status"] == "stopped" or not all(turn["completed_at"] for turn in own):
            return
        self.store.execute(
            "UPDATE turns SET owes_callback = 0 WHERE owes_callback AND parent_session_id = ?", (session,)
        )
        self.add(NewRun(type="resume_session", session_id=session, prompt="\n\n".join(map(_news_of, children))))

    def _open_session(self, new: NewRun) -> Row:
        session = new.session_id or f"ses_{os.urandom(6).hex()}"
        if self.session(session):
            raise RefusalError(409, f"Session {session} exists already: resume it, or leave the id out.")
        self.store.execute(
            "INSERT INTO sessions VALUES (?, ?, ?, ?, ?, NULL, NULL, NULL, NULL, NULL)",
            (session, new.agent_name, new.project_dir, new.parent_session_id, time.time()),
        )
        return self.session(session) or {}

    def _resumed_session(self, new: NewRun) -> Row:
        if new.session_id is None:
            raise RefusalError(400, "resume_session needs a session_id: add it.")
        if session := self.session(new.session_id):
            return session
        raise RefusalError(404, f"There is no session {new.session_id}: start it first.")

    def _set(self, run: str, **values: object) -> None:
        columns = ", ".join(f"{name} = ?" for name in values)
        self.store.execute(f"UPDATE turns SET {columns} WHERE run_id = ?", (*values.values(), run))


def on_the_wire(row: Row) -> Row:
    def stamp(seconds: float | None) -> str | None:
        return datetime.fromtimestamp(seconds, UTC).isoformat().replace("+00:00", "Z") if seconds else None

    return {
        name: stamp(value) if name.endswith("_at") else value for name, value in row.items() if name not in _PRIVATE
    }


def _news_of(child: Row) -> str:
    said = child["error"] or child["result"] or "It left no result."
    return f"## Your child session {child['session_id']} ended: {child['status']}\n\n{excerpt(said, 8000, 24000)}"
