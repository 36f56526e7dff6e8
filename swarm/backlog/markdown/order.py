"""The order that spec-kit and Kiro files imply, and that a section on dependencies states."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from swarm.backlog.dependencies import DEPENDS_ON
from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading, Reference
from swarm.backlog.headline import plain
from swarm.backlog.vocabulary import GROUP_WORDS, fold

_PHASE = re.compile(rf"(?:{GROUP_WORDS}) \d")
_STORY = re.compile(r"\b(?:user story|us) ?\d")
_ARROW = re.compile(r"\s*(?:→|⇒|-+>|=>)\s*")
_NEEDS = re.compile(rf"(?i)(?<!not )(?<!no )\b(?:{DEPENDS_ON}|requires?|(?:can )?starts? after|must wait for)\b:?\s*")
_PRECEDES = re.compile(r"(?i)\s(?:blocks?|(?:must (?:be )?(?:complete|done|finish)\w* )?before)\s")
_CLAUSE_END = re.compile(r"\s[-–—]\s|[;（]|\.(?:\s|$)|,\s(?:but|can|and can)\b")


def order_phases(reading: Reading) -> None:
    """spec-kit: the phases follow each other, but the user stories go side by side. In a phase, only `[P]` tasks do."""
    stages: list[list[list[Draft]]] = []
    was_story = False
    for name, members in groupby(reading.drafts, key=_phase):
        is_story = bool(_STORY.search(name))
        if not (is_story and was_story):
            stages.append([])
        stages[-1].append([draft for draft in members if draft.task.status != "parked"])
        was_story = is_story
    previous: list[Draft] = []
    unfinished: list[Draft] = []
    for stage in stages:
        for phase in stage:
            steps = list(_steps(phase))
            reading.chain(steps, "it follows that in its phase, and they are not both marked [P]")
            first_open = next((step for step in steps if any(draft.task.status == "open" for draft in step)), [])
            for step in (*steps[:1], first_open):
                reading.implied.append((step, previous + unfinished, "that is in an earlier phase"))
        previous = [draft for phase in stage for draft in phase]
        unfinished = [draft for draft in previous if draft.task.status == "open"] or unfinished


def order_checkpoints(reading: Reading) -> None:
    """Kiro: nothing passes a checkpoint before the required work ahead of it is done."""
    before: list[Draft] = []
    since: list[Draft] = []
    for draft in reading.drafts:
        if draft.task.status != "open":
            continue
        is_checkpoint = "checkpoint" in fold(draft.task.title).split()[:2]
        if is_checkpoint and since:
            before, since = since, []
        reading.implied.append(([draft], before, "a checkpoint comes after that"))
        # A checkpoint often changes nothing, and would then fail and take all later work with it.
        if not is_checkpoint and "optional" not in draft.task.labels:
            since.append(draft)


def stated_order(document: Document, lines: Iterable[int]) -> Iterator[tuple[str, Reference]]:
    for line in lines:
        text = plain(re.sub(r"^\s*(?:[-*+]|\d+[.)])\s", "", document.lines[line][:1000]))
        reason = f"line {document.line_number(line)} says so"
        if needs := _NEEDS.search(text):
            subject = text[: needs.start()].partition(":")[0]
            yield subject, Reference(_CLAUSE_END.split(text[needs.end() :])[0], reason, False)
        elif len(steps := _ARROW.split(text)) > 1 or len(steps := _PRECEDES.split(text)) == 2:
            names = [_CLAUSE_END.split(step.rpartition(": ")[2])[0] for step in steps]
            yield from ((later, Reference(earlier, reason, False)) for earlier, later in pairwise(names))


def _phase(draft: Draft) -> str:
    names = [fold(heading) for heading in draft.task.section]
    return next((name for name in names if _PHASE.match(name)), names[-1] if names else "")


def _steps(phase: Sequence[Draft]) -> Iterator[list[Draft]]:
    for parallel, drafts in groupby(phase, key=lambda draft: draft.parallel):
        run = list(drafts)
        yield from [run] if parallel else ([draft] for draft in run)
