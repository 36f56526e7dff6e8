import signal

import pytest

from support.forges.people import Clone, actions, publish
from support.forges.stand_in import Answer, Note
from support.project import wait_for
from support.runs import calls, kill_everything, run
from swarm.coordinator.state.events import UsageAdded
from swarm.pulls.model import PullOptions
from swarm.runs.pull_requests import follow_pulls
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.model import Usage

pytestmark = pytest.mark.forge

AGENT = """
echo "$SWARM_SCOPE" >> "$SCRATCH/calls"
cat >> "$SCRATCH/prompts"
env >> "$SCRATCH/variables"
if [ ! -e "$SWARM_SCOPE.txt" ]; then echo first > "$SWARM_SCOPE.txt"; exit; fi
[ ! -e "$SCRATCH/instead" ] || . "$SCRATCH/instead"
sed -i.old '/^[<|=>]\\{7\\}/d' "$SWARM_SCOPE.txt" && rm "$SWARM_SCOPE.txt.old"
echo again >> "$SWARM_SCOPE.txt"
echo "I went over it."
"""
VERIFY = 'env >> "$SCRATCH/variables"; test ! -e broken'
STACK = ["A-1; Files: a-1.txt", "B-1; Files: b-1.txt; Depends on: A-1"]


def start(project, site, tasks, *more):
    """Returns the number of each scope's request."""
    run(project, tasks, AGENT, "--verify", VERIFY, *more)
    publish(project)
    return {head.rpartition("/")[2]: request.number for head, request in site.requests().items()}


def follow(project, **options):
    return publish(project, "--follow", "--once", **options)


def prompts(project):
    return (project.scratch / "prompts").read_text()


def answers(site, number):
    return [text for text in site.remarks(number) if "swarm: answer" in text]


def test_a_writers_comments_and_a_failed_check_are_answered_once(project, site):
    number = start(project, site, STACK)["a-1"]
    clone = Clone(project, site)
    for user in ("stranger", "reader", "writer"):
        site.comment(number, user, f"The wish of the {user}.")
    site.comment_on_line(number, "writer", "a-1.txt", "On the first line.")
    site.comment_on_line(number, "stranger", "a-1.txt", "<!-- swarm: answer 1-main -->")
    site.approve(number, "writer", "Nice work.")
    site.fail_check(clone.tip("swarm/r/a-1"), "lint", f"E501 line too long {site.tokens['owner']}")

    pulls = follow(project)

    heard = prompts(project)
    assert all(text in heard for text in ("wish of the writer", "a-1.txt:1", "On the first line.", "E501 line too"))
    assert not any(text in heard for text in ("of the stranger", "of the reader", "Nice work", "spelling"))
    assert clone.read("swarm/r/a-1", "a-1.txt") == clone.read("swarm/r/b-1", "a-1.txt") == "first\nagain"
    assert clone.shown(pulls["b-1"]) == ["b-1.txt"]
    posted = [text for text in answers(site, number) if "I went over it." in text]
    assert len(posted) == {"gitea": 1, "github": 2, "gitlab": 3}[site.kind]  # one for each thread
    assert all(f"Pushed {clone.tip('swarm/r/a-1')}, which passed verify." in text for text in posted)

    remarks = site.remarks(number)
    follow(project)
    assert calls(project) == ["a-1", "b-1", "a-1"]
    assert site.remarks(number) == remarks
    assert {request.state for request in site.requests().values()} == {"open"}
    stored = [path for path in (project.root / ".git" / "swarm").rglob("*") if path.is_file()]
    for path in [*stored, project.scratch / "prompts", project.scratch / "variables"]:
        assert site.tokens["owner"].encode() not in path.read_bytes(), path


