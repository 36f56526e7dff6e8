"""`swarm resume` reads the backlog again."""

import json

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, calls, outcome, release, scope, start, statuses, wait_until_held

AGENT = WRITE + 'cat > "$SCRATCH/$SWARM_SCOPE.prompt"; [ $SWARM_SCOPE = a-1 ] || [ -e "$SCRATCH/go" ]'
"""Only a-1 succeeds at first."""


def fail(project, *words):
    project.swarm("run", *words, "--run-id", "r", "--agent-cmd", project.agent(AGENT), "--retry", 1, code=1)
    (project.scratch / "calls").unlink()
    release(project)


def edit(path, *replacements):
    text = path.read_text()
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text)


def prompt(project, name):
    return (project.scratch / f"{name}.prompt").read_text()


def planned_verify(project, name):
    plans = [event["data"] for event in project_events(project) if event["type"] == "plan.updated"]
    return [spec for plan in plans for spec in plan["scopes"] if spec["id"] == name][-1].get("verify")


def project_events(project):
    return map(json.loads, project.swarm("events").stdout.splitlines())


@pytest.mark.slow
def test_resume_keeps_a_task_that_only_a_guess_has_missed(project):
    backlog = project.root / "backlog.md"
    backlog.write_text("- Paint the door\n- Oil the hinge\n")
    fail(project, "backlog.md")
    backlog.write_text("- Paint the door\n\n## Later\n- [ ] Buy a bell\n")
    summary = project.json("resume")
    assert calls(project) == ["paint-the-door"]
    assert "deleted" in scope(summary, "oil-the-hinge")["error"]


@pytest.mark.slow
def test_resume_skips_closed_tasks_and_takes_up_edits_but_not_those_of_sync(project):
    backlog = project.root / "backlog.md"
    backlog.write_text(
        "- [ ] A-1: Finished\n  - Verify: test -e a-1.txt\n"
        "- [ ] B-1: Ticked\n"
        "- [ ] C-1: Deleted\n"
        "- [ ] D-1: Follows\n  - Depends on: B-1\n"
        "- [ ] E-1: Only annotated\n"
        "- [ ] Paint the door red\n"
    )
    fail(project, "backlog.md", "--sync")
    assert "[x] A-1" in backlog.read_text()
    kept = [line for line in backlog.read_text().splitlines(True) if "c-1" not in line.lower()]
    backlog.write_text("".join(kept) + "- [ ] N-1: New\n")
    edit(backlog, ("[ ] B-1", "[x] B-1"), ("door red", "door green"), ("  - Verify: test -e a-1.txt\n", ""))

    resumed = project.swarm("resume", "--json")
    summary = json.loads(resumed.stdout)
    assert sorted(calls(project)) == ["d-1", "e-1", "paint-the-door-red"]
    assert "door green" in prompt(project, "paint-the-door-red")
    assert "closed" in scope(summary, "b-1")["error"]
    assert "deleted" in scope(summary, "c-1")["error"]
    assert project.git("show", "refs/swarm/r/b-1/attempt-1:b-1.txt") == "b-1"
    assert any("N-1" in warning for warning in summary["warnings"])
    assert planned_verify(project, "a-1") is None
    assert "e-1 has changed" not in resumed.stderr
    assert "a-1 changed" not in resumed.stderr


@pytest.mark.slow
def test_edits_to_a_scope_file_outlast_a_resume_and_changes_to_the_backlog(project):
    backlog = project.root / "backlog.md"
    backlog.write_text("- [ ] B-1: Untouched\n- [ ] C-1: Tie it\n  Use twine.\n  - Verify: false\n")
    project.swarm("plan", "backlog.md")
    for name in ("b-1", "c-1"):
        file = project.root / f".swarm/scopes/{name}.md"
        file.write_text(file.read_text() + "\nUse a bowline.\n")
    fail(project)
    project.swarm("plan", "backlog.md", "--force")
    edit(backlog, ("twine", "rope"), ("false", "true"))

    project.swarm("resume")
    assert "bowline" in prompt(project, "b-1")
    assert "has changed" not in prompt(project, "b-1")
    assert "bowline" in prompt(project, "c-1")
    assert "Use rope." in prompt(project, "c-1")


@pytest.mark.slow
def test_a_reopened_task_comes_back_and_a_backlog_that_is_gone_changes_nothing(project):
    backlog = project.root / "backlog.md"
    backlog.write_text("- [ ] B-1: One\n- [ ] C-1: Two\n")
    fail(project, "backlog.md", "--limit", 1)
    edit(backlog, ("[ ] B-1", "[x] B-1"))
    assert statuses(project.json("resume")) == {"b-1": "skipped"}
    assert statuses(project.json("resume")) == {"b-1": "skipped"}
    edit(backlog, ("[x] B-1", "[ ] B-1"))
    assert statuses(project.json("resume")) == {"b-1": "done"}

    backlog.unlink()
    summary = project.json("resume")
    assert statuses(summary) == {"b-1": "done"}
    assert any("not read again" in warning for warning in summary["warnings"])


@pytest.mark.slow
def test_a_paused_run_skips_a_task_that_was_ticked(project):
    running = start(project, ["A-1", "B-1"], WRITE + HOLD, "--agents", 1)
    wait_until_held(project, "a-1")
    project.swarm("pause")
    release(project)
    wait_for(lambda: statuses(project.json("status"))["a-1"] == "done")
    edit(project.scratch / "backlog.md", ("[ ] B-1", "[x] B-1"))
    project.swarm("resume")
    assert statuses(outcome(running)) == {"a-1": "done", "b-1": "skipped"}


@pytest.mark.slow
def test_a_new_dependency_overrules_the_order_of_overlapping_tasks(project):
    backlog = project.root / "backlog.md"
    backlog.write_text("- [ ] B-1: One\n  - Files: *.txt\n- [ ] C-1: Two\n  - Files: *.txt\n")
    fail(project, "backlog.md", "--no-integrate")
    edit(backlog, ("One\n", "One\n  - Depends on: C-1\n"))
    project.swarm("resume")
    assert calls(project) == ["c-1", "b-1"]


def test_a_task_that_is_reworded_before_it_starts_gets_the_new_text(project):
    backlog = project.root / "backlog.md"
    backlog.write_text(
        "- [ ] A-1: Hold it\n  - Verify: test -e go\n- [ ] B-1: Tie it with twine\n  - Depends on: A-1\n"
    )
    project.swarm("run", "backlog.md", "--agent-cmd", project.agent("cat > $SWARM_SCOPE.txt"), "--retry", 1, code=1)
    edit(backlog, ("twine", "rope"), ("test -e go", "true"))
    [_, tied] = project.json("resume")["scopes"]
    assert "rope" in project.git("show", f"{tied['branch']}:b-1.txt")
