"""`swarm run --integrate`, with real git. The rules themselves are tested in test_queue_policy.py."""

import signal

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, backlog, calls, outcome, release, run, scope, start, statuses, wait_until_held

COUNTED = 'git rev-parse HEAD >> "$SCRATCH/verified"'
TOGETHER = (
    'touch "$SCRATCH/$SWARM_SCOPE.began"; until [ $(ls "$SCRATCH"/*.began | wc -l) -ge {} ]; do sleep 0.05; done\n'
)
"""No agent finishes before so many have begun, so none of them sees another's work."""


def verified(project):
    return (project.scratch / "verified").read_text().split()


def landed(project):
    """The scope of each commit on the merged branch, oldest first."""
    trailers = "--format=%(trailers:key=Swarm-Scope,valueonly)"
    return project.git("log", "--reverse", trailers, "main..swarm/r-merged").split()


def files(project, ref="swarm/r-merged"):
    return project.git("ls-tree", "--name-only", ref).split()


def test_each_scope_is_one_verified_commit_and_the_morning_needs_no_verify(project):
    script = WRITE + "git add .; git commit -qm one; ls *.txt > $SWARM_SCOPE.saw; git add .; git commit -qm two"
    ended = run(project, ["A-1", "B-1", "C-1"], script, "--integrate", "--agents", 1, "--verify", COUNTED)
    commits = project.git("rev-list", "--reverse", "main..swarm/r-merged").split()
    assert commits == verified(project) == [one["commit"] for one in ended["scopes"]]
    assert landed(project) == ["a-1", "b-1", "c-1"]
    assert project.git("show", "swarm/r-merged:c-1.saw").split() == ["a-1.txt", "b-1.txt", "c-1.txt"]
    assert project.remote_branches()["swarm/r-merged"] == commits[-1]
    assert [file["path"] for file in project.json("review")["scopes"][2]["files"]] == ["c-1.saw", "c-1.txt"]

    project.swarm("integrate", "--into", "main")
    assert (project.git("rev-parse", "main"), verified(project)) == (commits[-1], commits)


def test_a_conflict_and_a_clash_go_back_to_their_authors_at_no_cost(project):
    project.commit({"notes.txt": "first\n"})
    script = (
        TOGETHER.format(3)
        + """cat > "$SCRATCH/prompt-$SWARM_SCOPE"; echo $SWARM_SCOPE >> "$SCRATCH/calls"
        landed() { until git cat-file -e swarm/r-merged:old; do sleep 0.05; done 2> /dev/null; }
        case $SWARM_SCOPE in
        a-1) echo a >> notes.txt; touch old ;;
        b-1) landed; if grep -q '^<<<' notes.txt; then sed -i '/^[<=>]/d' notes.txt; else echo b >> notes.txt; fi ;;
        c-1) landed; if grep -q 'old and new clash' "$SCRATCH/prompt-c-1"; then mv new newer; else touch new; fi ;;
        esac
        if grep -q 'Your job: fit' "$SCRATCH/prompt-$SWARM_SCOPE"; then echo Merged.; else echo Did the task.; fi"""
    )
    verify = "test ! -e old || test ! -e new || { echo old and new 'clash'; false; }"
    ended = run(project, ["A-1", "B-1", "C-1"], script, "--integrate", "--retry", 1, "--verify", verify)
    assert [one["attempts"] for one in ended["scopes"]] == [1, 1, 1]
    assert sorted(calls(project)) == ["a-1", "b-1", "b-1", "c-1", "c-1"]
    assert project.git("show", "swarm/r-merged:notes.txt").split() == ["first", "a", "b"]
    assert files(project) == ["README.md", "newer", "notes.txt", "old"]
    assert "Your own change is" in (project.scratch / "prompt-b-1").read_text()
    assert project.git("log", "--format=%b", "main..swarm/r-merged").count("Did the task.") == 3
    assert {entry["summary"] for entry in project.json("review")["scopes"]} == {"Did the task."}


