import json
import os
import pty
import select

import pytest

from support.project import files_at, wait_for
from support.runs import HOLD, WRITE, arguments, calls, outcome, release, run, start, statuses, wait_until_held


def test_a_detached_run_is_paused_scaled_assigned_and_waited_for(project):
    tasks = ["A-1", "B-1", "C-1", "D-1", "E-1"]
    assert run(project, tasks, WRITE + HOLD, "--agents", 1, "--detach")["status"] == "running"
    following = project.start("events", "-f")
    watching = project.start("watch", "--json")
    wait_until_held(project, "a-1")
    assert project.json("pause")["status"] == "suspended"
    project.swarm("assign", "agent-1", "D-1")
    assert "no actor" in project.swarm("assign", "agent-9", "D-1", code=2).stderr
    release(project, "a-1")
    wait_for(lambda: "swarm/r/a-1" in project.remote_branches())
    project.swarm("cancel", "--scope", "E-1")
    assert calls(project) == ["a-1"]
    project.swarm("resume")
    wait_until_held(project, "d-1")
    project.swarm("scale", 3)
    wait_until_held(project, "b-1", "c-1")
    project.swarm("cancel", "--scope", "c-1")
    logs = project.start("logs", "b-1", "-f")
    release(project)
    summary = project.json("wait", code=1)
    assert [name for name, status in statuses(summary).items() if status == "cancelled"] == ["c-1", "e-1"]
    assert json.loads(following.communicate()[0].splitlines()[-1])["type"] == "run.ended"
    assert statuses(outcome(watching, 1)) == statuses(summary)
    assert "the run goes on" in project.swarm("watch", code=1).stdout.partition("Paused")[2]
    assert "done: swarm/r/b-1" in logs.communicate()[0]
    wait_for(lambda: not project.processes())


def test_cancel_and_kill_save_the_work_and_leave_no_process(project):
    run(project, ["A-1", "B-1"], f"echo $$ > pid; {WRITE}{HOLD}", "--agents", 1, "--detach")
    wait_until_held(project, "a-1")
    assert project.json("cancel")["status"] == "cancelled"
    (project.scratch / "a-1.waits").unlink()
    project.swarm("resume", "--detach")
    wait_until_held(project, "a-1")
    summary = project.json("kill")
    assert (summary["status"], statuses(summary)) == ("killed", {"a-1": "cancelled", "b-1": "cancelled"})
    assert not project.processes()
    assert len({files_at(project.root, f"refs/swarm/r/a-1/attempt-{name}")["pid"] for name in ("1", "1.2")}) == 2


CRITICAL = ["A-1; Critical: yes; Priority: high; Retry: 1", "B-1"]
FAIL_ONCE = f"{WRITE} [ $SWARM_SCOPE != a-1 -o $SWARM_ATTEMPT = 2 ]"


@pytest.mark.slow
def test_unattended_a_critical_failure_aborts(project):
    summary = run(project, CRITICAL, FAIL_ONCE, code=1)
    assert (summary["status"], statuses(summary)) == ("failed", {"a-1": "failed", "b-1": "cancelled"})


def test_a_critical_failure_waits_for_swarm_decide(project):
    running = start(project, CRITICAL, FAIL_ONCE, "--agents", 1, env={"SWARM_ON_CRITICAL_FAILURE": "wait"})
    wait_for(lambda: calls(project) and project.json("status")["status"] == "suspended")
    project.swarm("decide", "skip")
    assert statuses(outcome(running, 1)) == {"a-1": "failed", "b-1": "done"}


@pytest.mark.slow
def test_in_a_terminal_the_view_is_live_and_a_critical_failure_asks(project):
    ours, theirs = pty.openpty()
    words = arguments(project, CRITICAL, f"echo thinking hard; {HOLD}{FAIL_ONCE}", "--agents", 1)
    running = project.start(*words, stdin=theirs, stdout=theirs, stderr=theirs, env={"TERM": "xterm", "COLUMNS": "100"})
    screen = bytearray()

    def shows(text):
        while select.select([ours], [], [], 0)[0]:
            screen.extend(os.read(ours, 65536))
        return text.encode() in screen

    wait_for(lambda: shows("thinking hard") and shows("0 of 2 done"))
    release(project)
    wait_for(lambda: shows("resume, skip, restart, abort?"))
    os.write(ours, b"resume\n")
    wait_for(lambda: shows("Next:"))
    assert running.wait() == 0
    os.close(ours)
    os.close(theirs)


@pytest.mark.slow
def test_hooks_get_events_as_json_and_a_failing_one_breaks_nothing(project):
    project.commit({"swarm.toml": '[hooks]\n"scope.*" = \'cat >> "$SCRATCH/heard"\'\n"run.*" = \'exit 9\'\n'})
    done = project.swarm(*arguments(project, ["A-1"], WRITE))
    heard = json.loads((project.scratch / "heard").read_text())
    assert (heard["run"], heard["type"], heard["data"]["scope"]) == ("r", "scope.done", "a-1")
    assert "The hook for run.* exited with 9" in done.stderr


@pytest.mark.slow
def test_too_much_unreviewed_work_pauses_new_work(project):
    running = start(project, ["A-1", "B-1"], WRITE, "--agents", 1, env={"SWARM_MAX_UNREVIEWED": "1"})
    wait_for(lambda: calls(project) and project.json("status")["status"] == "suspended")
    assert calls(project) == ["a-1"]
    project.swarm("approve", "a-1")
    assert outcome(running)["status"] == "done"
