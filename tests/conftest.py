import os
from unittest import mock

import pytest
from hypothesis import HealthCheck, settings

from support.project import Project, isolated_variables

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def isolated_environment(tmp_path_factory):
    with mock.patch.dict(os.environ, isolated_variables(tmp_path_factory.mktemp("home")), clear=True):
        yield


@pytest.fixture
def project(tmp_path):
    """A repository with one commit on main, pushed to a bare remote."""
    made = Project.create(tmp_path)
    yield made
    made.close()
