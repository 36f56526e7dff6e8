"""List items as entries: checkboxes, plain bullets, and loose lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from swarm.backlog.document import Document, Span
from swarm.backlog.draft import Draft, TaskLocation
from swarm.backlog.fields import field_name, indent_of
from swarm.backlog.headline import Headline, read_headline
from swarm.backlog.inline import plain
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import TaskCandidate, apply_marks, apply_section, make_draft, trimmed
from swarm.backlog.markdown.outline import TODO, Block
from swarm.backlog.status import BOX, is_ticked, section_status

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
    """Where the tick goes, at the start of a list item or at its end."""
    match = _match_item(document, line)
    if match["glyph"]:
        return match.span("glyph")
    if match["tick"] is not None:
        return match.span("tick")
    trailing = _TRAILING_BOX.search(document.text, match.end(), document.end_of(line))
    if trailing and match["marker"]:
        return trailing.span(1)
    return None


def item_entries(document: Document, block: Block, context: Context) -> Iterator[TaskCandidate]:
    """The boxes under an item are its steps, unless they have ids or it is only their heading."""
    item = _read_item(document, block)
    subtasks = _subtasks(document, item)
    if not subtasks or item.headline.id:  # `sifting` decides by the ids whether a parent is a task too
        yield _entry(document, item, context, subtasks[0].start if subtasks else block.end)
    else:
        context = context.under(document.at(item.title))
    for child in subtasks:
        yield from item_entries(document, child, context)


def line_entries(document: Document, block: Block, attached: list[Block], context: Context) -> Iterator[TaskCandidate]:
    """Each line of a paragraph that does not continue the one before. The list after a TODO line belongs to it."""
    lines = document.lines
    is_todo = bool(TODO.match(lines[block.start].lstrip()))
    starts = [block.start]
    if not is_todo:  # a TODO is one task, however many lines it has
        starts += [line for line in range(block.start + 1, block.end) if _starts_anew(lines, line, block)]

    for start, end in zip(starts, [*starts[1:], block.end], strict=True):
        title_end = _title_end(document, start, document.starts[start], end)
        title = trimmed(document, document.starts[start], document.end_of(title_end - 1))
        if is_todo:
            comment_sign = re.split(r"\w", lines[start].lstrip())[0]
            title = (title[0] + len(comment_sign), title[1])
        if attached and end == block.end:
            end = attached[-1].end
        headline = read_headline(document.at(title))
        place = TaskLocation(
            document, document.starts[start], document.end_of(title_end - 1), ("\n  - ", ""), title=title
        )
        draft = make_draft(headline, place, context, range(title_end, end))
        apply_marks(draft, headline, title[0])
        # TODO makes it a task, and may well stay once it is moved to Done.
        draft.has_status = draft.task.status != "open"
        apply_section(draft, context)
        yield TaskCandidate("line", draft, context, start, end, headline.id_is_clear, is_marked=is_todo)


def _starts_anew(lines: list[str], line: int, paragraph: Block) -> bool:
    is_indented = indent_of(lines[line]) > indent_of(lines[paragraph.start])
    was_wrapped = len(lines[line - 1]) > 70
    return not (is_indented or was_wrapped or field_name(lines[line]))


def _subtasks(document: Document, item: Item) -> list[Block]:
    """The children that are tasks of their own."""
    children = [child for child in item.block.blocks if child.kind == "item"]
    boxed = [child for child in children if box_of(document, child.start)]
    if not item.box and not item.headline.id:
        return children if boxed or section_status(item.headline.title) else []
    named = [child for child in boxed if _has_own_id(_read_item(document, child).headline)]
    return boxed if 2 * len(named) > len(boxed) else []


def _has_own_id(headline: Headline) -> bool:
    only_counts = headline.id.isdecimal() or len(headline.id) == 1 or headline.id.lower().startswith("step")
    return bool(headline.id) and not only_counts and not _CRITERION.fullmatch(headline.id)


def _match_item(document: Document, line: int) -> re.Match[str]:
    match = _ITEM.match(document.text, document.starts[line], document.end_of(line))
    assert match  # every part is optional
    return match


def _read_item(document: Document, block: Block) -> Item:
    match = _match_item(document, block.start)
    box = box_of(document, block.start)
    if box and box[0] > match.end():  # the box ends the line
        title_end = block.start + 1
        title = trimmed(document, match.end(), box[0] - 1)
    else:
        text_end = block.start
        if block.blocks and block.blocks[0].start == block.start:  # it has text on its first line
            text_end = block.blocks[0].end
        title_end = _title_end(document, block.start, match.end(), text_end)
        title = trimmed(document, match.end(), document.end_of(title_end - 1))
    return Item(block, box, title, title_end, read_headline(document.at(title)), bool(match["optional"]))


def _title_end(document: Document, line: int, offset: int, end: int) -> int:
    """A title goes on only where it was wrapped for its length. Any other line under it begins the body."""
    while line + 1 < end:
        text = document.text[offset : document.end_of(line)]
        following = document.lines[line + 1].strip()
        is_inside_bold = text.count("**") % 2 == 1
        if not (is_inside_bold or _is_wrapped(text, following)):
            break
        if field_name(following) or re.match(r"[-*+] ", following):
            break
        line += 1
        offset = document.starts[line]
    return line + 1


def _is_wrapped(text: str, following: str) -> bool:
    """Whether the line is so long that its author probably broke it for that reason."""
    least = 65
    if following[:1].islower():  # the sentence seems to go on
        least = 35
    if len(text) < least or text.endswith((".", ":", "!", "  ", "\\", "~~")):
        return False
    if len(text) >= 150:
        return len(plain(text)) >= least
    title = read_headline(text.replace("~~", ""), with_id=False).title
    return len(title) >= least


def _entry(document: Document, item: Item, context: Context, end: int) -> TaskCandidate:
    block = item.block
    text_end = item.title_end
    if block.blocks and block.blocks[0].kind == "paragraph":
        text_end = max(text_end, block.blocks[0].end)
    note_form = (_note_prefix(document, block), "")
    place = TaskLocation(
        document, document.starts[block.start], document.end_of(text_end - 1), note_form, title=item.title
    )
    draft = make_draft(item.headline, place, context, range(item.title_end, end))
    draft.number = block.info
    task = draft.task
    if not task.title and task.body:
        task.title = plain(task.body.partition("\n")[0])[:200]
    if item.optional:
        task.priority = -1
        task.labels.append("optional")

    if item.box is None:
        apply_marks(draft, item.headline, item.title[0])
        apply_section(draft, context)
        return TaskCandidate("bullet", draft, context, block.start, end, item.headline.id_is_clear)
    place.boxes.append(item.box)
    _apply_box(draft, item, context, ticked=is_ticked(document.at(item.box)))
    return TaskCandidate("checkbox", draft, context, block.start, end, item.headline.id_is_clear)


def _apply_box(draft: Draft, item: Item, context: Context, *, ticked: bool) -> None:
    """An empty box is outweighed only by a loud mark, a status field, or a section that is called Done or Parked."""
    task = draft.task
    headline = item.headline
    if headline.loud:
        apply_marks(draft, headline, item.title[0])
    elif headline.status == "done" and not ticked:  # "Sticky header (fixed)"
        whole_title = draft.places[0].document.at(item.title)
        task.title = plain(whole_title[headline.title_at :])
    if task.status == "open" and context.status and (context.status_is_firm or context.status == "parked"):
        task.status = context.status
    if ticked:
        task.status = "done"
    elif task.status == "done":
        draft.remarks.append("has an empty box, but counts as done by its title, its status or its section")
    draft.has_status = True


def _note_prefix(document: Document, block: Block) -> str:
    """A note is a first child, indented like the others."""
    for child in block.blocks:
        if child.kind == "item" and child.start > block.start:
            match = _match_item(document, child.start)
            bullet = "-"
            if match["marker"].startswith(("*", "+")):
                bullet = match["marker"][0]
            return f"\n{match['indent']}{bullet} "
    match = _match_item(document, block.start)
    step = " " * max(2, len(match["marker"].expandtabs(4)))
    return f"\n{match['indent']}{step}- "
