import os
import pty

import pytest

from support.forges.gitea import make_key
from support.forges.people import Clone, actions, clean, publish
from support.forges.stand_in import Answer
from support.project import wait_for
from support.runs import WRITE, run, run_weakly_tested_change
from swarm.coordinator.state.fold import load_state
from swarm.pulls.destination import Destination
from swarm.store.database import Store

C_NEEDS_A = "test ! -e c-1.txt || test -e a-1.txt"
IN_TURN = ["A-1; Files: *.txt", "B-1; Files: *.txt", "C-1; Files: *.txt"]
"""They share a zone, so each is made on top of the one before."""


@pytest.mark.parametrize(
    "site",
    [
        pytest.param("gitea", marks=pytest.mark.forge),
        pytest.param("github", marks=[pytest.mark.forge, pytest.mark.weekly]),
        "gitlab",
    ],
    indirect=True,
)
def test_what_stands_alone_is_independent_and_a_stack_follows_a_squash(project, site):
    run(project, IN_TURN, WRITE, "--verify", C_NEEDS_A)
    clone = Clone(project, site)

    pulls = publish(project)
    assert {name: (pull["action"], pull["base"], clone.shown(pull)) for name, pull in pulls.items()} == {
        "a-1": ("created", "main", ["a-1.txt"]),
        "b-1": ("created", "main", ["b-1.txt"]),
        "c-1": ("created", "swarm/r/a-1", ["c-1.txt"]),
    }
    upper = site.requests()["swarm/r/c-1"]
    assert upper.body.splitlines()[1] == f"**Passed verify** at {clone.tip('swarm/r/c-1')}."
    assert f"Stands on {pulls['a-1']['url']}" in upper.body

    assert [line.split()[0] for line in project.swarm("pr").stdout.splitlines()] == ["open"] * 3

    edited = upper.body.replace("- Tasks", "Mind the tide.\n- Tasks").replace("\n", "\r\n")
    site.edit(upper.number, title="A better title", body=f"Above.\r\n{edited}\r\nBelow.")
    site.merge(site.requests()["swarm/r/a-1"].number, squash=True)
    pulls = publish(project)

    assert actions(pulls) == {"a-1": "merged", "b-1": "updated", "c-1": "updated"}
    assert "merged into main" in project.swarm("status").stdout
    upper = site.requests()["swarm/r/c-1"]
    assert (upper.base, upper.title) == ("main", "A better title")
    assert clone.git("rev-parse", f"{clone.tip('swarm/r/c-1')}^") == clone.tip("main")
    assert clone.shown(pulls["c-1"]) == ["c-1.txt"]
    assert all(words in upper.body for words in ("Above.", "Mind the tide.", "Below.", clone.tip("swarm/r/c-1")))
    assert "Stands on" not in upper.body

    assert clean(project) == ["swarm/r/a-1"]
    assert clone.branches() == ["main", "swarm/r/b-1", "swarm/r/c-1"]


@pytest.mark.forge
def test_a_request_closes_its_own_issue_and_no_other(project, site):
    others = [site.add_issue(title) for title in ("Moor", "Fuel", "Sail")]
    own = site.add_issue("Fix #1 for good", labels=["ready"])
    script = f'{WRITE} git add .; git commit -qm "Resolves #2"; echo more > more.txt; printf "Closes #3\\n/merge\\n"'
    project.swarm("run", f"{site.kind}:", "--label", "ready", "--agent-cmd", project.agent(script))

    (pull,) = publish(project, "--draft").values()

    request = site.requests()[pull["head"]]
    assert request.draft
    assert "\n/merge" not in request.body
    site.edit(request.number, title=request.title.partition(": ")[2] or request.title)
    site.merge(request.number, squash=False)
    wait_for(lambda: own not in site.open_issues())
    # Gitea reads pushed commits in a queue, so a later commit that closes an issue shows when it has got this far.
    if site.kind == "gitea":
        last = site.add_issue("Last")
        clone = Clone(project, site)
        clone.git("commit", "-q", "--allow-empty", "-m", f"Closes #{last}")
        clone.git("push", "-q")
        wait_for(lambda: last not in site.open_issues())
    assert site.open_issues() == others


@pytest.mark.forge
@pytest.mark.parametrize("site", ["gitea", "github", pytest.param("gitlab", marks=pytest.mark.weekly)], indirect=True)
def test_from_a_fork_the_requests_go_upstream(project, site):
    project.git("remote", "set-url", "origin", site.fork())
    os.environ.update(site.variables("stranger"))
    upstream = Clone(project, site)
    upstream.push("main", {"news.md": "The fork is behind.\n"})
    run(project, ["A-1", "B-1; Depends on: A-1"], WRITE, "--verify", "true")

    pulls = publish(project)

    assert {head: request.base for head, request in site.requests().items()} == {
        "swarm/r/a-1": "main",
        "swarm/r/b-1": "main",
    }
    assert pulls["b-1"]["notes"] == ["Until they are merged, it also shows the changes of a-1."]
    site.merge(site.requests()["swarm/r/a-1"].number, squash=True)
    number = site.requests()["swarm/r/b-1"].number
    site.comment_on_line(number, "writer", "b-1.txt", "From a writer.")
    site.comment_on_line(number, "reader", "b-1.txt", "From a reader.")

    pulls = publish(project, "--follow", "--once")

    assert pulls["b-1"]["notes"] == ["No agent hears reader: the forge does not show that they have write access."]
    assert (project.scratch / "calls").read_text().split() == ["a-1", "b-1", "b-1"]
    fork = Clone(project, site, site.fork_name)
    assert fork.git("rev-parse", f"{fork.tip('swarm/r/b-1')}^") == upstream.tip("main")
    assert clean(project) == ["swarm/r/a-1"]
    assert upstream.branches() == ["main"]


