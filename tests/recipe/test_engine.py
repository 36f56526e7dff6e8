import os

import psutil
import pytest

from support.recipes import gate, sh, tally
from swarm.recipe.engine.engine import execute
from swarm.recipe.format.loader import inline_recipe

FAIL = sh("echo partial; echo broke >&2; exit 3")
FOREVER = "sleep 600"


@pytest.fixture
def run(tmp_path):
    """Gives a recipe's status and output, and keeps its error as `run.error`."""

    def run_recipe(template, env=None, **fields):
        recipe = inline_recipe({"template": template, **fields}, None, tmp_path)
        env = {**os.environ, "SCRATCH": str(tmp_path), **(env or {})}
        outcome = execute(recipe, {}, cwd=tmp_path, env=env, folder=tmp_path / "logs")
        run_recipe.error = outcome.error
        return outcome.status, outcome.output.read_text() if outcome.output else None

    run_recipe.times = lambda name: (tmp_path / name).read_text().count("\n") if (tmp_path / name).exists() else 0
    return run_recipe


def test_a_sequence_pipes_whole_outputs_past_skipped_steps(run):
    steps = ["cat", "head -c 3000000 /dev/zero", {"when": False, "template": FAIL}, "wc -c"]
    assert [part.strip() for part in run(steps)] == ["done", "3000000"]


def test_no_shell_reads_a_command(run):
    assert run("echo $HOME * && ls | wc") == ("done", "$HOME * && ls | wc\n")


def test_a_failure_that_is_carried_past_still_degrades_the_run(run):
    assert run(["echo in", FAIL, sh("cat; echo after")]) == ("degraded", "after\n")
    assert run.error == "Step step-2 exited with 3: broke"
    assert run([FAIL, FAIL])[0] == run([FAIL, FAIL], parallel=True)[0] == "failed"


def test_a_branch_failure_stops_sequences_up_to_the_nearest_parallel_group(run):
    doomed = [[{"failure": "branch", "template": FAIL}, tally("inner")], tally("outer")]
    group = {"parallel": True, "template": [doomed, {"label": "ok", "template": "printf fine"}]}
    assert run([group, "cat"]) == (
        "degraded",
        "--- branch: branch 1 status: failed ---\nexit: 3\nrejected_stdout: partial\nstderr: broke\n"
        "--- branch: ok status: done ---\nfine\n",
    )
    assert run(["true", *doomed])[0] == "failed"
    assert run.times("inner") == run.times("outer") == 0


def test_a_root_failure_cancels_running_and_queued_siblings(run):
    fatal = {"failure": "root", "template": sh(f"{gate('started')}; exit 1")}
    group = {"parallel": True, "concurrency": 2, "template": [tally("started", FOREVER), fatal, tally("queued")]}
    assert run([group, tally("later")])[0] == "failed"
    assert run.error == "Step step-1.2 exited with 1."
    assert run.times("queued") == run.times("later") == 0


def test_parallel_steps_share_stdin_run_together_and_join_in_order(run):
    group = {"parallel": True, "template": [sh(f"{gate('second')}; cat"), tally("second", "tr a b")]}
    assert (
        run(["echo a", group])[1]
        == "--- branch: branch 1 status: done ---\na\n--- branch: branch 2 status: done ---\nb\n"
    )


def test_concurrency_caps_simultaneous_steps(run):
    exclusive = sh("mkdir lock && sleep 0.02 && rmdir lock")
    assert run(exclusive, parallel=True, repeat=5, concurrency="{n=1}")[0] == "done"


def test_a_quorum_counts_steps_that_succeed_with_output(run):
    def vote(quorum, failure):
        group = {"parallel": True, "min_successful": quorum, "failure": failure, "template": ["echo a", "true", FAIL]}
        return run([group, "head -1"])

    assert vote(1, "root") == ("degraded", "--- parallel_status: degraded usable: 1 expected: 3 minimum: 1 ---\n")
    assert "insufficient_data" in vote(2, "continue")[1]
    assert vote(2, "branch") == ("failed", None)
    assert "needs 2 of its 3 steps" in run.error


