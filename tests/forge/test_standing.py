"""`swarm run FORGE: --label agent --watch --pr`."""

import os

import pytest

from support.forges.people import Clone
from support.forges.stand_in import Answer
from support.forges.standing import Service
from support.project import wait_for
from support.runs import HOLD, WRITE, backlog, calls, release, run, scope, wait_until_held
from swarm.coordinator.state.fold import catch_up
from swarm.serve.needs import NeedsReader
from swarm.standing import retiring

pytestmark = pytest.mark.forge

TEAMMATE = """
prompt=$(cat)
echo "$prompt" >> "$SCRATCH/prompts"
case $prompt in
*E501*) echo linted >> "$SWARM_SCOPE.txt" ;;
*"a fender"*) echo fender >> "$SWARM_SCOPE.txt" ;;
*"north quay"*) echo north > "$SWARM_SCOPE.txt" ;;
*Moor*) echo "SWARM BLOCKED: Which quay, @everyone?" ;;
*) echo plain > "$SWARM_SCOPE.txt" ;;
esac
"""
PAID_TURN = '{"type": "result", "result": "Done.", "total_cost_usd": 0.25, "usage": {"input_tokens": 9}}'


def labelled(site, title, body=""):
    return site.add_issue(title, body, labels=["agent"])


@pytest.mark.parametrize("site", ["gitea", "github", pytest.param("gitlab", marks=pytest.mark.weekly)], indirect=True)
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.weekly) for seed in range(1, 5))])
def test_the_whole_life_of_an_issue_with_the_process_killed_at_seeded_points(project, site, seed):
    service = Service(project, site, TEAMMATE, "--verify", "test ! -e broken", "--retry", "9")
    service.kill_at_seeded_events(f"{site.kind} {seed}", count=3, last=45)
    clone = Clone(project, site)
    unlabelled = site.add_issue("Paint")
    issue = labelled(site, "Moor")
    branch = f"swarm/r/{issue}"

    service.says(issue, "Which quay")
    site.comment(issue, "stranger", "At the south quay.")
    service.warns("No agent hears stranger")
    site.comment(issue, "writer", "At the north quay.")
    request = service.request(issue).number
    service.says(issue, "has opened a pull request")

    def answers():
        return [text for text in site.remarks(request) if "swarm: answer" in text]

    site.comment(request, "writer", "Add a fender.")
    service.until(answers)
    site.fail_check(clone.tip(branch), "lint", "E501 line too long")
    service.until(lambda: len(answers()) == 2)
    site.merge(request, squash=True)
    service.says(issue, "was merged")
    service.until(lambda: branch not in clone.branches() and not project.git("branch", "--list", branch))

    assert set(clone.read("main", f"{issue}.txt").split()) == {"north", "fender", "linted"}
    assert service.kills == 3
    assert list(site.requests()) == [branch]
    assert len(answers()) == 2
    status, question = service.comments(issue)
    assert status.endswith(f"/{request}")
    assert "@everyone" not in question
    assert "south" not in (project.scratch / "prompts").read_text()
    assert site.remarks(unlabelled) == []
    service.stop()


def test_new_work_starts_from_the_target_as_it_is_and_waits_for_what_blocks_it(project, gitlab):
    clone = Clone(project, gitlab)
    first, second, third = (labelled(gitlab, title) for title in ("Moor", "Fuel", "Sail"))
    permit = gitlab.add_issue("Get a permit")
    gitlab.block(second, by=first)
    gitlab.block(third, by=permit)
    service = Service(project, gitlab, f'ls > "$SCRATCH/$SWARM_SCOPE.saw"; {WRITE}', "--verify", "true")

    assert service.request(second).base == f"swarm/r/{first}"
    assert gitlab.remarks(third) == []
    gitlab.merge(service.request(first).number, squash=True)
    clone.push("main", {"tide.txt": "high"})
    gitlab.close_item(permit)

    assert service.request(third).base == "main"
    assert {"tide.txt", f"{first}.txt"} <= set((project.scratch / f"{third}.saw").read_text().split())
    service.until(lambda: f"swarm/r/{first}" not in clone.branches())
    assert service.request(second).base == "main"


