"""What a run does next: a pure function from its state and the time to events."""

from itertools import count, islice

from swarm.coordinator.policy import evidence
from swarm.coordinator.policy.choosing import (
    actor_number,
    awaits_review,
    idle_queue_actor,
    next_assignment,
    next_landing,
    next_merge_retry,
    next_trial,
)
from swarm.coordinator.policy.halting import ending_of
from swarm.coordinator.queue import batches, rules
from swarm.coordinator.state.events import ActorDismissed, ActorHired, RunHalting, ScopeRetrying, ScopeSkipped
from swarm.coordinator.state.run_state import RunState, is_queue_actor, queue_actors
from swarm.store.events import Event
from swarm.store.lifecycle import MergeEnded, RunContinued, RunEnded, RunSuspended, Status


def decide(state: RunState, now: float) -> list[Event]:
    """Apply these and ask again, until there are none. The first rule that has anything to say is the answer."""
    if not state.is_driven:
        return []
    # Work that is finished comes first, and goes on landing while the run waits for a person.
    landing = rules.advance(state, now) or _serve_queue(state, now)
    if landing:
        return landing
    if state.is_only_merging:
        return _end_merging(state)
    if state.halt:
        return _wind_down(state, state.halt)
    if state.undecided:
        return _suspension(state)
    if state.paused:
        return _suspension(state) or _ending(state)
    return (
        _skips(state)
        or _ending(state)
        or _over_budget(state)
        or _suspension(state)
        or _staffing(state)
        or next_assignment(state, now)
        or evidence.stop_needless(state)
        or evidence.next_gathering(state, now)
    )


def next_wake(state: RunState, now: float) -> float:
    """The earliest time at which waiting alone could let something start."""
    times = [pause.until for pause in state.pauses.values()]
    times += [scope.not_before for scope in state.frontier.retries.values()]
    if retrying := rules.next_merge_retry(state, now):
        times.append(retrying.not_before)
    return min((time for time in times if time > now), default=float("inf"))


def _serve_queue(state: RunState, now: float) -> list[Event]:
    """Has batches verified and pushed, by actors that stay only as long as the queue may need them."""
    names = queue_actors(state.settings.verify_slots)
    if not _is_queue_busy(state) and not _expects_batches(state):
        return [ActorDismissed(actor=name) for name in names if state.actors.get(name) in ("hired", "idle")]
    if settled := batches.pass_without_trial(state) or next_landing(state, now):
        return settled
    if actor := idle_queue_actor(state):
        return next_trial(state, actor, now) or next_merge_retry(state, actor, now)

    unused = [name for name in names if name not in state.actors]
    if not unused or any(state.actors.get(name) == "hired" for name in names):
        return []
    # The first starts while the agents work, so that their first batch need not wait for it.
    is_first_due = unused == names and state.running and _expects_batches(state)
    has_no_pusher = unused == names and not _staying(state) and rules.next_push(state, now)
    if is_first_due or has_no_pusher or batches.next_trial(state, now) or rules.next_merge_retry(state, now):
        return [ActorHired(actors=unused[:1])]
    return []


def _expects_batches(state: RunState) -> bool:
    if not rules.may_land(state) or not state.config.integrate or state.is_only_merging or state.halt:
        return False
    has_commands = state.settings.verify or state.own_verify
    return bool(has_commands and (state.counts["pending"] or state.counts["running"]))


def _end_merging(state: RunState) -> list[Event]:
    if state.running or _is_queue_busy(state):
        return []
    if state.halt:
        return _end(state, MergeEnded(error=state.halt.error, cause=state.halt.cause))
    return _end(state, MergeEnded())


def _wind_down(state: RunState, halting: RunHalting) -> list[Event]:
    if state.unpushed and state.is_called_off:
        return [ScopeRetrying(scope=name) for name in state.unpushed]  # nobody waits for a push any more
    if state.running or state.unpushed or _is_queue_busy(state):
        return []
    return _end(state, ending_of(halting))


