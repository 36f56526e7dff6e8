import pytest

from support.project import files_at, wait_for
from support.runs import WRITE, calls, kill_everything, outcome, release, run, scope, start, statuses, wait_until_held
from swarm.coordinator.launch.preflight import push_batch
from swarm.settings.model import Settings
from swarm_runner.git import Git
from swarm_runner.git.remote import Remote

TASKS = [f"T-{number}" for number in range(1, 7)]
NAMES = [task.lower() for task in TASKS]
COUNT = 'wc -l >> "$SCRATCH/pushes"\n'
# The first push stands still until it is released.
HOLD_FIRST = """if mkdir "$SCRATCH/first" 2> /dev/null; then
    touch "$SCRATCH/push.waits"; until [ -e "$SCRATCH/push.go" ]; do sleep 0.05; done
fi
"""


def hook(git_dir, name, script):
    path = git_dir / "hooks" / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}")
    path.chmod(0o755)


def push_sizes(project):
    return [int(size) for size in (project.scratch / "pushes").read_text().split()]


def start_with_a_push_held(project, script="", agent=WRITE, **options):
    """Returns once the one actor has done all six."""
    hook(project.remote, "pre-receive", HOLD_FIRST + script)
    after_first = '[ $SWARM_SCOPE = t-1 ] || until [ -e "$SCRATCH/push.waits" ]; do sleep 0.05; done\n'
    running = start(project, TASKS, after_first + agent, "--agents", 1, **options)
    wait_until_held(project, "push")
    wait_for(lambda: [event["type"] for event in project.json("events")["events"]].count("push.queued") == 6)
    return running


def assert_all_pushed_once(project, summary):
    pushed = project.remote_branches()
    for one in summary["scopes"]:
        assert (one["status"], one["pushed"], one["attempts"]) == ("done", True, 1)
        assert pushed[one["branch"]] == one["commit"]
    assert sorted(calls(project)) == NAMES


@pytest.mark.slow
def test_an_actor_moves_on_and_nothing_is_done_before_its_push(project):
    running = start_with_a_push_held(project, COUNT, env={"SWARM_PUSH_BATCH": "3"})
    assert list(statuses(project.json("status")).values()) == ["running"] * 6
    release(project, "push")
    assert_all_pushed_once(project, outcome(running))
    assert push_sizes(project) == [1, 3, 2]


@pytest.mark.slow
def test_a_remote_that_takes_one_branch_at_a_time_costs_no_attempt(project):
    running = start_with_a_push_held(project, '[ "$(wc -l)" -eq 1 ]', env={"SWARM_RETRY": "1"})
    release(project, "push")
    summary = outcome(running)
    assert_all_pushed_once(project, summary)
    assert "pre-receive hook declined" in summary["warnings"][0]


@pytest.mark.slow
def test_a_branch_that_the_remote_drops_fails_alone(project):
    hook(project.remote, "post-receive", "git update-ref -d refs/heads/swarm/r/t-2")
    summary = run(project, TASKS, WRITE, "--agents", 1, code=1)
    assert statuses(summary) == dict.fromkeys(NAMES, "done") | {"t-2": "failed"}
    assert "does not hold the commit" in scope(summary, "t-2")["error"]
    assert sorted(calls(project)) == NAMES


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["cancel", pytest.param("kill", marks=pytest.mark.weekly), "crash"])
def test_what_awaited_its_push_needs_no_agent_after_a_stop(project, ending):
    running = start_with_a_push_held(project)
    kill_everything(project) if ending == "crash" else project.swarm(ending)
    running.communicate()
    assert project.processes() == []
    assert "done" not in statuses(project.json("status")).values()
    assert_all_pushed_once(project, project.json("resume"))


@pytest.mark.slow
def test_a_scope_that_is_cancelled_before_its_push_stays_off_the_remote(project):
    running = start_with_a_push_held(project)
    project.swarm("cancel", "--scope", "t-3")
    release(project, "push")
    assert statuses(outcome(running, 1)) == dict.fromkeys(NAMES, "done") | {"t-3": "cancelled"}
    assert "swarm/r/t-3" not in project.remote_branches()


@pytest.mark.slow
def test_a_write_into_the_checkout_by_the_last_agent_is_noticed(project):
    stray = f'[ $SWARM_SCOPE != t-6 ] || echo stray > "{project.root}/stray.txt"\n'
    running = start_with_a_push_held(project, agent=stray + WRITE)
    release(project, "push")
    (warning,) = outcome(running)["warnings"]
    assert "stray.txt" in warning


@pytest.mark.slow
def test_a_pre_push_hook_sees_each_branch_by_itself(project):
    hook(project.root / ".git", "pre-push", COUNT)
    assert_all_pushed_once(project, run(project, TASKS, WRITE, "--agents", 1))
    assert push_sizes(project) == [1] * 6


@pytest.mark.parametrize(
    ("url", "most"),
    {
        "git@example.com:a/b.git": 3,
        "https://example.com/github.com/a.git": 3,
        "https://github.com.example.com/a.git": 3,
        "git@github.com:a/b.git": 200,
        "https://me:secret@GitHub.com/a/b": 200,
        "../a:b.git": 200,
        "file:///a.git": 200,
    }.items(),
)
def test_an_unknown_host_gets_few_branches_at_once(project, url, most):
    project.git("remote", "set-url", "--push", "origin", url)
    assert push_batch(Settings(), Remote(Git(project.root), "origin"), on_fleet=False) == most


@pytest.mark.slow
def test_a_long_line_shares_its_later_pushes(project):
    hook(project.remote, "pre-receive", COUNT)
    tasks = [f"T-{number}" for number in range(80)]
    summary = run(project, tasks, WRITE, "--integrate", "--agents", 4)
    pushed = project.remote_branches()
    assert all(pushed[one["branch"]] == one["commit"] and one["attempts"] == 1 for one in summary["scopes"])
    assert max(push_sizes(project)) > 1
    assert len(files_at(project.remote, "swarm/r-merged")) == len(tasks) + 1
