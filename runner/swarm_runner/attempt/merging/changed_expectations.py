"""Finds the tests whose expectations a done scope's merge retry has changed. No evidence is gathered for it."""

from swarm_runner.attempt.evidence.change import Change
from swarm_runner.attempt.evidence.gather import changed_expectation_flags
from swarm_runner.attempt.verify import suite_for
from swarm_runner.git.merge import stand_in
from swarm_runner.git.move import Conflicts, move_change
from swarm_runner.model import Assignment, Work
from swarm_runner.worktree.workspace import Workspace


def expectations_changed_by_retry(
    workspace: Workspace, assignment: Assignment, before: Work, onto: str, commit: str
) -> list[str]:
    """Flags for the reviewer. Nothing is run unless the merge retry altered a test that git had merged by itself."""
    git = workspace.checkout_git
    moved = move_change(git, before.change, onto, assignment.merge_rules)
    unresolved = stand_in(git, moved.tree, [onto])
    if isinstance(moved, Conflicts):  # no test runs with markers in it
        unresolved = Change(git, onto, unresolved).with_reverted(moved.paths)

    change = Change(git, unresolved, commit)
    if not assignment.verify or not change.altered_tests:
        return []
    suite = suite_for(workspace, assignment, onto, only_tests=True)
    flags = changed_expectation_flags(suite, change)
    if flags and suite.check(commit):  # it fails its own tests too, so the queue will send it back
        return []
    return flags
