"""Branches and their diffs, for a person. Each function yields styled lines, for the terminal or for a pager."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import typer

from swarm.cli.common import EVIDENCE_STYLES, show_table
from swarm.cli.views.next_steps import Whereabouts, branch_by_scope, commands_to_land, suggesting
from swarm.cli.views.words import counted, short
from swarm.coordinator.state.records import ScopeState
from swarm.review.attention import Attention
from swarm.review.context import last_failure
from swarm.review.entry import Review
from swarm.review.kinds import count_of_the_rest
from swarm.store.summary import RunSummary
from swarm_runner.git.patches import file_sections, hunk_heading
from swarm_runner.model import Untested
from swarm_runner.system.output import excerpt, listed, one_line, printable

_MOST_PATCH_LINES = 80
_PATCH_COLOURS = {"+": "green", "-": "red", "@": "cyan"}
_VERDICT_COLOURS = {"approved": "green", "rejected": "red"}
_HEADERS = ("diff --git ", "index ", "--- a/", "+++ b/", "--- /dev/null", "+++ /dev/null", "new file", "deleted file")
_STOPPED = {"question": "is blocked", "failed": "failed", "already_done": "made no change"}


def show(lines: Iterable[str]) -> None:
    """Prints the lines. Their styles are left out in a pipe."""
    typer.echo("\n".join(lines))


def show_queue(queue: Sequence[Attention]) -> None:
    """One line for each scope that needs the user, and one for all the others."""
    pressing = [item for item in queue if item.is_pressing]
    show_table((), [[(item.kind.replace("_", " "), "yellow"), (item.scope, "bold"), item.why] for item in pressing])
    if counts := count_of_the_rest(item.kind for item in queue):
        show([_styled(f"Branches where nothing stands out: {counts}.", dim=True)])


def review_lines(
    summary: RunSummary,
    whereabouts: Whereabouts,
    target: str,
    queue: Sequence[Attention],
    branches: Sequence[Review],
) -> Iterator[str]:
    """The branches in the order of `queue`."""
    run = summary["run"]
    merged_into = branch_by_scope(whereabouts.merged)
    by_id = {branch.id: branch for branch in branches}
    for item in queue:
        if item.scope in by_id:
            yield ""
            yield from branch_lines(
                target, by_id[item.scope], merged_into.get(item.scope), most_lines=_MOST_PATCH_LINES
            )
    yield ""
    if not branches:
        yield f"Run {run} has no finished branch to review: see `swarm status {run}`."
        return
    yield _conclusion(run, branches)
    judging = []
    if not all(branch.verdict or branch.id in merged_into for branch in branches):
        judging.append('swarm approve SCOPE, swarm reject SCOPE or swarm revise SCOPE "comment"')
        judging.append(f"swarm review {run} --interactive")
    if advice := suggesting([*judging, *commands_to_land(summary, whereabouts)]):
        yield advice


def stopped_lines(item: Attention, scope: ScopeState, task: str, held_up: Sequence[str]) -> Iterator[str]:
    """What a review shows of a scope that ended without a branch."""
    yield _styled(f"━━ {scope.id} {_STOPPED[item.kind]}: {one_line(scope.spec.title)}", bold=True)
    yield from _task(task)
    if held_up:
        yield _styled(f"Waiting for it: {listed(held_up)}", dim=True)
    yield ""
    yield _styled(scope.question or last_failure(scope) or scope.error or "", fg="yellow")


def branch_lines(
    target: str,
    branch: Review,
    merged_into: str | None,
    *,
    task: str = "",
    most_lines: int | None = None,
    unfolded: bool = False,
) -> Iterator[str]:
    yield from _heading(branch)
    for note in branch.notes:
        yield _styled(f"! Its agent notes: {note}", fg="yellow", bold=True)
    yield from _task(task)
    yield from _findings(target, branch, merged_into)
    if branch.summary:
        yield ""
        yield _styled(excerpt(branch.summary, head=1200, tail=400))
    if branch.diff:
        yield ""
        yield from _diff(branch, most_lines=most_lines, unfolded=unfolded)
    repair = branch.repair
    if repair and repair.diff:
        yield ""
        yield _styled("What a retry in the merge queue changed:", bold=True)
        lines = list(patch_lines(repair.diff))
        yield from lines[:most_lines]
        if most_lines and len(lines) > most_lines:
            yield _styled("… `swarm review --interactive` shows the rest.", dim=True)


def patch_lines(patch: str, untested: Sequence[Untested] = ()) -> Iterator[str]:
    """Each of the `untested` lines gets a remark below it."""
    remarks = {(each.path, each.line): each.sentence for each in untested}
    path = ""
    number = 0
    for line in printable(patch).removesuffix("\n").split("\n"):
        if line.startswith(_HEADERS):
            path = line.removeprefix("+++ b/").strip()
            yield typer.style(line, dim=True)
            continue
        yield typer.style(line, fg=_PATCH_COLOURS.get(line[:1]))
        if hunk := hunk_heading(line):
            number = hunk.new_first - 1
        elif line.startswith(("+", " ")):
            number += 1
            if remark := remarks.get((path, number)):
                yield _styled(f"  ^ {remark}", fg="yellow")


def _heading(branch: Review) -> Iterator[str]:
    files = branch.files
    added = sum(file.added for file in files)
    removed = sum(file.removed for file in files)
    size = f"{counted(len(files), 'file')}, +{added} -{removed}"
    checked = "unverified"
    if branch.verified:
        checked = "verified"
    tasks = f"Tasks: {', '.join(branch.tasks) or 'none'}"
    if branch.stands_on:
        tasks += f"; builds on {', '.join(branch.stands_on)}"
    if branch.dependents:
        tasks += f"; rejecting it also takes out {listed(branch.dependents)}"

    yield _styled(f"━━ {branch.id}: {one_line(branch.title)}", bold=True)
    where = f"{branch.branch} at {short(branch.commit)}"
    yield _styled(" · ".join([where, size, checked, str(branch.cost)]))
    yield _styled(tasks, dim=True)


def _task(text: str) -> Iterator[str]:
    if text:
        yield _styled(excerpt(text, head=1200, tail=400))


def _findings(target: str, branch: Review, merged_into: str | None) -> Iterator[str]:
    if merged_into and not branch.edited:
        yield _styled(f"{merged_into} has it already.", fg="green")
    elif branch.merges_cleanly:
        yield _styled(f"Merges cleanly with {target}.", fg="green")
    else:
        yield _styled(f"Conflicts with {target}: {listed(branch.conflicts)}", fg="red")
    evidence = branch.evidence
    if evidence and evidence.has_no_code:
        yield _styled(evidence.reason)
    elif evidence:
        yield _styled(f"Evidence: {evidence.level}. {evidence.reason}", fg=EVIDENCE_STYLES[evidence.level])
        yield from (_styled(f"  {line}") for line in evidence.untested)
    for flag in branch.flags:
        yield _styled(f"! It {flag}", fg="yellow", bold=True)
    verdict = branch.verdict
    if verdict:
        yield _styled(f"{verdict.capitalize()}. {branch.note}".strip(), fg=_VERDICT_COLOURS[verdict])
    for vote in branch.votes or ():
        yield _styled(f"  {vote.role}: {vote.verdict} ({vote.file})", dim=True)


def _diff(branch: Review, *, most_lines: int | None, unfolded: bool) -> Iterator[str]:
    folded = [file.path for file in branch.files if file.generated]
    if unfolded:
        folded = []
    endings = tuple(f" b/{path}" for path in folded)
    sections = file_sections(branch.diff)
    shown = [section for section in sections if not section.partition("\n")[0].endswith(endings)]
    lines = list(patch_lines("".join(shown), branch.evidence.untested if branch.evidence else ()))
    yield from lines[:most_lines]

    # Generated files come last, so a cut among them has taken nothing else away.
    was_cut = branch.diff_cut and len(shown) == len(sections)
    if was_cut or (most_lines and len(lines) > most_lines):
        yield _styled(f"… `swarm diff {branch.id}` shows the rest.", dim=True)
    for file in branch.files:
        if file.path in folded:
            yield _styled(f"{file.path} is generated, and folded: +{file.added} -{file.removed}", dim=True)


def _conclusion(run: str, branches: Sequence[Review]) -> str:
    verdicts = Counter(branch.verdict or "not reviewed" for branch in branches)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
    text = f"Run {run} has {counted(len(branches), 'branch', 'branches')}: {counts}."
    flagged = [branch.id for branch in branches if branch.flags or branch.notes]
    if flagged:
        text += f" Look closely at {listed(flagged)}."
    return text


def _styled(text: str, **style: Any) -> str:
    return typer.style(printable(text), **style)
