"""A run's outcome for a person, and the exit code that goes with it.

A summary is the document that `--json` prints, for either kind of run. Only a backlog run's has branches and costs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NoReturn

import typer

from swarm.cli.common import EVIDENCE_STYLES, STATUS_STYLES, Cell, note, print_json, say, show_table
from swarm.cli.views.integration import integration_facts
from swarm.cli.views.words import duration, short
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.events import RunIntegrated, RunSynced
from swarm.review.kinds import count_of_the_rest, kind_of, why_of
from swarm.runs.kinds import summarize
from swarm.store.database import Store
from swarm.store.summary import RunSummary, ScopeSummary
from swarm_runner.model import Evidence
from swarm_runner.system.exits import BAD_INPUT, INTERRUPTED, WORK_FAILED
from swarm_runner.system.output import listed, one_line

_EXIT_CODES_BY_CAUSE = {"interrupt": INTERRUPTED, "environment": BAD_INPUT}


def finish(
    store: Store, run: str, *, as_json: bool, code: int | None = None, flagged: Mapping[str, str] | None = None
) -> NoReturn:
    """Show the run's summary, and exit with `code` or the run's own."""
    summary = summarize(store, run)
    if as_json:
        print_json(summary)
        note(f"{headline(summary)} {summary['error'] or ''}".rstrip())
    else:
        say()
        show_summary(summary, flagged)
    raise typer.Exit(code or exit_code(summary))


def exit_code(summary: RunSummary) -> int:
    if summary["status"] == "done":
        integration = _integration(summary)
        if integration and integration.has_failed:
            return WORK_FAILED
        return 0
    if _is_sleeping_recipe(summary):
        return 0
    return _EXIT_CODES_BY_CAUSE.get(summary["cause"] or "", WORK_FAILED)


def count_statuses(summary: RunSummary) -> Counter[str]:
    return Counter(scope["status"] for scope in summary["scopes"])


def headline(summary: RunSummary) -> str:
    counts = count_statuses(summary)
    total = counts.total()
    counts["rejected"] = sum(map(_is_rejected, summary["scopes"]))
    parts = [f"{counts['done'] - counts['rejected']} of {total} done"]
    counts["blocked"] = len(_blocked(summary))
    counts["failed"] -= counts["blocked"]
    for status in ("running", "rejected", "blocked", "failed", "skipped", "cancelled", "pending"):
        if counts[status]:
            parts.append(f"{counts[status]} {status}")
    parts.append(duration(summary["seconds"]))
    cost = Tally(**summary.get("cost", {}))
    if cost != Tally():
        parts.append(str(cost))

    standing: str = summary["status"]
    if standing == "running":
        standing = "is running"
    return f"Run {summary['run']} {standing}: {', '.join(parts)}."


def show_summary(summary: RunSummary, flagged: Mapping[str, str] | None = None) -> None:
    """`flagged` says for some scopes what a review of their diffs found, which `swarm status` has no time for."""
    scopes = summary["scopes"]
    with_cost = any(scope.get("cost", {}).get("dollars") for scope in scopes)
    with_evidence = any(scope.get("evidence") for scope in scopes)
    # What needs the user, most pressing first.
    for scope in _blocked(summary):
        say(f"{scope['id']} is blocked: {scope['question'] or scope['error']}\n")
    for scope in _failed(summary):
        _show_failure(scope)
    gathered = _gathered(scopes)
    findings = [*_flags(gathered, flagged or {}), *_weak_evidence(gathered, flagged or {})]
    if findings:
        say("\n".join(findings) + "\n")
    show_table((), [_row(scope, with_cost=with_cost, with_evidence=with_evidence) for scope in scopes])
    say()
    for warning in summary.get("warnings", ()):
        say(f"warning: {warning}")
    say(headline(summary))
    _show_error(summary)

    if summary["kind"] == "backlog":
        for fact in _backlog_facts(summary):
            say(fact)
    for name, path in summary.get("artifacts", {}).items():
        say(f"{name}: {path}")
    commands = list(_next_commands(summary))
    if commands:
        say("Next: " + "\n      ".join(commands))


def _row(scope: ScopeSummary, *, with_cost: bool, with_evidence: bool) -> list[Cell]:
    status = scope["status"]
    branch = ""
    remarks = []
    if status == "done":
        branch = scope["branch"] or ""
    if scope["attempts"] > 1:
        remarks.append(f"{scope['attempts']} attempts")
    if with_cost and scope["attempts"]:
        remarks.append(str(Tally(**scope["cost"])))
    if scope["error"] and status not in ("done", "failed"):  # a failure is shown in full above the table
        remarks.append(one_line(scope["error"], 100))
    label: Cell = (status, STATUS_STYLES.get(status, ""))
    if scope.get("outcome") == "blocked":
        label = ("blocked", "yellow")
    elif _is_rejected(scope):
        label = ("rejected", "yellow")
    cells: list[Cell] = [
        label,
        (scope["id"], "bold"),
        one_line(scope["title"], 40),
        (branch, "cyan"),
    ]
    if with_evidence:
        cells.append(_evidence_cell(scope))
    cells.append((", ".join(remarks), "dim"))
    return cells


def _evidence_cell(scope: ScopeSummary) -> Cell:
    if not scope["evidence"]:
        return ""
    evidence = Evidence.model_validate(scope["evidence"])
    if evidence.has_no_code:
        return ("no code", "dim")
    return (evidence.level, EVIDENCE_STYLES[evidence.level])


def _flags(gathered: Mapping[str, Evidence], flagged: Mapping[str, str]) -> Iterator[str]:
    """What speaks against branches that passed verify."""
    for name, why in flagged.items():
        yield f"{name}: {why}"
    for name, evidence in gathered.items():
        if evidence.flags and name not in flagged:  # a review's flags include these
            yield f"{name}: It {'; it '.join(evidence.flags)}"


def _weak_evidence(gathered: Mapping[str, Evidence], flagged: Mapping[str, str]) -> Iterator[str]:
    """Scopes with the same reason share a line, and so do all that need nobody."""
    for kind in ("unchecked", "untested"):
        names_by_reason = defaultdict(list)
        for name, evidence in gathered.items():
            if kind_of(evidence) == kind:
                names_by_reason[why_of(evidence)].append(name)
        for reason, names in names_by_reason.items():
            yield f"{listed(names)} {'is' if len(names) == 1 else 'are each'} {kind}: {reason}"
    rest = [kind_of(evidence) for name, evidence in gathered.items() if name not in flagged and not evidence.flags]
    if counts := count_of_the_rest(rest):
        yield f"Nothing stands out in: {counts}."


def _gathered(scopes: list[ScopeSummary]) -> dict[str, Evidence]:
    return {scope["id"]: Evidence.model_validate(scope["evidence"]) for scope in scopes if scope.get("evidence")}


def _show_failure(scope: ScopeSummary) -> None:
    say(f"{scope['id']} failed: {scope['error']}")
    if scope["log"]:
        say(f"  log   {scope['log']}")
    if scope.get("saved_ref"):
        say(f"  work  {scope['saved_ref']}")
    say()


def _show_error(summary: RunSummary) -> None:
    if not summary["error"]:
        return
    text = one_line(summary["error"], 1000)
    if summary["cause"] == "environment":  # like every other error that exits with BAD_INPUT
        note(text)
    else:
        say(text)


def _backlog_facts(summary: RunSummary) -> Iterator[str]:
    base = summary["base"]
    done = _with_status(summary, "done")
    if done:
        place = "they stay local, with no remote to push to"
        if summary["remote"]:
            place = f"pushed to {summary['remote']}"
        yield f"Branches from {base['ref']} at {short(base['commit'])}: {_how_verified(done)}, {place}."
    if summary["sync"]:
        yield from _sync_facts(RunSynced.model_validate(summary["sync"]), base["ref"])
    integration = _integration(summary)
    if integration:
        yield from integration_facts(integration)


def _how_verified(done: list[ScopeSummary]) -> str:
    unverified = sum(not scope["verified"] for scope in done)
    if not unverified:
        return "verified"
    if unverified == len(done):
        return "unverified (no verify command)"
    return f"{unverified} unverified (no verify command)"


def _sync_facts(written: RunSynced, base: str) -> Iterator[str]:
    noted = f"{len(written.noted)} noted as failed or rejected"
    yield f"The backlog is updated: {len(written.marked)} marked done, {noted}."
    if written.to_reopen:
        yield f"Rejected, and still marked as done: {listed(written.to_reopen)}. Reopen that in the backlog."
    if written.unmerged:
        yield f"Marked done, but not merged into {base} yet: {listed(written.unmerged)}."
    for command in written.commands:
        yield f"To update its tracker, run: {command}"


def _next_commands(summary: RunSummary) -> Iterator[str]:
    run = summary["run"]
    if summary["status"] == "running":
        yield f"swarm watch {run}"
        return
    if _is_sleeping_recipe(summary):
        yield f"swarm wait {run}"
        return
    if summary["status"] != "done":
        blocked = _blocked(summary)
        failed = _failed(summary)
        if blocked:
            yield f'swarm revise {blocked[0]["id"]} "ANSWER" --run {run}'
        if failed:
            yield f"swarm logs {failed[0]['id']}"
        # `resume` leaves a blocked scope alone, and so those that were skipped because of it.
        counts = count_statuses(summary)
        if failed or counts["pending"] or counts["cancelled"] or not blocked:
            yield f"swarm resume {run}"
    if summary["kind"] == "backlog" and _with_status(summary, "done"):
        yield f"swarm review {run}"
        integration = _integration(summary)
        if integration is None:
            yield f"swarm integrate {run}"
        elif not integration.into or _has_more_to_merge(summary, integration):
            yield f"swarm integrate {run} --into {summary['base']['ref']}"


def _has_more_to_merge(summary: RunSummary, integration: RunIntegrated) -> bool:
    settled = {*integration.merged, *(left.id for left in integration.rejected if left.cause == "rejected")}
    return any(scope["id"] not in settled for scope in _with_status(summary, "done"))


def _with_status(summary: RunSummary, status: str) -> list[ScopeSummary]:
    return [scope for scope in summary["scopes"] if scope["status"] == status]


def _is_rejected(scope: ScopeSummary) -> bool:
    return scope["status"] == "done" and scope.get("verdict") == "rejected"


def _blocked(summary: RunSummary) -> list[ScopeSummary]:
    return [scope for scope in summary["scopes"] if scope.get("outcome") == "blocked"]


def _failed(summary: RunSummary) -> list[ScopeSummary]:
    """A blocked scope has the status `failed` too, but is left out."""
    return [scope for scope in _with_status(summary, "failed") if scope.get("outcome") != "blocked"]


def _integration(summary: RunSummary) -> RunIntegrated | None:
    stored = summary.get("integration")
    if not stored:
        return None
    return RunIntegrated.model_validate(stored)


def _is_sleeping_recipe(summary: RunSummary) -> bool:
    return bool(summary["kind"] == "recipe" and summary["status"] == "suspended")
