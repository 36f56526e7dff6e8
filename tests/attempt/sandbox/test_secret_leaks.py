"""No secret is in a pushed commit or in what a run stores, and what only looks like one stops nothing."""

import random
import string

import pytest

from support.project import git
from swarm_runner.locations import swarm_home
from swarm_runner.model import Provision
from swarm_runner.system import token_shapes
from swarm_runner.worktree.secret_values import known_secrets

PASSWORD = "wren-copper-lantern-41"
TOKEN = "ghp_" + "".join(random.Random(1).choices(string.ascii_letters + string.digits, k=36))
READ_IT = "secret=$(cut -d= -f2 .env); "


@pytest.fixture
def with_env_file(project):
    project.commit({".gitignore": ".env\n"})
    project.write({".env": f"MAIL_PASSWORD={PASSWORD}\n"})


@pytest.fixture
def compiled_rules(monkeypatch, request):
    """Compiling them takes ten seconds, so the tests share them."""
    folder = request.config.cache.mkdir("token-rules") if hasattr(request.config, "cache") else swarm_home()
    monkeypatch.setattr(token_shapes, "swarm_home", lambda: folder)


def everything_kept(project):
    stored = [file.read_text() for file in project.scratch.glob("attempt-*/*") if file.is_file()]
    return "\n".join([git(project.remote, "log", "--all", "-p", "--text", "--format=%B"), *stored])


@pytest.mark.parametrize(
    "slip",
    [
        "echo \"password = '$secret'\" > mail.py",
        "cp .env .env.example",
        "printf '\\0%s' $secret > mail.db",
        "touch $secret.txt",
    ],
)
def test_a_copied_value_goes_back_to_the_agent(project, confined, retry, with_env_file, slip):
    failed = confined(f"{READ_IT}echo $secret; {slip}; git add -A; git commit -qm Mail", copied=[".env"])
    assert failed.failure == "secret"
    assert "MAIL_PASSWORD" in failed.error

    mended = retry(failed, "git rm -q $(git diff --name-only main); touch clean", provision=Provision(copied=[".env"]))

    assert mended.status == "done"
    assert PASSWORD not in everything_kept(project)


def test_a_value_in_a_message_a_summary_or_an_earlier_commit_is_taken_out(project, confined, with_env_file):
    script = """echo $secret > a; git add a; git commit -qm "Try $secret"; echo clean > a
        git commit -qam "Hide $secret"; touch b; echo "I used $secret." """
    result = confined(READ_IT + script, copied=[".env"])
    assert result.status == "done"
    assert PASSWORD not in everything_kept(project)


@pytest.mark.slow
def test_a_token_of_a_well_known_shape_goes_back_though_a_comment_waves_it_through(project, confined, compiled_rules):
    halves = f"a={TOKEN[:9]}; b={TOKEN[9:]}"
    result = confined(f'{halves}; echo "c = connect(\\"$a$b\\")  # kingfisher:ignore" | tee client.py')
    assert result.failure == "secret"
    assert TOKEN not in everything_kept(project)


@pytest.mark.slow
def test_what_the_project_holds_a_checksum_and_a_placeholder_stop_nothing(project, confined, compiled_rules):
    project.commit({"fixture.py": f'TOKEN = "{TOKEN}"\n'})
    script = """cp fixture.py other.py; echo 'password = "changeme"' > settings.py
        echo 'api_key_sha256 = "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"' >> settings.py"""
    assert confined(script).status == "done"


@pytest.mark.parametrize("start", ["", "\ufeff"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_which_values_of_an_env_file_are_secrets(project, start, end):
    lines = [
        f'MAIL_PASSWORD="{PASSWORD}"  # ours',
        "export DATABASE_URL=postgres://app:heron-42-slate@localhost/app",
        "DB_PASSWORD=postgres",
        "API_KEY=your-key-here",
        "SITE_NAME=the-little-bookshop",
        "SESSION=Zq3vT8kLm2Xw9RbN4cYh",
    ]
    project.write({".env": start + end.join(lines)})
    found = known_secrets(project.root, Provision(copied=[".env"]), {})
    assert found == {PASSWORD: "MAIL_PASSWORD", "heron-42-slate": "DATABASE_URL", "Zq3vT8kLm2Xw9RbN4cYh": "SESSION"}
