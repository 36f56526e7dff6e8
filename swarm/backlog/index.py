"""A backlog's tasks by id, number, title and group. Each index is built when it is first needed."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from swarm.backlog.draft import Draft
from swarm.backlog.headline import read_headline
from swarm.backlog.ids import GROUP, group_keys, id_key, id_parts
from swarm.backlog.vocabulary import fold

Number = tuple[int, ...]
Section = tuple[str, ...]

_FILLER = re.compile(r"\b(?:all|the|of|tasks?|items?|others?|else|phase|complete|completion|done|being|first)\b")
_MOST_TITLES_SEARCHED = 2000
"""In a larger backlog a title has to be named by its start, since a search for each name would take too long."""


class Index:
    def __init__(self, drafts: Sequence[Draft]) -> None:
        self.drafts = drafts
        self.by_id = {draft.task.id: draft for draft in drafts}

    def before(self, draft: Draft) -> Sequence[Draft]:
        return self.drafts[: self._positions[draft.task.id]]

    def between(self, first: str, last: str) -> list[Draft]:
        """The tasks of a range such as `R-1 to R-3` or `R1-3`."""
        low = id_parts(first)
        high = id_parts(last)
        if high.prefix not in (low.prefix, ""):
            return []
        family = self._families.get(low.prefix, [])
        start = bisect_left(family, low.number, key=lambda entry: entry[0])
        end = bisect_right(family, (*high.number, 10**12), key=lambda entry: entry[0])  # 3 takes in 3.1
        return [draft for _, draft in family[start:end]]

    def with_number(self, number: Number, section: Section) -> Draft | None:
        """The one task with this number in the section, or else in the whole backlog."""
        for key in ((section, number), (None, number)):
            found = self._numbers.get(key, [])
            if len(found) == 1:
                return found[0]
        return None

    def with_title_like(self, words: str, asker: Draft | None) -> Draft | None:
        """The one task that these folded words name by a part of its title."""
        for titles in self._titles_like(words):
            found = self._titled(titles, asker)
            if found:
                return _only_one(found, words)
        return None

    def _titles_like(self, words: str) -> Iterator[list[str]]:
        """The titles that start with the words, and then those that hold them."""
        titles = self._sorted_titles
        at = bisect_left(titles, words)
        yield [title for title in titles[at : at + 3] if title.startswith(words)]
        if len(titles) <= _MOST_TITLES_SEARCHED:
            yield [title for title in titles if _has_words(title, words)]

    @cached_property
    def by_key(self) -> dict[str, Draft]:
        return {id_key(draft.task.id): draft for draft in reversed(self.drafts)}

    @cached_property
    def by_title(self) -> dict[str, list[Draft]]:
        index = defaultdict(list)
        for draft in self.drafts:
            index[fold(draft.task.title)].append(draft)
        index.pop("", None)
        return dict(index)

    @cached_property
    def groups(self) -> dict[str, list[Draft]]:
        """The tasks under each heading, epic and parent task, by every name that it answers to."""
        index = defaultdict(list)
        names_of: dict[str, set[str]] = {}
        for draft in self.drafts:
            keys = set(map(id_key, draft.groups))
            for heading in draft.task.section:
                if heading not in names_of:
                    names_of[heading] = _names_of(heading)
                keys |= names_of[heading]
            if own := GROUP.match(fold(draft.task.title[:30])):  # the task is itself "Step 2"
                keys |= group_keys(own)
            for key in keys - {""}:
                index[key].append(draft)
        return dict(index)

    def _titled(self, titles: Sequence[str], asker: Draft | None) -> list[Draft]:
        """Some of the tasks with these titles: enough to tell whether there is just one."""
        found = []
        for title in titles[:5]:
            found += [draft for draft in self.by_title[title][:3] if draft is not asker]
        return found

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {draft.task.id: position for position, draft in enumerate(self.drafts)}

    @cached_property
    def _sorted_titles(self) -> list[str]:
        return sorted(self.by_title)

    @cached_property
    def _families(self) -> dict[str, list[tuple[Number, Draft]]]:
        """The tasks with each id prefix, in the order of their numbers."""
        index = defaultdict(list)
        for draft in self.drafts:
            parts = id_parts(draft.number or draft.task.id)
            if parts.number:
                index[parts.prefix].append((parts.number, draft))
        return {prefix: sorted(family, key=lambda entry: entry[0]) for prefix, family in index.items()}

    @cached_property
    def _numbers(self) -> dict[tuple[Section | None, Number], list[Draft]]:
        index: defaultdict[tuple[Section | None, Number], list[Draft]] = defaultdict(list)
        for prefix, family in self._families.items():
            if len(prefix) > 12:
                continue  # an id made from a title that happens to end in a number
            for number, draft in family:
                index[None, number].append(draft)
                if draft.number:
                    index[draft.task.section, number].append(draft)
        return index


def without_filler(words: str) -> str:
    """ "all the setup tasks done" is "setup"."""
    return " ".join(_FILLER.sub(" ", words).split())


def _only_one(drafts: list[Draft], words: str) -> Draft | None:
    # "Export (after search)" holds the word "search" too, but only to name the other task.
    outside_brackets = [draft for draft in drafts if _has_words(fold(draft.task.title.partition("(")[0]), words)]
    best = outside_brackets or drafts
    if len(best) == 1:
        return best[0]
    return None


def _has_words(title: str, words: str) -> bool:
    return f" {words} " in f" {title} "


def _names_of(heading: str) -> set[str]:
    """ "Phase 3: User Story 1 - Search (P1)" answers to phase 3, US1 and search."""
    headline = read_headline(heading)
    own_words = re.sub(r"(?i)\([^()]*\b(?:after|depend|require|need|parallel|block)[^()]*\)", "", heading)
    names = {key for group in GROUP.finditer(fold(own_words)) for key in group_keys(group)}
    names.add(id_key(headline.id))
    title = fold(headline.title.partition("(")[0])
    names.add(without_filler(GROUP.sub("", title)))
    return names
