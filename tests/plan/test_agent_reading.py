"""A backlog that the parser can only guess at is read by an agent, once, and in the author's words."""

import json
import os
import pty

import pytest

from support.project import wait_for
from support.runs import statuses

PLAN = """# Kiln bookings

Prices are in cents.

## Step 1: Firing record
- [ ] Create the firings table
- [ ] Write the Firing class

## Step 2: Booking form
- [ ] Add a date field
- [ ] Check that it compiles

## Step 3: Make it nicer
- [ ] Polish
"""
READING = {
    "shared": "3",
    "tasks": [
        {"lines": "5-7", "files": ["firing.py"]},
        {"lines": "9-11", "needs": "5"},
        {"lines": "13-14", "question": "Nicer how?"},
    ],
}


def agent(project, *answers):
    """It gives these answers in turn when it is asked to read, and otherwise does its task."""
    for number, answer in enumerate(answers, 1):
        (project.scratch / f"answer-{number}").write_text(f"Here it is:\n```json\n{json.dumps(answer)}\n```")
    command = project.agent("""prompt=$(cat); case "$prompt" in
        "# Read a backlog"*) echo >> "$SCRATCH/turns"; turn=$(wc -l < "$SCRATCH/turns" | tr -d ' ')
            echo "$prompt" > "$SCRATCH/prompt-$turn"; cat "$SCRATCH/answer-$turn" ;;
        *) touch "$SWARM_SCOPE.txt" ;; esac""")
    project.write({"swarm.toml": f"agent_cmd = {json.dumps(command)}\n"})


def turns(project):
    return len(list(project.scratch.glob("prompt-*")))


def tasks(plan):
    return {task["title"]: (task["status"], task["depends_on"]) for task in plan["tasks"]}


@pytest.fixture(autouse=True)
def backlog(project):
    project.commit({"PLAN.md": PLAN})
    return project.root / "PLAN.md"


def test_plan_asks_only_when_told_to_and_the_reading_outlasts_edits(project, backlog):
    agent(project, READING)
    assert project.json("plan", "PLAN.md")["doubt"]
    assert turns(project) == 0

    plan = project.json("plan", "PLAN.md", "--unit", "agent", "--scout")
    assert not (project.root / ".git/swarm/scout").exists()
    first, second = plan["scopes"]
    assert (plan["doubt"], first["zone"], second["depends_on"]) == (None, ["firing.py"], [first["id"]])
    text = (project.root / second["file"]).read_text()
    assert "Check that it compiles" in text and "Prices are in cents" in text and "firings table" not in text
    assert any("Nicer how?" in warning for warning in plan["warnings"])

    edited = PLAN.replace("- [ ] Create", "- [x] Create").replace("- [ ] Write", "- [x] Write")
    edited = edited.replace("Booking form\n", "Booking forms\n- [ ] Find the form\n")
    backlog.write_text(f"<!-- kept by hand -->\n{edited}\n## Step 4: Receipts\n")
    again = project.json("plan", "PLAN.md")
    assert [task["status"] for task in again["tasks"]] == ["done", "open", "parked", "open"]
    assert (again["doubt"], again["scopes"][0]["id"], turns(project)) == (None, second["id"], 1)
    assert "Find the form" in (project.root / second["file"]).read_text()


def test_run_has_a_guess_read_first_and_sync_ticks_each_step(project, backlog):
    agent(project, READING)
    assert list(statuses(project.json("run", "PLAN.md", "--sync")).values()) == ["done", "done"]
    assert backlog.read_text() == PLAN.replace("[ ]", "[x]", 4)
    assert git_sees_only_the_backlog(project)

    (kept,) = project.root.glob(".swarm/scopes/*.reading.yaml")
    kept.write_text(kept.read_text().replace("question: Nicer how?", "question: Nicer how?\n  answer: Use amber."))
    (scope,) = project.json("plan", "PLAN.md")["scopes"]
    assert "Use amber." in (project.root / scope["file"]).read_text()
    assert turns(project) == 1


