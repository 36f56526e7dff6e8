import shutil
from pathlib import Path

import pytest

COMMIT = "echo a > a.txt; git add a.txt; git commit -qm mine\n"


@pytest.mark.parametrize("leave", ["git checkout -q --detach", "git checkout -q -b elsewhere"])
def test_a_commit_off_the_branch_is_brought_onto_it(project, attempt, leave):
    result = attempt(f"{leave}; {COMMIT}")
    assert result.status == "done"
    assert project.git("log", "-1", "--format=%s", project.remote_branches()["swarm/r/a"]) == "mine"


def test_a_commit_that_the_agent_walked_away_from_survives_reuse_and_gc(project, attempt):
    attempt(f'git checkout -q --detach; {COMMIT} git rev-parse HEAD > "$SCRATCH/stray"; git checkout -q swarm/r/a')
    attempt("echo b > b.txt", scope="b")
    project.git("reflog", "expire", "--expire=now", "--all")
    project.git("gc", "-q", "--prune=now")
    assert project.git("show", f"{(project.scratch / 'stray').read_text().strip()}:a.txt") == "a"


@pytest.mark.parametrize(("ending", "failure"), [("kill -9 $$", "crash"), ("exit 3", "crash")])
def test_uncommitted_work_of_a_failed_agent_is_saved(project, attempt, ending, failure):
    result = attempt(f"{COMMIT} echo more > untracked.txt; {ending}")
    assert result.failure == failure
    assert project.git("ls-tree", "--name-only", "refs/swarm/r/a/attempt-1").split() == [
        "README.md",
        "a.txt",
        "untracked.txt",
    ]


def test_files_in_a_nested_repository_are_kept(project, attempt):
    result = attempt("git init -q lib; echo a > lib/a.txt")
    assert project.git("show", f"{result.commit}:lib/a.txt") == "a"


def test_a_damaged_registration_is_rebuilt_alone(project, attempt, tmp_path):
    project.git("worktree", "add", "-q", "--detach", tmp_path / "on-a-usb-stick")
    shutil.rmtree(tmp_path / "on-a-usb-stick")
    damaged = attempt('echo a > a.txt; rm -rf "$(git rev-parse --git-dir)"')
    assert project.git("show", f"{damaged.saved_ref}:a.txt") == "a"
    assert attempt("echo b > b.txt", scope="b").files == ("b.txt",)
    assert "on-a-usb-stick" in project.git("worktree", "list")


def test_clean_up_never_follows_a_link(project, attempt, tmp_path):
    precious = tmp_path / "outside" / "precious.txt"
    precious.parent.mkdir()
    precious.write_text("keep")
    attempt(f"ln -s {precious.parent} link; exit 1")
    attempt(f"ln -s {precious.parent} link; rm .git; exit 1")
    assert attempt("echo a > a.txt").files == ("a.txt",)
    assert precious.read_text() == "keep"


def test_a_worktree_that_was_never_recorded_is_adopted_despite_its_stale_lock(project, attempt):
    attempt('pwd > "$SCRATCH/worktree"; echo a > a.txt')
    worktree = Path((project.scratch / "worktree").read_text().strip())
    shutil.rmtree(project.root / ".git/swarm/worktrees")
    (project.root / ".git/worktrees" / worktree.name / "index.lock").touch()
    assert attempt(f'test "$PWD" = {worktree} && echo b > b.txt', scope="b").status == "done"


def test_the_users_checkout_is_untouched(project, attempt):
    project.write({"README.md": "staged"})
    project.git("add", "README.md")
    project.write({"README.md": "edited", "notes.txt": "untracked"})

    def look():
        files = [(project.root / name).read_bytes() for name in (".git/index", ".git/config", ".git/HEAD", "README.md")]
        return files, project.git("for-each-ref", "refs/heads/main", "refs/stash", "refs/tags")

    before = look()
    assert attempt("echo a > README.md", verify=["true"]).status == "done"
    assert look() == before


@pytest.mark.parametrize(
    "damage",
    [
        'echo "gitdir: $CHECKOUT/.git" > .git',
        "rm .git; mkfifo .git",
        'echo "$SCRATCH" > "$OWN/commondir"',
        'echo "$CHECKOUT/.git" > "$OWN/gitdir"',
        'echo rubbish > "$OWN/HEAD"',
        'mv "$OWN" "$SCRATCH/moved"; ln -s "$SCRATCH/moved" "$OWN"',
    ],
)
def test_work_is_saved_when_the_worktree_and_the_repository_no_longer_agree(project, attempt, damage):
    result = attempt(f'CHECKOUT={project.root} OWN="$(git rev-parse --git-dir)"; echo a > a.txt; {damage}')
    assert (result.failure, project.git("show", f"{result.saved_ref}:a.txt")) == ("crash", "a")
    assert not project.git("status", "--porcelain")
    assert attempt("echo b > b.txt", scope="b").files == ("b.txt",)