@pytest.mark.slow
def test_a_change_that_fails_alone_fails_and_holds_up_nobody(project):
    options = ("--integrate", "--retry", 1, "--verify", "test ! -e b-1.txt")
    ended = run(project, ["A-1", "B-1", "C-1"], TOGETHER.format(3) + WRITE, *options, code=1)
    assert statuses(ended) == {"a-1": "done", "b-1": "failed", "c-1": "done"}
    assert (sorted(calls(project)), sorted(landed(project))) == (["a-1", "b-1", "c-1"], ["a-1", "c-1"])


@pytest.mark.slow
def test_a_changelog_is_shared_and_a_lock_file_written_anew(project):
    settings = 'integrate = true\n[regenerate]\n"uv.lock" = "ls *.txt > uv.lock"\n'
    project.commit({"CHANGELOG.md": "# Changes\n", "uv.lock": "", "swarm.toml": settings})
    script = TOGETHER.format(2) + WRITE + "echo $SWARM_SCOPE >> CHANGELOG.md; echo $SWARM_SCOPE > uv.lock"
    run(project, ["A-1; Files: a-1.txt", "B-1; Files: b-1.txt"], script, "--verify", COUNTED)
    assert sorted(project.git("show", "swarm/r-merged:CHANGELOG.md").split()) == ["#", "Changes", "a-1", "b-1"]
    assert project.git("show", "swarm/r-merged:uv.lock").split() == ["a-1.txt", "b-1.txt"]
    assert project.git("rev-parse", "swarm/r-merged") == verified(project)[-1]
    assert len(calls(project)) == len(landed(project)) == 2


@pytest.mark.slow
def test_a_merge_retry_is_given_a_sound_lock_file_and_it_is_written_anew_afterwards(project):
    lock = """{ echo 'needs = "'$(cat needs)'"'; } > uv.lock"""
    settings = f"integrate = true\n[regenerate]\n'uv.lock' = '''{lock}'''\n"
    project.commit({"needs": "attrs\n", "uv.lock": 'needs = "attrs"\n', "swarm.toml": settings})
    resolve = """sed -i '/^[<=>]/d' needs; wc -l < uv.lock >> "$SCRATCH/lines\""""
    script = (
        TOGETHER.format(3) + f"if grep -q '^<<<' needs; then {resolve}; else echo $SWARM_SCOPE >> needs; {lock}; fi"
    )
    run(project, ["A-1", "B-1", "C-1"], script)
    assert project.git("show", "swarm/r-merged:uv.lock") == f'needs = "attrs {" ".join(landed(project))}"'
    assert (project.scratch / "lines").read_text().split() == ["1", "1"]


@pytest.mark.slow
def test_entries_in_a_changelog_that_the_run_began_need_no_merge_retry(project):
    tasks = [f"{name}; Files: CHANGELOG.md" for name in ("A-1", "B-1", "C-1")]
    script = f"if [ $SWARM_SCOPE != a-1 ]; then {TOGETHER.format(2)} fi; echo $SWARM_SCOPE >> CHANGELOG.md"
    run(project, tasks, script + '; echo $SWARM_SCOPE >> "$SCRATCH/turns"', "--integrate")
    assert sorted(project.git("show", "swarm/r-merged:CHANGELOG.md").split()) == ["a-1", "b-1", "c-1"]
    assert len((project.scratch / "turns").read_text().split()) == 3


@pytest.mark.slow
def test_two_rewordings_of_one_changelog_line_are_a_conflict(project):
    project.commit({"CHANGELOG.md": "Version 1\n"})
    script = (
        TOGETHER.format(2)
        + WRITE
        + "echo Version 1 $(grep ^Version CHANGELOG.md | grep -o '[ab]-1' || echo $SWARM_SCOPE) > CHANGELOG.md"
    )
    run(project, ["A-1; Files: a-1.txt", "B-1; Files: b-1.txt"], script, "--integrate")
    assert sorted(project.git("show", "swarm/r-merged:CHANGELOG.md").split()) == ["1", "Version", "a-1", "b-1"]


