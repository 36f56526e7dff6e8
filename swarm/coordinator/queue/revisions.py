"""Keeps the turn of a scope that had landed and is being revised.

The changes after it may have been written on top of its own. If they landed without it, an agent would be paid to take
its lines out of each, and another to put them back. So it holds a place in the queue while its agent works.
`swarm integrate` does not wait for that agent, and leaves out the later changes that do not fit (`merge_retries.bar`).
"""

from itertools import takewhile

from swarm.coordinator.queue import selection
from swarm.coordinator.state.events import PlaceDropped, PlaceHeld
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event


def hold_place(state: RunState, next_in_turn: ScopeState | None, now: float) -> list[Event]:
    """Gives the next place to the first revision that is ahead of the finished change `next_in_turn`."""
    queue = state.queue
    away = queue.sent_back - queue.finished.keys() - queue.places.keys()
    at_work = {name for name in away if _can_go_on(state, state.scopes[name], now)}
    if not at_work:
        return []
    ahead = takewhile(lambda name: state.scopes[name] is not next_in_turn, queue.entries)
    first = next((name for name in ahead if name in at_work), None)
    return [PlaceHeld(scope=first)] if first else []


def free_idle_place(state: RunState, now: float) -> list[Event]:
    """Frees the place of a scope that cannot start, since it may be waiting for one behind it."""
    held = state.queue.last
    if held is None or held.commit is not None or held.scope in state.queue.finished:
        return []
    scope = state.scopes[held.scope]
    if scope.status == "running" or _can_go_on(state, scope, now):
        return []
    return [PlaceDropped(scope=scope.id)]


def under_way_ahead_of(state: RunState, scope: ScopeState) -> list[str]:
    """The scopes that had landed before this one, and whose revisions have not ended."""
    ahead = takewhile(scope.id.__ne__, state.queue.entries)
    return [name for name in ahead if name in state.queue.sent_back and not state.scopes[name].has_ended]


def start_of(state: RunState, scope: ScopeState) -> str:
    """The commit on which the scope's agent works next.

    A revision whose turn has not come starts where it last landed, among all the work that will be ahead of it again.
    """
    queue = state.queue
    if held := queue.place_of(scope.id):
        return held.onto
    if scope.id in queue.sent_back and scope.work and not scope.is_in_merge_retry:
        ahead = takewhile(scope.id.__ne__, queue.entries)
        if any(_is_on_its_way(state, name) for name in ahead):
            return queue.entries[scope.id].landed_on or queue.last_verified
    return queue.last_verified


def _is_on_its_way(state: RunState, name: str) -> bool:
    return name in state.queue.finished or (name in state.queue.sent_back and not state.scopes[name].has_ended)


def _can_go_on(state: RunState, scope: ScopeState, now: float) -> bool:
    """Whether the scope will get to the end of its work with nothing but what is in the queue already."""
    places = state.queue.places
    frontier = state.frontier
    if scope.has_ended or not state.lands_by_queue(scope) or selection.skip_if_orphaned(state, scope):
        return False
    if any(parent not in places for parent in selection.awaited_parents(state, scope)):
        return False
    before = [name for name in (*scope.spec.depends_on, *scope.spec.binding_after) if name in state.scopes]
    awaited = [name for name in before if not frontier.substitute(name)]
    is_all_queued = all(name in places for name in awaited)
    if scope.status == "running":
        return is_all_queued
    if state.halt or scope.spec.stage != frontier.stage or scope.latest.provider in state.held_back(now):
        return False
    return scope.id in frontier.retries or (bool(awaited) and is_all_queued)
