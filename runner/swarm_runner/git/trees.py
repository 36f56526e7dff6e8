"""Reads a file of a tree, and makes a tree that differs in some files. No checkout is touched."""

import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from swarm_runner.git.command import EVERY_PATH, NO_INDEX, Git


def read_text(git: Git, tree: str, path: str) -> str:
    """`Git` drops the last newline of what it reads."""
    text = git.run("cat-file", "blob", f"{tree}:{path}")
    size = git.run("cat-file", "-s", f"{tree}:{path}")
    if size != str(len(os.fsencode(text))):
        return text + "\n"
    return text


def with_files(git: Git, tree: str, texts: Mapping[str, str]) -> str:
    """The tree with a new text for some of its files."""
    entries = []
    for path, text in texts.items():
        mode = git.run("--literal-pathspecs", "ls-tree", tree, "--", path).partition(" ")[0]
        blob = git.run("hash-object", "-w", "--stdin", "--no-filters", stdin=text)
        entries.append(f"{mode} {blob}\t{path}\0")
    return _with_entries(git, tree, entries)


def with_paths_from(git: Git, tree: str, source: str, paths: Iterable[str]) -> str:
    """The tree with these files as `source` has them, or without those that it lacks."""
    wanted = set(paths)
    fields = git.paths("diff-tree", "--raw", *EVERY_PATH, source, tree, env=NO_INDEX)
    entries = []
    for details, path in zip(fields[::2], fields[1::2], strict=True):
        mode, _, blob = details.removeprefix(":").split()[:3]
        if path in wanted:
            entries.append(f"{mode} {blob}\t{path}\0")  # a mode of zero removes the file
    return _with_entries(git, tree, entries)


def _with_entries(git: Git, tree: str, entries: Iterable[str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        own_index = {"GIT_INDEX_FILE": str(Path(folder, "index"))}
        git.run("read-tree", "--no-sparse-checkout", tree, env=own_index)
        git.run("update-index", "-z", "--index-info", stdin="".join(entries), env=own_index)
        return git.run("write-tree", env=own_index)
