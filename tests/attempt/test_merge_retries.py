"""What an agent is told when its work meets other work, and what becomes of its merge."""

import pytest

from swarm_runner.model import Scrutiny, Work

VERIFY = "echo run >> $SCRATCH/verified; sh -e tests/oven.sh"
BASE = {"oven.sh": "heat=5\n", "tests/oven.sh": ". ./oven.sh\ntest $heat = 5\n"}
FAN = {"oven.sh": "heat=5\nfan=on\n", "tests/oven.sh": BASE["tests/oven.sh"] + "test $fan = on\n"}
LIGHT = "echo heat=6 > oven.sh; echo light=on >> oven.sh; sed -i.old s/5/6/ tests/oven.sh; rm tests/*.old; echo Lit it."
SCOPE = "---\nid: a\nzone: [oven.sh]\nafter: [k-1]\n---\n\n# Add a light\n\n<!-- from todo.md:2, task A -->\n"


def land(project, files):
    project.write(files)
    project.git("add", "--all")
    project.git("commit", "-qm", "Add a fan\n\nIt cools the oven.\n\nSwarm-Scope: k-1\nSwarm-Task: K-1")


def prompt(project, result):
    return (project.scratch / f"attempt-{result.number}/prompt.md").read_text()


@pytest.fixture
def retry(project, attempt):
    """The scope changes the heat and its test, while k-1 lands a fan and a test of that."""
    base = project.commit(BASE)
    first = attempt(LIGHT, step="work", text=SCOPE)
    land(project, FAN)
    work = Work(start=first.start, commit=first.commit, state="finished", summary=first.summary)

    def make(script, **fields):
        defaults = {"work": work, "scrutiny": Scrutiny(before_mend=work), "verify": [VERIFY], "baseline": VERIFY}
        return attempt(script, step="work", text=SCOPE, planned_on=base, **defaults | fields)

    return make


def merging(fan, test):
    script = f"printf 'heat=6\\nlight=on\\n{fan}\\n' > oven.sh\n"
    return script + f"printf '. ./oven.sh\\ntest $heat = 6\\n{test}\\n' > tests/oven.sh"


def test_a_merge_retry_is_led_by_its_job_and_both_sides_and_costs_no_verify(project, retry):
    result = retry('cp oven.sh "$SCRATCH"\n' + merging("fan=on", "test $fan = on"), zone=["light.sh"])
    assert (result.status, result.flags, result.summary) == ("done", (), "Lit it.")
    assert not (project.scratch / "verified").exists()
    marked = (project.scratch / "oven.sh").read_text().splitlines()
    assert (marked[0], marked[-1]) == ("<<<<<<< already merged: k-1", ">>>>>>> yours: a")

    told = prompt(project, result)
    parts = ["# Your job", "- oven.sh", "Lit it.", "k-1: Add a fan", "It cools the oven.", "+fan=on", "# Add a light"]
    assert sorted(parts, key=told.index) == parts
    assert not [noise for noise in ("after:", "<!--", "already-done", "summary of the whole") if noise in told]


def test_their_test_may_be_reworded_though_the_author_changed_an_old_expectation_beside_it(retry):
    result = retry(merging("fan=on", '[ "$fan" != off ]'))
    assert (result.status, result.flags) == ("done", ("rewrote lines of k-1 in tests/oven.sh",))


def test_what_a_merge_retry_changed_outside_the_zone_may_stay_in_a_later_revision(attempt, retry):
    retried = retry(merging("fan=on", "test $fan = on"), zone=["light.sh"])
    work = Work(start=retried.start, commit=retried.commit)
    revision = {"step": "work", "work": work, "zone": ["light.sh"], "scrutiny": Scrutiny(last_passed=work)}
    assert attempt("touch light.sh", **revision).status == "done"
    assert attempt("touch other.sh", **revision).failure == "zone"


def test_their_test_may_not_be_bent_to_fit(retry):
    result = retry(merging("fan=off", "test $fan = off"))
    assert result.failure == "lost_lines" and "tests in tests/oven.sh, which fail as it wrote them" in result.error