@pytest.mark.slow
def test_a_zone_follows_a_file_that_landed_work_has_renamed(project):
    project.commit({"old.txt": "one\ntwo\nthree\n", "other.txt": "other\n"})
    script = "case $SWARM_SCOPE in a-1) git mv old.txt new.txt;; *) echo $SWARM_SCOPE >> new.txt;; esac"
    tasks = ["A-1; Files: old.txt, new.txt (new)", "B-1; Files: old.txt", "C-1; Files: other.txt; Depends on: A-1"]
    ended = run(project, tasks, script, "--integrate", "--agents", 1, "--retry", 1, code=1)
    assert statuses(ended) == {"a-1": "done", "b-1": "done", "c-1": "failed"}


@pytest.mark.slow
def test_revise_and_reject_rebuild_the_merged_branch(project):
    script = WRITE + "grep -q 'Add more' && echo more > more; true"
    run(project, ["A-1", "B-1", "C-1"], script, "--integrate", "--agents", 1, "--verify", COUNTED)
    project.swarm("approve", "c-1")
    project.swarm("revise", "b-1", "Add more")
    assert (landed(project), calls(project)) == (["a-1", "b-1", "c-1"], ["a-1", "b-1", "c-1", "b-1"])
    assert "more" in files(project)
    assert project.json("review")["scopes"][2]["verdict"] == "approved"

    project.swarm("reject", "a-1")
    assert files(project) == ["README.md", "b-1.txt", "c-1.txt", "more"]
    assert project.git("rev-parse", "swarm/r-merged") == verified(project)[-1]

    project.swarm("reject", "b-1", "c-1")
    assert project.remote_branches()["swarm/r-merged"] == project.git("rev-parse", "main")


@pytest.mark.slow
def test_a_rejected_entry_leaves_the_shared_files_and_its_neighbours_stay(project):
    project.commit({"CHANGELOG.md": "# Changes\n", "plugins.txt": "core\n", "swarm.toml": 'shared = ["plugins.txt"]\n'})
    script = WRITE + "echo $SWARM_SCOPE | tee -a CHANGELOG.md >> plugins.txt"
    run(project, ["A-1", "B-1", "C-1"], script, "--integrate", "--agents", 1)
    project.swarm("approve", "b-1")
    project.swarm("reject", "a-1")
    assert (landed(project), len(calls(project))) == (["b-1", "c-1"], 3)
    assert project.git("show", "swarm/r-merged:CHANGELOG.md").splitlines() == ["# Changes", "b-1", "c-1"]
    assert project.git("show", "swarm/r-merged:plugins.txt").split() == ["core", "b-1", "c-1"]
    assert project.json("review")["scopes"][1]["verdict"] == "approved"


@pytest.mark.slow
def test_after_a_rejection_only_the_change_that_touched_it_needs_an_agent(project):
    project.commit({"notes.txt": "first\n", "CHANGELOG.md": "# Changes\n"})
    script = """echo $SWARM_SCOPE >> "$SCRATCH/calls"
        if grep -q '^<<<' notes.txt; then sed -i '/^[<=>]/d; /a-1/d' notes.txt
        else printf '%s\\n' "$SWARM_SCOPE one" "$SWARM_SCOPE two" >> notes.txt; echo $SWARM_SCOPE >> CHANGELOG.md; fi"""
    run(project, ["A-1", "B-1", "C-1", "D-1"], script, "--integrate", "--agents", 1)
    assert "has an agent retry it" in project.swarm("reject", "a-1").stdout
    assert project.json("integrate")["repaired"] == ["b-1"]
    assert (landed(project), calls(project)[4:]) == (["b-1", "c-1", "d-1"], ["b-1"])
    assert project.git("show", "swarm/r-merged:CHANGELOG.md").splitlines() == ["# Changes", "b-1", "c-1", "d-1"]


