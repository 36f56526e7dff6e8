"""Gives each task of a Markdown file what its author wrote around it.

That is the introduction of each section that the task is in, the file's preamble, and the sections that hold rules or
explanations and no tasks. Other tasks, other sections' introductions and logs are left out.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from swarm.backlog.document import Document
from swarm.backlog.markdown.entries import TaskCandidate
from swarm.backlog.markdown.headings import Heading
from swarm.backlog.markdown.outline import Block
from swarm.backlog.markdown.survey import MarkdownSurvey
from swarm.backlog.markdown.units import LineFinder
from swarm.backlog.task import Passage
from swarm.backlog.vocabulary import fold

# The patterns are for folded headings.
_RULES = re.compile(
    r"\b(?:rules?|conventions?|guidelines?|principles|invariants|constraints|instructions|standards|guardrails|"
    r"definition of done|criteria|quality gates?|non goals?|out of scope|regles|regeln|reglas)\b|"
    r"规则|规范|约束|注意|ルール|규칙"
)
_BOOKKEEPING = re.compile(
    r"\b(?:legende?|contents|changelog|history|logs?|statistics|stats|progress|template|format|license|"
    r"parallel|team strategy|dependencies|dependency graph|archive)\b|^key$"
)
"""About the backlog itself, and of no use for doing a task."""
_SPEC_FILES = (
    *("spec.md", "requirements.md", "bugfix.md", "proposal.md", "plan.md", "design.md"),
    *("data-model.md", "research.md", "quickstart.md", "contracts/*", "specs/**/*.md"),
)
_WHOLE_FILE = "About this backlog"
_MOST_SPEC_FILES = 30
_MOST_PASSAGES = 40


def add_background(survey: MarkdownSurvey, tasks: Sequence[TaskCandidate], taken: LineFinder) -> None:
    """`taken` knows the lines that belong to tasks or to their parents."""
    # The sections are visited in the file's order. Each task is taken off this stack in the innermost that holds it.
    waiting = sorted(tasks, key=lambda entry: entry.start, reverse=True)

    def visit(section: Block, name: str, children: Sequence[Heading], outer: tuple[Passage, ...]) -> None:
        background = _passages(survey.document, section, name, children, taken) + outer
        background = _most_important(background)
        for child in children:
            while waiting and waiting[-1].start <= child.block.start:
                waiting.pop().draft.task.background += background
            if waiting and waiting[-1].start < child.block.end:
                visit(child.block, _name_of(child), child.children, background)
        while waiting and waiting[-1].start < section.end:
            waiting.pop().draft.task.background += background

    visit(survey.root, _WHOLE_FILE, survey.headings, ())


def spec_files_beside(document: Document) -> tuple[str, ...]:
    """Tools for spec-driven work keep these in one folder with `tasks.md`."""
    path = Path(document.name)
    if path.name.lower() != "tasks.md":
        return ()
    folder = path.resolve().parent
    found = []
    for pattern in _SPEC_FILES:
        found += [str(file) for file in sorted(folder.glob(pattern)) if file.is_file()]
    return tuple(found[:_MOST_SPEC_FILES])


def _name_of(heading: Heading) -> str:
    if heading.is_title:
        return _WHOLE_FILE
    return heading.inner.section[-1]


def _passages(
    document: Document, section: Block, name: str, children: Sequence[Heading], taken: LineFinder
) -> tuple[Passage, ...]:
    """What a section says to all the tasks in it: its own text, and its subsections without tasks."""
    found = [Passage(name, "\n\n".join(_own_text(document, section, taken)))]
    for child in children:
        if not taken.overlaps(child.block) and _explains(child):
            text = "\n".join(document.lines[child.block.own_end : child.block.end])
            found.append(Passage(child.inner.section[-1], text.strip("\n")))
    return tuple(passage for passage in found if fold(passage.text[:200]))


def _own_text(document: Document, section: Block, taken: LineFinder) -> Iterator[str]:
    """Each run of blocks that are part of no task."""
    blocks = [block for block in section.blocks if block.kind not in ("section", "rule")]
    run: list[Block] = []
    for block in [*blocks, None]:
        if block and not taken.overlaps(block):
            run.append(block)
            continue
        if block and run and is_label(document, run[-1]):
            run.pop()  # it introduces the tasks, and says nothing without them
        if run:
            yield "\n".join(document.lines[run[0].start : run[-1].end])
        run = []


def is_label(document: Document, block: Block) -> bool:
    line = document.lines[block.start].strip()
    return block.kind == "paragraph" and block.end == block.start + 1 and len(line) < 30 and line.endswith((":", "**"))


def _explains(heading: Heading) -> bool:
    """Whether a section without tasks is worth an agent's reading."""
    name = fold(heading.inner.section[-1])
    if _RULES.search(name):
        return True
    has_own_status = heading.inner.status != heading.context.status
    return not (has_own_status or heading.inner.is_about_order or _BOOKKEEPING.search(name))


def _most_important(passages: Sequence[Passage]) -> tuple[Passage, ...]:
    """Rules come first, since the end is cut if there is too much. The rest stays nearest first."""
    ranked = sorted(passages, key=lambda passage: not _RULES.search(fold(passage.heading)))
    return tuple(ranked[:_MOST_PASSAGES])
