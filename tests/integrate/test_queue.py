import signal

import pytest

from support.project import wait_for
from support.runs import WRITE, calls, kill_everything, run

COUNTED = 'git rev-parse HEAD >> "$SCRATCH/verified"; '
SAME_LINE = """
if [ "$SWARM_ACTOR" = resolver ]; then echo resolver >> "$SCRATCH/calls"; {resolve}
else echo "$SWARM_SCOPE" >> README.md; fi
"""
KEEP_BOTH = "sed -i.old '/^[<=>]\\{7\\}/d' README.md; rm README.md.old"


def verified(project):
    return (project.scratch / "verified").read_text().split()


def files(project, ref="swarm/r-merged"):
    return project.git("ls-tree", "--name-only", ref).split()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("check", "left_out", "most"),
    [
        ("true", [], 1),
        pytest.param("test ! -e t-1.txt", ["t-1"], 8, marks=pytest.mark.weekly),
        ("test ! -e t-3.txt -o ! -e t-12.txt", ["t-12"], 8),
    ],
)
def test_sixteen_branches_cost_one_verify_when_green_and_few_when_red(project, check, left_out, most):
    run(project, [f"T-{n}" for n in range(1, 17)], WRITE)
    merged = project.json("integrate", "--verify", COUNTED + check, "--no-repair", code=int(bool(left_out)))
    assert [item["id"] for item in merged["rejected"]] == left_out
    assert len(merged["merged"]) == len(files(project)) - 1 == 16 - len(left_out)
    assert len(verified(project)) == merged["verify_runs"] <= most
    assert project.remote_branches()["swarm/r-merged"] == merged["commit"]
    assert merged["commit"] in verified(project)


@pytest.mark.slow
def test_an_approval_does_not_cover_a_repair(project):
    run(project, ["A-1", "B-1"], SAME_LINE.format(resolve=KEEP_BOTH))
    project.swarm("approve", "a-1", "b-1")
    merged = project.json("integrate", "--approved", code=1)
    assert (merged["merged"], merged["repaired"]) == (["a-1"], [])
    assert "README.md" in merged["rejected"][0]["reason"]


@pytest.mark.slow
def test_repeating_it_changes_nothing_and_verifies_nothing(project):
    run(project, ["A-1", "B-1"], WRITE)
    first, second = (project.json("integrate", "--verify", COUNTED) for _ in range(2))
    assert [first["commit"]] == [second["commit"]] == verified(project)


@pytest.mark.slow
def test_squashing_gives_one_commit_a_scope_with_its_tasks_and_lands_once(project):
    run(project, ["A-1", "B-1; Depends on: A-1"], 'echo "$SWARM_SCOPE" > same.txt')
    landed = project.json("integrate", "--squash", "--into", "main")
    assert project.git("log", "--format=%(trailers:key=Swarm-Task,valueonly)", "main").split() == ["B-1", "A-1"]
    assert project.git("rev-list", "--count", "main") == "3"
    assert project.json("integrate", "--squash", "--into", "main")["commit"] == landed["commit"]


@pytest.mark.slow
def test_two_insertions_at_one_line_are_a_conflict_until_the_resolver_keeps_both(project):
    run(project, ["A-1", "B-1"], SAME_LINE.format(resolve=KEEP_BOTH))
    (left_out,) = project.json("integrate", "--no-repair", code=1)["rejected"]
    assert (left_out["id"], calls(project)) == ("b-1", [])
    assert "README.md" in left_out["reason"]
    for _ in range(2):
        assert project.json("integrate")["repaired"] == ["b-1"]
    assert project.git("show", "swarm/r-merged:README.md").split()[2:] == ["a-1", "b-1"]
    assert calls(project) == ["resolver"]
    assert "<<<<<<<" not in project.git("log", "-p", "-m", "swarm/r-merged")


