"""Moves a change to another start. The merge queue, an attempt, the review and `swarm pr` all do it here.

Git sees a conflict wherever two edits touch. In a file that every task adds to, such as a changelog, that comes about
in three ways:

- Both sides add an entry at the same place. Both are kept.
- The change's entry sits next to one that the new start lacks, because that scope was rejected or goes elsewhere.
  Only the change's own lines are taken: keeping both sides' lines would bring the neighbour back.
- Both sides reword one line. That stays a conflict, unless the file is merged `by_union`.
"""

import difflib
import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from swarm_runner.file_kinds import is_usually_shared
from swarm_runner.git import Git, GitError
from swarm_runner.git.commits import Commit, read_history, remade, tree_of
from swarm_runner.git.merge import Merge, cherry_pick_tree
from swarm_runner.git.structured import is_structured
from swarm_runner.git.trees import read_text, with_files
from swarm_runner.model import Change, MergeRules
from swarm_runner.zone import in_zone

_MARKER_SIZE = 161
"""Longer than any rule that people type: reStructuredText underlines a heading such as 2.10.11 with git's `=======`."""
CONFLICT = re.compile(
    rf"^<{{{_MARKER_SIZE}}} [^\n]*\n(?P<there>.*?)"
    rf"^\|{{{_MARKER_SIZE}}} [^\n]*\n(?P<before>.*?)"
    rf"^={{{_MARKER_SIZE}}}\r?\n(?P<after>.*?)"
    rf"^>{{{_MARKER_SIZE}}} [^\n]*\n",
    re.MULTILINE | re.DOTALL,
)


class Versions(NamedTuple):
    """One file's text, in the order that `git merge-file` takes."""

    there: str
    before: str
    after: str


@dataclass(frozen=True)
class Applied:
    tree: str


@dataclass(frozen=True)
class Conflicts:
    tree: str
    """With conflict markers."""
    paths: tuple[str, ...]


@dataclass(frozen=True)
class Empty:
    """The new start has all that the change would do."""

    tree: str


def move_change(git: Git, change: Change, onto: str, rules: MergeRules) -> Applied | Conflicts | Empty:
    """The tree of `onto` with the change applied, and with nothing else of the change's history."""
    merged = _merge(git, change, onto, (*rules.by_union, *rules.regenerated))
    conflicts = tuple(path for path in merged.conflicts if not in_zone(rules.regenerated, path))
    if conflicts:
        return Conflicts(merged.tree, conflicts)
    if merged.tree == tree_of(git, onto):
        return Empty(merged.tree)
    return Applied(merged.tree)


def rebased(git: Git, change: Change, onto: str, tree: str, rules: MergeRules) -> str:
    """The change's commits on top of `onto`, ending in `tree`. They become one if they cannot be moved one by one."""
    commits = read_history(git, change.commit, [change.start])
    if len(commits) > 1:
        tip = _one_by_one(git, commits, onto, rules)
        if tip and tree_of(git, tip) == tree:
            return tip
    return remade(git, commits[0], tree, [onto])


def _one_by_one(git: Git, commits: Sequence[Commit], tip: str, rules: MergeRules) -> str | None:
    for commit in commits:
        if len(commit.parents) != 1:
            return None
        moved = move_change(git, Change(commit.parents[0], commit.id), tip, rules)
        if isinstance(moved, Conflicts):
            return None
        tip = remade(git, commit, moved.tree, [tip])
    return tip


def _merge(git: Git, change: Change, onto: str, by_union: Sequence[str]) -> Merge:
    start, commit = change
    merged = cherry_pick_tree(git, start, commit, onto)
    if not merged.conflicts:
        return merged

    united = list(by_union)
    resolved = {}
    for path in merged.conflicts:
        is_listed = in_zone(by_union, path)
        if not is_listed and not is_usually_shared(path):
            continue
        versions = _read_versions(git, path, start, commit, onto)
        if versions is None:
            continue
        if not is_listed and is_structured(versions.before):  # nothing would write it anew, so an agent has to
            continue
        marked = with_markers(git, versions)
        if _both_only_add(marked):  # git's union also keeps just one of a heading that both have added
            united.append(path)
        elif (lifted := _with_only_the_additions(marked)) is not None:
            resolved[path] = lifted

    if united:
        merged = cherry_pick_tree(git, start, commit, onto, united)
    if not resolved:
        return merged
    conflicts = [path for path in merged.conflicts if path not in resolved]
    return Merge(with_files(git, merged.tree, resolved), conflicts)


def _read_versions(git: Git, path: str, start: str, commit: str, onto: str) -> Versions | None:
    """None if a side has deleted the file, or each has made one of its own."""
    try:
        return Versions(read_text(git, onto, path), read_text(git, start, path), read_text(git, commit, path))
    except GitError:
        return None


def with_markers(git: Git, versions: Versions) -> str:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in versions._fields]
        for file, text in zip(files, versions, strict=True):
            file.write_bytes(os.fsencode(text))
        git.call("merge-file", "--diff3", f"--marker-size={_MARKER_SIZE}", *map(str, files))
        return os.fsdecode(files[0].read_bytes())


def _both_only_add(text: str) -> bool:
    return not any(conflict["before"] for conflict in CONFLICT.finditer(text))


def _with_only_the_additions(text: str) -> str | None:
    """Resolves each conflict as the new start's lines and those that the change adds. None if it does more than add."""
    pieces = []
    position = 0
    for conflict in CONFLICT.finditer(text):
        after = conflict["after"].splitlines(keepends=True)
        matcher = difflib.SequenceMatcher(None, conflict["before"].splitlines(keepends=True), after, autojunk=False)
        above: list[str] = []
        below: list[str] = []
        for change, old_position, _, first, end in matcher.get_opcodes():
            if change in ("replace", "delete"):
                return None
            if change == "insert" and old_position == 0 and conflict["before"]:
                above += after[first:end]
            elif change == "insert":
                below += after[first:end]
        pieces += [text[position : conflict.start()], *above, conflict["there"], *below]
        position = conflict.end()
    return "".join([*pieces, text[position:]])
