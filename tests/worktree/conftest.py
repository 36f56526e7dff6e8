from contextlib import contextmanager

import pytest

from swarm_runner.locations import find_repository
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.workspace import Workspace


@pytest.fixture
def open_workspace(project, monkeypatch):
    """Opens a workspace that is ready on the project's HEAD. The keywords are those of `Provision`."""
    monkeypatch.setenv("SCRATCH", str(project.scratch))

    @contextmanager
    def opened(**provision):
        log = project.scratch / "log.txt"
        with (
            claim_worktree(find_repository(project.root)) as worktree,
            Workspace(worktree, log, spec=Provision(**provision), observer=Observer()) as workspace,
        ):
            workspace.make_pristine(project.git("rev-parse", "HEAD"))
            yield workspace

    return opened