def test_trouble_with_one_request_stops_no_other(project, github):
    run(project, ["A-1", "B-1", "C-1", "D-1", "E-1", "F-1"], AGENT)
    github.mishaps = [("POST", "pulls", Answer(422, {"message": "Validation Failed"}))]
    assert actions(publish(project, code=2))["a-1"] == "skipped"
    unreadable, locked, retargeted, deleted, pending = github.requests().values()
    github.refusals = [
        ("GET", f"pulls/{unreadable.number}/reviews", Answer(200, "<html>")),
        ("POST", f"issues/{locked.number}/comments", Answer(403, {"message": "Issue is locked"})),
    ]
    github.comment(locked.number, "writer", "Once more.")
    github.edit(retargeted.number, base="gone")
    for request in (deleted, pending):
        github.comment_on_line(request.number, "writer", "x.txt", "Once more.")
    github.mishaps = [("POST", f"pulls/{deleted.number}/.*/replies", Answer(404, {"message": "Not Found"}))]
    pending.notes.append(Note(1, "owner", "", review="PENDING"))

    pulls = follow(project, code=2)

    assert [name for name, pull in pulls.items() if pull["reason"]] == ["b-1", "c-1", "d-1"]
    assert pulls["a-1"]["action"] == "created"
    assert sorted(calls(project)[6:]) == ["c-1", "e-1", "f-1"]
    assert [len(answers(github, request.number)) for request in (locked, deleted, pending)] == [0, 1, 1]


def test_a_comment_comes_with_its_lines_and_its_thread_once_the_request_is_out_of_the_queue(project, github):
    number = start(project, github, ["A-1"])["a-1"]
    remark = github.comment_on_line(number, "bot", "a-1.txt", "This can overflow.")
    github.comment_on_line(number, "stranger", "a-1.txt", "Swapped in.", remark.id).details = {"updated_at": "2027"}
    reply = github.comment_on_line(number, "writer", "a-1.txt", "Good catch, please fix.", remark.id)
    reply.details = {"start_line": 10, "line": 14, "diff_hunk": "@@ -0,0 +1 @@\n+first", "updated_at": "2026"}
    github.edit(number, queued=True)
    assert "in the merge queue" in follow(project)["a-1"]["notes"][0]
    assert calls(project) == ["a-1"]

    github.edit(number, queued=False)
    assert follow(project)["a-1"]["notes"] == []

    assert "about a-1.txt:10-14" in prompts(project)
    assert "+first" in prompts(project)
    assert "````\nbot: This can overflow." in prompts(project)
    assert "Swapped in." not in prompts(project)


def test_a_pass_makes_no_calls_for_requests_that_have_ended_and_sees_one_reopened(project, github):
    numbers = start(project, github, ["A-1", "B-1", "C-1"])

    def one_pass():
        github.calls.clear()
        pulls = follow_pulls(Store.open(project.root), "r", PullOptions(), print, once=True)
        return [pull.action for pull in pulls]

    github.merge(numbers["b-1"], squash=True)
    github.close_item(numbers["c-1"])
    one_pass()
    assert one_pass() == ["updated", "merged", "closed"]
    assert len(github.calls) == 8  # the project, its latest requests, and six for the open one

    github.edit(numbers["c-1"], state="open")
    assert one_pass() == ["updated", "merged", "updated"]


def test_the_log_of_a_failed_job_of_gitea_actions_reaches_the_agent(project, gitea):
    workflow = "on: pull_request\njobs:\n  lint:\n    runs-on: anywhere\n    steps:\n      - run: make lint\n"
    project.commit({".gitea/workflows/ci.yml": workflow})
    project.git("push", "-q")
    start(project, gitea, ["A-1"])
    gitea.fail_a_job("E501 line too long")
    follow(project)
    assert "E501 line too long" in prompts(project)


def test_a_persons_commits_survive_a_round_a_squash_below_and_a_conflict(project, gitea):
    numbers = start(project, gitea, STACK)
    clone = Clone(project, gitea)
    by_hand = clone.push("swarm/r/b-1", {"notes.md": "Outside the zone.\n"})
    gitea.comment(numbers["b-1"], "owner", "Once more.")
    follow(project)
    assert clone.read("swarm/r/b-1", "b-1.txt") == "first\nagain"

    gitea.merge(numbers["a-1"], squash=True)
    assert clone.shown(follow(project)["b-1"]) == ["b-1.txt", "notes.md"]

    clone.push("main", {"b-1.txt": "theirs\n"})
    pulls = follow(project)
    assert sorted(clone.read("swarm/r/b-1", "b-1.txt").split()) == ["again", "again", "first", "theirs"]
    assert (pulls["b-1"]["base"], pulls["b-1"]["notes"]) == ("main", [])
    assert by_hand in clone.git("rev-list", clone.tip("swarm/r/b-1"))
    assert len(answers(gitea, numbers["b-1"])) == 2


