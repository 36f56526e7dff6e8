"""The order that numbered phases and steps imply, in any format. Headings that only name a topic imply none."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from swarm.backlog.draft import Draft, Implied
from swarm.backlog.lookup import says_nothing
from swarm.backlog.status import section_status
from swarm.backlog.vocabulary import PHASE_WORDS

_NUMBER = r"\d{1,4}(?:\.\d{1,3}){0,3}[a-z]?"
_SPELLED = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_CHINESE = "一二三四五六七八九十"
_ORDINAL = rf"(?:{_NUMBER}|{'|'.join(_SPELLED + _ROMAN)}|[a-h]|[{_CHINESE}])(?![a-z0-9])"
_PHASE = re.compile(
    rf"""
    [\W_]* (?:\d+(?:\.\d+)*[.)]?\s+)?                              # an emoji, or a chapter's number
    (?:(?:current|active|next)\s+(?:\w+:\s*)?)?                    # Current milestone: M1
    (?: (?P<word>{PHASE_WORDS}|étape)s? (?:[\s\#_-]+[mp]?|(?=\d)|(?<=[^a-z])) (?P<number>{_ORDINAL})  # Phase 2
      | (?P<short>m)(?P<short_number>{_NUMBER})(?=\s*[:：.–—-]?\s)                        # M2: Lending
      | (?:v|version\s|release\s)(?P<version>\d{{1,3}}(?:\.\d{{1,3}}){{0,2}})(?=$|\s*[:(–—-])  # v1.1
      | 第?\s*(?P<first>\d{{1,3}}|[{_CHINESE}])\s*(?P<then>阶段|階段|段階|步|周|期|단계|주차)  # 第二阶段
    )
    """,
    re.VERBOSE,
)
_BESIDE_THE_LAST = re.compile(r"(?i)parallel (?:with|to)|alongside|independent of|concurrent(?:ly)? with")
_ONLY_SAYS_WHEN = re.compile(r"(?i)\W*(?:current|active|now|next|up next|upcoming|future|later|remaining)(?: \w+)?\W*")


class Phase(NamedTuple):
    word: str
    """Only phases with the same word follow each other."""
    number: tuple[int, ...]


def in_turn(steps: Iterable[Sequence[Draft]], reason: str) -> list[Implied]:
    """Each step needs the one before it and, if that is finished, the last that is not."""
    implied = []
    previous: list[Draft] = []
    unfinished: list[Draft] = []
    for whole_step in steps:
        step = [draft for draft in whole_step if draft.task.status != "parked"]
        if not step:
            continue
        implied.append(Implied(step, previous, reason))
        if any(draft.task.status == "open" for draft in step):
            if unfinished is not previous:
                implied.append(Implied(step, unfinished, reason))
            unfinished = step
        previous = step
    return implied


def one_by_one(drafts: Iterable[Draft], reason: str) -> list[Implied]:
    return in_turn(([draft] for draft in drafts), reason)


def one_by_one_unless_stated(drafts: Sequence[Draft], reason: str) -> list[Implied]:
    """For tools that work through a list. An author who gives dependencies has said what may go side by side."""
    if any(need.firm for draft in drafts for need in draft.needs):
        return []
    return one_by_one(drafts, reason)


def by_phases(drafts: list[Draft]) -> list[Implied]:
    """Numbered phases under one heading follow each other. So do tasks that are themselves called "Step 2"."""
    # For each heading's path and each word, the tasks of each numbered phase below it.
    series: defaultdict[tuple[tuple[str, ...], str], dict[tuple[int, ...], list[Draft]]] = defaultdict(dict)
    names: dict[tuple[tuple[str, ...], Phase], str] = {}
    for draft in drafts:
        path = [heading for heading in draft.task.section if not _only_says_when(heading)]
        for depth, name in enumerate([*path, draft.task.title]):
            if phase := phase_of(name):
                above = tuple(path[:depth])
                series[above, phase.word].setdefault(phase.number, []).append(draft)
                names.setdefault((above, phase), name)

    has_graph = _states_its_graph(drafts)
    implied = []
    for (above, word), phases in series.items():
        steps: list[list[Draft]] = []
        for number in sorted(phases):
            if steps and _BESIDE_THE_LAST.search(names[above, Phase(word, number)]):
                steps[-1] += phases[number]
            else:
                steps.append(list(phases[number]))
        for later, earlier, reason in in_turn(steps, f"that is in an earlier {word}"):
            waiting = [draft for draft in later if not _has_own_order(draft, has_graph)]
            implied.append(Implied(waiting, earlier, reason))
    return implied


@lru_cache(maxsize=4096)
def phase_of(name: str) -> Phase | None:
    match = _PHASE.match(name[:80].lower())
    if match is None:
        return None
    if match["version"]:
        return Phase("version", _value(match["version"]))
    if match["short"]:
        return Phase("milestone", _value(match["short_number"]))
    return Phase(match["word"] or match["then"], _value(match["number"] or match["first"]))


def _value(ordinal: str) -> tuple[int, ...]:
    for numerals in (_SPELLED, _ROMAN, tuple(_CHINESE)):
        if ordinal in numerals:
            return (numerals.index(ordinal) + 1,)
    numbers = map(int, re.findall(r"\d+", ordinal))
    letters = map(ord, re.findall(r"[a-z]", ordinal))
    return (*numbers, *letters)


@lru_cache(maxsize=4096)
def _only_says_when(heading: str) -> bool:
    """Phase 3 under "Planned" still follows phase 2 under "In progress"."""
    return not phase_of(heading) and bool(section_status(heading) or _ONLY_SAYS_WHEN.fullmatch(heading))


def _states_its_graph(drafts: Sequence[Draft]) -> bool:
    """Whether the author gives nearly every task its dependencies, so that the phases only group them."""
    stating = sum(any(need.firm for need in draft.needs) for draft in drafts)
    return 4 * stating > 3 * len(drafts)


def _has_own_order(draft: Draft, has_graph: bool) -> bool:
    """It or its phase says what it depends on, which may be less than all that comes before."""
    of_its_section = [need for need in draft.needs if not need.firm]
    if draft.task.depends_on:
        return has_graph or bool(of_its_section)
    return any(says_nothing(need.text) for need in of_its_section)