@pytest.mark.slow
def test_an_unclear_task_is_asked_about_before_the_run_starts(project):
    agent(project, READING)
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"Use amber.\n")
    out, err = project.start("run", "--json", stdin=terminal).communicate()
    os.close(keyboard)
    os.close(terminal)
    assert "Nicer how?" in err
    assert list(statuses(json.loads(out[out.index("{") :])).values()) == ["done"] * 3


def test_a_task_that_the_user_adds_to_the_reading_needs_no_id_and_a_slip_is_named(project):
    agent(project, READING)
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    (kept,) = project.root.glob(".swarm/scopes/*.reading.yaml")
    kept.write_text("tasks:\n- lines: 5-7\n- {lines: 9-11, needs: 5}\n- {lines: 13-14, status: parked}\n")
    first, second = project.json("plan", "PLAN.md", "--section", "Kiln bookings")["scopes"]
    assert second["depends_on"] == [first["id"]]
    kept.write_text("tasks:\n- lines: five\n")
    assert "write line numbers" in project.swarm("plan", "PLAN.md", code=2).stderr


def git_sees_only_the_backlog(project):
    return project.git("status", "--short").split() == ["M", "PLAN.md", "??", "swarm.toml"]


@pytest.mark.parametrize(
    ("wrong", "complaint"),
    [
        ([{"lines": "5-99"}], "no line 16-99"),
        ([{"lines": "5-11"}], "Line 14 may be open work"),
        ([{"lines": "5-7", "needs": "9"}, {"lines": "9-14", "after": "6"}], "wait for each other"),
        ([{"lines": "5-14", "verify": "make"}], "verify"),
        ([{"lines": "5-14", "title": "My own words"}], "is not in line 5"),
    ],
)
def test_errors_go_back_to_the_agent(project, wrong, complaint):
    agent(project, {"tasks": wrong}, READING)
    assert len(project.json("plan", "PLAN.md", "--unit", "agent")["scopes"]) == 2
    assert complaint in (project.scratch / "prompt-2").read_text().partition("has errors")[2]


def test_when_the_reading_fails_nothing_more_is_spent_and_yes_takes_the_parsers(project):
    agent(project, "no idea")
    assert "--yes" in project.swarm("run", "PLAN.md", code=2).stderr
    assert (turns(project), project.json("list")["runs"]) == (1, [])
    assert len(project.json("run", "PLAN.md", "--yes", "--limit", 1)["scopes"]) == 1
    assert turns(project) == 1


def test_a_tables_rows_keep_their_ids_and_cells(project, backlog):
    backlog.write_text(
        "| ID | Item | Status |\n|---|---|---|\n| K-1 | Book | Todo |\n| K-2 | Cancel | Depends on K-1 |\n"
    )
    agent(project, {"tasks": [{"lines": "3"}, {"lines": "4", "needs": "3"}]})
    project.swarm("run", "PLAN.md", "--sync")
    assert tasks(project.json("plan", "PLAN.md")) == {"Book": ("done", []), "Cancel": ("done", ["K-1"])}


def test_a_cycle_with_the_tasks_own_fields_goes_back_to_the_agent(project, backlog):
    backlog.write_text("- [ ] K-1: Book\n- [ ] K-2: Bill\n  - Depends on: K-1\n")
    agent(project, {"tasks": [{"lines": "1", "needs": "2"}, {"lines": "2-3"}]}, {"tasks": [{"lines": "1-3"}]})
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    assert "lines 1-2 wait for each other" in (project.scratch / "prompt-2").read_text()


@pytest.mark.slow
def test_a_task_of_several_boxes_is_done_once_sync_has_ticked_the_last(project, backlog):
    backlog.write_text("## Step 1\n- [x] Create the table\n- [ ] Write the class\n")
    agent(project, {"tasks": [{"lines": "2-3"}]})
    project.swarm("run", "PLAN.md")
    project.swarm("sync")
    assert "[ ]" not in backlog.read_text()
    assert tasks(project.json("plan", "PLAN.md")) == {"Create the table": ("done", [])}
    assert turns(project) == 1


