import json
import zipfile

import pytest

from support.project import files_at, git
from support.runs import HOLD, WRITE, calls, kill_everything, run, start, wait_until_held

ONE_FAILS = WRITE + "[ $SWARM_SCOPE = a-1 ]"


def listed(project, *more):
    return [entry["run"] for entry in project.json("list", *more)["runs"]]


def test_a_live_run_is_refused_and_what_a_crash_left_is_saved(project):
    start(project, ["A-1"], WRITE + HOLD)
    wait_until_held(project, "a-1")
    for words in (["archive"], ["forget", "r"], ["prune", "r"], ["clean"]):
        assert "still going" in project.swarm(*words, "--yes", code=2).stderr
    kill_everything(project)
    assert len(project.json("clean", "--yes")["removed"]) == 1
    assert len(project.git("worktree", "list").splitlines()) == 1
    assert files_at(project.root, "refs/swarm/r/a-1/attempt-1")["a-1.txt"] == "a-1\n"
    assert "only copy" in project.swarm("forget", "r", "--yes", code=2).stderr


@pytest.mark.slow
def test_each_asks_first_and_archiving_only_hides(project):
    run(project, ["A-1"], WRITE)
    for words in (["archive"], ["forget", "r"], ["prune"], ["clean"]):
        assert "--yes" in project.swarm(*words, code=2).stderr
    project.swarm("archive", "--yes")
    assert (listed(project), listed(project, "--all")) == ([], ["r"])
    project.swarm("archive", "r", "--undo")
    assert listed(project) == ["r"]


def test_an_archived_run_is_hidden_and_the_only_copy_of_its_work_goes_only_by_force(project):
    run(project, ["A-1"], WRITE)
    project.swarm("archive", "--yes")
    assert listed(project) == []
    git(project.remote, "branch", "-D", "swarm/r/a-1")
    assert "only copy" in project.json("prune", "r", "--yes", code=1)["spared"]["r"]
    project.swarm("forget", "r", "--yes", "--force")
    assert (listed(project, "--all"), project.git("for-each-ref", "refs/swarm", "refs/heads/swarm")) == ([], "")


@pytest.mark.slow
@pytest.mark.parametrize("more", [(), ("--no-push",)])
def test_pushed_or_merged_work_is_pruned_and_artifacts_can_stay(project, more):
    run(project, ["A-1"], WRITE, *more)
    if more:
        project.swarm("integrate", "--squash", "--into", "main")
    assert project.json("prune", "--older-than", "1d")["pruned"] == project.json("prune", "--keep", 1)["pruned"] == []
    for limit in (["--keep", 5], ["--older-than", "30d"]):
        assert "name no run" in project.swarm("prune", "r", *limit, "--yes", "--force", code=2).stderr
    kept = project.json("prune", "--yes", "--keep-artifacts")["artifacts"]["r"]
    assert (listed(project), (project.root / kept / "attempts/a-1/1/log.txt").exists()) == ([], True)


@pytest.fixture
def exported(project):
    project.write({"swarm.toml": '[hooks]\n"run.integrated" = \'touch "$SCRATCH/hooked"\''})
    run(project, ["A-1", "B-1"], ONE_FAILS, "--no-push", "--retry", 1, code=1)
    project.swarm("export", "--out", project.scratch / "r.zip")
    git(project.scratch, "clone", "-q", project.remote, "other")
    return project.scratch / "r.zip"


def test_a_run_moves_to_another_clone_with_its_commits(project, exported):
    other = project.scratch / "other"
    project.swarm("import", exported, cwd=other)
    assert files_at(other, "refs/swarm/r/b-1/attempt-1")["b-1.txt"] == "b-1\n"
    assert "exited with 1" in project.swarm("logs", "b-1", cwd=other).stdout
    assert "exists already" in project.swarm("import", exported, cwd=other, code=2).stderr
    assert project.json("resume", "--agent-cmd", project.agent(WRITE), cwd=other)["status"] == "done"
    assert project.json("integrate", cwd=other)["merged"] == ["a-1", "b-1"]
    assert (sorted(calls(project)), (project.scratch / "hooked").exists()) == (["a-1", "b-1", "b-1"], False)


@pytest.mark.slow
def test_saved_work_that_holds_a_secret_is_not_exported_and_its_task_starts_afresh(project):
    project.write({".env": "MAIL_PASSWORD=wren-copper-41\n", "swarm.toml": 'copy = [".env"]\n'})
    run(project, ["A-1"], "cut -d= -f2 .env | tee mail.txt", "--retry", 1, code=1)

    assert "holds a secret" in project.swarm("export", "--out", project.scratch / "r.zip").stderr

    git(project.scratch, "clone", "-q", project.remote, "other")
    other = project.scratch / "other"
    project.swarm("import", project.scratch / "r.zip", cwd=other)
    assert "wren-copper" not in git(other, "log", "--all", "-p") + project.swarm("logs", "a-1", cwd=other).stdout
    assert project.json("resume", "--agent-cmd", project.agent(WRITE), cwd=other)["status"] == "done"


@pytest.mark.slow
def test_a_tampered_export_is_refused_and_leaves_nothing(project, exported):
    other = project.scratch / "other"
    with zipfile.ZipFile(exported) as original:
        record = original.read("run.json").decode()
    tamperings = {
        "would write": {"run.json": record, "files/../../../hooks/pre-commit": "x"},
        "not a commit": {"run.json": record.replace(project.git("rev-parse", "main"), "--output=x")},
        "scope's id": {"run.json": record.replace('"a-1"', '"../../a"')},
        "run id": {"run.json": json.dumps(json.loads(record) | {"run": "../x"})},
        "upgrade swarm": {"run.json": json.dumps(json.loads(record) | {"version": 99})},
        "limit": {"run.json": " " * (257 << 20)},
        "not a sound export": {"run.json": "[]"},
    }
    for complaint, files in tamperings.items():
        with zipfile.ZipFile(exported, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        assert complaint in project.swarm("import", exported, cwd=other, code=2).stderr
    assert project.json("list", cwd=other)["runs"] == []
