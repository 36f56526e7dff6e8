import signal
import socket

import psutil
import pytest

from support.fleet import AT_WORK, Fleet
from support.project import git, use_sandbox, wait_for
from support.runs import HOLD, calls, outcome, release, run, scope, start, statuses, wait_until_held

pytestmark = pytest.mark.fleet

MORE_WORKERS = pytest.mark.parametrize("fleet", [{"two": "linux", "three": "gpu,linux"}], indirect=True, ids=["three"])


@pytest.fixture
def fleet(project, request):
    """With the worker `one`, and more for a test that has `MORE_WORKERS`."""
    fleet = Fleet(project)
    fleet.hire("one")
    for name, tags in getattr(request, "param", {}).items():
        fleet.hire(name, "--tags", tags)
    fleet.wait_for_workers()
    return fleet


def held(project, fleet, *more, script=AT_WORK + HOLD):
    """A run of one scope whose agent is waiting, and the name of the worker that has it."""
    process = start(project, ["A-1"], script, *fleet.flag, *more)
    wait_until_held(project, "a-1")
    return process, calls(project)[0].partition("@")[2]


def agents(project):
    found = []
    for process in project.processes():
        try:
            found += [process] * ("SWARM_SCOPE" in process.environ())
        except psutil.Error:
            continue
    return found


@MORE_WORKERS
def test_a_backlog_runs_by_its_tags_from_an_unpushed_base_and_integrates(project, fleet):
    project.commit({"local.txt": "only here"})
    tasks = ["A-1; Tags: gpu, linux", "B-1; Depends on: A-1", "C-1; Tags: linux, tpu", *(f"D-{n}" for n in range(6))]
    script = AT_WORK + "cat local.txt; [ $SWARM_SCOPE != b-1 ] || { test -e first && touch second; touch first; }"
    options = {"env": {"SWARM_WORKER_WAIT": "1s"}, "code": 1}
    ended = run(
        project, tasks, script, *fleet.flag, "--verify", "test ! -e first -o -e second", "--agents", 9, **options
    )
    assert [name for name, status in statuses(ended).items() if status != "done"] == ["c-1"]
    assert "missing: tpu)" in scope(ended, "c-1")["error"]
    assert (project.git("show", "swarm/r/b-1:a-1.txt"), scope(ended, "b-1")["attempts"]) == ("three", 2)
    assert project.remote_branches()["swarm/r/b-1"] == scope(ended, "b-1")["commit"]
    assert "only here" in project.swarm("logs", "a-1").stdout
    assert "a-1 is on " in project.swarm("room").stdout
    assert len(project.json("review")["scopes"]) == len(project.json("integrate")["merged"]) == 8


@MORE_WORKERS
def test_work_lands_on_the_merged_branch_while_workers_make_it(project, fleet):
    project.commit({"notes.txt": "first\n"})
    script = "sed -i '/^[<=>]/d' notes.txt; grep -q $SWARM_SCOPE notes.txt || echo $SWARM_SCOPE >> notes.txt"
    ended = run(project, ["A-1", "B-1", "C-1"], script, *fleet.flag, "--integrate", "--verify", "test -s notes.txt")
    assert sorted(git(project.remote, "show", "swarm/r-merged:notes.txt").split()) == ["a-1", "b-1", "c-1", "first"]
    assert [one["attempts"] for one in ended["scopes"]] == [1, 1, 1]
    assert ended["integration"]["verify_runs"] == 0


def test_workers_review_and_gather_evidence_confined(project, fleet):
    use_sandbox()
    critic = project.agent(f"touch {project.scratch}/escaped; echo 'VERDICT: approve'")
    project.commit({"swarm.toml": f'[roles.critic]\nagent_cmd = "{critic}"\n', "oven.sh": "true\n"})
    script = "if [ $SWARM_SCOPE = a-1 ]; then echo true >> oven.sh; else swarm-runner blocked 'How hot?'; fi"
    options = ("--evidence", "report", "--reviewer", "critic", "--verify", "sh oven.sh")
    ended = run(project, ["A-1", "B-1"], script, *fleet.flag, *options, code=1)
    assert (scope(ended, "a-1")["evidence"]["level"], scope(ended, "b-1")["question"]) == ("covered", "How hot?")
    assert project.json("review")["scopes"][0]["verdict"] == "approved"
    assert not (project.scratch / "escaped").exists()


def test_a_secret_in_a_failed_attempt_stays_on_its_worker(project, fleet):
    script = AT_WORK + "echo DB_PASSWORD=hunter2hunter2 > .env; git add -f .env; git commit -qm secret; exit 1"
    ended = run(project, ["A-1"], script, *fleet.flag, "--retry", 1, code=1)
    assert ".env" not in git(project.remote, "log", "--all", "--name-only", "--format=")
    assert "stays in the worker's clone" in ended["warnings"][-1]


@MORE_WORKERS
def test_a_killed_workers_scope_moves_and_its_work_is_saved(project, fleet):
    process, first = held(project, fleet, "--retry", 1)
    fleet.workers[first].kill()
    wait_for(lambda: len(calls(project)) == 2)
    assert git(project.remote, "show", "refs/swarm/r/a-1/attempt-1:a-1.txt") == first
    release(project)
    assert project.git("show", f"{outcome(process)['scopes'][0]['commit']}:a-1.txt") != first
    assert not agents(project)


