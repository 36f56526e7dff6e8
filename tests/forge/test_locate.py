"""No test here makes a call, except to the stand-ins."""

import os
from contextlib import closing

import pytest

from support.forges.github import GitHub
from support.forges.gitlab import GitLab
from swarm.forge.gh_command import api_url
from swarm.forge.locate import address_of_remote, address_of_source
from swarm.forge.sources import parse_source
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git

SSH_CONFIG = """
Host work github.com-personal
  HostName github.com
Host lab
  HostName altssh.gitlab.com
Host git.example.com
  HostName 192.0.2.7
"""


def found(project, url, **settings):
    project.git("config", "remote.origin.url", url)
    address = address_of_remote(Git(project.root), Settings(**settings), "origin")
    return f"{address.kind} {address.server} {address.name}"


def test_the_forge_is_found_from_each_spelling_of_a_remote(project):
    project.write({"ssh config": SSH_CONFIG})
    project.git("config", "core.sshCommand", "ssh -F 'ssh config'")
    project.git("config", "url.git@github.com:.insteadOf", "gh:")
    on_github = [
        "https://github.com/quay/port",
        "https://me:secret@GitHub.com:443/quay/port.git/",
        "git@github.com:quay/port.git",
        "ssh://git@ssh.github.com:443/quay/port.git",
        "work:quay/port",
        "ssh://work/quay/port",
        "git@github.com-personal:/quay/port.git",
        "gh:quay/port",
    ]
    assert {found(project, url) for url in on_github} == {"github https://github.com quay/port"}
    assert found(project, "git@lab:a/b/c.git") == "gitlab https://gitlab.com a/b/c"
    assert found(project, "git@codeberg.org:a/b.git") == "gitea https://codeberg.org a/b"
    assert found(project, "git@git.example.com:a/b", forge="gitea") == "gitea https://git.example.com a/b"
    assert found(project, "http://example.com:81/git/a/b", forge="gitea") == "gitea http://example.com:81/git a/b"
    settings = {"forge": "gitlab", "forge_url": "example.com/lab/api/v4/"}
    assert found(project, "https://example.com/lab/a/b/c.git", **settings) == "gitlab https://example.com/lab a/b/c"


def test_an_unknown_server_is_asked_what_it_is_without_a_token(project, tmp_path):
    for make in (GitHub, GitLab):
        with closing(make(tmp_path)) as site:
            os.environ.update(site.variables("owner"))
            assert found(project, f"{site.url}/{site.name}.git") == f"{site.kind} {site.url} {site.name}"
            assert {call.user for call in site.calls} == {None}


def test_what_cannot_be_told_is_asked_for_and_no_password_is_shown(project):
    with pytest.raises(SwarmError, match="set `forge`"):
        found(project, str(project.remote))
    with pytest.raises(SwarmError, match="`forge_url` is not the address") as refusal:
        found(project, "git@work:a/b", forge_url="https://me:secret@example.com")
    assert "secret" not in str(refusal.value)


def test_a_backlog_names_its_project_or_takes_the_checkouts(project):
    def url_of(source, **settings):
        return address_of_source(Git(project.root), Settings(**settings), parse_source(source)).url

    assert url_of("gitlab:a/b/c") == "https://gitlab.com/a/b/c"
    with pytest.raises(SwarmError, match="set `forge_url`"):
        url_of("gitea:a/b")
    project.git("remote", "set-url", "origin", "https://github.com/me/port")
    project.git("remote", "add", "upstream", "https://github.com/quay/port")
    assert url_of("github:") == "https://github.com/quay/port"
    assert url_of("forgejo:a/b", forge="gitea", forge_url="https://example.com") == "https://example.com/a/b"
    assert url_of("github:a/b", forge="gitea", forge_url="https://example.com") == "https://github.com/a/b"
    os.environ["GH_REPO"] = "example.com/c/d"
    assert url_of("github:") == "https://example.com/c/d"


def test_each_kind_of_github_has_its_api_in_its_own_place():
    assert api_url("https://github.com", "repos/a/b") == "https://api.github.com/repos/a/b"
    assert api_url("https://quay.ghe.com", "graphql") == "https://api.quay.ghe.com/graphql"
    assert api_url("https://example.com", "repos/a/b") == "https://example.com/api/v3/repos/a/b"
