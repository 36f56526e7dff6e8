"""Each worktree's own servers. tests/projects has real databases."""

import re
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from support.project import wait_for
from support.runs import HOLD, actor_working_on, calls, kill_everything, run, start, statuses, wait_until_held
from swarm.settings.load import load_settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import find_repository

SERVER = f'{sys.executable} -m http.server -b 127.0.0.1 -d "$SWARM_SERVICE_DIR" $SWARM_SERVICE_PORT'
FETCH = f"""{sys.executable} -S -c 'import sys, urllib.request as u; u.urlopen(sys.argv[1])'"""


def with_service(project, start=SERVER, more=""):
    project.write(
        {
            ".env": "\ufeffexport SHOP_URL = 'http://mine'\r\nCOLOUR=red\r\n",
            "swarm.toml": f"""{more or 'copy = [".env"]'}
[services.shop]
start = '''{start}'''
ready = '''{FETCH} $SHOP_URL '''
stop = 'echo stop >> "$SCRATCH/stops"; echo "$SWARM_SERVICE_DIR" > "$SCRATCH/folder"'
env = {{ SHOP_URL = "http://127.0.0.1:${{SWARM_SERVICE_PORT}}", SHOP_DATA = "$SWARM_SERVICE_DIR", NEXT = "$((SWARM_PORT + 1))" }}
""",  # noqa: E501
        }
    )


@pytest.mark.parametrize(("start", "more"), [(SERVER, ""), (f"(setsid {SERVER} &)", 'link = [".env"]')])
def test_the_agent_and_verify_each_get_a_fresh_one(project, start, more):
    with_service(project, start, more)
    use = f'test ! -e "$SHOP_DATA/used" && touch "$SHOP_DATA/used" && {FETCH} $SHOP_URL/used'
    agent = f"""set -e; {use}; grep -q "SHOP_URL=$SHOP_URL" .env; grep -q COLOUR=red .env; [ $NEXT -gt $SWARM_PORT ]
    echo $SHOP_URL $COMPOSE_PROJECT_NAME >> "$SCRATCH/calls"; touch $SWARM_SCOPE
    until [ "$(wc -l < "$SCRATCH/calls")" = 2 ]; do sleep 0.05; done"""
    summary = run(project, ["A-1", "B-1"], agent, "--agents", 2, "--verify", use)
    assert statuses(summary) == {"a-1": "done", "b-1": "done"}
    assert len(set(calls(project))) == 4
    assert (project.scratch / "stops").read_text() == "stop\n" * 4
    assert "http://mine" in (project.root / ".env").read_text()
    assert project.processes() == []


def _words_of(process):
    with suppress(psutil.Error):  # the agent's own commands come and go
        return process.cmdline()
    return []


def test_it_ends_when_its_actor_and_the_run_are_killed(project):
    with_service(project)
    running = start(project, ["A-1"], HOLD)
    wait_until_held(project, "a-1")
    actor = actor_working_on(project, "a-1")
    servers = [process for process in actor.children(recursive=True) if "http.server" in _words_of(process)]
    assert servers
    running.kill()
    actor.kill()
    # The folder goes last, once `stop` has run and every process has ended.
    noted = project.scratch / "folder"
    folder = Path(wait_for(lambda: noted.exists() and noted.read_text().strip()))
    wait_for(lambda: not folder.exists())
    assert set(servers).isdisjoint(project.processes())
    kill_everything(project)


def test_one_that_does_not_start_stops_the_run_before_any_agent(project):
    with_service(project, "echo no such cluster; exit 3")
    summary = run(project, ["A-1"], 'echo ran >> "$SCRATCH/calls"', code=None)
    assert "The service shop did not start, since its `start` exited with 3" in summary["error"]
    assert calls(project) == []
    assert "no such cluster" in project.swarm("logs", "a-1").stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[services.db]\nready = 'true'", "`services.db.start` is missing"),
        ("[services.db]\nstart = 'true'\nredy = 'true'", "did you mean `ready`"),
        ("[services.db]\nstart = 'true'\nverify = 'true'", "a service cannot have it"),
        ("[services]\nstart = 'true'", "[services.db]"),
        ("[services.'../x']\nstart = 'true'", "letters, digits"),
        ("[services.db]\nstart = 'true'\nenv = {'A B' = 'c'}", "'A B'"),
        ("verify_slots = 0", "verify_slots"),
    ],
)
def test_a_mistake_in_the_table_is_named(project, text, said):
    project.write({"swarm.toml": text})
    with pytest.raises(SwarmError, match=re.escape(said)):
        load_settings(find_repository(project.root))
