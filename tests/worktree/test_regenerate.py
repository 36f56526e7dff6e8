"""A lock file's tool gets a file that it can read, and keeps the pins that were there."""

import json
import sys

import pytest

from swarm_runner.attempt.regenerate import regenerate
from swarm_runner.model import AttemptError

# Like npm, it keeps the versions that it can read, and takes the newest of any other package.
LOCKER = """import json
try:
    pins = json.load(open("lock.json"))
except ValueError:
    pins = {}
json.dump({name: pins.get(name, "newest") for name in open("needs").read().split()}, open("lock.json", "w"))
"""
LOCK = {"lock.json": f"{sys.executable} locker.py"}
ONTO = {"locker.py": LOCKER, "needs": "attrs", "lock.json": '{"attrs": "old"}'}


@pytest.fixture
def workspace(open_workspace):
    with open_workspace() as opened:
        yield opened


@pytest.mark.parametrize("merged", ['{"attrs": "old" "six": "1"}', '{"attrs": "old", "attrs": "1"}'])
def test_a_file_that_the_merge_broke_starts_from_the_targets(project, workspace, merged):
    onto = project.commit(ONTO)
    tree = regenerate(workspace, onto, project.commit({"needs": "attrs six", "lock.json": merged}), LOCK).tree
    assert json.loads(project.git("show", f"{tree}:lock.json")) == {"attrs": "old", "six": "newest"}


def test_a_file_that_is_sound_keeps_both_sides_pins(project, workspace):
    onto = project.commit(ONTO)
    commit = project.commit({"needs": "attrs six", "lock.json": '{"attrs": "newer", "six": "1"}'})
    assert regenerate(workspace, onto, commit, LOCK) is None


def test_an_upgrade_that_cannot_be_worked_out_again_is_not_dropped_in_silence(project, workspace):
    onto = project.commit(ONTO)
    with pytest.raises(AttemptError, match="does not bring it back"):
        regenerate(workspace, onto, project.commit({"lock.json": '{"attrs": "old" "attrs": "newer"}'}), LOCK)


def test_a_tool_that_refuses_the_merged_file_gets_the_targets(project, workspace):
    onto = project.commit({"yarn.lock": "attrs\n"})
    commit = project.commit({"yarn.lock": "attrs\nmangled\n"})
    tree = regenerate(workspace, onto, commit, {"yarn.lock": "! grep mangled yarn.lock && echo six >> yarn.lock"}).tree
    assert project.git("show", f"{tree}:yarn.lock").split() == ["attrs", "six"]
    with pytest.raises(AttemptError, match="Regenerating failed"):
        regenerate(workspace, onto, commit, {"yarn.lock": "false"})
