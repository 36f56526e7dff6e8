"""Makes tasks from a proposed reading and the backlog as it is now."""

import re
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from pathlib import Path

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading, TaskLocation
from swarm.backlog.fields import indent_of
from swarm.backlog.headline import read_headline
from swarm.backlog.identity import settle_ids, take_ranks_as_priorities
from swarm.backlog.inline import plain
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import apply_marks, dedent, make_draft
from swarm.backlog.proposed.checking import unaccounted
from swarm.backlog.proposed.kept import follow_lines
from swarm.backlog.proposed.model import Aside, Proposal, ProposedTask, runs_of, spelled
from swarm.backlog.status import BOX, BOX_LINE, is_ticked
from swarm.backlog.task import Hold, Omission, Passage, Status
from swarm_runner.model import updated

_MARKER = re.compile(rf"[ \t>]*(?:(?:[-*+]|\d+[.)]|#+)[ \t]+)?(?:{BOX}[ \t]*)?")
_HEADING = re.compile(r"(#{1,6}) +(.*)")
_SHAPE = re.compile(r"[ \t>]*(#+ |[-*+] (\[)?|\d+[.)] (\[)?|\|)?")

Marks = tuple[Status, bool]
"""The status that a task's marks give, and whether all of its boxes are ticked."""


class Text:
    """One version of the backlog, with what the parser made of it."""

    def __init__(self, document: Document, parsed: Reading) -> None:
        self.document = document
        self.parsed = parsed
        self._drafts = {document.index_at(draft.places[0].start) + 1: draft for draft in parsed.drafts}

    def line(self, number: int) -> str:
        return self.document.lines[number - 1]

    def at(self, lines: Sequence[int]) -> str:
        return "\n\n".join(dedent(map(self.line, run)) for run in runs_of(list(lines))).strip()

    def is_row(self, number: int) -> bool:
        return self.parsed.format == "csv" or self.line(number).lstrip().startswith("|")

    def drafts_of(self, proposal: Proposal) -> list[Draft]:
        """One for each task, with the status that the author's marks give."""
        drafts = [self._draft_of(task) for task in proposal.tasks]
        take_ranks_as_priorities(drafts)
        return drafts

    def name_tasks(self, proposal: Proposal) -> None:
        """Gives an id to each that has none."""
        drafts = self.drafts_of(proposal)
        settle_ids(replace(self.parsed, drafts=list(drafts), warnings=[]))
        for task, draft in zip(proposal.tasks, drafts, strict=True):
            task.id = task.id or draft.task.id

    def _draft_of(self, task: ProposedTask) -> Draft:
        first, *others = task.lines
        draft = self._of_row(task) if self.is_row(first) else self._of_lines(task)
        if self.is_row(first) and others and self.parsed.format != "csv":
            draft.task.body = f"{draft.task.body}\n\n{self.at(others)}".strip()
        boxes = [(number, box) for number in task.lines if (box := BOX_LINE.match(self.line(number)))]
        for number, box in boxes:
            start = self.document.starts[number - 1]
            draft.places[0].boxes.append((start + box.start("tick"), start + box.end("tick")))
        if boxes and boxes[0][0] == first:  # then the boxes that are nested in it have no say
            boxes = [pair for pair in boxes if indent_of(self.line(pair[0])) <= indent_of(self.line(first))]
        if boxes and all(is_ticked(box["tick"]) for _, box in boxes):
            draft.task.status = "done"
        return draft

    def _of_row(self, task: ProposedTask) -> Draft:
        parsed = self._drafts.get(task.lines[0])
        if parsed is None:  # fields are not read, since a tracker's rows may be anyone's
            draft = self._of_lines(updated(task, lines=task.lines[:1]))
            draft.task.body = self.at(task.lines)
        else:
            places = [replace(place, boxes=list(place.boxes)) for place in parsed.places]
            draft = replace(parsed, task=copy(parsed.task), places=places, status_text="", remarks=[])
            draft.task.background = ()
            draft.task.depends_on = {}
            draft.is_epic = False  # the agent has called it a task
        if task.title and task.title in self.line(task.lines[0]):
            draft.task.title = plain(task.title)
        return draft

    def _of_lines(self, task: ProposedTask) -> Draft:
        document = self.document
        own, *elsewhere = runs_of(task.lines)
        line = self.line(own[0]).rstrip()
        marker = _MARKER.match(line)
        assert marker, "it matches the empty text"
        start = document.starts[own[0] - 1]
        at = start + marker.end()
        headline = read_headline(line[marker.end() :])
        title = (at + headline.title_at, start + len(line))
        place = TaskLocation(document, start, note_at=start + len(line), title=title)
        draft = make_draft(headline, place, Context(section=_section_of(document, own[0])), range(own[0], own[-1]))
        apply_marks(draft, headline, at)
        draft.task.title = draft.task.title or plain(line[marker.end() :])
        draft.task.body = "\n\n".join(filter(None, [draft.task.body, *map(self.at, elsewhere)]))
        draft.status_text = ""  # the agent has said what it means
        return draft


