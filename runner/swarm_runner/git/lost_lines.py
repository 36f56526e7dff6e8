"""Finds what a merge dropped: the lines that one side added and the result lacks.

A line that is not there to the letter still counts as kept if it was

- moved, or indented anew;
- joined with the other side's edit, so that `import a, b` and `import a, c` became `import a, b, c`;
- wrapped over several lines;
- reworded a little, with a name or a number that neither side had.

It need not keep a word that the other side took out, such as the old name of a function.

A side that did nothing to a file but take lines out is lost if they are all back, unless the other side needs them.
Nor may a merge bring back work that the change was written on top of and that has been withdrawn, as by a rejection.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from swarm_runner.file_kinds import is_lock_file
from swarm_runner.git.command import Git
from swarm_runner.git.merge import merge_trees
from swarm_runner.git.patches import FilePatch, file_patches
from swarm_runner.system.output import listed, one_line
from swarm_runner.zone import in_zone

_WORD = re.compile(r"\w+(?:-\w+)*|[<>=!+*/%&|-]+")
_COMMENT_MARKS = ("#", "//", "/*", "--", "<!--")
_MARKER = re.compile(r"(<{7}|>{7}|\|{7})( |$)")
_BINARY_CONTENT = "(the other version of this binary file)"
_SIMILAR = 0.7
_LONGEST_LINE = 1000
_MOST_LINES_SHOWN = 60
_MOST_LOST = 500
"""Each missing line is compared with each new one, so the search ends once the answer is plain."""

Patches = dict[str, FilePatch]


class LostLine(NamedTuple):
    path: str
    text: str
    is_removal: bool = False
    """What was lost is that a side took the line out."""


def lost_lines(git: Git, base: str, ours: str, theirs: str, merged: str, ignored: Sequence[str] = ()) -> list[LostLine]:
    """What `ours` or `theirs` added to `base`, and `merged` lacks. `ignored` is a zone of generated files.

    `ours` stands on `base`. `theirs` need not, since it may have been rebuilt without some of that history.
    """
    our_change = file_patches(git, base, ours)
    their_change = file_patches(git, base, theirs)
    lost = _Side(git, theirs, their_change, our_change, merged).lost(ignored)
    lost += _Side(git, ours, our_change, their_change, merged).lost(ignored)
    lost += _binary_versions_dropped(git, ours, our_change, theirs, merged, ignored)
    lost += _binary_versions_dropped(git, theirs, their_change, ours, merged, ignored)
    lost += _withdrawn_and_back(git, base, our_change, theirs, merged, ignored)
    return list(dict.fromkeys(lost))


def lost_in_resolving(
    git: Git, parents: Sequence[str], start: str, resolved: str, ignored: Sequence[str], shared: Sequence[str]
) -> list[LostLine]:
    """What `resolved` lacks of the lines that were in conflict in `start`, which is made of merges of `parents`.

    The agent that resolves them has a task to do as well, so it may change any other line of theirs.
    """
    lost = []
    for merge in git.run("rev-list", "--merges", "--parents", start, "--not", *parents, "--").splitlines():
        commit, ours, theirs = merge.split()
        base = git.run("merge-base", ours, theirs)
        conflicts = merge_trees(git, ours, theirs, shared).conflicts
        lost += _those_in_conflict(git, lost_lines(git, base, ours, theirs, resolved, ignored), commit, conflicts)
    return list(dict.fromkeys(lost))


def loss_error(lost: Sequence[LostLine]) -> str:
    """One sentence for a person."""
    first = lost[0]
    if first.text == _BINARY_CONTENT:
        return f"The merge lost a task's change to the binary file {first.path}."
    paths = listed(list(dict.fromkeys(line.path for line in lost if line.is_removal == first.is_removal)))
    example = f"such as `{one_line(first.text, 60)}`"
    if first.is_removal:
        return f"The merge brought back lines that had been taken out of {paths}, {example}."
    return f"The merge lost lines that a task had added to {paths}, {example}."


def loss_advice(lost: Sequence[LostLine]) -> str:
    """The lines, for the agent that has to put them back."""
    to_restore = _shown("Put these lines back:", [line for line in lost if not line.is_removal])
    to_remove = _shown("Take these lines out again:", [line for line in lost if line.is_removal])
    return "\n".join(["Keep what both sides did.", *to_restore, *to_remove])


def _shown(heading: str, lost: Sequence[LostLine]) -> list[str]:
    if not lost:
        return []
    shown = [f"{line.path}: {line.text[:200]}" for line in lost[:_MOST_LINES_SHOWN]]
    if len(lost) > len(shown):
        shown.append("and more")
    return [heading, *shown]


class _Side:
    def __init__(self, git: Git, commit: str, own: Patches, other: Patches, merged: str) -> None:
        """`own` leads from the base to this side's `commit`, and `other` to the other side."""
        self._git = git
        self._commit = commit
        self._own = own
        self._other = other
        self._merging = file_patches(git, commit, merged)
        self._arrived = _lines(line for patch in self._merging.values() for line in patch.added)
        self._from_other = _lines(line for patch in other.values() for line in patch.added)
        self._retired: set[str] = set()
        """The words that the other side took out of a file."""
        for patch in other.values():
            self._retired |= _words(patch.removed) - _words(patch.added)

    def lost(self, ignored: Sequence[str]) -> list[LostLine]:
        lost = []
        for path in self._own:
            if path not in self._merging or _is_generated(path, ignored):
                continue
            lost += [LostLine(path, line, is_removal=True) for line in self._undone_removal(path)]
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

    def _undone_removal(self, path: str) -> list[str]:
        own = self._own[path]
        removed = _lines(own.removed)
        if _lines(own.added) or not removed <= _lines(self._merging[path].added):
            return []
        if own.status == "D" and path in self._other:  # one side's work has to give way, and this loses none
            return []
        # The other side may have come to use what this one took for unused.
        remaining = self._git.call("cat-file", "blob", f"{self._commit}:{path}").out
        gone = _words(removed) - _words(remaining.splitlines())
        if gone & _words(self._from_other):
            return []
        return list(removed)

    def _successors(self, path: str) -> "_Successors":
        lines = _lines(self._merging[path].added)
        is_file_gone = self._merging[path].status == "D"
        if is_file_gone:  # it may have been renamed
            lines = self._arrived
        # A line that went back to what the base had undoes this side's edit, however alike the two are.
        lines = lines - _lines(self._own[path].removed)
        by_merger = [line for line in lines if line not in self._from_other]
        known = _words(self._merging[path].removed) | _words(self._own[path].removed)
        if path in self._other:
            known |= _words(self._other[path].added)
        return _Successors(list(lines), by_merger, known, is_file_gone)


