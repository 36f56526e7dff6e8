"""Moves a change to a start that may lack some of what it was made on.

`shared` files need care there. A scope's changelog entry usually sits right next to that of the scope before it.
Without that neighbour git sees a conflict, and keeping both sides' lines would bring the neighbour along.
"""

import difflib
import os
import re
import tempfile
from pathlib import Path

from swarm.integrate.shared_files import transplant_with_care
from swarm.settings.model import Settings
from swarm_runner.git import Git
from swarm_runner.git.hooks import with_config
from swarm_runner.git.merge import Merge, transplant
from swarm_runner.zone import in_zone

_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(?P<there>.*?)^\|{7} [^\n]*\n(?P<before>.*?)^={7}\r?\n(?P<after>.*?)^>{7} [^\n]*\n",
    re.MULTILINE | re.DOTALL,
)


def lift(git: Git, settings: Settings, start: str, commit: str, onto: str) -> Merge:
    """The tree of `onto` with the change `start..commit` applied."""
    merged = transplant_with_care(git, settings, start, commit, onto)
    if not settings.shared:
        return merged

    marked = transplant(with_config(git, {"merge.conflictStyle": "diff3"}), start, commit, onto)
    resolved = {}
    for path in marked.conflicts:
        existed = git.call("cat-file", "-e", f"{start}:{path}").ok
        if existed and in_zone(settings.shared, path):
            text = with_only_the_additions(_read(git, marked.tree, path))
            if text is not None:
                resolved[path] = text
    if not resolved:
        return merged
    return Merge(_with_files(git, merged.tree, resolved), [path for path in merged.conflicts if path not in resolved])


def with_only_the_additions(text: str) -> str | None:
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
