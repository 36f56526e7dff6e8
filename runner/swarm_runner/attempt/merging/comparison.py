"""Compares an agent's merge with the other side's work.

Four commits are involved. The *base* is what the author started from, and *ours* is the author's change to it.
*Theirs* has the other side's work, and the *merged* commit is what the agent made of the two.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from swarm_runner.attempt.merging.files import Files, added_lines
from swarm_runner.attempt.merging.loss import Loss
from swarm_runner.attempt.merging.others import commits_between
from swarm_runner.attempt.merging.text import is_comment, lines_of, names_of, words_of
from swarm_runner.attempt.merging.vanished import Vanishing
from swarm_runner.attempt.merging.withdrawn import Withdrawn
from swarm_runner.file_kinds import belongs_to_tests, is_document
from swarm_runner.git.merge import merge_trees
from swarm_runner.git.patches import FilePatch, Hunk
from swarm_runner.model import Change


class MergeComparison:
    def __init__(self, files: Files, ours: Change, theirs: str, merged: str, only: Collection[str] = ()) -> None:
        """With `only`, the other side's work in any other file is not judged."""
        self.files = files
        self.base, self.ours = ours
        self.theirs = theirs
        self.merged = merged
        self.our_patches = files.patches(self.base, self.ours)
        self.their_patches = files.patches(self.base, theirs)
        self.merging = files.patches(theirs, merged)
        self.paths = [path for path in self.their_patches if path in self.merging and (path in only or not only)]
        """The other side's files that the merge changes."""
        self._withdrawn = Withdrawn(files, ours, theirs)

    def losses(self) -> list[Loss]:
        """What the merge lacks of the other side's work."""
        vanishing = Vanishing(self.files, Change(self.theirs, self.merged), self.merging, self.ours)
        losses: list[Loss] = []
        for path in self.paths:
            losses += vanishing.since(self.base, path)
            losses += self._undone(path)
        return losses

    def own_losses(self) -> list[Loss]:
        """The author's change, if the whole of it has gone."""
        if not self.our_patches.keys().isdisjoint(self.merging):
            return []
        own_names = names_of(added_lines(self.our_patches))
        if self.merging and (not own_names or own_names & names_of(self._arrived)):  # it may be in other files now
            return []
        losses = []
        for path, patch in self.our_patches.items():
            if added := lines_of(patch.added):
                losses.append(Loss("undone", path, added))
            elif removed := lines_of(patch.removed):
                losses.append(Loss("restored", path, removed))
            elif patch.is_binary:
                losses.append(Loss("undone", path))
        return losses

    def rewritten(self) -> dict[str, list[str]]:
        """The other side's lines that are neither kept, moved, wrapped, nor joined with the author's edit of them."""
        found = {}
        for path in self.paths:
            retired = set()  # such as the old name of a function
            if not belongs_to_tests(path):
                retired = words_of(self.our_patch(path).removed) - words_of(self.our_patch(path).added)
            lines = []
            for hunk in self.their_hunks(path):
                successors = self._successors(path, hunk)
                lines += [line for line in self._missing(path, hunk) if not _hold(successors, line, retired)]
            if lines:
                found[path] = lines
        return found

    def our_patch(self, path: str) -> FilePatch:
        return self.our_patches.get(path, FilePatch("M"))

    def their_hunks(self, path: str) -> list[Hunk]:
        return [hunk for hunk in self.their_patches[path].hunks if not self._withdrawn.explains(path, hunk)]

    def _undone(self, path: str) -> Iterator[Loss]:
        theirs = self.their_patches[path]
        if theirs.status == "D" and path in self.our_patches:  # one side has to give way, and this loses no line
            return
        if theirs.is_binary:
            # Git puts no markers in a binary file. It keeps one side's version, and an agent may leave it at that.
            if self.merging[path].new_blob in (theirs.old_blob, self.our_patch(path).new_blob):
                yield Loss("undone", path)
            return
        hunks = self.their_hunks(path)
        for hunk in hunks:
            if self._is_dropped(path, hunk, is_whole_change=len(hunks) == 1):
                lines = self._missing(path, hunk)
                if not self._are_unused_imports(path, lines) and not self._is_left_to_their_tests(path, lines):
                    yield Loss("undone", path, lines)
            elif self._is_restored(path, hunk):
                yield Loss("restored", path, lines_of(hunk.removed))

    def _is_dropped(self, path: str, hunk: Hunk, is_whole_change: bool) -> bool:
        """Whether the hunk's lines are gone, and nothing has taken over from them."""
        lines = [line for line in lines_of(hunk.added) if line not in self.files.lines(self.ours, path)]
        if not lines or not set(lines) <= set(self._missing(path, hunk)):
            return False
        is_remark = all(map(is_comment, lines)) and not is_document(path)
        if is_remark and not is_whole_change:
            return False
        successors = self._successors(path, hunk)
        written_anew = self._written_anew(path)
        if not written_anew.isdisjoint(successors) or all(_hold(successors, line, set()) for line in lines):
            return False
        new_names = names_of(lines) - names_of(self.files.lines(self.base, path))
        if not new_names:
            return not written_anew
        only_theirs = new_names - names_of(self.our_patch(path).added)
        if not only_theirs:  # the author brought in the same names, and so may have done the same in another way
            return is_whole_change and not written_anew
        return only_theirs.isdisjoint(self._names_written_anew)

    def _are_unused_imports(self, path: str, lines: Sequence[str]) -> bool:
        """Whether the lines only brought in names for code that has been reshaped since."""
        imported = self.files.outline(self.theirs, path).imported
        dropped = names_of(lines) - self.files.outline(self.merged, path).imported
        if not names_of(lines) <= imported or dropped & names_of(self.files.lines(self.merged, path)):
            return False
        # An import that nothing in the file ever used is there for other files, or for its effect.
        return bool(dropped & names_of(self.files.lines(self.theirs, path).difference(lines)))

    def _is_left_to_their_tests(self, path: str, lines: Sequence[str]) -> bool:
        """Whether the lines are a part of a change to the file that lives on, and that came with tests to judge it."""
        git = self.files.git
        others = commits_between(git, self.base, self.theirs, [path])
        author = next((other for other in others if other.wrote(path, lines)), None)
        if author is None or belongs_to_tests(path):
            return False
        kept = self.files.lines(self.merged, path) - self.files.lines(self.ours, path)
        return author.wrote(path, kept) and any(map(belongs_to_tests, git.changed_paths(f"{author.id}^", author.id)))

    def _is_restored(self, path: str, hunk: Hunk) -> bool:
        """Whether the hunk only took lines out, and they are back though the author has no use for them."""
        removed = set(lines_of(hunk.removed))
        if lines_of(hunk.added) or not removed or not removed <= set(self._successors(path, hunk)):
            return False
        if removed <= added_lines(self.their_patches):  # the other side moved them
            return False
        gone = names_of(removed) - names_of(self.files.lines(self.theirs, path))
        return gone.isdisjoint(names_of(self._arrived - removed))

    def _missing(self, path: str, hunk: Hunk) -> list[str]:
        kept = self.files.lines(self.merged, path)
        return [line for line in lines_of(hunk.added) if line not in kept and line not in self._arrived]

    def _successors(self, path: str, hunk: Hunk) -> list[str]:
        """The lines that the merge has in the hunk's place."""
        return lines_of(line for later in self.merging[path].hunks if later.meets(hunk) for line in later.added)

    def _written_anew(self, path: str) -> set[str]:
        """The lines of the merged file that neither side had. Code that was commented out is not among them."""
        lines = set(lines_of(self.merging[path].added))
        for commit in (self.base, self.ours, self.theirs):
            lines -= self.files.lines(commit, path)
        return {line for line in lines if is_document(path) or not is_comment(line)}

    @cached_property
    def _names_written_anew(self) -> set[str]:
        return names_of(line for path in self.merging for line in self._written_anew(path))

    @cached_property
    def _arrived(self) -> set[str]:
        return added_lines(self.merging)


def merges_between_parents(
    files: Files, parents: Sequence[str], resolution: Change, shared: Sequence[str]
) -> Iterator[MergeComparison]:
    """Compares the merges of `parents` that a change starts on. Each side of a conflict is the other side once.

    The agent has a task to do as well, so only the files in conflict are judged.
    """
    git = files.git
    for merge in git.run("rev-list", "--merges", "--parents", resolution.start, "--not", *parents, "--").splitlines():
        commit, first, second = merge.split()
        conflicts = merge_trees(git, first, second, shared).conflicts
        if not conflicts:
            continue
        base = git.run("merge-base", first, second)
        for ours, theirs in ((first, second), (second, first)):
            # If one side renamed a file, its conflict is under the new name.
            renamed = [path for path, patch in files.patches(theirs, commit).items() if patch.status == "D"]
            yield MergeComparison(files, Change(base, ours), theirs, resolution.commit, only={*conflicts, *renamed})


def _hold(successors: Sequence[str], line: str, retired: set[str]) -> bool:
    """Whether these lines have all the words of `line`, but for the `retired` ones."""
    live = [successor for successor in successors if is_comment(line) or not is_comment(successor)]
    words = words_of([line])
    return (words - retired or words) <= words_of(live)
