import random
from itertools import combinations

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from support.plans import random_plan
from support.queue_simulation import MERGING, QueueSimulation
from support.simulation import STARTED
from swarm.coordinator.queue.merge_retries import MAX_MERGE_RETRIES
from swarm.coordinator.state.events import (
    AttemptAssigned,
    ChangeLanded,
    MergeRetrying,
    RunPaused,
    RunScaled,
    ScopeApproved,
    ScopeRejected,
    ScopeRequeued,
    UsageAdded,
)
from swarm.coordinator.state.merge_order import needs
from swarm.plan.overlap import link_overlaps
from swarm.plan.scope import Scope
from swarm_runner.model import Usage


def usual_seconds(scope):
    return {"work": 5, "verify": 1, "land": 0}[scope.latest.step]


def random_simulation(chance, policies, agents):
    scopes = random_plan(chance, policies)
    pairs = list(combinations([scope.id for scope in scopes], 2))
    simulation = QueueSimulation(
        scopes,
        seconds=lambda _: chance.uniform(1, 9),
        failure=lambda _: chance.choice([None] * 20 + ["crash", "rate_limit", "push"]),
        conflicts=[pair for pair in pairs if chance.random() < 0.3],
        clashes=[pair for pair in pairs if chance.random() < 0.1],
        agents=agents,
        verify_slots=chance.choice([1, 1, 2, 3]),
        push_batch=chance.choice([1, 3]),
    )
    simulation.names_failed_tests = lambda: chance.random() < 0.6
    simulation.is_flaky = lambda: chance.random() < 0.1
    simulation.decision = chance.choice(["skip", "resume", "restart", "abort"])
    simulation.has_conversations = chance.random() < 0.5
    salt = chance.random()
    simulation.broken = lambda change: random.Random(f"{salt} {change.scope} {change.number}").random() < 0.15
    return simulation


def check_each_landing(simulation):
    state = simulation.state

    def check(event):
        if isinstance(event, ChangeLanded):
            assert simulation.held_by(state.queue.tip) == list(state.queue.landed)
        is_amid_batch = state.queue.first and state.queue.first.is_ready
        if state.queue.landed and not is_amid_batch:
            assert state.queue.tip in simulation.passed
        if isinstance(event, AttemptAssigned) and event.step == "work":
            was_done_there = event.scope in state.queue.entries
            assert event.start in simulation.passed or event.start == "base" or was_done_there
        if isinstance(event, AttemptAssigned) and event.step == "land":
            batch = state.queue.places[event.scope].verified_at
            assert batch in simulation.passed and event.scope in simulation.held_by(batch)
        if isinstance(event, AttemptAssigned) and event.step == "verify":
            trials = [scope for scope in state.running.values() if scope.latest.step == "verify"]
            assert len(trials) <= state.settings.verify_slots
        if isinstance(event, MergeRetrying):
            scope = state.scopes[event.scope]
            assert scope.merge_retries - scope.earlier_merge_retries <= MAX_MERGE_RETRIES

    simulation.on_event = check


def check_the_end(simulation):
    state = simulation.state
    assert all(scope.has_ended for scope in state.scopes.values())
    wanted = {scope.id for scope in state.scopes.values() if scope.is_usable}
    assert set(simulation.held_by(state.queue.tip)) == wanted - state.queue.left_out.keys()
    assert not any(map(simulation.is_green, simulation.blamed))
    assert all(scope.error for scope in state.scopes.values() if scope.status in ("failed", "skipped"))


@settings(max_examples=300)
@given(st.integers(), st.integers(1, 6), st.booleans())
def test_only_what_passed_lands_and_each_change_lands_once_or_says_why_not(seed, agents, policies):
    chance = random.Random(seed)
    simulation = random_simulation(chance, policies, agents)
    check_each_landing(simulation)
    crash_at = chance.uniform(0, 40)
    simulation.run(until=lambda: simulation.now > crash_at)
    if not simulation.state.end and not simulation.state.halt:
        simulation.crash()
    check_the_end(simulation.run())
    order = list(simulation.state.queue.landed)
    for name in order if not policies else ():
        assert set(simulation.state.scopes[name].spec.depends_on) <= set(order[: order.index(name)])


