"""Finds the tasks that some words name: by id, title, range, phase or "all"."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from swarm.backlog.draft import Draft
from swarm.backlog.headline import plain, read_headline
from swarm.backlog.vocabulary import EVERYTHING, GROUP_WORDS, NOTHING, fold

ID = r"(?:[^\W\d_][\w-]{0,30}?[.:]?|#)?\d{1,12}(?:\.\d{1,9}){0,5}[a-z]?"
_PARTS = re.compile(r"(.*?)[-_ .#]*(\d{1,12}(?:\.\d{1,9})*)([a-z]?)")
_TOKEN = re.compile(r"#?\w+(?:[-.:~]\w+)*")
_RANGE = re.compile(
    rf"(?<![\w.-])({ID})\s*(?:\.{{2,3}}|[-–—…~]|\s(?:to|through|thru|à|bis|a|al|até|tot|do)\s)\s*({ID})(?!\w)"
)
_GROUP = re.compile(rf"\b({GROUP_WORDS}|user story|user storie|story|us)s? ?(\d+|[a-z]\b(?<= .))")
_GROUP_RANGE = re.compile(rf"(?i)\b({GROUP_WORDS})s? (\d{{1,3}}) ?(?:[-–]|to|through) ?(\d{{1,3}})\b")
_LIST = re.compile(r"(?:\([^()]*\)|[^,;\n])+")
_AND = re.compile(r"\s(?:and|et|und|y|e|en|i|och|и|[+&])\s(?![^()]*\))")
_EARLIER = re.compile(r"\b(?:above|previous|prior|preceding|earlier|before|precedent\w*|vorherig\w*|anterior\w*)\b")
_FILLER = re.compile(r"\b(?:all|the|of|tasks?|items?|others?|else|phase|complete|completion|done|being|first)\b")
_MOST_TITLES_SEARCHED = 2000


class Found(NamedTuple):
    drafts: Sequence[Draft]
    words: str
    one_by_one: bool = True
    """Each was named by itself, and not as one of a range or a group."""


class Directory:
    def __init__(self, drafts: Sequence[Draft]) -> None:
        self._drafts = drafts
        self._ids = {draft.task.id: draft for draft in drafts}

    def find(self, text: str, asker: Draft | None) -> Iterator[Found]:
        """One result for each thing that the text names. It is empty if that is no task."""
        if text in self._ids:
            yield Found([self._ids[text]], text)
            return
        text = "\n".join(plain(re.sub(r"^\[[ xX]\] ", "", line)) for line in text[:20_000].split("\n"))
        if whole := self._exactly(text, asker):
            yield whole
            return
        first = fold(re.split(r"[(,;.]| [-–—] ", text)[0])
        if first in NOTHING or not first or re.match(r"(?:no|none|aucune?|keine|sin) ", first):
            return
        group = ""
        for part in _LIST.findall(text):
            whole = self._exactly(part, asker)
            for piece in [part] if whole else _AND.split(f" {part} "):
                if fold(piece):
                    # In "Phases 1, 2 and 3" the word is said once.
                    piece = f"{group} {piece.strip()}" if group and piece.strip(" .").isdecimal() else piece
                    group = named[1] if (named := _GROUP.search(fold(piece))) else ""
                    yield from [whole] if whole else self._in_words(piece.strip(), asker)

    def by_id(self, word: str) -> Found | None:
        if draft := self._ids.get(word):
            return Found([draft], word)
        key = _key(word)
        if alike := self._keys.get(key):
            return Found(alike[:1], word)
        return Found(self._groups[key], word, False) if key in self._groups else None

    def _exactly(self, text: str, asker: Draft | None) -> Found | None:
        text = text.strip(" `*_[]\"'“”.")
        titled = [draft for draft in self._titles.get(fold(text), ()) if draft is not asker]
        near = [draft for draft in titled[:50] if asker and draft.task.section == asker.task.section]
        return self.by_id(text) or (Found((near or titled)[:1], text) if titled else None)

    def _in_words(self, text: str, asker: Draft | None) -> Iterator[Found]:
        outside = re.sub(r"\([^()]*\)", " ", text).replace("`", "")
        found = list(self._named(outside, asker))
        if not found and (whole := self._exactly(outside, asker) or self._loosely(outside, asker)):
            found = [whole]
        yield from found or list(self._named(text, asker)) or [Found([], text)]

    def _named(self, text: str, asker: Draft | None) -> Iterator[Found]:
        text = _GROUP_RANGE.sub(lambda m: " ".join(f"{m[1]} {n}" for n in range(int(m[2]), int(m[3]) + 1)), text)
        for group in _GROUP.finditer(fold(text)):
            if members := self._groups.get(_group_key(group)):
                yield Found(members, group[0], False)
                text = re.sub(rf"(?i)(?:\bUS|\s){group[2]}\b", " ", text, count=1)
        for match in _RANGE.finditer(text):
            if not self.by_id(match[0]) and (members := self._between(match[1], match[2])):
                yield Found(members, match[0], False)
                text = text.replace(match[0], " ")
        words = _TOKEN.findall(text)
        for before, word in zip(["", *words], words, strict=False):
            is_bare = word[0].isdigit()
            if (
                is_bare
                and before
                and not re.fullmatch(r"(?i)tasks?|items?|story|issue|t[aâ]\w+|aufgabe|[\d.]+", before)
            ):
                continue  # "Python 3.11"
            if (
                is_bare
                and not before
                and len(words) > 1
                and words[1].islower()
                and words[1] not in ("done", "complete")
            ):
                continue  # "2 reviewers"
            if re.search(r"[\d-]", word) and (found := self.by_id(word) or self._by_number(word, asker)):
                yield found
            elif re.fullmatch(r"#\d+|[A-Z]+-?\d[\d.]*[a-z]?|[a-z]+-\d[\d.]*", word):
                yield Found([], word)

    def _by_number(self, word: str, asker: Draft | None) -> Found | None:
        """`3`, `#3` and `task-3` name the third of a numbered list, or the one id with that number."""
        prefix, number, _ = _parts(word)
        if prefix not in ("", "task") or not number:
            return None
        section = asker.task.section if asker else ()
        for key in ((section, number), (None, number)):
            if len(alike := self._numbers.get(key, ())) == 1:
                return Found(alike, word)
        return None

    def _between(self, first: str, last: str) -> list[Draft]:
        (prefix, low, _), (other, high, _) = _parts(first), _parts(last)
        family = self._families.get(prefix, []) if other in (prefix, "") else []
        start = bisect_left(family, low, key=lambda entry: entry[0])
        end = bisect_right(family, (*high, 10**12), key=lambda entry: entry[0])
        return [draft for _, draft in family[start:end]]

    def _loosely(self, text: str, asker: Draft | None) -> Found | None:
        words = fold(text)
        core = " ".join(_FILLER.sub(" ", words).split())
        earlier = _EARLIER.fullmatch(core)
        if asker and (earlier or (words.partition(" ")[0] in EVERYTHING and core in ("", *EVERYTHING))):
            others = self._drafts[: self._positions[id(asker)]] if earlier else self._drafts
            return Found(others[-1:] if earlier and not words.startswith(("all", "every")) else others, text, False)
        if core in self._groups:
            return Found(self._groups[core], text, False)
        if len(words) < 3 or re.fullmatch(ID, text.strip()):
            return None
        titles = self._sorted_titles
        at = bisect_left(titles, words)
        fitting = [title for title in titles[at : at + 3] if title.startswith(words)]
        if not fitting and len(titles) <= _MOST_TITLES_SEARCHED:
            fitting = [title for title in titles if words in title and f" {words} " in f" {title} "]
        drafts = [draft for title in fitting[:3] for draft in self._titles[title][:3] if draft is not asker]
        return Found(drafts, text) if len(drafts) == 1 else None

    @cached_property
    def _positions(self) -> dict[int, int]:
        return {id(draft): position for position, draft in enumerate(self._drafts)}

    @cached_property
    def _keys(self) -> dict[str, list[Draft]]:
        index = defaultdict(list)
        for draft in self._drafts:
            index[_key(draft.task.id)].append(draft)
        return index

    @cached_property
    def _titles(self) -> dict[str, list[Draft]]:
        index = defaultdict(list)
        for draft in self._drafts:
            index[fold(draft.task.title)].append(draft)
        index.pop("", None)
        return index

    @cached_property
    def _sorted_titles(self) -> list[str]:
        return sorted(self._titles)

    @cached_property
    def _families(self) -> dict[str, list[tuple[tuple[int, ...], Draft]]]:
        index = defaultdict(list)
        for draft in self._drafts:
            prefix, number, _ = _parts(draft.number or draft.task.id)
            if number:
                index[prefix].append((number, draft))
        return {prefix: sorted(family, key=lambda entry: entry[0]) for prefix, family in index.items()}

    @cached_property
    def _numbers(self) -> dict[tuple[tuple[str, ...] | None, tuple[int, ...]], list[Draft]]:
        index: defaultdict[tuple[tuple[str, ...] | None, tuple[int, ...]], list[Draft]] = defaultdict(list)
        for prefix, family in self._families.items():
            for number, draft in family if len(prefix) <= 12 else ():
                index[None, number].append(draft)
                if draft.number:
                    index[draft.task.section, number].append(draft)
        return index

    @cached_property
    def _groups(self) -> dict[str, list[Draft]]:
        index = defaultdict(list)
        names: dict[str, set[str]] = {}
        for draft in self._drafts:
            keys = set(map(_key, draft.groups))
            for heading in draft.task.section:
                keys |= names.get(heading) or names.setdefault(heading, _names_of(heading))
            for key in keys - {""}:
                index[key].append(draft)
        return index


def _names_of(heading: str) -> set[str]:
    """ "Phase 3: User Story 1 - Search (P1)" answers to phase 3, US1 and search."""
    headline = read_headline(heading)
    names = {_group_key(group) for group in _GROUP.finditer(fold(heading))} | {_key(headline.id)}
    title = _GROUP.sub("", fold(re.sub(r"\(.*", "", headline.title)))
    return names | {" ".join(_FILLER.sub(" ", title).split())}


def _group_key(group: re.Match[str]) -> str:
    return _key(f"us{group[2]}") if group[1].startswith(("us", "story")) else f"{group[1]} {group[2]}"


def _parts(word: str) -> tuple[str, tuple[int, ...], str]:
    match = _PARTS.fullmatch(word.casefold()) if len(word) < 80 else None
    return (match[1], tuple(map(int, match[2].split("."))), match[3]) if match else (word.casefold(), (), "")


def _key(word: str) -> str:
    """The same for `T-07` and `t7`."""
    prefix, number, letter = _parts(word)
    return f"{prefix}|{'.'.join(map(str, number))}{letter}" if number else prefix
