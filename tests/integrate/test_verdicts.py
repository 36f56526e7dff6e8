"""A verdict holds beyond its run, and what a run says of the user's branches is true."""

import sqlite3
from contextlib import closing

import pytest

from support.project import git, wait_for
from support.runs import HOLD, WRITE, calls, outcome, release, run, start, statuses, wait_until_held

KEEPS_PROMPT = 'cat > "$SCRATCH/prompt"; ' + WRITE


@pytest.mark.slow
def test_the_next_run_is_told_of_a_rejection_and_the_same_change_is_flagged(project):
    run(project, ["A-1"], WRITE, "--integrate", "--sync")
    project.swarm("reject", "a-1", "-m", "Keep it in the ledger")

    assert project.json("sync")["noted"] == ["A-1"]
    backlog = project.scratch / "backlog.md"
    assert backlog.read_text().startswith("- [ ] A-1: Do a-1")
    assert "[swarm: rejected: Keep it in the ledger]" in backlog.read_text()

    backlog.write_text(backlog.read_text().replace("Do a-1", "Do a-1 well"))
    again = project.swarm("run", backlog, "--agent-cmd", project.agent(KEEPS_PROMPT), "--run-id", "again")
    assert "Rejected in an earlier run, and tried again with the reason given: a-1." in again.stdout + again.stderr
    assert "Keep it in the ledger" in (project.scratch / "prompt").read_text()
    (flag,) = project.json("review")["scopes"][0]["flags"]
    assert flag == "repeats the change that was rejected in run r: Keep it in the ledger"


@pytest.mark.slow
def test_work_that_waits_for_a_rejected_scope_is_no_failure_and_comes_back(project):
    tasks = ["A-1", "B-1; Depends on: A-1", "C-1; Depends on: B-1", "Z-1; Priority: low"]
    running = start(project, tasks, f"{WRITE}case $SWARM_SCOPE in b-1|z-1) {HOLD};; esac", "--integrate")
    wait_until_held(project, "b-1", "z-1")
    project.swarm("reject", "a-1")
    release(project, "b-1")
    wait_for(lambda: statuses(project.json("status"))["c-1"] == "skipped")

    project.swarm("approve", "a-1")
    release(project)

    assert set(statuses(outcome(running)).values()) == {"done"}
    assert sorted(calls(project)) == ["a-1", "b-1", "c-1", "z-1"]


@pytest.mark.slow
def test_integrate_says_that_the_remotes_branch_has_moved(project):
    run(project, ["A-1"], WRITE, "--integrate")
    git(project.scratch, "clone", "-q", project.remote, "other")
    git(project.scratch / "other", "commit", "-q", "--allow-empty", "-m", "Theirs")
    git(project.scratch / "other", "push", "-q")

    (warning,) = project.json("integrate", "--into", "main")["warnings"]

    assert warning.startswith("main is 1 commit behind origin/main")


@pytest.mark.slow
def test_a_conflict_with_the_remotes_branch_goes_to_an_agent_and_not_to_the_users_pull(project):
    run(project, ["A-1"], "printf 'theirs\\nours\\n' > a-1.txt", "--integrate")
    before = project.git("rev-parse", "main")
    other = project.scratch / "other"
    git(project.scratch, "clone", "-q", project.remote, other)
    (other / "a-1.txt").write_text("theirs\n")
    git(other, "add", ".")
    git(other, "commit", "-qm", "Theirs")
    git(other, "push", "-q")

    refused = project.json("integrate", "--into", "main", code=1)
    assert "conflict with this work in a-1.txt" in refused["error"]
    assert project.git("rev-parse", "main") == before

    project.git("pull", "--ff-only", "origin", "main")
    assert "An agent changed a-1 to fit" in project.swarm("integrate", "--into", "main").stdout
    assert "An agent changed" not in project.swarm("integrate", "--into", "main").stdout
    project.git("push", "origin", "main")


@pytest.mark.slow
def test_a_run_does_not_change_the_checkout_that_looks_at_its_merged_branch(project):
    running = start(project, ["A-1", "B-1"], f"{WRITE}[ $SWARM_SCOPE = a-1 ] || {{ {HOLD} }}", "--integrate")
    wait_for(lambda: project.git("branch", "--list", "swarm/r-merged"))
    project.git("switch", "-q", "swarm/r-merged")
    release(project)

    merged = outcome(running)["integration"]

    assert not (project.root / "b-1.txt").exists()
    assert project.remote_branches()["swarm/r-merged"] == merged["commit"]
    assert "checked out" in merged["warnings"][0]


@pytest.mark.slow
def test_a_signing_key_that_waits_does_not_lock_the_database(project):
    run(project, ["A-1", "B-1"], WRITE, "--integrate", "--agents", 1)
    signer = project.scratch / "sign"
    signer.write_text(f"#!/bin/sh\nSWARM_SCOPE=key; {HOLD}exit 1\n")
    signer.chmod(0o755)
    project.git("config", "commit.gpgSign", "true")
    project.git("config", "gpg.program", signer)
    project.start("reject", "a-1")
    wait_until_held(project, "key")

    with closing(sqlite3.connect(project.root / ".git/swarm/swarm.db", timeout=30)) as database:
        database.execute("BEGIN IMMEDIATE")
        assert database.in_transaction
