import subprocess

import pytest

from support.project import git
from support.runs import run

COMMIT = 'echo x > "$SWARM_SCOPE"; git add -A; git commit -qm Mine\n'


@pytest.fixture(params=[("GIT_DEFAULT_HASH", "sha256"), ("GIT_DEFAULT_REF_FORMAT", "reftable")], ids=lambda p: p[1])
def git_format(request, monkeypatch):
    monkeypatch.setenv(*request.param)
    return request.param[1]


@pytest.fixture
def project(git_format, project):
    if git_format not in project.git("config", "--local", "--list"):
        pytest.skip(f"this git cannot make a {git_format} repository")
    return project


def test_a_run_is_merged_and_leaves_its_branches_free(project):
    done = run(project, ["A-1", "B-1", "C-1"], COMMIT, "--agents", 1, "--integrate")
    assert project.git("ls-tree", "--name-only", done["integration"]["commit"]).split()[1:] == ["a-1", "b-1", "c-1"]
    assert project.git("worktree", "list", "--porcelain").count("\nbranch ") == 1


def test_a_commit_that_was_reset_away_is_saved_with_its_own_attempt(project, attempt):
    attempt(f'{COMMIT} git rev-parse HEAD > "$SCRATCH/stray"; git reset -q --hard HEAD^; touch other')
    attempt(COMMIT, scope="b")
    stray = (project.scratch / "stray").read_text().strip()
    holders = project.git("for-each-ref", "--format=%(refname)", "--contains", stray).split()
    assert holders == [f"refs/swarm/r/a/attempt-1-{stray[:10]}"]


def test_a_branch_that_the_user_has_checked_out_is_not_moved(project, attempt, tmp_path):
    first = attempt(COMMIT)
    project.git("worktree", "add", "-q", tmp_path / "mine", first.branch)
    assert attempt("touch more").failure == "scope_environment"
    assert git(tmp_path / "mine", "rev-parse", "HEAD") == first.commit


def test_a_branch_is_freed_after_the_agent_packed_the_refs(project, attempt):
    result = attempt(f"{COMMIT} git pack-refs --all")
    switched = subprocess.run(["git", "switch", result.branch], cwd=project.root, capture_output=True)
    assert (result.status, switched.returncode) == ("done", 0)
