import pytest

from support.project import branches, git
from support.runs import WRITE, run


@pytest.mark.slow
@pytest.mark.parametrize("has_moved", [True, False])
def test_a_resume_follows_a_new_url_only_if_the_old_one_is_gone(project, has_moved):
    run(project, ["A-1"], WRITE, "--verify", "test ! -e a-1.txt", "--retry", 1, code=1)
    other = project.scratch / "other.git"
    git(project.scratch, "clone", "-q", "--bare", project.remote, other)
    project.git("remote", "set-url", "origin", other)
    if has_moved:
        project.remote.rename(project.scratch / "gone")
    said = project.swarm("resume", "--verify", "true", "--agent-cmd", "true").stderr
    assert ("swarm/r/a-1" in branches(other)) == has_moved
    assert ("takes no pushes" if has_moved else "still pushes to") in said