@pytest.mark.forge
def test_in_a_fork_the_user_is_asked_unless_gh_has_a_default(project, github):
    project.git("remote", "set-url", "origin", github.fork())
    os.environ.update(github.variables("stranger"))
    github.can_write_to_fork = False
    run(project, ["A-1"], WRITE)

    project.git("config", "remote.origin.gh-resolved", "base")
    store = Store.open(project.root)
    assert Destination(store, load_state(store, "r")).project.name == github.fork_name
    project.git("config", "--unset", "remote.origin.gh-resolved")

    def answer(keys):
        keyboard, terminal = pty.openpty()
        os.write(keyboard, keys)
        _, err = project.start("pr", stdin=terminal).communicate()
        os.close(keyboard)
        os.close(terminal)
        return err

    assert "Open them in owner/port?" in answer(b"n\n")
    assert github.requests() == {}
    answer(b"y\n")
    assert list(github.requests()) == ["swarm/r/a-1"]


@pytest.mark.forge
@pytest.mark.parametrize("how", ["squash", "merge and delete"])
def test_a_request_that_leaves_its_stack_is_pushed_on_its_new_base(project, github, how):
    run(project, ["A-1", "B-1; Depends on: A-1"], WRITE, "--verify", "true")
    publish(project)
    lower, upper = github.requests().values()
    github.merge(lower.number, squash=how == "squash")
    if how == "merge and delete":
        github.edit(upper.number, base="main")

    assert publish(project)["b-1"]["notes"] == []

    github.head_commit(upper)
    assert [base for _, base in upper.checked] == ["swarm/r/a-1", "main"]


@pytest.mark.forge
def test_a_change_of_base_with_nothing_to_push_is_pointed_out(project, gitlab):
    run(project, ["A-1"], WRITE)
    publish(project)
    project.git("push", "-q", "origin", "main:develop")
    assert "checks may not have run" in publish(project, "--base", "develop")["a-1"]["notes"][0]


@pytest.mark.forge
def test_a_remote_behind_an_ssh_alias_works(project, gitea):
    key = project.scratch / "key"
    make_key(key)
    gitea.gitea.call("owner", "POST", "user/keys", title=gitea.name, key=key.with_suffix(".pub").read_text())
    (project.scratch / "ssh").write_text(
        f"Host quay\nHostName 127.0.0.1\nPort {gitea.gitea.ssh_port}\nUser git\nIdentityFile {key}\n"
        f"IdentitiesOnly yes\nStrictHostKeyChecking accept-new\nUserKnownHostsFile {project.scratch}/known\n"
    )
    project.git("config", "core.sshCommand", f"ssh -F {project.scratch}/ssh")
    project.git("remote", "set-url", "origin", f"quay:{gitea.name}.git")
    run(project, ["A-1"], WRITE)
    pulls = publish(project, env={"SWARM_FORGE_URL": gitea.url})
    assert pulls["a-1"]["url"] == f"{gitea.url}/{gitea.name}/pulls/1"


@pytest.mark.forge
def test_a_lost_answer_opens_no_second_request_and_a_repeat_writes_nothing(project, github):
    run(project, ["A-1", "B-1; Depends on: A-1"], WRITE)
    github.mishaps = [("POST", "pulls", None)]
    assert "Cannot reach" in project.swarm("pr", code=2).stderr
    assert actions(publish(project)) == {"a-1": "updated", "b-1": "created"}
    assert len(github.items) == 2

    github.mishaps = [(method, "", Answer(500, "")) for method in ("POST", "PUT", "PATCH")]
    assert actions(publish(project)) == {"a-1": "updated", "b-1": "updated"}


@pytest.mark.forge
def test_a_request_that_cannot_be_looked_up_holds_up_only_those_that_need_it(project, gitlab):
    run(project, IN_TURN, WRITE, "--verify", C_NEEDS_A)
    gitlab.mishaps = [("GET", "merge_requests", Answer(400, {"message": "Bad request"}))]
    pulls = publish(project, code=2)
    assert actions(pulls) == {"a-1": "skipped", "b-1": "created", "c-1": "skipped"}
    assert pulls["c-1"]["reason"] == "It waits for a-1, which it was made on."


