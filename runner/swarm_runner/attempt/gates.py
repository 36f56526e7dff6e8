"""What an attempt's work has to get past besides the checks and verify. Each method raises AttemptError."""

from collections.abc import Sequence

from swarm_runner.attempt.evidence.step import evidence_for, require
from swarm_runner.attempt.merging.protection import Protection
from swarm_runner.attempt.progress import Progress
from swarm_runner.attempt.review import Panel
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.git.patches import Patches
from swarm_runner.model import Assignment, AttemptError, Change, Usage, Work
from swarm_runner.system.output import one_line
from swarm_runner.worktree.workspace import Workspace


class Gates:
    def __init__(self, assignment: Assignment, workspace: Workspace, progress: Progress) -> None:
        self._assignment = assignment
        self._scrutiny = assignment.scrutiny
        self._workspace = workspace
        self._progress = progress

    def files_open_to_merge_retries(self) -> list[str]:
        """A retry may edit the other side's files whatever its zone, and those edits then stay in the change."""
        changes = [work.change for work in (self._scrutiny.last_passed, self._assignment.before_mend) if work]
        if before := self._assignment.before_mend:
            changes.append(Change(before.start, self._progress.start.commit))
        git = self._workspace.checkout_git
        return [path for change in dict.fromkeys(changes) for path in git.changed_paths(*change)]

    def weigh_claim_to_be_done(self, commit: str, files: Sequence[str]) -> None:
        """Ends the attempt if the agent says that there was nothing to do, and nothing shows otherwise."""
        agent = self._progress.agent
        if agent is None or agent.declaration is None:
            return
        if files:
            said = one_line(agent.declaration.text)
            self._workspace.warnings.append(f"Its agent changed files, though it called the task done already: {said}")
            return
        own_commands = [command for command in self._assignment.verify if command != self._assignment.baseline]
        if own_commands:
            failed = Suite(self._workspace, own_commands).check(commit)
            if failed:
                raise AttemptError("no_change", f"The task is not done already. {failed.error}", failed.output)
        raise agent.declaration.as_error()

    def protect_other_work(self, commit: str, patches: Patches) -> None:
        """Judges what the agent's change does to other people's work. `patches` are those of the change."""
        if self._progress.agent is None:
            return
        flags = Protection(self._assignment, self._workspace, self._progress.start, commit).check(patches)
        if self._assignment.before_mend:  # any other turn starts the change anew, or follows a person's review
            flags = [*self._scrutiny.flags, *flags]
        self._progress.flags = tuple(dict.fromkeys(flags))

    def require_evidence(self, commit: str) -> None:
        if not self._scrutiny.requires_evidence or self._assignment.purpose == "repair":
            return
        self._progress.enter("evidence")
        progress = self._progress
        work = Work(
            start=progress.start.commit,
            commit=commit,
            state="finished" if progress.verified_by is None else "verified",
            passed_quick_check=progress.passed_quick_check,
        )
        evidence = evidence_for(self._workspace, self._assignment, work)
        self._progress.evidence = evidence
        require(evidence)

    def review(self, commit: str) -> None:
        agent = self._progress.agent
        if not self._scrutiny.reviewers or (self._scrutiny.is_approved and agent is None):
            return
        self._progress.enter("review")
        workspace = self._workspace
        used = agent.usage if agent else Usage()
        panel = Panel(workspace.worktree.repository, self._assignment, workspace.observer, used, workspace.heading)
        self._progress.panel = panel
        panel.review(self._progress.start.commit, commit)
        self._progress.votes = panel.votes
