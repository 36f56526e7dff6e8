"""Chooses the background that a scope carries: what its author wrote for its tasks, outside their own text."""

from collections.abc import Sequence
from itertools import chain

from swarm.backlog.task import Passage, Task

MAX_BACKGROUND = 16_000
"""Characters for one scope: about 4,000 tokens."""
MAX_PASSAGE = 6_000
"""So that one long passage leaves room for the others."""
MAX_FOR_ALL_SCOPES = 100_000_000
_WORTH_SHOWING = 200
"""A passage is left out rather than cut to less than this."""


def room_for_each(scopes: int) -> int:
    return min(MAX_BACKGROUND, MAX_FOR_ALL_SCOPES // max(scopes, 1))


def background_of(tasks: Sequence[Task], room: int) -> tuple[list[Passage], bool]:
    """The tasks' passages, each once, as far as they fit. The flag says that something was cut."""
    passages = []
    was_cut = False
    all_passages = chain.from_iterable(task.background for task in tasks)
    for passage in dict.fromkeys(all_passages):
        allowed = min(room, MAX_PASSAGE)
        if len(passage.text) > allowed:
            was_cut = True
            if allowed < _WORTH_SHOWING:
                continue
            passage = Passage(passage.heading, _shortened(passage.text, allowed))
        passages.append(passage)
        room -= len(passage.text)
    return passages, was_cut


def _shortened(text: str, length: int) -> str:
    start = text[: length - len("\n```\n[…]")]
    whole_lines = start.rpartition("\n")[0]
    if len(whole_lines) > length // 2:
        start = whole_lines
    if start.count("```") % 2:
        start += "\n```"  # an open fence would swallow the rest of the prompt
    return start + "\n[…]"