@settings(max_examples=200)
@example(seed=15808, agents=3, policies=True)  # a rejected scope is started again with its stage
@given(st.integers(), st.integers(1, 6), st.booleans())
def test_a_rejection_or_a_revision_at_any_moment_rebuilds_the_merged_branch(seed, agents, policies):
    chance = random.Random(seed)
    simulation = random_simulation(chance, policies, agents)
    state = simulation.state
    check_each_landing(simulation)
    for _ in range(3):
        moment = simulation.now + chance.uniform(0, 40)
        simulation.run(until=lambda moment=moment: simulation.now > moment)
        done = [scope.id for scope in state.scopes.values() if scope.is_usable]
        if done and not state.halt:
            name = chance.choice(done)
            simulation.record([STARTED] if state.end else [])
            simulation.record([chance.choice([ScopeRejected(scope=name), ScopeRequeued(scope=name, revision="Redo")])])
    simulation.run()
    if not state.halt:
        check_the_end(simulation)


@settings(max_examples=400)
@given(st.integers(), st.integers(1, 6), st.booleans())
def test_a_merge_holds_what_is_wanted_and_nothing_else_in_any_state_of_the_run(seed, agents, policies):
    chance = random.Random(seed)
    simulation = random_simulation(chance, policies, agents)
    state = simulation.state
    check_each_landing(simulation)

    for _ in range(4):
        moment = simulation.now + chance.uniform(0, 40)
        simulation.run(until=lambda moment=moment: simulation.now > moment)
        if state.is_driven and chance.random() < 0.3:
            simulation.crash(MERGING)
        done = [scope.id for scope in state.scopes.values() if scope.status == "done"]
        for name in chance.sample(done, min(len(done), 2)):
            simulation.record([chance.choice([ScopeRejected, ScopeApproved])(scope=name)])
        approved_only = chance.random() < 0.3

        merged = simulation.integrate(approved_only=approved_only, may_mend=chance.random() < 0.5)

        for scope in state.scopes.values():
            if scope.id in merged:
                assert scope.verdict == "approved" or not (scope.verdict or approved_only)
                assert set(needs(state, scope)) <= set(merged[: merged.index(scope.id)])
            elif scope.status == "done":
                assert state.queue.left_out[scope.id].reason
        if not state.is_driven:
            simulation.record([STARTED])

    if not simulation.run().state.halt:
        check_the_end(simulation)


def test_a_rejection_costs_one_batch_and_a_culprit_few_more():
    names = [f"s{number}" for number in range(17)]
    simulation = QueueSimulation(list(map(Scope, names)), usual_seconds, agents=1).run()
    simulation.batches = 0

    simulation.record([ScopeRejected(scope="s0")])
    assert (simulation.integrate(), simulation.batches) == (names[1:], 1)

    simulation.broken = lambda change: change.scope == "s9"
    simulation.record([ScopeRejected(scope="s1")])
    assert simulation.integrate(may_mend=False) == [name for name in names[2:] if name != "s9"]
    assert simulation.batches <= 1 + 7


def test_a_spent_budget_buys_no_merge_retry():
    scopes = [Scope("a"), Scope("b")]
    simulation = QueueSimulation(scopes, usual_seconds, agents=1, budget="1000").run()
    simulation.broken = lambda change: True
    simulation.record([UsageAdded(usage=Usage(input_tokens=1000, dollars=1000)), ScopeRejected(scope="a")])

    assert simulation.integrate() == []
    assert "budget" in simulation.state.queue.left_out["b"].reason


