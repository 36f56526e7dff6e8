"""Gathers what an agent's prompt says of its situation. The words are in `prompts/implement.md.j2`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from swarm_runner.attempt.merging.files import Files
from swarm_runner.attempt.merging.others import OtherCommit, commits_between
from swarm_runner.attempt.merging.text import lines_of
from swarm_runner.attempt.merging.withdrawn import Withdrawn
from swarm_runner.attempt.start import Start
from swarm_runner.git import Git
from swarm_runner.git.migrations import advice_on, clashes
from swarm_runner.git.patches import pathspecs
from swarm_runner.model import Assignment, Change, Work
from swarm_runner.system.output import excerpt, printable

_MOST_OTHERS = 8
_LONGEST_DIFF = 6000
_ALL_DIFFS = 15_000
_CHANGED_SINCE = "has been changed or taken out since. What your worktree has of it is what counts."
_TRAILER = re.compile(r"^(Swarm-\w+|[\w-]+-by|Change-Id): .*\n?", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class OtherWork:
    name: str
    commit: str
    title: str
    summary: str
    diff: str
    """Empty once the prompt has no more room."""


@dataclass(frozen=True)
class Meeting:
    """What the scope's earlier work has met on its new start."""

    own: Work
    """The work as it was before it was moved."""
    others: Sequence[OtherWork]
    has_more: bool
    withdrawn_from: Sequence[str]
    """The files from which work that it was written on top of has been taken out."""
    withdrawals: Sequence[str]
    """A sentence for each task or commit that this work came from: what became of it, on whose word, and why."""
    on_migrations: str
    """What to do, if one of its migrations has the number or the parent of another."""


def meeting_of(git: Git, assignment: Assignment, start: Start) -> Meeting | None:
    """What the work has met on its new start. None if it was not moved, or is unfinished and met no trouble."""
    own = assignment.before_mend or assignment.work
    if own is None or start.work is None or own.start == start.commit:
        return None
    withdrawn = Withdrawn(Files(git), own.change, start.commit).lines
    if not (assignment.before_mend or start.conflicts or withdrawn):
        return None

    # Those in the conflicts come first, then those in the change's files, and then the rest.
    wanted = [start.conflicts, git.changed_paths(*own.change)]
    found = [commits_between(git, own.start, start.commit, paths) for paths in wanted if paths]
    if not start.conflicts:  # any of them may be the one that the change fails with
        found.append(commits_between(git, own.start, start.commit))
    commits: dict[str, OtherCommit] = {}
    for commit in (commit for group in found for commit in group if commit.scope != assignment.scope):
        commits.setdefault(commit.id, commit)

    others: list[OtherWork] = []
    for commit in list(commits.values())[:_MOST_OTHERS]:
        room = min(_LONGEST_DIFF, _ALL_DIFFS - sum(len(other.diff) for other in others))
        others.append(_described(git, assignment, commit, room))
    clashing = clashes(git, start.commit, start.given, wanted[1])
    on_migrations = advice_on(clashing) if clashing else ""
    return Meeting(
        own=own,
        others=others,
        has_more=len(commits) > len(others),
        withdrawn_from=[printable(path) for path in withdrawn],
        withdrawals=_withdrawals(git, assignment, Change(start.commit, own.start), withdrawn),
        on_migrations=on_migrations,
    )


def _withdrawals(git: Git, assignment: Assignment, lost: Change, withdrawn: Mapping[str, list[str]]) -> list[str]:
    """`lost` leads from the new start to the old one."""
    if not withdrawn:
        return []
    sentences = []
    for commit in reversed(commits_between(git, *lost, withdrawn)):
        if any(commit.wrote(path, lines_of(lines)) for path, lines in withdrawn.items()):
            fate = assignment.withdrawals.get(commit.scope, _CHANGED_SINCE)
            sentences.append(printable(f"{commit.name} {fate}"))
    return list(dict.fromkeys(sentences))


def _described(git: Git, assignment: Assignment, commit: OtherCommit, room: int) -> OtherWork:
    title = commit.subject
    summary = excerpt(_TRAILER.sub("", commit.body).strip(), 1500, 500)
    for task in assignment.landed:
        if task.scope == commit.scope:
            title = task.title or title
            summary = task.summary or summary
    return OtherWork(commit.name, commit.id, printable(title), printable(summary), _diff(git, commit, room))


def _diff(git: Git, commit: OtherCommit, room: int) -> str:
    """The files that it shares with the scope's change come first, since the end may be cut."""
    if room < _LONGEST_DIFF // 10:
        return ""
    command = ("diff-tree", "-p", "--no-ext-diff", "--no-textconv", f"{commit.id}^", commit.id, "--")
    shared = pathspecs(commit.patches)
    diff = git.call(*command, *shared).out
    if shared:
        diff += "\n" + git.call(*command, *(path.replace("(literal)", "(literal,exclude)", 1) for path in shared)).out
    diff = printable(diff.strip("\n"))
    if len(diff) > room:
        return diff[:room].rpartition("\n")[0] + "\n[cut]"
    return diff
