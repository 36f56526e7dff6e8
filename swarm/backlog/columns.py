"""Reads rows of cells as tasks, for Markdown tables and spreadsheets alike."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Place, Span
from swarm.backlog.fields import apply_description, apply_field
from swarm.backlog.headline import plain, read_headline
from swarm.backlog.status import flag_status, read_status
from swarm.backlog.task import Task
from swarm.backlog.vocabulary import FIELD_NAMES, fold

_ID = re.compile(r"#?(?:[^\W\d_][\w-]{0,30}?[-.]?)?\d+(?:[.-]\d+)*[a-z]?")
_NOT_WORK = re.compile(r"(?:date|version|release|risk|decision|metric|symbol|icon|emoji|term|meaning|total|count)s?\b")


class Cell(NamedTuple):
    text: str
    span: Span


class Columns:
    """What each column holds, by its heading or else by its values."""

    def __init__(self, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        self.headings = [plain(heading) for heading in headings]
        self.names = ["id" if heading == "#" else _name(heading) for heading in self.headings]
        self._sample = [
            [row[at].text for row in rows[:50] if at < len(row) and row[at].text] for at in range(len(headings))
        ]
        places = range(len(headings))
        named = [
            at for at in places if self.names[at] == "id" and not self._mostly(at, lambda text: " " in text.strip())
        ]
        unnamed = [at for at in places[:2] if self.names[at] in ("title", None) and self._mostly(at, _is_id)]
        # `Issue key` is what people call it by, and `#` or `Issue id` only counts.
        self.id = min(named + unnamed, key=lambda at: self._mostly(at, str.isdecimal), default=None)
        free = [at for at in places if at != self.id]
        self.status = self._first(free, "status", "flag")
        if self.status is None:
            others = [at for at in free if self.names[at] in (None, "priority", "notes")]
            self.status = next((at for at in others if self._mostly(at, _is_status)), None)
        free = [at for at in free if at != self.status]
        self.title = self._first(free, "title", "description")
        self.has_named_title = self.title is not None
        if self.title is None:
            self.title = next((at for at in free if self.names[at] in (None, "detail", "scope", "notes")), None)
        self.notes = self._first(free, "notes", "description")

    @property
    def is_work(self) -> bool:
        """As opposed to a legend, a log, or a list of releases or risks."""
        about = [fold(self.headings[at]) for at in (0, self.title) if at is not None]
        if any(map(_NOT_WORK.match, about)) and not (self.has_named_title and self.id is not None):
            return False
        if self.status is not None:
            return self.id is not None or (
                self.has_named_title and not (self.status == 0 and len(self.names) == 2 and self.names[1] != "title")
            )
        if self.id is not None:
            return self.has_named_title or "depends" in self.names
        return any(
            fold(text) not in ("name", "summary") and name == "title"
            for text, name in zip(self.headings, self.names, strict=True)
        )

    def read(self, document: Document, row: Sequence[Cell], start: int, *, trusted: bool = True) -> Draft | None:
        def cell(at: int | None) -> Cell | None:
            return row[at] if at is not None and at < len(row) else None

        name = plain(found.text).strip("`*[] ") if (found := cell(self.id)) else ""
        title = cell(self.title)
        if title is None or not title.text:
            title = cell(self.id) if _is_id(name) and any(one.text for one in row[1:]) else None
        if title is None or not fold(title.text):
            return None
        headline = read_headline(title.text, with_id=self.id is None)
        name = name if fold(name) else headline.id if headline.id_is_clear else ""
        if headline.id and not headline.id_is_clear:
            headline = read_headline(title.text, with_id=False)
        notes = cell(self.notes) or title
        place = Place(document, start, notes.span[1], title=title.span)
        draft = Draft(Task(name, headline.title, source=document.name, line=document.line_at(start)), [place])
        if status := cell(self.status):
            self._apply_status(draft, status)
        is_struck = headline.loud or (found and found.text.lstrip("*").startswith("~~"))
        if is_struck or (headline.status and not draft.has_status):
            draft.task.status, draft.has_status = headline.status or "done", True
        body = [headline.rest]
        for at, (heading, field, (text, _)) in enumerate(zip(self.headings, self.names, row, strict=False)):
            if at in (self.id, self.title, self.status) or not fold(text):
                continue
            if field == "description":
                apply_description(draft, text)
            elif field == "section" and not draft.task.section:
                draft.task.section = (f"{heading} {text}" if text.isdecimal() else plain(text),)
            elif field and field != "status":
                apply_field(draft, field, text, trusted=trusted)
            if trusted or field in ("description", "criteria", "notes", "files"):
                body.append(text if field == "description" else f"- {heading}: {text}")
        draft.task.body = "\n".join(filter(None, body))
        return draft

    def _apply_status(self, draft: Draft, cell: Cell) -> None:
        assert self.status is not None
        if self.names[self.status] == "flag":
            draft.places[0].flag = cell.span
            draft.task.status, draft.has_status = flag_status(cell.text), bool(cell.text)
        else:
            draft.places[0].statuses.append(cell.span)
            apply_field(draft, "status", cell.text)

    def _first(self, places: Sequence[int], *names: str) -> int | None:
        return next((at for name in names for at in places if self.names[at] == name), None)

    def _mostly(self, at: int, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(text)) for text in self._sample[at]) > len(self._sample[at])


def _name(heading: str) -> str | None:
    return FIELD_NAMES.get(fold(heading)) or FIELD_NAMES.get(fold(re.split(r"[(/]", heading)[0]))


def _is_id(text: str) -> bool:
    name = plain(text).strip("`*[] ")
    return bool(_ID.fullmatch(name)) and not re.fullmatch(r"P[0-4]|v\d.*|\d{4}-\d\d.*", name)


def _is_status(text: str) -> bool:
    return read_status(text).status is not None and len(text) < 40
