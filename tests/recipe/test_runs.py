import json
import signal

import pytest

from support.project import wait_for
from support.recipes import gate, output_of, reaches, save, sh, store_of, tally, times
from support.runs import kill_everything, outcome, statuses


def test_a_run_gets_its_values_and_leaves_its_state_files(project):
    script = "printf '%s\\n' {who} {run_id} {actor_address} {default_room} {state_dir} {communication_file}"
    steps = [script, "tee {out}", {"when": False, "template": "false"}]
    save(project, "hi", steps, args=["who"], defaults={"out": "{run_id}.txt"}, artifacts={"copy": "{out}"})
    summary = project.json("recipe", "run", "hi", "--set", "who=$(touch owned); {run_id}", "--run-id", "r")

    folder = store_of(project).run_dir("r")
    said = ["$(touch owned); {run_id}", "r", "run:r", "room:r", str(folder), str(folder / "communication.json")]
    assert output_of(project, "r").splitlines() == said
    assert statuses(summary) == {"step-1": "done", "step-2": "done", "step-3": "skipped"}
    assert summary["artifacts"] == {"copy": str(project.root / "r.txt")}
    files = {name: json.loads((folder / f"{name}.json").read_text()) for name in ("run", "progress", "result")}
    assert {document["version"] for document in files.values()} == {1}
    assert (files["run"]["recipe"], files["progress"]["completed"], files["result"]["code"]) == ("hi", 2, 0)
    assert "room:r" in project.swarm("logs", "step-2").stdout


@pytest.mark.slow
def test_check_runs_nothing_and_a_missing_value_starts_nothing(project):
    save(project, "two", [tally("first"), "echo {needed}"], description="Two steps.")
    project.write({".swarm/recipes/bad.json": '{\n"retry": 0,\n"template": "a"}'})
    assert "It needs values for: needed" in project.swarm("recipe", "check", "two").stdout
    assert "bad.json:2: retry:" in project.swarm("recipe", "check", "bad", code=2).stderr
    assert "pass --set needed=VALUE" in project.swarm("recipe", "run", "two", code=2).stderr
    assert "echo {needed}" in project.swarm("recipe", "show", "two").stdout
    listed = {item["name"]: item for item in project.json("recipe", "list")["recipes"]}
    assert [name for name, item in listed.items() if item["error"]] == ["bad"]
    assert (listed["two"]["description"], listed["review"]["source"]) == ("Two steps.", "packaged")
    assert times(project, "first") == 0


def test_a_crashed_run_resumes_without_repeating_steps_or_tries(project):
    flaky = {"retry": 2, "template": tally("flaky", f'[ $(wc -l < "$SCRATCH/flaky") -gt 1 ] && {gate("go")} && cat')}
    save(project, "r", [tally("failed", "false"), tally("first", "echo piped"), flaky])
    project.start("recipe", "run", "r", "--run-id", "r")
    wait_for(lambda: times(project, "flaky") == 2)
    kill_everything(project)
    save(project, "r", "echo the file has changed")
    (project.scratch / "go").touch()

    resumed = project.swarm("resume", code=1)
    assert "degraded" in resumed.stdout
    assert (store_of(project).run_dir("r") / "stdout.log").read_text() == "piped\n"
    assert [times(project, name) for name in ("failed", "first", "flaky")] == [1, 1, 3]


@pytest.mark.slow
def test_resuming_a_failed_run_tries_only_what_did_not_succeed(project):
    steps = [tally("first", "echo piped"), sh('[ -e "$SCRATCH/fixed" ] && cat'), tally("last", "cat")]
    failed = project.json("recipe", "run", save(project, "r", steps, failure="branch"), "--run-id", "r", code=1)
    assert (failed["status"], list(statuses(failed).values())) == ("failed", ["done", "failed", "skipped"])
    (project.scratch / "fixed").touch()
    assert project.json("resume")["status"] == project.json("resume")["status"] == "done"
    assert (output_of(project, "r"), times(project, "first"), times(project, "last")) == ("piped\n", 1, 1)


@pytest.mark.slow
def test_ctrl_c_cancels_the_run_and_its_children(project):
    save(project, "r", ["swarm spawn --run-id child 'sleep 600'", tally("held", "sleep 600"), "echo never"])
    running = project.start("recipe", "run", "r", "--json")
    wait_for(lambda: times(project, "held"))
    running.send_signal(signal.SIGINT)
    assert list(statuses(outcome(running, 130)).values()) == ["done", "cancelled", "cancelled"]
    reaches(project, "child", "cancelled")
    wait_for(lambda: not project.processes())


def test_an_async_recipe_detaches_and_reports_to_its_session(project):
    save(project, "r", sh(gate("go")), singleton=True, **{"async": True})
    me = {"SWARM_ADDRESS": "session:me"}
    assert project.swarm("recipe", "run", "r", "--run-id", "r", env=me).stdout == "r\n"
    assert "singleton" in project.swarm("spawn", "r", code=2).stderr
    (project.scratch / "go").touch()
    reaches(project, "r", "done")
    assert [message["type"] for message in project.json("inbox", env=me)["messages"]] == ["run.done"]
    assert [run["run"] for run in project.json("inspect", "session:me")["runs"]] == ["r"]


@pytest.mark.slow
def test_spawn_takes_a_command_word_for_word_or_a_template(project):
    project.swarm("spawn", "--run-id", "words", "--", "printf", "[%s]", "{x} $HOME", "")
    project.swarm("spawn", "--run-id", "template", '["echo {x}", "rev"]', "--set", "x=abc")
    assert project.swarm("join", "words", "template").stdout == "[{x} $HOME][]\ncba\n"
    assert "no recipe 'reveiw'" in project.swarm("spawn", "reveiw", code=2).stderr
