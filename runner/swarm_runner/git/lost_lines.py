"""Finds what a merge dropped: the lines that one side added and the result lacks.

A line that is not there to the letter still counts as kept if it was

- moved, or indented anew;
- joined with the other side's edit, so that `import a, b` and `import a, c` became `import a, b, c`;
- wrapped over several lines;
- reworded a little, with a name or a number that neither side had.

It need not keep a word that the other side took out, such as the old name of a function.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from swarm_runner.git.command import Git
from swarm_runner.git.patches import FilePatch, file_patches
from swarm_runner.system.output import listed, one_line
from swarm_runner.zone import in_zone

_WORD = re.compile(r"\w+(?:-\w+)*|[<>=!+*/%&|-]+")
_COMMENT_MARKS = ("#", "//", "/*", "--", "<!--")
_LOCK_FILE = re.compile(r"[.-]lock(\.json|\.yaml)?$|(^|/)go\.sum$")
_SIMILAR = 0.7
_LONGEST_LINE = 1000
_MOST_LINES_SHOWN = 60
_MOST_LOST = 500
"""Each missing line is compared with each new one, so the search ends once the answer is plain."""

Patches = dict[str, FilePatch]


class LostLine(NamedTuple):
    path: str
    text: str


def lost_lines(git: Git, base: str, ours: str, theirs: str, merged: str, ignored: Sequence[str] = ()) -> list[LostLine]:
    """What `ours` or `theirs` added to `base`, and `merged` lacks. `ignored` is a zone of generated files."""
    our_change = file_patches(git, base, ours)
    their_change = file_patches(git, base, theirs)
    lost = _Side(their_change, our_change, file_patches(git, theirs, merged)).lost(ignored)
    lost += _Side(our_change, their_change, file_patches(git, ours, merged)).lost(ignored)
    return list(dict.fromkeys(lost))


def loss_error(lost: Sequence[LostLine]) -> str:
    """One sentence for a person."""
    paths = list(dict.fromkeys(line.path for line in lost))
    return f"The merge lost lines that a task had added to {listed(paths)}, such as `{one_line(lost[0].text, 60)}`."


def loss_advice(lost: Sequence[LostLine]) -> str:
    """The lines, for the agent that has to put them back."""
    shown = [f"{line.path}: {line.text[:200]}" for line in lost[:_MOST_LINES_SHOWN]]
    if len(lost) > len(shown):
        shown.append("and more")
    return "\n".join(["Keep what both sides added. Put these lines back:", *shown])


class _Side:
    def __init__(self, own: Patches, other: Patches, merging: Patches) -> None:
        """`own` and `other` lead from the base to the two sides, and `merging` from this side to the result."""
        self._own = own
        self._other = other
        self._merging = merging
        self._arrived = _lines(line for patch in merging.values() for line in patch.added)
        self._from_other = _lines(line for patch in other.values() for line in patch.added)
        self._retired: set[str] = set()
        """The words that the other side took out of a file."""
        for patch in other.values():
            self._retired |= _words(patch.removed) - _words(patch.added)

    def lost(self, ignored: Sequence[str]) -> list[LostLine]:
        lost = []
        for path in self._own:
            if path not in self._merging or _LOCK_FILE.search(path) or in_zone(ignored, path):
                continue
            successors = self._successors(path)
            for line in self._missing(path):
                if not successors.hold(line, self._retired):
                    lost.append(LostLine(path, line))
                if len(lost) >= _MOST_LOST:
                    return lost
        return lost

    def _missing(self, path: str) -> list[str]:
        added = _lines(self._own[path].added) - _lines(self._own[path].removed)
        gone = _lines(self._merging[path].removed) - self._arrived
        other = self._other.get(path)
        if other and other.status != "D":  # it may have removed an older line that reads the same
            gone -= _lines(other.removed)
        return list(added & gone)

    def _successors(self, path: str) -> "_Successors":
        lines = _lines(self._merging[path].added)
        if self._merging[path].status == "D":  # it may have been renamed
            lines = self._arrived
        # A line that went back to what the base had undoes this side's edit, however alike the two are.
        lines = lines - _lines(self._own[path].removed)
        by_merger = [line for line in lines if line not in self._from_other]
        known = _words(self._merging[path].removed) | _words(self._own[path].removed)
        if path in self._other:
            known |= _words(self._other[path].added)
        return _Successors(list(lines), by_merger, known)


class _Successors:
    """The lines of the result that may have taken the place of a missing one."""

    def __init__(self, lines: Sequence[str], by_merger: Sequence[str], known: set[str]) -> None:
        """`by_merger` are those that neither side wrote, and `known` the words that one of the sides did write."""
        self._words_by_line = {line: _words([line]) for line in lines}
        self._by_merger = by_merger
        self._known = known

    def hold(self, line: str, retired: set[str]) -> bool:
        words = _words([line])
        needed = (words - retired) or words
        if any(needed <= theirs and _may_replace(new, line) for new, theirs in self._words_by_line.items()):
            return True
        rewritten = [new for new in self._by_merger if _may_replace(new, line)]
        if needed <= set().union(*(self._words_by_line[new] for new in rewritten)):
            return True
        reworded = [new for new in rewritten if self._words_by_line[new] - self._known]
        return any(_is_similar(line, new) for new in reworded)


def _may_replace(new: str, old: str) -> bool:
    """Code that was commented out is lost."""
    return old.startswith(_COMMENT_MARKS) or not new.startswith(_COMMENT_MARKS)


def _is_similar(first: str, second: str) -> bool:
    matcher = SequenceMatcher(None, first, second)
    return matcher.quick_ratio() >= _SIMILAR and matcher.ratio() >= _SIMILAR


def _lines(lines: Iterable[str]) -> Counter[str]:
    """Without their spacing, and without those that are only brackets and the like."""
    plain = (" ".join(line[:_LONGEST_LINE].split()) for line in lines)
    return Counter(line for line in plain if re.search(r"\w", line))


def _words(lines: Iterable[str]) -> set[str]:
    return {word for line in lines for word in _WORD.findall(line[:_LONGEST_LINE])}
