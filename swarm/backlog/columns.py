"""Reads rows of cells as tasks, for Markdown tables and spreadsheets alike."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from swarm.backlog.document import Document, Span
from swarm.backlog.draft import Draft, TaskLocation
from swarm.backlog.fields import apply_description, apply_field, section_name
from swarm.backlog.headline import Headline, read_headline
from swarm.backlog.inline import plain
from swarm.backlog.status import flag_status, read_status
from swarm.backlog.task import Passage, Task
from swarm.backlog.tracker import apply_tracker_field
from swarm.backlog.vocabulary import FIELD_NAMES, fold

_ID = re.compile(r"#?(?:[^\W\d_][\w-]{0,30}?[-.]?)?\d+(?:[.-]\d+)*[a-z]?")
_PRIORITY_VERSION_OR_DATE = re.compile(r"P[0-4]|v\d.*|\d{4}-\d\d.*")
_ABOUT_THE_WORK = re.compile(r"criteria|repro|steps|expected|actual|environment|comment|notes|definition of done")
"""Of a tracker's many columns, those that the agent should see."""
_SAMPLE_ROWS = 50


class Cell(NamedTuple):
    text: str
    span: Span


class Columns:
    """What each column holds, by its heading or else by its values. A column is known by its position."""

    def __init__(self, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        self.headings = [plain(heading) for heading in headings]
        self.names = [field_name(heading) for heading in self.headings]
        self._samples = [_sample(rows, column) for column in range(len(headings))]
        self.id = self._id_column()
        free = [column for column in range(len(headings)) if column != self.id]
        self.status = self._status_column(free)
        free = [column for column in free if column != self.status]
        self.title = self._first(free, "title", "description")
        self._has_named_title = self.title is not None
        if self.title is None:
            candidates = (column for column in free if self.names[column] in (None, "detail", "scope", "notes"))
            self.title = next(candidates, None)
        self._notes = self._first(free, "notes", "description")

    @property
    def unknown(self) -> list[str]:
        """The headings of those that hold something, which may be a status or an order."""
        columns = [column for column, name in enumerate(self.names) if name is None and column != self.status]
        return [self.headings[column][:60] for column in columns if self._samples[column]]

    @property
    def is_work(self) -> bool:
        """As opposed to a legend, or a table of facts."""
        has_ids = self.id is not None
        if has_ids and self._has_named_title:
            return True
        if has_ids:
            return self.status is not None or "depends" in self.names
        if self.status is not None:
            is_legend = self.status == 0 and len(self.names) == 2 and self.names[1] != "title"
            return self._has_named_title and not is_legend
        titles = [heading for heading, name in zip(self.headings, self.names, strict=True) if name == "title"]
        return any(fold(heading) not in ("name", "summary") for heading in titles)

    def read(self, document: Document, row: Sequence[Cell], start: int, *, trusted: bool = True) -> Draft | None:
        """None if the row has no title. `start` is its offset in the document."""
        written_id = self._written_id(row)
        title = self._title_cell(row, written_id)
        if title is None or not fold(title.text):
            return None

        headline = read_headline(title.text, with_id=self.id is None)
        if headline.id and not headline.id_is_clear:
            headline = read_headline(title.text, with_id=False)
        name = headline.id
        if fold(written_id):  # more than a dash or a question mark
            name = written_id
        notes = _cell(row, self._notes) or title
        place = TaskLocation(document, start, notes.span[1], title=title.span, title_has_id=bool(headline.id))
        task = Task(name, headline.title, source=document.name, line=document.line_at(start))
        draft = Draft(task, [place])
        self._apply_status(draft, row, headline)
        body = [headline.rest, *self._apply_other_cells(draft, row, trusted)]
        draft.task.body = "\n".join(filter(None, body))
        return draft

    def _written_id(self, row: Sequence[Cell]) -> str:
        cell = _cell(row, self.id)
        if cell is None:
            return ""
        return _bare(cell.text)

    def _title_cell(self, row: Sequence[Cell], written_id: str) -> Cell | None:
        """A row with an id and other cells is a task even without a title. Its id then serves as one."""
        title = _cell(row, self.title)
        if title and title.text:
            return title
        has_other_cells = any(cell.text for cell in row[1:])
        if _is_id(written_id) and has_other_cells:
            return _cell(row, self.id)
        return None

    def _apply_status(self, draft: Draft, row: Sequence[Cell], headline: Headline) -> None:
        place = draft.places[0]
        cell = _cell(row, self.status)
        if cell and self.status is not None and self.names[self.status] == "flag":
            place.flag = cell.span
            draft.task.status = flag_status(cell.text)
            draft.has_status = bool(cell.text)
        elif cell:
            place.statuses.append(cell.span)
            apply_field(draft, "status", cell.text)

        id_cell = _cell(row, self.id)
        id_is_struck = id_cell is not None and id_cell.text.lstrip("*").startswith("~~")
        if id_is_struck or headline.loud or (headline.status and not draft.has_status):
            draft.task.status = headline.status or "done"
            draft.has_status = True

    def _apply_other_cells(self, draft: Draft, row: Sequence[Cell], trusted: bool) -> list[str]:
        """Returns the lines of the task's body."""
        task = draft.task
        body = []
        for column, (heading, name, (text, _)) in enumerate(zip(self.headings, self.names, row, strict=False)):
            if column in (self.id, self.title, self.status) or not fold(text):
                continue
            if name == "description":
                apply_description(draft, text)
                body.append(text)
                continue
            if name == "section" and not task.section:
                task.section = (section_name(heading, plain(text)),)
            elif name and name != "status":
                apply_field(draft, name, text, trusted=trusted, label=heading)
            apply_tracker_field(draft, heading, text)
            if trusted or name in ("criteria", "notes", "files"):
                body.append(f"- {heading}: {text}")
            elif _ABOUT_THE_WORK.search(fold(heading)):
                own_name = re.sub(r"(?i)^custom field \((.*)\)$", r"\1", heading)  # as Jira exports it
                task.background += (Passage(own_name, text),)
        return body

    def _id_column(self) -> int | None:
        named = [
            column
            for column, name in enumerate(self.names)
            if name == "id" and not self._mostly(column, lambda text: " " in text.strip())
        ]
        unnamed = [
            column
            for column, name in enumerate(self.names[:2])
            if name in ("title", None) and self._mostly(column, _is_id)
        ]
        # `Issue key` is what people call it by, and `#` or `Issue id` only counts.
        return min(named + unnamed, key=lambda column: self._mostly(column, str.isdecimal), default=None)

    def _status_column(self, free: Sequence[int]) -> int | None:
        """The one that is called so, or else the first whose cells read as statuses."""
        named = self._first(free, "status", "flag")
        if named is not None:
            return named
        others = [column for column in free if self.names[column] in (None, "priority", "notes")]
        return next((column for column in others if self._mostly(column, _is_status)), None)

    def _first(self, columns: Sequence[int], *names: str) -> int | None:
        """The first column with the first of these names, or else with the second, and so on."""
        for name in names:
            for column in columns:
                if self.names[column] == name:
                    return column
        return None

    def _mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        sample = self._samples[column]
        return 2 * sum(map(test, sample)) > len(sample)


def _cell(row: Sequence[Cell], column: int | None) -> Cell | None:
    if column is None or column >= len(row):
        return None
    return row[column]


def _sample(rows: Sequence[Sequence[Cell]], column: int) -> list[str]:
    """The column's texts in the first rows."""
    cells = [_cell(row, column) for row in rows[:_SAMPLE_ROWS]]
    return [cell.text for cell in cells if cell and cell.text]


def field_name(heading: str) -> str | None:
    if heading == "#":
        return "id"
    without_remark = re.split(r"[(/（]", heading)[0]  # "Effort (days)"
    return FIELD_NAMES.get(fold(heading)) or FIELD_NAMES.get(fold(without_remark))


def _bare(text: str) -> str:
    return plain(text).strip("`*[] ")


def _is_id(text: str) -> bool:
    name = _bare(text)
    return bool(_ID.fullmatch(name)) and not _PRIORITY_VERSION_OR_DATE.fullmatch(name)


def _is_status(text: str) -> bool:
    return read_status(text).status is not None and len(text) < 40
