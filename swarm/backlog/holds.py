"""Parks the unfinished tasks that are not for an agent: a person's, claimed, in review, or blocked from outside.

Only what is set off as a mark counts: a status, an owner, a label, a tag in brackets, or a whole heading. So "Link to
the user manual" and "Review queue: add paging" stay open.
"""

import re
from collections.abc import Iterator

from swarm.backlog.draft import Draft
from swarm.backlog.inline import plain
from swarm.backlog.lookup import Directory
from swarm.backlog.task import Hindrance, Hold
from swarm.backlog.vocabulary import fold, phrases

# The patterns are for folded text.
_PERSON = r"(?:humans?|person|people|owner|operator|founder|maintainer)"
_FOR_A_PERSON = re.compile(
    rf"(?:(?:for|needs?|requires?|ready for|by) (?:an? |the )?)?{_PERSON} (?:only|required|needed|tasks?|steps?|"
    r"actions?|input|decisions?|gate|todos?)(?: required| needed)?|"
    rf"(?:for|needs?|requires?|ready for|by) (?:an? |the )?{_PERSON}|humans?|hitl|by hand|"
    r"needs (?:a |your )?(?:decision|input)|"
    r"user actions?(?: required| needed)?|(?:not? |not for (?:an? )?)(?:agents?|ai)|"
    r"manual (?:only|steps?|tasks?|actions?|qa|test(?:s|ing)?|checks?|verification|setup)(?: required| needed)?|"
    r"人工|需人工|需要人工|手動作業|人間|수동 작업"
)
_MANUAL = phrases("owner, manual, manually, manuel, manuell, 手动, 手動, 수동")
"""As a tag or a label. As a heading it is more likely a topic."""
_HUMAN_OWNERS = re.compile(
    rf"(?:an? |the )?(?:{_PERSON}|manual|user|me|you|humain|mensch|humano|人工|人間|用户|사람)(?: only)?"
)
_PERSON_SIGNS = ("👤", "🧑 ", "🙋")
_BY_HAND = re.compile(r"manually (?:test|verify|check|confirm)\b|manual (?:qa|testing|verification|smoke tests?)\b")
_IN_REVIEW = re.compile(
    r"(?:in|under|ready for|needs|awaiting|pending|waiting (?:for|on)) (?:code |peer |pr )?(?:review|merge|qa)\b|"
    r"inreview|(?:pr|mr|pull request) (?:\d+ )?(?:open|opened|submitted|pending)\b|en revue|en revision|em revisao|"
    r"待审核|审核中|待评审|评审中|レビュー中|レビュー待ち|검토 ?중|리뷰 ?중"
)
_UNANSWERED = phrases("needs info, need info, needs information, more info needed, needs clarification")
_REVIEW_STATUSES = phrases("review, reviewing, code review, peer review, qa")
_CLAIMED = re.compile(r"claimed\b|(?:taken|picked up|being worked on) by\b|assigned(?: to\b|$)|已认领")
_BEING_DONE_BY = re.compile(r"(?i)\b(?:in progress|wip|doing|started)\b\W{1,6}(?:by )?@\w")
_BLOCKED = re.compile(
    r"(?:(?:externally )?blocked|waiting (?=for|on)|awaiting|bloquee?|blockiert|bloquead[oa]|bloccato|已?阻塞|"
    r"ブロック中|차단됨)(?!\w)(?: ?(?:waiting )?(?:by|on|for|until)\b)?(?P<what>.*)|waiting (?:for|on)(?P<awaited>.*)"
)
_FROM_OUTSIDE = re.compile(r"\b(?:a?waiting|external\w*|upstream|vendor|third party|approval|decision|legal|access)\b")
_ANOTHER_TASK = re.compile(r"\b(?:dep\w*|prereq\w*|above|previous|earlier)\b")

_TAG = re.compile(r"[(\[（【]([^()\[\]（）【】]{1,120})[)\]）】](?!\()|(?<!\S)[@#]([\w-]{2,30})")
_PREFIX = re.compile(r"[\W_]*([^\W\d_][\w ]{1,30}?)[*_]*:")
_SUFFIX = re.compile(r"\s[-–—]\s+[*_\W]*((?i:blocked|waiting|awaiting|claimed|in review)\b.{0,120})")


