"""What is wrong before a run starts costs one sentence and exit 2."""

import os
import shutil
from pathlib import Path

import pytest

from support.project import git
from support.runs import backlog


def refusal(project, *more, agent=("--agent-cmd", "true"), tasks=("A-1",), **options):
    done = project.swarm("run", backlog(project, *tasks), *agent, *more, code=2, **options)
    assert len(done.stderr.splitlines()) == 1, done.stderr
    assert not (project.root / ".git/swarm/runs").exists()
    return done.stderr


def test_not_a_repository(project):
    assert "not in a git repository" in refusal(project, cwd=project.scratch)


def test_no_commits(project):
    git(project.scratch, "init", "-q")
    assert "no commits" in refusal(project, cwd=project.scratch)


def test_no_identity(project):
    Path(os.environ["HOME"], ".gitconfig").unlink()
    assert "git config user.name" in refusal(project)


def test_no_agent(project):
    (project.scratch / "git").symlink_to(shutil.which("git"))
    assert "--agent-cmd" in refusal(project, agent=(), env={"PATH": str(project.scratch)})


def test_an_empty_backlog(project):
    assert "no tasks" in refusal(project, tasks=())


@pytest.mark.parametrize(
    ("option", "value", "named"),
    [
        ("--agent-cmd", "no-such-agent --go", "no-such-agent"),
        ("--verify", "no-such-tool -q", "no-such-tool"),
        ("--base", "no-such-branch", "no-such-branch"),
        ("--run-id", "a b", "run id"),
        ("--timeout", "soon", "not a duration"),
    ],
)
def test_a_bad_option_is_named(project, option, value, named):
    assert named in refusal(project, option, value)


def test_a_run_id_whose_branches_exist(project):
    project.git("branch", "swarm/old/a-1")
    assert "has been used" in refusal(project, "--run-id", "old")