@pytest.mark.parametrize("wrap", [str, lambda step: [step, "cat"], lambda step: {"template": step}])
def test_every_kind_of_node_is_retried_with_its_first_input(run, wrap):
    flaky = tally("tries", "[ $(wc -l < tries) -eq 3 ] && cat")
    assert run(["echo in", {"retry": 5, "recover": tally("recovered", "echo no"), "template": wrap(flaky)}]) == (
        "done",
        "in\n",
    )
    assert (run.times("tries"), run.times("recovered")) == (3, 2)


def test_recovery_reads_the_failed_output_and_never_follows_the_last_try(run, tmp_path):
    assert run(FAIL, retry=2, recover=sh("cat >> seen"))[0] == "failed"
    assert (tmp_path / "seen").read_text() == "partial\n"


def test_a_failed_recovery_ends_the_retries_and_the_run(run):
    assert (
        run(["true", {"retry": 3, "recover": FAIL, "template": tally("tries", "false")}, tally("later")])[0] == "failed"
    )
    assert (run.times("tries"), run.times("later")) == (1, 0)
    assert "recover exited with 3" in run.error


def test_a_timeout_or_a_signal_is_a_failure_whatever_the_exit_code(run):
    polite = {"timeout": 200, "template": sh("trap 'exit 0' TERM; sleep 600 & wait")}
    status, output = run([polite, sh("kill -9 $$"), "true"], parallel=True)
    assert status == "degraded"
    assert "branch 1 status: timeout" in output and "branch 2 status: failed ---\nexit: 137" in output


def test_a_timeout_on_a_group_ends_its_whole_tree_and_the_run_goes_on(run, tmp_path):
    group = {"timeout": 500, "template": [sh("sleep 600 & echo $! > pid; wait"), tally("later")]}
    assert run([group, "echo next"]) == ("degraded", "next\n")
    assert "timed out" in run.error and run.times("later") == 0
    for pid in [int(word) for file in tmp_path.glob("pid") for word in file.read_text().split()]:
        assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


def test_a_delay_holds_a_step_back_and_can_be_cancelled(run):
    steps = [{"delay": 600_000, "template": tally("late")}, {"failure": "root", "delay": 1, "template": "false"}]
    assert run(steps, parallel=True)[0] == "failed"
    assert run.times("late") == 0


def test_review_evidence_and_named_output(run):
    assert run("printf '\\nACTOR_REVIEW_RESULT\\nok'", accept_output="review_evidence")[0] == "done"
    assert "exit: 65" in run([{"accept_output": "review_evidence", "template": ["echo hello"]}], parallel=True)[1]
    assert run([{"output": "path", "template": "echo noise"}, "cat"], defaults={"path": "a b"}) == ("done", "a b\n")


def test_scripts_run_through_their_interpreter_and_a_missing_program_is_named(run, tmp_path):
    (tmp_path / "hi.sh").write_text("echo hi $1")
    assert run("./hi.sh you") == ("done", "hi you\n")
    assert run("no-such-program x")[0] == "failed"
    assert "Cannot run `no-such-program`" in run.error


def test_secrets_are_piped_as_they_are_and_masked_in_logs(run, tmp_path):
    assert run(["printenv API_TOKEN", "rev"], env={"API_TOKEN": "abcdefgh"}) == ("done", "hgfedcba\n")
    assert (tmp_path / "logs" / "1-step-1.log").read_text() == "[masked API_TOKEN]\n"


@pytest.mark.slow
def test_a_wide_group_runs_all_at_once(run, tmp_path):
    os.mkfifo(tmp_path / "door")
    door = os.open(tmp_path / "door", os.O_RDWR)
    last_opens = (
        "exec 3< door; echo >> here; [ $(wc -l < here) -lt 200 ] || yes '' | head -200 > door; read x <&3; echo ok"
    )
    status, output = run(sh(last_opens), parallel=True, repeat=200)
    os.close(door)
    assert (status, output.count("\nok\n")) == ("done", 200)
