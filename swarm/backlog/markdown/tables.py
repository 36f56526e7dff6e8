"""Table rows as entries."""

import re
from collections.abc import Iterator
from itertools import pairwise

from swarm.backlog.columns import Cell, Columns
from swarm.backlog.document import Document
from swarm.backlog.headline import mask_code
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import Entry, apply_section, trimmed
from swarm.backlog.markdown.outline import Block

_BAR = re.compile(r"(?<!\\)\|")


def table_entries(document: Document, block: Block, context: Context) -> Iterator[Entry]:
    """Nothing, if it is not a table of work. A row is marked if its table has a status column."""
    headings = [cell.text for cell in _cells(document, block.start, None)]
    lines = [line for line in range(block.start + 2, block.end) if "|" in document.lines[line]]
    rows = [_cells(document, line, len(headings)) for line in lines]
    columns = Columns(headings, rows)
    for line, row in zip(lines, rows, strict=True) if columns.is_work else ():
        is_divider = len(headings) > 2 and sum(bool(cell.text) for cell in row) == 1 and "**" in document.lines[line]
        if not is_divider and (draft := columns.read(document, row, document.starts[line])):
            draft.task.section = (*context.section, *draft.task.section)
            draft.task.priority = draft.task.priority or context.priority
            draft.needs += context.needs
            apply_section(draft, context)
            yield Entry("table", draft, context, line, line + 1, True, columns.status is not None)


def _cells(document: Document, line: int, expected: int | None) -> list[Cell]:
    """A bar in a code span splits a cell for GitHub. It does not here, if the row then fits its header."""
    text, start = document.lines[line], document.starts[line]
    for searched in (mask_code(text), text):
        bars = [-1, *(bar.start() for bar in _BAR.finditer(searched)), len(text)]
        spans = [trimmed(document, start + left + 1, start + right) for left, right in pairwise(bars)]
        spans = [(a - 1, a - 1) if a == b and document.text[a - 2 : a] == "  " else (a, b) for a, b in spans]
        spans = spans[text.lstrip().startswith("|") : len(spans) - text.rstrip().endswith("|")]
        if expected in (None, len(spans)):
            break
    return [Cell(re.sub(r"<br ?/?>", "\n", document.text[a:b]).replace("\\|", "|"), (a, b)) for a, b in spans]
