"""CSV, as a spreadsheet or a tracker exports it."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from swarm.backlog.columns import Cell
from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.source import Format, Source
from swarm.backlog.structured.rows import Header, Row, find_header, no_header, read_rows
from swarm_runner.errors import SwarmError

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_SAMPLE = 200_000


def recognizes(source: Source) -> bool:
    """Without the suffix it needs a header with two known names, and must not look like Markdown."""
    if source.syntax != "text":
        return source.syntax == "csv"
    found = _best_header(source.document)
    if found is None or re.search(r"(?m)^[-*#]+ ", source.document.text[:300]):
        return False
    delimiter, header = found
    return delimiter != "|" and header.known_names > 1


def read(source: Source) -> Reading:
    document = source.document
    if not document.text.strip():
        return Reading("csv", "CSV")
    found = _best_header(document)
    if found is None:
        raise no_header(document.name)
    delimiter, header = found
    headings, *rows = islice(_rows(document.text, delimiter), header.position, None)

    reading = Reading("csv", f"CSV with {_DELIMITERS[delimiter]}")
    for row in rows:
        line = document.line_at(row[0].span[0])
        if any(_has_open_quote(document, cell) for cell in row):
            raise SwarmError(f"{document.name}, line {line}, has a quote that is never closed: close it.")
        if any(cell.text for cell in row[len(headings) :]):
            reading.warnings.append(
                f"Line {line} has more cells than the header: put quotes around text with {_DELIMITERS[delimiter]}."
            )
    read_rows(reading, document, headings, rows)
    if header.position and sum(bool(cell.text) for cell in next(_rows(document.text, delimiter))) > 1:
        name = Path(document.name).name
        reading.doubt = reading.doubt or f"It is a guess that row {header.position + 1} of {name} is its header."
    for draft in reading.drafts:
        draft.places[0].note_avoids = delimiter
    return reading


def _best_header(document: Document) -> tuple[str, Header] | None:
    """With the delimiter that gives it."""
    found = []
    for delimiter in _DELIMITERS:
        if header := find_header(_rows(document.text[:_SAMPLE], delimiter)):
            found.append((delimiter, header))
    return max(found, key=lambda pair: (pair[1].known_names, -pair[1].position), default=None)


def _has_open_quote(document: Document, cell: Cell) -> bool:
    was_quoted = document.text.endswith('"', 0, cell.span[0])
    return not was_quoted and cell.text.startswith('"') and cell.text.count('"') == 1


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """Python's own reader does not say where a cell is, and writing back needs that."""
    mark = re.escape(delimiter)
    cell = re.compile(rf' *+(?:"(?P<quoted>(?:[^"]++|"")*+)" *|(?P<bare>[^{mark}\n]*))(?P<end>{mark}|\n|\Z)')
    row = []
    for match in cell.finditer(text):
        if match["quoted"] is not None:
            row.append(Cell(match["quoted"].replace('""', '"').strip(), match.span("quoted")))
        else:
            start = match.start("bare")
            row.append(Cell(match["bare"].strip(), (start, start + len(match["bare"].rstrip()))))
        if match["end"] != delimiter:
            yield row
            row = []


FORMAT = Format("csv", recognizes, read)
