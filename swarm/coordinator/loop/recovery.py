"""Picks up a run that has no process: after a crash, a stop or a failure."""

from collections.abc import Mapping

from swarm.coordinator.launch import preflight
from swarm.coordinator.loop.dispatch import Dispatcher
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.policy.outcomes import halt
from swarm.coordinator.state.paths import write_report
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import progress, summarize
from swarm.settings.load import apply_flags
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.git import Git
from swarm_runner.worktree.pool import save_abandoned_work


def settle(ledger: Ledger, *, reattach: bool = False) -> None:
    """Take in what the last owner's actors left, once they are gone. With `reattach`, attempts may still be running."""
    state, dispatcher = ledger.state, Dispatcher(ledger)
    if state.running:
        save_abandoned_work(ledger.store.repository)
    with ledger.store.transaction():
        state.catch_up(ledger.store)
        dispatcher.read_mail(leftovers=True)
        for actor in [] if reattach else [scope.history[-1].actor for scope in state.running.values()]:
            dispatcher.lose_work_of(actor, blameless=True)
        ledger.record([Event("scope.retrying", {"scope": name}) for name in state.unpushed])
        working = {scope.history[-1].actor for scope in state.running.values()}
        ledger.record([Event("actor.left", {"actor": actor}) for actor in state.actors if actor not in working])


def reopen(store: Store, run: str, flags: Mapping[str, object]) -> None:
    """Make a run ready to be driven again: with `flags` over its settings, and all that is not done queued."""
    with runs.owned(store, run):
        ownership.end_leftovers(store, run)
        ledger = Ledger(store, run)
        state = ledger.state
        configured = _reconfigured(store, state, flags)
        settle(ledger, reattach=bool(state.config["fleet"]))
        with store.transaction():
            state.catch_up(store)
            unfinished = [scope for scope in state.scopes.values() if scope.has_ended and scope.status != "done"]
            ledger.record([configured, *(Event("scope.requeued", {"scope": scope.id}) for scope in unfinished)])
            if unfinished and state.counts["done"]:
                ledger.record([plan_updated(store, state)])


def end_abandoned(store: Store, run: str, status: str) -> None:
    """Cancel or kill a run whose processes are gone. The caller owns it."""
    ledger = Ledger(store, run)
    settle(ledger)
    with store.transaction():
        ledger.state.catch_up(store)
        ledger.record(halt(ledger.state, status, f"It was {status}.", "kill" if status == "killed" else "cancel"))
        ledger.record([Event("run.ended", ledger.state.halt or {})])
    write_outcome(store, ledger.state)


def write_outcome(store: Store, state: RunState) -> None:
    write_report(store, state.run, "progress", progress(state))
    write_report(store, state.run, "result", summarize(store, state))


def _reconfigured(store: Store, state: RunState, flags: Mapping[str, object]) -> Event:
    git, here = Git(store.repository.root), not state.config["fleet"]
    settings = apply_flags(state.settings | {"agents": state.agents}, flags)
    base = preflight.Base(**state.config["base"])
    preflight.check_depth(settings)
    preflight.check_git(git)
    if here:
        preflight.check_machine(settings)
    roles = state.config["roles"]
    if any(flags.get(name) for name in ("agent", "agent_cmd", "model")):
        roles = preflight.resolve_roles(git, settings, base, roles, here=here)
    remote = state.config["remote"] if settings.push else None
    pushing = {"remote": remote, "push_batch": preflight.push_batch(git, settings, remote if here else None)}
    return Event("run.configured", {"settings": settings.model_dump(mode="json"), "roles": roles} | pushing)