def test_no_agent_idles_for_an_overlap_but_other_work_goes_first():
    scopes = [Scope("a", zone=("core.py",)), Scope("b", zone=("core.py",)), Scope("c", zone=("other.py",))]
    assert QueueSimulation(link_overlaps(scopes, ()), usual_seconds, agents=2).run().starts[:2] == ["a", "c"]
    assert QueueSimulation(link_overlaps(scopes, ()), usual_seconds, agents=3).run().now == 7


def test_a_scope_that_others_need_does_not_give_way_to_other_work():
    scopes = [Scope("a", zone=("core.py",), priority=1), Scope("b", zone=("core.py",)), Scope("c", zone=("other.py",))]
    scopes.append(Scope("d", zone=("new.py",), depends_on=("b",)))
    assert QueueSimulation(link_overlaps(scopes, ()), usual_seconds, agents=2).run().starts[:2] == ["a", "b"]


def test_neighbours_that_name_no_files_start_one_after_another():
    scopes = [Scope(name) for name in "abcdefgh"]
    assert QueueSimulation(scopes, usual_seconds, agents=2).run().starts[:2] == ["a", "e"]
    assert list(QueueSimulation(scopes, usual_seconds, agents=1).run().state.queue.landed) == list("abcdefgh")


def test_a_written_after_still_waits():
    assert QueueSimulation([Scope("a"), Scope("b", after=("a",))], usual_seconds).run().now == 12


def test_a_conflict_and_a_clash_are_retried_and_cost_no_attempt():
    scopes = [Scope(name, retry=1) for name in "abc"]
    state = QueueSimulation(scopes, usual_seconds, conflicts=["ab"], clashes=["ac"]).run().state
    assert [(s.status, s.attempts, s.merge_retries) for s in state.scopes.values()] == [
        ("done", 1, 0),
        *[("done", 1, 1)] * 2,
    ]


def test_a_change_behind_a_broken_one_is_verified_again_and_not_blamed():
    simulation = QueueSimulation([Scope("bad", retry=1), Scope("good", retry=1)], usual_seconds)
    simulation.broken = lambda change: change.scope == "bad"
    good = simulation.run().state.scopes["good"]
    assert (good.status, good.attempts, good.merge_retries) == ("done", 1, 0)
    assert simulation.state.queue.tip == "base good@1"


def test_scopes_that_all_conflict_all_land():
    names = [f"s{number}" for number in range(20)]
    simulation = QueueSimulation(list(map(Scope, names)), usual_seconds, conflicts=combinations(names, 2), agents=8)
    assert simulation.run().state.end.status == "done"


def test_merge_retries_of_one_file_take_turns_so_that_none_is_paid_for_twice():
    names = "abcdef"
    simulation = QueueSimulation(list(map(Scope, names)), usual_seconds, conflicts=combinations(names, 2), agents=6)
    assert [scope.merge_retries for scope in simulation.run().state.scopes.values()] == [0, 1, 1, 1, 1, 1]
    assert len(simulation.starts) == 6 + 5 + 6 + 6


@pytest.mark.parametrize(("verify", "retry_begins"), [(1, 7), (4, 12)])
def test_an_agent_is_kept_free_for_a_merge_retry_only_while_verify_is_short(verify, retry_begins):
    scopes = [Scope(name, zone=(name,)) for name in "abcdefgh"]
    seconds = {"work": 6, "verify": verify, "land": 0}
    simulation = QueueSimulation(scopes, lambda scope: seconds[scope.latest.step], conflicts=["ab"], agents=2)
    simulation.state.queue.batch_seconds = verify
    assert simulation.run().state.scopes["b"].latest_turn.began == retry_begins


def test_a_merge_retry_waits_for_the_actor_that_has_its_conversation():
    names = "abcdefghi"
    simulation = QueueSimulation(list(map(Scope, names)), usual_seconds, conflicts=combinations("aei", 2), agents=3)
    simulation.has_conversations = True
    retried = [scope for scope in simulation.run().state.scopes.values() if scope.merge_retries]
    assert len(retried) == 2
    for scope in retried:
        assert len({attempt.actor for attempt in scope.history if attempt.step == "work"}) == 1


