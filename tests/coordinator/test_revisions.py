"""What a revision or a rejection costs the changes that landed after it, with real git."""

import pytest

from support.project import wait_for
from support.runs import HOLD, calls, release, run, wait_until_held

pytestmark = pytest.mark.slow

ADDS_A_TEST = f"""cat > "$SCRATCH/prompt-$SWARM_SCOPE"; echo $SWARM_SCOPE >> "$SCRATCH/calls"
    name=${{SWARM_SCOPE%-1}}
    if grep -q 'Add more' "$SCRATCH/prompt-$SWARM_SCOPE" && [ ! -e more-$name ]; then {HOLD} touch more-$name; fi
    if grep -q '^<<<' test_all.py; then sed -i '/^[<=>]/d' test_all.py; echo "SWARM CORRECTION: $name stands alone."
    elif [ $name = a ]; then touch a.txt
    elif [ ! -e more-$name ]; then printf 'def test_%s():\\n    assert %s == 1\\n' $name $name >> test_all.py; fi
    echo Added $name."""
"""b-1 and the scopes after it each add a test right below that of the one before."""


def land(project, *tasks):
    project.commit({"test_all.py": "def test_old():\n    assert old == 1\n"})
    run(project, tasks, ADDS_A_TEST, "--integrate", "--agents", 1)
    (project.scratch / "calls").unlink()


def events(project):
    return project.swarm("events", "r", "--json", code=None).stdout


@pytest.mark.weekly
def test_a_revision_keeps_its_turn_when_an_earlier_scope_is_rejected_meanwhile(project):
    land(project, "A-1", "B-1", "C-1")
    revising = project.start("revise", "b-1", "Add more")
    wait_until_held(project, "b-1")
    project.swarm("reject", "a-1")
    wait_for(lambda: "line.left_out" in events(project))
    release(project)

    assert revising.wait() == 0
    assert calls(project) == ["b-1"]


def test_a_retry_that_leaves_out_rejected_tests_is_told_why_and_removes_none(project):
    land(project, "B-1", "C-1")
    project.swarm("reject", "b-1", "--note", "We have no use for b.")
    project.swarm("integrate")

    [retried] = [one for one in project.json("review")["scopes"] if one["id"] == "c-1"]
    assert retried["repair"]["flags"] == []
    assert "test_b" not in retried["repair"]["diff"]
    assert "b-1 was rejected by a person: We have no use for b." in (project.scratch / "prompt-c-1").read_text()


@pytest.mark.weekly
def test_a_change_needs_no_second_retry_when_the_work_that_it_was_written_on_is_back(project):
    land(project, "A-1", "B-1", "C-1")
    project.swarm("reject", "b-1")
    project.swarm("integrate")
    project.swarm("reject", "a-1")
    project.swarm("approve", "b-1")

    assert project.json("integrate")["merged"] == ["b-1", "c-1"]
    assert calls(project) == ["c-1"]


@pytest.mark.weekly
def test_a_prompt_has_the_summary_of_the_version_that_is_merged(project):
    project.commit({"list": "start\n"})
    script = """cat > "$SCRATCH/prompt-$SWARM_SCOPE"
        if grep -q '^<<<' list; then sed -i '/^[<=>]/d' list; echo "SWARM CORRECTION: $SWARM_SCOPE has moved."
        elif [ $SWARM_SCOPE = c-1 ]; then echo c >> other
        else echo $SWARM_SCOPE >> list; echo "$SWARM_SCOPE is at the top."; fi"""
    run(project, ["A-1; Priority: high", "B-1", "C-1; Depends on: B-1"], script, "--integrate", "--agents", 1)
    project.swarm("reject", "a-1")
    project.swarm("integrate")
    project.swarm("revise", "c-1", "Add more")

    briefings = (project.scratch / "prompt-c-1").read_text().partition("## Where you start")[0]
    assert "b-1 has moved." in briefings


def test_integrate_pays_for_no_retry_that_only_a_revision_under_way_calls_for(project):
    land(project, "A-1", "B-1", "C-1")
    revising = project.start("revise", "b-1", "Add more")
    wait_until_held(project, "b-1")
    release(project, "c-1")

    merge = project.json("integrate", "--into", "main", code=1)
    release(project)

    assert merge["merged"] == ["a-1"]
    assert "while b-1 is being revised" in merge["rejected"][0]["reason"]
    assert revising.wait() == 0
    assert project.json("integrate")["merged"] == ["a-1", "b-1", "c-1"]
    assert calls(project) == ["b-1"]
