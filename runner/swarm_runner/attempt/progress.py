"""What an attempt has reached so far, and the `Result` that this becomes."""

import time
from collections import defaultdict

from swarm_runner.attempt.agent_step import AgentStep
from swarm_runner.attempt.commit import describe_left_out
from swarm_runner.attempt.declarations import LONGEST_NOTE, MOST_NOTES
from swarm_runner.attempt.merging.correction import corrected_summary, correction_in
from swarm_runner.attempt.publish import remote_failure
from swarm_runner.attempt.review import Panel
from swarm_runner.attempt.start import Start
from swarm_runner.errors import SwarmError
from swarm_runner.git.messages import MessageError
from swarm_runner.git.remote import PushError
from swarm_runner.model import (
    Assignment,
    AttemptError,
    Evidence,
    Phase,
    Result,
    Suspect,
    Vote,
    Work,
    WorkState,
    updated,
)
from swarm_runner.sandbox.refusals import Refusal
from swarm_runner.system.output import one_line, printable
from swarm_runner.worktree.left_out import LeftOut
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace

_MOST_FILES_LISTED = 1000


class Progress:
    def __init__(self, assignment: Assignment, workspace: Workspace) -> None:
        self._assignment = assignment
        self._workspace = workspace
        self._seconds: defaultdict[str, float] = defaultdict(float)
        self._phase: Phase = "prepare"
        self._phase_began = time.monotonic()

        self.start = Start(assignment.base)
        self.agent: AgentStep | None = None
        self.summary = assignment.work.summary if assignment.work else ""
        self.correction = ""
        """What a merge retry has added to the summary."""
        self.notes: list[str] = []
        self.commit: str | None = None
        self.files: list[str] = []
        self.left_out: list[LeftOut] = []
        self.nested_work: dict[str, str] = {}
        """The ref that holds the work in each submodule or nested worktree."""
        self.verified_by: tuple[str, ...] | None = None
        self.is_verified = False
        """The commit has passed verify, if only together with its batch."""
        self.passed_quick_check = False
        self.suspect: Suspect | None = None
        self.evidence: Evidence | None = None
        self.panel: Panel | None = None
        self.votes: list[Vote] = []
        self.flags = assignment.scrutiny.flags
        self.pushed = False

    def enter(self, phase: Phase) -> None:
        """Raises AttemptError if the attempt is to stop. An agent that has finished still gets its work committed."""
        if phase != "check" and self._workspace.observer.should_stop():
            raise AttemptError("stopped", "The attempt was stopped.")
        self._count_time()
        self._phase = phase
        if phase in ("agent", "review", "push"):
            self._workspace.heading(phase)
        self._workspace.observer.on_phase(phase)

    def take_summary(self, reply: str) -> None:
        """A merge retry's last words are about the merge, and the commit and the review have to be about the task."""
        before = self._assignment.before_mend
        if before and before.summary:
            self.correction = correction_in(reply)
            self.summary = corrected_summary(before.summary, self.correction)
        else:
            self.summary = reply

    def checkpoint(self, commit: str, state: WorkState) -> None:
        work = Work(
            start=self.start.commit, commit=commit, state=state, summary=self.summary, verified_by=self.verified_by
        )
        self._workspace.observer.on_checkpoint(work)

    def failure_for(self, error: AttemptError | SwarmError) -> AttemptError:
        if self._workspace.observer.should_stop():
            return AttemptError("stopped", "The attempt was stopped.")
        failed = self._as_attempt_error(error)
        if failed.failure in ("commit", "refused") and (refusal := self._refusal_of_hook(failed.output)):
            return AttemptError("environment", f"A git hook cannot run. {refusal}", failed.output)
        return failed

    def _refusal_of_hook(self, output: str) -> Refusal | None:
        """One that the hook complains of, and that the change does not name, would fail every task."""
        workspace = self._workspace
        workspace.report_refusals(output)
        change = workspace.git.call("diff", "--no-ext-diff", "--no-textconv", self.start.commit, "--").out
        for refusal in workspace.refusals:
            name = refusal.value.removeprefix("~").removeprefix("localhost")
            if name in output and name not in change:
                return refusal
        return None

    def _as_attempt_error(self, error: AttemptError | SwarmError) -> AttemptError:
        match error:
            case AttemptError():
                return error
            case PushError():
                return remote_failure(error)
            case MessageError():
                return AttemptError("scope_environment", str(error), error.output)
            case SetupError():
                return AttemptError("setup", str(error), self._workspace.last_output)
        return AttemptError("environment", str(error))

    def result(self, failed: AttemptError | None) -> Result:
        assignment = self._assignment
        self._count_time()
        self._workspace.report_refusals()
        left_out = describe_left_out(self.left_out)
        warnings = [*self._workspace.warnings, left_out]
        warnings += [f"Its work inside {folder} is saved as {ref}." for folder, ref in self.nested_work.items()]
        result = Result(
            run=assignment.run,
            scope=assignment.scope,
            number=assignment.number,
            status="done",
            branch=assignment.branch,
            start=self.start.commit,
            parents=tuple(self.start.parents),
            files=tuple(printable(path) for path in self.files[:_MOST_FILES_LISTED]),
            verified=self.is_verified or bool(self.verified_by),
            verified_by=self.verified_by,
            verify_runs=self._workspace.runs["whole"],
            quick_checks=self._workspace.runs["quick"],
            passed_quick_check=self.passed_quick_check,
            suspect=self.suspect,
            has_collided=self._workspace.has_collided,
            pushed=self.pushed,
            evidence=self.evidence,
            votes=tuple(self.votes),
            flags=tuple(self._plain(flag) for flag in self.flags),
            summary=self.summary,
            notes=tuple(one_line(self._plain(note), LONGEST_NOTE) for note in self.notes[:MOST_NOTES]),
            conversation=assignment.conversation,
            seconds={phase: round(seconds, 3) for phase, seconds in self._seconds.items()},
            warnings=tuple(self._plain(warning) for warning in warnings if warning),
            flakes=tuple(self._plain(flake) for flake in self._workspace.flakes),
            run_warnings=tuple(self._plain(warning) for warning in self._workspace.run_warnings),
            refusals=tuple(self._plain(str(refusal)) for refusal in self._workspace.refusals),
        )
        if self.commit not in (None, self.start.commit):
            result = updated(result, commit=self.commit, saved_ref=assignment.saved_ref)
        if self.agent:
            result = updated(result, usage=self.agent.usage, conversation=self.agent.conversation)
        if self.panel:
            result = updated(result, usage=self.panel.usage)
        if failed is None:
            return result
        # Either may be why verify failed.
        refusals = [f"swarm: {refusal}" for refusal in self._workspace.refusals]
        output = "\n".join(filter(None, [failed.output, left_out, *refusals]))
        return result.as_failed(
            failed.failure, self._plain(str(failed)), self._plain(output), failed.retry_at, failed.reviewer
        )

    def _plain(self, text: str) -> str:
        """A file's name may hold bytes that are not UTF-8, and JSON cannot carry those."""
        return printable(self._workspace.mask(text))

    def _count_time(self) -> None:
        now = time.monotonic()
        self._seconds[self._phase] += now - self._phase_began
        self._phase_began = now