def test_ids_and_answers_outlast_a_new_title_and_a_second_reading(project, backlog):
    agent(project, READING, {"tasks": [*READING["tasks"], {"lines": "17"}]})
    ids = [task["id"] for task in project.json("plan", "PLAN.md", "--unit", "agent")["tasks"]]
    (kept,) = project.root.glob(".swarm/scopes/*.reading.yaml")
    kept.write_text(kept.read_text().replace("question: Nicer how?", "question: Nicer how?\n  answer: Use amber."))
    backlog.write_text(PLAN.replace("Step 2: Booking form", "A calendar for members") + "\n# Shop\n- [ ] Sell clay\n")
    assert "line 17 is in no task" in project.json("plan", "PLAN.md")["doubt"]

    again = project.json("plan", "PLAN.md", "--unit", "agent")
    assert [task["id"] for task in again["tasks"]] == [*ids, "sell-clay"]
    assert len(again["scopes"]) == 4


def test_a_plain_list_in_the_place_of_a_read_plan_is_no_guess(project, backlog):
    agent(project, READING)
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    backlog.write_text("- [ ] Sell clay\n")
    assert project.json("plan", "PLAN.md")["doubt"] is None


@pytest.mark.slow
def test_watch_works_from_the_kept_reading(project, backlog):
    agent(project, READING)
    running = project.start("run", "PLAN.md", "--watch", "--run-id", "r")
    wait_for(lambda: len(project.remote_branches()) > 2)
    backlog.write_text(f"{PLAN}\n## Step 4: Receipts\n- [ ] Print one\n- [ ] Mail it\n")
    wait_for(lambda: statuses(project.json("status")).get("step-4-receipts") == "done")
    assert len(statuses(project.json("status"))) == 3
    assert turns(project) == 1
    project.swarm("cancel")
    running.communicate()


@pytest.mark.slow
def test_watch_starts_nothing_from_an_edit_that_makes_the_reading_a_guess(project, backlog):
    agent(project)
    backlog.write_text("- [ ] Weigh the clay\n")
    running = project.start("run", "PLAN.md", "--watch", "--run-id", "r")
    wait_for(lambda: len(project.remote_branches()) > 1)
    backlog.write_text(f"- [ ] Weigh the clay\n\n{PLAN}")
    wait_for(lambda: "an agent reads it first" in str(project.json("status")["warnings"]))
    assert list(statuses(project.json("status"))) == ["weigh-the-clay"]
    project.swarm("cancel")
    running.communicate()


def test_a_new_entry_is_read_and_what_was_parked_stays_so(project, backlog):
    parked = {"lines": "13-14", "status": "parked", "why": "It is for June."}
    agent(project, {"tasks": [*READING["tasks"][:2], parked]}, {"tasks": [*READING["tasks"], {"lines": "16-17"}]})
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    backlog.write_text(f"{PLAN}\n## Step 4: Receipts\nAs we agreed.\n")
    assert "line 16 is new" in project.json("plan", "PLAN.md")["doubt"]
    assert "set aside: It is for June." in project.swarm("plan", "PLAN.md", "--unit", "agent", "--explain").stdout
    assert turns(project) == 2


def test_a_rank_that_begins_several_tasks_is_their_priority_and_no_id(project, backlog):
    backlog.write_text("## P1 - Book\nA shelf.\n## P1 - Bill\nIn cents.\n")
    agent(project, {"tasks": [{"lines": "1-2"}, {"lines": "3-4"}]})
    plan = project.json("plan", "PLAN.md", "--unit", "agent")
    assert [task["id"] for task in plan["tasks"]] == ["book", "bill"]
    assert "priority: 1" in (project.root / plan["scopes"][0]["file"]).read_text()
