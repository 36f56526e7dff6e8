"""Outcomes, evidence, reviewers and merge retries in whole runs, with the merge queue and without."""

import json
import sys

import pytest

from support.project import wait_for
from support.runs import WRITE, calls, kill_everything, outcome, run, scope, start, statuses

BOTH_WAYS = pytest.mark.parametrize(
    "line",
    [
        pytest.param([], marks=[pytest.mark.slow, pytest.mark.weekly], id="apart"),
        pytest.param(["--integrate"], id="on the line"),
    ],
)
VERIFY = ("--verify", 'echo >> "$SCRATCH/verified"; for file in tests/*.sh; do sh -e "$file" || exit 1; done')
PROMPT = 'cat > "$SCRATCH/prompt-$SWARM_SCOPE"; echo $SWARM_SCOPE >> "$SCRATCH/calls"\n'
TOLD = 'told() { grep -q "$1" "$SCRATCH/prompt-$SWARM_SCOPE"; }\n'


def prepare(project, settings):
    project.commit({"swarm.toml": settings, "oven.sh": "true\n", "tests/oven.sh": ". ./oven.sh\n"})


def levels(summary):
    return {one["id"]: one["evidence"] and one["evidence"]["level"] for one in summary["scopes"]}


@pytest.mark.slow
@BOTH_WAYS
def test_blocked_and_already_done_are_taken_at_their_word_and_no_further(project, line):
    script = """case $SWARM_SCOPE in
        a-1) if told 'The answer' && told 'gas mark 4'; then echo 4 >> half.txt
             else echo begun > half.txt; swarm-runner blocked 'How hot?'; exit 1; fi ;;
        c-1) echo 'I looked. SWARM BLOCKED: is not meant here'; echo '**SWARM ALREADY DONE:** see README.md' ;;
        *) touch $SWARM_SCOPE.txt ;;
    esac"""
    tasks = ["A-1", "B-1; Depends on: A-1", "C-1", "D-1; Depends on: C-1"]
    ended = run(project, tasks, PROMPT + TOLD + script, "--agents", 1, "--sync", *line, code=1)
    assert [one["outcome"] for one in ended["scopes"]] == ["blocked", None, "already_done", "changed"]
    assert (scope(ended, "a-1")["question"], ended["sync"]["marked"]) == ("How hot?", ["D-1"])

    project.swarm("approve", "c-1")
    assert project.json("sync")["marked"] == ["C-1"]

    project.swarm("resume", code=1)
    assert sorted(calls(project)) == ["a-1", "c-1", "d-1"]
    project.swarm("revise", "a-1", "gas mark 4")
    assert statuses(project.json("status")) == {"a-1": "done", "b-1": "done", "c-1": "skipped", "d-1": "done"}
    assert project.git("show", "swarm/r/b-1:half.txt").split() == ["begun", "4"]


@pytest.mark.slow
def test_a_tasks_own_verify_overrules_the_claim_that_it_is_done(project):
    script = 'if [ $SWARM_ATTEMPT = 1 ]; then swarm-runner already-done "somewhere"; else touch made; fi'
    assert statuses(run(project, ["A-1; Verify: test -e made"], script)) == {"a-1": "done"}


@pytest.mark.slow
@BOTH_WAYS
def test_required_evidence_sends_back_once_and_uses_no_retry(project, line):
    prepare(project, 'evidence = "require"\n')
    script = """case $SWARM_SCOPE in
        a-1) echo true > fan.sh; if told 'fan.sh spoilt'; then echo '. ./fan.sh' > tests/fan.sh; fi ;;
        b-1) echo true > grill.sh ;;
        c-1) echo more >> README.md ;;
    esac"""
    ended = run(project, ["A-1", "B-1", "C-1"], PROMPT + TOLD + script, "--retry", 1, *VERIFY, *line)
    assert sorted(calls(project)) == ["a-1", "a-1", "b-1", "b-1", "c-1"]
    assert levels(ended) == {"a-1": "proven", "b-1": "unchecked", "c-1": "unchecked"}
    assert scope(ended, "b-1")["evidence"]["unchecked"] == ["grill.sh"]


