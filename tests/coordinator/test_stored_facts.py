"""What the coordinator decides by is in the log, and earlier forms of it are still read."""

from support.simulation import STARTED, Simulation
from swarm.coordinator.policy.controls import decide_by_setting
from swarm.coordinator.state.events import AttemptEnded, ScopeFailed, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.upgrade import upgraded
from swarm.plan.scope import Scope
from swarm.store.events import LogEntry


def test_a_critical_scope_gets_one_second_chance_though_the_run_crashes():
    simulation = Simulation([Scope("a", critical=True)], on_critical_failure="resume")
    decisions = []
    for _ in range(2):
        simulation.record([ScopeFailed(scope="a", error="It failed.")])
        decided = decide_by_setting(simulation.state, attended=False)
        decisions.append(decided[0].decision)
        simulation.record([*decided, STARTED])
    assert decisions == ["resume", "abort"]


def test_a_revision_is_an_answer_only_while_the_scope_is_blocked():
    simulation = Simulation([Scope("a")])
    scope = simulation.state.scopes["a"]
    simulation.record([ScopeFailed(scope="a", error="", question="How hot?"), ScopeRequeued(scope="a", revision="900")])
    assert scope.question == "How hot?"
    simulation.record([ScopeFailed(scope="a", error="Verify failed."), ScopeRequeued(scope="a", revision="Fix it")])
    assert scope.question is None


def test_a_resume_wants_no_evidence_for_a_rejected_scope():
    simulation = Simulation([Scope("a"), Scope("b")], evidence="off").run()
    simulation.record([ScopeRejected(scope="a"), STARTED])
    assert list(simulation.state.without_evidence) == ["b"]


def test_a_result_of_an_earlier_release_keeps_its_flaky_tests_and_its_failure():
    result = {"run": "r", "scope": "a", "number": 1, "branch": "a", "status": "failed", "failure": "blocked"}
    result["warnings"] = ["Flaky: boils failed.", "Something else."]
    stored = LogEntry(AttemptEnded.stored_as, {"scope": "a", "result": result, "work": None})

    [entry] = upgraded(None, Simulation([Scope("a")]).state, stored)

    read = AttemptEnded.model_validate(entry.data).result
    assert read.flakes == ("boils failed.",)
    assert read.failure == "scope_environment"
