import shutil
import subprocess
import sys

import pytest

from support.project import git
from support.runs import WRITE, calls, run
from swarm_runner.model import Provision


def test_what_swarm_put_in_the_worktree_is_never_committed(project, attempt):
    project.write({".env": "KEY=1", "node_modules/left/index.js": "pad", ".swarm/scopes/a.md": "scope"})
    script = "cat .env node_modules/left/index.js > seen; git add -A; git commit -qm All"
    result = attempt(script, provision=Provision(copied=(".env",), linked=("node_modules",), setup="touch built"))
    assert project.git("log", "--name-only", "--format=", f"main..{result.commit}") == "seen"
    assert project.git("show", f"{result.commit}:seen") == "KEY=1pad"


def test_set_up_runs_again_only_when_a_lock_file_changes(project, attempt):
    spec = Provision(setup='cat package-lock.json >> "$SCRATCH/calls"')
    for number, version in enumerate(["1", "1", "2"]):
        project.commit({"package-lock.json": f"{version}\n", "other": str(number)})
        assert attempt("touch a", provision=spec, scope=f"s{number}").status == "done"
    assert calls(project) == ["1", "2"]


def test_verify_tests_the_worktree_despite_an_editable_install(project, attempt):
    project.commit({"src/harbour/__init__.py": "DEPTH = 1\n", ".gitignore": ".venv\n__pycache__\n"})
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", project.root / ".venv"], check=True)
    (site,) = project.root.glob(".venv/lib/*/site-packages")
    (site / "__editable__.harbour-1.pth").write_text(f"{project.root}/src\n")
    check = ".venv/bin/python -c 'import harbour; assert harbour.DEPTH == 2'"
    result = attempt("echo DEPTH = 2 > src/harbour/__init__.py", verify=[check], provision=Provision(linked=(".venv",)))
    assert result.status == "done", result.output


def test_a_retry_is_told_which_ignored_file_its_commit_lacks_and_has_it_back(project, attempt):
    project.commit({".gitignore": "lib/\n", "main.sh": "true\n"})
    checked = {"verify": ["sh main.sh"], "baseline": "sh main.sh"}
    source_it = "echo '. ./lib/util.sh' > main.sh; "
    first = attempt(source_it + "mkdir lib; echo true > lib/util.sh", **checked)
    assert (first.failure, "The commit lacks lib" in first.error) == ("verify", True)
    second = attempt(source_it + "git add --force lib/util.sh", **checked)
    assert (second.status, second.files) == ("done", ("lib/util.sh", "main.sh"))


def test_only_a_verify_that_ran_to_its_end_can_make_the_base_red(attempt):
    for command, failure in {"exit 137": "verify", "kill -9 $$": "verify", "exit 1": "base_red"}.items():
        assert attempt("touch a", verify=[command], baseline=command).failure == failure


def test_submodules_are_checked_out(project, attempt, tmp_path):
    git(tmp_path, "config", "--global", "protocol.file.allow", "always")
    git(tmp_path, "clone", "-q", project.root, "library")
    project.git("submodule", "add", "-q", tmp_path / "library", "library")
    project.git("commit", "-qm", "Add the library")
    config = (project.root / ".git/config").read_text()
    result = attempt("cp library/README.md copy", verify=["test -e library/README.md"])
    assert (result.status, result.files) == ("done", ("copy",))
    assert (project.root / ".git/config").read_text() == config


@pytest.mark.skipif(not shutil.which("git-lfs"), reason="needs Git LFS")
def test_lfs_files_are_real_in_the_worktree_and_reach_the_remote(project, attempt):
    project.git("lfs", "install", "--local")
    project.commit({".gitattributes": "*.bin filter=lfs -text\n", "old.bin": "old"})
    result = attempt("cat old.bin old.bin > new.bin", verify=["test ! -e new.bin || grep -x oldold new.bin"])
    assert "git-lfs" in project.git("show", f"{result.commit}:new.bin")
    assert "oldold" in [path.read_text() for path in (project.remote / "lfs/objects").rglob("*") if path.is_file()]


