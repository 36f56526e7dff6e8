import json
import os
import sys

import pytest

from support.runs import WRITE, run

pytestmark = pytest.mark.slow

GH = """
import json, os, sys
from pathlib import Path

file = Path(os.environ["SCRATCH"], "pulls.json")
pulls = json.loads(file.read_text()) if file.exists() else []
given = dict(word[2:].partition("=")[::2] for word in sys.argv if word.startswith("--"))
if sys.argv[2] == "list":
    print(json.dumps([pull for pull in pulls if pull["head"] == given["head"]]))
    sys.exit()
if sys.argv[2] == "create":
    pulls.append({"url": f"https://example.com/pull/{len(pulls) + 1}", "state": "OPEN", "isCrossRepository": False})
pull = next((pull for pull in pulls if pull["url"] == sys.argv[3]), pulls[-1])
pull |= given | {"body": sys.stdin.read()}
file.write_text(json.dumps(pulls))
print(pull["url"])
sys.exit(os.environ.get("LOSE_THE_ANSWER"))
"""


@pytest.fixture
def pulls(project, monkeypatch):
    """A stand-in for GitHub, which tests cannot reach."""
    (project.scratch / "gh").write_text(f"#!{sys.executable}{GH}")
    (project.scratch / "gh").chmod(0o755)
    monkeypatch.setenv("PATH", f"{project.scratch}{os.pathsep}{os.environ['PATH']}")
    return lambda: json.loads((project.scratch / "pulls.json").read_text())


def actions(project, *more):
    return [pull["action"] for pull in project.json("pr", *more)["pull_requests"]]


def test_each_scope_gets_one_on_its_stacked_base_even_after_a_lost_answer(project, pulls):
    run(project, ["A-1", "B-1; Depends on: A-1"], WRITE)
    project.swarm("pr", env={"LOSE_THE_ANSWER": "connection reset"}, code=2)
    assert actions(project) == ["updated", "created"]
    assert [(pull["head"], pull["base"]) for pull in pulls()] == [
        ("swarm/r/a-1", "main"),
        ("swarm/r/b-1", "swarm/r/a-1"),
    ]
    (project.scratch / "pulls.json").write_text(json.dumps([pulls()[0] | {"state": "MERGED"}, pulls()[1]]))
    assert actions(project) == ["merged", "updated"]
    assert [pull["base"] for pull in pulls()] == ["main", "main"]


def test_none_is_opened_that_holds_rejected_commits(project, pulls):
    run(project, ["A-1; Files: *.txt", "B-1; Files: *.txt"], WRITE, "--integrate")
    project.swarm("reject", "a-1")
    assert actions(project) == ["skipped", "skipped"]
    assert "integrate` again" in project.swarm("pr", "--single", code=2).stderr
    project.swarm("integrate", code=1)
    assert actions(project, "--single") + actions(project, "--single") == ["created", "updated"]
    assert [pull["head"] for pull in pulls()] == ["swarm/r-merged"]
