"""The blocks of a Markdown file as a tree, with the lines that each covers."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, cast

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from swarm.backlog.document import Document
from swarm.backlog.fields import indent_of
from swarm.backlog.limits import LIMITS, check_limit
from swarm.backlog.status import BOX

TODO = re.compile(r"(?:(?://|#) ?)?(?:TODO|FIXME|DONE|[Tt]o[Dd]o(?=:))\b(?:\([^()\n]{1,30}\))?[: ]+(?=\S)")
FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(?=[#\w\"'-]*[^\n]*:|#)(.*?)\n(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_UNLISTED = re.compile(rf"[-*]?{BOX}\s+\S|[•☐☑☒]\s*\S")
_NUMBERED = re.compile(r"\d{1,3}[.)] +\S")
_HIDDEN_HTML = re.compile(r"<(?:!--|pre\b|script\b|style\b)", re.IGNORECASE)
_HEREDOC = re.compile(r"<<-? ?['\"]?([A-Z][A-Z_]{1,20})\b")
_LONGEST_HEREDOC = 200
_TABLE_RULE = re.compile(r"\s*\|(?: *:?-+:? *\|)+\s*")

Kind = Literal["section", "item", "paragraph", "table", "code", "quote", "rule", "other"]
_KINDS: dict[str, Kind] = {
    "heading_open": "section",
    "list_item_open": "item",
    "paragraph_open": "paragraph",
    "table_open": "table",
    "blockquote_open": "quote",
    "hr": "rule",
    **dict.fromkeys(("fence", "code_block", "html_block"), "code"),
}


class Block:
    """Takes the place of markdown-it's tokens, which would need several times the time and memory."""

    __slots__ = ("attrs", "blocks", "children", "content", "info", "kind", "level", "map", "markup", "meta", "own_end")

    def __init__(self, kind: Kind, level: int = 0) -> None:
        self.kind = kind
        self.level = level
        self.map = [0, 0]
        """Its first line and the one after its last. markdown-it sets this, and the slots that nothing here uses."""
        self.blocks: list[Block] = []
        self.info = ""
        """An item's number."""
        self.own_end = 0
        """The line after a section's heading."""

    @property
    def start(self) -> int:
        return self.map[0]

    @property
    def end(self) -> int:
        return self.map[1]

    def descendants(self) -> Iterator["Block"]:
        for block in self.blocks:
            yield block
            yield from block.descendants()


class _Builder(StateBlock):
    """Builds a tree of blocks where markdown-it would list tokens."""

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text, _parser(), {}, [])
        self.name = name
        self.open = [Block("section")]
        self._unused = Token("", "", 0)

    def push(self, ttype: str, tag: str, nesting: Literal[-1, 0, 1]) -> Token:
        self.level += nesting
        kind = _KINDS.get(ttype.replace("_close", "_open"))
        if kind is None:
            return self._unused
        if nesting < 0:
            self.open.pop()
            return self._unused
        block = Block(kind)
        if kind == "section":
            block.level = int(tag.removeprefix("h"))
        self.open[-1].blocks.append(block)
        if nesting:
            if kind != "paragraph":
                check_limit(self.name, len(self.open), "levels of nesting")
            self.open.append(block)
        return cast(Token, block)


def read_outline(document: Document) -> Block:
    """Sections hold their blocks and their subsections. A list is only its items."""
    lines = list(document.lines)
    if front := FRONT_MATTER.match(document.text):
        count = front[0].rstrip("\n").count("\n") + 1
        lines[:count] = [""] * count
    _hide_heredocs(lines)
    state = _Builder("\n".join(lines) + "\n", document.name)
    state.md.block.tokenize(state, 0, state.lineMax)
    root = Block("section")
    sections = [root]
    for block in _tidied(state.open[0].blocks, lines, document.name):
        if block.kind == "section":
            while sections[-1].level >= block.level:
                sections.pop()
            block.own_end = block.end
        sections[-1].blocks.append(block)
        if block.kind != "rule":  # a rule after a section is not part of its text
            for section in sections:
                section.map[1] = block.end
        if block.kind == "section":
            sections.append(block)
    return root


