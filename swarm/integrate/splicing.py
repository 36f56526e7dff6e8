"""Commits a row of changes that need no merging, since each writes files that nothing else has touched.

`git merge-tree` would give the same trees, but it walks the tip's whole history for each change, which is quadratic.
That is why this module exists. Merging 400 scopes takes 6.6 s of CPU without it and 0.2 s with it, and 2,000 take
113 s against 2.4 s. One `git fast-import` makes the very commits that `merge.py` would. Wherever there is doubt, the
row ends and `merge.py` takes over.
"""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile
from pathlib import PurePosixPath
from typing import NamedTuple

from swarm.integrate.changes import Change
from swarm.integrate.wording import Wording
from swarm_runner.git import merge
from swarm_runner.git.command import EVERY_PATH, NO_INDEX, Git, GitError

_SCRATCH_REF = "refs/swarm/splicing"  # fast-import needs a name for its commits, and is told to write none
# `diff-tree --stdin --raw -z` prints a commit, and then an entry for each path that it changes.
_DIFF_ENTRY = re.compile(
    r"(?P<commit>[0-9a-f]+)\0|:\d+ (?P<mode>\d+) \w+ (?P<blob>\w+) (?P<status>\w)\0(?P<path>[^\0]+)\0"
)


class _Edit(NamedTuple):
    path: str
    mode: str
    blob: str
    is_removal: bool

    @property
    def folders(self) -> list[str]:
        return [str(folder) for folder in PurePosixPath(self.path).parents[:-1]]


class _Footprint:
    """The paths that the tip and the row so far have touched."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._folders: set[str] = set()

    def add(self, edits: Sequence[_Edit]) -> None:
        for edit in edits:
            self._taken.add(edit.path)
            self._folders.update(edit.folders)
            # A removal may be half of a folder's rename, by which git would move what others write there.
            if edit.is_removal:
                self._taken.update(edit.folders)

    def clashes_with(self, edit: _Edit) -> bool:
        if edit.is_removal or edit.path in self._folders:
            return True
        return not self._taken.isdisjoint([edit.path, *edit.folders])


class Splicer:
    def __init__(self, git: Git, changes: Sequence[Change], wording: Wording, *, squash: bool) -> None:
        """`changes` are all those that it will be asked about."""
        self._git = git
        self._changes = changes
        self._wording = wording
        self._squash = squash

    def splice(self, tip: str, changes: Sequence[Change]) -> list[str]:
        """A commit for as many of the first changes as allow it, one on top of another. Often there are none."""
        start = changes[0].start
        row: Sequence[Change] = list(takewhile(lambda change: change.start == start, changes))
        if len(row) < 2 or merge.signs(self._git):  # fast-import cannot sign
            return []
        try:
            row = self._with_separate_files(tip, start, row)
            if len(row) < 2:
                return []
            return self._commit(tip, self._with_separate_histories(tip, start, row))
        except GitError:  # merging them one by one finds whose fault it is
            return []

    def _with_separate_files(self, tip: str, start: str, row: Sequence[Change]) -> Sequence[Change]:
        """The first changes of the row, up to one that touches what the tip or an earlier one has."""
        footprint = _Footprint()
        if tip != start:
            footprint.add(self._edits([(start, tip)])[0])
        for place, change in enumerate(row):
            edits = self._edits_by_id.get(change.id)
            if not edits or any(map(footprint.clashes_with, edits)):
                return row[:place]
            footprint.add(edits)
        return row

    def _with_separate_histories(self, tip: str, start: str, row: Sequence[Change]) -> Sequence[Change]:
        """`start` has to be all that each shares with the tip and the others: an agent may have merged one of them."""
        revisions = "".join(f"{change.commit}\n" for change in row) + f"^{tip}\n"
        parents_of = {}
        for line in self._git.run("rev-list", "--parents", "--stdin", stdin=revisions).splitlines():
            commit, *parents = line.split()
            parents_of[commit] = parents
        if start in parents_of:  # the tip lacks it
            return []

        for place, change in enumerate(row):
            commit = change.commit
            while commit != start:
                parents = parents_of.pop(commit, [])  # so that a commit serves only one change
                if len(parents) != 1:
                    return row[:place]
                commit = parents[0]
        return row

    def _commit(self, tip: str, row: Sequence[Change]) -> list[str]:
        if not row:
            return []
        lines = [f"reset {_SCRATCH_REF}", f"from {tip}"]
        for mark, change in enumerate(row, 1):
            lines += self._commit_command(change, mark)
        lines += [f"reset {_SCRATCH_REF}", "done", ""]
        command = ("-c", "core.ignoreCase=false", "fast-import", "--quiet", "--done")
        return self._git.run(*command, stdin="\n".join(lines)).split()

    def _commit_command(self, change: Change, mark: int) -> list[str]:
        """The lines that make one commit, and print its name."""
        message = self._wording.for_change(change, is_merge=not self._squash).replace("\0", "")
        date = change.date.removeprefix("@")
        lines = [f"commit {_SCRATCH_REF}", f"mark :{mark}"]
        lines += [f"{identity} {date}" for identity in self._identities]
        lines += [f"data {len(os.fsencode(message))}", message]
        if not self._squash:
            lines.append(f"merge {change.commit}")
        lines += [f"M {edit.mode} {edit.blob} {_quoted(edit.path)}" for edit in self._edits_by_id[change.id]]
        return [*lines, "", f"get-mark :{mark}"]

    @cached_property
    def _identities(self) -> list[str]:
        identities = []
        for role in ("author", "committer"):
            name_and_address, _time, _zone = self._git.run("var", f"GIT_{role.upper()}_IDENT").rsplit(" ", 2)
            identities.append(f"{role} {name_and_address}")
        return identities

    @cached_property
    def _edits_by_id(self) -> dict[str, list[_Edit]]:
        try:
            found = self._edits([(change.start, change.commit) for change in self._changes])
        except GitError:
            return {}
        return {change.id: edits for change, edits in zip(self._changes, found, strict=True)}

    def _edits(self, ranges: Sequence[tuple[str, str]]) -> list[list[_Edit]]:
        """What differs between each pair of an old and a new commit."""
        pairs = "".join(f"{new} {old}\n" for old, new in ranges)
        listing = self._git.run("diff-tree", "--stdin", "--always", "--raw", *EVERY_PATH, stdin=pairs, env=NO_INDEX)
        found: list[list[_Edit]] = []
        for entry in _DIFF_ENTRY.finditer(listing):
            if entry["commit"]:
                found.append([])
            else:
                found[-1].append(_Edit(entry["path"], entry["mode"], entry["blob"], entry["status"] == "D"))
        if len(found) != len(ranges):  # it passes over a commit that it cannot read
            raise GitError("A commit is missing.")
        return found


def _quoted(path: str) -> str:
    escaped = re.sub(r'["\\\n]', lambda found: f"\\{ord(found[0]):03o}", path)
    return f'"{escaped}"'
