"""Says how an integration has ended, from the state of the merge queue."""

from collections.abc import Sequence

from swarm.coordinator.state.events import Rejection, RunIntegrated
from swarm.coordinator.state.paths import attempt_log, integration_log
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.merged_branch import Published
from swarm.store.database import Store


def outcome_of(
    store: Store, state: RunState, published: Published, into: str | None, warnings: Sequence[str]
) -> RunIntegrated:
    queue = state.queue
    done = [name for name in queue.order() if state.scopes[name].status == "done"]
    merged = [name for name in done if queue.has_merged(name)]
    left_out = {name: queue.left_out[name] for name in done if name in queue.left_out and name not in merged}
    retried = [name for name in merged if name in queue.landed and queue.entries[name].uses_retried]
    return RunIntegrated(
        run=state.run,
        branch=state.merged_branch,
        commit=published.commit,
        merged=merged,
        rejected=[Rejection(id=name, reason=left.reason, cause=left.cause) for name, left in left_out.items()],
        repaired=retried,
        unfinished=[scope.id for scope in state.scopes.values() if scope.status != "done" and scope.needed],
        base=queue.base,
        verified=published.is_verified,
        verify_runs=queue.verify_runs + published.verify_runs,
        log=_log(store, state, published),
        pushed=published.is_pushed,
        into=into,
        error=published.error,
        held=tuple(name for name in merged if name in queue.held),
        to_revert=tuple(name for name in merged if state.scopes[name].verdict == "rejected"),
        warnings=(*warnings, *filter(None, [published.warning])),
    )


def _log(store: Store, state: RunState, published: Published) -> str | None:
    """The output of the last verify that failed, or else of the last one."""
    if published.verify_runs:
        return str(integration_log(store, state.run))
    trials = [
        (attempt.failure is not None, attempt.began, scope.id, attempt.number)
        for scope in state.scopes.values()
        for attempt in scope.history
        if attempt.step == "verify" and attempt.began >= state.queue.requested_at
    ]
    if not trials:
        return None
    *_, scope, number = max(trials)
    return str(attempt_log(store, state.run, scope, state.scopes[scope].history[number - 1]))
