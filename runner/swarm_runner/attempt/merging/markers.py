"""Makes the conflict markers in moved work say whose each side is, and takes withdrawn lines off the author's side."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from swarm_runner.attempt.merging.files import Files
from swarm_runner.attempt.merging.others import commits_between
from swarm_runner.attempt.merging.withdrawn import Withdrawn
from swarm_runner.git import Git, GitError
from swarm_runner.git.command import NO_INDEX
from swarm_runner.git.move import CONFLICT, Conflicts, Versions, with_markers
from swarm_runner.git.trees import read_text, with_files
from swarm_runner.model import Change
from swarm_runner.system.output import listed

_THEIRS = "already merged"
_GITS_LABEL = re.compile(r"^(<{7,}|\|{7,}|>{7,}) [0-9a-f]{7,}(:[^\r\n]*)?(?=\r?$)", re.MULTILINE)


def with_clear_markers(git: Git, conflicts: Conflicts, change: Change, onto: str, scope: str) -> str:
    """The tree of the conflicts that came of moving the scope's change onto a commit."""
    withdrawn = Withdrawn(Files(git), change, onto).lines
    others = commits_between(git, change.start, onto, conflicts.paths)
    texts = {}
    for path in conflicts.paths:
        names = list(dict.fromkeys(other.name for other in reversed(others) if path in other.patches))
        labels = {"<": f"{_THEIRS}: {listed(names, 3)}".removesuffix(": "), "|": "before both", ">": f"yours: {scope}"}
        try:
            as_moved = read_text(git, conflicts.tree, path)
        except GitError:  # a submodule, or a conflict that is in no one file
            continue
        text = _labelled(as_moved, labels)
        if path in withdrawn and (versions := _versions(git, change, onto, path)):
            text = _without_withdrawn(with_markers(git, versions), withdrawn[path], labels)
        if text != as_moved:
            texts[path] = text
    if not texts:
        return conflicts.tree
    return with_files(git, conflicts.tree, texts)


def still_in_conflict(git: Git, work: Change) -> list[str]:
    """The files in which an earlier turn left such markers."""
    options = ("-r", "-z", "--name-only", "--diff-filter=AM", f"-G^<{{7,}} {_THEIRS}")
    return [path for path in git.call("diff-tree", *options, *work, env=NO_INDEX).out.split("\0") if path]


def _labelled(text: str, labels: dict[str, str]) -> str:
    return _GITS_LABEL.sub(lambda marker: f"{marker[1]} {labels[marker[1][0]]}", text)


def _versions(git: Git, change: Change, onto: str, path: str) -> Versions | None:
    """None if the author deleted the file. If the withdrawn work had made it, the new start's version is empty."""
    try:
        before, after = (read_text(git, commit, path) for commit in change)
    except GitError:
        return None
    exists = git.call("cat-file", "-e", f"{onto}:{path}").ok
    return Versions(read_text(git, onto, path) if exists else "", before, after)


def _without_withdrawn(marked: str, withdrawn: Sequence[str], labels: dict[str, str]) -> str:
    def rewrite(conflict: re.Match[str]) -> str:
        own = _own_side(_split(conflict["before"]), _split(conflict["after"]), set(withdrawn))
        return f"<<<<<<< {labels['<']}\n{conflict['there']}=======\n{own}>>>>>>> {labels['>']}\n"

    return CONFLICT.sub(rewrite, marked)


def _own_side(before: Sequence[str], after: Sequence[str], withdrawn: set[str]) -> str:
    """`after`, less the withdrawn lines that it merely has from `before`."""
    kept = []
    for change, _, _, first, end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        kept += [line for line in after[first:end] if change != "equal" or line not in withdrawn]
    return "".join(f"{line}\n" for line in kept)


def _split(text: str) -> list[str]:
    """As git does: a carriage return or a form feed ends no line."""
    return text.split("\n")[:-1]
