"""Tries the other side's tests on a merge that has altered them.

A test file seldom belongs to one side alone, so there are two ways to put their tests back, and either may pass:

- Undo only the merge's edits to their lines. The author's own edits to the file stay, such as a new expectation.
- Take their whole file. That holds up where the merge has rearranged it.
"""

import re
from collections.abc import Iterator

from swarm_runner.attempt.evidence.change import Change
from swarm_runner.attempt.merging.comparison import MergeComparison
from swarm_runner.attempt.merging.files import added_lines
from swarm_runner.attempt.merging.text import lines_of, plain, words_of
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.file_kinds import belongs_to_tests
from swarm_runner.git.merge import stand_in
from swarm_runner.git.patches import FilePatch, Hunk
from swarm_runner.git.trees import with_files
from swarm_runner.model import AttemptError
from swarm_runner.system.output import listed
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Ran

_SWITCHES_OFF = re.compile(r"\b(skip\w*|xfail|Skip\w*|Disabled|Ignore)\b|#\[ignore|^(return|exit 0);?$")


class TheirTests:
    def __init__(self, comparison: MergeComparison) -> None:
        self._comparison = comparison
        self._files = comparison.files
        self._edits = {path: self._edits_to_their_lines(path) for path in comparison.paths if self._holds_tests(path)}
        self.altered = [path for path, hunks in self._edits.items() if hunks]

    def check(self, suite: Suite) -> None:
        """Raises AttemptError if they fail on the merge as they were written. Runs nothing unless some are altered."""
        if not self.altered or not suite.commands:
            return
        suite.workspace.heading(f"trying the other side's tests as it wrote them: {listed(self.altered)}")
        try:
            failed = self._failure(suite)
        except SetupError:  # that shows nothing about the tests
            return
        if suite.workspace.observer.should_stop():
            raise AttemptError("stopped", "The attempt was stopped.")
        if failed:
            error = f"The merge altered the other side's tests in {listed(self.altered)}, which fail as it wrote them."
            advice = f"Put those tests back as they are in {self._comparison.theirs[:12]}, and make the code pass them."
            raise AttemptError("lost_lines", error, f"{advice}\n\n{failed.output}")

    def _failure(self, suite: Suite) -> Ran | None:
        failures = []
        quick = suite.quick(self.altered, self._comparison.theirs)
        if quick and quick.run(self._comparison.theirs) is None:  # so these tests do not need the others
            suite = quick
        for variation in self._variations():
            failed = suite.check(variation)
            if failed is None:
                return None
            failures.append(failed)
        if suite.only(failures[0].command).run(self._comparison.theirs, alone=True):  # it fails without the merge too
            return None
        return failures[0]

    def _variations(self) -> Iterator[str]:
        comparison = self._comparison
        git = self._files.git
        # A source file with tests in it can only be put back in part.
        whole = [path for path in self.altered if belongs_to_tests(path)]
        with_their_files = Change(git, comparison.theirs, comparison.merged).with_reverted(whole)
        texts = {path: self._with_edits_undone(path) for path in self.altered if comparison.merging[path].status != "D"}
        if whole != self.altered or any(
            text != self._files.text(comparison.theirs, path) for path, text in texts.items()
        ):
            tree = with_files(git, with_their_files, {path: f"{text}\n" for path, text in texts.items()})
            yield stand_in(git, tree, [comparison.theirs])
        if whole == self.altered:
            yield with_their_files

    def _with_edits_undone(self, path: str) -> str:
        lines = self._files.text(self._comparison.merged, path).split("\n")
        for hunk in reversed(self._edits[path]):
            lines[hunk.new_start : hunk.new_start + len(hunk.added)] = self._undone(path, hunk)
        return "\n".join(lines)

    def _undone(self, path: str, hunk: Hunk) -> list[str]:
        """The hunk's old lines. Those that the author had changed or deleted before the merge retry stay that way."""
        own = self._comparison.our_patch(path)
        successors = {old: new for old, new in _edited_lines(own) if new in hunk.added}
        deleted = set(own.removed).difference(self._comparison.their_patches[path].added, successors)
        return [successors.get(line, line) for line in hunk.removed if line not in deleted]

    def _holds_tests(self, path: str) -> bool:
        return belongs_to_tests(path) or bool(self._inline_test_lines(path))

    def _inline_test_lines(self, path: str) -> set[str]:
        """Rust keeps tests in the file that they test."""
        if not path.endswith(".rs") or self._comparison.merging[path].status == "D":
            return set()
        tests = [one for one in self._files.outline(self._comparison.theirs, path).definitions if one.is_test]
        return set(lines_of(line for test in tests for line in test.text.split("\n")))

    def _edits_to_their_lines(self, path: str) -> list[Hunk]:
        comparison = self._comparison
        their_lines = self._their_lines(path)
        if not belongs_to_tests(path):
            their_lines &= self._inline_test_lines(path)
        # Lines that went to another file may have been moved with their test, or with their whole file.
        their_lines -= added_lines({other: patch for other, patch in comparison.merging.items() if other != path})
        edits = []
        for hunk in comparison.merging[path].hunks:
            is_altered = not their_lines.isdisjoint(set(lines_of(hunk.removed)) - set(lines_of(hunk.added)))
            if (is_altered and not self._repeats_authors_edit(hunk)) or self._switches_off(path, hunk):
                edits.append(hunk)
        return edits

    def _their_lines(self, path: str) -> set[str]:
        """Where both sides changed one old line, neither version can be expected to hold."""
        contested = set(lines_of(self._comparison.our_patch(path).removed))
        lines = set()
        for hunk in self._comparison.their_hunks(path):
            successors = {new for old, new in zip(hunk.removed, hunk.added, strict=False) if plain(old) in contested}
            lines.update(lines_of(line for line in hunk.added if line not in successors))
        return lines

    def _switches_off(self, path: str, hunk: Hunk) -> bool:
        """Whether the merge retry has put a line such as `@skip` among the other side's tests."""
        if not belongs_to_tests(path) or not any(map(hunk.meets, self._comparison.their_hunks(path))):
            return False
        new = set(lines_of(hunk.added)).difference(lines_of(self._comparison.our_patch(path).added))
        return any(map(_SWITCHES_OFF.search, new))

    def _repeats_authors_edit(self, hunk: Hunk) -> bool:
        """Whether it only does to their tests what the author's task did to the old ones, as a renaming does."""
        lost, gained = _difference(hunk.removed, hunk.added)
        if not gained or len(hunk.added) < len(hunk.removed):
            return False
        for path, patch in self._comparison.our_patches.items():
            for old, new in _edited_lines(patch):
                own_lost, own_gained = _difference([old], [new])
                if not lost <= own_lost or not gained <= own_gained:
                    continue
                if belongs_to_tests(path) or (lost and lost <= self._names_defined_in_base(path)):
                    return True
        return False

    def _names_defined_in_base(self, path: str) -> set[str]:
        return {one.name for one in self._files.outline(self._comparison.base, path).definitions}


def _edited_lines(patch: FilePatch) -> list[tuple[str, str]]:
    """Each line that it replaces, with the line in its place."""
    return [pair for hunk in patch.hunks for pair in zip(hunk.removed, hunk.added, strict=False)]


def _difference(old: list[str], new: list[str]) -> tuple[set[str], set[str]]:
    """The words that an edit takes out, and those that it puts in."""
    return words_of(old) - words_of(new), words_of(new) - words_of(old)