@pytest.mark.slow
def test_leftover_conflict_markers_fail_the_repair(project):
    run(project, ["A-1", "B-1", "C-1; Depends on: B-1"], SAME_LINE.format(resolve="echo more >> README.md"))
    merged = project.json("integrate", code=1)
    assert ["markers" in item["reason"] for item in merged["rejected"]] == [True, False]
    assert (merged["merged"], calls(project)) == (["a-1"], ["resolver"] * 2)


@pytest.mark.slow
def test_a_branch_that_breaks_the_batch_is_repaired_with_the_failing_output(project):
    script = f'if [ "$SWARM_ACTOR" = resolver ]; then grep -q "a and b clash" && touch peace; else {WRITE} fi'
    check = 'test ! -e a-1.txt -o ! -e b-1.txt -o -e peace || { echo a and b "clash"; exit 1; }'
    run(project, ["A-1", "B-1", "C-1; Depends on: B-1"], script, "--verify", COUNTED + check)
    merged = project.json("integrate")
    assert (merged["merged"], merged["repaired"]) == (["a-1", "b-1", "c-1"], ["b-1"])
    assert verified(project)[-1] == merged["commit"]


@pytest.mark.slow
def test_a_merge_that_fails_for_another_reason_keeps_the_branch_and_calls_no_agent(project):
    run(project, ["A-1", "B-1"], SAME_LINE.format(resolve=KEEP_BOTH))
    before = project.remote_branches()
    project.git("config", "merge.broken.name", "a driver with no command")
    project.write({".gitattributes": "README.md merge=broken\n"})
    (left_out,) = project.json("integrate", code=1)["rejected"]
    assert "could not be merged" in left_out["reason"]
    assert (project.git("rev-parse", "swarm/r/b-1"), calls(project)) == (before["swarm/r/b-1"], [])


@pytest.mark.slow
def test_shared_files_merge_by_union_or_are_regenerated(project):
    settings = 'shared = ["CHANGES", "index"]\n[regenerate]\nindex = "ls *.txt > index"\n'
    project.commit({"swarm.toml": settings, "CHANGES": "", "index": ""})
    run(project, ["B-1", "A-1"], WRITE + 'echo "$SWARM_SCOPE" >> CHANGES; ls *.txt > index')
    merged = project.json("integrate", "--no-repair", "--verify", COUNTED + "sort -c index")
    assert project.git("show", "swarm/r-merged:CHANGES").split() == ["b-1", "a-1"]
    assert project.git("show", "swarm/r-merged:index").split() == ["a-1.txt", "b-1.txt"]
    assert verified(project) == [merged["commit"]]


@pytest.mark.slow
def test_the_target_does_not_move_when_verify_fails(project):
    run(project, ["A-1"], WRITE)
    before = project.git("rev-parse", "main")
    merged = project.json("integrate", "--into", "main", "--verify", "false", code=1)
    assert (merged["commit"], project.git("rev-parse", "main"), calls(project)) == (None, before, ["a-1"])
    assert "red before any merge" in merged["rejected"][0]["reason"]
    assert "swarm/r-merged" not in project.remote_branches()


@pytest.mark.slow
def test_the_users_edits_are_untouched_and_nothing_is_stashed(project):
    run(project, ["A-1"], WRITE)
    project.git("config", "merge.autoStash", "true")
    project.write({"README.md": "mine", "a-1.txt": "mine too"})
    before = project.git("rev-parse", "main")
    assert "a-1.txt are in the way" in project.json("integrate", "--into", "main", code=1)["error"]
    assert (project.git("rev-parse", "main"), (project.root / "a-1.txt").read_text()) == (before, "mine too")
    (project.root / "a-1.txt").unlink()
    assert project.json("integrate", "--into", "main")["commit"] == project.git("rev-parse", "main")
    assert (project.git("status", "--short"), project.git("stash", "list")) == ("M README.md", "")


@pytest.mark.slow
def test_a_target_that_moves_during_verify_is_merged_and_verified_again(project):
    run(project, ["A-1"], WRITE)
    move = f'mkdir "$SCRATCH/once" && git -C "{project.root}" commit -q --allow-empty -m Meanwhile; true'
    merged = project.json("integrate", "--into", "main", "--verify", COUNTED + move)
    assert verified(project)[1:] == [merged["commit"]] == [project.git("rev-parse", "main")]
    assert "Meanwhile" in project.git("log", "--format=%s", "main")


