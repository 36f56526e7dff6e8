"""Finds the tasks that some words name: by id, title, range, phase or "all"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from swarm.backlog.draft import Draft
from swarm.backlog.ids import GROUP, ID, group_key, id_key, id_parts
from swarm.backlog.index import Index, without_filler
from swarm.backlog.inline import plain
from swarm.backlog.vocabulary import EVERYTHING, GROUP_WORDS, NOTHING, fold

_TOKEN = re.compile(r"#?\w+(?:[-.:~]\w+)*")
_CLEARLY_AN_ID = re.compile(r"#\d+|[A-Z]+-?\d[\d.]*[a-z]?|[a-z]+-\d[\d.]*")
_COUNTED = re.compile(r"(?i)tasks?|items?|steps?|story|issue|t[aâ]\w+|aufgabe|[\d.]+")
"""After one of these words, a number names a task."""
_RANGE = re.compile(
    rf"(?<![\w.-])({ID})\s*(?:\.{{2,3}}|[-–—…~〜～]|\s(?:to|through|thru|à|bis|a|al|até|tot|do)\s)\s*({ID})(?!\w)"
)
_IN_ANOTHER_BACKLOG = re.compile(r"(?i)`?[a-z\d][\w.-]*[a-z](?:/(?:task |t)?\d|/[\w.-]+#\d)")
"""As in "billing/Task 2" or "owner/project#12"."""
_GROUP_RANGE = re.compile(rf"(?i)\b({GROUP_WORDS})s? (\d{{1,3}}) ?(?:[-–]|to|through) ?(\d{{1,3}})\b")
_LIST_ITEM = re.compile(r"(?:\([^()]*\)|[^,;、，；\n])+")
_AND = re.compile(r"\s(?:and|et|und|y|e|en|i|och|и|및|[+&])\s(?![^()]*\))")
_EARLIER = re.compile(r"\b(?:above|previous|prior|preceding|earlier|before|precedent\w*|vorherig\w*|anterior\w*)\b")
# Chinese, Japanese and Korean put no space around an id.
_SCRIPT_CHANGE = re.compile(r"(?<=[\u3040-\u9fff\uac00-\ud7af])(?=[A-Za-z])|(?<=[0-9])(?=[\u3040-\u9fff\uac00-\ud7af])")


class Found(NamedTuple):
    drafts: Sequence[Draft]
    words: str
    one_by_one: bool = True
    """Each was named by itself, and not as one of a range or a group."""


def says_nothing(text: str) -> bool:
    """As in "none", "-" or "No other task (start at once)"."""
    first_clause = fold(re.split(r"[(,;.（，。]| [-–—] ", text)[0])
    if not first_clause or first_clause in NOTHING:
        return True
    return bool(re.match(r"(?:no|none|nothing|aucune?|keine|sin) ", first_clause))


def has_an_id(text: str) -> bool:
    if re.fullmatch(ID, text.strip()):
        return True
    return any(_CLEARLY_AN_ID.fullmatch(word) for word in _TOKEN.findall(text))


class Directory:
    """In each method, `asker` is the task whose text the words are from."""

    def __init__(self, drafts: Sequence[Draft]) -> None:
        self._index = Index(drafts)

    def find(self, text: str, asker: Draft | None) -> Iterator[Found]:
        """One result for each thing that the text names. It has no drafts if that is no task."""
        if text in self._index.by_id:
            yield Found([self._index.by_id[text]], text)
            return
        lines = [plain(re.sub(r"^\[[ xX]\] ", "", line)) for line in text[:20_000].split("\n")]
        text = "\n".join(lines)
        if whole := self._exactly(text, asker):
            yield whole
        elif not says_nothing(text):
            yield from self._in_list(text, asker)

    def tasks_named(self, text: str, asker: Draft | None = None) -> list[Draft]:
        drafts: list[Draft] = []
        for found in self.find(text, asker):
            drafts += found.drafts
        return drafts

    def find_titles(self, text: str, asker: Draft) -> Iterator[Found]:
        """For words in a sentence. "The catalogue" may shorten a title, but a bare "tests" has to be a whole one."""
        if whole := self._exactly(text, asker):
            yield whole
            return
        for piece in re.split(r",\s*(?:and )?| and | & ", text):
            name = re.sub(r"(?i)^the |(?: task| item| story)$", "", piece.strip())
            found = self._exactly(name, asker)
            if not found and len(fold(piece).split()) > 1:
                found = self._loosely(name, asker)
            if found:
                yield found

    def _in_list(self, text: str, asker: Draft | None) -> Iterator[Found]:
        group_word = ""  # in "Phases 1, 2 and 3" it is said once
        for item in _LIST_ITEM.findall(text):
            if whole := self._exactly(item, asker):
                group_word = ""
                yield whole
                continue
            for piece in _AND.split(f" {item} "):
                piece = piece.strip()
                if not fold(piece):
                    continue
                if group_word and re.fullmatch(r"(?i)\d+[a-z]?\.?", piece):
                    piece = f"{group_word} {piece}"
                group = GROUP.search(fold(piece))
                group_word = group[1] if group else ""
                yield from self._in_words(piece, asker)

    def _in_words(self, text: str, asker: Draft | None) -> list[Found]:
        """What is in brackets is a remark, unless nothing else names a task."""
        if _IN_ANOTHER_BACKLOG.match(text) and not self._by_id(text.partition("/")[0]):
            return [Found([], text)]
        outside = re.sub(r"\([^()]*\)|（[^（）]*）", " ", text).replace("`", "")
        by_ids = self._by_ids(outside, asker)
        if by_ids:
            return by_ids
        by_title = self._exactly(outside, asker) or self._loosely(outside, asker)
        if by_title:
            return [by_title]
        return self._by_ids(text, asker) or [Found([], text)]

    def _exactly(self, text: str, asker: Draft | None) -> Found | None:
        text = text.strip(" `*_[]\"'“”.。「」")
        if found := self._by_id(text):
            return found
        titled = [draft for draft in self._index.by_title.get(fold(text), ()) if draft is not asker]
        if not titled:
            return None
        nearby = [draft for draft in titled[:50] if asker and draft.task.section == asker.task.section]
        return Found((nearby or titled)[:1], text)

    def _by_id(self, word: str) -> Found | None:
        index = self._index
        draft = index.by_id.get(word) or index.by_key.get(id_key(word))
        if draft:
            return Found([draft], word)
        members = index.groups.get(id_key(word))
        if members:
            return Found(members, word, one_by_one=False)
        return None

    def _by_ids(self, text: str, asker: Draft | None) -> list[Found]:
        """Groups first, then ranges, then single ids. Each is taken out of the text as it is found."""
        found = []
        text = _GROUP_RANGE.sub(_spelled_out, text)
        for group in GROUP.finditer(fold(text)):
            if members := self._index.groups.get(group_key(group)):
                found.append(Found(members, group[0], one_by_one=False))
                text = re.sub(rf"(?i)(?:\bUS|\s){group[2]}\b", " ", text, count=1)
        text = _SCRIPT_CHANGE.sub(" ", text)
        for span in _RANGE.finditer(text):
            members = self._index.between(span[1], span[2])
            if members and not self._by_id(span[0]):
                found.append(Found(members, span[0], one_by_one=False))
                text = text.replace(span[0], " ")
        for word in _possible_ids(text):
            one = self._by_id(word) or self._by_number(word, asker)
            if one:
                found.append(one)
            elif _CLEARLY_AN_ID.fullmatch(word):
                found.append(Found([], word))
        return found

    def _by_number(self, word: str, asker: Draft | None) -> Found | None:
        """`3`, `#3` and `task-3` name the third of a numbered list, or the one id with that number."""
        parts = id_parts(word)
        if parts.prefix not in ("", "task") or not parts.number:
            return None
        section = asker.task.section if asker else ()
        draft = self._index.with_number(parts.number, section)
        if draft is None:
            return None
        return Found([draft], word)

    def _loosely(self, text: str, asker: Draft | None) -> Found | None:
        """ "The previous task", "everything else", a section's name, or a shortened title."""
        words = fold(text)
        core = without_filler(words)
        if asker and _EARLIER.fullmatch(core):
            earlier = self._index.before(asker)
            if not words.startswith(("all", "every")):
                earlier = earlier[-1:]
            return Found(earlier, text, one_by_one=False)
        if asker and words.partition(" ")[0] in EVERYTHING and core in ("", *EVERYTHING):
            return Found(self._index.drafts, text, one_by_one=False)
        if core in self._index.groups:
            return Found(self._index.groups[core], text, one_by_one=False)
        if len(words) < 3 or re.fullmatch(ID, text.strip()):
            return None
        draft = self._index.with_title_like(words, asker)
        if draft is None:
            return None
        return Found([draft], text)


def _spelled_out(groups: re.Match[str]) -> str:
    """ "Phases 1-3" is "Phase 1 Phase 2 Phase 3"."""
    word, first, last = groups.groups()
    return " ".join(f"{word} {number}" for number in range(int(first), int(last) + 1))


def _possible_ids(text: str) -> Iterator[str]:
    words = _TOKEN.findall(text)
    for position, word in enumerate(words):
        if not re.search(r"[\d-]", word):
            continue
        if word[0].isdigit():
            if position > 0 and not _COUNTED.fullmatch(words[position - 1]):
                continue  # "Python 3.11"
            is_before_a_noun = len(words) > 1 and words[1].islower() and words[1] not in ("done", "complete")
            if position == 0 and is_before_a_noun:
                continue  # "2 reviewers"
        yield word