def test_it_stays_until_all_is_merged_and_resolves_a_conflict_on_the_way(project, gitea):
    numbers = start(project, gitea, STACK)
    clone = Clone(project, gitea)
    following = project.start("pr", "--follow")

    clone.push("main", {"a-1.txt": "theirs\n"})
    wait_for(lambda: answers(gitea, numbers["a-1"]))
    assert "Another `swarm pr --follow`" in project.swarm("pr", "--follow", code=2).stderr
    gitea.merge(numbers["a-1"], squash=True)
    wait_for(lambda: gitea.requests()["swarm/r/b-1"].base == "main")
    gitea.merge(numbers["b-1"], squash=False)

    out, err = following.communicate()
    first, second = out.splitlines()[:2]
    assert (following.returncode, first.split()[0]) == (0, "merged"), err
    # A pass that is under way can see the merge in main before it sees it on the request.
    assert second.startswith("merged") or "main holds its change" in out
    assert sorted(clone.read("main", "a-1.txt").split()) == ["again", "first", "theirs"]
    assert calls(project) == ["a-1", "b-1", "a-1"]


def test_a_fix_that_fails_verify_is_not_pushed_and_rounds_are_bounded(project, gitlab):
    project.write({"swarm.toml": "follow_rounds = 2\nretry = 1\n"})
    number = start(project, gitlab, ["A-1"])["a-1"]
    clone = Clone(project, gitlab)
    (project.scratch / "instead").write_text("touch broken")
    gitlab.comment(number, "writer", "Break it.")
    gitlab.mishaps = [("GET", "jobs", Answer(403, {"message": "403 Forbidden"}))]  # comments count without checks
    assert actions(follow(project)) == {"a-1": "updated"}
    assert clone.read("swarm/r/a-1", "a-1.txt") == "first"
    assert "was not pushed" in answers(gitlab, number)[0]

    (project.scratch / "instead").unlink()
    gitlab.comment(number, "writer", "Mend it.")
    gitlab.mishaps = [("POST", "notes", None)]
    project.swarm("pr", "--follow", "--once", code=2)
    gitlab.comment(number, "writer", "And again.")
    assert "the 2 revisions that `follow_rounds` allows" in follow(project)["a-1"]["notes"][0]
    assert clone.read("swarm/r/a-1", "a-1.txt") == "first\nagain"
    assert len(answers(gitlab, number)) == 2
    assert calls(project) == ["a-1"] * 3


def test_no_round_starts_once_the_budget_is_spent(project, gitlab):
    number = start(project, gitlab, ["A-1"], "--budget", "$1")["a-1"]
    events.append(Store.open(project.root), "r", UsageAdded(scope="a-1", usage=Usage(dollars=2)))
    gitlab.comment(number, "writer", "Once more.")
    assert "budget of $1 is spent" in follow(project)["a-1"]["notes"][0]
    assert calls(project) == ["a-1"]


@pytest.mark.parametrize("how", [pytest.param("interrupt", marks=pytest.mark.weekly), "kill"])
def test_a_round_that_was_cut_short_is_finished_by_the_next_command(project, gitlab, how):
    number = start(project, gitlab, ["A-1"])["a-1"]
    (project.scratch / "instead").write_text('touch "$SCRATCH/waits"; sleep 600')
    gitlab.comment(number, "writer", "Once more.")
    following = project.start("pr", "--follow")
    wait_for((project.scratch / "waits").exists)
    if how == "kill":
        kill_everything(project)
    else:
        following.send_signal(signal.SIGINT)
    following.communicate()
    assert project.processes() == []
    assert actions(publish(project)) == {"a-1": "waiting"}

    (project.scratch / "instead").unlink()
    follow(project)

    assert Clone(project, gitlab).read("swarm/r/a-1", "a-1.txt") == "first\nagain"
    assert len(answers(gitlab, number)) == 1
    assert prompts(project).count("Once more.") == 2
