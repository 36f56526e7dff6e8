"""The rules of a turn's life. Call each method inside a transaction.

pending ─► claimed ─► running ─► completed, failed
   ▲          │          └─► stopping ─► stopped
   └──────────┘ its runner went away
"""

import json
import os
import time
from collections.abc import Sequence
from dataclasses import dataclass

from swarm.serve.refusals import RefusalError
from swarm.serve.runs_api import runners, sessions, turns
from swarm.serve.runs_api.runners import KnownRunner
from swarm.serve.runs_api.sessions import Session
from swarm.serve.runs_api.turns import QueuedTurn
from swarm.serve.runs_api.wire import Demands, Ending, NewRun, News, RunnerReport
from swarm.store.database import Store
from swarm_runner.system.output import excerpt

MAX_PENDING = 100_000
_STOP_REPEAT_SECONDS = 10


@dataclass(frozen=True)
class TurnQueue:
    store: Store
    demand_timeout: float

    def add(self, new: NewRun, role_tags: Sequence[str] = ()) -> QueuedTurn:
        if turns.has_pending(self.store, at_least=MAX_PENDING):
            raise RefusalError(429, f"{MAX_PENDING:,} runs wait already, which is the limit: add runners.")
        session = self._session_for(new)
        demands = _demands_for(new, role_tags, session)
        turn = QueuedTurn(
            run_id=f"run_{os.urandom(6).hex()}",
            type=new.type,
            session_id=session.session_id,
            agent_name=new.agent_name or session.agent_name,
            prompt=new.prompt,
            project_dir=new.project_dir or session.project_dir,
            parent_session_id=new.parent_session_id or session.parent_session_id,
            execution_mode=new.execution_mode,
            demands=demands,
            created_at=time.time(),
            timeout_at=self._deadline(demands),
        )
        turns.insert(self.store, turn)
        return turn

    def claim(self, runner: KnownRunner) -> QueuedTurn | None:
        run_id = turns.oldest_for(self.store, runner)
        if run_id is None:
            return None
        turns.update(self.store, run_id, status="claimed", runner_id=runner.runner_id, claimed_at=time.time())
        return turns.find(self.store, run_id)

    def stop(self, run_id: str) -> QueuedTurn:
        turn = turns.find(self.store, run_id)
        if turn.status not in ("claimed", "running"):
            raise RefusalError(400, f"Run {run_id} is {turn.status}: only a claimed or running one can be stopped.")
        turns.update(self.store, run_id, status="stopping")
        return turns.find(self.store, run_id)

    def stops_for(self, runner_id: str) -> list[str]:
        """The turns that a runner should be told to stop. Each is repeated at times, in case an answer was lost."""
        due = turns.to_be_stopped(self.store, runner_id, last_told_before=time.time() - _STOP_REPEAT_SECONDS)
        for turn in due:
            turns.update(self.store, turn.run_id, stop_sent_at=time.time())
        return [turn.run_id for turn in due]

    def report(self, run_id: str, news: News, report: RunnerReport) -> None:
        """Records a runner's report on a turn. The same report again changes nothing."""
        turn = turns.find(self.store, run_id)
        if turn.runner_id != report.runner_id:
            raise RefusalError(403, f"Run {run_id} is not claimed by {report.runner_id}, which may not report on it.")
        if turn.has_ended:
            if news != turn.status:
                raise RefusalError(409, f"Run {run_id} has ended already ({turn.status}).")
            return

        runner = runners.heard_from(self.store, report.runner_id)
        sessions.bind_to_runner(self.store, turn.session_id, runner)
        sessions.note_conversation(self.store, turn.session_id, report.executor_session_id)
        if news == "started":
            self._start(turn)
            return
        if report.result is not None:
            turns.update(self.store, run_id, result=report.result)
        if news == "failed":
            self._end(turn, news, report.error)
        else:
            self._end(turn, news)

    def release(self, runner_id: str, why: str) -> None:
        """Frees the turns of a runner that is gone.

        What it had not begun waits again. The rest may be half done, and fails.
        """
        error = f"Its runner {why}."
        for turn in turns.held_by(self.store, runner_id):
            if turn.status == "claimed":
                self._requeue(turn)
            elif turn.status == "stopping":
                self._end(turn, "stopped", error)
            else:
                self._end(turn, "failed", error)

    def expire(self, stale_before: float) -> None:
        for runner_id in runners.silent_since(self.store, stale_before):
            self.release(runner_id, "went silent")
        for turn in turns.claimed_before(self.store, stale_before):  # the answer to the poll never arrived
            self._requeue(turn)
        for turn in turns.timed_out(self.store, time.time()):
            wanted = {name: value for name, value in turn.demands or () if value}
            self._end(turn, "failed", f"No matching runner claimed it in time. It demands {json.dumps(wanted)}.")

    def delete_session(self, session_id: str) -> None:
        """Deletes the session with its turns, those that still wait included."""
        sessions.find(self.store, session_id)
        for turn in turns.of_session(self.store, session_id):
            if turn.is_held:
                fix = f"stop it first, with POST /runs/{turn.run_id}/stop"
                raise RefusalError(409, f"A runner is working on session {session_id}: {fix}.")
        sessions.delete(self.store, session_id)

    def _session_for(self, new: NewRun) -> Session:
        if new.type == "start_session":
            return sessions.create(self.store, new)
        if new.session_id is None:
            raise RefusalError(400, "resume_session needs a session_id: add it.")
        return sessions.find(self.store, new.session_id)

    def _deadline(self, demands: Demands | None) -> float | None:
        """A turn that any runner can take waits for ever."""
        if demands is None:
            return None
        return time.time() + self.demand_timeout

    def _start(self, turn: QueuedTurn) -> None:
        if turn.started_at is None:
            turns.update(self.store, turn.run_id, started_at=time.time())
        if turn.status != "stopping":
            turns.update(self.store, turn.run_id, status="running")

    def _requeue(self, turn: QueuedTurn) -> None:
        deadline = self._deadline(turn.demands)
        turns.update(self.store, turn.run_id, status="pending", runner_id=None, claimed_at=None, timeout_at=deadline)

    def _end(self, turn: QueuedTurn, status: Ending, error: str | None = None) -> None:
        parent = None
        if turn.execution_mode == "async_callback":
            parent = sessions.get(self.store, turn.parent_session_id)
        turns.update(
            self.store, turn.run_id, status=status, error=error, completed_at=time.time(), owes_callback=bool(parent)
        )
        # The session's later turns were waiting for this one, and not for a runner.
        turns.postpone_timeouts(self.store, turn.session_id, time.time() + self.demand_timeout)
        self._call_back(turn.session_id)
        if parent:
            self._call_back(parent.session_id)

    def _call_back(self, session_id: str) -> None:
        """Resume an idle session with the results of its children. One that was stopped stays stopped."""
        children = turns.owing_callback(self.store, session_id)
        if not children:
            return
        own = turns.of_session(self.store, session_id)
        is_idle = all(turn.has_ended for turn in own)
        if not is_idle or own[-1].status == "stopped":
            return
        for child in children:
            turns.update(self.store, child.run_id, owes_callback=False)
        prompt = "\n\n".join(_news_of(child) for child in children)
        self.add(NewRun(type="resume_session", session_id=session_id, prompt=prompt))


def _demands_for(new: NewRun, role_tags: Sequence[str], session: Session) -> Demands | None:
    """What the turn demands of a runner, or None if any runner will do."""
    demands = (new.additional_demands or Demands()).model_copy()
    demands.tags = sorted({*role_tags, *(demands.tags or ())})
    if session.runner_id:  # only that machine has the conversation
        demands.hostname = session.hostname
        demands.project_dir = session.runner_dir
        demands.executor_type = session.executor_type
    if not any(demands.model_dump().values()):
        return None
    return demands


def _news_of(child: QueuedTurn) -> str:
    said = child.error or child.result or "It left no result."
    return f"## Your child session {child.session_id} ended: {child.status}\n\n{excerpt(said, 8000, 24000)}"