def test_taking_the_label_off_stops_the_work_and_putting_it_back_goes_on(project, gitlab):
    issue = labelled(gitlab, "Moor")
    script = f'cat >> "$SCRATCH/prompts"; echo turn >> half.txt; {HOLD}'
    service = Service(project, gitlab, script)
    wait_until_held(project, issue)
    gitlab.remove_label(issue, "agent")
    service.until(lambda: service.state().counts["cancelled"])
    service.says(issue, "has stopped work")

    service.stop()
    release(project)
    service.start()
    other = labelled(gitlab, "Fuel")
    service.request(other)
    assert scope(project.json("status", "r"), str(issue))["status"] == "cancelled"

    gitlab.comment(issue, "writer", "Use a bowline.")
    gitlab.add_label(issue, "agent")
    service.request(issue)
    assert Clone(project, gitlab).read(f"swarm/r/{issue}", "half.txt") == "turn\nturn"
    assert "Use a bowline." in (project.scratch / "prompts").read_text()
    assert len(service.comments(issue)) == 1


def test_an_issue_with_a_request_or_another_swarms_claim_is_left_alone(project, gitlab):
    requested, claimed, forged = (labelled(gitlab, title) for title in ("Moor", "Fuel", "Sail"))
    project.git("push", "-q", "origin", f"{project.commit({'a.txt': 'a'})}:refs/heads/moor")
    gitlab.add_request("moor", f"Fixes #{requested}")
    gitlab.comment(claimed, "writer", f"<!-- swarm: claim 0a1b2c {claimed} -->\nswarm has started.")
    gitlab.comment(forged, "stranger", f"<!-- swarm: claim 0a1b2c {forged} -->\nswarm has started.")
    service = Service(project, gitlab, WRITE)

    service.request(forged)
    assert calls(project) == [str(forged)]
    assert gitlab.remarks(requested) == []
    assert len(gitlab.remarks(claimed)) == 1
    service.warns(f"Issue #{claimed} is not started: another swarm has claimed it")


def test_an_outage_a_lost_answer_and_one_issues_trouble_are_ridden_out(project, gitlab):
    service = Service(project, gitlab, f'test "$SWARM_SCOPE" != 2 || exit 1; {WRITE}', "--retry", "1")
    service.until(lambda: service.state().is_driven)
    gitlab.is_down = True
    locked, failing, sound = (labelled(gitlab, title) for title in ("Moor", "Fuel", "Sail"))
    service.warns("keeps trying")
    service.stop()
    service.start()
    gitlab.refusals.append(("POST", f"issues/{locked}/notes", Answer(403, {"message": "The discussion is locked"})))
    gitlab.mishaps.append(("POST", f"issues/{sound}/notes", None))
    gitlab.is_down = False

    service.request(sound)
    service.says(failing, "could not finish")
    service.warns(f"Issue #{locked}")
    assert len(service.comments(sound)) == 1
    service.until(lambda: "keeps trying" not in " ".join(service.state().current_warnings))

    service.stop()
    service.start()
    service.request(labelled(gitlab, "Paint"))
    assert service.state().scopes[str(failing)].attempts == 1
    assert len(service.comments(failing)) == 2


def test_a_red_target_is_waited_out_at_no_further_cost(project, gitlab):
    clone = Clone(project, gitlab)
    clone.push("main", {"state.txt": "red"})
    issue = labelled(gitlab, "Moor")
    service = Service(project, gitlab, WRITE, "--verify", "grep -q green state.txt")
    service.warns("No new work starts until main has moved on")
    clone.push("main", {"state.txt": "green"})

    service.request(issue)
    assert calls(project) == [str(issue)]
    assert "No new work" not in project.swarm("status").stdout


def test_a_reopened_issue_gets_a_new_request(project, gitlab):
    issue = labelled(gitlab, "Moor")
    service = Service(project, gitlab, WRITE)
    gitlab.merge(service.request(issue).number, squash=False)
    service.says(issue, "was merged")
    service.until(lambda: "swarm: released" in service.comments(issue)[0])
    [need] = NeedsReader(service.store).read(service.state()).items
    assert need.held_by == "main"  # so the dashboard asks for no review of it
    gitlab.edit(issue, state="open")

    assert service.request(f"{issue}-2").state == "open"


