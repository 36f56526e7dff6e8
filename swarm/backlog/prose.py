"""Finds the dependencies that a task states in a sentence. To mention another task is not to depend on it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from swarm.backlog.draft import Reference
from swarm.backlog.fields import field_name, prose_lines
from swarm.backlog.ids import ID
from swarm.backlog.inline import plain
from swarm.backlog.task import Task

DEPENDS_ON = (
    "depends? on|depends upon|dependent on|blocked (?:by|on)|dépend de|bloquée? par|depende de|bloquead[oa] por|"
    "abhängig von|dipende da|afhankelijk van|zależy od|зависит от"
)
"""These phrases mean a dependency wherever they stand."""
_FIELD_IN_A_LINE = "(?:blocked-by|depends-on|prerequisites?|prereqs?|dependenc(?:y|ies)|depends|deps?)(?=:)"
_AFTER = (
    "requires|needs|after|once|builds? on|follow(?:s|ing)|"
    "(?:cannot|can't|do not|don't) (?:start|begin) (?:until|before)|"
    "(?:on hold|blocked|waits?) until|wait(?:s|ing) (?:for|on)|"
    "après|nach|después de|dopo"
)
"""These are ordinary words too, so they need more evidence."""
_CUE = rf"\b(?:(?P<clear>{DEPENDS_ON}|{_FIELD_IN_A_LINE})|{_AFTER})(?:: ?| )"

_ONE_ID = rf"[*`\[]*(?:(?:tasks?|phases?|story|steps?|milestones?|items?) )?{ID}[*`\]]*(?![\w%])"
_IDS = rf"{_ONE_ID}(?:(?:, and |, | and | to | [&+] |[-–/+&,]){_ONE_ID})*"
_BEFORE_IDS = re.compile(rf"{_CUE}(?P<names>{_IDS})", re.IGNORECASE)
_BEFORE_WORDS = re.compile(
    rf"{_CUE}(?P<names>[^.;:()\[\]—]{{3,200}}?)"
    r"(?P<finished> (?:first|(?:is|are|has been|being) (?:done|finished|merged|completed?|in place)|lands|ships))?"
    r"(?=$|[.;:()\[\]—]| - |(?(finished)[, ]|$))",
    re.IGNORECASE,
)
_NOT_ITS_OWN = re.compile(
    rf"(?:\b(?:not|no longer|never|nor|pas|nicht|no|which|that)|n't|\b{ID}\W{{0,2}})(?: is| be)? $", re.IGNORECASE
)
"""Before a cue: it is denied, or its subject is something else."""
_CLAUSE_START = re.compile(r"(?i)(?:^[\s>*+-]*|[(\[.;,—–-]\s*)(?:(?:do|start|only|this|it|comes) )*$")
_LONGEST_TEXT = 20_000


class ProseNeeds(NamedTuple):
    by_id: list[Reference]
    by_title: list[Reference]
    """Words that may be a title, or nothing of the kind."""
    awaited: list[str]
    """Those of the words that plainly name what comes first, as in "Start once the shop is done"."""


def needs_in_prose(task: Task) -> ProseNeeds:
    found = ProseNeeds([], [], [])
    text = f"{task.title}\n{task.body[:_LONGEST_TEXT]}"
    for index, line in prose_lines(text.split("\n")):
        if index > 0 and field_name(line) in ("depends", "blocks", "needs", "verify"):
            continue
        found.by_id.extend(_by_id(line))
        for match in _by_title(line):
            found.by_title.append(_reference(match["names"], match))
            if match["finished"] and _starts_a_clause(match):
                found.awaited.append(match["names"])
    return found


def _by_id(line: str) -> Iterator[Reference]:
    for match in _BEFORE_IDS.finditer(line):
        # "Depends on 3." names a task. "After 3 tries" does not.
        is_number = match["names"].lstrip("*`[")[0].isdigit()
        ends_a_clause = re.match(r"\s*(?:[).,;]|$)", line[match.end() :])
        is_aside = line.endswith("(", 0, match.start()) and line.startswith(")", match.end())
        if is_number and not is_aside and not (match["clear"] and ends_a_clause):
            continue
        if _is_its_own(match):
            yield _reference(match["names"].replace("/", ", "), match)


def _by_title(line: str) -> Iterator[re.Match[str]]:
    for match in _BEFORE_WORDS.finditer(plain(line[:2000])):
        # "(after Search)" and "once Search is done" name a task. "Clear the box after search" does not.
        if (match["clear"] or match["finished"] or _starts_a_clause(match)) and _is_its_own(match):
            yield match


def _starts_a_clause(match: re.Match[str]) -> bool:
    return _CLAUSE_START.search(match.string[: match.start()]) is not None


def _is_its_own(match: re.Match[str]) -> bool:
    before = match.string[max(0, match.start() - 30) : match.start()]
    return not _NOT_ITS_OWN.search(before)


def _reference(names: str, match: re.Match[str]) -> Reference:
    return Reference(names, f"its text says {match[0][:60]!r}", firm=False)
