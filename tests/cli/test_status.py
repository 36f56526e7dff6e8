"""`swarm status` says what has reached main, however it got there, and suggests only what is left to do."""

import os
from contextlib import closing

import pytest

from support.forges.gitlab import GitLab
from support.project import wait_for
from support.runs import HOLD, WRITE, arguments, outcome, release, run, scope, start, wait_until_held
from support.terminal import Terminal


def advice(project):
    return [line.strip() for line in project.swarm("status").stdout.partition("Next:")[2].splitlines()]


def test_status_follows_the_work_into_main_and_out_again(project):
    run(project, ["A-1", "B-1"], WRITE, "--integrate", "--agents", 1)
    assert advice(project) == ["swarm review r", "swarm integrate r --into main"]

    project.git("cherry-pick", "-x", "swarm/r/a-1")
    assert "main has 1 of 2 finished scopes. It has not been pushed." in project.swarm("status").stdout
    assert advice(project) == ["swarm review r", "swarm integrate r --into main", "git push origin main"]

    project.swarm("integrate", "--into", "main")
    assert advice(project) == ["git push origin main"]

    assert project.swarm("review").stdout.count("main has it already.") == 2

    project.swarm("reject", "b-1")
    assert advice(project) == []  # a push would publish what was rejected
    assert "1/2 1 rejected" in project.swarm("status", "--short").stdout
    project.swarm("approve", "b-1")
    project.git("push", "origin", "main")
    assert project.swarm("status").stdout.endswith("main has 2 of 2 finished scopes.\n")

    project.git("revert", "--no-edit", "HEAD")
    project.git("push", "origin", "main")
    assert "main has 1 of 2 finished scopes.\n" in project.swarm("status").stdout


@pytest.mark.slow
def test_work_that_has_a_pull_request_is_not_left_to_land(project, tmp_path):
    with closing(GitLab(tmp_path / "gitlab")) as site:
        site.host(project)
        os.environ.update(site.variables("owner"))
        run(project, ["A-1", "B-1", "C-1"], WRITE)
        project.swarm("approve", "a-1")
        project.swarm("pr", "--approved")
    assert "/merge_requests/1" in project.swarm("status").stdout
    assert advice(project) == ["swarm review r", "swarm pr r"]

    project.swarm("reject", "b-1", "c-1")
    assert advice(project) == []
    report = project.swarm("report").stdout
    assert "1 of 3 done" in report
    assert "| `b-1` | Do b-1 | rejected |" in report


def test_an_attempt_has_one_number_in_the_table_the_logs_and_the_paths(project):
    agent = 'echo "$SWARM_ATTEMPT" > a.txt'
    [scope] = run(project, ["A-1"], agent, "--integrate", "--verify", "! grep . a.txt", code=1)["scopes"]
    assert scope["attempts"] == 2
    assert scope["log"].endswith("attempts/a-1/2.2/log.txt")
    assert scope["saved_ref"] == "refs/swarm/r/a-1/attempt-2"
    names = [log["name"].removeprefix("a-1, attempt ") for log in project.json("logs")["logs"]]
    assert names == ["1", "1.2 (verify)", "2", "2.2 (verify)"]


@pytest.mark.slow
def test_a_live_run_shows_its_queue_and_its_clock_goes_on(project):
    agent = f'[ $SWARM_SCOPE = a-1 ] || until [ -e "$SCRATCH/verify.waits" ]; do sleep 0.05; done\n{WRITE}'
    verify = f"SWARM_SCOPE=verify; {HOLD}"
    running = start(project, ["A-1", "B-1"], agent, "--integrate", "--verify", verify)
    wait_until_held(project, "verify")
    wait_for(lambda: scope(project.json("status"), "b-1").get("queued"))

    assert "1 running, 1 queued, " in project.swarm("status").stdout
    assert project.json("status")["seconds"] < project.json("status")["seconds"]
    release(project)
    assert "queued" not in scope(outcome(running), "b-1")


@pytest.mark.slow
def test_the_live_view_counts_no_question_as_failed_and_no_rejected_work_as_done(project):
    agent = f'case $SWARM_SCOPE in a-1) echo "SWARM BLOCKED: Which?"; exit;; b-1) {HOLD};; esac\n{WRITE}'
    words = arguments(project, ["A-1", "B-1", "C-1"], agent)
    with closing(Terminal(project, *words, env={"TERM": "xterm"})) as terminal:
        terminal.expect("1 of 3 done · 1 blocked")
        assert "Next: swarm integrate r --into main" in project.swarm("approve", "c-1").stdout
        project.swarm("reject", "c-1")
        terminal.expect("0 of 3 done · 1 rejected · 1 blocked")
        assert "0/3 1 rejected 1 blocked" in project.swarm("status", "--short").stdout
        release(project)
        assert "1 failed" not in terminal.expect("Next:")