def _section_of(document: Document, number: int) -> tuple[str, ...]:
    above: dict[int, str] = {}
    for line in document.lines[:number]:
        if heading := _HEADING.match(line):
            level = len(heading[1])
            above = {outer: name for outer, name in above.items() if outer < level} | {level: plain(heading[2])}
    return tuple(above.values())[: -1 if _HEADING.match(document.lines[number - 1]) else None]


def read_as_proposed(proposal: Proposal, then: Text, now: Text) -> Reading:
    """`then` is the text that the proposal's numbers count in."""
    moves = follow_lines(then.document.lines, now.document.lines)
    _follow_retitled(proposal, moves, then.document)
    then.name_tasks(proposal)  # the user may have added one
    marks = {task.id: _marks_of(draft) for task, draft in zip(proposal.tasks, then.drafts_of(proposal), strict=True)}
    current = _moved(proposal, moves, now)
    reading = Reading(now.parsed.format, "an agent proposed", order=lambda drafts: [])
    owners = current.owners()
    for task, draft in zip(current.tasks, now.drafts_of(current), strict=True):
        _apply(task, draft, marks.get(task.id))
        draft.task.depends_on |= {owners[line].id: "the agent read it so" for line in task.needs if line in owners}
        draft.task.prefers_after = [owners[line].id for line in task.after if line in owners]
        passages = [(task.answer and f"{task.question}\n\n{task.answer}", "A question, and the author's answer")]
        passages += [(now.at(task.context), "Context"), (now.at(current.shared), "For every task")]
        draft.task.background = tuple(Passage(heading, text) for text, heading in passages if text)
        reading.drafts.append(draft)
    reading.omissions = list(_omissions(current.not_tasks, now))
    changed = f"{Path(now.document.name).name} has changed since an agent read it"
    # A new line is a small edit. A new entry with text of its own may be vague, deferred, or need another task.
    unread = [task.lines[0] for task in current.tasks if not task.id and now.at(task.lines[1:])]
    if new := unaccounted(current, now.document, now.parsed):
        reading.doubt = f"{changed}, and line {spelled(new)} is in no task."
    elif unread:
        reading.doubt = f"{changed}: what begins at line {spelled(unread)} is new."
    return reading


def carry_over(earlier: Proposal, then: Document, proposal: Proposal, now: Document) -> None:
    """A task that is read a second time keeps its id and the user's answer. It stays parked until it is edited."""
    moves = follow_lines(then.lines, now.lines)
    _follow_retitled(earlier, moves, then)
    by_first_line = {moves.get(task.lines[0]): task for task in earlier.tasks}
    for task in proposal.tasks:
        if old := by_first_line.get(task.lines[0]):
            task.id = old.id
            if old.answer:
                task.question = old.question
                task.answer = old.answer
            if old.status == "parked" and _wording(old, then) == _wording(task, now):  # the user may have parked it
                task.status = old.status
                task.why = old.why


