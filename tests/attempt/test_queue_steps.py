"""With the merge queue, an attempt comes in three parts: work, verify and land."""

from swarm_runner.git import Git, merge
from swarm_runner.model import Landing, Work


def verify(project, attempt, worked, onto, regenerate=None, **fields):
    """Move the work onto a commit, as the coordinator does, and verify it there."""
    git = Git(project.root)
    tree = merge.cherry_pick_tree(git, worked.start, worked.commit, onto).tree
    moved = Work(start=onto, commit=merge.commit_tree(git, tree, [onto], "Mine\n"), state="finished")
    landing = Landing(alone=Work(start=worked.start, commit=worked.commit), verified=onto, regenerate=regenerate or {})
    scratch = {"purpose": "merge", "branch": "swarm/r/_a"}
    return attempt("exit 1", step="verify", base=onto, work=moved, landing=landing, **scratch, **fields)


def test_work_ends_in_one_commit_which_is_then_regenerated_verified_and_pushed(project, attempt):
    script = "touch a; git add a; git commit -qm Mine; git push -q origin HEAD; touch b"
    worked = attempt(script, step="work", tasks=["A-1"], verify=["false"], baseline="false")
    assert (worked.status, worked.verified, worked.pushed) == ("done", False, False)
    assert project.git("log", "--format=%B", "main..swarm/r/a") == "Mine\n\nSwarm-Scope: a\nSwarm-Task: A-1"

    ahead = project.commit({"other": ""})
    commands = ["grep -q other index"]
    passed = verify(project, attempt, worked, ahead, {"index": "ls > index; touch junk"}, verify=commands)
    assert (passed.verified, passed.pushed, project.git("rev-parse", "swarm/r/a")) == (True, False, worked.commit)

    work = Work(start=ahead, commit=passed.commit, state="finished")
    landed = attempt("exit 1", step="land", base=ahead, work=work, verify=commands)
    assert (landed.verified, landed.verify_runs, project.remote_branches()["swarm/r/a"]) == (True, 0, passed.commit)
    assert project.git("rev-parse", "swarm/r/a", "swarm/r/a^").split() == [landed.commit, ahead]
    assert project.git("diff", "--name-only", ahead, landed.commit).split() == ["a", "b", "index"]


def test_verify_tells_whose_failure_it_is(project, attempt):
    project.commit({".gitignore": "*.gen\n"})
    worked = attempt("touch a table.gen", step="work")
    ahead = project.commit({"other": ""})

    def failure(command):
        return verify(project, attempt, worked, ahead, verify=[command], baseline=command)

    assert failure("test ! -e a -o ! -e other").failure == "combination"
    assert failure("test ! -e a -a ! -e other").failure == "verify"
    assert failure("false").failure == "base_red"
    assert "The commit lacks table.gen" in failure("cat table.gen").error
