"""The Runs API's routes. They run on the event loop, since each is one short transaction."""

import math
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import JSONResponse

from swarm.serve.runs_api import runners
from swarm.serve.runs_api.dispatch import Dispatcher
from swarm.serve.runs_api.runners import Row
from swarm.serve.runs_api.turns import on_the_wire
from swarm.serve.runs_api.wire import Binding, NewRun, RefusalError, Registration, Report, SessionEvent, confined
from swarm.settings.load import load_settings

_SESSION_STATUS = {"claimed": "pending", "completed": "finished"}
OK = {"ok": True}


def client_routes(dispatcher: Dispatcher, allowed: Sequence[Path]) -> APIRouter:
    router, queue, store = APIRouter(tags=["Runs API"]), dispatcher.queue, dispatcher.store

    @router.post("/runs")
    async def create_run(new: NewRun) -> Row:
        if new.project_dir:
            confined(new.project_dir, allowed)
        role = new.agent_name and load_settings(store.repository).roles.get(new.agent_name)
        with store.transaction():
            turn = queue.add(new, role.tags if role else ())
        dispatcher.offer(turn)
        return {name: turn[name] for name in ("run_id", "session_id", "status")}

    @router.get("/runs/{run_id}")
    async def get_run(run_id: str) -> Row:
        return on_the_wire(queue.get(run_id))

    @router.post("/runs/{run_id}/stop")
    async def stop_run(run_id: str) -> Row:
        with store.transaction():
            turn = queue.stop(run_id)
        dispatcher.wake(turn["runner_id"])
        return OK | {name: turn[name] for name in ("run_id", "session_id", "status")}

    return router


def runner_routes(dispatcher: Dispatcher) -> APIRouter:
    router, queue, store = APIRouter(tags=["Runners"]), dispatcher.queue, dispatcher.store
    timing = dispatcher.timing

    @router.post("/runner/register")
    async def register_runner(registration: Registration) -> Row:
        with store.transaction():
            runner = runners.register(store, registration, timing.heartbeat_timeout)
            queue.release(runner, "started afresh")
        return {
            "runner_id": runner,
            "poll_endpoint": "/runner/runs",
            "poll_timeout_seconds": math.ceil(timing.poll_timeout),
            "heartbeat_interval_seconds": math.ceil(timing.heartbeat_interval),
        }

    @router.get("/runner/runs", responses={204: {"description": "Nothing came in time."}})
    async def poll_for_runs(runner_id: str, request: Request, busy: bool = False) -> Response:
        answer = await dispatcher.poll(runner_id, busy, request.is_disconnected)
        return JSONResponse(answer) if answer else Response(status_code=204)

    @router.post("/runner/runs/{run_id}/{news}")
    async def report(run_id: str, news: Literal["started", "completed", "failed", "stopped"], report: Report) -> Row:
        with store.transaction():
            queue.report(run_id, news, report)
        if news != "started":  # its session's next turn, or its parent's, may be due
            turn = queue.get(run_id)
            for session in filter(None, map(queue.session, (turn["session_id"], turn["parent_session_id"]))):
                dispatcher.wake(session["runner_id"])
        return OK

    @router.post("/runner/heartbeat")
    async def heartbeat(report: Report) -> Row:
        runners.heard_from(store, report.runner_id)
        return OK

    @router.get("/runners")
    async def list_runners() -> Row:
        online_since = time.time() - timing.heartbeat_timeout
        known = [
            row | {"status": "online" if row["seen_at"] > online_since else "stale"} for row in runners.every(store)
        ]
        return {"runners": list(map(on_the_wire, known))}

    @router.delete("/runners/{runner_id}")
    async def deregister_runner(runner_id: str, is_self: Annotated[bool, Query(alias="self")] = False) -> Row:
        with store.transaction():
            if runners.get(store, runner_id) is None:
                raise RefusalError(404, f"There is no runner {runner_id}.")
            runners.dismiss(store, runner_id)
            if is_self:
                queue.release(runner_id, "left")
        dispatcher.wake()
        return OK

    return router


def session_routes(dispatcher: Dispatcher) -> APIRouter:
    router, queue, store = (
        APIRouter(tags=["Sessions"], prefix="/sessions/{session_id}"),
        dispatcher.queue,
        dispatcher.store,
    )

    def described(session_id: str) -> Row:
        if not (session := queue.session(session_id)):
            raise RefusalError(404, f"There is no session {session_id}.")
        turns = queue.select("session_id = ?", session_id)
        turn = next((turn for turn in turns if not turn["completed_at"]), turns[-1])
        facts = {name: turn[name] for name in ("run_id", "execution_mode", "error", "result")}
        folder = session["project_dir"] or session["runner_dir"]
        return session | facts | {"status": _SESSION_STATUS.get(turn["status"], turn["status"]), "project_dir": folder}

    @router.get("")
    async def get_session(session_id: str) -> Row:
        return {"session": on_the_wire(described(session_id))}

    @router.get("/status")
    async def get_session_status(session_id: str) -> Row:
        return {"status": described(session_id)["status"] if queue.session(session_id) else "not_existent"}

    @router.get("/result")
    async def get_session_result(session_id: str) -> Row:
        session = described(session_id)
        if session["status"] != "finished":
            raise RefusalError(400, f"Session {session_id} is {session['status']}, so it has no result.")
        return {"result": session["result"] or ""}

    @router.get("/affinity")
    async def get_session_affinity(session_id: str) -> Row:
        session = described(session_id)
        return {"affinity": {name: session[name] for name in (*runners.IDENTITY, "executor_session_id")}}

    @router.post("/bind")
    @router.patch("/metadata")
    async def bind_session(session_id: str, binding: Binding) -> Row:
        store.execute(
            "UPDATE sessions SET executor_session_id = coalesce(?, executor_session_id) WHERE session_id = ?",
            (binding.executor_session_id, session_id),
        )
        return OK | {"session": on_the_wire(described(session_id))}

    @router.post("/events")
    async def add_session_event(session_id: str, event: SessionEvent) -> Row:
        """Only the agent's messages are kept: the last is the result."""
        described(session_id)
        if event.role == "assistant" and (
            texts := [str(part["text"]) for part in event.content or () if "text" in part]
        ):
            queue.note_result(session_id, "\n".join(texts).encode(errors="replace").decode())
        return OK

    return router
