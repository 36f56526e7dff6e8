"""Checks share the machine through locks."""

import threading
from contextlib import ExitStack

import pytest

from support.project import Project
from support.runs import WRITE, outcome, run, start, statuses
from swarm_runner.errors import Stopped
from swarm_runner.locations import find_repository
from swarm_runner.system.slots import Slots

ONE_DATABASE = 'mkdir "$SHARED/db" || { touch "$SHARED/collided"; exit 1; }; git fsck 2>&1; rmdir "$SHARED/db"'


def impatient(project, count=1):
    """Slots that give up in place of waiting."""
    return Slots.of(find_repository(project.root), count, should_stop=lambda: True, on_wait=lambda: None)


def can_take(slots, need, **options):
    try:
        with slots.take(need, **options):
            return True
    except Stopped:
        return False


@pytest.mark.parametrize(
    ("count", "held", "admitted"),
    [
        (1, ["quick", "quick"], ["quick", "whole"]),
        (1, ["whole"], ["quick"]),
        (2, ["whole"], ["quick", "whole"]),
        (2, ["whole", "whole"], ["quick"]),
        (2, ["alone"], []),
        (1, [], ["quick", "whole", "alone"]),
    ],
)
def test_what_may_run_beside_what(project, count, held, admitted):
    slots = impatient(project, count)
    with ExitStack() as stack:
        for need in held:
            stack.enter_context(slots.take(need))
        assert [need for need in ("quick", "whole", "alone") if can_take(slots, need)] == admitted
        assert can_take(slots, "quick", gives_way=True) == (not held)


def test_quick_checks_cannot_keep_one_that_has_to_run_alone_waiting(project):
    is_waiting = threading.Event()
    patient = Slots.of(find_repository(project.root), 1, lambda: False, is_waiting.set)
    alone = threading.Thread(target=can_take, args=(patient, "alone"))
    with patient.take("quick"):
        alone.start()
        is_waiting.wait()
        assert not can_take(impatient(project), "quick")
    alone.join()


def test_runs_in_two_repositories_take_turns_at_verify(project, tmp_path):
    other = Project.create(tmp_path / "other")
    options = ("--agents", 2, "--verify", ONE_DATABASE)
    env = {"SHARED": str(tmp_path)}
    runs = [start(project, ["A-1", "B-1"], WRITE, *options, env=env)]
    runs.append(start(other, ["A-1", "B-1"], WRITE, *options, "--integrate", env=env))
    assert [outcome(one)["status"] for one in runs] == ["done", "done"]
    assert not (tmp_path / "collided").exists()


def test_evidence_is_cut_short_for_a_landing_and_gathered_afterwards(project):
    # The trial of a-1's test without its code never ends, until b-1 has been verified.
    project.commit(
        {
            "check.sh": """[ -e b-1.sh ] && touch "$SCRATCH/b-verified"
            if [ -e tests/a.sh ] && [ ! -e a-1.sh ]; then
                touch "$SCRATCH/trial"; until [ -e "$SCRATCH/b-verified" ]; do sleep 0.05; done; exit 1
            fi"""
        }
    )
    agent = """touch $SWARM_SCOPE.sh; if [ $SWARM_SCOPE = a-1 ]; then mkdir tests; touch tests/a.sh
    else until [ -e "$SCRATCH/trial" ]; do sleep 0.05; done; fi"""
    options = ("--agents", 2, "--integrate", "--evidence", "report", "--verify", "sh check.sh")
    summary = run(project, ["A-1", "B-1"], agent, *options)
    assert statuses(summary) == {"a-1": "done", "b-1": "done"}
    assert summary["scopes"][0]["evidence"]["level"] == "proven"
    assert "cut short" in next(project.root.glob(".git/swarm/runs/r/evidence/a-1/*/log.txt")).read_text()
