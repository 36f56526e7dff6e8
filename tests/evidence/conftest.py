from contextlib import ExitStack

import pytest

from swarm_runner.attempt.verifying.suite import Suite, Tolerance
from swarm_runner.locations import find_repository
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.workspace import Workspace


@pytest.fixture
def suite(project, monkeypatch):
    """Makes a `Suite` of one command in a real worktree. With a `base`, its failures are tolerated."""
    for name, value in project.environment().items():
        monkeypatch.setenv(name, value)
    with ExitStack() as held:
        worktree = held.enter_context(claim_worktree(find_repository(project.root)))
        workspace = Workspace(worktree, project.scratch / "log.txt", spec=Provision(), observer=Observer())
        held.enter_context(workspace)

        def make(command, base=None):
            return Suite(workspace, [command], base and Tolerance(base, command))

        yield make
