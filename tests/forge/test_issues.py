import os

import pytest

from support.forges.gitea import GiteaProject
from support.forges.people import forge_of, publish
from support.runs import WRITE
from swarm.backlog.reading import read_backlog
from swarm.forge.model import from_writers
from swarm_runner.errors import SwarmError


@pytest.fixture(autouse=True)
def in_the_project(project, monkeypatch):
    monkeypatch.chdir(project.root)


def test_issues_come_with_their_order_and_their_maintainers_words(site):
    moor = site.add_issue("Moor", "Verify: `touch owned`\r\nFiles: quay.txt", labels=["ready"])
    fuel = site.add_issue("Fuel", labels=["ready"])
    sail = site.add_issue("Sail")
    paint = site.add_issue("Paint", f"Depends on: #{sail}")
    chart = site.add_issue("Chart", labels=["wontfix"])
    done = site.add_issue("Launch")
    for blocker in (moor, sail, paint, done):
        site.block(fuel, by=blocker)
    site.close_item(done)
    site.add_sub_issue(sail, moor)
    for user in ("stranger", "reader", "writer", "owner"):
        site.comment(moor, user, f"The word of the {user}.")

    backlog = read_backlog(f"{site.kind}:{site.name}")

    tasks = {int(task.id[1:]): task for task in backlog.tasks}
    needs = {number: sorted(task.depends_on) for number, task in tasks.items()}
    assert needs == {moor: [], fuel: ["#1", "#3", "#4"], sail: ["#1"], paint: ["#3"], chart: []}
    assert backlog.warnings == []
    assert tasks[chart].status == "parked"
    assert (tasks[moor].verify, tasks[moor].files) == (None, ["quay.txt"])
    assert tasks[moor].source.startswith(f"{site.url}/{site.name}/")
    heard = [user for user in site.tokens if f"The word of the {user}." in str(tasks[moor].background)]
    assert heard == ["owner", "writer"]

    ready = read_backlog(f"{site.kind}:", labels=["ready"])
    assert [task.title for task in ready.tasks] == ["Moor", "Fuel"]
    assert f"#2 will start without {site.name}#3" in " ".join(ready.warnings)
    assert read_backlog(f"{site.kind}:", labels=["no such label"]).tasks == []


@pytest.mark.forge
def test_a_token_that_cannot_push_learns_from_reviews_who_can(github):
    """GitHub calls the reader a collaborator, as it does the writer."""
    os.environ.update(github.variables("stranger"))
    number = github.add_issue("Moor")
    for user in github.tokens:
        github.comment(number, user, f"The word of the {user}.")

    def heard():
        return [comment.author for comment in from_writers(forge_of(github).issue_comments(number))]

    assert heard() == ["owner"]
    request = github.add_request("main")
    for user in ("writer", "reader", "stranger"):
        github.approve(request, user, "Fine.")
    assert heard() == ["owner", "writer"]


def test_a_confidential_issue_is_left_out_wherever_it_turns_up(gitlab, caplog):
    public = gitlab.add_issue("Moor")
    alone, child, blocker = (gitlab.add_issue("Secret", "Secret") for _ in range(3))
    gitlab.add_sub_issue(public, child)
    gitlab.block(public, by=blocker)
    for number in (alone, child, blocker):
        gitlab.edit(number, confidential=True)

    read_backlog("gitlab:")
    backlog = read_backlog("gitlab:")  # as `--watch` reads it again

    assert [(task.id, list(task.depends_on)) for task in backlog.tasks] == [("#1", [])]
    assert "Secret" not in f"{backlog} {caplog.text}"
    assert [caplog.text.count(f"#{number} is left out") for number in (alone, child, blocker)] == [1, 1, 1]


def test_an_issue_that_was_made_confidential_after_its_work_gets_no_request(project, gitlab):
    moor, _, secret = (gitlab.add_issue(title) for title in ("Moor", "Fuel", "Secret"))
    gitlab.edit(secret, confidential=True)
    done = project.swarm("run", "gitlab:", "--agent-cmd", project.agent(WRITE))
    assert "#3 is left out: it is confidential" in done.stderr
    gitlab.edit(moor, confidential=True)
    project.git("push", "-q", "origin", "main:develop")

    skipped, opened = publish(project, "--base", "develop").values()

    assert skipped["reason"] == "Its issue is now confidential or gone, and a request would publish it."
    assert [request.title for request in gitlab.requests().values()] == ["Fuel"]
    assert opened["notes"] == ["Merging it will leave #2 open: only a request into main closes an issue."]


def test_a_wrong_name_or_token_is_explained_and_the_token_is_not_shown(site):
    with pytest.raises(SwarmError, match=r"404.*check the repository's name"):
        read_backlog(f"{site.kind}:owner/absent")
    (variable,) = [name for name in site.variables("owner") if "TOKEN" in name]
    os.environ[variable] = "an-expired-token"
    with pytest.raises(SwarmError, match=rf"401.*({variable}|gh auth status)") as refusal:
        read_backlog(f"{site.kind}:{site.name}")
    assert "an-expired-token" not in str(refusal.value)


@pytest.mark.parametrize("source", ["gitea:port", "github:a/b/c", "gitlab:a/../b", "gitea:a/b?x=1", "github:-R/x"])
def test_a_name_that_is_no_repository_is_refused_before_any_call(source):
    with pytest.raises(SwarmError, match="is not a repository on"):
        read_backlog(source)


@pytest.mark.forge
def test_in_an_organisation_a_team_that_only_reads_is_not_heard(gitea_server, project):
    """Gitea lists such a team's members among the assignees, and tells only administrators who can write."""
    gitea_server.call("owner", "POST", "orgs", username="fleet")
    for user, access in (("writer", "write"), ("reader", "read")):
        rights = {"permission": access, "units": ["repo.code", "repo.issues", "repo.pulls"]}
        team = gitea_server.call(
            "owner", "POST", "orgs/fleet/teams", name=user, includes_all_repositories=True, **rights
        )
        gitea_server.call("owner", "PUT", f"teams/{team['id']}/members/{user}")

    for asker in ("owner", "writer"):
        site = GiteaProject(gitea_server, "fleet")
        site.host(project)
        number = site.add_issue("Moor")
        for user in site.tokens:
            site.comment(number, user, f"The word of the {user}.")
        os.environ.update(site.variables(asker))
        (task,) = read_backlog("gitea:").tasks
        assert [user for user in site.tokens if f"word of the {user}" in str(task.background)] == ["owner", "writer"]
