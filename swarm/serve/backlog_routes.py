"""Backlog runs over HTTP. Each route does what the command of its name does, and returns what `--json` prints."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from swarm.coordinator.branches.approval import BranchMovedError
from swarm.coordinator.launch.prepare import RunRequest, create_run
from swarm.coordinator.messages.operators import Cancel, Decide, Pause
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.command import MergeOptions
from swarm.plan.options import PlanOptions
from swarm.pulls.model import PullOptions
from swarm.pulls.pulls import open_pulls
from swarm.review import branches
from swarm.runs import control, verdicts
from swarm.runs.drive import integrate_with_hooks
from swarm.runs.kinds import open_run, summarize
from swarm.runs.starting import prepare_run
from swarm.serve import questions
from swarm.serve.feed import RunList
from swarm.serve.refusals import RefusalError, confined
from swarm.serve.runs_api.wire import Name
from swarm.settings.model import Decision
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import Stopped


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class NewBacklogRun(_Body):
    backlog: Name | None = None
    run_id: Name | None = None
    only: list[Name] = []
    again: bool = False
    integrate: bool | None = None
    settings: dict[str, Any] = {}


class Merge(_Body):
    verify: Name | None = None
    into: Name | None = None
    repair: bool | None = None
    squash: bool | None = None
    approved_only: bool = False


class PullRequests(_Body):
    single: bool = False
    base: Name | None = None
    repo: Name | None = None
    draft: bool = False
    approved_only: bool = False


class Verdict(_Body):
    comment: str = ""
    commit: Name | None = Field(default=None, description="The one you saw. If the branch has moved, you get 409.")


class Answer(_Body):
    question: Name
    text: str


class Choice(_Body):
    decision: Decision
    scope: Name | None = Field(default=None, description="The one you saw fail. If it is settled, you get 409.")


def existing(store: Store, run: str) -> str:
    if runs.get(store, run) is None:
        raise RefusalError(404, f"There is no run {run}.")
    return run


def existing_backlog_run(store: Store, run: str) -> str:
    return runs.find(store, existing(store, run), "backlog").id


def state_of(store: Store, run: str) -> RunState:
    return load_state(store, existing_backlog_run(store, run))


def run_routes(store: Store, run_list: RunList, allowed: Sequence[Path]) -> APIRouter:
    """The routes that list, start and steer runs."""
    router = APIRouter(tags=["Backlog runs"], prefix="/api/runs")

    @router.get("")
    def list_runs() -> Json:
        return {"runs": run_list.current()}

    @router.post("", status_code=201)
    def start_run(new: NewBacklogRun) -> Json:
        plan = None
        if new.backlog:
            plan = PlanOptions(str(confined(new.backlog, allowed)), only=tuple(new.only))
        flags = new.settings
        if new.integrate is not None:
            flags = flags | {"integrate": new.integrate}
        request = RunRequest(plan, flags, new.run_id, new.again)
        run = create_run(store, prepare_run(store, request))
        ownership.start_detached(store, run)
        return dict(summarize(store, run))

    @router.get("/{run}")
    def get_status(run: str) -> Json:
        return dict(summarize(store, existing(store, run)))

    @router.post("/{run}/cancel")
    def cancel_run(run: str) -> Json:
        control.cancel_run(store, existing(store, run))
        return dict(summarize(store, run))

    @router.post("/{run}/scopes/{scope}/cancel")
    def cancel_scope(run: str, scope: str) -> Json:
        control.steer(store, existing_backlog_run(store, run), Cancel(scope=scope))
        return dict(summarize(store, run))

    @router.post("/{run}/pause")
    def pause_run(run: str) -> Json:
        control.steer(store, existing_backlog_run(store, run), Pause())
        return dict(summarize(store, run))

    @router.post("/{run}/resume")
    def resume_run(run: str) -> Json:
        if open_run(store, existing(store, run)).reopen({}).needs_driving:
            ownership.start_detached(store, run)
        return dict(summarize(store, run))

    @router.post("/{run}/decide")
    def decide(run: str, choice: Choice) -> Json:
        state = state_of(store, run)
        if choice.scope and state.undecided[:1] != [choice.scope]:
            raise RefusalError(409, f"Run {run} is not waiting for a decision about {choice.scope}.")
        control.steer(store, run, Decide(decision=choice.decision))
        return dict(summarize(store, run))

    @router.post("/{run}/answer")
    def answer_question(run: str, answer: Answer) -> Json:
        if not answer.text.strip():
            raise RefusalError(400, "The answer is empty: write what the agent should know.")
        return questions.answer(store, state_of(store, run), answer.question, answer.text)

    return router


def review_routes(store: Store, is_closing: Callable[[], bool]) -> APIRouter:
    """The routes that judge branches and land them."""
    router = APIRouter(tags=["Backlog runs"], prefix="/api/runs")

    @router.get("/{run}/review")
    def review_run(run: str, scope: Annotated[list[str] | None, Query()] = None) -> Json:
        reviews = branches.review(store, state_of(store, run), scope or ())
        return {"run": run, "scopes": [review.to_json() for review in reviews]}

    @router.post("/{run}/scopes/{scope}/{action}")
    def judge_scope(
        run: str, scope: str, action: Literal["approve", "reject", "revise"], verdict: Verdict | None = None
    ) -> Json:
        verdict = verdict or Verdict()
        run = existing_backlog_run(store, run)
        try:
            return verdicts.judge(store, run, scope, action, verdict.comment, verdict.commit, is_closing)
        except BranchMovedError as error:
            raise RefusalError(409, str(error)) from None
        except Stopped:
            raise RefusalError(503, "The verdict is stored, but the server is closing: integrate later.") from None

    @router.post("/{run}/integrate")
    def integrate_run(run: str, merge: Merge | None = None) -> Json:
        merge = merge or Merge()
        options = MergeOptions(**merge.model_dump(), should_stop=is_closing)
        try:
            return integrate_with_hooks(store, existing_backlog_run(store, run), options).to_data()
        except Stopped:
            raise RefusalError(503, "The server is closing: integrate again later.") from None

    @router.post("/{run}/pr")
    def open_pull_requests(run: str, wanted: PullRequests | None = None) -> Json:
        wanted = wanted or PullRequests()
        pulls = open_pulls(store, existing_backlog_run(store, run), PullOptions(**wanted.model_dump()))
        return {"run": run, "pull_requests": [pull.to_json() for pull in pulls]}

    return router
