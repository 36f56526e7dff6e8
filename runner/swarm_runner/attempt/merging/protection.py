"""Puts this package's questions to an attempt's commit, each where it applies."""

from collections.abc import Collection, Sequence

from swarm_runner.attempt.merging.changed_expectations import expectations_changed_by_retry
from swarm_runner.attempt.merging.comparison import MergeComparison, merges_between_parents
from swarm_runner.attempt.merging.files import Files
from swarm_runner.attempt.merging.landed import not_asked_for, undoings
from swarm_runner.attempt.merging.loss import Loss, loss_advice, loss_error
from swarm_runner.attempt.merging.others import OtherCommit, commits_between
from swarm_runner.attempt.merging.text import names_of
from swarm_runner.attempt.merging.their_tests import TheirTests
from swarm_runner.attempt.merging.withdrawn import Withdrawn
from swarm_runner.attempt.start import Start
from swarm_runner.attempt.verify import suite_for
from swarm_runner.git.patches import Patches
from swarm_runner.model import Assignment, AttemptError, Change, updated
from swarm_runner.scope_text import tasks_text
from swarm_runner.system.output import listed
from swarm_runner.worktree.workspace import Workspace

_MOST_FLAGS = 10


class Protection:
    def __init__(self, assignment: Assignment, workspace: Workspace, start: Start, commit: str) -> None:
        self._assignment = assignment
        self._scrutiny = assignment.scrutiny
        self._workspace = workspace
        self._start = start
        self._change = Change(start.commit, commit)
        self._files = Files(workspace.checkout_git, assignment.scrutiny.generated)

    def check(self, patches: Patches) -> list[str]:
        """Returns the flags for the reviewer. Raises AttemptError if the change has to go back to its agent."""
        flags = self._keep_withdrawn_work_out()
        if before := self._assignment.before_mend:
            comparison = MergeComparison(self._files, before.change, *self._change)
            _refuse([*comparison.losses(), *comparison.own_losses()])
            flags += self._judge_edits(comparison)
            if self._assignment.purpose == "repair":
                flags += expectations_changed_by_retry(self._workspace, self._assignment, before, *self._change)
        for comparison in self._merges_between_parents():
            asked_for = names_of(self._request.split())
            _refuse([loss for loss in comparison.losses() if loss.name not in asked_for])
            flags += self._judge_edits(comparison)
        flags += self._protect_landed_work(patches)
        return flags

    @property
    def _request(self) -> str:
        """All that people have asked of this scope."""
        return "\n".join([self._assignment.title, tasks_text(self._assignment.text), self._scrutiny.revision])

    def _keep_withdrawn_work_out(self) -> list[str]:
        versions = [*self._scrutiny.earlier_work, self._assignment.work, self._scrutiny.before_mend]
        flags = []
        for earlier in dict.fromkeys(work.change for work in versions if work):
            withdrawn = Withdrawn(self._files, earlier, self._change.start)
            returned = withdrawn.returned_in(self._change.commit, self._scrutiny.revision)
            _refuse(returned.losses)
            if returned.needed_in:
                flags.append(f"uses code of rejected or withdrawn work, and brings it to {listed(returned.needed_in)}")
        return flags

    def _merges_between_parents(self) -> list[MergeComparison]:
        assignment = self._assignment
        if not self._start.conflicts or not assignment.parents or self._scrutiny.is_revision:
            return []
        parents = [assignment.base, *(parent.commit for parent in assignment.parents)]
        return list(merges_between_parents(self._files, parents, self._change, assignment.shared))

    def _judge_edits(self, comparison: MergeComparison) -> list[str]:
        """Tries the other side's tests if they were altered, and returns a flag for each side that was rewritten."""
        assignment = self._assignment
        tests = TheirTests(comparison)
        rewritten = comparison.rewritten()
        if not tests.altered and not rewritten:
            return []
        others = commits_between(self._files.git, comparison.base, comparison.theirs, {*tests.altered, *rewritten})

        # The author's own command may need the author's version of a test file.
        scopes = {other.scope for other in others}
        commands = [assignment.baseline] if assignment.baseline else list(assignment.verify)
        commands += [task.verify for task in assignment.landed if task.verify and task.scope in scopes]
        theirs = updated(assignment, verify=tuple(dict.fromkeys(commands)))
        tests.check(suite_for(self._workspace, theirs, comparison.theirs, only_tests=True))

        return [
            f"rewrote lines of {listed(_authors(others, path, lines))} in {path}" for path, lines in rewritten.items()
        ]

    def _protect_landed_work(self, patches: Patches) -> list[str]:
        assignment = self._assignment
        if assignment.step != "work" or assignment.planned_on is None:
            return []
        found = undoings(self._files, assignment.planned_on, self._change, patches)
        found = [one for one in found if one.task.scope != assignment.scope]
        if found and (before := assignment.before_mend):  # the other side of a merge retry has been judged as that
            other_side = self._files.git.run("rev-list", f"{before.start}..{self._change.start}", "--").split()
            found = [one for one in found if one.task.id not in other_side]

        unasked = [one for one in not_asked_for(found, self._request) if one.flag not in self._scrutiny.flags]
        if unasked and not self._scrutiny.may_undo:
            advice = "If your task needs it this way, leave it so and say why. It then lands, and the reviewer is told."
            details = loss_advice([one.loss for one in unasked])
            error = f"The change {unasked[0].flag}, which has landed, and its task does not ask for that."
            raise AttemptError("undoes", error, f"{details}\n\n{advice}")
        return [one.flag for one in found[:_MOST_FLAGS]]


def _refuse(losses: Sequence[Loss]) -> None:
    if losses:
        raise AttemptError("lost_lines", loss_error(losses), loss_advice(losses))


def _authors(others: Sequence[OtherCommit], path: str, lines: Collection[str]) -> list[str]:
    names = dict.fromkeys(other.name for other in others if other.wrote(path, lines))
    return list(names) or ["other work"]
