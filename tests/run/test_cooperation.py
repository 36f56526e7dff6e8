"""Agents that talk to the run, and runs that change as they go."""

from pathlib import Path

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, backlog, calls, outcome, release, run, start, statuses, wait_until_held

pytestmark = pytest.mark.slow


def test_more_zone_is_granted_only_when_nobody_holds_it(project):
    script = f"""{WRITE}
    if [ $SWARM_SCOPE = b-1 ]; then {HOLD} exit; fi
    until [ -e "$SCRATCH/b-1.waits" ]; do sleep 0.05; done
    swarm-runner zone b-1.txt > "$SCRATCH/refusal" && exit 1
    swarm-runner zone extra.txt && touch extra.txt "$SCRATCH/go"
    """
    run(project, ["A-1; Files: a-1.txt", "B-1; Files: b-1.txt"], script)
    assert "b-1 is working there" in (project.scratch / "refusal").read_text()
    assert "extra.txt" in project.git("ls-tree", "--name-only", "swarm/r/a-1")


def test_follow_ups_join_the_plan_on_top_of_their_proposer_under_a_cap(project):
    script = WRITE + 'swarm-runner propose "After $SWARM_SCOPE" --body "Do more." >> "$SCRATCH/answers"; true'
    summary = run(project, ["A-1"], script, env={"SWARM_MAX_FOLLOWUPS": "1"})
    assert statuses(summary) == {"a-1": "done", "followup-1": "done"}
    assert project.git("show", "swarm/r/followup-1:a-1.txt") == "a-1"
    assert "max_followups" in (project.scratch / "answers").read_text()
    flags = {branch["id"]: branch["flags"] for branch in project.json("review")["scopes"]}
    assert flags == {"a-1": [], "followup-1": ["is a task that an agent proposed, and is not in your backlog"]}


def test_two_agents_on_the_same_lines_are_announced_in_the_room(project):
    running = start(project, ["A-1", "B-1"], f"echo $SWARM_SCOPE > README.md; {HOLD}")
    wait_until_held(project, "a-1", "b-1")
    release(project)
    assert "a-1 and b-1 change the same lines of README.md" in outcome(running)["warnings"][0]
    assert "zone.collision" in project.swarm("room").stdout


def test_watch_takes_up_new_tasks_on_top_of_finished_work_and_survives_a_half_saved_file(project):
    release(project, "a-1")
    running = start(project, [], WRITE + HOLD, "--watch", "--agents", 1)
    wait_for(lambda: (project.root / ".git/swarm/runs/r/progress.json").exists())
    backlog(project, "A-1")
    wait_for(lambda: calls(project) and statuses(project.json("status")) == {"a-1": "done"})
    backlog(project, "A-1", "B-1", "C-1")
    wait_until_held(project, "b-1")
    backlog(project, "A-1", "D-1; Depends on: E-1", "E-1; Depends on: D-1")
    wait_for(lambda: project.json("status")["warnings"])
    release(project)
    wait_for(lambda: "swarm/r/c-1" in project.remote_branches())
    assert project.git("show", "swarm/r/c-1:a-1.txt") == "a-1"
    assert [message["type"] for message in project.json("room")["messages"]].count("actor.join") == 1
    project.swarm("cancel")
    running.wait()


def test_the_watch_example_runs(project):
    example = Path(__file__).parents[2] / "examples/watch.sh"
    shown = project.swarm(program=example).stdout
    assert "a-1.txt\na-2.txt\na-3.txt" in shown
