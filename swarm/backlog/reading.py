"""Reads a backlog from wherever it is kept.

A format turns the source into drafts. The steps after that are the same for all formats:

    settle ids -> fold epics -> link what is stated -> park what is not for an agent -> link what is implied
    identity      tracker       dependencies           holds                            dependencies, order
"""

import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeVar, get_args

from swarm.backlog.dependencies import Linker
from swarm.backlog.draft import Draft, Implied, Reading
from swarm.backlog.formats.registry import FORMATS
from swarm.backlog.holds import hold_tasks
from swarm.backlog.identity import settle_ids
from swarm.backlog.limits import check_limit
from swarm.backlog.markdown.entries import Unit
from swarm.backlog.markdown.stated_order import written_order
from swarm.backlog.proposed.drafts import Text, read_as_proposed
from swarm.backlog.proposed.kept import KeptReading
from swarm.backlog.proposed.model import MOST_LINES, Proposal, spelled
from swarm.backlog.scc import components
from swarm.backlog.source import Source
from swarm.backlog.status import field_status
from swarm.backlog.structured.issues import read_issues, reading_of_issues
from swarm.backlog.task import Backlog, Omission, mention
from swarm.backlog.tracker import fold_hierarchy, settle_outcome
from swarm.backlog.vocabulary import fold
from swarm.forge.model import Comment, Issue
from swarm.forge.sources import is_forge_source
from swarm.text import SIZE_LIMIT, within_limit
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed

Name = TypeVar("Name", bound=str)

UNITS: tuple[Unit, ...] = get_args(Unit)
BY_AGENT = "agent"
"""The unit of a backlog whose tasks an agent has marked out."""
_READ_BY_LINE = ("markdown", "csv")
_IN_A_FOLDER = (
    *("tasks.md", "issues.jsonl", "tasks.json", "tasks/tasks.json", "prd.json", "backlog/tasks", "tasks"),
    *("sprint-status.yaml", "implementation-artifacts/sprint-status.yaml"),
)


def read_backlog(
    source: str,
    *,
    format: str | None = None,
    unit: str | None = None,
    labels: Sequence[str] = (),
    readings: Path | None = None,
) -> Backlog:
    """`source` is a file, a folder, "-" for standard input, or a forge's issues, as in "github:OWNER/REPO".

    `readings` is the folder in which agents' readings are kept.
    """
    backlog = _linked(source, read_drafts(source, format, unit, labels, readings), unit)
    if labels and not is_forge_source(source):  # a forge selects by label itself
        _keep_labelled(backlog, labels)
    return backlog


def backlog_of_issues(source: str, issues: Sequence[Issue], comments: Mapping[int, Sequence[Comment]]) -> Backlog:
    """For a caller that has asked the forge itself."""
    return _linked(source, _settled(source, reading_of_issues(source, issues, comments)), unit=None)


def _linked(source: str, reading: Reading, unit: str | None) -> Backlog:
    linker = Linker(reading, source)
    linker.link_stated()
    order_with_all = linker.implied_order()
    hold_tasks(reading.drafts, linker.directory)
    _remark_on_gaps(order_with_all)
    linker.link_implied()
    if reading.format in _READ_BY_LINE and not unit and not reading.is_from_tracker:
        reading.doubt = reading.doubt or _doubt_about_words(Path(source).name, reading, linker)
    elif reading.order in (None, written_order) and (
        unlinked := linker.unlinked_mention()
    ):  # a tool's own order is complete
        reading.warnings.append(f"{unlinked}: add `Depends on` if one has to.")

    warnings = list(reading.warnings)
    for draft in reading.drafts:
        warnings += [f"{mention(draft.task)} {remark}." for remark in _remarks(draft)]
    if reading.doubt:
        warnings.append(reading.doubt)
    tasks = [draft.task for draft in reading.drafts]
    backlog = Backlog(source, reading.format, reading.description, tasks, warnings, reading.omissions, reading.doubt)
    backlog.is_agents_reading = is_by_agent(unit)
    return backlog


