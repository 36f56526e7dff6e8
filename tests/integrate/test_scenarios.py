"""One table of what can happen to finished work. Each scenario runs against every state that a run can be in."""

import os
import signal
from contextlib import suppress

import pytest

from support.project import use_defaults, wait_for
from support.runs import HOLD, calls, kill_everything, release, run, scope, start, wait_until_held

TASKS = ["A-1; Priority: high", "B-1; Depends on: A-1; Priority: high", "C-1; Priority: high", "Z-1; Priority: low"]
AGENT = f"""prompt=$(cat); echo $SWARM_SCOPE >> "$SCRATCH/calls"
if grep -q '^<<<<<<<' notes.txt; then sed -i '/^[<=>|]\\{{7\\}}/d' notes.txt; exit; fi
case "$prompt" in
*"c and mine clash"*) touch peace; exit ;;
*"Take DEBUG out"*) sed -i /DEBUG/d c-1.txt; exit ;;
esac
case $SWARM_SCOPE in
a-1) echo from a >> notes.txt ;;
c-1) printf 'DEBUG\\nfeature\\n' > c-1.txt ;;
z-1) {HOLD} touch z-1.txt ;;
*) touch $SWARM_SCOPE.txt ;;
esac
"""
CHECK = """git rev-parse HEAD >> "$SCRATCH/verified"
while [ -e slow ] && [ ! -e "$SCRATCH/hurry" ]; do touch "$SCRATCH/verifying"; sleep 0.05; done
if [ -e c-1.txt -a -e clashing -a ! -e peace ]; then echo c and mine 'clash'; exit 1; fi
"""
MERGED = "swarm/r-merged"


class Night:
    """A run in which a-1, b-1 and c-1 are done. In a live or a crashed one, z-1 is not."""

    def __init__(self, project, state):
        self.project = project
        self.state = state
        use_defaults(project)
        if state != "live":  # which is quicker, and the queue does not know the difference
            os.environ["SWARM_SANDBOX"] = "false"
        project.commit({"notes.txt": "first\n", "check.sh": CHECK})
        project.git("push", "-q")
        options = ["--verify", "sh check.sh", "--agents", 1, "--evidence", "off"]
        if state == "independent":
            run(project, TASKS[:3], AGENT, *options, "--no-integrate")
            project.swarm("integrate")
        elif state == "ended":
            run(project, TASKS[:3], AGENT, *options)
        else:
            start(project, TASKS, AGENT, *options)
            wait_until_held(project, "z-1")
            wait_for(lambda: self.holds(MERGED) == "abc")
        if state == "crashed":
            kill_everything(project)
        self._calls = len(calls(project))
        self._verified = len(self._read("verified"))

    def holds(self, ref):
        """The first letters of the scopes whose work is in that commit."""
        names = self.project.git("ls-tree", "--name-only", ref).split()
        has_a = "from a" in self.project.git("show", f"{ref}:notes.txt")
        return "a" * has_a + "b" * ("b-1.txt" in names) + "c" * ("c-1.txt" in names)

    def comes_to_hold(self, letters):
        """A live run follows a verdict by itself. Anywhere else the command has seen to it, on the remote too."""
        if self.state == "live":
            wait_for(lambda: self.holds(MERGED) == letters)
        else:
            assert self.holds(MERGED) == self.holds(self.project.remote_branches()[MERGED]) == letters

    def turns(self):
        """Since the set-up."""
        return calls(self.project)[self._calls :]

    def verified(self):
        return self._read("verified")[self._verified :]

    def revise(self, name, comment):
        if self.state == "crashed":  # a revision drives the whole run
            release(self.project)
        if self.state == "live":  # its one agent is busy
            self.project.swarm("scale", 2)
        self.project.swarm("revise", name, comment)
        wait_for(lambda: name in self.turns() and scope(self.project.json("status"), name)["status"] == "done")

    def _read(self, name):
        return (self.project.scratch / name).read_text().split()


@pytest.fixture(
    params=["live", "ended", "crashed", pytest.param("independent", marks=[pytest.mark.slow, pytest.mark.weekly])]
)
def night(request, project):
    return Night(project, request.param)


def left_out(outcome):
    return {left["id"]: left["cause"] for left in outcome["rejected"]}


