import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, outcome, release, start, wait_until_held


@pytest.mark.slow
def test_a_commit_made_between_two_attempts_is_kept_and_named(project):
    script = f"{WRITE}[ $SWARM_ATTEMPT = 1 ] || exit 0; {HOLD}"
    running = start(project, ["A-1"], script, "--verify", "test $SWARM_ATTEMPT = 2 || test ! -e a-1.txt")
    wait_until_held(project, "a-1")
    project.swarm("pause")
    release(project)
    wait_for(lambda: project.json("status")["scopes"][0]["status"] == "pending")
    project.git("switch", "-q", "swarm/r/a-1")
    mine = project.commit({"mine": ""})
    project.git("switch", "-q", "main")
    project.swarm("resume")
    (warning,) = outcome(running)["warnings"]
    assert project.git("for-each-ref", "--format=%(refname)", "--points-at", mine, "refs/swarm").split()[0] in warning
