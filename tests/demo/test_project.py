import os

import pytest

from support.project import branches, files_at, git
from swarm.demo.project import build
from swarm_runner.errors import SwarmError


def test_it_is_built_whatever_the_folders_name_and_the_users_git_settings(project, tmp_path, monkeypatch):
    monkeypatch.chdir(project.root)
    own_settings = project.git("config", "--local", "--list")
    monkeypatch.setenv("GIT_DEFAULT_HASH", "sha256")
    monkeypatch.setenv("GIT_DEFAULT_REF_FORMAT", "reftable")
    git(tmp_path, "config", "--global", "--remove-section", "user")
    git(tmp_path, "config", "--global", "commit.gpgSign", "true")
    folder = tmp_path / 'my "démo" $HOME #1'

    checkout = build(folder)
    assert project.git("config", "--local", "--list") == own_settings
    assert branches(folder / "remote.git") == {"main": git(checkout, "rev-parse", "@{upstream}")}
    assert {"backlog.md", "swarm.toml"} < files_at(folder / "remote.git", "main").keys()
    assert git(checkout, "status", "--porcelain") == ""
    with pytest.raises(SwarmError, match="is not empty"):
        build(folder)


def test_without_git_the_help_works_and_the_demo_says_what_is_missing(project):
    no_git = {"PATH": os.devnull}
    assert "demo" in project.swarm("--help", env=no_git).stdout
    assert "git is not installed" in project.swarm("demo", project.scratch / "demo", env=no_git, code=2).stderr
