"""Which changes are wanted on the merged branch, and why the others are left out."""

from swarm.coordinator.state.events import ScopeSkipped
from swarm.coordinator.state.merge_order import needs
from swarm.coordinator.state.merge_queue import LeftOut
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event


def reason_to_leave_out(state: RunState, scope: ScopeState) -> LeftOut | None:
    """Why a scope that is done, and whose turn has come, may not land."""
    queue = state.queue
    if own := _own_reason(state, scope):
        return own
    for name in needs(state, scope):
        if state.scopes[name].verdict == "rejected":
            return LeftOut(f"It depends on {name}, which was rejected.", "rejected")
        reason = f"It depends on {name}, which was not merged."
        if name in queue.left_out and queue.left_out[name].cause in ("rejected", "unapproved"):
            return LeftOut(reason, queue.left_out[name].cause)
        if not queue.has_merged(name) and name not in queue.places:
            return LeftOut(reason, "dependency")
    return None


def waits_for_dependency(state: RunState, scope: ScopeState) -> bool:
    """Whether a scope that is done needs one that is on its way to the queue."""
    if _own_reason(state, scope):
        return False
    queue = state.queue
    for name in needs(state, scope):
        other = state.scopes[name]
        if queue.has_merged(name) or name in queue.places:
            continue
        if other.status == "done" and name in queue.finished:
            return True
        if not other.has_ended and queue.request is None and not state.halt:  # neither waits for a revision
            return True
    return False


def still_in_place(state: RunState) -> dict[str, None]:
    """The scopes at the start of the merged branch that can stay where they are, in order."""
    queue = state.queue
    kept: dict[str, None] = {}
    unwanted = set()
    for name in queue.order():
        scope = state.scopes[name]
        if name in queue.held and name not in queue.landed:
            continue
        lacks_dependency = any(
            one in unwanted or state.scopes[one].verdict == "rejected" for one in needs(state, scope)
        )
        if lacks_dependency or _own_reason(state, scope) or _is_withdrawn(state, scope):
            unwanted.add(name)
        if name in queue.landed:
            if name in unwanted or name in queue.held or queue.entries[name].is_replaced:
                break
            kept[name] = None
        elif (
            name not in unwanted and name in queue.left_out and queue.left_out[name].cause in ("rejected", "unapproved")
        ):
            break  # it returns to its old place, where it and those after it are known to fit
    return kept


def awaited_parents(state: RunState, scope: ScopeState) -> list[str]:
    """The scopes before one that is not done, which are done themselves and have yet to land again."""
    queue = state.queue
    parents = [state.frontier.substitute(name) for name in (*scope.spec.depends_on, *scope.spec.binding_after)]
    return [one.id for one in parents if one and one.id in queue.finished and not queue.has_merged(one.id)]


def skip_if_orphaned(state: RunState, scope: ScopeState) -> list[Event]:
    """A scope that is not done cannot go on once a change that it needs has been left out."""
    if scope.spec.needs != "success" or not state.queue.left_out:
        return []
    for name in scope.spec.depends_on:
        parent = state.frontier.substitute(name)
        left_out = parent and state.queue.left_out.get(parent.id)
        if parent and left_out:
            error = f"It depends on {parent.id}, which was not merged. {left_out.reason}"
            for_rejection = left_out.cause == "rejected"
            return [ScopeSkipped(scope=scope.id, error=error, needed=not for_rejection, for_rejection=for_rejection)]
    return []


def _own_reason(state: RunState, scope: ScopeState) -> LeftOut | None:
    if scope.verdict == "rejected" and scope.verdict_note:
        return LeftOut(f"It was rejected in review: {scope.verdict_note}", "rejected")
    if scope.verdict == "rejected":
        return LeftOut("It was rejected in review.", "rejected")
    request = state.queue.request
    if request and request.approved_only and scope.verdict != "approved":
        return LeftOut("It has not been approved.", "unapproved")
    if request and request.approved_only and scope.id in request.outgrown:
        return LeftOut("It has changed since it was approved.", "unapproved")
    if obstacle := state.queue.entries[scope.id].obstacle:
        return LeftOut(obstacle, "obstacle")
    return None


def _is_withdrawn(state: RunState, scope: ScopeState) -> bool:
    """Whether it has been sent back. Work on a pull request leaves the queue alone until somebody asks for a merge."""
    return scope.status != "done" and (state.lands_by_queue(scope) or state.queue.request is not None)
