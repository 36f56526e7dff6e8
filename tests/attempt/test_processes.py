import http.server
import os
import subprocess
import sys
import threading
import tracemalloc
from contextlib import suppress

import psutil
import pytest

from support import runs
from support.project import wait_for
from swarm_runner.git.command import Git, config_variable
from swarm_runner.system import marks, reaper
from swarm_runner.system.process import supervise


def leftovers(project):
    return [process for process in project.processes() if process.pid != os.getpid()]


def test_a_background_child_does_not_hold_the_attempt_open(project, attempt):
    result = attempt("sleep 1000 & echo a > a.txt", verify=["sleep 1000 & true"])
    assert result.status == "done"
    assert not leftovers(project)


def test_an_agents_commit_starts_no_repacking_for_its_turns_end_to_cut_short(project, attempt):
    for _ in range(2):
        project.git("commit", "-q", "--allow-empty", "-m", "More")
        project.git("repack", "-q")
    project.git("config", "gc.autoPackLimit", "1")
    project.git("config", "gc.autoDetach", "false")
    packs = set(project.root.glob(".git/objects/pack/*.pack"))
    assert attempt("touch a; git add a; git commit -qm Mine", verify=["! git config gc.auto"]).status == "done"
    assert set(project.root.glob(".git/objects/pack/*.pack")) == packs


def test_settings_handed_down_to_git_add_up_and_stay_text(project):
    odd = "it's a=b \\ $HOME!"
    env = config_variable({f"one.{odd}.name": odd}, config_variable({"two.name": "kept"}, {}))
    listed = Git(project.root).run("config", "--get-regexp", r"^(one|two)\.", env=env)
    assert listed == f"two.name kept\none.{odd}.name {odd}"


def test_an_agent_may_read_stdin_to_its_end(project, attempt):
    text = "# Big\n" + "ü word\n" * 30_000
    assert attempt('cat > "$SCRATCH/prompt"; cat; echo a > a.txt', text=text).status == "done"
    assert text in (project.scratch / "prompt").read_text()


def test_a_git_command_that_is_slow_to_read_gets_all_of_a_large_input(project):
    git = Git(project.root, should_stop=(project.scratch / "slow").touch)
    count = "alias.count=!until [ -e ../scratch/slow ]; do sleep 0.05; done; wc -c"
    assert int(git.run("-c", count, "count", stdin="x" * 1_000_000, timeout=60)) == 1_000_000


@pytest.mark.parametrize("child", ["sleep 1000", "while echo more >&2; do sleep 0.01; done"])
def test_a_child_that_git_leaves_behind_does_not_hold_the_call_open(project, child):
    mark = marks.new_mark()
    git = Git(project.root, variables=marks.mark_variable(mark))
    try:
        assert git.run("-c", f"alias.leave=!echo answer; ({child}) &", "leave") == "answer"
    finally:
        reaper.end_marked(mark)


@pytest.mark.parametrize("work", ["sleep 1000", "while echo more; do sleep 0.01; done"])
def test_git_is_ended_at_its_timeout_or_when_told_to_stop(project, work):
    command = ("-c", f"alias.work=!{work}", "work")
    late, stopped = Git(project.root).call(*command, timeout=0), Git(project.root, lambda: True).call(*command)
    assert (late.ok, late.err, stopped.ok, stopped.err) == (False, "no answer in 0 s", False, "it was stopped")