class _Successors:
    """The lines of the result that may have taken the place of a missing one."""

    def __init__(self, lines: Sequence[str], by_merger: Sequence[str], known: set[str], is_file_gone: bool) -> None:
        """`by_merger` are those that neither side wrote, and `known` the words that one of the sides did write."""
        self._words_by_line = {line: _words([line]) for line in lines}
        self._by_merger = by_merger
        self._known = known
        self._is_file_gone = is_file_gone

    def hold(self, line: str, retired: set[str]) -> bool:
        words = _words([line])
        needed = (words - retired) or words
        # A deleted file retires all of its words, and a line of any other file may hold the few that are left.
        on_one_line = words if self._is_file_gone else needed
        if any(on_one_line <= theirs and _may_replace(new, line) for new, theirs in self._words_by_line.items()):
            return True
        rewritten = [new for new in self._by_merger if _may_replace(new, line)]
        if needed <= set().union(*(self._words_by_line[new] for new in rewritten)):
            return True
        reworded = [new for new in rewritten if self._words_by_line[new] - self._known]
        return any(_is_similar(line, new) for new in reworded)


def _binary_versions_dropped(
    git: Git, side: str, own: Patches, other_side: str, merged: str, ignored: Sequence[str]
) -> list[LostLine]:
    """Git puts no markers in a binary file. It keeps one side's version, and an agent may leave it at that."""
    written = [path for path, patch in own.items() if patch.is_binary and patch.status != "D"]
    if not written:
        return []
    replaced = {path for path, patch in file_patches(git, side, merged).items() if patch.status == "M"}
    taken_from_other = replaced.difference(git.changed_paths(other_side, merged))
    dropped = [path for path in written if path in taken_from_other and not _is_generated(path, ignored)]
    return [LostLine(path, _BINARY_CONTENT) for path in dropped]