def _wording(task: ProposedTask, document: Document) -> list[str]:
    """The headings above it, and its own lines."""
    return [*_section_of(document, task.lines[0]), *filter(None, (document.lines[line - 1] for line in task.lines))]


def _follow_retitled(proposal: Proposal, moves: dict[int, int], then: Document) -> None:
    """A new line in the place of a task's first, above the rest of its text, is that line reworded."""
    for task in proposal.tasks:
        first = task.lines[0]
        rest = next((number for number in task.lines if number in moves and then.lines[number - 1].strip()), first)
        place = moves.get(rest, 0) - (rest - first)
        if first not in moves and rest > first and place > 0 and place not in moves.values():
            moves[first] = place


def _marks_of(draft: Draft) -> Marks:
    place = draft.places[0]
    return draft.task.status, bool(place.boxes) and all(is_ticked(place.document.at(box)) for box in place.boxes)


def _apply(proposed: ProposedTask, draft: Draft, earlier_marks: Marks | None) -> None:
    task = draft.task
    if proposed.id:
        task.id_is_derived = proposed.id != task.id
        task.id = proposed.id
    if _marks_of(draft) == earlier_marks:  # otherwise a tick has come or gone since, and is the later word
        task.status = proposed.status
        if task.status == "parked" and proposed.why:
            task.hold = Hold("set aside", proposed.why)
    task.likely_files = proposed.files
    if task.status == "open" and proposed.question and not proposed.answer:
        task.status = "parked"
        task.hold = Hold("unclear", proposed.question)


def _moved(proposal: Proposal, moves: dict[int, int], now: Text) -> Proposal:
    """In the numbers of the text as it is now, and with the lines that have been added."""

    def moved(lines: Sequence[int]) -> list[int]:
        return [moves[number] for number in lines if number in moves]

    tasks = []
    for task in proposal.tasks:
        if task.lines[0] in moves:
            lists = {name: moved(getattr(task, name)) for name in ("lines", "context", "needs", "after")}
            tasks.append(task.model_copy(update=lists))
    asides = [updated(aside, lines=moved(aside.lines)) for aside in proposal.not_tasks]
    current = updated(proposal, tasks=tasks, shared=moved(proposal.shared), not_tasks=asides)
    for number in sorted(set(range(1, len(now.document.lines) + 1)) - set(moves.values())):
        _take_in(current, number, now)
    return current


def _take_in(proposal: Proposal, number: int, now: Text) -> None:
    """A new line goes with the one above it. If it looks like that task's first line, it is the next task."""
    above = next((other for other in range(number - 1, 0, -1) if now.line(other).strip()), 0)
    task = proposal.owners().get(above)
    if task is None:
        passages = [proposal.shared, *(other.context for other in proposal.tasks)]
        for lines in passages if not BOX_LINE.match(now.line(number)) else ():
            if above in lines:
                lines.insert(lines.index(above) + 1, number)
        return
    first, line = now.line(task.lines[0]), now.line(number)
    if line.strip() and _shape_of(line) == _shape_of(first) and (_shape_of(line) or now.is_row(number)):
        proposal.tasks.insert(proposal.tasks.index(task) + 1, ProposedTask(lines=[number]))
    elif _is_inside(line, first):
        task.lines.insert(task.lines.index(number - 1 if number - 1 in task.lines else above) + 1, number)


def _shape_of(line: str) -> str:
    shape = _SHAPE.match(line)
    return re.sub(r"\d+", "1", shape[0]) if shape else ""


def _is_inside(line: str, first: str) -> bool:
    if first.startswith("#"):
        return not line.startswith("#") or len(_shape_of(line)) > len(_shape_of(first))
    return not line.strip() or indent_of(line) > indent_of(first)


def _omissions(asides: Sequence[Aside], now: Text) -> Iterator[Omission]:
    for aside in asides:
        for run in runs_of(aside.lines):
            yield Omission(now.document.line_number(run[0] - 1), now.line(run[0]).strip(), aside.why or "it is no task")
