"""Kiro's `tasks.md`: `- [ ] 2.1 Model a loan`, with `_Requirements: 1.2_`. Each task builds on those before it."""

import json
import re
from functools import partial

from swarm.backlog.draft import Draft, Implied, Reading
from swarm.backlog.order import in_turn
from swarm.backlog.source import Format, Source
from swarm.backlog.vocabulary import fold

_BUILDS_ON = "Kiro's tasks build on those before them"
_WAVES = re.compile(r'\{\s*"waves"\s*:')


def recognizes(source: Source) -> bool:
    if not source.markdown.has_numbered_boxes:
        return False
    has_parents = any(entry.id.isdecimal() for entry in source.markdown.candidates)
    return ".kiro" in source.path.absolute().parts or (has_parents and "_Requirements:" in source.document.text)


def read(source: Source) -> Reading:
    reading = source.markdown.read("kiro", "a Kiro task list", dash_means="open")  # `[-]` is in progress
    reading.order = partial(_order, waves=_waves(source.document.text))
    return reading


def _waves(text: str) -> list[list[str]]:
    """Kiro may end the file with a graph in JSON: groups of ids that can be worked on side by side."""
    start = _WAVES.search(text)
    if start is None:
        return []
    try:
        graph, _ = json.JSONDecoder().raw_decode(text, start.start())
        return [list(map(str, wave["tasks"])) for wave in graph["waves"]]
    except (ValueError, LookupError, TypeError, RecursionError):
        return []


def _order(drafts: list[Draft], waves: list[list[str]]) -> list[Implied]:
    drafts = [draft for draft in drafts if draft.task.status != "parked"]
    if waves:
        return _order_by_waves(drafts, waves)
    return _order_by_file(drafts)


def _order_by_file(drafts: list[Draft]) -> list[Implied]:
    steps = []
    side_steps = []
    last_open: list[Draft] = []
    for draft in drafts:
        if _is_side_step(draft):
            side_steps.append(Implied([draft], last_open, _BUILDS_ON))
            continue
        steps.append([draft])
        if draft.task.status == "open":
            last_open = [draft]
    return in_turn(steps, _BUILDS_ON) + side_steps


def _order_by_waves(drafts: list[Draft], waves: list[list[str]]) -> list[Implied]:
    wave_of: dict[str, int] = {}
    for number, wave in enumerate(waves):
        wave_of |= dict.fromkeys(wave, number)

    steps: list[list[Draft]] = [[] for _ in waves]
    outside_waves = []
    open_so_far: list[Draft] = []
    for draft in drafts:
        if draft.task.id in wave_of:
            steps[wave_of[draft.task.id]].append(draft)
        else:
            # Waves do not keep the file's order, so the last task before it does not stand for the others.
            outside_waves.append(Implied([draft], list(open_so_far), _BUILDS_ON))
        if draft.task.status == "open" and not _is_side_step(draft):
            open_so_far.append(draft)
    return in_turn(steps, "that is in an earlier wave") + outside_waves


def _is_side_step(draft: Draft) -> bool:
    """Nothing waits for these. A checkpoint often changes nothing, and would take all later work with it."""
    return "optional" in draft.task.labels or "checkpoint" in fold(draft.task.title).split()[:2]


FORMAT = Format("kiro", recognizes, read, takes_unit=True)
