"""CSV, as a spreadsheet or a tracker exports it."""

import re
from collections.abc import Iterator
from itertools import islice

from swarm.backlog.columns import Cell, Columns
from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.limits import check_limit
from swarm.backlog.task import Omission
from swarm.backlog.vocabulary import FIELD_NAMES, fold, phrases
from swarm_runner.errors import SwarmError

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_OF_A_TRACKER = phrases(
    "issue key, issue id, issue type, reporter, creator, author, created, created at, url, work item type"
)


def find_header(document: Document) -> tuple[str, int, int] | None:
    """The delimiter, the header's place among the rows, and how many of its names are known. A title may precede it."""
    found = []
    for delimiter in _DELIMITERS:
        for number, row in enumerate(islice(_rows(document.text[:200_000], delimiter), 20)):
            names = {FIELD_NAMES.get(fold(cell.text[:60])) for cell in row} - {None}
            if names & {"title", "description"}:
                found.append((delimiter, number, len(names)))
    return max(found, key=lambda header: (header[2], -header[1]), default=None)


def read_spreadsheet(document: Document) -> Reading:
    header = find_header(document)
    if header is None:
        if not document.text.strip():
            return Reading("csv", "CSV")
        raise SwarmError(f"{document.name} has no column of titles: call one Title, Task or Summary in the first row.")
    delimiter, skipped, _ = header
    headings, *rows = islice(_rows(document.text, delimiter), skipped, None)
    rows = [row for row in rows if any(cell.text for cell in row)]
    check_limit(document.name, len(rows), "tasks")
    columns = Columns([cell.text for cell in headings], rows)
    trusted = _OF_A_TRACKER.isdisjoint(map(fold, columns.headings))
    reading = Reading("csv", f"CSV with {_DELIMITERS[delimiter]}, titles from {columns.headings[columns.title or 0]!r}")
    for row in rows:
        start = row[0].span[0]
        line = document.line_at(start)
        if any(
            cell.text.startswith('"') and document.text[cell.span[0] - 1] != '"' and cell.text.count('"') == 1
            for cell in row
        ):
            raise SwarmError(f"{document.name}, line {line}, has a quote that is never closed: close it.")
        if any(cell.text for cell in row[len(headings) :]):
            reading.warnings.append(
                f"Line {line} has more cells than the header: put quotes around text with {_DELIMITERS[delimiter]}."
            )
        if [cell.text for cell in row] == [cell.text for cell in headings]:
            reading.omissions.append(Omission(line, row[0].text, "it repeats the header"))
        elif draft := columns.read(document, row, start, trusted=trusted):
            draft.places[0].note_avoids = delimiter
            reading.drafts.append(draft)
        else:
            reading.omissions.append(Omission(line, delimiter.join(cell.text for cell in row), "it has no title"))
    return reading


def _rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    """Python's own reader does not say where a cell is, and writing back needs that."""
    mark = re.escape(delimiter)
    cell = re.compile(rf' *+(?:"((?:[^"]++|"")*+)" *|([^{mark}\n]*))({mark}|\n|\Z)')
    row = []
    for match in cell.finditer(text):
        if match[1] is not None:
            row.append(Cell(match[1].replace('""', '"').strip(), match.span(1)))
        else:
            row.append(Cell(match[2].strip(), (match.start(2), match.start(2) + len(match[2].rstrip()))))
        if match[3] != delimiter:
            yield row
            row = []
