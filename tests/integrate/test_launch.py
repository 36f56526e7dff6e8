"""What a run is told, and kept from, as it starts or goes on."""

import shutil

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, arguments, backlog, calls, outcome, release, run, start, statuses, wait_until_held
from swarm.coordinator.launch.prepare import RunRequest, create_run, prepare
from swarm.plan.options import PlanOptions
from swarm.store.database import Store
from swarm_runner.errors import SwarmError

FLAGS = {"agent_cmd": "true"}


def request(path, **options):
    return RunRequest(PlanOptions(str(path), **options), FLAGS)


def test_of_two_runs_that_start_together_only_one_takes_a_task(project):
    store = Store.open(project.root)
    path = backlog(project, "A-1", "B-1; Depends on: A-1", "C-1")
    first = prepare(store, request(path, only=("A-1",)))
    second = prepare(store, request(path))
    create_run(store, first)
    with pytest.raises(SwarmError, match=f"{first.run}.* a-1, b-1"):
        create_run(store, second)

    path.write_text(path.read_text().replace("Do a-1", "Do it in other words"))
    rest = prepare(store, request(path))
    assert [scope.id for scope in rest.plan.scopes] == ["c-1"]
    assert "a-1, b-1" in rest.warnings[-1]
    create_run(store, rest)
    with pytest.raises(SwarmError, match="nothing to do"):
        prepare(store, request(path))


def test_warnings_of_unpushed_commits_untracked_files_and_a_changed_backlog(project):
    store = Store.open(project.root)
    path = backlog(project, "A-1; Files: notes.txt")
    project.write({"notes.txt": "not in git"})
    (untracked,) = prepare(store, request(path)).warnings
    assert "notes.txt is untracked" in untracked

    project.commit({"notes.txt": "private"}, "Draft")
    backlog(project, "A-1; Files: notes.txt", "B-1")
    stale, unpushed = prepare(store, RunRequest(flags=FLAGS)).warnings
    assert f"swarm run {path}" in stale
    assert "1 commit that you have not pushed" in unpushed
    assert "Draft" in unpushed
    project.git("push", "-q")
    assert prepare(store, request(path)).warnings == []


@pytest.mark.slow
def test_resume_and_watch_leave_a_task_to_the_live_run_that_has_it(project):
    run(project, ["A-1"], "false", "--retry", 1, code=1)
    holder = start(project, ["A-1"], WRITE + HOLD, "--run-id", "holder")
    wait_until_held(project, "a-1")
    assert "(holder) is still working on a-1" in project.swarm("resume", "r", code=2).stderr

    watcher = project.start(*arguments(project, ["A-1"], WRITE, "--run-id", "w", "--watch"))
    wait_for(lambda: project.swarm("status", "w", code=None).returncode != 2)
    release(project)
    outcome(holder)
    backlog(project, "A-1", "B-1")
    wait_for(lambda: statuses(project.json("status", "w", code=None)).get("b-1") == "done")
    project.swarm("cancel", "w")
    watcher.communicate()
    assert calls(project) == ["a-1", "b-1"]


@pytest.mark.slow
def test_resuming_a_paused_run_applies_its_flags_and_the_corrected_settings(project):
    project.write({"swarm.toml": 'verify = "true"\n'})
    running = start(project, ["A-1", "B-1"], HOLD + WRITE, "--agents", 1)
    wait_until_held(project, "a-1")
    project.swarm("pause")
    project.write({"swarm.toml": "verify = 'echo $SWARM_SCOPE >> $SCRATCH/corrected'\n"})
    resumed = project.swarm("resume", "--agents", 2)
    assert "`verify` has changed" in resumed.stdout + resumed.stderr
    wait_until_held(project, "b-1")
    release(project)
    outcome(running)
    assert "b-1" in (project.scratch / "corrected").read_text()


def test_sync_writes_the_copy_that_it_runs_in_and_says_what_is_not_merged(project):
    project.commit({"backlog.md": "- [ ] A-1: Do it\n"})
    project.swarm("run", "backlog.md", "--agent-cmd", project.agent(WRITE), "--no-push")
    copy = shutil.copytree(project.root, project.scratch / "copy", ignore=shutil.ignore_patterns("bells"))
    assert "not merged yet: A-1" in project.swarm("sync", cwd=copy).stderr
    assert "[x]" in (copy / "backlog.md").read_text()
    assert "[x]" not in (project.root / "backlog.md").read_text()
