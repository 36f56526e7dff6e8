"""One walk over a file, which collects all that could be a task."""

import re
from dataclasses import dataclass, field, replace

from swarm.backlog.document import Document
from swarm.backlog.draft import Reference
from swarm.backlog.fields import field_name, find_fields
from swarm.backlog.headline import plain
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import Entry
from swarm.backlog.markdown.headings import Heading, describe_heading, heading_text
from swarm.backlog.markdown.items import box_of, item_entries, line_entries
from swarm.backlog.markdown.outline import TODO, Block
from swarm.backlog.markdown.tables import table_entries
from swarm.backlog.status import field_status, read_priority
from swarm.backlog.task import Omission

_LABEL = re.compile(
    r"\s*(?:<details>)?(?:<summary>(.{1,80})</summary>|\W{0,3}\*\*([^*]{1,80})\*\*:?|(.{1,60}):[*_]*)\s*"
)


@dataclass
class Survey:
    document: Document
    entries: list[Entry] = field(default_factory=list)
    """In the file's order. Headings are not among them."""
    headings: list[Heading] = field(default_factory=list)
    other_tables: list[Omission] = field(default_factory=list)
    about_order: list[int] = field(default_factory=list)
    """The lines of the sections on dependencies."""

    def walk(self, root: Block) -> None:
        sections = [block for block in root.blocks if block.kind == "section"]
        title = sections[0] if sections and sum(block.level == 1 for block in sections) == sections[0].level else None
        self.headings = self._section(root, Context(), title)

    def _section(self, section: Block, context: Context, title: Block | None) -> list[Heading]:
        document = self.document
        found = []
        blocks = section.blocks[::-1]
        labelled = context
        while blocks:
            block = blocks.pop()
            if context.is_about_order and block.kind in ("item", "paragraph"):
                self.about_order += range(block.start, block.end)
            if block.kind == "section":
                text = document.text[slice(*heading_text(document, block))]
                inner = self._with_fields(block, context.under(text, is_title=block is title), block is title)
                found.append(describe_heading(document, block, context, inner, block is title))
                found[-1].children = self._section(block, inner, title)
            elif block.kind == "item":
                self.entries += item_entries(document, block, labelled)
            elif block.kind == "table":
                self._table(block, labelled)
            elif block.kind == "paragraph":
                attached: list[Block] = []
                while (
                    TODO.match(document.lines[block.start].lstrip())
                    and blocks
                    and self._is_detail(blocks[-1], block, attached)
                ):
                    attached.append(blocks.pop())
                self.entries += line_entries(document, block, attached, context)
                labelled = self._labelled(block, context)
        return found

    def _is_detail(self, block: Block, line: Block, attached: list[Block]) -> bool:
        follows = attached or block.start == line.end or self.document.lines[line.end - 1].rstrip().endswith(":")
        return bool(follows) and block.kind in ("item", "code") and not box_of(self.document, block.start)

    def _labelled(self, paragraph: Block, context: Context) -> Context:
        label = _LABEL.fullmatch(self.document.lines[paragraph.end - 1])
        if not label:
            return context
        is_heading = not label[3] and ":" not in label[0].rstrip()[-3:]
        return context.under(re.sub(r"</?\w+>", "", label[1] or label[2] or label[3]), is_label=not is_heading)

    def _table(self, block: Block, context: Context) -> None:
        rows = list(table_entries(self.document, block, context))
        self.entries += rows
        if not rows:
            text = plain(self.document.lines[block.start])
            self.other_tables.append(Omission(self.document.line_number(block.start), text, "not a table of tasks"))

    def _with_fields(self, section: Block, context: Context, is_title: bool) -> Context:
        """The fields that open a section hold for all the tasks in it."""
        end = section.own_end
        for block in section.blocks if not is_title else ():
            if block.kind not in ("paragraph", "quote") and not (
                block.kind == "item" and field_name(self.document.lines[block.start])
            ):
                break
            end = block.end
        for found in find_fields(self.document.lines[section.own_end : end]):
            if found.name == "depends":
                need = Reference(found.value, f"declared for {context.section[-1][:40]!r}", False)
                context = replace(context, needs=(*context.needs, need))
            elif found.name == "priority":
                context = replace(context, priority=read_priority(found.value) or 0)
            elif found.name == "status" and not context.status_is_firm:
                context = replace(context, status=field_status(found.value))
        return context
