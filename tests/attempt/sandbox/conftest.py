import sys

import pytest

from swarm_runner.model import Grants, Provision
from swarm_runner.sandbox import sandbox
from swarm_runner.sandbox.probe import find_backend

WEAKER = pytest.param("landlock", marks=pytest.mark.slow)


@pytest.fixture(params=["strongest", WEAKER] if sys.platform == "linux" else ["strongest"])
def backend(request, monkeypatch):
    """A test that asks for this runs on each back end."""
    if request.param == "strongest":
        return find_backend(closes_network=True)
    monkeypatch.setattr(sandbox, "find_backend", lambda closes_network: request.param)
    return request.param


@pytest.fixture
def confined(attempt):
    """Like `attempt`. The keywords are fields of the grants, the provision or the assignment."""

    def make(script, **fields):
        grants = {name: fields.pop(name) for name in Grants.model_fields if name in fields}
        provision = {name: fields.pop(name) for name in Provision.model_fields if name in fields}
        return attempt(script, provision=Provision(sandbox=Grants(**grants), **provision), **fields)

    return make


@pytest.fixture
def output_of(project, confined):
    """What a confined agent's script prints. It can tell only through its commit."""

    def run(script, **fields):
        result = confined(f"{{ {script}\n}} > seen.txt 2>&1; true", **fields)
        assert result.status == "done", result
        return project.git("show", f"{result.commit}:seen.txt")

    return run
