"""A run's outcome for a person, and the exit code that goes with it."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any, NoReturn

import typer

from swarm.cli.common import STATUS_STYLES, Cell, note, print_json, say, show_table
from swarm.cli.views.narration import duration
from swarm.coordinator.state.cost import Tally
from swarm.runs.kinds import summarize
from swarm.store.database import Store
from swarm_runner.system.exits import BAD_INPUT, INTERRUPTED, WORK_FAILED
from swarm_runner.system.output import listed, one_line

Json = dict[str, Any]


def finish(store: Store, run: str, as_json: bool, *, code: int | None = None) -> NoReturn:
    summary = summarize(store, run)
    if as_json:
        print_json(summary)
        note(" ".join(filter(None, [headline(summary), summary.get("error")])))
    else:
        say()
        show_summary(summary)
    raise typer.Exit(code or exit_code(summary))


def exit_code(summary: Json) -> int:
    if summary["status"] == "done":
        return WORK_FAILED if summary.get("integration") and integration_failed(summary["integration"]) else 0
    if _sleeps(summary):
        return 0
    return {"interrupt": INTERRUPTED, "environment": BAD_INPUT}.get(summary.get("cause", ""), WORK_FAILED)


def headline(summary: Json) -> str:
    counts = Counter(scope["status"] for scope in summary["scopes"])
    parts = [f"{counts['done']} of {len(summary['scopes'])} done"]
    parts += [
        f"{counts[status]} {status}"
        for status in ("running", "failed", "skipped", "cancelled", "pending")
        if counts[status]
    ]
    parts += [duration(summary["seconds"])] if "seconds" in summary else []
    cost = Tally(**summary.get("cost", {}))
    parts += [str(cost)] if cost != Tally() else []
    return f"Run {summary['run']} {'is ' * (summary['status'] == 'running')}{summary['status']}: {', '.join(parts)}."


def show_summary(summary: Json) -> None:
    scopes = summary["scopes"]
    show_cost = any(scope.get("cost", {}).get("dollars") for scope in scopes)
    show_table((), [_row(scope, show_cost) for scope in scopes])
    for scope in scopes:
        if scope["status"] == "failed":
            say(f"\n{scope['id']} failed: {scope['error']}")
            for label, place in (("log ", scope.get("log")), ("work", scope.get("saved_ref"))):
                if place:
                    say(f"  {label}  {place}")
    say()
    for warning in summary.get("warnings", ()):
        say(f"warning: {warning}")
    say(headline(summary))
    if summary.get("error"):
        print(
            one_line(summary["error"], 1000), file=sys.stderr if summary.get("cause") == "environment" else sys.stdout
        )
    for line in (*_backlog_facts(summary), *_next_steps(summary)):
        say(line)


def _row(scope: Json, show_cost: bool) -> list[Cell]:
    status = scope["status"]
    detail = scope["branch"] if status == "done" else "" if status == "failed" else scope["error"]
    remarks = [f"{scope['attempts']} attempts"] if scope["attempts"] > 1 else []
    remarks += [str(Tally(**scope["cost"]))] if show_cost and scope["attempts"] else []
    return [
        (status, STATUS_STYLES.get(status, "")),
        (scope["id"], "bold"),
        one_line(scope.get("title", ""), 40),
        (one_line(detail or "", 100), "cyan" if status == "done" else "dim"),
        (", ".join(remarks), "dim"),
    ]


def _backlog_facts(summary: Json) -> Iterator[str]:
    if summary["kind"] != "backlog":
        yield from (f"{name}: {path}" for name, path in summary.get("artifacts", {}).items())
        return
    base, done = summary["base"], [scope for scope in summary["scopes"] if scope["status"] == "done"]
    if done:
        unverified = sum(not scope["verified"] for scope in done)
        checked = (
            "verified" if not unverified else "unverified" if unverified == len(done) else f"{unverified} unverified"
        )
        place = f"pushed to {summary['remote']}" if summary["remote"] else "they stay local, with no remote to push to"
        why = " (no verify command)" if unverified else ""
        yield f"Branches from {base['ref']} at {base['commit'][:10]}: {checked}{why}, {place}."
    if written := summary["sync"]:
        yield f"The backlog is updated: {len(written['marked'])} marked done, {len(written['noted'])} noted as failed."
        if written.get("unmerged"):
            yield f"Marked done, but not merged into {base['ref']} yet: {listed(written['unmerged'])}."
        yield from (f"To update its tracker, run: {command}" for command in written["commands"])
    if merge := summary["integration"]:
        yield from integration_facts(merge)


def integration_failed(merge: Json) -> bool:
    return bool(merge["rejected"] or merge["error"] or not merge["commit"])


def integration_facts(merge: Json) -> Iterator[str]:
    yield from (f"{item['id']} was not merged: {one_line(item['reason'], 500)}" for item in merge["rejected"])
    if merge["rejected"] and merge["log"]:
        yield f"The output of verify is in {merge['log']}"
    if merge["commit"]:
        facts = ["verified" if merge["verified"] else "unverified", "pushed" if merge["pushed"] else "local"]
        facts += [f"{len(merge['repaired'])} repaired"] * bool(merge["repaired"])
        total = sum(len(merge[part]) for part in ("merged", "rejected", "unfinished"))
        result = f"{merge['branch']} at {merge['commit'][:10]}"
        yield f"Merged {len(merge['merged'])} of {total} into {result}: {', '.join(facts)}."
    else:
        yield "Nothing was merged."
    if merge["into"]:
        yield f"{merge['into']} is at that commit now. It has not been pushed."
    if merge["error"]:
        yield merge["error"]


def _next_steps(summary: Json) -> Iterator[str]:
    run, status, scopes = summary["run"], summary["status"], summary["scopes"]
    steps = []
    if status == "running":
        steps.append(f"swarm watch {run}")
    elif _sleeps(summary):
        steps.append(f"swarm wait {run}")
    elif status != "done":
        steps += [f"swarm logs {scope['id']}" for scope in scopes if scope["status"] == "failed"][:1]
        steps.append(f"swarm resume {run}")
    if summary["kind"] == "backlog" and status != "running" and any(scope["status"] == "done" for scope in scopes):
        into = f" --into {summary['base']['ref']}" if summary["integration"] else ""
        steps += [f"swarm review {run}", f"swarm integrate {run}{into}"]
    if steps:
        yield "Next: " + "\n      ".join(steps)


def _sleeps(summary: Json) -> bool:
    return (summary["kind"], summary["status"]) == ("recipe", "suspended")
