"""The routes that only the dashboard reads. Their shape may change with it, so /openapi.json leaves them out."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import StreamingResponse

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.pulls.remote import starting_branch
from swarm.review import branches
from swarm.review.context import held_up_by, last_failure, task_text
from swarm.review.entry import Review
from swarm.review.kinds import kind_of
from swarm.review.patches import as_unicode
from swarm.runs.request_urls import request_urls_of
from swarm.serve.backlog_routes import state_of
from swarm.serve.diffs import file_diffs, for_first_look
from swarm.serve.feed import Feed, RunList
from swarm.serve.needs import NeedsReader, needs_of
from swarm.serve.refusals import RefusalError
from swarm.settings.shared_files import merge_rules
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.move import Conflicts, move_change
from swarm_runner.git.trees import with_paths_from
from swarm_runner.model import Change

_A_COMMIT = Query(pattern=r"^[0-9a-f]{40,64}$")


def dashboard_routes(store: Store, run_list: RunList, is_closing: Callable[[], bool]) -> APIRouter:
    router = APIRouter(prefix="/api", include_in_schema=False)
    git = Git(store.repository.root)
    needs_reader = NeedsReader(store)

    @router.get("/stream")
    async def stream(run: str | None = None, log: str | None = None) -> StreamingResponse:
        feed = Feed(store, run_list, run, log)
        return StreamingResponse(feed.events(is_closing), media_type="text/event-stream")

    @router.get("/runs/{run}/needs")
    def list_needs(run: str) -> Json:
        state = state_of(store, run)
        needs = needs_reader.read(state)
        return {
            "items": [asdict(need) for need in needs.items],
            "is_complete": needs.is_complete,
            "merged_branch": state.merged_branch,
            "target": _local_target(git, state),
        }

    @router.get("/runs/{run}/scopes/{scope}")
    def describe_scope(run: str, scope: str) -> Json:
        state = state_of(store, run)
        return _describe(store, needs_reader, state, state.find(scope))

    @router.get("/runs/{run}/diff")
    def show_diff(
        run: str,
        start: Annotated[str, _A_COMMIT],
        commit: Annotated[str, _A_COMMIT],
        seen_start: Annotated[str | None, _A_COMMIT] = None,
        seen_commit: Annotated[str | None, _A_COMMIT] = None,
        markers: bool = False,
        file: int | None = None,
    ) -> Json:
        """The change `start..commit`. With the `seen` pair, only how it differs from that earlier version of it.

        A file in which the earlier version conflicts with `start` is shown with its whole change, or with `markers`
        as it differs from git's conflict markers.
        """
        config = state_of(store, run).config
        conflicts: tuple[str, ...] = ()
        if seen_start and seen_commit:
            # Moved onto the same start, so that what others have landed meanwhile does not show.
            seen = move_change(git, Change(seen_start, seen_commit), start, merge_rules(config.settings))
            if isinstance(seen, Conflicts) and not markers:
                conflicts = seen.paths
                start = with_paths_from(git, seen.tree, start, conflicts)
            else:
                start = seen.tree
        files = file_diffs(git, start, commit, list(config.settings.regenerate))
        if file is None:
            shown = [asdict(one) for one in for_first_look(files)]
            return {"files": shown, "conflicts": [as_unicode(path) for path in conflicts]}
        if not 0 <= file < len(files):
            raise RefusalError(404, f"This change has no file number {file}.")
        return {"files": [asdict(files[file])]}

    return router


def _local_target(git: Git, state: RunState) -> str | None:
    """The local branch that the run started from, if there is one."""
    try:
        branch = starting_branch(git, state)
    except SwarmError:
        return None
    if git.resolve(f"refs/heads/{branch}") is None:
        return None
    return branch


def _describe(store: Store, needs_reader: NeedsReader, state: RunState, scope: ScopeState) -> Json:
    facts: Json = {
        "run": state.run,
        "id": scope.id,
        "title": scope.spec.title,
        "status": scope.status,
        "error": scope.error,
        "task": task_text(store, state, scope),
        "revision": as_unicode(scope.last_revision),
        "failure": last_failure(scope),
        "refusals": scope.refusals,
        "holds_up": held_up_by(state, scope),
        "verdict": scope.verdict,
        "pull_request": request_urls_of(store, state).get(scope.id),
        "summary": as_unicode(scope.summary),
        "kind": None,
        "question": scope.question,
        "branch": None,
    }
    if scope.status == "done":
        for review in branches.review(store, state, [scope.id]):
            facts["branch"] = review.without_diffs().to_json() | {
                "held_by": needs_reader.holder_of(state, review),
                "awaits_evidence": _awaits_evidence(state, scope),
                "evidence_kind": review.evidence and kind_of(review.evidence),
                "untested": _untested(review),
            }
    for need in needs_of(store, state, []):
        if need.scope == scope.id:
            facts["kind"] = need.kind
            if need.question_id:
                facts["question"] = need.why
                facts["question_id"] = need.question_id
    return facts


def _awaits_evidence(state: RunState, scope: ScopeState) -> bool:
    if state.end or state.settings.evidence == "off":
        return False
    return scope.id in state.without_evidence or any(one.scope == scope.id for one in state.gathering.values())


def _untested(review: Review) -> list[Json]:
    if review.evidence is None:
        return []
    return [{"path": one.path, "line": one.line, "sentence": one.sentence} for one in review.evidence.untested]
