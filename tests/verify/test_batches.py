"""A red batch, with real tests, and failures that are not the work's fault."""

import pytest

from support.project import files_at
from support.runners import PYTEST
from support.runs import calls, run, scope, statuses
from swarm_runner.attempt.verifying.trouble import trouble_of
from swarm_runner.system.process import Exit
from swarm_runner.worktree.workspace import Ran

# The first batch goes on only when all three changes behind it have joined the queue.
GATHERS = """touch "$SCRATCH/first"
until [ "$(ls "$SCRATCH" | grep -c queued)" -ge 4 ]; do sleep 0.05; done
"""


def test_the_failed_tests_find_the_culprit_and_the_rest_lands(project):
    # No test names this file, so the quick check misses that it breaks one.
    hidden = 'import glob\n\n\ndef test_no_junk():\n    assert not glob.glob("*.junk")\n'
    hook = '[hooks]\n"line.queued" = "mktemp $SCRATCH/queued.XXXX"\n'
    project.commit(PYTEST.files() | {"tests/test_tidy.py": hidden, "gather.sh": GATHERS, "swarm.toml": hook})
    agent = """echo $SWARM_SCOPE >> "$SCRATCH/calls"; cp "$(dirname "$SWARM_SCOPE_FILE")/prompt.md" "$SCRATCH/$SWARM_SCOPE"
    [ $SWARM_SCOPE = a-1 ] || until [ -e "$SCRATCH/first" ]; do sleep 0.05; done
    touch $SWARM_SCOPE.txt; rm -f c.junk; [ $SWARM_SCOPE$SWARM_ATTEMPT != c-11 ] || touch c.junk"""  # noqa: E501
    verify = f"sh gather.sh && {PYTEST.verify}"

    summary = run(project, ["A-1", "B-1", "C-1", "D-1"], agent, "--agents", 4, "--integrate", "--verify", verify)

    assert set(statuses(summary).values()) == {"done"}
    assert sorted(calls(project)) == ["a-1", "b-1", "c-1", "c-1", "d-1"]
    assert "test_no_junk" in (project.scratch / "c-1").read_text()
    assert "c.junk" not in files_at(project.root, "swarm/r-merged")
    failed = [event["data"] for event in project.json("events")["events"] if event["type"] == "batch.failed"]
    assert [event["suspect"] for event in failed] == [{"scope": "c-1", "files": ["tests/test_tidy.py"]}]
    for name in ("b-1", "d-1"):
        assert f"{name}.txt" in files_at(project.root, scope(summary, name)["verified_at"])


def test_a_base_that_lacks_its_database_is_not_offered_known_failures(project):
    verify = "echo 'connection to server at localhost, port 5432 failed'; false"
    summary = run(project, ["A-1"], "touch a", "--integrate", "--verify", verify, code=None)
    assert "about a database" in summary["error"]
    assert "--known-failures" not in summary["error"]


def test_a_failure_on_the_base_is_known_only_once_it_has_happened_again(project, suite):
    report = """test -e "$SCRATCH/seen" && chance= || chance='<failure/>'; touch "$SCRATCH/seen"
    echo "<testsuite><testcase name='ok'/><testcase name='flaky'>$chance</testcase>
    <testcase name='broken'><failure/></testcase></testsuite>" > "$SWARM_JUNIT"; false"""
    assert suite("sh report.sh", project.commit({"report.sh": report})).failing_on_base() == ["broken"]


def test_checks_that_collide_over_a_port_are_noted(suite):
    colliding = suite('test -e "$SCRATCH/seen" || { touch "$SCRATCH/seen"; echo Address already in use; false; }')
    assert colliding.check("main") is None
    assert colliding.workspace.has_collided
    assert "$SWARM_PORT" in colliding.workspace.warnings[0]


@pytest.mark.parametrize(
    ("code", "output", "word"),
    [
        (1, "Error: listen EADDRINUSE: address already in use :::3000", "port"),
        (1, 'Got an error creating the test database: database "test_shop" already exists', "database"),
        (1, "sqlite3.OperationalError: database is locked", "database"),
        (134, "FATAL ERROR: Allocation failed - JavaScript heap out of memory", "memory"),
        (137, "", "memory"),
        (1, "assert database.port == 5432", None),
    ],
)
def test_trouble_with_the_machine_is_named(code, output, word):
    trouble = trouble_of(Ran(Exit(code), output, "test"))
    assert word in trouble.advice if word else trouble is None
