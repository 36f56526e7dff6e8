"""A person's verdict on a scope, and what it takes to get the run going again.

Each function takes the `commit` that the person saw, if that is known, and raises BranchMovedError if the branch has
moved since.
"""

from collections.abc import Sequence
from typing import NamedTuple

from swarm.coordinator.state.fold import load_state
from swarm.integrate.review import branches
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Json


class Revision(NamedTuple):
    queued: list[str]
    """The scope, and those that stand on it."""
    needs_driving: bool
    """False when the run is live, and sees to them itself."""


class Rejected(NamedTuple):
    scopes: list[str]
    needs_driving: bool
    """True when the run has ended, and its line has to be rebuilt without them."""


def revise(
    store: Store, run: str, scope: str, comment: str, *, restack: bool = True, commit: str | None = None
) -> Revision:
    """Without `restack`, the branches that stand on the scope stay as they are."""
    sending_back = branches.SendingBack(store, run, scope, comment, restack=restack, commit=commit)
    with store.transaction():  # so that the run cannot end between the two
        queued = sending_back.record()
        is_going = runs.status(store, run) in ("running", "suspended")
    is_live = is_going and runs.is_owned(store, run)
    return Revision(queued, needs_driving=not is_live)


def reject(store: Store, run: str, scopes: Sequence[str], note: str = "", commit: str | None = None) -> Rejected:
    rejected = branches.judge(store, run, scopes, "rejected", note, commit)
    state = load_state(store, run)
    # A run that was left half way waits for `resume`: a rejection must not set its agents to work.
    is_finished = state.end is not None and all(scope.has_ended for scope in state.scopes.values())
    return Rejected(rejected, needs_driving=is_finished and state.line.is_outdated)


def judge(store: Store, run: str, scope: str, action: str, comment: str, commit: str | None = None) -> Json:
    """Approve, reject or revise, for a caller that does not stay: a revision goes on in the background."""
    if action == "approve":
        return {"run": run, "approved": branches.judge(store, run, [scope], "approved", comment, commit)}
    if action == "reject":
        rejected = reject(store, run, [scope], comment, commit)
        return {"run": run, "rejected": rejected.scopes, "needs_integrating": rejected.needs_driving}
    revision = revise(store, run, scope, comment, commit=commit)
    if revision.needs_driving:
        ownership.start_detached(store, run)
    return {"run": run, "queued": revision.queued}
