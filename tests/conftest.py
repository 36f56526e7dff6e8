import os
import signal
from contextlib import ExitStack
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

from support.measuring import commands
from support.project import COMMANDS_RUN, Project, isolated_variables, user_settings
from support.seccomp import forbid_namespaces
from swarm.settings.load import load_settings
from swarm.settings.provision import provision_of
from swarm_runner.attempt.verifying.quick import Selector
from swarm_runner.attempt.verifying.suite import Suite, Tolerance
from swarm_runner.locations import find_repository
from swarm_runner.observer import Observer
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.workspace import Workspace

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--every-command", action="store_true", help="Fail if a swarm command is run by no test.")
    parser.addoption("--landlock", action="store_true", help="Forbid namespaces, so that the sandbox uses Landlock.")


def pytest_configure(config):
    if hasattr(config, "workerinput"):  # one of xdist's workers, whose controller does the measuring
        return
    # A shell starts a background job with Ctrl-C ignored, and every process that a test interrupts would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if config.getoption("--landlock"):
        forbid_namespaces()
    if config.getoption("--every-command"):
        config.pluginmanager.register(commands.CommandCoverage())


@pytest.fixture(autouse=True)
def reported_commands(request):
    yield
    request.node.user_properties.append((commands.PROPERTY, sorted(COMMANDS_RUN)))
    COMMANDS_RUN.clear()


@pytest.fixture(autouse=True)
def isolated_environment(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    # Most tests are about none of these, and are quicker without. `use_defaults` takes this away.
    user_settings(home).parent.mkdir(parents=True)
    user_settings(home).write_text('sandbox = false\nintegrate = false\nevidence = "off"\n')
    with mock.patch.dict(os.environ, isolated_variables(home), clear=True):
        yield


@pytest.fixture
def project(tmp_path):
    """A repository with one commit on main, pushed to a bare remote."""
    made = Project.create(tmp_path)
    yield made
    made.close()


@pytest.fixture
def suite(project, monkeypatch):
    """Makes a `Suite` of one command in a real worktree. With a `base`, its failures are tolerated."""
    for name, value in project.environment().items():
        monkeypatch.setenv(name, value)
    with ExitStack() as held:
        worktree = held.enter_context(claim_worktree(find_repository(project.root)))
        spec = provision_of(load_settings(worktree.repository, {"link": ["node_modules"]}))
        if spec.sandbox:
            monkeypatch.setenv("SCRATCH", str(worktree.temporary_folder))
        workspace = Workspace(worktree, project.scratch / "log.txt", spec=spec, observer=Observer())
        held.enter_context(workspace)

        def make(command, base=None, check=None, **options):
            selector = Selector(verify=command, check=check)
            return Suite(workspace, [command], base and Tolerance(base, command), selector, **options)

        yield make