def test_a_rejection_takes_its_dependents_along_and_is_undone_for_nothing(project, night):
    before = project.git("rev-parse", MERGED)
    project.swarm("approve", "b-1")

    assert "go with it until you approve it again: b-1" in project.swarm("reject", "a-1").stdout
    night.comes_to_hold("c")
    assert night.verified() == [project.git("rev-parse", MERGED)]
    assert "rejected  a-1" in project.swarm("status").stdout

    project.swarm("approve", "a-1")
    night.comes_to_hold("abc")
    assert project.git("rev-parse", MERGED) == before
    assert (night.turns(), len(night.verified())) == ([], 1)
    assert project.json("integrate", "--approved", "--into", "main", code=1)["merged"] == ["a-1", "b-1"]
    assert night.holds("main") == "ab"


def test_a_conflict_with_main_is_retried_once_and_blamed_on_its_own_scope(project, night):
    project.commit({"notes.txt": "first\nmine\n"})
    branches = project.remote_branches()
    assert [entry["conflicts"] for entry in project.json("review")["scopes"]] == [["notes.txt"], [], []]

    outcome = project.json("integrate", "--into", "main")

    assert (night.holds("main"), outcome["repaired"], night.turns()) == ("abc", ["a-1"], ["a-1"])
    assert project.git("show", "main:notes.txt").splitlines() == ["first", "mine", "from a"]
    assert night.verified() == [project.git("rev-parse", "main")]
    assert project.remote_branches()["swarm/r/a-1"] == branches["swarm/r/a-1"]
    assert project.json("review")["scopes"][0]["repair"]["files"] == ["notes.txt"]


def test_a_red_combination_is_left_out_until_an_agent_may_retry_it(project, night):
    project.commit({"clashing": ""})

    outcome = project.json("integrate", "--into", "main", "--no-repair", code=1)
    assert (night.holds("main"), left_out(outcome)) == ("ab", {"c-1": "needs_agent"})

    project.swarm("integrate", "--into", "main")
    assert (night.holds("main"), night.turns()) == ("abc", ["c-1"])
    assert project.git("rev-parse", "main") in night.verified()


def test_ctrl_c_moves_nothing_and_a_rejection_counts_while_integrate_verifies(project, night):
    def start_integrating():
        (project.scratch / "verifying").unlink(missing_ok=True)
        process = project.start("integrate", "--into", "main")
        wait_for((project.scratch / "verifying").exists)
        return process

    project.commit({"slow": ""})
    before = project.git("rev-parse", "main", MERGED)
    integrating = start_integrating()
    with suppress(ProcessLookupError):
        os.killpg(integrating.pid, signal.SIGINT)

    assert integrating.wait() == 130
    assert project.git("rev-parse", "main", MERGED) == before
    project.swarm("reject", "c-1")  # on the run's own base, where verify is quick
    night.comes_to_hold("ab")

    integrating = start_integrating()
    project.swarm("reject", "b-1")
    (project.scratch / "hurry").touch()

    assert integrating.wait() == 0
    assert night.holds("main") == "a"


def test_a_persons_commit_is_merged_and_what_main_holds_is_reverted_or_revised_by_its_difference(project, night):
    project.git("switch", "-q", "swarm/r/b-1")
    project.commit({"by-hand": ""}, "By hand")
    project.git("switch", "-q", "main")

    project.swarm("integrate", "--into", "main")
    assert "By hand" in project.git("log", "--format=%s", "main")
    assert night.holds("main") == "abc"
    assert night.verified() == [project.git("rev-parse", "main")]

    rejected = project.json("reject", "b-1")
    assert "main holds b-1 already" in rejected["warning"]
    project.git(*rejected["to_revert"][0]["command"].split()[1:], "--no-edit")
    assert night.holds("main") == "ac"

    night.revise("c-1", "Take DEBUG out")
    project.swarm("integrate", "--into", "main")
    assert (night.holds("main"), project.git("show", "main:c-1.txt")) == ("ac", "feature")
    assert project.json("integrate", "--into", "main")["verify_runs"] == 0


def test_a_reviewers_rejection_counts_and_its_failure_does_not_and_a_revision_replaces_the_old_version(project, night):
    strict = project.agent("if grep -q '^+from a'; then echo 'VERDICT: reject'; else echo 'VERDICT: approve'; fi")
    project.write({"swarm.toml": f"[roles.broken]\nagent_cmd = 'false'\n[roles.strict]\nagent_cmd = '{strict}'\n"})

    project.swarm("review", "--reviewer", "broken", "--scope", "a-1", code=1)
    assert scope(project.json("status"), "a-1")["verdict"] is None

    project.swarm("review", "--reviewer", "strict", "--scope", "a-1", code=1)
    night.comes_to_hold("c")

    night.revise("c-1", "Take DEBUG out")
    project.swarm("integrate", "--into", "main")
    assert night.holds("main") == "c"
    assert project.git("show", "main:c-1.txt") == "feature"