def test_merged_work_leaves_the_run_and_its_cost_stays(project, gitlab):
    issues = [labelled(gitlab, f"Paint plank {number}") for number in range(retiring.KEPT_MERGED_SCOPES + 3)]
    claude = project.scratch / "claude"
    claude.write_text(f"#!/bin/sh\n[ \"$1\" != --version ] || exit 0\n{WRITE}echo '{PAID_TURN}'\n")
    claude.chmod(0o755)
    os.environ["PATH"] = f"{project.scratch}:{os.environ['PATH']}"
    service = Service(project, gitlab, None, "--agent", "claude", "--agents", "3", "--budget", "40/day")
    service.until(lambda: True)
    live = service.state()
    for issue in issues:
        request = service.request(issue)
        catch_up(service.store, live)
        gitlab.merge(request.number, squash=True)
    service.until(lambda: catch_up(service.store, live) is not None and live.retired == 3)
    service.stop()
    catch_up(service.store, live)

    loaded = service.state()
    assert list(loaded.scopes) == list(live.scopes)
    assert len(loaded.scopes) == retiring.KEPT_MERGED_SCOPES
    assert loaded.counts == live.counts
    assert loaded.cost == live.cost
    assert loaded.cost.dollars == 0.25 * len(issues)
    assert loaded.day == live.day
    assert sorted(path.name for path in (service.store.run_dir("r") / "attempts").iterdir()) == sorted(loaded.scopes)
    assert "Merged earlier, and no longer listed: 3 scopes." in project.swarm("status").stdout


def test_a_file_is_followed_too(project, gitlab):
    words = ["--watch", "--pr", "--run-id", "r", "--agent-cmd", project.agent(WRITE)]
    project.start("run", backlog(project, "A-1"), *words)
    first = wait_for(lambda: gitlab.requests().get("swarm/r/a-1"))
    gitlab.merge(first.number, squash=True)
    wait_for(lambda: not project.git("branch", "--list", "swarm/r/a-1"))
    backlog(project, "A-1", "B-1; Depends on: A-1")

    assert wait_for(lambda: gitlab.requests().get("swarm/r/b-1")).base == "main"
    assert Clone(project, gitlab).read("swarm/r/b-1", "a-1.txt") == "a-1"
    assert "merge those" in project.swarm("integrate", code=2).stderr


def test_without_watch_the_requests_are_opened_at_the_end(project, gitlab):
    summary = run(project, ["A-1"], WRITE, "--pr")
    assert scope(summary, "a-1")["pull_request"]["state"] == "open"
    assert list(gitlab.requests()) == ["swarm/r/a-1"]


@pytest.mark.parametrize(
    ("words", "fix"),
    [
        ([], "--label agent"),
        (["--label", "agent", "--no-push"], "do not pass --no-push"),
        (["--label", "agent", "--integrate"], "leave out --integrate"),
        (["--label", "agent", "--limit", "3"], "the label alone"),
    ],
)
def test_what_cannot_stand_is_refused_at_once(project, gitlab, words, fix):
    assert fix in project.swarm("run", "gitlab:", "--watch", "--pr", "--agent-cmd", "true", *words, code=2).stderr


def test_a_verify_that_a_killed_run_left_behind_is_ended_by_the_restart(project, gitlab):
    verify = 'test ! -e tide.txt || test -e "$SCRATCH/again" || { touch "$SCRATCH/verifies"; exec sleep 600; }'
    issue = labelled(gitlab, "Moor")
    service = Service(project, gitlab, HOLD + WRITE, "--verify", verify)
    wait_until_held(project, issue)
    Clone(project, gitlab).push("main", {"tide.txt": "high"})
    release(project)
    service.until((project.scratch / "verifies").exists)
    service.process.kill()
    service.process.wait()
    (project.scratch / "again").touch()
    service.start()

    service.request(issue)
    service.stop()
    assert project.processes() == []
