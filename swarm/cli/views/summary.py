"""A run's outcome for a person, and the exit code that goes with it.

A summary is the document that `--json` prints, for either kind of run. Only a backlog run's has branches and costs.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NoReturn

import typer

from swarm.cli.common import EVIDENCE_STYLES, STATUS_STYLES, Cell, note, print_json, say, show_table
from swarm.cli.views.integration import merge_facts
from swarm.cli.views.limits import usage_facts, wait_facts
from swarm.cli.views.next_steps import (
    Whereabouts,
    blocked_scopes,
    branch_by_scope,
    failed_scopes,
    integration_of,
    is_sleeping_recipe,
    next_commands,
    suggesting,
    whereabouts_of,
)
from swarm.cli.views.words import counted, duration, short
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.events import RunSynced
from swarm.review.kinds import count_of_the_rest, kind_of, why_of
from swarm.runs.kinds import summarize
from swarm.store.database import Store
from swarm.store.summary import MergedWork, RunSummary, ScopeSummary, count_statuses, current_warnings, shown_status
from swarm_runner.model import Evidence
from swarm_runner.system.exits import BAD_INPUT, INTERRUPTED, WORK_FAILED
from swarm_runner.system.output import listed, one_line

_EXIT_CODES_BY_CAUSE = {"interrupt": INTERRUPTED, "environment": BAD_INPUT}
_BRANCH_COLUMN = 3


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
        show_summary(store, summary, flagged)
    raise typer.Exit(code or exit_code(summary))


def exit_code(summary: RunSummary) -> int:
    if summary["status"] == "done":
        integration = integration_of(summary)
        if integration and integration.has_failed:
            return WORK_FAILED
        return 0
    if is_sleeping_recipe(summary):
        return 0
    return _EXIT_CODES_BY_CAUSE.get(summary["cause"] or "", WORK_FAILED)


def headline(summary: RunSummary) -> str:
    counts = count_statuses(summary)
    total = counts.total()
    noun = "scope" if summary["kind"] == "backlog" else "step"
    parts = [f"{counts['done']} of {counted(total, noun)} done"]
    for status in ("running", "queued", "rejected", "blocked", "failed", "skipped", "cancelled", "pending"):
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


def show_summary(store: Store, summary: RunSummary, flagged: Mapping[str, str] | None = None) -> None:
    """`flagged` says for some scopes what a review of their diffs found, which `swarm status` has no time for."""
    scopes = summary["scopes"]
    whereabouts = whereabouts_of(store, summary)
    with_cost = any(scope.get("cost", {}).get("dollars") for scope in scopes)
    with_evidence = any(scope.get("evidence") for scope in scopes)
    # What needs the user, most pressing first.
    for scope in blocked_scopes(summary):
        say(f"{scope['id']} is blocked: {scope['question'] or scope['error']}\n")
    for scope in failed_scopes(summary):
        _show_failure(scope)
    gathered = _gathered(scopes)
    findings = [*_flags(gathered, flagged or {}), *_weak_evidence(gathered), *_the_rest(gathered, flagged)]
    if findings:
        say("\n".join(findings) + "\n")
    merged_into = branch_by_scope(whereabouts.merged)
    has_requests = whereabouts.requests or any(scope.get("pull_request") for scope in scopes)
    show_table(
        (),
        [
            _row(scope, merged_into.get(scope["id"]), whereabouts, with_cost=with_cost, with_evidence=with_evidence)
            for scope in scopes
        ],
        spare_column=None if has_requests else _BRANCH_COLUMN,  # a branch's name only repeats the run's and the scope's
    )
    say()
    for warning in current_warnings(summary):
        say(f"warning: {warning}")
    say(headline(summary))
    _show_error(summary)

    if summary["kind"] == "backlog":
        for fact in _backlog_facts(summary, whereabouts.merged):
            say(fact)
    for name, path in summary.get("artifacts", {}).items():
        say(f"{name}: {path}")
    if advice := suggesting(next_commands(summary, whereabouts)):
        say(advice)


def _row(
    scope: ScopeSummary, merged_into: str | None, whereabouts: Whereabouts, *, with_cost: bool, with_evidence: bool
) -> list[Cell]:
    status = scope["status"]
    request = whereabouts.requests.get(scope["id"], "")
    ended_request = whereabouts.ended_requests.get(request)
    branch = ""
    remarks: list[str] = []
    if status == "done":
        branch = request or scope["branch"] or ""
    if pull := scope.get("pull_request"):
        branch = pull["url"]
        remarks.append(pull["state"])
    elif merged_into:
        remarks.append(f"in {merged_into}")
    elif ended_request and ended_request.state == "merged":
        remarks.append(f"merged into {ended_request.base}")
    elif ended_request:
        remarks.append(ended_request.state)
    if scope["attempts"] > 1:
        remarks.append(f"{scope['attempts']} attempts")
    if with_cost and scope["attempts"]:
        remarks.append(str(Tally(**scope["cost"])))
    if scope["error"] and status not in ("done", "failed"):  # a failure is shown in full above the table
        remarks.append(one_line(scope["error"], 100))
    shown = shown_status(scope)
    cells: list[Cell] = [
        (shown, STATUS_STYLES.get(shown, "")),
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
    kind = kind_of(evidence)
    return (kind, EVIDENCE_STYLES[kind])


def _flags(gathered: Mapping[str, Evidence], flagged: Mapping[str, str]) -> Iterator[str]:
    """What speaks against branches that passed verify."""
    for name, why in flagged.items():
        yield f"{name}: {why}"
    for name, evidence in gathered.items():
        if evidence.flags and name not in flagged:  # a review's flags include these
            yield f"{name}: It {'; it '.join(evidence.flags)}"


def _weak_evidence(gathered: Mapping[str, Evidence]) -> Iterator[str]:
    """Scopes with the same reason share a line."""
    for kind in ("unchecked", "untested"):
        names_by_reason = defaultdict(list)
        for name, evidence in gathered.items():
            if kind_of(evidence) == kind:
                names_by_reason[why_of(evidence)].append(name)
        for reason, names in names_by_reason.items():
            yield f"{listed(names)} {'is' if len(names) == 1 else 'are each'} {kind}: {reason}"


def _the_rest(gathered: Mapping[str, Evidence], flagged: Mapping[str, str] | None) -> Iterator[str]:
    """Only a review of the diffs, which gives `flagged`, can say that nothing stands out."""
    rest = [kind_of(one) for name, one in gathered.items() if name not in (flagged or {}) and not one.flags]
    counts = count_of_the_rest(rest)
    if counts and flagged is None:
        yield f"Evidence: {counts}. `swarm review` also looks for warning signs and agents' notes."
    elif counts:
        yield f"Branches where nothing stands out: {counts}."


def _gathered(scopes: list[ScopeSummary]) -> dict[str, Evidence]:
    wanted = [scope for scope in scopes if scope.get("evidence") and not _is_rejected(scope)]
    return {scope["id"]: Evidence.model_validate(scope["evidence"]) for scope in wanted}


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


def _backlog_facts(summary: RunSummary, merged: Sequence[MergedWork]) -> Iterator[str]:
    if summary["status"] in ("running", "suspended"):
        yield from usage_facts(summary["limits"])
        yield from wait_facts(summary["limits"])
    base = summary["base"]
    done = _with_status(summary, "done")
    if standing := summary.get("standing"):
        if standing["retired"]:
            yield f"Merged earlier, and no longer listed: {counted(standing['retired'], 'scope')}."
        return
    if done:
        place = "they stay local, with no remote to push to"
        if summary["remote"]:
            place = f"pushed to {summary['remote']}"
        yield f"Branches from {base['ref']} at {short(base['commit'])}: {_how_verified(done)}, {place}."
    if summary["sync"]:
        in_targets = branch_by_scope(merged)
        merged_tasks = {task for scope in done if scope["id"] in in_targets for task in scope["tasks"]}
        yield from _sync_facts(RunSynced.model_validate(summary["sync"]), base["ref"], merged_tasks)
    integration = integration_of(summary)
    if summary["merging"]:
        yield "A merge is under way."
    elif integration:
        yield from merge_facts(integration)
        held = set(integration.merged)
        if rejected := [scope["id"] for scope in done if _is_rejected(scope) and scope["id"] in held]:
            yield f"That merge has {listed(rejected)}, which you have rejected."
        if not integration.into:  # with one, they may be about that branch as it was then
            yield from integration.warnings
    for work in merged:
        yield from _target_facts(work, done)


def _target_facts(work: MergedWork, done: list[ScopeSummary]) -> Iterator[str]:
    held = set(work.scopes)
    finished = [scope for scope in done if scope["id"] in held or not _is_rejected(scope)]
    fact = f"{work.branch} has {len(held)} of {counted(len(finished), 'finished scope')}."
    if work.is_unpushed:
        fact += " It has not been pushed."
    yield fact
    if rejected := [scope["id"] for scope in done if _is_rejected(scope) and scope["id"] in held]:
        yield f"{work.branch} has {listed(rejected)} already, though you rejected that: revert it there."


def _how_verified(done: list[ScopeSummary]) -> str:
    unverified = sum(not scope["verified"] for scope in done)
    if not unverified:
        return "verified"
    if unverified == len(done):
        return "unverified (no verify command)"
    return f"{unverified} unverified (no verify command)"


def sync_counts(written: RunSynced) -> str:
    return f"{counted(len(written.marked), 'task')} marked done, {len(written.noted)} noted as failed or rejected"


def _sync_facts(written: RunSynced, base: str, merged_tasks: set[str]) -> Iterator[str]:
    yield f"The backlog is updated: {sync_counts(written)}."
    if written.to_reopen:
        yield f"Rejected, and still marked as done: {listed(written.to_reopen)}. Reopen that in the backlog."
    if unmerged := [task for task in written.unmerged if task not in merged_tasks]:
        yield f"Marked done, but not merged into {base} yet: {listed(unmerged)}."
    for command in written.commands:
        yield f"To update its tracker, run: {command}"


def _with_status(summary: RunSummary, status: str) -> list[ScopeSummary]:
    return [scope for scope in summary["scopes"] if scope["status"] == status]


def _is_rejected(scope: ScopeSummary) -> bool:
    return shown_status(scope) == "rejected"
