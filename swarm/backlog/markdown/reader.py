"""Reads a Markdown backlog: its tasks, and the reason for each thing that is not one."""

import re
from collections.abc import Iterator, Sequence
from typing import cast

from swarm.backlog.document import Document
from swarm.backlog.draft import Reading, Reference
from swarm.backlog.fields import apply_field
from swarm.backlog.headline import read_headline
from swarm.backlog.identity import merge
from swarm.backlog.limits import check_limit
from swarm.backlog.markdown import order, units
from swarm.backlog.markdown.entries import Entry, Unit
from swarm.backlog.markdown.outline import read_outline
from swarm.backlog.markdown.survey import Survey
from swarm.backlog.status import BOX, is_ticked, read_status
from swarm.backlog.task import Omission
from swarm.backlog.vocabulary import fold

_BOX_LINE = re.compile(rf"^([ \t>]*)(?:[-*+]|\d+[.)])[ \t]+{BOX}", re.MULTILINE)
_NAMES = {
    "markdown": "Markdown",
    "spec-kit": "a spec-kit task list",
    "kiro": "a Kiro task list",
    "openspec": "an OpenSpec task list",
}
_PLURALS = {
    "checkbox": "checkboxes",
    "heading": "headings",
    "table": "table rows",
    "bullet": "bullets",
    "line": "lines",
}


def read_markdown(document: Document, format: str | None, forced_unit: str | None) -> Reading:
    """`format` is None, "markdown" for no tool's rules, or a tool's name."""
    check_limit(document.name, sum(not box[1] for box in _BOX_LINE.finditer(document.text)), "tasks")
    survey = Survey(document)
    survey.walk(read_outline(document))
    reasons = {entry.start: reason for entry in survey.entries if (reason := units.objection(survey, entry))}
    entries = [entry for entry in survey.entries if entry.start not in reasons]
    if forced_unit and not any(entry.unit == forced_unit for entry in entries):  # then the user knows better
        entries = [entry for entry in survey.entries if entry.draft.task.title]
    headings = units.marked_heading_entries(survey)
    for kind in _PLURALS:
        for entry in units.doubtful_ids([entry for entry in (*entries, *headings) if entry.unit == kind]):
            _take_back_id(document, entry)

    unit = cast(Unit, forced_unit) or units.choose_unit(survey, entries, headings)
    chosen = units.entries_of(unit, survey, entries, headings, forced=bool(forced_unit))
    format = format or (_tool(document, chosen) if unit == "checkbox" else "markdown")
    if not forced_unit:
        reasons |= dict(_distrusted(chosen, format))
        chosen = _with_other_units(
            [entry for entry in chosen if entry.start not in reasons], entries, headings, reasons
        )
    chosen = _without_parents(chosen, reasons)
    _read_dashes(document, chosen, format)

    reading = Reading(format, f"{_NAMES[format]}, one task per {'table row' if unit == 'table' else unit}")
    reading.drafts = [entry.draft for entry in chosen]
    reading.statements += order.stated_order(document, survey.about_order)
    if format == "spec-kit":
        order.order_phases(reading)
    elif format == "kiro":
        order.order_checkpoints(reading)
    reading.omissions = sorted(_omissions(survey, chosen, headings, reasons, unit), key=lambda item: item.line or 0)
    return reading


def _take_back_id(document: Document, entry: Entry) -> None:
    task, title = entry.draft.task, entry.draft.places[0].title
    if re.fullmatch(r"P[0-4]", task.id):
        apply_field(entry.draft, "priority", task.id)
    elif title and task.id in document.text[slice(*title)]:
        task.title = read_headline(document.text[slice(*title)], with_id=False).title
    else:
        return
    task.id = ""


def _tool(document: Document, boxes: Sequence[Entry]) -> str:
    names = [entry.id for entry in boxes if entry.id]
    phased = any(entry.draft.parallel or "phase" in fold(" ".join(entry.context.section)) for entry in boxes[:200])
    if names and phased and 2 * sum(bool(re.fullmatch(r"T\d{3}\w?", name)) for name in names) > len(names):
        return "spec-kit"
    if 2 * len(names) <= len(boxes) or not all(name[0].isdigit() for name in names):
        return "markdown"
    if ".kiro" in document.name or ("_Requirements:" in document.text and any(map(str.isdecimal, names))):
        return "kiro"
    numbered = all(re.match(r"\d+\. ", "".join(entry.context.section[-1:])) for entry in boxes)
    return "openspec" if numbered else "markdown"


def _distrusted(chosen: Sequence[Entry], format: str) -> Iterator[tuple[int, str]]:
    """Where tasks have ids or statuses, a list without them is likely to be a checklist or a summary."""
    with_ids = {id(entry.context) for entry in chosen if entry.id}
    named = sum(bool(entry.id) for entry in chosen)
    has_statuses = any(entry.unit == "table" and entry.is_marked for entry in chosen)
    families = {units.family(entry) for entry in chosen if entry.is_marked and entry.id}
    for entry in chosen:
        context = entry.context
        if entry.unit == "table":
            is_history = re.search(r"\b(?:done|archived?|shipped|completed)\b", fold("".join(context.section[-1:])))
            is_stranger = not entry.id or units.family(entry) not in families
            if has_statuses and not entry.is_marked and not context.status_is_firm and (is_history or is_stranger):
                yield entry.start, "its table has no status column, and the others have"
            elif not entry.id and 2 * named > len(chosen) and (context.is_checklist or not context.section):
                yield entry.start, "it has no id, and the tasks have"
        elif not entry.id and id(context) not in with_ids and named > 1:
            is_minor_bullet = entry.unit == "bullet" and 2 * named > len(chosen)
            if context.is_checklist or format != "markdown" or is_minor_bullet:
                yield entry.start, "it has no id, and the tasks have"