@pytest.mark.forge
def test_none_is_opened_that_holds_rejected_commits(project, gitea):
    run(project, IN_TURN, WRITE, "--verify", C_NEEDS_A)
    project.swarm("reject", "a-1")
    pulls = publish(project)
    assert actions(pulls) == {"a-1": "skipped", "b-1": "created", "c-1": "skipped"}
    assert Clone(project, gitea).shown(pulls["b-1"]) == ["b-1.txt"]


@pytest.mark.forge
def test_a_scope_from_the_merge_queue_is_published_alone_and_can_still_be_integrated(project, gitea):
    project.commit({"CHANGELOG.md": "# Changes\n"})
    project.git("push", "-q")
    script = f'{WRITE} echo "- $SWARM_SCOPE" >> CHANGELOG.md'
    run(project, ["A-1", "B-1", "C-1"], script, "--verify", C_NEEDS_A, "--integrate", "--agents", "1")
    pulls = publish(project)
    clone = Clone(project, gitea)
    assert {name: (pull["base"], clone.shown(pull)) for name, pull in pulls.items()} == {
        "a-1": ("main", ["CHANGELOG.md", "a-1.txt"]),
        "b-1": ("main", ["CHANGELOG.md", "b-1.txt"]),
        "c-1": ("swarm/r/a-1", ["CHANGELOG.md", "c-1.txt"]),
    }
    assert clone.read("swarm/r/b-1", "CHANGELOG.md") == "# Changes\n- b-1"

    project.swarm("revise", "a-1", "Once more.")
    assert clone.shown(publish(project)["c-1"]) == ["CHANGELOG.md", "c-1.txt"]
    assert sorted(project.json("integrate")["merged"]) == ["a-1", "b-1", "c-1"]


@pytest.mark.forge
def test_a_single_request_has_the_merged_branch_and_closes_nothing_by_accident(project, gitea):
    gitea.add_issue("Moor")
    run(project, ["A-1", "B-1"], f"{WRITE} echo 'Fixes #1'", "--integrate")
    project.swarm("reject", "a-1")
    project.swarm("integrate")

    assert [publish(project, "--single")["r"]["action"] for _ in range(2)] == ["created", "updated"]

    clone = Clone(project, gitea)
    published = gitea.requests()["swarm/r-merged"].body + clone.git("log", clone.tip("swarm/r-merged"))
    assert "Fixes (#1)" in published
    assert "Fixes #1" not in published
    project.swarm("approve", "a-1")
    assert project.json("integrate")["pushed"]


@pytest.mark.forge
def test_a_diamond_and_a_request_merged_into_the_one_below(project, gitea):
    tasks = ["A-1", "B-1", "C-1; Depends on: A-1, B-1", "D-1; Depends on: C-1"]
    run(project, tasks, WRITE, "--verify", "true")
    clone = Clone(project, gitea)
    pulls = publish(project)
    assert (pulls["c-1"]["base"], pulls["c-1"]["stands_on"]) == ("swarm/r/b-1", ["a-1", "b-1"])

    def merge(name):
        gitea.merge(gitea.requests()[f"swarm/r/{name}"].number, squash=True)

    merge("d-1")
    merge("a-1")
    publish(project)
    assert clean(project) == ["swarm/r/a-1"]
    merge("b-1")
    pulls = publish(project)
    assert (pulls["c-1"]["base"], clone.shown(pulls["c-1"])) == ("main", ["c-1.txt", "d-1.txt"])
    merge("c-1")
    assert set(actions(publish(project, "--follow")).values()) == {"merged"}
    assert "pass --yes" in project.swarm("clean", "--remote", code=2).stderr
    assert project.json("clean", "--remote", "--yes")["kept"] == {}
    assert clone.branches() == ["main"]


@pytest.mark.forge
def test_the_description_leads_with_the_evidence_even_after_a_move(project, gitlab):
    run(project, ["A-1"], "echo 'print(1)' > moor.py", "--verify", "true", "--evidence", "report")
    Clone(project, gitlab).push("main", {"news.md": "Later.\n"})
    publish(project)
    assert gitlab.requests()["swarm/r/a-1"].body.splitlines()[1].startswith("**Evidence: unchecked.** ")


@pytest.mark.forge
def test_the_description_leads_with_the_agents_notes_and_shows_untested_lines(project, gitlab):
    run_weakly_tested_change(project)
    publish(project)
    body = gitlab.requests()["swarm/r/a-1"].body
    assert body.splitlines()[1].startswith("**Its agent notes:** ") and "<b>" not in body
    assert "line 2: No test fails if `>=` becomes `>`.\n\n    return amount >= 50\n" in body


@pytest.mark.forge
def test_a_users_template_keeps_its_variables_and_its_closing_words(project, gitlab):
    template = (
        "Closes #9 {{ run }} {{ branch.title }} {% for pull in under %}{{ pull.head }} {{ pull.url }}{% endfor %}"
    )
    project.write({".swarm/templates/pull.md.j2": template})
    run(project, ["A-1", "B-1; Depends on: A-1"], WRITE)
    url = publish(project)["a-1"]["url"]
    assert f"Closes #9 r Do b-1 swarm/r/a-1 {url}" in gitlab.requests()["swarm/r/b-1"].body