def test_finished_work_lands_while_the_run_is_paused():
    simulation = QueueSimulation([Scope("a"), Scope("b")], usual_seconds, agents=1)
    simulation.run(until=lambda: simulation.starts)
    simulation.record([RunPaused(paused=True)])
    simulation.run(until=lambda: simulation.state.queue.landed)
    assert simulation.starts == ["a", "a", "a"]


def test_a_revised_scope_keeps_its_turn():
    simulation = QueueSimulation([Scope(name) for name in "abc"], usual_seconds, agents=1).run()
    simulation.record([ScopeRequeued(scope="b", revision="Redo"), STARTED])
    assert simulation.run().state.queue.tip == "base a@1 b@4 c@1"


@pytest.mark.parametrize("trouble", ["rejection", "second revision", "restart", "failed turn"])
def test_a_revised_scope_keeps_its_turn_whatever_happens_meanwhile(trouble):
    simulation = QueueSimulation([Scope(name) for name in "abcd"], usual_seconds, agents=1).run()
    state = simulation.state
    simulation.record([ScopeRequeued(scope="b", revision="Redo"), STARTED, RunScaled(agents=2)])
    simulation.run(until=lambda: "b" in state.running)
    if trouble == "rejection":
        simulation.record([ScopeRejected(scope="a")])
    elif trouble == "second revision":
        simulation.record([ScopeRequeued(scope="c", revision="Redo")])
    elif trouble == "restart":
        simulation.crash()
    else:
        simulation._failure = lambda scope: "no_change" if scope.number == 4 and scope.id == "b" else None
    simulation.run()

    assert list(state.queue.landed)[-3:] == ["b", "c", "d"]
    assert "b" in simulation.held_by(state.scopes["c"].latest_turn.start)


def slow_suite(scope):
    return {"work": 5, "verify": 20, "land": 0}[scope.latest.step]


def test_all_that_waits_is_one_batch_and_no_agent_waits_for_it():
    scopes = [Scope(f"s{number}", zone=(f"{number}.py",)) for number in range(17)]
    simulation = QueueSimulation(scopes, slow_suite, agents=4).run()
    assert (simulation.batches, simulation.now) == (3, 65)
    assert {scope.verified_at for scope in simulation.state.scopes.values()} == simulation.passed


def test_a_second_slot_verifies_on_top_of_the_batch_that_is_running():
    scopes = [Scope(name) for name in "ab"]
    assert QueueSimulation(scopes, slow_suite).run().now == 45
    assert QueueSimulation(scopes, slow_suite, verify_slots=2).run().now == 25


@pytest.mark.parametrize(("names_failed_tests", "most_batches"), [(True, 3), (False, 8)])
@pytest.mark.parametrize("culprit", range(1, 17))
def test_the_failed_tests_find_a_culprit_with_no_further_suite(culprit, names_failed_tests, most_batches):
    simulation = QueueSimulation([Scope(f"s{number}", retry=1) for number in range(17)], slow_suite, agents=17)
    simulation.broken = lambda change: change.scope == f"s{culprit}"
    simulation.names_failed_tests = lambda: names_failed_tests
    state = simulation.run().state
    assert [scope.id for scope in state.scopes.values() if scope.status != "done"] == [f"s{culprit}"]
    assert simulation.batches <= most_batches


@pytest.mark.parametrize("revised", ["s0", "s1", "s5", "s19"])
def test_a_revision_costs_one_batch(revised):
    simulation = QueueSimulation([Scope(f"s{number}") for number in range(20)], slow_suite, agents=4).run()
    order = list(simulation.state.queue.landed)
    simulation.batches = 0
    simulation.record([ScopeRequeued(scope=revised, revision="Redo"), STARTED])
    assert (list(simulation.run().state.queue.landed), simulation.batches) == (order, 1)
