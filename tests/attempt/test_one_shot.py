import json


def alone(project, *more, code=0):
    scope = project.scratch / "task.md"
    scope.write_text("# Greet\n\nAdd a greeting.\n")
    words = ["--repo", project.root, "--base", "main", "--work-dir", project.scratch / "work", "--scope", scope]
    return project.swarm(*words, *more, program="swarm-runner", cwd=project.scratch, code=code)


def test_one_attempt_prints_its_result_and_a_second_carries_on(project):
    options = ["--branch", "feature/greet", "--verify", "test ! -e one -o -e two", "--agent-cmd"]
    assert json.loads(alone(project, *options, "touch one", code=1).stdout)["failure"] == "verify"
    result = json.loads(alone(project, *options, "touch two").stdout)
    assert project.remote_branches()["feature/greet"] == result["commit"]


def test_it_refuses_a_branch_that_it_would_destroy(project):
    project.git("branch", "old")
    project.commit({"new.txt": "new"})
    assert "not on top of main" in alone(project, "--branch", "old", "--agent-cmd", "touch a", code=2).stderr
    assert "name a new branch" in alone(project, "--branch", "main", "--agent-cmd", "touch a", code=2).stderr
