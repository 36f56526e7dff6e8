"""A person's verdict on a scope, and what it takes for the merged branch and the run to follow.

Each function takes the `commit` that the person saw, if that is known, and raises BranchMovedError if the branch has
moved since.
"""

from collections.abc import Callable
from typing import NamedTuple

from swarm.coordinator.state.events import RunIntegrated
from swarm.coordinator.state.fold import load_state
from swarm.integrate.command import MergeOptions
from swarm.integrate.locks import verdicts_held
from swarm.review import judging
from swarm.review.judging import Judged
from swarm.runs.drive import integrate_with_hooks
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.system.process import never


class Revision(NamedTuple):
    queued: list[str]
    """The scope, and those that stand on it."""
    needs_driving: bool
    """False when the run is live, and sees to them itself."""


class Rebuilt(NamedTuple):
    outcome: RunIntegrated | None
    warning: str | None
    """Why the merged branch may not be as the verdicts say."""


def revise(
    store: Store, run: str, scope: str, comment: str, *, restack: bool = True, commit: str | None = None
) -> Revision:
    """Queues a scope to be revised. Without `restack`, the branches that stand on the scope stay as they are."""
    with verdicts_held(store, run):
        sending_back = judging.SendingBack(store, run, scope, comment, restack=restack, commit=commit)
        with store.transaction():  # so that the run cannot end between the two
            queued = sending_back.record()
            is_live = runs.is_live(store, run)
    return Revision(queued, needs_driving=not is_live)


def rebuild(store: Store, run: str, should_stop: Callable[[], bool] = never) -> Rebuilt:
    """Have the merge queue follow the verdicts, as it was last asked to merge. It runs verify, and starts no agent.

    The verdicts are stored already, so a failure here is only a warning.
    """
    state = load_state(store, run)
    last = state.queue.last_request
    options = MergeOptions(
        repair=False,
        squash=last.squash if last else None,
        approved_only=last is not None and last.approved_only,
        is_follow_up=True,
        should_stop=should_stop,
    )
    warning = f"{state.merged_branch} was not rebuilt, and may still hold rejected work."
    try:
        outcome = integrate_with_hooks(store, run, options)
    except SwarmError as error:
        return Rebuilt(None, f"{warning} {error}")
    if outcome.error or outcome.warnings:
        return Rebuilt(outcome, warning)
    return Rebuilt(outcome, None)


def describe(run: str, judged: Judged, rebuilt: Rebuilt | None) -> Json:
    """What `swarm approve --json` and `reject --json` print, and what the route and the MCP tool answer."""
    document: Json = {"run": run, judged.verdict: judged.scopes, "dependents": judged.dependents}
    if judged.verdict == "rejected":
        document |= {"needs_integrating": False, "to_revert": [held._asdict() for held in judged.to_revert]}
    warnings = [held.advice for held in judged.to_revert]
    if rebuilt:
        document["integration"] = rebuilt.outcome and rebuilt.outcome.to_data()
    if rebuilt and rebuilt.warning:
        document["needs_integrating"] = True
        warnings.append(rebuilt.warning)
    if warnings:
        document["warning"] = " ".join(warnings)
    return document


def judge(
    store: Store,
    run: str,
    scope: str,
    action: str,
    comment: str,
    commit: str | None = None,
    should_stop: Callable[[], bool] = never,
) -> Json:
    """Approve, reject or revise, for a caller with no terminal: a revision goes on in the background."""
    if action == "revise":
        revision = revise(store, run, scope, comment, commit=commit)
        if revision.needs_driving:
            ownership.start_detached(store, run)
        return {"run": run, "queued": revision.queued}

    record = judging.approve if action == "approve" else judging.reject
    judged = record(store, run, [scope], comment, commit)
    rebuilt = None
    if judged.needs_rebuilding:
        rebuilt = rebuild(store, run, should_stop)
    return describe(run, judged, rebuilt)
