"""Commits that one attempt notes in its folder, for the scope's later attempts, whose folders lie beside it."""

from collections.abc import Sequence
from typing import Literal

from swarm_runner.model import Assignment
from swarm_runner.system.files import write_atomically

Topic = Literal[
    "pushed-by-agent",  # on the remote branch, and free to be overwritten
    "pulled-by-agent",  # other people's, and to be taken out of the work
]


def note_commits(assignment: Assignment, topic: Topic, commits: Sequence[str]) -> None:
    if commits:
        write_atomically(assignment.attempt_dir / topic, "\n".join(commits))


def noted_commits(assignment: Assignment, topic: Topic) -> list[str]:
    """By this attempt and the earlier ones."""
    commits = []
    for note in assignment.attempt_dir.parent.glob(f"*/{topic}"):
        commits += note.read_text(encoding="ascii", errors="replace").split()
    return commits