def read_drafts(
    source: str, format: str | None, unit: str | None, labels: Sequence[str] = (), readings: Path | None = None
) -> Reading:
    """The tasks with their ids and their places, and without their dependencies."""
    format = _spelled_as(format, sorted(FORMATS), "--format")
    if is_by_agent(unit):
        return _settled(source, _read_as_kept(source, format, readings))
    reading = _read(source, format, _spelled_as(unit, UNITS, "--unit"), labels)
    if unit and not (reading.format in FORMATS and FORMATS[reading.format].takes_unit):
        raise SwarmError(f"--unit is for Markdown, and {source} is read as {reading.description}: leave it out.")
    return _settled(source, reading)


def is_by_agent(unit: str | None) -> bool:
    """Raises SwarmError for a unit that does not exist."""
    return _spelled_as(unit, [*UNITS, BY_AGENT], "--unit") == BY_AGENT


def text_for_agent(source: str, format: str | None, data: bytes | None = None) -> Text:
    """Raises SwarmError for a backlog that an agent cannot read. `data` stands for what the file holds."""
    path = Path(source).expanduser()
    if is_forge_source(source) or not path.is_file() or (opened := Source(path, None, data)).syntax == "workbook":
        raise SwarmError(f"An agent can read only a backlog that is one text file, which {source} is not.")
    if len(opened.document.lines) > MOST_LINES:
        raise SwarmError(f"An agent reads at most {MOST_LINES:,} lines, and {source} has more: split it.")
    parsed = _read_source(opened, _spelled_as(format, sorted(FORMATS), "--format"), None)
    if parsed.format not in _READ_BY_LINE:
        raise SwarmError(f"--unit is for Markdown and CSV, and {source} is read as {parsed.description}: leave it out.")
    return Text(opened.document, parsed)


def problems_with_fields(proposal: Proposal, text: Text) -> list[str]:
    """An order that is sound by itself may still close a cycle with the tasks' own `Depends on`."""
    source = text.document.name
    reading = _settled(source, read_as_proposed(proposal.model_copy(deep=True), text, text))
    Linker(reading, source).link_stated()
    tasks = {draft.task.id: draft.task for draft in reading.drafts}
    edges = {name: [*task.depends_on, *task.prefers_after] for name, task in tasks.items()}
    cycles = [sorted(tasks[name].line or 0 for name in names) for names in components(edges) if len(names) > 1]
    cause = "wait for each other, once your order is added to the dependencies that their own text states"
    return [f"The tasks at lines {spelled(lines)} {cause}." for lines in cycles]


def _read_as_kept(source: str, format: str | None, readings: Path | None) -> Reading:
    now = text_for_agent(source, format)
    kept = readings and KeptReading(readings, Path(source))
    if not kept or not kept.exists():
        raise SwarmError(f"No agent's reading of {source} is kept: make one with `swarm plan BACKLOG --unit agent`.")
    proposal, earlier = kept.load()
    return read_as_proposed(proposal, text_for_agent(source, format, earlier.data), now)


def _doubt_about_words(name: str, reading: Reading, linker: Linker) -> str | None:
    if unknown := [draft.status_text[:40] for draft in reading.drafts if _has_unknown_status(draft)]:
        return f"It is a guess which tasks of {name} are open: {unknown[0]!r} is no known status."
    if linker.not_understood:
        return f"The order of the tasks of {name} is a guess: {linker.not_understood[0]} names no task."
    if unlinked := linker.unlinked_mention():
        return f"The order of the tasks of {name} is a guess: {unlinked}."
    return None


def _settled(source: str, reading: Reading) -> Reading:
    check_limit(source, len(reading.drafts), "tasks")
    for draft in reading.drafts:
        settle_outcome(draft)
    settle_ids(reading)
    fold_hierarchy(reading)
    return reading


def _read(name: str, format_name: str | None, unit: Unit | None, labels: Sequence[str]) -> Reading:
    if is_forge_source(name):
        return read_issues(name, labels)
    return _read_source(_open(name, unit), format_name, unit)