def test_a_remote_that_asks_for_a_password_fails_the_push(project, attempt):
    class Refuse(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(401)
            self.send_header("WWW-Authenticate", "Basic")
            self.end_headers()

    with http.server.HTTPServer(("127.0.0.1", 0), Refuse) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        project.git("remote", "set-url", "origin", f"http://127.0.0.1:{server.server_port}/repo.git")
        result = attempt("echo a > a.txt")
        server.shutdown()
    assert result.failure == "environment"
    assert "Username" in result.error
    assert "--no-push" in result.error


def test_grandchildren_that_detach_and_ignore_sigterm_are_ended_and_bystanders_live(project, attempt):
    stubborn = (
        'import os, signal, time; os.setsid(); signal.signal(15, signal.SIG_IGN); open("a", "w"); time.sleep(999)'
    )
    bystander = subprocess.Popen(["python", "-c", stubborn], cwd=project.scratch)
    try:
        result = attempt(f"(python -c '{stubborn}' &); until [ -e a ]; do sleep 0.05; done")
        assert result.status == "done"
        assert [process.pid for process in leftovers(project)] == [bystander.pid]
    finally:
        bystander.kill()
        bystander.wait()


def test_an_agent_is_ended_at_its_timeout(project, attempt):
    assert attempt("sleep 1000", timeout=0.2).failure == "timeout"
    assert not leftovers(project)


@pytest.mark.slow
def test_huge_verify_output_is_cut_to_its_ends_in_flat_memory(attempt):
    attempt("echo warm > up.txt", scope="b")
    tracemalloc.start()
    result = attempt("echo a > a.txt", verify=["echo FIRST; yes $(printf %01000d 0) | head -n 20000; echo LAST; false"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.output.startswith("FIRST")
    assert result.output.endswith("LAST\n")
    assert len(result.output) < 20_000
    assert peak < 5_000_000


def test_a_reused_pid_is_not_taken_for_the_process():
    me = reaper.ProcessId.of(os.getpid())
    assert me.find() == psutil.Process()
    assert me._replace(started=me.started - 1).find() is None


# Like a server that sets its process title, it leaves its session and its parent, and has no environment to read.
DAEMON = """(env -i setsid sh -c 'echo $$ > "$1"; exec sleep 1000' sh "$SCRATCH/pid" > /dev/null 2>&1 &)
until [ -s "$SCRATCH/pid" ]; do sleep 0.02; done"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows another process's limits")
@pytest.mark.parametrize("starter", ["verify", "pre-commit"])
def test_a_daemon_that_loses_its_environment_is_ended(project, attempt, install_hook, starter):
    if starter == "verify":
        result = attempt("touch a", verify=[DAEMON])
    else:
        install_hook(project.root / ".git/hooks", starter, DAEMON)
        result = attempt("touch a")
    pid = int((project.scratch / "pid").read_text())
    with suppress(psutil.NoSuchProcess):
        daemon = psutil.Process(pid)
        status = daemon.status()
        daemon.kill()
        assert status == psutil.STATUS_ZOMBIE
    assert result.status == "done"


@pytest.mark.slow
def test_a_run_that_a_command_detaches_outlives_the_command(project):
    script = 'until [ -e "$SCRATCH/go" ]; do sleep 0.05; done; touch a'
    argv = project.command(*runs.arguments(project, ["A-1"], script, "--detach"))
    assert supervise(argv, cwd=project.root, env=project.environment(), on_stdout=print).ok
    runs.release(project)
    wait_for(lambda: project.json("status", "r")["status"] != "running")
    assert project.json("status", "r")["status"] == "done"


def test_on_macos_a_leftover_whose_environment_cannot_be_read_is_told_by_its_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(reaper.sys, "platform", "darwin")
    (tmp_path / "worktree").mkdir()
    places = [(tmp_path / "worktree", {}), (tmp_path / "worktree", {"A": "1"}), (tmp_path, {})]
    started = [
        subprocess.Popen(["/bin/sleep", "1000"], cwd=cwd, env=env, start_new_session=True) for cwd, env in places
    ]

    reaper.end_unmarked_in(tmp_path / "worktree")

    endings = [process.poll() for process in started]
    for process in started:
        process.kill()
        process.wait()
    assert [ending is not None for ending in endings] == [True, False, False]


def test_on_macos_a_process_is_still_found_after_the_clock_is_set(monkeypatch):
    monkeypatch.setattr(reaper.sys, "platform", "darwin")
    parent = reaper.ProcessId.of(os.getppid())
    create_time = psutil.Process.create_time
    monkeypatch.setattr(psutil.Process, "create_time", lambda process: create_time(process) + 3600)
    assert parent.find()
