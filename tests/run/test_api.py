import pytest

from support.runs import WRITE, backlog
from swarm import api


def test_the_api_goes_from_backlog_to_merged_branch_despite_a_failing_listener(project, monkeypatch):
    monkeypatch.setenv("SCRATCH", str(project.scratch))
    planned = api.plan(backlog(project, "A-1", "B-1; Depends on: A-1"), repo=project.root)
    assert [scope["depends_on"] for scope in planned["scopes"]] == [[], ["a-1"]]
    heard = []
    listeners = [lambda event: 1 / 0, lambda event: heard.append(event["type"])]
    ended = api.run(repo=project.root, agents=1, agent_cmd=project.agent(WRITE), listeners=listeners)
    assert ended == api.status(repo=project.root) == project.json("status")
    assert (ended["status"], heard.count("scope.done"), heard[-1]) == ("done", 2, "run.ended")
    assert api.integrate(repo=project.root, listeners=listeners)["merged"] == ["a-1", "b-1"]
    assert "run.integrated" in heard


def test_a_misspelt_setting_is_an_error(project):
    with pytest.raises(api.SwarmError, match="verify"):
        api.run(backlog(project, "A-1"), repo=project.root, verfy="true")
