"""Backlog runs over HTTP. Each route does what the command of its name does, and returns what `--json` prints."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict

from swarm.coordinator.launch.prepare import RunRequest, create_run, prepare
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.command import MergeOptions
from swarm.integrate.review import branches
from swarm.plan.options import PlanOptions
from swarm.runs import control, verdicts
from swarm.runs.drive import integrate_with_hooks
from swarm.runs.kinds import open_run, summarize
from swarm.serve.feed import Feed, RunList
from swarm.serve.refusals import RefusalError, confined
from swarm.serve.runs_api.wire import Name
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Json


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class NewBacklogRun(_Body):
    backlog: Name | None = None
    run_id: Name | None = None
    only: list[Name] = []
    again: bool = False
    integrate: bool = False
    settings: dict[str, Any] = {}


class Merge(_Body):
    verify: Name | None = None
    into: Name | None = None
    repair: bool = True
    squash: bool | None = None
    approved_only: bool = False


class Comment(_Body):
    comment: str = ""


def backlog_routes(store: Store, allowed: Sequence[Path], is_closing: Callable[[], bool]) -> APIRouter:
    router = APIRouter(tags=["Backlog runs"], prefix="/api")
    run_list = RunList(store)

    def existing(run: str) -> str:
        if runs.get(store, run) is None:
            raise RefusalError(404, f"There is no run {run}.")
        return run

    Run = Annotated[str, Depends(existing)]

    def state_of(run: str) -> RunState:
        return load_state(store, runs.find(store, run, "backlog").id)

    @router.get("/runs")
    def list_runs() -> Json:
        return {"runs": run_list.current()}

    @router.post("/runs", status_code=201)
    def start_run(new: NewBacklogRun) -> Json:
        plan = None
        if new.backlog:
            plan = PlanOptions(str(confined(new.backlog, allowed)), only=tuple(new.only))
        request = RunRequest(plan, new.settings, new.run_id, new.again, integrate=new.integrate)
        run = create_run(store, prepare(store, request))
        ownership.start_detached(store, run)
        return summarize(store, run)

    @router.get("/runs/{run}")
    def get_status(run: Run) -> Json:
        return summarize(store, run)

    @router.post("/runs/{run}/cancel")
    def cancel_run(run: Run) -> Json:
        control.cancel_run(store, run)
        return summarize(store, run)

    @router.post("/runs/{run}/resume")
    def resume_run(run: Run) -> Json:
        if open_run(store, run).reopen({}).needs_driving:
            ownership.start_detached(store, run)
        return summarize(store, run)

    @router.post("/runs/{run}/integrate")
    def integrate_run(run: Run, merge: Merge | None = None) -> Json:
        options = MergeOptions(**(merge or Merge()).model_dump(), should_stop=is_closing)
        try:
            return integrate_with_hooks(store, state_of(run).run, options).to_data()
        except KeyboardInterrupt:
            raise RefusalError(503, "The server is closing: integrate again later.") from None

    @router.get("/runs/{run}/review")
    def review_run(run: Run, scope: Annotated[list[str] | None, Query()] = None) -> Json:
        return {"run": run, "scopes": list(branches.review(store, state_of(run), scope or ()))}

    @router.post("/runs/{run}/scopes/{scope}/{action}")
    def judge_scope(
        run: Run, scope: str, action: Literal["approve", "reject", "revise"], body: Comment | None = None
    ) -> Json:
        return verdicts.judge(store, state_of(run).run, scope, action, body.comment if body else "")

    @router.get("/stream", response_class=StreamingResponse)
    async def stream(run: str | None = None, log: str | None = None) -> StreamingResponse:
        """Server-sent events for the dashboard, whose shape may change with it."""
        feed = Feed(store, run_list, run, log)
        return StreamingResponse(feed.events(is_closing), media_type="text/event-stream")

    return router
