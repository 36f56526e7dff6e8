"""List items as entries: checkboxes, plain bullets, and loose lines."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from swarm.backlog.document import Document
from swarm.backlog.draft import Place, Span
from swarm.backlog.fields import field_name, indent_of
from swarm.backlog.headline import Headline, plain, read_headline
from swarm.backlog.markdown.context import Context, section_status
from swarm.backlog.markdown.entries import Entry, apply_marks, apply_section, dedent, make_draft, trimmed
from swarm.backlog.markdown.outline import TODO, Block
from swarm.backlog.status import BOX, is_ticked

_ITEM = re.compile(
    rf"(?P<indent>[ \t]*)(?P<marker>(?:[-*+•]|\d+[.)])?[ \t]*)"
    rf"(?:(?:{BOX}|(?P<glyph>[☐☑☒])\ufe0f?)(?P<optional>\\?\*(?=\s))?\s*)?"
)
_TRAILING_BOX = re.compile(r"\s\[([ xX])\]\s*$")
_CRITERION = re.compile(r"(?i:AC|DOD|SC|CHK)[-_]?\d.*|#\d")


class Item(NamedTuple):
    block: Block
    box: Span | None
    title: Span
    title_end: int
    """The line after its title."""
    headline: Headline
    optional: bool


def box_of(document: Document, line: int) -> Span | None:
    match = _ITEM.match(document.text, document.starts[line], document.end_of(line))
    assert match
    if match["tick"] is not None or match["glyph"]:
        return match.span("glyph" if match["glyph"] else "tick")
    last = _TRAILING_BOX.search(document.text, match.end(), document.end_of(line)) if match["marker"] else None
    return last.span(1) if last else None


def item_entries(document: Document, block: Block, context: Context) -> Iterator[Entry]:
    """The boxes under an item are its steps, unless they have ids or it is only their heading."""
    item = _read(document, block)
    children = [child for child in block.blocks if child.kind == "item"]
    boxed = [child for child in children if box_of(document, child.start)]
    named = [child for child in boxed if _has_own_id(_read(document, child).headline)]
    title = item.headline.title
    if item.box or item.headline.id:
        subtasks = boxed if 2 * len(named) > len(boxed) else []
    elif boxed or any(inner.kind == "item" and box_of(document, inner.start) for inner in block.descendants()):
        is_task = field_name(document.lines[block.start]) is None and any(
            field_name(document.lines[child.start]) in ("files", "depends", "verify", "status") for child in children
        )
        subtasks = [] if is_task else children
    else:
        is_heading = section_status(title) or (
            document.text.endswith((":", ":**"), 0, item.title[1]) and len(title.split()) < 4
        )
        subtasks = children if is_heading else []
    if not subtasks:
        yield _entry(document, item, context, block.end)
        return
    if not (item.box or item.headline.id):
        below = context.under(document.text[slice(*item.title)])
    else:
        parent = _entry(document, item, context, subtasks[0].start)
        below = context
        if parent.id:
            yield parent
        else:
            section = (*context.section, parent.draft.task.title)
            below = replace(context, section=section, needs=tuple(parent.draft.needs), preface=parent.draft.task.body)
    for child in subtasks:
        yield from item_entries(document, child, below)


def line_entries(document: Document, block: Block, attached: list[Block], context: Context) -> Iterator[Entry]:
    """Each line of a paragraph that does not continue the one before. The list after a TODO line belongs to it."""
    lines = document.lines
    is_todo = bool(TODO.match(lines[block.start].lstrip()))
    starts = [block.start]
    for line in range(block.start + 1, block.end):
        continues = is_todo or indent_of(lines[line]) > indent_of(lines[block.start]) or len(lines[line - 1]) > 70
        if not continues and not field_name(lines[line]):
            starts.append(line)
    for start, end in zip(starts, [*starts[1:], block.end], strict=True):
        title_end = _title_end(document, start, document.starts[start], end)
        title = trimmed(document, document.starts[start], document.end_of(title_end - 1))
        if is_todo:
            title = (title[0] + len(re.split(r"\w", lines[start].lstrip())[0]), title[1])
        headline = read_headline(document.text[slice(*title)])
        end = attached[-1].end if attached and end == block.end else end
        place = Place(document, document.starts[start], document.end_of(title_end - 1), ("\n  - ", ""), title=title)
        draft = make_draft(headline, place, context, range(title_end, end))
        apply_marks(draft, headline, title[0])
        draft.has_status = (
            draft.task.status != "open"
        )  # TODO makes it a task, and may well stay once it is moved to Done
        apply_section(draft, context)
        yield Entry("line", draft, context, start, end, headline.id_is_clear, is_todo)


def _has_own_id(headline: Headline) -> bool:
    is_numbered = headline.id.isdecimal() or (len(headline.id) == 1) or headline.id.lower().startswith("step")
    return bool(headline.id) and not is_numbered and not _CRITERION.fullmatch(headline.id)


def _read(document: Document, block: Block) -> Item:
    match = _ITEM.match(document.text, document.starts[block.start], document.end_of(block.start))
    assert match
    first = block.blocks[0] if block.blocks and block.blocks[0].start == block.start else None
    title_end = _title_end(document, block.start, match.end(), first.end if first else block.start)
    box = box_of(document, block.start)
    end = document.end_of(title_end - 1)
    if box and box[0] > match.end():
        title_end, end = block.start + 1, box[0] - 1
    title = trimmed(document, match.end(), end)
    return Item(block, box, title, title_end, read_headline(document.text[slice(*title)]), bool(match["optional"]))


def _title_end(document: Document, line: int, offset: int, end: int) -> int:
    """A title goes on only where it was wrapped for its length. Any other line under it begins the body."""
    while line + 1 < end:
        text, following = document.text[offset : document.end_of(line)], document.lines[line + 1].strip()
        if not (_is_wrapped(text, following) or text.count("**") % 2):
            break
        if field_name(following) or re.match(r"[-*+] ", following):
            break
        line += 1
        offset = document.starts[line]
    return line + 1


def _is_wrapped(text: str, following: str) -> bool:
    least = 35 if following[:1].islower() else 65
    if len(text) < least or text.endswith((".", ":", "!", "  ", "\\")):
        return False
    return len(read_headline(text.replace("~~", ""), with_id=False).title if len(text) < 150 else plain(text)) >= least


def _entry(document: Document, item: Item, context: Context, end: int) -> Entry:
    block, headline = item.block, item.headline
    first = block.blocks[0] if block.blocks and block.blocks[0].kind == "paragraph" else None
    note_at = document.end_of(max(first.end if first else 0, item.title_end) - 1)
    place = Place(
        document, document.starts[block.start], note_at, (_note_prefix(document, block), ""), title=item.title
    )
    draft = make_draft(headline, place, context, range(item.title_end, end))
    draft.number = block.info
    task = draft.task
    if not task.title and task.body:
        task.title = plain(task.body.partition("\n")[0])[:200]
    if item.optional:
        task.priority, task.labels = -1, [*task.labels, "optional"]
    if item.box is None:
        apply_marks(draft, headline, item.title[0])
        apply_section(draft, context)
        return Entry("bullet", draft, context, block.start, end, headline.id_is_clear)

    place.boxes.append(item.box)
    tick = document.text[slice(*item.box)]
    if headline.loud:
        apply_marks(draft, headline, item.title[0])
    elif headline.status == "done" and not is_ticked(tick):  # "Sticky header (fixed)"
        task.title = plain(dedent([document.text[item.title[0] + headline.title_at : item.title[1]]]))
    if task.status == "open" and (context.status_is_firm or context.status == "parked"):
        task.status = context.status or "open"
    if is_ticked(tick):
        task.status = "done"
    elif task.status == "done":
        draft.remarks.append("has an empty box, but counts as done by its title, its status or its section")
    draft.has_status = True
    return Entry("checkbox", draft, context, block.start, end, headline.id_is_clear)


def _note_prefix(document: Document, block: Block) -> str:
    """A note is a first child, indented like the others."""
    for child in block.blocks:
        line = document.lines[child.start]
        if child.kind == "item" and child.start > block.start:
            return f"\n{line[: len(line) - len(line.lstrip())]}{line.lstrip()[0] if line.lstrip()[0] in '*+' else '-'} "
    match = _ITEM.match(document.lines[block.start])
    assert match
    return f"\n{match['indent']}{' ' * max(2, len(match['marker'].expandtabs(4)))}- "
