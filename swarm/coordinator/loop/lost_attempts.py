"""The result of an attempt whose actor could not report one."""

from swarm.coordinator.launch.assignments import parents_of
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store import activity
from swarm.store.database import Store
from swarm_runner.git import Git
from swarm_runner.git.merge import stack
from swarm_runner.model import Result, saved_ref


def lost_result(store: Store, state: RunState, scope: ScopeState, crashed: bool) -> Json:
    """Made of what it left behind: the saved ref, and the cost in its last heartbeat."""
    git, actor = Git(store.repository.root), scope.history[-1].actor
    ref = saved_ref(state.run, scope.id, scope.number)
    commit = git.resolve(ref)
    base, shared = state.config["base"]["commit"], state.settings["shared"]
    beat = activity.read(store, state.run).get(actor, {})
    result = Result(
        run=state.run,
        scope=scope.id,
        number=scope.number,
        status="failed",
        failure="crash" if crashed else "stopped",
        error=f"Its actor, {actor}, died." if crashed else "The attempt was stopped.",
        branch=state.branch(scope.id),
        start=commit and stack(git, base, parents_of(state, scope), shared).commit,
        commit=commit,
        saved_ref=commit and ref,
        usage=beat.get("usage") if (beat.get("scope"), beat.get("number")) == (scope.id, scope.number) else None,
        conversation=scope.result.get("conversation"),
    )
    return result.model_dump(mode="json")
