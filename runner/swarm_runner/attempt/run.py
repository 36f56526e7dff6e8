"""One attempt at one scope: prepare, agent, check, verify, push."""

import time
from collections import defaultdict
from typing import Literal

from swarm_runner.attempt import checks
from swarm_runner.attempt.agent_step import AgentStep
from swarm_runner.attempt.changed_lines import touched_by_commit
from swarm_runner.attempt.commit import commit_message, commit_work
from swarm_runner.attempt.verify import verify
from swarm_runner.errors import SwarmError
from swarm_runner.git import merge
from swarm_runner.git.push import PushError, push
from swarm_runner.model import Assignment, AttemptError, Failure, Phase, Result, Work
from swarm_runner.observer import Observer
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import printable
from swarm_runner.worktree.registration import is_checked_out_by_user
from swarm_runner.worktree.rescue import UNCOMMITTED_SUBJECT, Unsaved
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.worktree.worktree import Worktree


def run_attempt(assignment: Assignment, worktree: Worktree, observer: Observer) -> Result:
    """However it ends, the agent's work is saved and its processes are gone."""
    scope_file = assignment.attempt_dir / "scope.md"
    write_atomically(scope_file, assignment.text)
    variables = {
        "SWARM_RUN": assignment.run,
        "SWARM_ACTOR": assignment.actor,
        "SWARM_SCOPE": assignment.scope,
        "SWARM_TASKS": ",".join(assignment.tasks),
        "SWARM_SCOPE_FILE": str(scope_file),
        "SWARM_ATTEMPT": str(assignment.attempt),
    }
    with Workspace(
        worktree,
        assignment.attempt_dir / "log.txt",
        spec=assignment.provision,
        observer=observer,
        variables=variables,
        sandbox=assignment.sandbox,
        timeout=assignment.timeout,
    ) as workspace:
        result = _Attempt(assignment, workspace).run()
        workspace.heading(result.error or f"{assignment.success}: {assignment.branch} at {result.commit}")
    write_atomically(assignment.attempt_dir / "result.json", result.model_dump_json(indent=2))
    return result


def failed_result(assignment: Assignment, failure: Failure, error: str) -> Result:
    """For an attempt that could not be made, or whose own result was lost."""
    names = {name: getattr(assignment, name) for name in ("run", "scope", "number", "branch")}
    return Result(**names, status="failed", failure=failure, error=error)


