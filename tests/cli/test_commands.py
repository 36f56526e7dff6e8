"""Commands that no other test of the default suite runs."""

import socket
from importlib.util import find_spec

import pytest

from support.runs import backlog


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
