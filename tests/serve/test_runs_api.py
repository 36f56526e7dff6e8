import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.load import hammer
from support.project import wait_for
from support.runs import HOLD, WRITE, backlog, release, wait_until_held
from support.server import Server

pytestmark = pytest.mark.slow

QUICK = {"RUNNER_POLL_TIMEOUT": "0.05"}


@pytest.fixture
def server(project):
    project.write({"swarm.toml": "[roles.researcher]\ntags = ['web']"})
    return Server(project, "--no-runner", env=QUICK)


def test_a_run_goes_through_its_life_with_only_its_claimer_reporting(server):
    one, other = server.register(), server.register("other")
    assert server.register(status=409) == one
    run = server.submit()
    assert (run["status"], server.poll(one)["run"]["prompt"], server.poll(other, 204)) == ("pending", "Do it", None)
    server.report(other, run, "completed", 403)
    server.report(one, run, "started")
    session = f"/sessions/{run['session_id']}"
    server.call("GET", f"{session}/result", status=400)
    server.call("POST", f"{session}/bind", {"executor_session_id": "inner"})
    server.call("POST", f"{session}/events", {"role": "assistant", "content": [{"type": "text", "text": "Found it."}]})
    for _ in range(2):
        server.report(one, run, "completed")
    server.report(one, run, "failed", 409)
    assert (server.result(run), server.call("GET", session)["session"]["status"]) == ("Found it.", "finished")
    assert server.call("GET", f"{session}/affinity")["affinity"]["executor_session_id"] == "inner"
    assert server.look(run)["completed_at"].endswith("Z")
    server.submit(type="resume_session", session_id=run["session_id"])
    assert (server.poll(other, 204), server.poll(one)["run"]["demands"]["hostname"]) == (None, "one")
    server.call("DELETE", f"/runners/{one}?self=true")
    assert (server.poll(one), server.register()) == ({"deregistered": True}, one)


def test_stop_commands_come_first_and_wake_a_long_poll(project):
    server = Server(project, "--no-runner", env={"RUNNER_POLL_TIMEOUT": "600"})
    runner, first, second = server.register(), server.submit(), server.submit()
    server.call("POST", f"/runs/{first['run_id']}/stop", status=400)
    server.poll(runner)
    assert server.call("POST", f"/runs/{first['run_id']}/stop")["status"] == "stopping"
    assert server.poll(runner) == {"stop_runs": [first["run_id"]]}
    server.report(runner, first, "stopped", signal="SIGTERM")
    server.poll(runner)
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(server.poll, runner)
        server.call("POST", f"/runs/{second['run_id']}/stop")
        assert waiting.result() == {"stop_runs": [second["run_id"]]}


def test_demands_are_merged_with_the_roles(server):
    near, able = server.register(tags=["gpu"]), server.register("able", tags=["gpu", "web", "more"])
    run = server.submit(agent_name="researcher", additional_demands={"tags": ["gpu"], "executor_type": "test"})
    assert (server.poll(near, 204), server.poll(able)["run"]["demands"]["tags"]) == (None, ["gpu", "web"])
    assert server.look(run)["timeout_at"]


def test_an_idle_parent_is_resumed_once_with_its_childrens_results(server):
    runner, parent = server.register(), server.submit()
    child = {"parent_session_id": parent["session_id"]}
    children = [
        server.submit(**child, execution_mode=mode) for mode in ("async_callback", "async_callback", "async_poll")
    ]
    for _ in range(4):
        server.poll(runner)
    server.report(runner, children[0], "completed", result="Forty-two.")
    server.report(runner, children[1], "failed", error="No luck.")
    server.report(runner, children[2], "completed", result="Unasked.")
    server.poll(runner, 204)
    server.report(runner, parent, "completed")
    resumed = server.poll(runner)["run"]
    assert (resumed["type"], resumed["session_id"]) == ("resume_session", parent["session_id"])
    assert [text in resumed["prompt"] for text in ("Forty-two.", "No luck.", "Unasked.")] == [True, True, False]
    server.report(runner, resumed, "completed")
    server.poll(runner, 204)


