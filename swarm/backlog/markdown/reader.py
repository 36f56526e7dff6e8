"""Reads a Markdown backlog: its tasks, and the reason for each thing that is not one.

`outline` parses the file into blocks, and `survey` collects every *entry* that could be a task. `units` chooses which
kind of entry the tasks are, and `sifting` refines that choice. What is left of the file gives the tasks their
`background` and their `stated_order`.
"""

import re
from collections.abc import Iterator, Sequence

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading
from swarm.backlog.fields import apply_field
from swarm.backlog.headline import read_headline
from swarm.backlog.limits import check_limit
from swarm.backlog.markdown import sifting, stated_order, units
from swarm.backlog.markdown.background import add_background, spec_files_beside
from swarm.backlog.markdown.doubt import doubt_about
from swarm.backlog.markdown.entries import Entry, Unit
from swarm.backlog.markdown.outline import read_outline
from swarm.backlog.markdown.survey import Survey
from swarm.backlog.markdown.units import PLURALS, LineFinder
from swarm.backlog.status import BOX, field_status, is_ticked, read_status
from swarm.backlog.task import Omission, Status

_BOX_LINE = re.compile(rf"^(?P<indent>[ \t>]*)(?:[-*+]|\d+[.)])[ \t]+{BOX}", re.MULTILINE)
_LEGEND = re.compile(r"`(?:- )?\[([-~/>!?])\]`[ =:|–—-]*|\[([-~/>!?])\] *[=:] *")
"""As in "`[!]` blocked" or "[-] = dropped"."""


class MarkdownBacklog:
    """A file whose unit is chosen. A format looks at `candidates` to recognize it, and then calls `read` once."""

    def __init__(self, document: Document, forced_unit: Unit | None) -> None:
        outer_boxes = sum(not box["indent"] for box in _BOX_LINE.finditer(document.text))
        check_limit(document.name, outer_boxes, "tasks")  # before the slow part
        self._document = document
        self._is_forced = forced_unit is not None
        survey = Survey(document, read_outline(document))
        survey.walk()
        self._survey = survey

        self._reasons: sifting.Reasons = {}
        for entry in survey.entries:
            if reason := units.objection(survey, entry):
                self._reasons[entry.start] = reason
        self._entries = [entry for entry in survey.entries if entry.start not in self._reasons]
        if forced_unit and not any(entry.unit == forced_unit for entry in self._entries):  # then the user knows better
            self._entries = [entry for entry in survey.entries if entry.draft.task.title]
        self._headings = units.marked_heading_entries(survey)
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
        """`dash_means` is for a box written `[-]`, unless the file has a legend."""
        tasks = self.candidates
        repeats: list[Entry] = []
        if not self._is_forced:
            tasks = sifting.without_checklists(tasks, self._reasons, by_a_tool=format != "markdown")
            tasks = sifting.without_closing_checks(tasks, self._reasons)
            tasks, repeats = sifting.with_other_units(tasks, self._entries, self._headings, self._reasons)
        taken = LineFinder([*tasks, *repeats])
        tasks = sifting.without_parents(tasks, self._reasons)
        self._read_odd_boxes(tasks, dash_means)

        add_background(self._survey, tasks, taken)
        spec_files = spec_files_beside(self._document)
        for entry in tasks:
            entry.draft.task.spec_files = spec_files

        unit_name = "table row" if self.unit == "table" else self.unit
        reading = Reading(format, f"{description}, one task per {unit_name}", [entry.draft for entry in tasks])
        reading.omissions = sorted(self._omissions(tasks), key=lambda omission: omission.line or 0)
        reading.statements += stated_order.statements(self._document, self._blocks_outside(taken))
        reading.suggested_orders += stated_order.suggested_orders(
            self._document, self._blocks_outside(LineFinder(tasks))
        )
        reading.order = stated_order.written_order
        if not self._is_forced and format == "markdown":
            reading.doubt = doubt_about(self._survey, tasks, self.unit)
        return reading

    def _blocks_outside(self, entries: LineFinder) -> stated_order.Blocks:
        return [(block, context) for block, context in self._survey.blocks if not entries.overlaps(block)]

    def _take_back_doubtful_ids(self) -> None:
        everything = [*self._entries, *self._headings]
        for unit in PLURALS:
            for entry in units.doubtful_ids([entry for entry in everything if entry.unit == unit]):
                self._take_back_id(entry.draft)

    def _take_back_id(self, draft: Draft) -> None:
        task = draft.task
        title = draft.places[0].title
        if re.fullmatch(r"P[0-4]", task.id):
            apply_field(draft, "priority", task.id)
            task.id = ""
        elif title and task.id in self._document.at(title):
            task.title = read_headline(self._document.at(title), with_id=False).title
            task.id = ""

    def _read_odd_boxes(self, tasks: Sequence[Entry], dash_means: Status) -> None:
        """A box that holds neither a space nor a tick means what the file's legend says."""
        document = self._document
        meanings = {"-": dash_means, **self._legend()}
        for entry in tasks:
            if entry.unit != "checkbox":
                continue
            meaning = meanings.get(document.at(entry.draft.places[0].boxes[0]), "")
            if field_status(meaning) == "parked":
                entry.draft.task.status = "parked"
            entry.draft.status_text = entry.draft.status_text or meaning

    def _legend(self) -> dict[str, str]:
        words: dict[str, str] = {}
        for match in _LEGEND.finditer(self._document.text):
            stated = read_status(self._document.text, match.end())
            if stated.word:
                words.setdefault(match[1] or match[2], self._document.at(stated.word))
        return words

    def _omissions(self, tasks: Sequence[Entry]) -> Iterator[Omission]:
        in_task = LineFinder(tasks)
        in_repeat = LineFinder(heading for heading in self._headings if heading.start in self._reasons)
        for entry in units.in_file_order([*self._survey.entries, *self._headings]):
            is_prose = entry.unit == "line" and not entry.is_marked
            is_part_of_repeat = entry.unit != "heading" and in_repeat.entry_at(entry.start)
            if is_prose or is_part_of_repeat or in_task.entry_at(entry.start):
                continue
            other_unit = f"the tasks here are {PLURALS[self.unit]}; --unit {entry.unit} reads it"
            yield self._omission(entry.start, self._reasons.get(entry.start, other_unit))
        yield from self._survey.other_tables
        yield from self._stray_boxes(in_task)

    def _stray_boxes(self, in_task: LineFinder) -> Iterator[Omission]:
        """Boxes that are no entries, and that someone may miss."""
        in_entry = LineFinder(entry for entry in self._survey.entries if entry.unit != "line")
        for box in _BOX_LINE.finditer(self._document.text):
            line = self._document.index_at(box.start())
            task = in_task.entry_at(line)
            if task is None and not in_entry.entry_at(line):
                yield self._omission(line, "it is in code, a comment or a quotation")
            elif task and task.start != line and task.draft.task.status == "done" and not is_ticked(box["tick"]):
                yield self._omission(line, "it is an open step of a finished task")

    def _omission(self, line: int, reason: str) -> Omission:
        return Omission(self._document.line_number(line), self._document.lines[line].strip(), reason)