def _withdrawn_and_back(
    git: Git, base: str, own: Patches, theirs: str, merged: str, ignored: Sequence[str]
) -> list[LostLine]:
    """The lines that `merged` has from commits under `base` which `theirs` has dropped."""
    fork = git.call("merge-base", base, theirs).out
    if fork in ("", base):
        return []
    merging = file_patches(git, theirs, merged)
    own_lines = _lines(line for patch in own.values() for line in patch.added)
    lost = []
    for path, underneath in file_patches(git, fork, base).items():
        if path not in merging or _is_generated(path, ignored):
            continue
        arrived = _lines(merging[path].added) - _lines(merging[path].removed) - own_lines
        # Anyone might write a line such as `return None` anew, so it takes a word that only the withdrawn work had.
        their_file = git.call("cat-file", "blob", f"{theirs}:{path}").out
        known = _words(their_file.splitlines()) | _words(own_lines)
        back = [line for line in arrived & _lines(underneath.added) if _words([line]) - known]
        lost += [LostLine(path, line, is_removal=True) for line in back]
    return lost[:_MOST_LOST]


def _is_generated(path: str, ignored: Sequence[str]) -> bool:
    return is_lock_file(path) or in_zone(ignored, path)


def _those_in_conflict(git: Git, lost: Sequence[LostLine], merge: str, conflicts: Sequence[str]) -> list[LostLine]:
    in_conflict = {path: {_BINARY_CONTENT, *_lines_in_conflict(git, merge, path)} for path in conflicts}
    in_any_file = set().union(*in_conflict.values())
    for path in {line.path for line in lost} - set(conflicts):
        # If the other side renamed the file, its conflict is under the new name.
        is_renamed = not git.call("cat-file", "blob", f"{merge}:{path}").ok
        in_conflict[path] = in_any_file if is_renamed else set()
    return [line for line in lost if line.text in in_conflict[line.path]]


def _lines_in_conflict(git: Git, commit: str, path: str) -> set[str]:
    """Those between markers. With no markers, as when one side deleted the file, all of it is in conflict."""
    lines = git.call("cat-file", "blob", f"{commit}:{path}").out.split("\n")
    between_markers = []
    depth = 0  # a third parent's conflict may lie around that of the first two
    for line in lines:
        if line.startswith("<<<<<<< "):
            depth += 1
        elif line.startswith(">>>>>>> "):
            depth -= 1
        elif depth > 0:
            between_markers.append(line)
    return set(_lines(between_markers or lines))


def _may_replace(new: str, old: str) -> bool:
    """Code that was commented out is lost."""
    return old.startswith(_COMMENT_MARKS) or not new.startswith(_COMMENT_MARKS)


def _is_similar(first: str, second: str) -> bool:
    matcher = SequenceMatcher(None, first, second)
    return matcher.quick_ratio() >= _SIMILAR and matcher.ratio() >= _SIMILAR


def _lines(lines: Iterable[str]) -> Counter[str]:
    """Without their spacing, and without conflict markers or lines that are only brackets and the like."""
    plain = (" ".join(line[:_LONGEST_LINE].split()) for line in lines)
    return Counter(line for line in plain if re.search(r"\w", line) and not _MARKER.match(line))


def _words(lines: Iterable[str]) -> set[str]:
    return {word for line in lines for word in _WORD.findall(line[:_LONGEST_LINE])}