def test_a_silent_runners_work_fails_or_waits_again_and_unmet_demands_time_out(project):
    server = Server(project, "--no-runner", env=QUICK)
    runner, begun, claimed = server.register(), server.submit(), server.submit()
    server.report(runner, server.poll(runner)["run"], "started")
    server.poll(runner)
    server.process.kill()
    server.process.wait()
    server = Server(project, "--no-runner", env={"RUNNER_HEARTBEAT_TIMEOUT": "0.1", "RUNNER_DEMAND_TIMEOUT": "0.1"})
    unmet = server.submit(additional_demands={"hostname": "nowhere"})
    assert "went silent" in server.reaches(begun, "failed")["error"]
    assert server.reaches(claimed, "pending")["runner_id"] is None
    assert "nowhere" in server.reaches(unmet, "failed")["error"]
    server.report(runner, claimed, "started", 403)


def test_many_runners_claim_each_run_once_across_a_restart(project):
    claims = hammer(project, runners=20, runs=200).claims
    assert (len(claims), set(claims.values())) == (200, {1})


def test_the_servers_own_runner_works_stops_and_leaves_nothing(project):
    script = (
        'read word; [ "$word" = wait ] && touch "$SCRATCH/x.waits" && sleep 300; echo "$word in $(basename "$PWD")"'
    )
    server = Server(project, "--agent-cmd", project.agent(script), "--agents", 1)
    assert server.result(server.submit("hello")) == "hello in project"
    for ending in ("stopped", "crashed", "closed"):
        run = server.submit("wait")
        wait_until_held(project, "x")
        (project.scratch / "x.waits").unlink()
        if ending == "stopped":
            server.call("POST", f"/runs/{run['run_id']}/stop")
            server.reaches(run, "stopped")
        elif ending == "crashed":
            server.crash_and_restart()
            server.reaches(run, "failed")
    server.process.send_signal(signal.SIGTERM)
    assert (server.process.wait(), project.processes()) == (0, [])


def test_a_backlog_run_is_started_stopped_and_resumed(project):
    server = Server(project, "--no-runner", "--allow", project.scratch)
    new = {
        "backlog": str(backlog(project, "A-1")),
        "run_id": "r",
        "settings": {"agent_cmd": project.agent(WRITE + HOLD)},
    }
    assert "verify" in server.call("POST", "/api/runs", new | {"settings": {"verfy": "true"}}, 400)["message"]
    server.call("POST", "/api/runs", new, 201)
    wait_until_held(project, "a-1")
    assert server.call("POST", "/api/runs/r/cancel")["status"] == "cancelled"
    release(project)
    server.call("POST", "/api/runs/r/resume")
    wait_for(lambda: server.call("GET", "/api/runs/r")["status"] == "done")
    assert server.call("POST", "/api/runs/r/integrate")["merged"] == ["a-1"]
    server.call("GET", "/api/runs/none", status=404)
    assert {"/runs", "/api/runs/{run}"} < server.call("GET", "/openapi.json")["paths"].keys()


def test_the_server_wakes_a_run_whose_timer_is_due(project, server):
    project.swarm("spawn", '[{"wait": {"timer": "1s"}}, "touch woken"]')
    assert wait_for((project.root / "woken").exists)


def test_roles_are_listed_as_agents(server):
    names = [agent["name"] for agent in server.call("GET", "/agents")]
    assert names == ["implementer", "reviewer", "resolver", "researcher"]
    assert server.call("GET", "/agents?tags=web") == [server.call("GET", "/agents/researcher")]
    assert "You review" in server.call("GET", "/agents/reviewer")["system_prompt"]
    assert "researcher" in server.call("GET", "/agents/nobody", status=404)["detail"]


def test_sessions_are_listed_and_deleted_unless_a_runner_works_on_them(server):
    runner = server.register()
    working = server.submit(session_id="working")
    waiting = server.submit(session_id="waiting")
    server.report(runner, server.poll(runner)["run"], "started")
    listed = [(session["session_id"], session["status"]) for session in server.call("GET", "/sessions")["sessions"]]
    assert listed == [("waiting", "pending"), ("working", "running")]

    server.call("DELETE", "/sessions/waiting")
    server.call("GET", f"/runs/{waiting['run_id']}", status=404)
    server.poll(runner, 204)
    assert "stop it first" in server.call("DELETE", "/sessions/working", status=409)["detail"]
    server.report(runner, working, "completed")
    server.call("DELETE", "/sessions/working")
    server.call("DELETE", "/sessions/working", status=404)
    assert server.call("GET", "/sessions") == {"sessions": []}
