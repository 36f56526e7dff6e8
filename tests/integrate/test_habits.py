"""The merge queue in a repository with hooks, conventions and ignored files."""

import pytest

from support.runs import WRITE, calls, run


def install_hook(project, name, script):
    project.write({f".git/hooks/{name}": f"#!/bin/sh\n{script}\n"})
    (project.root / ".git/hooks" / name).chmod(0o755)


@pytest.mark.slow
def test_its_commits_pass_the_hooks_and_go_where_the_run_pushed(project):
    project.commit({"swarm.toml": '[regenerate]\nindex = "ls -r *.txt > index"\n', "index": ""})
    script = WRITE + 'ls *.txt > index; git add .; git commit -qm "feat: write $SWARM_SCOPE"'
    run(project, ["A-1", "B-1"], script)
    install_hook(project, "commit-msg", 'head -1 "$1" | grep -qE "^[a-z]+(\\(.+\\))?: [a-z]"')
    install_hook(project, "pre-push", "touch litter; test -e a-1.txt -a -e b-1.txt")
    project.git("remote", "set-url", "origin", project.scratch / "elsewhere.git")

    for manner in ("--merge", "--squash"):
        merged = project.json("integrate", manner)
        subjects = project.git("log", "--first-parent", "--format=%s", "main..swarm/r-merged").splitlines()
        assert [": " in subject and subject[0].islower() for subject in subjects] == [True] * 2, subjects
        assert project.remote_branches()["swarm/r-merged"] == merged["commit"]
    assert subjects == ["feat: write b-1", "feat: write a-1"]
    assert project.git("status", "--short") == ""


@pytest.mark.slow
def test_verify_sees_no_leftovers_and_a_killed_one_blames_nobody(project):
    project.commit({".gitignore": "*.gen\n"})
    run(project, ["A-1"], WRITE)
    project.swarm("integrate", "--verify", "touch left.gen")
    project.swarm("integrate", "--verify", "test ! -e left.gen")

    killed_once = project.json("integrate", "--verify", 'mkdir "$SCRATCH/once" && kill -9 $$; true')
    assert (killed_once["merged"], killed_once["verify_runs"]) == (["a-1"], 2)
    assert "Flaky: " in project.json("status")["warnings"][-1]
    (left_out,) = project.json("integrate", "--verify", "kill -9 $$", code=1)["rejected"]
    assert "nothing is known" in left_out["reason"]
    assert calls(project) == ["a-1"]


@pytest.mark.slow
def test_the_merged_branch_is_moved_commit_by_commit_onto_a_target_that_has_gone_on(project):
    run(project, ["B-1; Priority: low", "A-1"], WRITE, "--integrate", "--agents", 1, "--verify", "true")
    on_line = project.git("log", "--format=%s", "main..swarm/r-merged")
    moved = project.commit({"upstream": ""})
    assert project.json("integrate", "--into", "main")["verify_runs"] == 1
    assert project.git("log", "--format=%s", f"{moved}..main") == on_line
    assert project.json("integrate", "--into", "main")["verify_runs"] == 0


@pytest.mark.slow
def test_a_squash_closes_no_issue_for_a_task_that_is_only_numbered_like_one(project):
    run(project, ["#3"], WRITE + "echo 'Fixes #3'")
    project.swarm("integrate", "--squash")
    assert "Fixes (#3)" in project.git("log", "-1", "--format=%B", "swarm/r-merged")