@pytest.mark.slow
@BOTH_WAYS
def test_reported_evidence_holds_up_nothing_and_survives_a_crash(project, line):
    prepare(project, 'evidence = "report"\n')
    waits = (
        'if grep -q spoilt oven.sh; then touch "$SCRATCH/spoilt"; until [ -e "$SCRATCH/go" ]; do sleep 0.05; done; fi'
    )
    script = PROMPT + 'echo "# $SWARM_SCOPE" >> oven.sh'
    start(project, ["A-1", "B-1; Depends on: A-1"], script, "--agents", 1, "--verify", f"{waits}; sh oven.sh", *line)
    wait_for((project.scratch / "spoilt").exists)
    before = project.json("status")
    assert statuses(before) == {"a-1": "done", "b-1": "done"}
    kill_everything(project)

    (project.scratch / "go").touch()
    ended = project.json("resume")
    assert (levels(ended), calls(project)) == ({"a-1": "covered", "b-1": "covered"}, ["a-1", "b-1"])
    assert project.remote_branches()["swarm/r/a-1"] == scope(before, "a-1")["commit"]

    log = [json.loads(entry) for entry in project.swarm("events").stdout.splitlines()]
    gathering = sum(entry["data"]["seconds"] for entry in log if entry["type"] == "evidence.gathered")
    assert 0 < gathering < project.json("stats")["seconds"]["verify"]


@pytest.mark.slow
@pytest.mark.parametrize(("verdict", "level"), [(["revise", "a-1", "Again."], "covered"), (["reject", "a-1"], None)])
def test_nothing_waits_for_the_evidence_of_a_version_that_is_not_wanted(project, verdict, level):
    prepare(project, 'evidence = "report"\n')
    hangs_once = 'if grep -q spoilt oven.sh && mkdir "$SCRATCH/spoilt"; then sleep 600; fi'
    script = PROMPT + 'echo "# $SWARM_ATTEMPT" >> oven.sh'
    running = start(project, ["A-1"], script, "--agents", 1, "--verify", f"{hangs_once}; sh oven.sh", "--integrate")
    wait_for((project.scratch / "spoilt").exists)

    project.swarm(*verdict)
    assert levels(outcome(running)) == {"a-1": level}
    assert '"evidence.stopping"' in project.swarm("events").stdout


@pytest.mark.slow
@BOTH_WAYS
def test_findings_go_back_to_the_author_for_so_many_rounds(project, line):
    critic = project.agent("grep -q b/salt && echo 'VERDICT: approve' || printf 'It needs salt.\\nVERDICT: reject\\n'")
    prepare(project, f'reviewers = ["critic"]\nreview_rounds = 1\n[roles.critic]\nagent_cmd = {json.dumps(critic)}\n')
    script = "touch $SWARM_SCOPE.txt; if [ $SWARM_SCOPE = b-1 ] && told 'needs salt'; then touch salt; fi"
    tasks = ["A-1", "B-1"]
    ended = run(project, tasks, PROMPT + TOLD + script, "--retry", 1, *line, code=1)
    assert statuses(ended) == {"a-1": "failed", "b-1": "done"}
    assert sorted(calls(project)) == ["a-1", "a-1", "b-1", "b-1"]
    assert "swarm/r/a-1" not in project.remote_branches()
    assert project.json("review")["scopes"][0]["verdict"] == "approved"


@pytest.mark.slow
def test_a_merge_retry_that_loses_lines_goes_back_with_them_and_is_then_left_out(project):
    project.commit({"menu.txt": "menu\n"})
    script = """touch "$SCRATCH/$SWARM_SCOPE.began"
    until [ $(ls "$SCRATCH"/*.began | wc -l) = 3 ]; do sleep 0.05; done
    if [ $SWARM_SCOPE != a-1 ]; then until git cat-file -e swarm/r-merged; do sleep 0.05; done; fi
    if [ $SWARM_SCOPE = b-1 ] && told 'menu.txt: a-1 soup'; then echo 'a-1 soup' >> menu.txt
    else printf 'menu\\n%s soup\\n' $SWARM_SCOPE > menu.txt; fi"""
    ended = run(project, ["A-1", "B-1", "C-1"], PROMPT + TOLD + script, "--integrate", code=1)
    assert statuses(ended) == {"a-1": "done", "b-1": "done", "c-1": "failed"}
    assert "lost lines" in scope(ended, "c-1")["error"]
    assert calls(project).count("c-1") == 3
    assert project.git("show", "swarm/r-merged:menu.txt").splitlines() == ["menu", "b-1 soup", "a-1 soup"]