def _skips(state: RunState) -> list[Event]:
    if state.draining and state.counts["pending"]:
        # A scope that was done once is being revised, and is still wanted.
        pending = [scope for scope in state.scopes.values() if scope.status == "pending"]
        unwanted = [scope for scope in pending if not scope.last_good_commit and not scope.is_next_step_free]
        if unwanted:
            error = "Not needed: a final scope is done."
            return [ScopeSkipped(scope=scope.id, error=error, needed=False) for scope in unwanted]
    doomed = state.frontier.doomed
    return [
        ScopeSkipped(scope=name, error=skip.reason, needed=skip.needed, for_rejection=skip.for_rejection)
        for name, skip in doomed.items()
    ]


def _ending(state: RunState) -> list[Event]:
    if state.running or state.unpushed or state.counts["pending"] or state.config.watch or _is_queue_busy(state):
        return []
    if evidence.outstanding(state) and not state.paused:
        return []
    return _end(state, RunEnded(status=_final_status(state), error=None))


def _final_status(state: RunState) -> Status:
    if all(scope.status == "done" or not scope.needed for scope in state.scopes.values()):
        return "done"
    if state.counts["done"]:
        return "degraded"
    return "failed"


def _end(state: RunState, ending: RunEnded | MergeEnded) -> list[Event]:
    """A run ends once its last actor has left."""
    if not state.actors:
        return [ending]
    return [ActorDismissed(actor=actor) for actor, condition in state.actors.items() if condition != "leaving"]


def _over_budget(state: RunState) -> list[Event]:
    budget = state.settings.budget
    if not state.cost.exhausts(budget):
        return []
    if any(scope.status == "pending" and scope.id not in state.queue.finished for scope in state.scopes.values()):
        return [RunHalting(status="suspended", error=f"The budget of {budget} is spent.", cause="budget")]
    return []


def _suspension(state: RunState) -> list[Event]:
    """Says so when the run begins or ceases to wait for a person."""
    reason = _reason_to_wait(state)
    if reason == state.suspension:
        return []
    if reason is None:
        return [RunContinued()]
    return [RunSuspended(reason=reason)]


def _reason_to_wait(state: RunState) -> str | None:
    if state.undecided:
        return f"The critical scope {state.undecided[0]} failed: `swarm decide resume|skip|restart|abort`."
    if state.paused:
        return "Paused: `swarm resume` continues."
    has_work_in_hand = state.running or state.frontier.retries
    if awaits_review(state) and state.counts["pending"] and not has_work_in_hand:
        return "Too much awaits review (max_unreviewed): `swarm review`, then approve or reject."
    return None


def _is_queue_busy(state: RunState) -> bool:
    if not rules.may_land(state):
        return False
    return any(place.commit for place in state.queue.places.values()) or not rules.is_settled(state)


def _staying(state: RunState) -> int:
    return sum(condition != "leaving" and not is_queue_actor(actor) for actor, condition in state.actors.items())


def _staffing(state: RunState) -> list[Event]:
    """Hires as many actors as there is work for, and dismisses idle ones after `swarm scale`."""
    useful = state.agents
    if not state.config.watch:
        at_work = state.counts["running"] - len(state.unpushed)
        useful = min(state.agents, state.counts["pending"] + at_work + evidence.outstanding(state))
    for_queue = sum(name in state.actors for name in queue_actors(state.settings.verify_slots))
    if useful <= len(state.actors) - for_queue <= state.agents:
        return []
    staying = _staying(state)
    if staying < useful:
        names = (f"agent-{number}" for number in count(1))
        unused = (name for name in names if name not in state.actors)
        return [ActorHired(actors=list(islice(unused, useful - staying)))]
    surplus = max(0, staying - state.agents)
    newest_first = sorted(state.idle, key=actor_number, reverse=True)
    return [ActorDismissed(actor=actor) for actor in newest_first[:surplus]]
