"""Picks up a run that has no process: after a crash, a stop or a failure."""

from collections.abc import Mapping

from swarm.coordinator.branches.branch_reader import adopt_for_resume
from swarm.coordinator.launch import claims
from swarm.coordinator.launch.reconfigure import reconfigure
from swarm.coordinator.launch.renaming import rename_branches
from swarm.coordinator.loop.dispatch import Dispatcher
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.loop.rereading import reread_backlog
from swarm.coordinator.policy.halting import ending_of, halt
from swarm.coordinator.state.events import ActorLeft, ScopeRequeued, ScopeRetrying
from swarm.coordinator.state.paths import write_report
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import progress, summarize
from swarm.store import ownership, runs
from swarm.store.database import Store
from swarm.store.lifecycle import Status
from swarm_runner.worktree.pool import save_abandoned_work


def settle(ledger: Ledger, *, reattach: bool = False) -> None:
    """Take in what the last owner's actors left, once they are gone. With `reattach`, attempts may still be running."""
    state = ledger.state
    dispatcher = Dispatcher(ledger)
    if state.running or state.gathering or state.config.pr:  # its requests are verified in a worktree too
        save_abandoned_work(ledger.store.repository)
    with ledger.transaction():
        dispatcher.read_mail(leftovers=True)
        if not reattach:
            for actor in _working_actors(state):
                dispatcher.lose_work_of(actor, blameless=True)
        ledger.record([ScopeRetrying(scope=name) for name in state.unpushed])
        working = _working_actors(state)
        ledger.record([ActorLeft(actor=actor) for actor in state.actors if actor not in working])


def reopen(store: Store, run: str, flags: Mapping[str, object], *, afresh: bool = False) -> list[str]:
    """Make a run ready to be driven again: with `flags` over its settings, and all that is not done queued.

    A scope that is blocked, or was done already, waits for `swarm revise`.

    Returns a sentence for each change that was found in the settings files or the backlog.
    """
    with runs.owned(store, run):
        ownership.end_leftovers(store, run)
        ledger = Ledger(store, run)
        state = ledger.state
        change = reconfigure(store, state, flags, afresh=afresh)
        settle(ledger, reattach=bool(state.config.fleet))
        renamed = rename_branches(store, state, change.branch_prefix)
        with ledger.transaction():
            ledger.record(renamed)
        edits = adopt_for_resume(store, state)
        with ledger.transaction():
            claims.claim_for_resume(store, state)
            ended = [scope for scope in state.scopes.values() if scope.has_ended and scope.status != "done"]
            unfinished = [scope for scope in ended if _goes_on(state, scope)]
            ledger.record([change.event, *edits])
            ledger.record([ScopeRequeued(scope=scope.id) for scope in unfinished])
            if unfinished and state.counts["done"]:
                ledger.record([plan_updated(store, state)])
        notes = reread_backlog(ledger)
    return [*change.notes, *notes]


def _goes_on(state: RunState, scope: ScopeState) -> bool:
    if state.config.rules.retries_at_resume:
        return not scope.ended_on_agents_word
    return scope.status == "cancelled" and not scope.withdrawn and not scope.has_ended_pull


def end_abandoned(store: Store, run: str, status: Status) -> None:
    """Cancel or kill a run whose processes are gone. The caller owns it."""
    ledger = Ledger(store, run)
    settle(ledger)
    cause = "kill" if status == "killed" else "cancel"
    with ledger.transaction():
        ledger.record(halt(ledger.state, status, f"It was {status}.", cause))
        assert ledger.state.halt
        ledger.record([ending_of(ledger.state.halt)])
    write_outcome(store, ledger.state)


def write_outcome(store: Store, state: RunState) -> None:
    write_report(store, state.run, "progress", progress(state))
    write_report(store, state.run, "result", summarize(store, state))


def _working_actors(state: RunState) -> list[str]:
    return [scope.latest.actor for scope in state.running.values()]
