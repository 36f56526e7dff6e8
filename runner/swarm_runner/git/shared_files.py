"""Moves a change to another start, with care for the files that every task adds to, such as a changelog.

Git sees a conflict wherever two edits touch. In such a file that comes about in three ways:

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
from pathlib import Path

from swarm_runner.file_kinds import is_usually_shared
from swarm_runner.git import Git
from swarm_runner.git.hooks import with_config
from swarm_runner.git.merge import Merge, transplant
from swarm_runner.git.structured import is_structured
from swarm_runner.zone import in_zone

_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(?P<there>.*?)^\|{7} [^\n]*\n(?P<before>.*?)^={7}\r?\n(?P<after>.*?)^>{7} [^\n]*\n",
    re.MULTILINE | re.DOTALL,
)


def move_change(
    git: Git, start: str, commit: str, onto: str, by_union: Sequence[str], *, merges_changelogs: bool = False
) -> Merge:
    """The tree of `onto` with the change `start..commit` applied.

    `by_union` is a zone. With `merges_changelogs`, any changelog or lock file gets the same care, short of the union.
    """
    marked = transplant(with_config(git, {"merge.conflictStyle": "diff3"}), start, commit, onto)
    if not marked.conflicts:
        return marked

    only_added_to = []
    resolved = {}
    for path in marked.conflicts:
        is_listed = in_zone(by_union, path)
        if not is_listed and not (merges_changelogs and is_usually_shared(path)):
            continue
        original = git.call("cat-file", "blob", f"{start}:{path}")
        if not original.ok:  # each side has made a whole file of its own
            continue
        if not is_listed and is_structured(original.out):  # nothing would write it anew, so an agent has to
            continue
        text = _read(git, marked.tree, path)
        if _both_only_add(text):  # git's union also keeps just one of a heading that both have added
            only_added_to.append(path)
        elif (lifted := _with_only_the_additions(text)) is not None:
            resolved[path] = lifted

    merged = transplant(git, start, commit, onto, [*by_union, *only_added_to])
    if not resolved:
        return merged
    conflicts = [path for path in merged.conflicts if path not in resolved]
    return Merge(_with_files(git, merged.tree, resolved), conflicts)


def _both_only_add(text: str) -> bool:
    return not any(conflict["before"] for conflict in _CONFLICT.finditer(text))


def _with_only_the_additions(text: str) -> str | None:
    """Resolves each conflict as the new start's lines and those that the change adds. None if it does more than add."""
    pieces = []
    position = 0
    for conflict in _CONFLICT.finditer(text):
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
    if not pieces:  # a binary file, or one that a side has deleted
        return None
    return "".join([*pieces, text[position:]])


def _read(git: Git, tree: str, path: str) -> str:
    """`Git` drops the last newline of what it reads."""
    text = git.call("cat-file", "blob", f"{tree}:{path}").out
    size = git.call("cat-file", "-s", f"{tree}:{path}").out
    if size != str(len(os.fsencode(text))):
        return text + "\n"
    return text


def _with_files(git: Git, tree: str, texts: dict[str, str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        own_index = {"GIT_INDEX_FILE": str(Path(folder, "index"))}
        git.run("read-tree", tree, env=own_index)
        for path, text in texts.items():
            mode = git.run("--literal-pathspecs", "ls-tree", tree, "--", path).partition(" ")[0]
            blob = git.run("hash-object", "-w", "--stdin", "--no-filters", stdin=text)
            git.run("update-index", "--cacheinfo", mode, blob, path, env=own_index)
        return git.run("write-tree", env=own_index)
