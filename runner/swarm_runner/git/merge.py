"""Builds commits out of other commits, with no worktree."""

import json
import tempfile
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from swarm_runner.git import Git, GitError
from swarm_runner.model import Parent
from swarm_runner.zone import is_glob

_PLACEHOLDER_IDENTITY = {f"GIT_{who}_{part}": "swarm" for who in ("AUTHOR", "COMMITTER") for part in ("NAME", "EMAIL")}


class Merge(NamedTuple):
    tree: str
    """Holds conflict markers when there are conflicts."""
    conflicts: list[str]


class Stack(NamedTuple):
    commit: str
    scopes: list[str]
    conflicts: list[str]
    left_out: list[str]


def merge_trees(git: Git, ours: str, theirs: str, shared: Sequence[str] = ()) -> Merge:
    """Merge two commits. In `shared` files, both sides' lines are kept."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as attributes:
        attributes.writelines(f"{json.dumps(glob, ensure_ascii=False)} merge=union\n" for glob in _globs(shared))
        attributes.flush()
        union = ("-c", f"core.attributesFile={attributes.name}") if shared else ()
        done = git.call(*union, "merge-tree", "--write-tree", "--name-only", "--no-messages", "-z", ours, theirs)
    tree, *conflicts = done.out.split("\0")
    if done.code not in (0, 1) or not tree:
        raise GitError(f"git merge-tree failed: {done.err}")
    # Some conflicts, such as a folder renamed two ways, name no file.
    return Merge(tree, [path for path in conflicts if path] or ([] if done.ok else ["."]))


def transplant(git: Git, start: str, commit: str, onto: str, shared: Sequence[str] = ()) -> Merge:
    """The tree of `onto` with the change `start..commit` applied, and nothing else of `commit`'s history."""
    # Before git 2.40 merge-tree cannot be told its base, so `onto` gets a stand-in whose parent is that base.
    stand_in = git.run("commit-tree", f"{onto}^{{tree}}", "-p", start, "-m", "stand-in", env=_PLACEHOLDER_IDENTITY)
    return merge_trees(git, stand_in, commit, shared)


def commit_tree(git: Git, tree: str, parents: Sequence[str], message: str, *, date: str | None = None) -> str:
    """Make a commit, signed if the user signs theirs."""
    sign = ["-S"] if signs(git) else []
    env = {"GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date} if date else {}
    parent_options = [word for parent in parents for word in ("-p", parent)]
    return git.run("commit-tree", *sign, *parent_options, tree, stdin=message.replace("\0", ""), env=env, timeout=120)


def stack(git: Git, base: str, parents: Sequence[Parent], shared: Sequence[str] = ()) -> Stack:
    """One commit that holds the base and the parents. Required parents that conflict are merged with their markers."""
    tip, held, conflicts, left_out = base, [], [], []
    for parent in sorted(parents, key=lambda parent: not parent.required):
        if git.is_ancestor(tip, parent.commit):
            tip = parent.commit
        elif not git.is_ancestor(parent.commit, tip):
            merge = merge_trees(git, tip, parent.commit, shared)
            if merge.conflicts and not parent.required:
                left_out.append(parent.scope)
                continue
            conflicts += merge.conflicts
            # With the parent's date, every attempt at this scope gets the same commit.
            date = git.run("log", "-1", "--no-show-signature", "--format=%cI", parent.commit, "--")
            tip = commit_tree(git, merge.tree, [tip, parent.commit], f"Merge {parent.scope}\n", date=date)
        held.append(parent.scope)
    return Stack(tip, held, conflicts, left_out)


@lru_cache(maxsize=1)  # a merge queue asks for each of its commits
def signs(git: Git) -> bool:
    return git.call("config", "--type=bool", "commit.gpgSign").out == "true"


def _globs(zone: Sequence[str]) -> list[str]:
    anchored = [entry if is_glob(entry) else "/" + entry.strip("/") for entry in zone]
    return [glob for entry in anchored for glob in (entry, f"{entry}/**")]
