import itertools
import shlex

import pytest

from swarm_runner.attempt.run import run_attempt
from swarm_runner.locations import find_repository
from swarm_runner.model import AgentSpec, Assignment, Work
from swarm_runner.observer import Observer
from swarm_runner.worktree.pool import claim_worktree


@pytest.fixture
def attempt(project, monkeypatch):
    """Makes one attempt at the scope `a` with a shell script as its agent, in this process."""
    for name, value in project.environment().items():
        monkeypatch.setenv(name, value)
    numbers = itertools.count(1)

    def make(script, **fields):
        number = next(numbers)
        defaults = {
            "run": "r",
            "scope": "a",
            "text": "# Do a",
            "number": number,
            "repo": project.root,
            "attempt_dir": project.scratch / f"attempt-{number}",
            "base": project.git("rev-parse", "HEAD"),
            "branch": f"swarm/r/{fields.get('scope', 'a')}",
            "remote": "origin",
            "agent": AgentSpec(command=shlex.split(project.agent(script))),
        }
        with claim_worktree(find_repository(project.root)) as worktree:
            return run_attempt(Assignment(**defaults | fields), worktree, Observer())

    return make


@pytest.fixture
def install_hook():
    def install(folder, name, script):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)

    return install


@pytest.fixture
def retry(attempt):
    """Makes the attempt that follows a failed one, as the coordinator would."""

    def make(failed, script, **fields):
        return attempt(script, work=Work(start=failed.start, commit=failed.commit), **fields)

    return make