def _read_source(source: Source, format_name: str | None, unit: Unit | None) -> Reading:
    if format_name and source.syntax != "folder":
        format = FORMATS[format_name]
    else:
        candidates = list(FORMATS.values())
        if unit and source.may_be_markdown:  # then the user has said that it is
            candidates = [format for format in candidates if format.takes_unit]
        format = next(format for format in candidates if format.recognizes(source))
    reading = format.read(source)
    if source.syntax not in ("folder", "workbook") and format.name != "xlsx":
        reading.description += _encoding_note(source.document.encoding)
    return reading


def _encoding_note(encoding: str) -> str:
    if encoding == "utf-8":
        return ""
    if encoding.startswith("utf"):
        return f", in {encoding.upper()}"
    return f", in {encoding.upper()} (a guess)"


def _open(source: str, unit: Unit | None) -> Source:
    """A tool's folder stands for the backlog in it."""
    if source == "-":
        return Source(Path("standard input"), unit, _standard_input())
    try:
        path = Path(source).expanduser()
        path = next((path / name for name in _IN_A_FOLDER if (path / name).exists()), path)
    except (OSError, RuntimeError) as error:
        raise SwarmError(f"Cannot read {source[:200]}: {getattr(error, 'strerror', error)}.") from None
    return Source(path, unit)


def _standard_input() -> bytes:
    if sys.stdin is None or sys.stdin.isatty():
        raise SwarmError("Standard input holds no backlog: pipe one in, or name a file.")
    return within_limit(sys.stdin.buffer.read(SIZE_LIMIT + 1), "Standard input")


def _spelled_as(name: str | None, choices: Sequence[Name], option: str) -> Name | None:
    """The choice that is meant, whatever its case, punctuation or plural."""
    if name is None:
        return None
    spellings = {re.sub(r"\W", "", choice): choice for choice in choices}
    bare = re.sub(r"[\W_]", "", name.lower())
    for attempt in (bare, bare.removesuffix("s"), bare.removesuffix("es")):
        if attempt in spellings:
            return spellings[attempt]
    raise SwarmError(f"{option} cannot be {name!r}: write one of {', '.join(choices)}.")


def _remark_on_gaps(order: Sequence[Implied]) -> None:
    """The order passes over a parked step. If that step has code, its author should know that it is missing."""
    waited_for = {}
    for later, earlier, _ in order:
        if any(draft.task.status == "open" for draft in later):
            waited_for.update({draft.task.id: draft for draft in earlier})
    for draft in waited_for.values():
        hold = draft.task.hold
        if hold and hold.kind != "for a person":
            draft.remarks.append(f"is {hold.kind}, so the tasks that come after it start without its work")


def _has_unknown_status(draft: Draft) -> bool:
    return draft.task.status == "open" and bool(fold(draft.status_text)) and field_status(draft.status_text) is None


def _remarks(draft: Draft) -> list[str]:
    written = draft.status_text
    if _has_unknown_status(draft):
        return [f"has the status {written[:40]!r}, which swarm does not know and reads as open", *draft.remarks]
    return draft.remarks


def _keep_labelled(backlog: Backlog, labels: Sequence[str]) -> None:
    """Each of `labels` may be a list with commas. A task has to have them all."""
    wanted = {label.strip().casefold() for label in ",".join(labels).split(",")}
    kept = {task.id: task for task in backlog.tasks if wanted <= set(map(str.casefold, task.labels + task.tags))}
    if not kept:
        raise SwarmError(f"No task of {backlog.source} has the label {' and '.join(sorted(wanted))}: check --label.")
    dropped = {task.id: task for task in backlog.tasks if task.id not in kept}
    backlog.omissions += [Omission(task.line, task.title, "--label leaves it out") for task in dropped.values()]
    backlog.tasks = list(kept.values())
    for task in backlog.tasks:
        missing = [name for name in task.depends_on if name in dropped]
        unfinished = [name for name in missing if dropped[name].status != "done"]
        for name in missing:
            del task.depends_on[name]
        if unfinished and task.status == "open":
            backlog.warnings.append(
                f"{mention(task)} will start without {listed(unfinished)}, which it depends on: not labelled."
            )
