"""With the merge queue, scopes that change the same code may run side by side. It is still cheaper when they do not."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.overlap import unshared, zones_overlap

_LOOKAHEAD = 32
"""How many ready scopes are compared, so that a decision takes no longer in a large plan."""
_NEIGHBOURHOOD = 3
"""Tasks this close in a backlog are often about the same code. Where they name no files, nothing else tells."""
_SHORT_SHARE_OF_A_TURN = 1 / 3


class _UnderWay(NamedTuple):
    """A scope whose work has not landed."""

    place_in_backlog: int
    paths: list[str]


def least_overlapping_first(state: RunState, ready: Iterable[ScopeState]) -> Iterator[ScopeState]:
    """Puts other work ahead of a scope that would meet work that has not landed.

    Priorities still come first, and then the scopes that others cannot start without.
    """
    frontier = state.frontier
    under_way = _under_way(state)

    def cost(scope: ScopeState) -> tuple[int, bool, float]:
        can_wait = not frontier.has_followers(scope)
        overlaps = _overlaps_now(scope, under_way) - _overlaps_later(state, scope)
        return -frontier.priority_of(scope), can_wait, overlaps

    ready = iter(ready)
    yield from sorted(islice(ready, _LOOKAHEAD), key=cost)
    yield from ready


def has_rival(state: RunState, scope: ScopeState) -> bool:
    """Whether this scope's merge retry would be out of date before it ends, so that it had better wait."""
    if not scope.is_in_merge_retry or state.queue.place_of(scope.id):
        return False
    # Of two merge retries in one file, only one could land. The second has to start from the first.
    in_retry = {path for other in state.running.values() if other.is_in_merge_retry for path in other.conflicts}
    return not in_retry.union(_queued_files(state)).isdisjoint(scope.conflicts)


def _queued_files(state: RunState) -> set[str]:
    """The files in which the merge retries that have yet to pass had conflicts."""
    scopes = [state.scopes[place.scope] for place in state.queue.places.values() if not place.is_verified]
    return {path for scope in scopes if scope.merge_retries for path in scope.conflicts}


def most_awaited_first(state: RunState, retrying: Sequence[ScopeState]) -> list[ScopeState]:
    """Orders merge retries: first those that others wait for, then those in the file with the most still to go."""
    waiting = Counter(path for scope in retrying for path in scope.conflicts)

    def urgency(scope: ScopeState) -> tuple[bool, int]:
        return state.frontier.has_followers(scope), max((waiting[path] for path in scope.conflicts), default=0)

    return sorted(retrying, key=urgency, reverse=True)


def had_better_wait(state: RunState, scope: ScopeState) -> bool:
    """Whether an idle agent does more good by waiting for verify than by starting this scope."""
    if scope.history:
        return False
    queued = [state.scopes[place.scope] for place in state.queue.unverified if not place.is_done]
    if state.agents == 1:  # whose user expects each task to see all before it
        return bool(queued)
    if len(state.idle) > 1 or not queued:
        return False
    return _is_verify_short(state, queued[-1]) and _is_merge_retry_due_next(state)


def _is_verify_short(state: RunState, queued: ScopeState) -> bool:
    turns = [one.ended - one.began for one in queued.history if one.step == "work" and one.ended is not None]
    return state.queue.batch_seconds <= max(turns, default=0) * _SHORT_SHARE_OF_A_TURN


def _is_merge_retry_due_next(state: RunState) -> bool:
    """Whether a merge retry waits only for verify. Those of one file take turns, so they set the pace of a run."""
    if any(deferral.conflicts for deferral in state.queue.deferred.values()):
        return True
    files = _queued_files(state)
    return any(
        scope.is_in_merge_retry and not files.isdisjoint(scope.conflicts) for scope in state.frontier.retries.values()
    )


def _under_way(state: RunState) -> list[_UnderWay]:
    scopes = dict(state.running)
    for place in state.queue.places.values():
        scopes[place.scope] = state.scopes[place.scope]
        if place.is_verified:  # so new work starts from it
            del scopes[place.scope]
    shared = state.settings.shared
    return [_UnderWay(scope.index, unshared([*scope.spec.zone, *scope.touched], shared)) for scope in scopes.values()]


def _overlaps_now(scope: ScopeState, under_way: Sequence[_UnderWay]) -> int:
    if scope.spec.zone:
        return sum(zones_overlap(scope.spec.zone, other.paths) for other in under_way)
    return sum(abs(scope.index - other.place_in_backlog) <= _NEIGHBOURHOOD for other in under_way)


def _overlaps_later(state: RunState, scope: ScopeState) -> float:
    """How many to expect if it waits. Without this, all that share a busy file would be left to run together."""
    share_of_the_rest = state.frontier.chain_behind(scope) / state.counts["pending"]
    return share_of_the_rest * (state.agents - 1)