@MORE_WORKERS
def test_a_cut_off_worker_cannot_overwrite_the_newer_result(project, fleet):
    process, first = held(project, fleet)
    fleet.workers[first].send_signal(signal.SIGSTOP)
    wait_for(lambda: len(calls(project)) == 2)
    release(project)
    ended = outcome(process)
    fleet.workers[first].send_signal(signal.SIGCONT)
    wait_for(lambda: "r/a-1: done" in (project.scratch / f"{first}.log").read_text())
    fleet.wait_for_workers()
    assert git(project.remote, "show", "swarm/r/a-1:a-1.txt") != first
    assert project.json("status")["scopes"] == ended["scopes"]


def test_a_killed_coordinator_reattaches(project, fleet):
    process, _ = held(project, fleet, script=AT_WORK + "echo Still here; " + HOLD)
    process.kill()
    process.wait()
    resumed = project.start("resume", "--json")
    wait_for(lambda: project.json("status")["status"] == "running" and "Still here" in project.swarm("logs").stdout)
    release(project)
    assert (outcome(resumed)["status"], len(calls(project))) == ("done", 1)


def test_a_run_outlives_a_restart_of_the_server(project, fleet):
    process = start(project, ["A-1", "B-1; Depends on: A-1"], AT_WORK + HOLD, *fleet.flag, "--retry", 1)
    wait_until_held(project, "a-1")
    fleet.server.kill()
    fleet.server.wait()
    release(project)
    fleet.start_server()
    assert outcome(process)["status"] == "done"


@pytest.mark.parametrize("how", ["cancel", pytest.param("kill", marks=pytest.mark.weekly)])
def test_stopping_reaches_the_agents_whole_tree(project, fleet, how):
    held(project, fleet, script=AT_WORK + "setsid sh -c 'trap \"\" TERM; sleep 300' & " + HOLD)
    project.swarm(how)
    wait_for(lambda: not agents(project))
    assert wait_for(lambda: git(project.remote, "for-each-ref", "refs/swarm/r/a-1"))
    assert "swarm/r/a-1" not in project.remote_branches()


def test_sigterm_drains_a_worker(project, fleet):
    process, first = held(project, fleet)
    fleet.workers[first].terminate()
    wait_for(lambda: any(worker["draining"] for worker in fleet.listed()))
    release(project)
    assert (outcome(process)["status"], fleet.workers[first].wait(), len(calls(project))) == ("done", 0, 1)


def test_an_agent_reaches_the_room_and_is_interrupted_from_it(project, fleet):
    script = f'if grep -q "use capitals"; then swarm-runner zone more && touch more; else {AT_WORK} {HOLD} fi'
    process = start(project, ["A-1; Files: a-1.txt"], script, *fleet.flag, "--retry", 1)
    wait_until_held(project, "a-1")
    project.swarm("send", "agent-1", "use capitals", "--interrupt")
    assert "more" in project.git("ls-tree", outcome(process)["scopes"][0]["commit"])


def test_only_a_compatible_worker_of_this_repository_is_used(project):
    fleet = Fleet(project)
    git(project.scratch, "clone", "-q", "--bare", project.remote, "other.git")
    fleet.hire("stranger", project.scratch / "other.git")
    (project.scratch / "sitecustomize.py").write_text("import swarm_runner.model as m; m.PROTOCOL_VERSION = 99")
    fleet.hire("newer", env={"PYTHONPATH": str(project.scratch)})
    fleet.wait_for_workers()
    ended = run(project, ["A-1"], AT_WORK, *fleet.flag, env={"SWARM_WORKER_WAIT": "1s"}, code=1)
    assert ("incompatible" in ended["scopes"][0]["error"], calls(project)) == (True, [])
    fleet.hire("given-a-url", f"file://{project.remote}")
    wait_for(lambda: project.swarm("resume", code=None).returncode == 0)
    assert calls(project) == ["a-1@given-a-url"]


def test_a_large_run_does_not_starve_another_tenants(project):
    fleet = Fleet(project)
    project.write({"large.md": "".join(f"- [ ] L-{n}: Do {n}\n" for n in range(10)), "small.md": "- [ ] S-1: Do it\n"})
    for tenant, scopes in (("large", 10), ("small", 1)):
        words = ("run", f"{tenant}.md", "--run-id", tenant, "--agents", 10, "--agent-cmd", project.agent(AT_WORK))
        project.swarm(*words, *fleet.flag, "--detach", env={"SWARM_TENANT": tenant})
        wait_for(lambda scopes=scopes: project.swarm("events").stdout.count("fleet.waiting") == scopes)
    fleet.hire("one")
    project.swarm("wait", "small")
    assert calls(project).index("s-1@one") < 5


def test_a_server_that_is_not_there_is_named_before_anything_starts(project):
    project.write({"b.md": "- [ ] Do it"})
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unused.getsockname()[1]}"
        assert "swarm fleet dev" in project.swarm("run", "b.md", "--fleet", address, code=2).stderr
    assert project.json("list")["runs"] == []
