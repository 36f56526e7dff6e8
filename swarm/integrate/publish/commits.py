"""Remakes a branch's commits on another start, or with other messages. No worktree is needed.

A remade commit keeps its author and its dates, so that a repeated pass arrives at the same commits.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from swarm.forge.defusing import defuse_closing
from swarm.integrate.publish.lifting import lift
from swarm.settings.model import Settings
from swarm_runner.git import Git, merge


@dataclass(frozen=True)
class Span:
    """A scope's own change is `start..commit`."""

    start: str
    commit: str


@dataclass(frozen=True)
class _Commit:
    id: str
    tree: str
    parents: list[str]
    message: str
    authorship: dict[str, str]


def rebased(git: Git, settings: Settings, span: Span, onto: str, tree: str) -> str:
    """The change's commits on top of `onto`, ending in `tree`. They become one if they cannot be moved one by one."""
    commits = _read(git, span.commit, [span.start])
    tip = onto
    for commit in commits:
        if len(commit.parents) != 1:
            break
        moved = lift(git, settings, commit.parents[0], commit.id, tip)
        if moved.conflicts:
            break
        tip = _remade(git, commit, moved.tree, [tip])
    if tip != onto and tree_of(git, tip) == tree:
        return tip
    return _remade(git, commits[0], tree, [onto])


def merged(git: Git, span: Span, onto: str, tree: str, name: str) -> str:
    """`tree` as a merge of `onto` into the branch, which leaves all of the branch's commits as they are."""
    if git.is_ancestor(onto, span.commit) and tree_of(git, span.commit) == tree:
        return span.commit
    date = git.run("log", "-1", "--no-show-signature", "--format=%cI", span.commit, "--")
    return merge.commit_tree(git, tree, [span.commit, onto], f"Merge branch '{name}'\n", date=date)


def reworded(git: Git, tip: str, untouched: Collection[str], may_close: Collection[str]) -> str:
    """The same history, whose messages close only the issues in `may_close`. What is under `untouched` stays."""
    remade: dict[str, str] = {}
    for commit in _read(git, tip, untouched):
        message = defuse_closing(commit.message, may_close)
        parents = [remade.get(parent, parent) for parent in commit.parents]
        if message != commit.message or parents != commit.parents:
            remade[commit.id] = _remade(git, replace(commit, message=message), commit.tree, parents)
    return remade.get(tip, tip)


def history(git: Git, tip: str, without: Collection[str], *options: str) -> list[str]:
    """The commits under `tip` that none of `without` leads to."""
    revisions = "".join([f"{tip}\n", *(f"^{commit}\n" for commit in without)])
    return git.run("rev-list", "--ignore-missing", *options, "--stdin", stdin=revisions).split()


def tree_of(git: Git, commit: str) -> str:
    return git.run("rev-parse", f"{commit}^{{tree}}")


def _read(git: Git, tip: str, without: Collection[str]) -> list[_Commit]:
    """Parents come before their children."""
    fields = "%H%n%T%n%P%n%an%n%ae%n%aI%n%cI%n%B"
    options = ("-z", "--reverse", "--topo-order", "--no-show-signature", "--encoding=UTF-8", "--ignore-missing")
    listing = git.run("log", *options, f"--format={fields}", tip, "--not", *without, "--")
    commits = []
    for entry in filter(None, listing.split("\0")):
        id, tree, parents, name, email, written, committed, message = entry.split("\n", 7)
        authorship = {
            "GIT_AUTHOR_NAME": name,
            "GIT_AUTHOR_EMAIL": email,
            "GIT_AUTHOR_DATE": written,
            "GIT_COMMITTER_DATE": committed,
        }
        commits.append(_Commit(id, tree, parents.split(), message, authorship))
    return commits


def _remade(git: Git, commit: _Commit, tree: str, parents: Sequence[str]) -> str:
    as_its_author = replace(git, variables={**git.variables, **commit.authorship})
    return merge.commit_tree(as_its_author, tree, parents, commit.message)
