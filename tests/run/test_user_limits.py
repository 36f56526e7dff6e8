"""The setting `reserve` and the daily budget: on the real scheduler with a made-up clock, and in whole runs."""

import json
import os
import time

import pytest

from support.project import wait_for
from support.queue_simulation import QueueSimulation
from support.runs import backlog, kill_everything
from support.simulation import STARTED, Simulation
from swarm.coordinator.state.events import EvidenceAssigned, RunConfigured, ScopeRejected, UsageAdded
from swarm.plan.scope import Scope
from swarm.settings.load import apply_flags
from swarm.settings.model import Role, Settings
from swarm_runner.errors import SwarmError
from swarm_runner.model import Usage
from swarm_runner.model.windows import UsageWindow, latest_windows

HOUR = 3600


def scopes(count):
    return [Scope(id=f"s-{number}", title="", tasks=()) for number in range(count)]


def window(used, resets_at, seen_at):
    return UsageWindow(agent="scripted", name="5-hour", used=used, resets_at=resets_at, seen_at=seen_at)


class Subscriber(Simulation):
    """Each attempt takes a minute, and uses 35% of a window of five hours."""

    def __init__(self, count, **options):
        super().__init__(scopes(count), seconds=lambda _: 60, agents=1, **options)
        self.began = []
        self.on_start = lambda _: self.began.append(self.now)

    def result_of(self, scope):
        period = self.now // (5 * HOUR)
        turns = sum(time // (5 * HOUR) == period for time in self.began)
        usage = Usage(windows=(window(35 * turns / 100, (period + 1) * 5 * HOUR, self.now),))
        return super().result_of(scope).model_copy(update={"usage": usage, "seconds": {"agent": 60}})

    def run_until_paused(self):
        return self.run(until=lambda: self.state.pauses)


def test_no_turn_starts_over_the_limit_until_the_window_resets():
    night = Subscriber(4, reserve="30%").run()
    assert night.began == [0, 60, 120, 5 * HOUR]  # the third starts at 70%, which is not over
    assert (night.state.end.status, night.state.current_warnings) == ("done", [])


def test_neither_a_retry_nor_another_model_nor_a_restart_gets_round_the_reserve():
    night = Subscriber(1, reserve="70%", failure=lambda scope: "verify" if scope.number == 1 else None)
    night.record([RunConfigured(roles={"implementer": Role(agent="scripted", models=("one", "two"))})])
    night.run_until_paused().record([STARTED])
    assert night.run().began == [0, 5 * HOUR]


def test_another_agent_goes_on_meanwhile():
    night = Subscriber(2, reserve="70%").run_until_paused()
    night.record([RunConfigured(roles={"implementer": Role(agent="other")})])
    assert night.run().began == [0, 60]


def test_a_smaller_reserve_ends_the_wait():
    night = Subscriber(2, reserve="70%").run_until_paused()
    night.record([RunConfigured(settings=apply_flags(night.state.settings, {"reserve": "0%"}))])
    assert night.run().began == [0, 60]


def test_the_wait_is_used_to_gather_evidence():
    night = Subscriber(2, reserve="70%", evidence="report")
    night.run(until=lambda: isinstance(night.log[-1], EvidenceAssigned))
    assert night.now == 60


SPENT = UsageAdded(usage=Usage(dollars=5, windows=(window(0.9, 5 * HOUR, 0),)))
LIMITS = pytest.mark.parametrize("limit", [{"reserve": "30%"}, {"budget": "5/day"}], ids=["reserve", "budget"])


@LIMITS
def test_a_merge_retry_waits_and_other_finished_work_lands_meanwhile(limit):
    night = QueueSimulation(scopes(3), lambda _: 10, conflicts=[("s-0", "s-1")], agents=3, **limit)
    night.run(until=lambda: len(night.starts) == 3).record([SPENT])
    night.run(until=lambda: night.now > 60)
    assert list(night.state.queue.landed) == ["s-0", "s-2"]
    assert night.run().state.end.status == "done"


def test_a_scope_that_waits_for_the_reserve_holds_no_place_in_the_merge_queue():
    def seconds(scope):
        return {"s-0": 25, "s-1": 10, "s-2": 40}[scope.id] if scope.latest.step == "work" else 1

    loses_twice = [("s-0", "s-1"), ("s-0", "s-2")]
    night = QueueSimulation(scopes(3), seconds, conflicts=loses_twice, agents=3, reserve="30%")
    night.run(until=lambda: getattr(night.log[-1], "holds", False)).record([SPENT])
    assert night.state.queue.places
    night.run(until=lambda: night.now > HOUR)
    assert night.state.counts["pending"] == 1
    assert not night.state.queue.places
    assert night.run().state.end.status == "done"


@LIMITS
def test_integrate_does_not_wait_for_days_to_have_a_change_retried(limit):
    night = QueueSimulation(scopes(2), lambda _: 10, agents=1, **limit).run()
    night.broken = lambda change: True
    night.record([SPENT, ScopeRejected(scope="s-0")])
    assert night.integrate() == []
    assert "No agent can start" in night.state.queue.left_out["s-1"].reason


def test_a_report_that_comes_late_lowers_no_share():
    assert latest_windows([window(0.8, 900, 10)], [window(0.6, 900, 20)])[0].used == 0.8
    assert latest_windows([window(0.8, 900, 10)], [window(0.1, 5, 20)])[0].used == 0.8
    assert latest_windows([window(0.8, 15, 10)], [window(0.1, 30, 20)])[0].used == 0.1


@pytest.mark.parametrize(
    ("name", "value", "advice"),
    [
        ("reserve", 0.3, "write a percentage"),
        ("reserve", "-5%", "write a percentage"),
        ("reserve", "100%", "less than 100%"),
        ("budget", "40/week", "40/day"),
        ("budget", "0/day", "wait for ever"),
        ("scope_budget", "4/day", "leave out /day"),
    ],
)
def test_a_bad_limit_is_explained(name, value, advice):
    with pytest.raises(SwarmError, match=advice):
        apply_flags(Settings(), {name: value})


@pytest.mark.parametrize("written", ["40/day", "$2.50 / day", "5M/day", "500k tokens per day"])
def test_a_daily_budget_reads_back_as_it_is_shown_and_stored(written):
    budget = Settings(budget=written).budget
    assert budget.is_daily
    assert Settings(budget=str(budget)).budget == budget
    assert apply_flags(Settings(budget=written), {}).budget == budget


CLAUDE = """#!/bin/sh
case "$*" in *--tools=*) echo review;; *) echo work; touch "$SWARM_SCOPE.txt";; esac >> "$SCRATCH/calls"
if [ "$SWARM_SCOPE" != quiet-1 ]; then
    until [ ! -e "$SCRATCH/both" ] || [ "$(wc -l < "$SCRATCH/calls")" -gt 1 ]; do sleep 0.05; done
    cat "$SCRATCH/report"
fi
while [ -e "$SCRATCH/hold" ]; do sleep 0.05; done
echo '{"type": "result", "result": "Verdict: approve", "total_cost_usd": 1, "usage": {"input_tokens": 9}}'
"""


@pytest.fixture
def claude(project):
    """Sets what a stand-in for Claude Code reports, and returns the variables with which swarm finds it."""
    program = project.scratch / "claude"
    program.write_text(CLAUDE)
    program.chmod(0o755)

    def report(**limit):
        event = {"type": "rate_limit_event", "rate_limit_info": {"status": "allowed", **limit}}
        (project.scratch / "report").write_text(json.dumps(event) + "\n")
        return {"PATH": f"{project.scratch}{os.pathsep}{os.environ['PATH']}", "SWARM_AGENT": "claude"}

    return report


def waits(project):
    printed = project.swarm("status", "r", "--json", code=None).stdout
    return json.loads(printed or "{}").get("limits", {}).get("waits")


def turns(project):
    return (project.scratch / "calls").read_text().split()


@pytest.mark.slow
def test_a_review_waits_for_the_reserve_and_an_edited_reserve_lets_it_go_on(project, claude):
    resets = int(time.time()) + HOUR
    env = claude(unifiedWindows={"seven_day": {"utilization": 0.8, "resetsAt": resets}})
    project.write({"swarm.toml": "reserve = '30%'\nreviewers = ['reviewer']"})
    project.start("run", backlog(project, "A-1"), "--run-id", "r", env=env)
    (wait,) = wait_for(lambda: waits(project))
    assert (wait["cause"], wait["until"], turns(project)) == ("reserve", resets, ["work"])

    kill_everything(project)
    project.write({"swarm.toml": "reserve = '10%'\nreviewers = ['reviewer']"})
    done = project.json("resume", env=env)
    assert (done["scopes"][0]["attempts"], turns(project)) == (1, ["work", "review"])


@pytest.mark.slow
def test_a_review_waits_for_what_another_scopes_agent_has_reported(project, claude):
    env = claude(unifiedWindows={"five_hour": {"utilization": 0.8, "resetsAt": int(time.time()) + HOUR}})
    project.write({"swarm.toml": "reserve = '30%'\nreviewers = ['reviewer']"})
    (project.scratch / "hold").touch()
    (project.scratch / "both").touch()  # A-1 reports only once QUIET-1 has started
    project.start("run", backlog(project, "A-1", "QUIET-1"), "--run-id", "r", env=env)
    wait_for(lambda: "windows.reported" in project.swarm("events", "--json", code=None).stdout)
    (project.scratch / "hold").unlink()
    wait_for(lambda: project.swarm("events", "--json").stdout.count('"attempt.ended"') == 2)
    assert turns(project) == ["work", "work"]
    project.swarm("cancel", "r")


@pytest.mark.slow
def test_a_share_that_was_reported_just_before_a_crash_holds_after_it(project, claude):
    env = claude(status="allowed_warning", rateLimitType="five_hour", utilization=0.9, resetsAt=int(time.time()) + HOUR)
    project.write({"swarm.toml": "reserve = '30%'"})
    (project.scratch / "hold").touch()
    project.start("run", backlog(project, "A-1"), "--run-id", "r", env=env)
    wait_for(lambda: "windows.reported" in project.swarm("events", "--json", code=None).stdout)
    kill_everything(project)
    project.start("resume", env=env)
    (wait,) = wait_for(lambda: waits(project))
    assert "5-hour window is 90% used" in wait["reason"]
    assert "No turn of claude starts until" in project.swarm("status", "r").stdout
    assert turns(project) == ["work"]
    project.swarm("cancel", "r")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limit", "said"), [({"SWARM_RESERVE": "30%"}, "80% used"), ({"SWARM_BUDGET": "1/day"}, "budget")]
)
def test_a_review_after_the_run_keeps_to_its_limits(project, claude, limit, said):
    env = claude(unifiedWindows={"five_hour": {"utilization": 0.8, "resetsAt": int(time.time()) + HOUR}})
    project.json("run", backlog(project, "A-1"), env=env | limit)
    reviewed = project.swarm("review", "--reviewer", "reviewer", env=env, code=None)
    assert said in reviewed.stdout + reviewed.stderr
    assert turns(project) == ["work"]


def test_an_agent_that_reports_no_share_is_named_once(project, claude):
    env = claude(rateLimitType="five_hour") | {"SWARM_RESERVE": "30%"}
    (warning,) = project.json("run", backlog(project, "A-1", "B-1"), env=env)["warnings"]
    assert warning.startswith("claude reports no share")


@pytest.mark.slow
def test_a_spent_daily_budget_waits_for_midnight_or_for_a_larger_one(project, claude):
    words = ("run", backlog(project, "A-1", "B-1"), "--run-id", "r", "--agents", 1, "--budget", "1/day")
    project.start(*words, env=claude() | {"TZ": "WEST+12"})
    (wait,) = wait_for(lambda: waits(project))
    assert (wait["cause"], wait["until"] % (24 * HOUR), turns(project)) == ("budget", 12 * HOUR, ["work"])
    project.swarm("pause", "r")
    project.swarm("resume", "r", "--budget", "2/day", env=claude())
    wait_for(lambda: project.json("status", "r")["status"] == "done")
    assert project.json("status", "r")["limits"]["daily_budget"]["amount"] == 2