@pytest.mark.slow
def test_a_rejection_during_the_run_takes_the_work_off_the_merged_branch(project):
    script = f"{WRITE}[ $SWARM_SCOPE != c-1 ] || {{ {HOLD} }}"
    running = start(project, ["A-1", "B-1", "C-1"], script, "--integrate", "--agents", 1)
    wait_until_held(project, "c-1")
    project.swarm("reject", "a-1")
    release(project)
    outcome(running)
    assert (files(project), calls(project)) == (["README.md", "b-1.txt", "c-1.txt"], ["a-1", "b-1", "c-1"])


@pytest.mark.slow
def test_the_merged_branch_grows_under_watch_and_waits_for_review(project):
    running = start(project, ["A-1"], WRITE, "--integrate", "--watch", env={"SWARM_MAX_UNREVIEWED": "1"})
    wait_for(lambda: project.git("branch", "--list", "swarm/r-merged"))
    backlog(project, "A-1", "B-1")
    wait_for(lambda: project.json("status")["status"] == "suspended")
    project.swarm("approve", "a-1")
    wait_for(lambda: landed(project) == ["a-1", "b-1"])
    running.send_signal(signal.SIGINT)
    assert scope(outcome(running, code=130), "b-1")["status"] == "done"


def test_a_later_task_may_not_break_the_verify_of_one_that_has_landed(project):
    project.commit({"limit": "5\n"})
    script = """if [ $SWARM_SCOPE = a-1 ]; then echo 10 > limit
        elif grep -q 'Verify: of a-1 no longer passes'; then echo '10 # tidy' > limit
        else echo '5 # tidy' > limit; fi"""

    ended = run(project, ["A-1; Verify: `grep -q 10 limit`", "B-1; Depends on: A-1"], script, "--integrate")

    assert scope(ended, "b-1")["attempts"] == 2
    assert project.git("show", "swarm/r-merged:limit") == "10 # tidy"


@pytest.mark.slow
def test_nobody_is_blamed_for_a_crash_that_is_queued_ahead(project):
    waits = f"if [ -e crash -a ! -e good ]; then SWARM_SCOPE=verify; {HOLD} fi"
    verify = f'{waits}; if [ -e crash ]; then touch "$SCRATCH/crashed"; kill -SEGV $$; fi'
    script = (
        'if [ $SWARM_SCOPE = a-1 ]; then touch crash; else until [ -e "$SCRATCH/verify.waits" ]; do sleep 0.05; done'
    )
    running = start(
        project, ["A-1", "B-1"], f"{script}; touch good; fi", "--integrate", "--retry", 1, "--verify", verify
    )
    wait_for(lambda: project.swarm("events", "r", "--json", code=None).stdout.count("line.queued") == 2)
    release(project)

    assert statuses(outcome(running, code=1)) == {"a-1": "failed", "b-1": "done"}


@pytest.mark.slow
def test_an_outage_of_the_remote_is_waited_out_with_no_second_verify(project):
    script = f'{WRITE}if [ $SWARM_SCOPE = a-1 ]; then mv {project.remote} "$SCRATCH/away"; fi'
    running = start(project, ["A-1", "B-1; Depends on: A-1"], script, "--integrate", "--retry", 1, "--verify", COUNTED)
    wait_for(lambda: "stopped answering" in project.swarm("status", code=None).stdout)
    (project.scratch / "away").rename(project.remote)

    assert statuses(outcome(running)) == {"a-1": "done", "b-1": "done"}
    assert (calls(project), len(verified(project))) == (["a-1", "b-1"], 2)


@pytest.mark.slow
def test_a_retry_after_a_crash_goes_on_from_the_saved_work(project):
    run(project, ["A-1"], "if [ -e first ]; then touch second; else touch first; exit 1; fi", "--integrate")

    assert files(project) == ["README.md", "first", "second"]
