import random

from hypothesis import example, given, settings
from hypothesis import strategies as st

from support.plans import random_plan
from support.simulation import STARTED, Simulation
from swarm.coordinator.loop.replanning import replan
from swarm.coordinator.policy.outcomes import after_attempt
from swarm.coordinator.state.events import AttemptTouched, PlanUpdated, ScopeRequeued
from swarm.plan.overlap import zones_overlap
from swarm.plan.scope import Scope
from swarm_runner.model import Result

FAILURES = [None] * 6 + ["verify", "crash", "rate_limit", "no_change"]


@settings(max_examples=400)
@example(
    seed=12_052_223_369_831, agents=3, policies=True, claim="chain", batch=1
)  # a restart while a last attempt runs
@given(st.integers(), st.integers(1, 5), st.booleans(), st.sampled_from(["chain", "ends"]), st.sampled_from([1, 2, 9]))
def test_overlaps_take_turns_dependencies_hold_and_every_run_ends(seed, agents, policies, claim, batch):
    chance = random.Random(seed)
    scopes = random_plan(chance, policies)
    simulation = Simulation(
        scopes,
        lambda _: chance.uniform(1, 9),
        lambda _: chance.choice(FAILURES),
        claim,
        agents=agents,
        push_batch=batch,
    )
    simulation.is_refused = lambda _: chance.random() < 0.2
    simulation.decision = chance.choice(["skip", "resume", "restart", "abort"])
    state = simulation.state

    def check(scope):
        others = [other for other in state.running.values() if other is not scope]
        assert len(others) < agents
        assert scope.attempts - scope.earlier_attempts <= 2
        if any(other.stale for other in others):
            return
        assert not any(zones_overlap(scope.spec.zone, other.spec.zone) for other in [*others, *state.unpushed.values()])
        assert all(other.has_ended for other in state.scopes.values() if other.spec.stage < scope.spec.stage)
        for name in scope.spec.depends_on:
            assert state.scopes[name].has_ended
            assert scope.spec.needs == "completion" or state.frontier.substitute(name).id in scope.parents

    simulation.on_start = check
    simulation.run()
    assert all(scope.has_ended for scope in state.scopes.values())
    if not policies:
        assert (state.end.status == "done") == (state.counts["done"] == len(scopes))

    finished = {name: scope.number for name, scope in state.scopes.items() if scope.status == "done"}
    simulation.record([ScopeRequeued(scope=name) for name in state.scopes if name not in finished])
    simulation.record([PlanUpdated(scopes=replan(state), fingerprints={}, task_titles={}), STARTED])
    simulation.decision = "skip"
    simulation.run()
    assert all(state.scopes[name].number == number for name, number in finished.items())


def test_the_longest_chain_starts_first():
    scopes = [Scope("lone"), Scope("head"), Scope("tail", depends_on=("head",))]
    assert Simulation(scopes, agents=1).run().starts[0] == "head"


def test_with_claim_ends_actors_work_from_the_front_and_the_back():
    scopes = [Scope(name) for name in "abcdef"]
    assert Simulation(scopes, claim="ends", agents=2).run().starts == list("afbecd")


def test_a_critical_scope_holds_back_lower_priorities():
    simulation = Simulation([Scope("low"), Scope("gate", critical=True, priority=1)], agents=2).run()
    assert (simulation.starts, simulation.now) == (["gate", "low"], 2)


def test_a_fallback_stands_in_for_the_scope_that_failed():
    scopes = [Scope("try", on_failure="else", retry=1), Scope("else"), Scope("then", depends_on=("try",))]
    state = Simulation(scopes, failure=lambda scope: "verify" if scope.id == "try" else None).run().state
    assert (state.scopes["then"].status, state.scopes["then"].parents) == ("done", ("else",))
    assert Simulation(scopes).run().starts == ["try", "then"]


def test_a_final_scope_drains_the_run():
    scopes = [Scope("slow"), Scope("last", final=True), Scope("never", priority=-1)]
    simulation = Simulation(scopes, seconds=lambda scope: 5 if scope.id == "slow" else 1, agents=2).run()
    assert [scope.status for scope in simulation.state.scopes.values()] == ["done", "done", "skipped"]
    assert simulation.state.end.status == "done"


def test_retries_back_off_and_double():
    simulation = Simulation([Scope("a", retry=3, backoff=10)], failure=lambda _: "verify").run()
    assert [attempt.began for attempt in simulation.state.scopes["a"].history] == [0, 11, 32]


def test_a_late_result_cannot_overwrite_a_newer_attempt():
    simulation = Simulation([Scope("a")], failure=lambda scope: "crash" if scope.number == 1 else None)
    late = Result(run="r", scope="a", number=1, status="done", branch="a", commit="stale")
    heard = []
    simulation.on_start = lambda scope: heard.append(after_attempt(simulation.state, late, 0))
    assert simulation.run().state.scopes["a"].commit == "a@2"
    assert heard[1] == []


def test_a_scope_is_held_back_from_files_that_a_running_one_has_touched():
    simulation = Simulation([Scope("unknown"), Scope("known", zone=("a.py",))], agents=2)
    touched = AttemptTouched(scope="unknown", touched={"a.py": [(1, 1)]})
    simulation.on_start = lambda scope: simulation.record([touched])
    assert simulation.run().now == 2
