import json

import pytest

from support.project import wait_for
from support.recipes import events_of, gate, output_of, reaches, save, sh, store_of, tally, times
from support.runs import kill_everything, statuses
from swarm.messaging.waking import wake_due
from swarm.store import runs

pytestmark = pytest.mark.slow


def start(project, template, run="r", **fields):
    project.swarm("spawn", save(project, f"recipe-{run}", template, **fields), "--run-id", run)


def sleeps(project, run="r"):
    reaches(project, run, "suspended")


def test_a_waiting_run_has_no_process_and_only_its_message_wakes_it(project):
    start(project, [tally("before"), {"wait": {"message": "review.*"}}, "cat"], mailbox={"accepts": ["review.ok"]})
    sleeps(project)
    wait_for(lambda: not project.processes())
    other = project.json("send", "r", "--type", "other")
    assert not other["woke"] and "not among the types" in other["warnings"][0]
    assert project.json("send", "run:r", "--type", "review.ok", "--body", '{"n": 1}')["woke"]
    assert json.loads(output_of(project, "r"))["body"] == {"n": 1}
    assert times(project, "before") == 1


def test_several_causes_wake_a_run_once(project):
    start(project, [{"wait": {"message": "*", "signal": "go"}}, tally("after", gate("go"))])
    sleeps(project)
    senders = [project.start("send", "r", "hello", "--json") for _ in range(3)]
    senders += [project.start("wake", "r", "--signal", "go", "--json") for _ in range(2)]
    receipts = [json.loads(sender.communicate()[0]) for sender in senders]
    (project.scratch / "go").touch()
    reaches(project, "r", "done")
    assert sum(bool(receipt.get("woke") or receipt.get("woken")) for receipt in receipts) == 1
    assert (len(events_of(project, "r", "run.started")), times(project, "after")) == (2, 1)


def test_a_branch_waits_in_place_while_its_sibling_works_and_early_signals_are_kept(project):
    listener = {"label": "ear", "template": [{"wait": {"message": "*"}}, tally("heard")]}
    start(project, [{"parallel": True, "template": [listener, sh(gate("heard"))]}, {"wait": {"signal": "go"}}, "cat"])
    project.swarm("wake", "r", "--signal", "go", "--body", "7")
    roster = project.json("inspect", "room:r", "--view", "roster")["roster"]
    assert {"branch:r/ear": "waiting"}.items() <= {entry["address"]: entry["status"] for entry in roster}.items()
    project.swarm("send", "ear", "hello")
    assert json.loads(output_of(project, "r"))["body"] == 7
    assert events_of(project, "r", "run.suspended") == []


def test_timers_and_timeouts_outlast_the_process(project):
    group = {"timeout": 1500, "template": [{"wait": {"message": "*"}}, tally("too-late")]}
    start(project, [{"wait": {"timer": "1h"}}], run="long")
    start(project, [{"wait": {"timer": "1s"}}, "echo rang"], run="short")
    start(project, [group, "echo gave up"], run="impatient")
    store = store_of(project)
    wait_for(lambda: project.swarm("wake") and runs.status(store, "impatient") == "degraded")
    wait_for(lambda: wake_due(store) == [] and runs.status(store, "short") == "done")
    assert (output_of(project, "short"), times(project, "too-late")) == ("rang\n", 0)
    assert (runs.status(store, "long"), len(events_of(project, "long", "run.started"))) == ("suspended", 1)


def test_a_parent_sleeps_until_its_children_end(project):
    save(project, "child", [{"wait": {"signal": "go"}}, "echo {n}"])
    spawn = {"repeat": 2, "template": "swarm spawn child --run-id c{index} --set n={index}"}
    start(project, [spawn, "swarm join", "cat"])
    for run in ("c0", "c1", "r"):
        sleeps(project, run)
    wait_for(lambda: not project.processes())
    project.swarm("wake", "c1", "--signal", "go")
    project.swarm("wake", "c0", "--signal", "go")
    assert [(run["run"], run["output"]) for run in json.loads(output_of(project, "r"))["runs"]] == [
        ("c0", "0\n"),
        ("c1", "1\n"),
    ]
    assert len(events_of(project, "r", "run.started")) == 2


def test_a_failed_child_fails_the_join_and_is_resumed_with_its_parent(project):
    save(project, "child", sh('[ -e "$SCRATCH/fixed" ]'))
    start(project, ["swarm spawn child --run-id c", {"wait": {"child": "c"}}])
    assert "joined run c, which is failed" in project.json("wait", "r", code=1)["error"]
    (project.scratch / "fixed").touch()
    project.swarm("resume", "r")
    reaches(project, "r", "done")


def test_a_replayed_step_gets_back_the_children_that_it_spawned(project):
    save(project, "child", tally("child"))
    script = f'swarm spawn child >> "$SCRATCH/ids"; swarm spawn child >> "$SCRATCH/ids"; swarm join; echo >> "$SCRATCH/joined"; {gate("go")}'  # noqa: E501
    start(project, sh(script))
    wait_for(lambda: times(project, "joined"))
    kill_everything(project)
    (project.scratch / "go").touch()
    summary = project.json("resume", "r")
    ids = (project.scratch / "ids").read_text().split()
    assert ids == summary["children"] * 2 and len(set(ids)) == times(project, "child") == 2


def test_the_spawn_budget_is_the_roots(project):
    save(project, "again", ["swarm spawn again", "swarm join"], failure="branch")
    project.swarm("spawn", "again", "--run-id", "r", env={"SWARM_MAX_CHILDREN": "2"})
    reaches(project, "r", "failed")
    family = runs.every(store_of(project))
    assert len(family) == 3
    assert "Run r has used its spawn budget of 2" in events_of(project, family[0].id, "run.ended")[0]["error"]


@pytest.mark.parametrize(
    ("order", "status"), [(["cancel", "r"], "cancelled"), (["send", "r", "--type", "control.kill"], "killed")]
)
def test_cancellation_cascades_through_sleeping_and_working_runs(project, order, status):
    save(project, "middle", ["swarm spawn --run-id leaf 'sleep 600'", "swarm join"])
    start(project, ["swarm spawn middle --run-id middle", "swarm join"])
    sleeps(project)
    sleeps(project, "middle")
    project.swarm(*order)
    assert {runs.status(store_of(project), run) for run in ("r", "middle", "leaf")} == {status}
    assert json.loads((store_of(project).run_dir("middle") / "result.json").read_text())["status"] == status
    wait_for(lambda: not project.processes())


def test_a_supervisor_retires_once_its_children_have_ended(project):
    save(project, "child", sh(gate("go")))
    start(project, ["swarm spawn child", {"wait": {"message": "work"}}, "echo more"], retire_when="children_terminal")
    sleeps(project)
    (project.scratch / "go").touch()
    assert list(statuses(project.json("wait", "r")).values()) == ["done", "skipped", "skipped"]
