"""What each event in `events/actors.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.run_state import RunState


@apply.register
def _actor_hired(event: ev.ActorHired, state: RunState) -> None:
    for actor in event.actors:
        state.set_actor(actor, "hired")


@apply.register
def _actor_joined(event: ev.ActorJoined, state: RunState) -> None:
    state.joined[event.actor] = event
    if event.worktree:
        state.holders[event.worktree] = event.actor


@apply.register
def _actor_idle(event: ev.ActorIdle, state: RunState) -> None:
    state.set_actor(event.actor, "idle")


@apply.register
def _actor_lost(event: ev.ActorLost, state: RunState) -> None:
    state.set_actor(event.actor, "hired")


@apply.register
def _actor_dismissed(event: ev.ActorDismissed, state: RunState) -> None:
    state.set_actor(event.actor, "leaving")


@apply.register
def _actor_left(event: ev.ActorLeft, state: RunState) -> None:
    state.actors.pop(event.actor, None)
    state.idle.pop(event.actor, None)
    state.gathering.pop(event.actor, None)
