"""Commands that no other test of the default suite runs, and odd input."""

import socket
from importlib.util import find_spec

import pytest

from support.runs import backlog
from swarm import api
from swarm.runs.hooks import hook_warnings
from swarm.settings.load import load_settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import find_repository


def test_validate_accepts_a_sound_plan_and_names_a_cycle(project):
    assert project.json("validate", backlog(project, "A-1", "B-1; Depends on: A-1"))["valid"]
    cycle = backlog(project, "A-1; Depends on: B-1", "B-1; Depends on: A-1")
    complaint = project.swarm("validate", cycle, code=2).stderr.lower()
    assert [word in complaint for word in ("cycle", "a-1", "b-1")] == [True] * 3


def test_wake_gives_a_waiting_recipe_its_signal(project):
    project.swarm("spawn", '[{"wait": {"signal": "go"}}, "cat"]', "--run-id", "r")
    project.swarm("wake", "r", "--signal", "go", "--body", '"At last."')
    assert "At last." in project.swarm("join", "r").stdout


@pytest.mark.parametrize("words", [["worker"], ["fleet", "status"]])
def test_with_no_server_a_fleet_command_says_what_it_lacks(project, words):
    """`make test-fleet` runs these against a server. `make test` does not even install Temporal's client."""
    advice = "swarm-worktrees[fleet]"
    if find_spec("temporalio"):
        advice = "swarm fleet dev"
    with socket.socket() as reserved:  # bound and not listening, so that nothing answers there
        reserved.bind(("127.0.0.1", 0))
        host, port = reserved.getsockname()
        assert advice in project.swarm(*words, "--fleet", f"{host}:{port}", code=2).stderr


def test_a_hook_that_no_event_matches_is_pointed_out(project):
    assert hook_warnings(["run.ended", "scope.*", "step.ended", "*"]) == []
    (warning,) = hook_warnings(["scope.faild"])
    assert "`scope.faild` matches no event" in warning and "closest are scope.failed" in warning

    project.write({"swarm.toml": '[hooks]\n"run.finished" = "true"\n'})
    told = project.swarm("run", backlog(project, "A-1"), "--agent-cmd", "true", "--dry-run").stderr
    assert "`run.finished` matches no event" in told

    project.write({"swarm.toml": '[hooks]\nrun.ended = "true"\n'})
    with pytest.raises(SwarmError, match=r'needs quotes: write `"run\.ended" = '):
        load_settings(find_repository(project.root))


@pytest.mark.parametrize("text", ["99999999999999999999h", "9" * 400, "36501d", 10**30])
def test_an_absurd_time_is_refused(text):
    with pytest.raises(SwarmError, match=r"--timeout: .*longer than 100 years"):
        load_settings(None, {"timeout": text})


@pytest.mark.parametrize("only", ["A-1", ["A-1"], "A-1,A-1"])
def test_the_api_takes_one_id_as_text(project, only):
    planned = api.plan(backlog(project, "A-1", "B-1"), repo=project.root, only=only)
    assert [scope["id"] for scope in planned["scopes"]] == ["a-1"]
