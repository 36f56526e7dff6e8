"""Reviewing a backlog run over HTTP."""

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, release, run, scope, wait_until_held
from support.server import Server


@pytest.mark.slow
def test_a_verdict_names_its_commit_and_any_file_name_can_be_shown(project):
    script = r"""printf 'Caf\351 closed'; [ $SWARM_SCOPE = b-1 ] && exit 1
    echo b > b.txt; echo x > "$(printf 'caf\351.txt')" || echo x > cafe.txt  # macOS refuses the first name"""
    commit = scope(run(project, ["A-1", "B-1"], script, "--retry", 1, code=1), "a-1")["commit"]
    server = Server(project, "--no-runner")

    def needs():
        return [(need["scope"], need["kind"]) for need in server.call("GET", "/api/runs/r/needs")["items"]]

    assert needs() == [("b-1", "failed"), ("a-1", "unverified")]
    assert "closed" in server.call("GET", "/api/runs/r/scopes/b-1")["failure"]
    assert server.call("GET", "/api/runs/r")["status"] == "degraded"
    (branch,) = server.call("GET", "/api/runs/r/review")["scopes"]
    diff = f"/api/runs/r/diff?start={branch['start']}&commit={commit}"
    assert "+x" in server.call("GET", f"{diff}&file=1")["files"][0]["patch"]
    server.call("GET", f"{diff}&file=2", status=404)
    server.call("GET", f"/api/runs/r/diff?start=main&commit={commit}", status=422)

    for action in ("approve", "reject", "revise"):
        server.call("POST", f"/api/runs/r/scopes/a-1/{action}", {"comment": "Hm", "commit": branch["start"]}, 409)
    assert server.call("POST", "/api/runs/r/scopes/a-1/approve", {"commit": commit})["approved"] == ["a-1"]
    assert needs()[-1] == ("a-1", "judged")

    by_hand = project.git("commit-tree", "main^{tree}", "-p", commit, "-m", "Undo it")
    project.git("update-ref", "refs/heads/swarm/r/a-1", by_hand)
    assert needs()[-1] == ("a-1", "flagged")
    assert server.call("POST", "/api/runs/r/scopes/a-1/reject")["rejected"] == ["a-1"]

    server.call("POST", "/api/runs/r/answer", {"question": "none", "text": "Yes"}, 409)
    server.call("POST", "/api/runs/r/decide", {"decision": "skip", "scope": "b-1"}, 409)


@pytest.mark.slow
def test_a_revision_that_was_stopped_keeps_its_comment(project):
    script = f"""prompt=$(cat); case $prompt in *"Make it louder"*) {HOLD} echo "$prompt" > prompt;; esac; {WRITE}"""
    run(project, ["A-1"], script)
    server = Server(project, "--no-runner")
    server.call("POST", "/api/runs/r/pause", status=400)
    server.call("POST", "/api/runs/r/scopes/a-1/revise", status=400)
    server.call("POST", "/api/runs/r/scopes/a-1/revise", {"comment": "Make it louder"})
    wait_until_held(project, "a-1")
    server.call("POST", "/api/runs/r/scopes/a-1/cancel")
    wait_for(lambda: server.call("GET", "/api/runs/r")["status"] == "failed")

    release(project)
    project.swarm("revise", "a-1", "And shorter")
    assert "And shorter" in project.git("show", "swarm/r/a-1:prompt")


@pytest.mark.slow
def test_what_is_new_since_a_version_that_conflicts_has_no_conflict_markers(project):
    run(project, ["A-1"], WRITE)
    seen_start = project.commit({"rate": "0\n", "other": "0\n"})
    seen = project.commit({"rate": "seen\n", "other": "seen\n", "same": "seen\n"})
    project.git("reset", "--hard", seen_start)
    start = project.commit({"rate": "theirs\n"})
    commit = project.commit({"rate": "both\n", "other": "revised\n", "same": "seen\n"})
    server = Server(project, "--no-runner")
    route = f"/api/runs/r/diff?start={start}&commit={commit}&seen_start={seen_start}&seen_commit={seen}"

    diff = server.call("GET", route)

    changes = {file["path"]: file["patch"].rpartition("@@\n")[2].split() for file in diff["files"]}
    assert changes == {"other": ["-seen", "+revised"], "rate": ["-theirs", "+both"]}
    assert diff["conflicts"] == ["rate"]
    assert "-<<<<<<<" in server.call("GET", f"{route}&markers=true")["files"][1]["patch"]
