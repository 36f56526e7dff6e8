"""Limits, models and budgets, through an adapter that is installed as a third party's would be."""

from datetime import UTC, datetime

import pytest

from support.runs import WRITE, backlog, calls, run, statuses
from swarm_runner.agents.rate_limits import reset_time

ADAPTER = """
import json
from swarm_runner import adapter

class Harbour:
    program, login = "sh", "run `harbour login`"

    def command(self, call):
        return adapter.Command(["sh", call.env["SCRATCH"] + "/harbour.sh"], {"MODEL": call.model})

    def read(self, line, *, stderr):
        kind, *fields = json.loads(line)
        yield getattr(adapter, kind)(*fields)
"""
SPENDS = WRITE + """echo '["Used", 10, 5, 1.0]'; echo '["Unheard-of"]'; echo prose\n"""


@pytest.fixture
def harbour(project):
    info = project.scratch / "harbour-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: harbour\nVersion: 1")
    (info / "entry_points.txt").write_text("[swarm.adapters]\nharbour = harbour:Harbour")
    (project.scratch / "harbour.py").write_text(ADAPTER)

    def start(tasks, script, *more, settings="", code=0):
        (project.scratch / "harbour.sh").write_text(script)
        project.write({"swarm.toml": f"agent = 'harbour'\n{settings}"})
        words = ("run", backlog(project, *tasks), "--run-id", "r") if tasks else ("resume",)
        return project.json(*words, *more, code=code, env={"PYTHONPATH": str(project.scratch)})

    return start


def test_a_limited_model_falls_back_and_a_later_attempt_escalates(project, harbour):
    script = """echo $MODEL >> "$SCRATCH/calls"; touch $MODEL
    [ $MODEL != first ] || echo '["Failed", "rate_limit", "Limit reached", 9999999999]'"""
    settings = "models = ['first', 'second']\nescalate = ['strong']"
    done = harbour(["A-1"], script, "--verify", "test ! -e second -o -e strong", settings=settings)
    assert (calls(project), done["scopes"][0]["attempts"]) == (["first", "second", "strong"], 2)


def test_a_budget_stops_new_work_and_leaves_the_rest_pending(harbour):
    stopped = harbour(["A-1", "B-1", "C-1"], SPENDS, "--agents", 1, "--budget", "$2", code=1)
    assert list(statuses(stopped).values()) == ["done", "done", "pending"]
    assert harbour([], SPENDS, "--budget", "1k")["cost"] == {
        "input_tokens": 30,
        "output_tokens": 15,
        "dollars": 3,
        "partial": False,
    }


def test_a_scopes_budget_ends_its_retries(harbour):
    (failed,) = harbour(["A-1"], SPENDS + "exit 1", "--retry", 9, "--scope-budget", 2, code=1)["scopes"]
    assert (failed["attempts"], "budget" in failed["error"]) == (2, True)


def test_a_limit_notice_alone_is_not_done_and_prose_about_limits_pauses_nothing(project):
    script = f"echo 'You have hit your usage limit (429 rate limit)'; [ $SWARM_SCOPE = a-1 ] && exit; {WRITE}"
    ended = run(project, ["A-1", "B-1"], script, code=1)
    assert statuses(ended) == {"a-1": "failed", "b-1": "done"}
    assert ended["cost"]["dollars"] is None
    assert "provider.limited" not in project.swarm("events").stdout


def test_a_silent_agent_is_ended(project):
    ended = run(project, ["A-1"], "sleep 300", "--retry", 1, env={"SWARM_STALL_TIMEOUT": "0.3s"}, code=1)
    assert "silence" in ended["scopes"][0]["error"]


@pytest.mark.parametrize(
    ("message", "seconds"),
    [("Try again in 1h 30m.", 5400), ("You've hit your limit · resets 3pm (UTC)", 3 * 3600), ("Slow down", None)],
)
def test_a_stated_reset_is_read(message, seconds):
    noon = datetime(2026, 5, 1, 12, tzinfo=UTC).timestamp()
    assert reset_time(message, noon) == (seconds and noon + seconds)