def test_commit_hooks_run_and_their_refusal_reaches_the_agent(project, attempt):
    project.write({".git/hooks/pre-commit": "#!/bin/sh\n[ ! -e bad ] || { echo No bad files; exit 1; }"})
    (project.root / ".git/hooks/pre-commit").chmod(0o755)
    refused = attempt("touch bad")
    assert (refused.failure, refused.output, refused.saved_ref is None) == ("commit", "No bad files", False)
    assert attempt("touch good").status == "done"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="needs ssh-keygen")
def test_commits_and_merges_are_signed(project):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", project.scratch / "key"], check=True)
    for name, value in {
        "gpg.format": "ssh",
        "user.signingKey": project.scratch / "key",
        "commit.gpgSign": "true",
    }.items():
        project.git("config", name, value)
    run(project, ["A-1", "B-1", "C-1; Depends on: A-1, B-1"], WRITE)
    project.swarm("integrate")
    commits = project.git("rev-list", "main..swarm/r-merged").split()
    assert len(commits) > 3
    assert all("SSH SIGNATURE" in project.git("cat-file", "commit", commit) for commit in commits)


@pytest.mark.slow
def test_a_shallow_clone_on_trunk_with_spaces_works_from_a_subfolder_of_a_linked_worktree(project, tmp_path):
    project.commit({"deep/er.txt": ""})
    project.git("push", "-q", "origin", "main:trunk")
    git(tmp_path, "clone", "-q", "--depth=1", "--branch=trunk", f"file://{project.remote}", "my clone")
    git(tmp_path / "my clone", "worktree", "add", "-q", "../my other tree", "-b", "side")
    home = {"SWARM_HOME": str(tmp_path / "state of mine")}
    script = (
        WRITE + 'echo "$SWARM_PORT" >> "$SCRATCH/ports"; until [ $(wc -l < "$SCRATCH/ports") = 2 ]; do sleep 0.05; done'
    )
    run(project, ["A-1", "B-1"], script, cwd=tmp_path / "my other tree/deep", env=home)
    project.swarm("integrate", "--into", "trunk", cwd=tmp_path / "my clone", env=home)
    assert (tmp_path / "my clone/b-1.txt").exists()
    first, second = map(int, (project.scratch / "ports").read_text().split())
    assert abs(first - second) >= 10


@pytest.mark.slow
def test_secrets_are_masked_in_all_that_is_stored(project):
    env = {"DEPLOY_TOKEN": "s3cr3t-harbour"}
    run(project, ["A-1"], "touch a; env", "--verify", "test ! -e a || { env; false; }", env=env, code=1)
    stored = b"".join(path.read_bytes() for path in (project.root / ".git/swarm").rglob("*") if path.is_file())
    assert b"[masked DEPLOY_TOKEN]" in stored
    assert b"s3cr3t" not in stored


@pytest.mark.slow
def test_agents_cannot_start_swarms_without_end(project):
    script = """echo "$SWARM_DEPTH" >> "$SCRATCH/calls"
    echo "- [ ] DEEP-$SWARM_DEPTH: Go deeper" > "$SCRATCH/$SWARM_DEPTH.md"
    swarm run "$SCRATCH/$SWARM_DEPTH.md" --agent-cmd "sh $0" --retry 1 2>> "$SCRATCH/said"
    """
    run(project, ["A-1"], script, "--retry", 1, code=1)
    assert calls(project) == ["1", "2"]
    assert "max_depth" in (project.scratch / "said").read_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        "echo built > .gitignore; touch built",
        "rm README.md; mkdir README.md; touch README.md/inside",
        "rm -r docs; ln -s README.md docs",
        "chmod +x README.md; git mv docs 'do*cs'",
    ],
)
def test_nothing_of_one_scope_is_left_for_the_next(project, change):
    project.commit({"docs/guide.md": "guide"})
    look = 'find . -not -name .git | sort | xargs ls -dF | tee "$SCRATCH/$SWARM_SCOPE"; git status --short | grep . && exit 1\n'  # noqa: E501
    run(project, ["A-1", "B-1"], f"{look}{change}; git add -A; git commit -qm Change", "--agents", 1, "--retry", 1)
    assert (project.scratch / "a-1").read_text() == (project.scratch / "b-1").read_text()
