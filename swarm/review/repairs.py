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
    """The mend that the merge queue uses in place of the change as its branch holds it."""
    entry = state.line.entries[branch.id]
    mended = entry.mended
    if mended is None or not entry.uses_mend or branch.id in state.line.left_out or not git.resolve(mended.commit):
        return None
    unmended = move_change(git, entry.work.change, mended.start, merge_rules(state.settings))
    given = unmended.tree
    if isinstance(unmended, Conflicts):
        given = with_clear_markers(git, unmended, entry.work.change, mended.start, branch.id)
    files = file_changes(git, given, mended.commit)
    patch = patch_of(git, given, mended.commit)
    paths = [file.path for file in files]
    if isinstance(unmended, Conflicts):  # to keep a file that one side deleted settles a conflict, and shows in no diff
        paths += [path for path in unmended.paths if path not in paths]
    if not paths:
        return None
    before = patch_of(git, *entry.work.change)
    after = patch_of(git, *mended.change)
    found = [*entry.mend_flags, *flags_for_retry(files, patch, verify, before=before, after=after)]
    return Repair(mended.start, mended.commit, [as_unicode(path) for path in paths], found, shortened(patch))
