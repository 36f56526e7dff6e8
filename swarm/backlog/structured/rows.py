"""The rows of a spreadsheet as tasks, whichever kind of file they come from."""

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from swarm.backlog.columns import Cell, Columns, field_name
from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.limits import check_limit
from swarm.backlog.task import Omission
from swarm.backlog.vocabulary import fold, phrases
from swarm_runner.errors import SwarmError

Row = list[Cell]

_OF_A_TRACKER = phrases(
    "issue key, issue id, issue type, reporter, creator, author, created, created at, url, work item type"
)
"""Columns that show that anyone may have written a row."""
_ROWS_SEARCHED = 20


class Header(NamedTuple):
    position: int
    known_names: int


def find_header(rows: Iterable[Row]) -> Header | None:
    """The first of the rows with the most known names. A title may precede it."""
    found = []
    for position, row in enumerate(islice(rows, _ROWS_SEARCHED)):
        names = {field_name(cell.text[:60]) for cell in row} - {None}
        if names & {"title", "description"}:
            found.append(Header(position, len(names)))
        if len(names) > 2 or 2 * len(names) > len(row) > 2:  # all below a row like this one is data
            break
    return max(found, key=lambda header: header.known_names, default=None)


def no_header(name: str) -> SwarmError:
    return SwarmError(f"{name} has no column of titles: call one Title, Task or Summary in the first row.")


def read_rows(reading: Reading, document: Document, header: Row, rows: Sequence[Row]) -> None:
    """Adds the tasks to the reading, and to its description the column of their titles."""
    rows = [row for row in rows if any(cell.text for cell in row)]
    check_limit(document.name, len(rows), "tasks")
    headings = [cell.text for cell in header]
    columns = Columns(headings, rows)
    trusted = _OF_A_TRACKER.isdisjoint(map(fold, columns.headings))
    reading.is_from_tracker = not trusted
    if trusted and (unknown := columns.unknown):
        reading.doubt = f"It is a guess how {Path(document.name).name} reads: {unknown[0]!r} is no known column."
    reading.description += f", titles from {columns.headings[columns.title or 0]!r}"
    for row in rows:
        start = row[0].span[0]
        texts = [cell.text for cell in row]
        if texts == headings:
            reading.omissions.append(Omission(document.line_at(start), texts[0], "it repeats the header"))
        elif draft := columns.read(document, row, start, trusted=trusted):
            reading.drafts.append(draft)
        else:
            reading.omissions.append(Omission(document.line_at(start), ", ".join(texts), "it has no title"))