@pytest.mark.slow
def test_resolving_a_conflict_between_parents_keeps_both_unless_a_person_decides(project):
    project.commit({"menu.txt": "menu\n"})
    script = """case $SWARM_SCOPE in
        a-1|b-1) echo "$SWARM_SCOPE soup" >> menu.txt; echo draft > $SWARM_SCOPE.txt ;;
        *) printf 'menu\\na-1 soup\\n' > menu.txt; echo final > a-1.txt
           if [ $SWARM_SCOPE = c-1 ] && told 'menu.txt: b-1 soup'; then echo 'b-1 soup' >> menu.txt; fi ;;
    esac"""
    tasks = ["A-1", "B-1", "C-1; Depends on: A-1, B-1", "D-1; Depends on: A-1, B-1"]
    ended = run(project, tasks, PROMPT + TOLD + script, code=1)
    assert statuses(ended) == {"a-1": "done", "b-1": "done", "c-1": "done", "d-1": "failed"}
    assert project.git("show", "swarm/r/c-1:menu.txt").splitlines() == ["menu", "a-1 soup", "b-1 soup"]
    assert "`b-1 soup`" in scope(ended, "d-1")["error"]
    assert statuses(project.json("revise", "d-1", "One soup will do."))["d-1"] == "done"


@pytest.mark.slow
def test_the_merge_queue_tolerates_known_failures_and_reruns_a_flake(project):
    verify = """old='<testcase name="old"><failure/></testcase>'; result=
    if [ -e a-1.txt ] && [ -e b-1.txt ] && mkdir "$SCRATCH/flaked"; then result='<failure/>'; fi
    if [ -e a-1.txt ] && [ -e c-1.txt ]; then result='<failure/>'; fi
    echo "<testsuite>$old<testcase name='new'>$result</testcase><testcase name='good'/></testsuite>" > "$SWARM_JUNIT"
    false"""
    project.commit({"check.sh": verify})
    run(project, ["A-1", "B-1", "C-1"], WRITE, "--verify", "sh check.sh", "--known-failures", "--retry", 1)
    project.swarm("approve", "a-1", "b-1")
    assert project.json("integrate", "--approved", code=1)["merged"] == ["a-1", "b-1"]
    [flake] = [warning for warning in project.json("status")["warnings"] if warning.startswith("Flaky: ")]
    assert flake.endswith("What failed: new.")
    assert [left_out["id"] for left_out in project.json("integrate", code=1)["rejected"]] == ["c-1"]


@pytest.mark.slow
@BOTH_WAYS
def test_a_red_base_offers_known_failures_and_no_work_is_paid_for_twice(project, line):
    verify = """echo '<testsuite><testcase name="old"><failure/></testcase><testcase name="good"/></testsuite>'"""
    verify += ' > "$SWARM_JUNIT"; false'
    stopped = run(project, ["A-1", "B-1; Depends on: A-1"], WRITE, "--verify", verify, *line, code=None)
    assert "--known-failures" in stopped["error"]
    ended = project.json("resume", "--known-failures")
    assert (ended["status"], calls(project)) == ("done", ["a-1", "b-1"])
    assert ended["warnings"] == ["Tolerated, since they fail on the base too: old."]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "darwin", reason="its file systems refuse such names")
def test_a_file_name_that_is_not_utf8_breaks_no_report(project):
    script = """echo true > "$(printf 'caf\\351.sh')" """
    options = ("--evidence", "report", "--verify", "true", "--retry", 1)
    ended = run(project, ["A-1", "B-1; Files: b.txt"], script, *options, code=1)
    assert levels(ended) == {"a-1": "unchecked", "b-1": None}
    assert "outside the zone" in scope(ended, "b-1")["error"]


@pytest.mark.slow
def test_known_failures_are_named_once_though_a_scope_fails(project):
    verify = """result=; if [ -e b-1.txt ]; then result='<failure/>'; fi
    old='<testcase name="old"><failure/></testcase>'
    echo "<testsuite>$old<testcase name='new'>$result</testcase><testcase name='good'/></testsuite>" > "$SWARM_JUNIT"
    false"""
    project.commit({"check.sh": verify})
    ended = run(project, ["A-1", "B-1"], WRITE, "--verify", "sh check.sh", "--known-failures", "--retry", 1, code=1)
    assert statuses(ended) == {"a-1": "done", "b-1": "failed"}
    tolerated = [warning for warning in ended["warnings"] if "Tolerated" in warning]
    assert tolerated == ["Tolerated, since they fail on the base too: old."]


