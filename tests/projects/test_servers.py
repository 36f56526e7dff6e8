"""What `swarm init` writes for each database starts the real server, and leads the worktree to it."""

import pytest

from support.runs import run, statuses

pytestmark = pytest.mark.projects

# Each writes something once, which fails on a server that is not fresh.
SERVERS = {
    "postgres": (
        "DATABASE_URL=postgresql://me:secret@localhost:5432/my-shop",
        'psql -At "$DATABASE_URL" -c "CREATE TABLE cups ()" && psql -At "$DATABASE_URL" -c "SHOW port"',
    ),
    "mysql": (
        "DB_CONNECTION=mysql\nDB_HOST=localhost\nDB_PORT=3306\nDB_DATABASE=shop\nDB_USERNAME=me\nDB_PASSWORD=secret",
        'mariadb -N -h $DB_HOST -P $DB_PORT -u $DB_USERNAME -p$DB_PASSWORD $DB_DATABASE -e "CREATE TABLE cups (a INT)"',
    ),
    "redis": ("REDIS_URL=redis://:secret@localhost:6379/2", '[ "$(redis-cli -u $REDIS_URL SETNX cups 1)" = 1 ]'),
}


@pytest.mark.parametrize("engine", SERVERS)
def test_the_agent_and_verify_each_get_a_fresh_server(project, engine):
    variables, write_once = SERVERS[engine]
    project.commit({"use.sh": f". ./.env; {write_once}\n", "Makefile": "test:\n\tsh use.sh\n"})
    project.write({".env": f"{variables}\n"})
    checks = {check["name"]: check for check in project.json("init")["checks"]}
    assert checks[engine]["status"] == "ok", checks
    assert "secret" not in (project.root / "swarm.toml").read_text()

    summary = run(project, ["A-1", "B-1"], "sh use.sh && ! grep secret .env && touch $SWARM_SCOPE", "--integrate")
    assert statuses(summary) == {"a-1": "done", "b-1": "done"}, summary
    assert all(scope["verified"] for scope in summary["scopes"])
    assert project.processes() == []