def _hide_heredocs(lines: list[str]) -> None:
    """A shell command may hold a document with headings and boxes of its own."""
    for start, line in enumerate(lines):
        opener = _HEREDOC.search(line)
        if opener is None:
            continue
        for end in range(start + 1, min(start + _LONGEST_HEREDOC, len(lines))):
            if lines[end].lstrip().startswith(("```", "~~~")):
                break
            if lines[end].strip(' \t)"`') == opener[1]:
                lines[start + 1 : end + 1] = [" " * indent_of(line) + "text"] * (end - start)
                break


def _tidied(blocks: list[Block], lines: list[str], name: str) -> list[Block]:
    """Reads indentation as its author meant it, where CommonMark wants it exact."""
    kept: list[Block] = []
    parents: list[Block] = []  # the items that the next block may belong to, outermost first
    for block in blocks:
        _trim_blank_lines(block, lines)
        if block.kind == "item":
            block.blocks = _tidied(block.blocks, lines, name)
        else:
            block.blocks = []
        if block.kind == "paragraph":
            _recognize_paragraph(block, lines)

        first = lines[block.start]
        follows_a_table = bool(kept) and kept[-1].kind == "table"
        if follows_a_table and block.kind == "paragraph" and first.lstrip().startswith("|"):
            kept[-1].map[1] = block.end  # the table goes on after a blank line
            continue

        while parents and not _is_nested(block, parents[-1], lines):
            parents.pop()
        if parents:
            parents[-1].blocks.append(block)
        else:
            kept.append(block)
        for parent in parents:
            parent.map[1] = block.end
        if block.kind == "item":
            parents.append(block)
            check_limit(name, len(parents), "levels of nesting")
    return kept


def _trim_blank_lines(block: Block, lines: list[str]) -> None:
    end = min(block.end, len(lines))
    while end > block.start + 1 and not lines[end - 1].strip():
        end -= 1
    block.map = [block.start, end]


def _recognize_paragraph(block: Block, lines: list[str]) -> None:
    """What CommonMark takes for a paragraph may be meant as a list item or a table."""
    has_second_line = block.end > block.start + 1
    if _UNLISTED.match(lines[block.start].lstrip()):
        _make_item(block)
    elif has_second_line and _TABLE_RULE.fullmatch(lines[block.start + 1]):
        block.kind = "table"  # its header and its dashes have different numbers of cells


def _is_nested(block: Block, item: Block, lines: list[str]) -> bool:
    if block.kind == "section":
        return False
    return indent_of(lines[block.start]) >= indent_of(lines[item.start]) + 2


def _make_item(paragraph: Block) -> None:
    """For a line such as `[] Fix it` or `• Fix it`."""
    text = Block("paragraph")
    text.map = list(paragraph.map)
    paragraph.kind = "item"
    paragraph.blocks = [text]


def _hidden_html(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Other HTML, such as `<details>`, hides nothing from a reader."""
    hides = _HIDDEN_HTML.match(state.src, state.bMarks[line] + state.tShift[line])
    return bool(hides) and rules_block.html_block(state, line, end, silent)


def _own_line(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Ends the paragraph before a TODO line, or before an item that Markdown would take for more of its text."""
    at = state.bMarks[line] + state.tShift[line]
    is_at_margin = state.sCount[line] == 0 and (TODO.match(state.src, at) or _NUMBERED.match(state.src, at))
    return silent and bool(is_at_margin or _UNLISTED.match(state.src, at))


@cache
def _parser() -> MarkdownIt:
    options: Any = {"maxNesting": 4 * LIMITS["levels of nesting"]}
    parser = MarkdownIt("commonmark", options).enable("table").disable("reference")
    parser.block.ruler.at("html_block", _hidden_html, {"alt": ["paragraph", "blockquote"]})
    parser.block.ruler.before("paragraph", "own_line", _own_line, {"alt": ["paragraph"]})
    return parser
