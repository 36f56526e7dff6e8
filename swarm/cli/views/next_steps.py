"""The commands that a run still calls for."""

import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from swarm.coordinator.state.events import RunIntegrated
from swarm.forge.model import PullRequest
from swarm.pulls.journal import Journal
from swarm.runs.kinds import read_run, summarize
from swarm.runs.request_urls import request_urls
from swarm.store.database import Store
from swarm.store.summary import MergedWork, RunSummary, ScopeSummary


class Whereabouts(NamedTuple):
    """Where a run's finished work has gone. The run's log, and so its summary, does not say."""

    merged: Sequence[MergedWork]
    requests: Mapping[str, str]
    """The URL of each scope's pull request."""
    ended_requests: Mapping[str, PullRequest]
    """The pull requests that `swarm pr` has seen merged or closed, by their URL."""


def whereabouts_of(store: Store, summary: RunSummary) -> Whereabouts:
    run = summary["run"]
    branches = {scope["id"]: scope["branch"] for scope in summary["scopes"] if scope["branch"]}
    return Whereabouts(
        merged=read_run(store, run).merged_work(),
        requests=request_urls(store, run, branches, integration_of(summary)),
        ended_requests=Journal(store, run).ended_requests(),
    )


def suggesting(commands: Iterable[str]) -> str:
    """The lines that suggest these commands. Empty if there are none."""
    text = "\n      ".join(commands)
    return text and f"Next: {text}"


def next_commands(summary: RunSummary, whereabouts: Whereabouts) -> Iterator[str]:
    run = summary["run"]
    if summary["status"] == "running":
        yield f"swarm watch {run}"
        return
    if is_sleeping_recipe(summary):
        yield f"swarm wait {run}"
        return
    if summary["status"] != "done":
        yield from _to_finish(summary)
    has_requests = summary.get("standing") or any("pull_request" in scope for scope in summary["scopes"])
    if summary["kind"] == "backlog" and not has_requests:
        if any(not scope["verdict"] for scope in _yet_to_land(summary, whereabouts)):
            yield f"swarm review {run}"
        yield from commands_to_land(summary, whereabouts)


def landing_commands(store: Store, run: str, *, approved_only: bool = False) -> list[str]:
    """What takes the run's finished work one step further. None is left once all of it is merged and pushed."""
    summary = summarize(store, run)
    return list(commands_to_land(summary, whereabouts_of(store, summary), approved_only=approved_only))


def commands_to_land(summary: RunSummary, whereabouts: Whereabouts, *, approved_only: bool = False) -> Iterator[str]:
    wanted = _yet_to_land(summary, whereabouts)
    words = ["swarm", "integrate", summary["run"]]
    if whereabouts.requests:  # the user has chosen that way to land
        words = ["swarm", "pr", summary["run"]]
    elif integration_of(summary) or summary["status"] in ("running", "suspended"):  # a live run merges by itself
        words += ["--into", summary["base"]["ref"]]
    if approved_only:
        words.append("--approved")
        wanted = [scope for scope in wanted if scope["verdict"] == "approved"]
    if wanted:
        yield shlex.join(words)
    rejected = {scope["id"] for scope in summary["scopes"] if scope["verdict"] == "rejected"}
    for work in whereabouts.merged:
        if work.is_unpushed and summary["remote"] and rejected.isdisjoint(work.scopes):
            yield shlex.join(["git", "push", summary["remote"], work.branch])


def branch_by_scope(merged: Sequence[MergedWork]) -> dict[str, str]:
    """For each merged scope, the first of the user's branches that has it."""
    return {name: work.branch for work in reversed(merged) for name in work.scopes}


def blocked_scopes(summary: RunSummary) -> list[ScopeSummary]:
    return [scope for scope in summary["scopes"] if scope.get("outcome") == "blocked"]


def failed_scopes(summary: RunSummary) -> list[ScopeSummary]:
    """A blocked scope has the status `failed` too, but is left out."""
    return [scope for scope in summary["scopes"] if scope["status"] == "failed" and scope.get("outcome") != "blocked"]


def integration_of(summary: RunSummary) -> RunIntegrated | None:
    stored = summary.get("integration")
    if not stored:
        return None
    return RunIntegrated.model_validate(stored)


def is_sleeping_recipe(summary: RunSummary) -> bool:
    return summary["kind"] == "recipe" and summary["status"] == "suspended"


def _to_finish(summary: RunSummary) -> Iterator[str]:
    run = summary["run"]
    blocked = blocked_scopes(summary)
    failed = failed_scopes(summary)
    if blocked:
        yield f'swarm revise {blocked[0]["id"]} "ANSWER" --run {run}'
    if failed:
        yield f"swarm logs {failed[0]['id']} --run {run}"
    # `resume` leaves a blocked scope alone, and so those that were skipped because of it.
    has_unstarted = any(scope["status"] in ("pending", "cancelled") for scope in summary["scopes"])
    if failed or has_unstarted or not blocked:
        yield f"swarm resume {run}"


def _yet_to_land(summary: RunSummary, whereabouts: Whereabouts) -> list[ScopeSummary]:
    """The finished scopes that no branch of the user's and no pull request has, and that no rejection keeps out."""
    settled = {name for work in whereabouts.merged for name in work.scopes}
    settled.update(whereabouts.requests)
    if integration := integration_of(summary):
        settled.update(left.id for left in integration.rejected if left.cause == "rejected")
    done = [scope for scope in summary["scopes"] if scope["status"] == "done"]
    return [scope for scope in done if scope["id"] not in settled and scope["verdict"] != "rejected"]
