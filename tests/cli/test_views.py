"""What a person is told about a run's merge queue, and about its ids."""

import json
import re
import sys

import pytest

from support.project import files_at
from support.runs import WRITE, arguments, run
from swarm.cli.common import show_table
from swarm.cli.views.board import Board
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.queue_facts import QueueFacts
from swarm.runs.lookup import find_run
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.lifecycle import RunContinued
from swarm_runner.errors import SwarmError


def test_the_queue_is_narrated_counted_and_rebuilt_after_a_rejection(project):
    told = project.swarm(*arguments(project, ["A-1", "B-1"], WRITE, "--integrate", "--agents", 1)).stdout
    tip = project.git("rev-parse", "swarm/r-merged")
    assert "lands on swarm/r-merged" in told and "a-1 joins the merge queue" in told
    assert f"b-1 landed at {tip[:10]}" in told
    assert " again" not in told
    assert f"2 scopes landed, tip {tip[:10]}, 0 retries" in project.swarm("stats").stdout

    assert "Rebuilding swarm/r-merged" in project.swarm("reject", "a").stdout
    assert sorted(files_at(project.remote, "swarm/r-merged")) == ["README.md", "b-1.txt"]
    facts = QueueFacts.of(load_state(Store.open(project.root), "r"))
    assert (facts.landed, facts.tip) == (["b-1"], project.git("rev-parse", "swarm/r-merged"))


@pytest.mark.slow
def test_the_live_view_shows_the_queue_and_whole_ids(project, monkeypatch, capsys):
    name = "a-task-whose-id-is-longer-than-most-1"
    run(project, [name], WRITE, "--integrate")
    store = Store.open(project.root)
    scope, *_ = load_state(store, "r").scopes
    *_, landing = events.read(store, "r", types=["attempt.assigned"])
    store.execute("DELETE FROM events WHERE seq > ?", (landing.seq,))

    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    with Board(store, "r", stderr=False, ask=False) as board:
        board.update([])
    picture = capsys.readouterr().out
    assert len(scope) > 30 and "0 scopes landed" in picture and "1 queued" in picture
    assert f"\x1b[1m{scope}" in picture


def test_a_dry_run_says_how_parallel_the_run_will_be(project):
    project.commit({"core.py": "", "swarm.toml": "integrate = true\n"})
    tasks = [f"{name}; Files: core.py" for name in ("A-1", "B-1", "C-1")]
    with_the_queue = project.swarm(*arguments(project, tasks, WRITE, "--dry-run")).stdout
    assert "no scope waits for another, so 3 agents at once" in with_the_queue
    apart = project.swarm(*arguments(project, tasks, WRITE, "--dry-run", "--no-integrate")).stdout
    assert "about 1 agent at once; the longest chain has 3 scopes (about 3 at once with --integrate)" in apart


def test_any_unique_start_names_a_run_except_to_delete_it_unasked(project):
    store = Store.open(project.root)
    for name, kind in {"night": "backlog", "night-2": "backlog", "noon": "recipe"}.items():
        runs.create(store, name, kind, RunContinued())
    assert [find_run(store, start) for start in ("night", "night-", "run:no")] == ["night", "night-2", "noon"]
    assert find_run(store, "n", "recipe") == "noon"
    with pytest.raises(SwarmError, match=r"Several runs start with 'ni' \(night-2, night\)"):
        find_run(store, "ni")
    with pytest.raises(SwarmError, match="There is no run ''"):
        find_run(store, "")
    assert "--yes needs the whole id" in project.swarm("forget", "night-", "--yes", code=2).stderr


@pytest.mark.parametrize("columns", [30, 70, 200])
def test_a_table_never_breaks_an_id(monkeypatch, capsys, columns):
    branch = "swarm/night/write-the-harbour-masters-handbook"
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    show_table(("Branch", "Title"), [[(branch, "cyan"), "Write the handbook that every new harbour master reads"]])
    lines = re.sub(r"\x1b\[\d+m", "", capsys.readouterr().out).splitlines()
    assert lines[1].startswith(f"{branch}  Write")
    assert columns < len(branch) or max(map(len, lines)) <= columns


@pytest.mark.parametrize(("columns", "has_branch"), [(60, False), (100, True)])
def test_a_narrow_terminal_does_without_the_spare_column(monkeypatch, capsys, columns, has_branch):
    name = "write-the-harbour-masters-handbook"
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    show_table((), [[name, f"swarm/night/{name}", "proven"]], spare_column=1)
    shown = capsys.readouterr().out
    assert ("swarm/night/" in shown) == has_branch
    assert shown.endswith("proven\n")


def test_a_run_names_the_tasks_that_an_agents_reading_parks(project):
    project.commit({"PLAN.md": "## Book a firing\n- [ ] Add a form\n\n## Make it nicer\nSome day.\n"})
    reading = {"tasks": [{"lines": "1-2"}, {"lines": "4-5", "status": "parked"}]}
    project.write({"swarm.toml": f"agent_cmd = {json.dumps(project.agent(f'echo {json.dumps(reading)!r}'))}\n"})
    project.swarm("plan", "PLAN.md", "--unit", "agent")
    shown = project.swarm("run", "PLAN.md", "--dry-run").stdout
    assert "  book-a-firing  Book a firing\n  (parked)       Make it nicer\n" in shown
