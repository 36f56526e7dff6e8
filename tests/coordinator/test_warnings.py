"""A run shows a warning only for as long as it is true."""

import pytest

from support.runs import WRITE, backlog, run
from support.simulation import Simulation
from swarm.coordinator.state.events import RunWarned, ScopeCancelled, ScopeWithdrawn
from swarm.plan.scope import Scope


@pytest.mark.slow
def test_status_shows_neither_the_advice_of_start_up_nor_a_trouble_that_has_ended(project):
    project.commit({"theirs": ""})
    project.git("push", "-q")
    project.git("reset", "-q", "--hard", "HEAD^")
    ended = run(project, ["A-1"], WRITE + "false", "--retry", 1, code=1)
    assert "pull first" not in project.swarm("status", code=None).stdout
    assert "pull first" in ended["warnings"][0]

    (project.scratch / "backlog.md").unlink()
    assert "not read again" in project.json("resume", code=1)["warnings"][0]
    backlog(project, "A-1")
    assert project.json("resume", code=1)["warnings"] == []


def test_an_outage_is_over_when_the_run_is():
    simulation = Simulation([Scope("a")])
    simulation.record([RunWarned(text="It is down.", about="remote"), RunWarned(text="It was flaky.")])
    assert simulation.run().state.current_warnings == ["It was flaky."]


def test_a_scope_whose_issue_has_gone_says_so():
    simulation = Simulation([Scope("a")])
    simulation.record([ScopeWithdrawn(scope="a", reason="closed"), ScopeCancelled(scope="a")])
    assert simulation.state.scopes["a"].error == "Its issue was closed."