class _Attempt:
    def __init__(self, assignment: Assignment, workspace: Workspace) -> None:
        self.assignment, self.workspace, self.git = assignment, workspace, workspace.worktree.git
        self.stack = merge.Stack(assignment.base, [], [], [])
        self.conflicts: list[str] = []
        self.commit: str | None = None
        self.files: list[str] = []
        self.summary = assignment.work.summary if assignment.work else ""
        self.agent: AgentStep | None = None
        self.verified = self.pushed = False
        self.seconds: defaultdict[str, float] = defaultdict(float)
        self.phase: Phase = "prepare"
        self.phase_began = time.monotonic()

    @property
    def start(self) -> str:
        return self.stack.commit

    def run(self) -> Result:
        failed = None
        try:
            self._steps()
        except AttemptError as error:
            failed = error
        except PushError as error:
            failed = AttemptError("push", str(error), error.output)
        except SetupError as error:
            failed = AttemptError("setup", str(error), self.workspace.last_output)
        except SwarmError as error:
            failed = AttemptError("environment", str(error))
        if failed and self.workspace.observer.should_stop():
            failed = AttemptError("stopped", "The attempt was stopped.")
        self.commit = self.workspace.worktree.save() or self.commit
        self.workspace.worktree.detach()
        return self._result(failed)

    def _steps(self) -> None:
        assignment = self.assignment
        self._enter("prepare")
        work = self._prepare()
        if work and work.state in ("finished", "verified"):
            self.commit = work.commit
            self.workspace.worktree.expect_work(self._unsaved())
        else:
            self._work(work)
        assert self.commit
        self.workspace.worktree.save(self.commit)
        self._check(self.commit)
        if assignment.verify and not (work and work.state == "verified"):
            self._checkpoint(self.commit, "finished")
            self._verify(self.commit)
        self.verified = bool(assignment.verify)
        self._checkpoint(self.commit, "verified")
        if assignment.remote and not assignment.push_later:
            self._enter("push")
            # From the user's checkout, where a relative remote path has its meaning and the pre-push hook its tools.
            push(self.workspace.checkout_git, assignment.remote, self.commit, self._ref, assignment.replaces)
            self.pushed = True

    @property
    def _ref(self) -> str:
        return f"refs/heads/{self.assignment.branch}"

    def _prepare(self) -> Work | None:
        assignment, workspace = self.assignment, self.workspace
        if assignment.number > 1 and is_checked_out_by_user(workspace.worktree.repository, assignment.branch):
            raise AttemptError("blocked", f"You have {assignment.branch} checked out: switch to another branch.")
        self.stack = merge.stack(workspace.checkout_git, assignment.base, assignment.parents, assignment.shared)
        self.conflicts = list(self.stack.conflicts)
        workspace.warnings += [
            f"It does not stand on {scope}, which conflicts with its other parents." for scope in self.stack.left_out
        ]
        work = assignment.work and self._moved_to_start(assignment.work)
        workspace.checkout(work.commit if work else self.start, assignment.branch)
        return work

    def _moved_to_start(self, work: Work) -> Work | None:
        git = self.workspace.checkout_git
        if not git.is_ancestor(work.start, work.commit):
            return None
        if work.start == self.start:
            return work
        moved = merge.transplant(git, work.start, work.commit, self.start, self.assignment.shared)
        commit = merge.commit_tree(git, moved.tree, [self.start], commit_message(self.assignment, work.summary))
        self.conflicts += moved.conflicts
        finished = work.state in ("finished", "verified") and not self.conflicts
        return Work(start=self.start, commit=commit, state="finished" if finished else "unfinished")

    def _work(self, work: Work | None) -> None:
        assignment, workspace = self.assignment, self.workspace
        self._enter("setup")
        self._set_up_for_agent(work)
        workspace.worktree.expect_work(self._unsaved())
        self._enter("agent")
        self.agent = AgentStep(workspace, assignment, self.start)
        outcome = self.agent.run(self.conflicts, continuing=work is not None)
        if outcome.failure:
            raise AttemptError(outcome.failure, outcome.error, outcome.output, outcome.retry_at)
        self.summary = outcome.summary
        self._enter("check")
        self.commit = commit_work(workspace, assignment, self.start, self.summary)

    def _set_up_for_agent(self, work: Work | None) -> None:
        if work and self.git.run("log", "-1", "--no-show-signature", "--format=%s") == UNCOMMITTED_SUBJECT:
            self.git.run("reset", "--quiet", "HEAD^")  # as it was left, and so that the commit hooks see it
        try:
            self.workspace.set_up()
        except SetupError as error:
            if not work and not self.conflicts:  # otherwise the agent may be the one to mend it
                raise AttemptError(
                    "blocked" if self.stack.scopes else "environment", str(error), self.workspace.last_output
                ) from error
        if work and work.state == "crashed" and self.assignment.recover:
            ran = self.workspace.shell(self.assignment.recover)
            if not ran.exit.ok:
                raise AttemptError("blocked", f"The recover command {ran.exit}.", ran.output)

    def _unsaved(self) -> Unsaved:
        return Unsaved(self.assignment.saved_ref, self.assignment.branch, self.start, self.workspace.private)

    def _check(self, commit: str) -> None:
        assignment = self.assignment
        self.files, touched = touched_by_commit(self.git, self.start, commit)
        if not self.files:
            raise AttemptError("no_change", "The agent changed nothing.", self.summary)
        self.workspace.observer.on_touched(touched)
        if assignment.zone:
            granted = self.agent.channel.granted if self.agent else []
            checks.check_zone([*assignment.zone, *assignment.shared, *granted, *self.conflicts], self.files)
        if self.conflicts or assignment.work:
            checks.check_markers(self.git, commit, self.conflicts, self.files)

    def _verify(self, commit: str) -> None:
        self._enter("verify")
        self.workspace.checkout(commit)  # detached, so that a verify command that commits cannot move the branch
        self.workspace.set_up()
        verify(self.workspace, self.assignment)

    def _checkpoint(self, commit: str, state: Literal["finished", "verified"]) -> None:
        self.workspace.observer.on_checkpoint(Work(start=self.start, commit=commit, state=state, summary=self.summary))

    def _enter(self, phase: Phase) -> None:
        self._stop_clock()
        if self.workspace.observer.should_stop() and phase != "check":
            raise AttemptError("stopped", "The attempt was stopped.")
        self.phase = phase
        if phase in ("agent", "push"):
            self.workspace.heading(phase)
        self.workspace.observer.on_phase(phase)

    def _stop_clock(self) -> None:
        now = time.monotonic()
        self.seconds[self.phase] += now - self.phase_began
        self.phase_began = now

    def _result(self, failed: AttemptError | None) -> Result:
        assignment, agent, mask = self.assignment, self.agent, self.workspace.mask
        self._stop_clock()
        commit = None if self.commit == self.start else self.commit
        return Result(
            run=assignment.run,
            scope=assignment.scope,
            number=assignment.number,
            status="failed" if failed else "done",
            failure=failed.failure if failed else None,
            error=mask(str(failed)) if failed else None,
            output=mask(failed.output) if failed else "",
            retry_at=failed.retry_at if failed else None,
            branch=assignment.branch,
            start=self.start,
            commit=commit,
            parents=tuple(self.stack.scopes),
            saved_ref=assignment.saved_ref if commit else None,
            files=tuple(map(printable, self.files[:1000])),
            verified=self.verified,
            pushed=self.pushed,
            summary=self.summary,
            usage=agent.usage if agent else None,
            conversation=agent.conversation if agent else assignment.conversation,
            seconds={phase: round(seconds, 3) for phase, seconds in self.seconds.items()},
            warnings=tuple(self.workspace.warnings),
        )
