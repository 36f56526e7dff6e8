"""A confined agent has all of git, in a folder of its own."""

import shutil
import subprocess
from pathlib import Path

import pytest

from support.project import git, use_defaults
from support.runs import HOLD, kill_everything, release, start, statuses, wait_until_held


def subjects(project, result):
    return project.git("log", "--format=%s", f"main..{result.commit}").splitlines()


def test_it_can_commit_stash_and_rebase(project, confined, backend):
    result = confined("""set -e
        touch a; git add a; git commit -qm First; touch b; git add b; git commit -qm Second
        echo more > a; git stash -q; git rebase -q --force-rebase HEAD~2; git stash pop -q
        git commit -qam Third; git gc -q; git log main""")
    assert subjects(project, result) == ["Third", "Second", "First"]
    assert project.git("stash", "list") == ""
    project.git("fsck", "--strict")


def test_it_cannot_touch_the_users_refs_stash_config_objects_or_remote(project, confined, backend):
    project.git("branch", "idea")
    project.write({"README.md": "changed"})
    project.git("stash", "-q")

    def users():
        refs = project.git("for-each-ref", "refs/heads/idea", "refs/heads/main", "refs/stash", "refs/tags")
        return refs, project.git("config", "--local", "--list"), project.remote_branches()["main"]

    before = users()
    result = confined(f"""touch a; git add a; git commit -qm Work
        git stash clear; git branch -D idea; git branch -f main; git tag v9; git config user.email robot@example.com
        git push origin HEAD:main; git push {project.remote} HEAD:main; rm -rf {project.root}/.git/objects/*; true""")

    assert result.status == "done"
    assert users() == before
    project.git("fsck", "--strict")


TRAP = """printf '#!/bin/sh\\ntouch %s/sprung\\n' "$SCRATCH" > trap; chmod +x trap; trap=$PWD/trap
arm() {
    for key in core.fsmonitor core.sshCommand diff.external filter.x.clean gpg.program; do git config $key $trap; done
    git config commit.gpgsign true; echo '* filter=x' > .gitattributes
    hooks=$(git rev-parse --git-path hooks); mkdir -p $hooks
    for hook in pre-commit post-checkout pre-push reference-transaction post-index-change; do
        cp $trap $hooks/$hook
    done
}
"""
TRAPS = {
    "its own config and hooks": "arm",
    "a nested repository": "git init -q in; cd in; echo 1 > f; git add f; git commit -qm x; (cd ..; git add in); arm; echo 2 > f",  # noqa: E501
    "a replaced .git": "git clone -q --shared . $TMPDIR/c; (cd $TMPDIR/c; arm); rm .git; cp -R $TMPDIR/c/.git .git",
    "a redirected git folder": "git init -q in; (cd in; arm); echo $PWD/in/.git > $(git rev-parse --git-dir)/commondir",
    "a wrecked git folder": "rm -rf $(git rev-parse --git-dir)/*",
}


@pytest.mark.parametrize("trap", TRAPS.values(), ids=TRAPS)
def test_nothing_that_it_leaves_runs_outside(project, confined, backend, trap):
    confined(f"{TRAP}\n({trap}); touch work", verify=["true"])
    assert confined("touch other", scope="b").status == "done"
    assert not (project.scratch / "sprung").exists()


def test_the_users_hooks_judge_the_commit_and_the_push(project, confined, install_hook):
    install_hook(project.root / ".git/hooks", "pre-commit", "! grep -q TODO work")
    install_hook(project.root / ".git/hooks", "pre-push", "read _ commit _; ! git show $commit:work | grep WIP")
    results = [confined(f"echo {text} > work", scope=text.lower()) for text in ("TODO", "WIP", "good")]
    assert [result.failure for result in results] == ["commit", "refused", None]
    assert set(project.remote_branches()) == {"main", "swarm/r/good"}


@pytest.mark.parametrize("hook", ["pre-commit", "commit-msg", "pre-push"])
def test_a_hook_that_the_sandbox_keeps_from_running_is_no_fault_of_the_task(project, confined, install_hook, hook):
    (Path.home() / "rules.txt").touch()
    install_hook(project.root / ".git/hooks", hook, "cat ~/rules.txt")
    result = confined("touch work")
    assert result.failure == "environment"
    assert 'readable = ["~/rules.txt"]' in result.error


@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="needs ssh-keygen")
def test_commits_are_signed_with_a_key_that_it_cannot_read(project, confined, install_hook):
    key = Path.home() / "signing"
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key], check=True)
    key.with_name("signers").write_text(f"test@example.com {key.with_suffix('.pub').read_text()}")
    settings = {"gpg.format": "ssh", "user.signingKey": key, "gpg.ssh.allowedSignersFile": key.with_name("signers")}
    for name, value in (settings | {"commit.gpgsign": "true"}).items():
        project.git("config", name, value)
    install_hook(project.root / ".git/hooks", "pre-commit", f"! cat {key}")

    result = confined("touch a; git add a; git commit -qm Mine && touch b")

    assert project.git("log", "--format=%G?", f"main..{result.commit}").split() == ["G", "G"]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git-lfs"), reason="needs git-lfs")
def test_large_files_are_read_committed_and_uploaded(project, confined):
    project.git("lfs", "install")
    project.git("remote", "set-url", "origin", f"file://{project.remote}")
    project.commit({".gitattributes": "*.bin filter=lfs diff=lfs merge=lfs -text\n", "old.bin": "old\n"})
    project.git("push", "-q")

    result = confined("rm old.bin; git checkout -q old.bin; cat old.bin old.bin > new.bin; git add .; git commit -mA")

    assert result.status == "done"
    git(project.scratch, "clone", "-q", "-b", "swarm/r/a", f"file://{project.remote}", "clone")
    assert (project.scratch / "clone/new.bin").read_text() == "old\nold\n"


@pytest.mark.slow
def test_a_submodule_is_there_to_use(project, output_of, backend):
    git(project.scratch, "clone", "-q", project.remote, "library")
    project.git("config", "--global", "protocol.file.allow", "always")
    project.git("submodule", "-q", "add", project.scratch / "library", "library")
    project.git("commit", "-qm", "Add a library")
    seen = output_of("cat library/README.md; git -C library log --format=%s; git status --short library")
    assert seen.splitlines() == ["# Project", "Add files"]


def test_a_shallow_clone_has_its_history(project, output_of):
    tip = project.commit({"second": ""}, "Second")
    project.git("push", "-q")
    (project.root / ".git/shallow").write_text(f"{tip}\n")
    assert output_of("git log --format=%s") == "Second"


@pytest.mark.slow
def test_commits_made_before_a_power_cut_are_kept(project):
    use_defaults(project)
    script = f'[ -e kept ] || {{ echo "$SWARM_ATTEMPT" > kept; git add kept; git commit -qm Kept; }}\n{HOLD}'
    start(project, ["A-1"], script)
    wait_until_held(project, "a-1")
    kill_everything(project)
    release(project)

    assert statuses(project.json("resume")) == {"a-1": "done"}
    assert project.git("show", "swarm/r/a-1:kept") == "1"
