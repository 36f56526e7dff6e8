"""Reads a Markdown backlog: its tasks, and the reason for each thing that is not one.

`outline` parses the file into blocks, and `survey` collects every *entry* that could be a task. `units` chooses which
kind of entry the tasks are, and `sifting` refines that choice. What is left of the file gives the tasks their
`background` and their `stated_order`.
"""

from collections.abc import Iterator, Sequence

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading
from swarm.backlog.headline import read_headline
from swarm.backlog.identity import take_ranks_as_priorities
from swarm.backlog.limits import check_limit
from swarm.backlog.markdown import sifting, stated_order, units
from swarm.backlog.markdown.background import add_background, spec_files_beside
from swarm.backlog.markdown.doubt import Doubter
from swarm.backlog.markdown.entries import TaskCandidate, Unit
from swarm.backlog.markdown.headings import heading_entry, marked_headings
from swarm.backlog.markdown.outline import read_outline
from swarm.backlog.markdown.survey import MarkdownSurvey
from swarm.backlog.markdown.units import PLURALS, LineFinder
from swarm.backlog.status import BOX_LINE, is_ticked
from swarm.backlog.task import Omission, Status


class MarkdownBacklog:
    """A file whose unit is chosen. A format looks at `candidates` to recognize it, and then calls `read` once."""

    def __init__(self, document: Document, forced_unit: Unit | None) -> None:
        outer_boxes = sum(not box["indent"] for box in BOX_LINE.finditer(document.text))
        check_limit(document.name, outer_boxes, "tasks")  # before the slow part
        self._document = document
        self._is_forced = forced_unit is not None
        survey = MarkdownSurvey(document, read_outline(document))
        survey.walk()
        self._survey = survey

        self._reasons: sifting.Reasons = {}
        for entry in survey.entries:
            if reason := units.objection(survey, entry):
                self._reasons[entry.start] = reason
        self._entries = [entry for entry in survey.entries if entry.start not in self._reasons]
        if forced_unit and not any(entry.unit == forced_unit for entry in self._entries):  # then the user knows better
            self._entries = [entry for entry in survey.entries if entry.draft.task.title]
        self._headings = [heading_entry(document, heading) for heading in marked_headings(survey.headings)]
        self._take_back_doubtful_ids()

        self.unit = forced_unit or units.choose_unit(survey, self._entries, self._headings)
        self.candidates = units.entries_of(self.unit, survey, self._entries, self._headings, forced=self._is_forced)

    @property
    def has_numbered_boxes(self) -> bool:
        """Whether most tasks are boxes with ids such as 2.1, and none has another kind of id."""
        ids = [entry.id for entry in self.candidates if entry.id]
        are_most = 2 * len(ids) > len(self.candidates)
        return self.unit == "checkbox" and are_most and all(name[0].isdigit() for name in ids)

    def read(self, format: str, description: str, *, dash_means: Status = "parked") -> Reading:
        """`dash_means` is for a box written `[-]`."""
        tasks = self.candidates
        if not self._is_forced:
            if format != "markdown":
                tasks = sifting.with_ids_only(tasks, self._reasons)
            tasks = sifting.with_statuses_only(tasks, self._reasons)
            tasks = sifting.with_finished(tasks, self._entries)
        taken = LineFinder(tasks)
        tasks = sifting.without_parents(tasks, self._reasons)
        self._read_odd_boxes(tasks, dash_means)

        add_background(self._survey, tasks, taken)
        spec_files = spec_files_beside(self._document)
        for entry in tasks:
            entry.draft.task.spec_files = spec_files

        unit_name = "table row" if self.unit == "table" else self.unit
        reading = Reading(format, f"{description}, one task per {unit_name}", [entry.draft for entry in tasks])
        reading.omissions = sorted(self._omissions(tasks), key=lambda omission: omission.line or 0)
        statements = list(stated_order.statements(self._document, self._blocks_outside(taken)))
        reading.statements += [statement for _, statement in statements]
        reading.suggested_orders += stated_order.suggested_orders(
            self._document, self._blocks_outside(LineFinder(tasks))
        )
        reading.order = stated_order.written_order
        if not self._is_forced and format == "markdown":
            others = [entry for entry in (*self._entries, *self._headings) if not taken.entry_at(entry.start)]
            understood = {line for line, _ in statements}
            reading.doubt = Doubter(self._survey, self.unit, tasks, taken, others, understood).doubt()
        return reading

    def _blocks_outside(self, entries: LineFinder) -> stated_order.Blocks:
        return [(block, context) for block, context in self._survey.blocks if not entries.overlaps(block)]

    def _take_back_doubtful_ids(self) -> None:
        everything = [*self._entries, *self._headings]
        for unit in PLURALS:
            entries = [entry for entry in everything if entry.unit == unit]
            take_ranks_as_priorities([entry.draft for entry in entries])
            for entry in units.doubtful_ids(entries):
                self._take_back_id(entry.draft)

    def _take_back_id(self, draft: Draft) -> None:
        task = draft.task
        title = draft.places[0].title
        if title and task.id in self._document.at(title):
            task.title = read_headline(self._document.at(title), with_id=False).title
            task.id = ""

    def _read_odd_boxes(self, tasks: Sequence[TaskCandidate], dash_means: Status) -> None:
        """Those that hold neither a space nor a tick."""
        for entry in tasks:
            if entry.odd_box == "-" and dash_means == "parked":
                entry.draft.task.status = "parked"
            elif entry.odd_box not in ("", "-") and entry.draft.task.status == "open":
                entry.draft.remarks.append(f"has the box [{entry.odd_box}], which swarm reads as open")

    def _omissions(self, tasks: Sequence[TaskCandidate]) -> Iterator[Omission]:
        in_task = LineFinder(tasks)
        for entry in units.in_file_order([*self._survey.entries, *self._headings]):
            is_prose = entry.unit == "line" and not entry.is_marked
            if is_prose or in_task.entry_at(entry.start):
                continue
            other_unit = f"the tasks here are {PLURALS[self.unit]}; --unit {entry.unit} reads it"
            yield self._omission(entry.start, self._reasons.get(entry.start, other_unit))
        yield from self._survey.other_tables
        yield from self._stray_boxes(in_task)

    def _stray_boxes(self, in_task: LineFinder) -> Iterator[Omission]:
        """Boxes that are no entries, and that someone may miss."""
        in_entry = LineFinder(entry for entry in self._survey.entries if entry.unit != "line")
        for box in BOX_LINE.finditer(self._document.text):
            line = self._document.index_at(box.start())
            task = in_task.entry_at(line)
            if task is None and not in_entry.entry_at(line):
                yield self._omission(line, "it is in code, a comment or a quotation")
            elif task and task.start != line and task.draft.task.status == "done" and not is_ticked(box["tick"]):
                yield self._omission(line, "it is an open step of a finished task")

    def _omission(self, line: int, reason: str) -> Omission:
        return Omission(self._document.line_number(line), self._document.lines[line].strip(), reason)