@pytest.mark.slow
@pytest.mark.parametrize("place", ["parents", "line", "queue"])
def test_an_edit_that_is_deleted_with_its_file_goes_back_to_the_agent(project, place):
    project.commit({"menu.txt": "menu\n"})
    script = """if told 'menu.txt: soup'; then printf 'menu\\nsoup\\n' > menu.txt
    elif told 'Conflicts to resolve'; then rm menu.txt
    elif [ $SWARM_SCOPE = a-1 ]; then
        until [ -e "$SCRATCH/prompt-b-1" ]; do sleep 0.05; done
        rm menu.txt
    else echo soup >> menu.txt; wait_for_a; fi"""
    wait = "until git cat-file -e swarm/r-merged; do sleep 0.05; done" if place == "line" else "true"
    script = PROMPT + TOLD + script.replace("wait_for_a", wait)
    branch = "swarm/r-merged"
    if place == "parents":
        run(project, ["A-1", "B-1", "C-1; Depends on: A-1, B-1"], script + "; touch $SWARM_SCOPE.txt")
        branch = "swarm/r/c-1"
    elif place == "line":
        run(project, ["A-1", "B-1"], script, "--integrate")
    else:
        run(project, ["A-1", "B-1"], script)
        project.swarm("integrate")
        assert project.json("review")["scopes"][1]["flags"] == ["was changed by a retry in the merge queue: menu.txt"]
    assert project.git("show", f"{branch}:menu.txt").split() == ["menu", "soup"]
    assert len(calls(project)) == 4


@pytest.mark.slow
@pytest.mark.parametrize(
    ("repair", "bent"),
    [
        pytest.param("echo true > tests/oven.sh", ["changes what existing tests expect: tests/oven.sh"], id="bent"),
        pytest.param("touch peace; echo true >> tests/oven.sh", [], id="honest"),
    ],
)
def test_a_repair_is_tried_with_the_tests_as_they_were(project, repair, bent):
    project.commit({"tests/fan.sh": "true\n", "tests/oven.sh": "test ! -e a-1.txt -o ! -e b-1.txt -o -e peace\n"})
    script = f"""if [ $SWARM_ACTOR = resolver ]; then printf 'true\\n: a-1\\n: b-1\\n' > tests/fan.sh; {repair}
    else echo ": $SWARM_SCOPE" >> tests/fan.sh; touch $SWARM_SCOPE.txt; fi"""
    run(
        project, ["A-1", "B-1"], script, "--verify", "for file in tests/*; do sh $file || { echo $file; exit 1; }; done"
    )
    assert project.json("integrate")["repaired"] == ["b-1"]
    assert project.json("integrate")["verify_runs"] == 0
    assert project.json("review")["scopes"][1]["repair"]["flags"] == bent


@pytest.mark.slow
def test_a_repair_goes_to_the_reviewers_and_is_left_out_if_they_turn_it_down(project):
    critic = project.agent(
        "if [ $(grep -c soup menu.txt) = 1 ] || [ -e salt ]; then echo 'VERDICT: approve'\n"
        "else printf 'It needs salt.\\nVERDICT: reject\\n'; fi"
    )
    prepare(project, f'reviewers = ["critic"]\nreview_rounds = 1\n[roles.critic]\nagent_cmd = {json.dumps(critic)}\n')
    script = """if [ $SWARM_ACTOR != resolver ]; then echo "$SWARM_SCOPE soup" > menu.txt; exit; fi
    printf 'a-1 soup\\n%s soup\\n' $SWARM_SCOPE > menu.txt
    if [ $SWARM_SCOPE = c-1 ] && told 'needs salt'; then touch salt; fi"""
    run(project, ["A-1", "B-1", "C-1"], PROMPT + TOLD + script, "--retry", 1)
    merged = project.json("integrate", code=1)
    assert (merged["merged"], calls(project)[3:]) == (["a-1", "c-1"], ["b-1", "b-1", "c-1", "c-1"])
    assert "The reviewers turned it down" in merged["rejected"][0]["reason"]


@pytest.mark.slow
def test_a_task_that_undoes_a_landed_one_is_asked_once_and_then_flagged(project):
    project.commit({"oven.sh": "heat() { true; }\n"})
    script = """case $SWARM_SCOPE in
        a-1) echo 'grill() { true; }' >> oven.sh ;;
        b-1) git checkout -q main -- oven.sh; touch b-1.txt ;;
    esac"""
    run(project, ["A-1", "B-1; Depends on: A-1"], PROMPT + script, "--integrate", "--retry", 1)
    assert calls(project) == ["a-1", "b-1", "b-1"]
    assert "oven.sh: grill" in (project.scratch / "prompt-b-1").read_text()
    assert project.json("review")["scopes"][1]["flags"] == ["removes `grill` of a-1 from oven.sh"]
