"""Commits a row of changes that need no merging, since each writes files that nothing else has touched.

`git merge-tree` would give the same trees, but it walks the tip's whole history for each change, which is quadratic.
"""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import takewhile
from pathlib import PurePosixPath
from typing import NamedTuple

from swarm.integrate.changes import Change
from swarm_runner.git import merge
from swarm_runner.git.command import EVERY_PATH, NO_INDEX, Git, GitError

_SCRATCH_REF = "refs/swarm/splicing"  # fast-import needs a name for its commits, and is told to write none
_ENTRY = re.compile(r"([0-9a-f]+)\0|:\d+ (\d+) \w+ (\w+) (\w)\0([^\0]+)\0")


class _Edit(NamedTuple):
    path: str
    mode: str
    blob: str
    is_removal: bool

    @property
    def folders(self) -> list[str]:
        return [str(folder) for folder in PurePosixPath(self.path).parents[:-1]]


class Splicer:
    """`changes` are all those that it will be asked about."""

    def __init__(self, git: Git, changes: Sequence[Change], squash: bool) -> None:
        self._git, self._changes, self._squash = git, changes, squash

    def splice(self, tip: str, row: Sequence[Change]) -> list[str]:
        """A commit for as many of the first changes as allow it, one on top of another. Often there are none."""
        start = row[0].start
        if len(row) < 2 or row[1].start != start or merge.signs(self._git):
            return []
        with suppress(GitError):  # merging them one by one finds whose fault it is
            row = list(self._apart(tip, start, takewhile(lambda change: change.start == start, row)))
            if len(row) > 1 and (row := list(self._unrelated(tip, start, row))):
                return self._commit(tip, row)
        return []

    def _apart(self, tip: str, start: str, row: Iterator[Change]) -> Iterator[Change]:
        """A removal may be half of a rename, by which git would move what others wrote beside the file."""
        earlier = self._edits([(start, tip)])[0] if tip != start else []
        taken = {name for edit in earlier for name in (edit.path, *(edit.folders if edit.is_removal else ()))}
        folders = {folder for edit in earlier for folder in edit.folders}
        for change in row:
            edits = self._edits_by_id.get(change.id, [])
            clashes = (e.is_removal or e.path in folders or taken.intersection([e.path, *e.folders]) for e in edits)
            if not edits or any(clashes):
                return
            taken.update(edit.path for edit in edits)
            folders.update(folder for edit in edits for folder in edit.folders)
            yield change

    def _unrelated(self, tip: str, start: str, row: Sequence[Change]) -> Iterator[Change]:
        """`start` has to be all that each shares with the tip and the others: an agent may have merged one of them."""
        wanted = "".join(f"{change.commit}\n" for change in row) + f"^{tip}\n"
        listing = self._git.run("rev-list", "--parents", "--stdin", stdin=wanted)
        parents = {commit: rest for commit, *rest in map(str.split, listing.splitlines())}
        for change in row if start not in parents else ():
            commit = change.commit
            while commit != start:
                if len(above := parents.pop(commit, [])) != 1:
                    return
                (commit,) = above
            yield change

    def _commit(self, tip: str, row: Sequence[Change]) -> list[str]:
        lines = [f"reset {_SCRATCH_REF}", f"from {tip}"]
        for mark, change in enumerate(row, 1):
            message = change.message(is_merge=not self._squash).replace("\0", "")
            lines += [f"commit {_SCRATCH_REF}", f"mark :{mark}"]
            lines += [f"{who} {change.date.removeprefix('@')}" for who in self._identities]
            lines += [f"data {len(os.fsencode(message))}", message]
            lines += [] if self._squash else [f"merge {change.commit}"]
            lines += [f"M {e.mode} {e.blob} {_quoted(e.path)}" for e in self._edits_by_id[change.id]]
            lines += ["", f"get-mark :{mark}"]
        script = "\n".join([*lines, f"reset {_SCRATCH_REF}", "done", ""])
        return self._git.run("-c", "core.ignoreCase=false", "fast-import", "--quiet", "--done", stdin=script).split()

    @cached_property
    def _identities(self) -> list[str]:
        idents = {role: self._git.run("var", f"GIT_{role.upper()}_IDENT") for role in ("author", "committer")}
        return [f"{role} {ident.rsplit(' ', 2)[0]}" for role, ident in idents.items()]

    @cached_property
    def _edits_by_id(self) -> dict[str, list[_Edit]]:
        with suppress(GitError):
            found = self._edits([(change.start, change.commit) for change in self._changes])
            return {change.id: edits for change, edits in zip(self._changes, found, strict=True)}
        return {}

    def _edits(self, pairs: Sequence[tuple[str, str]]) -> list[list[_Edit]]:
        wanted = "".join(f"{new} {old}\n" for old, new in pairs)
        listing = self._git.run("diff-tree", "--stdin", "--always", "--raw", *EVERY_PATH, stdin=wanted, env=NO_INDEX)
        found: list[list[_Edit]] = []
        for commit, mode, blob, status, path in _ENTRY.findall(listing):
            if commit:
                found.append([])
            else:
                found[-1].append(_Edit(path, mode, blob, status == "D"))
        if len(found) != len(pairs):  # it passes over a commit that it cannot read
            raise GitError("A commit is missing.")
        return found


def _quoted(path: str) -> str:
    return '"' + re.sub(r'["\\\n]', lambda found: f"\\{ord(found[0]):03o}", path) + '"'
