"""A run says what changed in the user's checkout and branches, unless swarm changed it."""

import subprocess

import pytest

from swarm.coordinator.branches.target import advance
from swarm.coordinator.loop.checkout_guard import CheckoutGuard
from swarm.coordinator.state.config import RUN_VERSION, Base, RunConfig
from swarm.settings.model import Settings
from swarm_runner.git import Git
from swarm_runner.locations import find_repository


@pytest.fixture
def guard(project):
    head = project.commit({".gitignore": ".env*\ndata/\nbuild/\n*.log\n"})
    project.write({"api/.env.local": "A=1", "data/deep/rows": "1", "README.md": "Edited"})
    project.git("stash", "-q")
    project.git("branch", "topic")
    settings = Settings.model_validate({"link": ["data"], "sandbox": False})
    config = RunConfig(
        version=RUN_VERSION, settings=settings, roles={}, base=Base(ref="main", commit=head), checkout=str(project.root)
    )
    return CheckoutGuard(find_repository(project.root), config)


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("git switch -q topic", "from main to topic"),
        ("git commit -q --allow-empty -m Oops", "branch main moved"),
        ("git branch -f topic HEAD^", "branch topic moved"),
        ("git branch -qD topic", "branch topic was deleted"),
        ("git tag v1", "tag v1 was created"),
        ("git stash drop -q", "the stash lost"),
        ("echo A=2 >> api/.env.local", "api/.env.local"),
        ("echo 2 >> data/deep/rows", "data/deep/rows"),
    ],
)
def test_a_change_is_named(project, guard, script, words):
    subprocess.run(["sh", "-c", script], cwd=project.root, check=True)
    (warning,) = guard.warnings_at_end()
    assert words in warning


def test_what_swarm_and_builds_do_is_no_alarm(project, guard):
    project.write({"build/out": "", "debug.log": "", ".git/swarm/runs/other/run.json": "{}"})
    old = project.git("rev-parse", "HEAD")
    new = project.git("commit-tree", "HEAD^{tree}", "-p", old, "-m", "Landed")
    for branch in ("swarm/r/k-1", "bots/other/k-1", "bots/other-merged"):
        project.git("branch", branch, new)
    assert advance(Git(project.root), "main", old, new)
    assert advance(Git(project.root), "topic", old, new)
    assert guard.warnings_at_start() + guard.warnings_at_end() == []
