"""What a Markdown file says about order outside its tasks: sentences, arrows, drawings and lists of steps."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Implied, Reference, Statement, SuggestedOrder
from swarm.backlog.ids import GROUP
from swarm.backlog.inline import plain
from swarm.backlog.lookup import has_an_id
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.outline import Block
from swarm.backlog.order import by_phases, one_by_one_unless_stated, phase_of
from swarm.backlog.prose import DEPENDS_ON
from swarm.backlog.vocabulary import fold

Blocks = Sequence[tuple[Block, Context]]

_MARKER = re.compile(r"^[\s>]*(?:(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\] )?)?")
_ARROW = re.compile(r"\s*(?:[─—]*[→⇒➔➜⟶►▶]|[-─]+>|=+>|-\.+->)\s*")
_BACK_ARROW = re.compile(r"\s*(?:←|<-+)\s*")
_NEEDS = re.compile(rf"(?i)(?<!not )(?<!no )\b(?:{DEPENDS_ON}|requires?|(?:can )?starts? after|must wait for)\b:?\s*")
_PRECEDES = re.compile(r"(?i)\s(?:blocks?|(?:must (?:be )?(?:complete|done|finish)\w* )?before)\s")
_CLAUSE_END = re.compile(r"\s[-–—]\s|[;（]|\.(?:\s|$)|,\s(?:but|can|and can)\b")
_MERMAID_NODE = re.compile(r"""([\w.-]*\w)[\[({]{1,2}(?:"([^"]*)"|([^\])}]*))[\])}]{1,2}""")
_MERMAID_EDGE_LABEL = re.compile(r"\|[^|]*\|")

_IN_ORDER = re.compile(
    r"(?i)\b(?:do|work|complete|implement|execute|tackle|run|follow|take|pick|go|done|completed|executed)\b"
    r"[^.\n]{0,60}?\b(?:in (?:this |the following |the listed |the given |strict |numerical )?(?:order|sequence)"
    r"(?! to\b| of\b| for\b)|sequentially|top[ -]to[ -]bottom|task-by-task)|"
    r"\beach (?:task|step) builds on\b|按顺序(?:执行|完成)|順番に(?:実装|実行|進め)|순서대로"
)
_DENIED = re.compile(r"(?i)\b(?:not|no need|never|any order|parallel)\b|n't")
HEADING_OF_STEPS = re.compile(
    r"(?<!next )\bsteps\b|(?:implementation|migration|execution|rollout) plan|^plan$|"
    r"(?<!priority )\b(?:order|sequence)$|步骤|手順"
)


def statements(document: Document, blocks: Blocks) -> Iterator[tuple[int, Statement]]:
    """From the blocks that are part of no task, each with the index of its line."""
    for block, context in blocks:
        lines = document.lines[block.start : block.end]
        if block.kind == "code" and "mermaid" in lines[0]:
            lines = _without_mermaid_syntax(lines)
        for index, line in enumerate(lines, block.start):
            text = plain(_MARKER.sub("", line[:1000]))
            for later, earlier in _pairs(text):
                # Elsewhere "Parser → Renderer" is more likely about the product than about tasks.
                if context.is_about_order or (_is_a_name(later) and _is_a_name(earlier)):
                    reason = f"line {document.line_number(index)} says so"
                    yield index, Statement(later, Reference(earlier, reason, firm=False))


def suggested_orders(document: Document, blocks: Blocks) -> Iterator[SuggestedOrder]:
    """The lists and tables under headings such as "Suggested order"."""
    for context, group in groupby(blocks, key=lambda pair: pair[1]):
        if not context.order_heading:
            continue
        own = [block for block, _ in group]
        steps = _listed_steps(document, own, context.order_heading) or _tabled_steps(document, own)
        if len(steps) > 1:
            name = f"{context.order_heading[:40]!r} (line {document.line_number(own[0].start)})"
            yield SuggestedOrder(name, [plain(step[:1000]) for step in steps])


def _listed_steps(document: Document, blocks: Sequence[Block], heading: str) -> list[str]:
    items = [block for block in blocks if block.kind == "item"]
    numbered = [block for block in items if block.info]
    # Under "Dependencies and order", bullets are remarks on single tasks.
    if numbered or "dependenc" in fold(heading):
        items = numbered
    return [_MARKER.sub("", document.lines[block.start]) for block in items]


def _tabled_steps(document: Document, blocks: Sequence[Block]) -> list[str]:
    rows = []
    for block in blocks:
        if block.kind == "table":
            rows += document.lines[block.start + 2 : block.end]  # below the header and its dashes
    return [_without_rank(row) for row in rows]


def written_order(drafts: list[Draft]) -> list[Implied]:
    """Phases, and besides them the tasks that are written as a procedure."""
    implied = by_phases(drafts)
    for _, members in groupby(drafts, key=lambda draft: draft.task.section):
        section = list(members)
        if reason := _why_in_turn(section):
            implied += one_by_one_unless_stated(section, reason)

    # A passage speaks for all the tasks that have it as their background.
    readers = defaultdict(list)
    for draft in drafts:
        for passage in draft.task.background:
            readers[passage.text].append(draft)
    for text, addressed in readers.items():
        if words := _asks_for_file_order(text):
            implied += one_by_one_unless_stated(addressed, f"the backlog says {words[:80]!r}")
    return implied


def _asks_for_file_order(text: str) -> str | None:
    """The words, such as "work through these in order", by which a text does so."""
    for sentence in re.split(r"\.\s|\n\n", text[:5000]):
        match = _IN_ORDER.search(sentence)
        if match and not _DENIED.search(sentence):
            return " ".join(match[0].split())
    return None


def _why_in_turn(section: Sequence[Draft]) -> str | None:
    """Numbers alone often rank tasks or only name them. Under a heading such as "Steps" they are an order."""
    headings = section[0].task.section
    are_numbered = all(draft.number or draft.task.id.isdecimal() for draft in section)
    if are_numbered and headings and HEADING_OF_STEPS.search(fold(headings[-1])):
        return f"they are numbered steps under {headings[-1][:40]!r}"
    return None


def _pairs(text: str) -> Iterator[tuple[str, str]]:
    """The words for a later task, with those for an earlier one."""
    if needs := _NEEDS.search(text):
        subject = text[: needs.start()].partition(":")[0]
        yield subject, _CLAUSE_END.split(text[needs.end() :])[0]
        return
    steps = _ARROW.split(text)
    if len(steps) == 1:
        steps = _BACK_ARROW.split(text)[::-1]
    if len(steps) == 1 and len(_PRECEDES.split(text)) == 2:
        steps = _PRECEDES.split(text)
    if len(steps) == 1:
        return
    steps[0] = steps[0].rpartition(": ")[2]  # "Order: A → B"
    names = [_CLAUSE_END.split(step)[0].strip(" |│├└─") for step in steps]
    for earlier, later in pairwise(names):
        yield later, earlier


def _is_a_name(text: str) -> bool:
    """It starts with an id or a phase."""
    first_word = text.strip("(`[ ").partition(" ")[0].strip("`],:")
    return (has_an_id(first_word) and not first_word[0].isdigit()) or bool(GROUP.match(fold(text)))


def _without_mermaid_syntax(lines: Sequence[str]) -> list[str]:
    """The same lines, with each node called by its label, unless only the node's own name is an id."""
    labels = {}
    for line in lines:
        for name, quoted, bare in _MERMAID_NODE.findall(line[:1000]):
            label = re.split(r"<br|\\n|: ", quoted or bare)[0]
            if has_an_id(label) or phase_of(label) or not has_an_id(name):
                labels[name] = label
    rewritten = []
    for line in lines:
        text = _MERMAID_NODE.sub(r"\1", _MERMAID_EDGE_LABEL.sub(" ", line[:1000]))
        text = re.sub(r"\w+(?:[.-]\w+)*", lambda word: labels.get(word[0], word[0]), text)
        if re.search(r"(?i)\|\W*(?:depends|needs|requires)", line):  # this arrow points at what comes first
            text = _ARROW.sub(" ← ", text)
        rewritten.append(text)
    return rewritten


def _without_rank(row: str) -> str:
    first, _, rest = row.strip(" |").partition("|")
    if plain(first).isdecimal() or phase_of(plain(first)):
        return rest
    return row.strip(" |")
