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


class _Series(NamedTuple):
    """Phases that follow each other: those with one word, under the same headings."""

    headings_above: tuple[str, ...]
    word: str


class _Members(NamedTuple):
    """The tasks of one phase."""

    heading: str
    drafts: list[Draft]


_Phases = dict[tuple[int, ...], _Members]
"""The phases of one series, by number."""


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
    if any(draft.states_its_needs for draft in drafts):
        return []
    return one_by_one(drafts, reason)


def by_phases(drafts: list[Draft]) -> list[Implied]:
    """Numbered phases under one heading follow each other. So do tasks that are themselves called "Step 2"."""
    has_graph = _states_its_graph(drafts)
    implied = []
    for series, phases in _find_series(drafts).items():
        for later, earlier, reason in in_turn(_as_steps(phases), f"that is in an earlier {series.word}"):
            waiting = [draft for draft in later if not _has_own_order(draft, has_graph)]
            implied.append(Implied(waiting, earlier, reason))
    return implied


def _find_series(drafts: Sequence[Draft]) -> dict[_Series, _Phases]:
    found: defaultdict[_Series, _Phases] = defaultdict(dict)
    for draft in drafts:
        path = [heading for heading in draft.task.section if not _only_says_when(heading)]
        for depth, name in enumerate([*path, draft.task.title]):
            phase = phase_of(name)
            if phase is None:
                continue
            phases = found[_Series(tuple(path[:depth]), phase.word)]
            members = phases.setdefault(phase.number, _Members(name, []))
            members.drafts.append(draft)
    return found


def _as_steps(phases: _Phases) -> list[list[Draft]]:
    """Each phase is a step, unless its heading says that it runs beside the one before."""
    steps: list[list[Draft]] = []
    for number in sorted(phases):
        heading, drafts = phases[number]
        if steps and _BESIDE_THE_LAST.search(heading):
            steps[-1] += drafts
        else:
            steps.append(list(drafts))
    return steps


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
    stating = sum(draft.states_its_needs for draft in drafts)
    return stating > 0.75 * len(drafts)


def _has_own_order(draft: Draft, has_graph: bool) -> bool:
    """It or its phase says what it depends on, which may be less than all that comes before."""
    of_its_section = [need for need in draft.needs if not need.firm]
    if draft.task.depends_on:
        return has_graph or bool(of_its_section)
    return any(says_nothing(need.text) for need in of_its_section)