@pytest.mark.slow
def test_only_the_tasks_changes_reach_a_target_that_is_behind_the_base(project):
    project.git("switch", "-q", "-c", "ahead")
    for number in range(12):
        project.commit({f"ahead-{number}": ""})
    project.git("push", "-q", "origin", "ahead:main")
    run(project, ["A-1"], WRITE, "--base", "origin/main")
    project.json("integrate", "--into", "main")
    assert files(project, "main") == ["README.md", "a-1.txt"]


@pytest.mark.slow
@pytest.mark.parametrize("how", ["interrupted", "killed"])
def test_an_integration_that_was_cut_short_can_be_repeated(project, how):
    run(project, ["A-1"], WRITE)
    process = project.start("integrate", "--verify", COUNTED + "sleep 300")
    wait_for((project.scratch / "verified").exists)
    assert "already" in project.swarm("integrate", code=2).stderr
    if how == "killed":
        process.kill()
    else:
        process.send_signal(signal.SIGINT)
    assert process.wait() in (130, -9)
    assert project.json("integrate")["merged"] == ["a-1"]
    assert not project.processes()


@pytest.mark.slow
def test_killed_after_the_merge_but_before_recording_it_starts_no_agent(project):
    run(project, ["A-1", "B-1"], SAME_LINE.format(resolve=KEEP_BOTH))
    project.write({".git/hooks/post-merge": '#!/bin/sh\ntouch "$SCRATCH/merged"; sleep 300'})
    (project.root / ".git/hooks/post-merge").chmod(0o755)
    project.start("integrate", "--squash", "--into", "main")
    wait_for((project.scratch / "merged").exists)
    kill_everything(project)
    landed = project.git("rev-parse", "main")
    assert project.json("integrate", "--squash", "--into", "main")["commit"] == landed
    assert calls(project) == ["resolver"]


@pytest.mark.slow
def test_commits_that_the_user_added_to_the_merged_branch_are_verified_and_kept(project):
    run(project, ["A-1", "B-1"], WRITE, "--integrate", "--verify", "test ! -e bad")
    project.git("switch", "-q", "swarm/r-merged")
    mine = project.commit({"mine": ""}, "By hand")
    assert project.json("integrate")["commit"] == project.remote_branches()["swarm/r-merged"] == mine

    bad = project.commit({"bad": ""})
    assert "fails with the commits added" in project.json("integrate", code=1)["error"]
    assert project.git("rev-parse", "swarm/r-merged") == bad

    project.git("reset", "-q", "--hard", "HEAD~2")  # the first is left only on the remote
    project.git("switch", "-q", "main")
    project.swarm("reject", "a-1", code=None)
    project.swarm("integrate", "--into", "main")
    assert project.git("ls-tree", "--name-only", "main").split() == ["README.md", "b-1.txt", "mine"]
    assert project.git("log", "-1", "--format=%s", "main") == "By hand"


@pytest.mark.slow
def test_a_repair_that_drops_a_side_is_sent_back_and_is_shown_in_review(project):
    resolve = """if grep -q 'README.md: a-1'; then echo a-1 >> README.md; echo on > pytest.ini
    else git show swarm/r/b-1:README.md > README.md; fi"""
    run(project, ["A-1", "B-1"], SAME_LINE.format(resolve=resolve))
    assert (project.json("integrate")["repaired"], calls(project)) == (["b-1"], ["resolver"] * 2)
    assert project.git("show", "swarm/r-merged:README.md").split()[2:] == ["b-1", "a-1"]
    repaired = project.json("review")["scopes"][1]
    assert repaired["flags"][1] == "had a retry that edits CI or verify settings: pytest.ini"
    assert "-<<<<<<<" in repaired["repair"]["diff"]
