"""The recipes that ship, and those in examples/."""

from pathlib import Path

import pytest

from support.recipes import output_of, reaches, save
from support.runs import statuses

EXAMPLES = Path(__file__).parents[2] / "examples" / "recipes"


def agent(project, script):
    return {"SWARM_AGENT_CMD": project.agent(f"prompt=$(cat)\n{script}")}


@pytest.mark.slow
def test_the_release_example_waits_for_approval(project):
    project.swarm("recipe", "run", EXAMPLES / "release-notes.json", "--set", "tag=v1", "--run-id", "release")
    (notes,) = project.json("inbox")["messages"]
    assert notes["summary"] == "Tag v1?" and "- Add files" in notes["body"]
    assert project.git("tag") == ""
    project.swarm("send", notes["id"][:8], "--type", "release.approve")
    reaches(project, "release", "done")
    assert project.git("tag") == "v1"


@pytest.mark.slow
def test_two_agents_with_their_own_work_dirs_recover_and_push(project):
    def branch(n):
        runner = "{runner} --repo {repo} --base {base=dev} --branch {branch_N} --work-dir {work_dir_N} --scope {scope_N} --model {model}"  # noqa: E501
        step = {"label": "agent-0N", "recover": "git -C {work_dir_N} reset --hard HEAD", "template": runner}
        return {name: text.replace("N", n) for name, text in step.items()} | {"failure": "branch", "retry": 2}

    save(project, "pair", [branch("1"), branch("2")], parallel=True, timeout=1800000, **{"async": True})
    project.commit({"one.md": "Write one.", "two.md": "Write two."})
    project.git("branch", "dev")
    values = {"runner": "swarm-runner", "repo": project.root, "model": "any"}
    for n, name in enumerate(("one", "two"), 1):
        values |= {f"branch_{n}": name, f"work_dir_{n}": project.scratch / name, f"scope_{n}": f"{name}.md"}
    script = 'echo work > "$SWARM_SCOPE.txt"; [ "$SWARM_SCOPE" = one ] || ! mkdir "$SCRATCH/failed-once"'
    settings = [f"--set={name}={value}" for name, value in values.items()]
    project.swarm("recipe", "run", "pair", *settings, env=agent(project, script))

    summary = project.json("wait")
    assert [(step["id"], step["attempts"]) for step in summary["scopes"]] == [("agent-01", 1), ("agent-02", 2)]
    assert project.remote_branches().keys() == {"main", "one", "two"}


@pytest.mark.slow
def test_the_two_agents_example_pushes_two_branches(project):
    project.commit({"a.md": "Write a.", "b.md": "Write b."})
    values = ["--set=first=a.md", "--set=second=b.md", "--run-id=r"]
    project.swarm("recipe", "run", EXAMPLES / "two-agents.json", *values, env=agent(project, "echo work > new.txt"))
    assert project.remote_branches().keys() == {"main", "swarm/r/first", "swarm/r/second"}


@pytest.mark.slow
def test_review_gives_a_verdict_once_a_quorum_has_seen_the_diff(project):
    project.commit({"code.py": "password = 1\n"})
    script = """case "$prompt" in
      *"for security only"*) exit 1 ;;
      *"independent reviews"*"usable: 2"*"saw it"*) echo APPROVE ;;
      *"+password = 1"*) echo saw it ;;
    esac"""
    done = project.swarm("recipe", "run", "review", env=agent(project, script), code=1)
    assert "\nAPPROVE\n" in done.stdout and "degraded" in done.stdout and "security failed" in done.stdout


@pytest.mark.slow
def test_review_stops_without_a_quorum(project):
    project.commit({"code.py": "x = 1\n"})
    summary = project.json("recipe", "run", "review", env=agent(project, "exit 1"), code=1)
    assert (summary["status"], statuses(summary)["verdict"]) == ("failed", "skipped")


@pytest.mark.slow
def test_research_writes_one_answer_from_every_angle(project):
    script = """case "$prompt" in
      *"research notes"*"Why {x}?"*"on code"*"on docs"*) echo Because. ;;
      *"angle is code"*) echo on code ;;
      *"angle is docs"*) echo on docs ;;
    esac"""
    values = ["--set=question=Why {x}?", "--set=angles=code,docs", "--run-id=r"]
    project.swarm("recipe", "run", "research", *values, env=agent(project, script))
    assert output_of(project, "r") == "Because.\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("verdict", "winner"), [("Not attempt-1, but attempt-3. Or attempt-2", "3"), ("No idea.", "1")]
)
def test_best_of_keeps_the_judges_choice_among_attempts_that_pass(project, verdict, winner):
    project.commit({"task.md": "Write a number."})
    script = f"""case "$prompt" in
      *"several attempts"*"Write a number."*"+3"*) echo "{verdict}" ;;
      *) seq "$(git branch --show-current | tail -c 2)" > n.txt ;;
    esac"""
    values = ["--set=scope=task.md", "--set=verify=test $(tail -1 n.txt) != 2", "--run-id=r"]
    summary = project.json("recipe", "run", "best-of", *values, env=agent(project, script), code=1)
    assert [name for name, status in statuses(summary).items() if status != "done"] == ["attempt-2"]
    assert project.git("show", "swarm/r/best:n.txt").split()[-1] == winner
    assert list(project.remote_branches()) == ["main"]
