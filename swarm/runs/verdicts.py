"""A person's verdict on a scope, and what it takes to get the run going again."""

from typing import NamedTuple

from swarm.integrate.review import branches
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Json


class Revision(NamedTuple):
    queued: list[str]
    """The scope, and those that stand on it."""
    needs_driving: bool
    """False when the run is live, and sees to them itself."""


def revise(store: Store, run: str, scope: str, comment: str, *, restack: bool = True) -> Revision:
    """Without `restack`, the branches that stand on the scope stay as they are."""
    sending_back = branches.SendingBack(store, run, scope, comment, restack=restack)
    with store.transaction():  # so that the run cannot end between the two
        queued = sending_back.record()
        is_going = runs.status(store, run) in ("running", "suspended")
    is_live = is_going and runs.is_owned(store, run)
    return Revision(queued, needs_driving=not is_live)


def judge(store: Store, run: str, scope: str, action: str, comment: str) -> Json:
    """Approve, reject or revise, for a caller that does not stay: a revision goes on in the background."""
    if action == "approve":
        return {"run": run, "approved": branches.judge(store, run, [scope], "approved", comment)}
    if action == "reject":
        return {"run": run, "rejected": branches.judge(store, run, [scope], "rejected", comment)}
    revision = revise(store, run, scope, comment)
    if revision.needs_driving:
        ownership.start_detached(store, run)
    return {"run": run, "queued": revision.queued}