def test_a_merge_retry_that_was_cut_short_is_told_so_and_which_conflicts_are_left(project, retry):
    first = retry("git checkout -q main -- tests; exit 1")
    told = prompt(project, retry("true", work=Work(start=first.start, commit=first.commit, state="crashed")))
    assert "cut short" in told and "- oven.sh" in told and "- tests/oven.sh" not in told


def test_a_revision_is_not_shown_rejected_lines_as_its_own_and_may_not_bring_them_back(project, attempt):
    base = project.commit(BASE)
    land(project, {"oven.sh": "heat=5\nfan=fast\n", "fan.txt": "blades\n"})
    first = attempt("echo light=on >> oven.sh; echo bulb >> fan.txt", step="work")
    revision = {"step": "work", "base": base, "work": Work(start=first.start, commit=first.commit)}
    keep_both = "for file in oven.sh fan.txt; do grep -v '^[<=>]' $file > kept; mv kept $file; done"

    result = attempt(keep_both, **revision)
    assert project.git("show", f"{result.commit}:oven.sh", f"{result.commit}:fan.txt") == "heat=5\nlight=on\nbulb"
    assert "do not bring them back" in prompt(project, result)
    assert attempt(f"{keep_both}; echo fan=fast >> oven.sh", **revision).output.endswith("oven.sh: fan=fast")


def test_undoing_a_landed_task_goes_back_once_and_then_lands_with_a_flag(project, attempt):
    base = project.commit(BASE)
    land(project, FAN)
    undo = f"git checkout -q {base} -- oven.sh; touch light.sh"
    fields = {"step": "work", "planned_on": base, "landed_count": 1, "text": SCOPE}

    first = attempt(undo, **fields)
    assert first.failure == "undoes" and "oven.sh: fan=on" in first.output
    assert "plus the work of 1 other task" in prompt(project, first) and "zone" not in prompt(project, first)
    second = attempt(undo, scrutiny=Scrutiny(may_undo=True), **fields)
    assert (second.status, second.flags) == ("done", ("undoes the change of k-1 to oven.sh",))


@pytest.mark.parametrize("commit", ["", "git commit -qam 'Add a light' -m 'It is dim.' -m 'Change-Id: I1'"])
def test_a_merge_retry_can_correct_what_the_summary_and_the_message_say(project, attempt, commit):
    base = project.commit(BASE)
    first = attempt(f"echo heat=6 > oven.sh\n{commit}\necho It is dim.", step="work")
    land(project, FAN)
    summary = f"{first.summary}\n\nChanged to fit other work: It is dark."
    work = Work(start=first.start, commit=first.commit, state="finished", summary=summary)
    script = "printf 'heat=6\\nfan=on\\n' > oven.sh; echo Kept both.; echo SWARM CORRECTION: It is bright."
    result = attempt(script, step="work", planned_on=base, work=work, scrutiny=Scrutiny(before_mend=work))

    assert result.summary == "It is dim.\n\nChanged to fit other work: It is bright."
    message = project.git("log", "-1", "--format=%B", result.commit)
    assert result.summary in message and message.count("bright") == 1 and "Kept both" not in message


def test_a_correction_is_in_the_message_once_though_the_merge_retry_took_two_turns(project, attempt):
    base = project.commit(BASE)
    first = attempt("echo heat=6 > oven.sh; echo It is dim.", step="work")
    land(project, FAN)
    work = Work(start=first.start, commit=first.commit, state="finished", summary=first.summary)
    fields = {"step": "work", "planned_on": base, "scrutiny": Scrutiny(before_mend=work)}
    corrects = "echo SWARM CORRECTION: It is bright, in a sentence so long that the body of a commit has to wrap it."
    refused = attempt(f"echo heat=6 > oven.sh; {corrects}", work=work, **fields)
    assert refused.failure == "lost_lines"

    result = attempt(
        f"printf 'heat=6\\nfan=on\\n' > oven.sh; {corrects}",
        work=Work(start=refused.start, commit=refused.commit),
        **fields,
    )
    assert project.git("log", "-1", "--format=%B", result.commit).count("bright") == 1