def _with_other_units(
    chosen: list[Entry], entries: Sequence[Entry], headings: Sequence[Entry], reasons: dict[int, str]
) -> list[Entry]:
    """A file may list its tasks in one form, and describe them, or keep some more of them, in another."""
    by_id = {
        entry.id: entry
        for entry in reversed(chosen)
        if units.is_named(entry) or (entry.id and entry.unit in ("heading", "table"))
    }
    families = {units.family(entry) for entry in by_id.values()} - {""}
    taken = {entry.start for entry in chosen} | reasons.keys()
    in_heading = units.covering(headings)
    holders = {id(in_heading(entry.start)) for entry in chosen if entry.id and entry.unit != "heading"}
    whole = [
        entry
        for entry in headings
        if entry.start not in taken and id(entry) not in holders and (units.is_named(entry) or entry.id in by_id)
    ]
    in_whole = units.covering(whole)
    chosen = [entry for entry in chosen if not in_whole(entry.start)]
    inside = units.covering(units.in_file_order([*chosen, *whole]))
    for entry in (*whole, *(entry for entry in entries if entry.start not in taken and not inside(entry.start))):
        says_more = entry.unit in ("heading", "checkbox", "table") or entry.context.status_is_firm
        if says_more and entry.id in by_id and (units.is_named(entry) or entry.unit in ("heading", "table")):
            merge(by_id[entry.id].draft, entry.draft)
            reasons[entry.start] = f"it repeats {entry.id}, and is read as part of that task"
        elif entry.unit == "heading" or (
            says_more and entry.id and units.family(entry) in families and entry.context.holds == "tasks"
        ):
            chosen.append(entry)
            by_id[entry.id] = entry
    return units.in_file_order(chosen)


def _without_parents(chosen: Sequence[Entry], reasons: dict[int, str]) -> list[Entry]:
    """Task 3 is only the heading of 3.1 and 3.2, however they are indented. They take over what it says."""
    kept: list[Entry] = []
    parents: list[Entry] = []
    for entry, following in zip(chosen, [*chosen[1:], None], strict=False):
        while parents and not entry.id.startswith(f"{parents[-1].id}."):
            parents.pop()
        draft, task = entry.draft, entry.draft.task
        if parents:
            parent = parents[-1].draft
            name = f"{parent.task.id} {parent.task.title}"
            task.section = (*parent.task.section, name) if task.section == parents[-1].context.section else task.section
            task.body = "\n\n".join(filter(None, (task.body, f"Part of {name}", parent.task.body))).strip()
            task.status = "parked" if (parent.task.status, task.status) == ("parked", "open") else task.status
            task.priority = task.priority or parent.task.priority
            task.scope, task.role = task.scope or parent.task.scope, task.role or parent.task.role
            draft.groups += (*parent.groups, parent.task.id)
            draft.needs += (Reference(need.text, f"declared for {parent.task.id}", need.firm) for need in parent.needs)
        if entry.id and following and following.id.startswith(f"{entry.id}."):
            parents.append(entry)
            reasons[entry.start] = "its subtasks are the tasks"
        else:
            kept.append(entry)
    return kept


def _read_dashes(document: Document, chosen: Sequence[Entry], format: str) -> None:
    """`[-]` is a task in progress to Kiro and a dropped one to most others. A legend settles it."""
    legend = re.search(r"`(?:- )?\[-\]`[ =:|–—-]*|\[-\] *[=:] *", document.text)
    status = read_status(document.text, legend.end()).status if legend else None
    for entry in chosen if (status or ("open" if format == "kiro" else "parked")) == "parked" else ():
        boxes = entry.draft.places[0].boxes
        if entry.unit == "checkbox" and document.text[slice(*boxes[0])] == "-":
            entry.draft.task.status = "parked"


def _omissions(
    survey: Survey, chosen: Sequence[Entry], headings: Sequence[Entry], reasons: dict[int, str], unit: Unit
) -> Iterator[Omission]:
    document = survey.document
    in_task = units.covering(chosen)
    in_repeat = units.covering([entry for entry in headings if entry.start in reasons])
    others = units.in_file_order([*survey.entries, *headings])
    in_other = units.covering([entry for entry in survey.entries if entry.unit != "line"])
    for entry in others:
        is_prose = entry.unit == "line" and not entry.is_marked
        if in_task(entry.start) or is_prose or (in_repeat(entry.start) and entry.unit != "heading"):
            continue
        reason = reasons.get(entry.start, f"the tasks here are {_PLURALS[unit]}; --unit {entry.unit} reads it")
        yield Omission(entry.draft.task.line, document.lines[entry.start].strip(), reason)
    yield from survey.other_tables
    line = at = 0
    for box in _BOX_LINE.finditer(document.text):
        line, at = line + document.text.count("\n", at, box.start()), box.start()
        task = in_task(line)
        if task is None and not in_other(line):
            reason = "it is in code, a comment or a quotation"
        elif task and task.start != line and task.draft.task.status == "done" and not is_ticked(box["tick"]):
            reason = "it is an open step of a finished task"
        else:
            continue
        yield Omission(document.line_number(line), document.lines[line].strip(), reason)