def hold_tasks(drafts: list[Draft], directory: Directory) -> None:
    for draft in drafts:
        if draft.task.status != "open":
            continue
        hold = _by_fields(draft) or _by_marks(draft, directory) or _by_heading(draft, directory)
        if hold:
            draft.task.status = "parked"
            draft.task.hold = hold


def _by_fields(draft: Draft) -> Hold | None:
    task = draft.task
    if _HUMAN_OWNERS.fullmatch(_first_clause(draft.owner)):
        return Hold("for a person", f"its owner is {_quoted(draft.owner)}")
    if _BY_HAND.match(fold(task.title)):
        return Hold("for a person", "its title asks for a check by hand")
    if task.title.startswith(_PERSON_SIGNS):
        return Hold("for a person", f"its title starts with {task.title[0]}")
    if fold(draft.status_text) in _UNANSWERED:
        return Hold("blocked from outside", f"its status is {_quoted(draft.status_text)}")
    if draft.obstacle:
        return Hold("blocked from outside", f"{_quoted(draft.obstacle)} is no task here")
    if fold(draft.status_text) in _REVIEW_STATUSES:
        return Hold("in review", f"its status is {_quoted(draft.status_text)}")
    if _BEING_DONE_BY.search(draft.status_text):
        return Hold("claimed", f"its status is {_quoted(draft.status_text)}")
    return None


def _by_marks(draft: Draft, directory: Directory) -> Hold | None:
    for what, mark in _marks(draft):
        kind = _kind_of(mark, draft, directory)
        if kind is None and fold(mark) in _MANUAL:
            kind = "for a person"
        if kind:
            return Hold(kind, f"{what} {_quoted(mark)}")
    return None


def _by_heading(draft: Draft, directory: Directory) -> Hold | None:
    for heading in draft.task.section[-2:]:
        name = re.split(r"\s[-–—/]\s|[(:]", heading)[0]
        kind = _kind_of(name, draft, directory)
        # "Blocked users" and "Claimed rewards" are topics.
        is_topic = kind != "for a person" and re.match(r"(?:blocked|claimed) (?!by|on|tasks|items|work)", fold(name))
        if kind and not is_topic:
            return Hold(kind, f"it is under {_quoted(heading)}")
    return None


def _marks(draft: Draft) -> Iterator[tuple[str, str]]:
    """Each text that is set off as a mark, with the words that introduce it in a message."""
    if draft.status_text:
        yield "its status is", draft.status_text
    if draft.claimant:
        yield "it says", f"claimed by {draft.claimant}"
    for label in draft.task.labels:
        yield "it has the label", re.sub(r"(?i)^(?:status|state)\W+", "", label)

    headline = draft.written_title
    for tag in _TAG.finditer(headline):
        yield "its title says", tag[1] or tag[2]
    prefix = _PREFIX.match(draft.task.title) or _PREFIX.match(headline)
    # "MANUAL:" is a mark, but "Manual: describe the flags" is about the book.
    if prefix and (prefix[1].isupper() or fold(prefix[1]) in ("human", "blocked")):
        yield "its title says", prefix[1]
    if suffix := _SUFFIX.search(headline):
        yield "its title says", suffix[1]


def _kind_of(mark: str, draft: Draft, directory: Directory) -> Hindrance | None:
    words = fold(mark[:300])
    if _FOR_A_PERSON.fullmatch(_first_clause(mark)):
        return "for a person"
    if _IN_REVIEW.match(words):
        return "in review"
    if _CLAIMED.match(words):
        return "claimed"
    if blocked := _BLOCKED.match(words):
        what = (blocked["what"] or blocked["awaited"] or "").strip()
        if not _waits_for_a_task(mark, what, draft, directory):
            return "blocked from outside"
    return None


def _waits_for_a_task(mark: str, what: str, draft: Draft, directory: Directory) -> bool:
    """Such a task is open, since the run does the other first. `what` is the words after "blocked"."""
    if not what or _ANOTHER_TASK.search(what):
        return bool(draft.task.depends_on or draft.needs)
    if directory.tasks_named(what, draft) or directory.tasks_named(mark, draft):
        return True
    return bool(draft.task.depends_on) and not _FROM_OUTSIDE.search(fold(mark))


def _first_clause(text: str) -> str:
    return fold(re.split(r"\s[-–—]\s|[,;:(—]", text[:300])[0])


def _quoted(text: str) -> str:
    return repr(plain(text)[:80])
