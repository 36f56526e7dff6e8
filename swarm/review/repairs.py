"""What an agent did to a change that was done already, to make it fit. It deserves the same look as the change."""

from collections.abc import Sequence
from dataclasses import dataclass

from swarm.coordinator.branches.finished import Branch
from swarm.coordinator.state.run_state import RunState
from swarm.review.patches import as_unicode, patch_of, shortened
from swarm.review.warning_signs import file_changes, flags_for_retry
from swarm.settings.shared_files import merge_rules
from swarm_runner.attempt.merging.markers import with_clear_markers
from swarm_runner.git import Git
from swarm_runner.git.move import Conflicts, move_change


@dataclass(frozen=True)
class Repair:
    """The names are those of `swarm review --json`."""

    onto: str
    commit: str
    files: list[str]
    flags: list[str]
    diff: str
    """From what the agent was given, conflict markers and all, to what it left."""


def repair_of(git: Git, state: RunState, branch: Branch, verify: Sequence[str]) -> Repair | None:
    """The retried version that the merge queue uses in place of the change as its branch holds it."""
    entry = state.queue.entries[branch.id]
    retried = entry.retried
    if (
        retried is None
        or not entry.uses_retried
        or branch.id in state.queue.left_out
        or not git.resolve(retried.commit)
    ):
        return None
    unresolved = move_change(git, entry.work.change, retried.start, merge_rules(state.settings))
    given = unresolved.tree
    if isinstance(unresolved, Conflicts):
        given = with_clear_markers(git, unresolved, entry.work.change, retried.start, branch.id)
    files = file_changes(git, given, retried.commit)
    patch = patch_of(git, given, retried.commit)
    paths = [file.path for file in files]
    # To keep a file that one side deleted settles a conflict, and shows in no diff.
    if isinstance(unresolved, Conflicts):
        paths += [path for path in unresolved.paths if path not in paths]
    if not paths:
        return None
    before = patch_of(git, *entry.work.change)
    after = patch_of(git, *retried.change)
    found = [*entry.retry_flags, *flags_for_retry(files, patch, verify, before=before, after=after)]
    return Repair(retried.start, retried.commit, [as_unicode(path) for path in paths], found, shortened(patch))
