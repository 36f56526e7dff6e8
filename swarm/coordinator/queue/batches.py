"""Verifies all that waits in the queue as one batch, and finds the culprit when that is red.

Only the batch's last commit is verified, so sixteen green changes cost one run. A red batch may come back with a
*suspect*, which its actor found by running only the failed tests. That change is tried next, with the same tests. If
there is no suspect, or it is cleared, the batch is bisected: each green start of it lands, until the first red commit
is at the head of the queue. Either way a commit has to fail twice, once with nothing else running, before its change
is blamed.

With several slots, a batch may be verified on top of one that is still running. After a failure, trials take turns.
"""

from collections.abc import Collection
from itertools import takewhile

from swarm.coordinator.state.events import (
    BatchFailed,
    BatchPassed,
    BatchUndecided,
    ChangeDeferred,
    ChangeLeftOut,
    RunWarned,
)
from swarm.coordinator.state.merge_queue import QueuePlace
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Landing, Result


def project_verify(state: RunState) -> str | None:
    request = state.queue.request
    return (request and request.verify) or state.settings.verify


def tasks_to_verify(state: RunState, scopes: Collection[str]) -> list[str]:
    """The scopes whose own `Verify:` has to pass on a commit that has `scopes` on top of the target.

    A task that the target holds counts only if the target is known to pass it, since people may have moved on there.
    """
    queue = state.queue
    on_target = queue.passed.get(queue.base, frozenset())
    own = state.own_verify.items()
    return [name for name, command in own if name in scopes or (name in queue.held and command in on_target)]


def commands_for(state: RunState, scopes: Collection[str]) -> tuple[str, ...]:
    """All that has to pass on a commit that has `scopes` on top of the target."""
    commands = [project_verify(state), *(state.own_verify[name] for name in tasks_to_verify(state, scopes))]
    return tuple(dict.fromkeys(command for command in commands if command))


def has_passed(state: RunState, commit: str, scopes: Collection[str]) -> bool:
    passed = state.queue.passed.get(commit)
    return passed is not None and passed.issuperset(commands_for(state, scopes))


def pass_without_trial(state: RunState) -> list[Event]:
    """The longest start of the batch that has passed before, or all of it if there is nothing to run."""
    queue = state.queue
    batch = queue.unverified
    if not batch or any(place.attempt for place in batch):
        return []
    scopes: Collection[str] = ()
    for place in reversed(batch):
        assert place.commit
        if state.own_verify:  # only then do the commands depend on the scopes
            scopes = {*queue.landed, *takewhile(place.scope.__ne__, queue.places), place.scope}
        is_trivial = not commands_for(state, scopes) and not any(one.regenerate for one in batch)
        if is_trivial or has_passed(state, place.commit, scopes):
            return [BatchPassed(scope=place.scope, commit=place.commit, commands=())]
    return []


def next_trial(state: RunState, now: float) -> QueuePlace | None:
    """The place whose commit is to be verified next."""
    place = _next_to_try(state)
    if place is None or place.attempt or place.scope in state.running or state.scopes[place.scope].not_before > now:
        return None
    return place


def _next_to_try(state: RunState) -> QueuePlace | None:
    batch = state.queue.unverified
    if not batch or starts_revision_early(state):
        return None
    before_red = list(takewhile(lambda place: place.failure is None, batch))
    if len(before_red) == len(batch):
        return batch[-1]
    if any(place.attempt for place in batch):
        return None
    if suspect := next((place for place in batch if place.failing_files is not None), None):
        return suspect
    if not before_red:
        return batch[0]
    return before_red[(len(before_red) - 1) // 2]


def starts_revision_early(state: RunState) -> bool:
    """Whether the last place is held for a revision, on the very commit that the scope has been done on.

    That agent waits for no verify. The changes ahead of it wait for it instead, so a revision costs one batch.
    """
    held = state.queue.last
    if held is None or held.commit is not None or held.scope not in state.queue.entries:
        return False
    scope = state.scopes[held.scope]
    can_start = scope.id in state.frontier.retries and not (state.paused or state.halt or state.undecided)
    is_at_work = scope.status == "running" or can_start
    return is_at_work and not scope.is_in_merge_retry and state.queue.entries[scope.id].work.start == held.onto


def landing_of(state: RunState, place: QueuePlace) -> Landing:
    """What the actor has to know of the batch that ends at this place."""
    queue = state.queue
    batch = queue.unverified
    ahead = list(takewhile(lambda other: other is not place, batch))
    due = {entry for one in (*ahead, place) for entry in one.regenerate}
    return Landing(
        alone=queue.finished[place.scope],
        is_done=place.is_done,
        verified=queue.last_verified,
        ahead={other.scope: other.commit for other in ahead if other.commit},
        regenerate={entry: command for entry, command in state.settings.regenerate.items() if entry in due},
        tries_start=queue.last_verified == queue.tip and not has_passed(state, queue.tip, queue.landed),
        follows_failure=any(other.failure for other in batch),
        has_failed=place.failure is not None,
        failing_files=place.failing_files,
    )


def after_trial(state: RunState, scope: ScopeState, result: Result, feedback: str) -> list[Event]:
    """What follows from a batch's trial. Empty for a failure that the queue has no part in."""
    place = state.queue.places[scope.id]
    error = result.error or ""
    if place.is_verified:  # together with a later batch
        return [BatchUndecided(scope=scope.id)]
    if result.failure is None:
        return _passed(place, result)
    if result.failure == "stopped":
        return []
    if result.failure in ("base_red", "environment"):
        done = [one for one in state.queue.unverified if one.is_done and place.is_done]
        return [ChangeLeftOut(scope=one.scope, reason=error, cause="red_target") for one in done]

    is_suspect = place.failing_files is not None
    if is_suspect and result.failure not in ("verify", "combination"):
        return [BatchUndecided(scope=scope.id)]
    if result.failure == "batch" or not (is_suspect or place is state.queue.unverified[0]):
        return [BatchFailed(scope=scope.id, error=error, suspect=result.suspect)]
    if result.failure == "combination":
        return [ChangeDeferred(scope=scope.id, onto=place.onto, failure=feedback, error=error)]
    if not place.is_done:
        return []
    if place.failure is None:  # its actor may have died by chance
        return [BatchFailed(scope=scope.id, error=error)]
    if result.failure == "setup":
        return [ChangeDeferred(scope=scope.id, onto=place.onto, failure=feedback, error=error)]
    return [ChangeLeftOut(scope=scope.id, reason=f"It could not be verified. {error}", cause="failed")]


def _passed(place: QueuePlace, result: Result) -> list[Event]:
    commit = result.commit or place.commit  # the result has one if files were written anew
    assert commit
    events: list[Event] = [BatchPassed(scope=place.scope, commit=commit, commands=result.verified_by or ())]
    if place.failure:
        events.append(RunWarned(text=f"Flaky: a batch failed, and then passed on the same commit. {place.failure}"))
    return events
