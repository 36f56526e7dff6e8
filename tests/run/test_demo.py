import json

import pytest

from support.project import git
from support.runs import scope


def test_the_demo_shows_the_queue_the_evidence_and_a_blocked_task(project, tmp_path):
    shown = project.swarm("demo", tmp_path / "demo", "--json", cwd=project.scratch)
    done = json.loads(shown.stdout)
    assert [scope["outcome"] for scope in done["scopes"]] == ["changed"] * 8 + ["blocked"]
    assert scope(done, "t-6")["attempts"] == 2
    levels = [scope(done, name)["evidence"]["level"] for name in ("t-1", "t-5", "t-7")]
    assert levels == ["proven", "covered", "unchecked"]
    assert shown.stderr.count(" landed at ") == 8 and "will be retried: It conflicts" in shown.stderr
    assert git(tmp_path / "demo/remote.git", "rev-parse", "swarm/demo-merged") == done["integration"]["commit"]

    summary = project.swarm("status", cwd=tmp_path / "demo/till").stdout
    assert summary.startswith("t-9 is blocked: How many")
    assert summary.index("t-7 is unchecked") < summary.index("t-5 is untested") < summary.index("Evidence: ")
    assert 'swarm revise t-9 "ANSWER"' in summary and "swarm resume" not in summary


@pytest.mark.slow
def test_the_demos_question_can_be_answered(project, tmp_path):
    project.swarm("demo", tmp_path / "demo", cwd=project.scratch)
    done = project.json("revise", "t-9", "Ten.", cwd=tmp_path / "demo/till")
    assert (done["status"], len(done["integration"]["merged"])) == ("done", 9)
