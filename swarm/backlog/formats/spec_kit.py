"""spec-kit's `tasks.md`: `- [ ] T012 [P] [US1] Add the model`, under numbered phases."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby

from swarm.backlog.draft import Draft, Implied, Reading
from swarm.backlog.order import in_turn
from swarm.backlog.source import Format, Source
from swarm.backlog.vocabulary import GROUP_WORDS, fold

_ID = re.compile(r"T\d{3}\w?")
_PHASE = re.compile(rf"(?:{GROUP_WORDS}) \d")
_STORY = re.compile(r"\b(?:user story|us) ?\d")


def recognizes(source: Source) -> bool:
    if source.markdown.unit != "checkbox":
        return False
    boxes = source.markdown.candidates
    ids = [entry.id for entry in boxes if entry.id]
    own_ids = list(filter(_ID.fullmatch, ids))
    has_phases = any(entry.draft.parallel or "phase" in fold(" ".join(entry.context.section)) for entry in boxes[:200])
    return has_phases and 2 * len(own_ids) > len(ids)


def read(source: Source) -> Reading:
    reading = source.markdown.read("spec-kit", "a spec-kit task list")
    reading.order = _order
    return reading


def _order(drafts: list[Draft]) -> list[Implied]:
    """The phases follow each other, but the user stories go side by side. In a phase, only `[P]` tasks do."""
    implied = []
    previous: list[Draft] = []
    unfinished: list[Draft] = []
    for stage in _stages(drafts):
        for phase in stage:
            steps = list(_steps(phase))
            implied += in_turn(steps, "it follows that in its phase, and they are not both marked [P]")
            first_open = next(filter(_open_ones, steps), [])
            for step in (*steps[:1], first_open):
                implied.append(Implied(step, previous + unfinished, "that is in an earlier phase"))
        previous = list(chain.from_iterable(stage))
        unfinished = _open_ones(previous) or unfinished
    return implied


def _stages(drafts: Sequence[Draft]) -> list[list[list[Draft]]]:
    """A stage is one phase, or several user stories in a row."""
    stages: list[list[list[Draft]]] = []
    was_story = False
    for name, members in groupby(drafts, key=_phase_name):
        is_story = bool(_STORY.search(name))
        if not (is_story and was_story):
            stages.append([])
        stages[-1].append([draft for draft in members if draft.task.status != "parked"])
        was_story = is_story
    return stages


def _phase_name(draft: Draft) -> str:
    headings = [fold(heading) for heading in draft.task.section]
    for heading in headings:
        if _PHASE.match(heading):
            return heading
    if headings:
        return headings[-1]
    return ""


def _steps(phase: Sequence[Draft]) -> Iterator[list[Draft]]:
    for parallel, drafts in groupby(phase, key=lambda draft: draft.parallel):
        if parallel:
            yield list(drafts)
        else:
            yield from ([draft] for draft in drafts)


def _open_ones(drafts: Sequence[Draft]) -> list[Draft]:
    return [draft for draft in drafts if draft.task.status == "open"]


FORMAT = Format("spec-kit", recognizes, read, takes_unit=True)
