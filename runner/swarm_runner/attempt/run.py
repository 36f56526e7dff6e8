"""One attempt at one scope: a function from an `Assignment` to a `Result`.

    prepare ─► set up ─► agent ─► commit ─► check ─► verify ─► (evidence) ─► (review) ─► push
       └─── the work is finished already ────┘

An attempt deals with three commits. The *start* is the base with the work of the scopes before this one. The *given*
commit is what the agent finds: the start, or earlier work on top of it. The attempt's own *commit* is the outcome, and
the scope's change is `start..commit`.

With the merge queue an attempt comes in parts, since the work is moved to its place between them. The step "work"
ends after the quick check and the review, with one commit. The step "verify" regenerates files, and verifies a batch of
changes that ends with this one (`batch.py`). The step "land" pushes.
Evidence is part of an attempt only where it is required. Otherwise it is a step of its own, once the scope is done.

`_Attempt._steps` lists the steps. A step that fails raises `AttemptError`, whose `failure` tells the caller whether to
try again and from what. The attempt itself never retries, and knows nothing of the run but its `Observer`.

These hold however an attempt ends:

- It asks git what was done, never the agent. An agent's word that it is blocked, or has nothing to do, is a failure.
- The commit holds the agent's own work and nothing else, in all of its history. See `commit.py`.
- `verified` is true only if each of this assignment's verify commands passed on this very commit, or for the
  step "land" on its batch.
- `pushed` is true only if the remote that the run started with holds the commit.
- The agent's work is under the saved ref before anything resets the worktree, and its processes are gone.
- A checkpoint tells the observer of work that need not be paid for again, in case this process dies.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from swarm_runner.attempt import checks
from swarm_runner.attempt.agent_work import AgentWork
from swarm_runner.attempt.batch import verify_batch
from swarm_runner.attempt.changed_lines import touched_by_commit
from swarm_runner.attempt.commit import as_one_commit, paths_touched
from swarm_runner.attempt.evidence.step import evidence_for
from swarm_runner.attempt.gates import Gates
from swarm_runner.attempt.notes import note
from swarm_runner.attempt.progress import Progress
from swarm_runner.attempt.publish import Publisher, hook_git
from swarm_runner.attempt.quick_check import check_before_queue
from swarm_runner.attempt.secrets import check_secrets, mask_in_logs
from swarm_runner.attempt.start import Start, draft_for, find_start, uncommitted_message
from swarm_runner.attempt.verify import lacking_files_note, suite_for, verify_commit
from swarm_runner.attempt.work_saver import WorkSaver
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, merge
from swarm_runner.git.messages import MessageWriter, own_message
from swarm_runner.git.remote import PushError
from swarm_runner.model import Assignment, AttemptError, Change, Failure, Result
from swarm_runner.observer import Observer
from swarm_runner.system.files import write_atomically
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.worktree.worktree import Worktree


def run_attempt(assignment: Assignment, worktree: Worktree, observer: Observer) -> Result:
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
    provision = assignment.provision
    if assignment.step in ("whole", "work"):
        provision = provision.for_agent(assignment.agent)
    with (
        _worktree_for(assignment, worktree) as chosen,
        Workspace(
            chosen,
            assignment.attempt_dir / "log.txt",
            spec=provision,
            observer=observer,
            variables=variables,
            timeout=assignment.timeout,
        ) as workspace,
    ):
        result = _Attempt(assignment, workspace).run()
        workspace.heading(_last_words(assignment, result))
    mask_in_logs(workspace, assignment.attempt_dir)
    write_atomically(assignment.attempt_dir / "result.json", result.model_dump_json(indent=2))
    return result


def failed_result(assignment: Assignment, failure: Failure, error: str) -> Result:
    """The result of an attempt that could not be made, or whose own result was lost."""
    return Result(
        run=assignment.run,
        scope=assignment.scope,
        number=assignment.number,
        branch=assignment.branch,
        status="failed",
        failure=failure,
        error=error,
    )


@contextmanager
def _worktree_for(assignment: Assignment, own: Worktree) -> Iterator[Worktree]:
    """The CLIs keep a conversation by folder, so its worktree is borrowed if nobody holds it."""
    with ExitStack() as borrowed:
        chosen = own
        if assignment.conversation and assignment.step not in ("land", "verify"):
            home = Path(assignment.conversation.directory)
            if home != own.path and home.parent == own.path.parent and home.is_dir():
                with suppress(SwarmError):
                    chosen = borrowed.enter_context(claim_worktree(own.repository, home))
        yield chosen


def _last_words(assignment: Assignment, result: Result) -> str:
    if result.error:
        return result.error
    if assignment.step == "evidence" and result.evidence:
        return f"{result.evidence.level}: {result.evidence.reason}"
    if assignment.step == "verify":
        return assignment.success
    return f"{assignment.success}: {assignment.branch} at {result.commit}"


class _Attempt:
    def __init__(self, assignment: Assignment, workspace: Workspace) -> None:
        self.assignment = assignment
        self.workspace = workspace
        self.git = workspace.git
        self.progress = Progress(assignment, workspace)
        self.saver = WorkSaver(assignment, workspace, self.progress)
        self.gates = Gates(assignment, workspace, self.progress)
        self.publisher = Publisher(workspace, assignment)
        self.messages = MessageWriter(
            workspace.checkout_git, assignment.base, assignment.commit_message, self._hook_git_on_base
        )

    @property
    def start(self) -> Start:
        return self.progress.start

    def run(self) -> Result:
        failed = None
        try:
            self._steps()
        except (AttemptError, SwarmError) as error:
            failed = self.progress.failure_for(error)
        self.saver.finish()
        if self.assignment.purpose in ("repair", "merge"):  # the saved ref holds its work
            self.workspace.checkout_git.call("update-ref", "-d", f"refs/heads/{self.assignment.branch}")
        return self.progress.result(failed)

    def _steps(self) -> None:
        match self.assignment.step:
            case "whole":
                commit = self._checked_work()
                self._verify(commit)
                self.gates.require_evidence(commit)
                self.gates.review(commit)
                self._push(commit)
            case "work":
                commit = self._checked_work()
                commit = self._squash(commit)
                self._note_uncommitted_files()
                self.progress.checkpoint(commit, "finished")
                self._check_quickly(commit)
                self.gates.require_evidence(commit)
                self.gates.review(commit)
            case "verify":
                verify_batch(self.assignment, self.workspace, self.progress, self.saver)
            case "land":
                self._push(self._take_verified_work())
            case "evidence":
                self._gather_evidence()

    def _checked_work(self) -> str:
        self._prepare()
        if self.start.work and self.start.work.is_finished:
            self.saver.expect_work()
            commit = self.saver.keep(self.start.work.commit)
        else:
            work = AgentWork(self.assignment, self.workspace, self.progress, self.saver, self.publisher)
            commit, self.messages = work.do()
        self._check(commit)
        return commit

    # The steps, in their order.

    def _prepare(self) -> None:
        assignment = self.assignment
        self.progress.enter("prepare")
        self.saver.take_branch()
        self.progress.start = find_start(self.workspace.checkout_git, assignment, self.messages)
        for scope in self.start.parents_left_out:
            self.workspace.warnings.append(f"It does not stand on {scope}, which conflicts with its other parents.")
        self.workspace.checkout(self.start.given, assignment.branch)

    def _check(self, commit: str) -> None:
        assignment = self.assignment
        agent = self.progress.agent
        start = self.start.commit
        patches, touched = touched_by_commit(self.git, start, commit)
        files = list(patches)
        check_secrets(self.workspace, start, commit, assignment.zone)  # first, since a file's name may hold one
        self.progress.files = files
        self.workspace.observer.on_touched(touched)
        if assignment.zone:
            granted = agent.channel.granted if agent else []
            also_allowed = [*granted, *self.start.conflicts, *self.gates.files_open_to_merge_retries()]
            checks.check_zone(self.git, assignment, start, files, also_allowed)
        if agent:
            checks.check_submodules(
                self.git, start, commit, self.workspace.worktree.repository.root, self.progress.nested_work
            )
        self.gates.weigh_claim_to_be_done(commit, files)
        if files:
            checks.check_markers(self.git, start, commit, self.start.conflicts)
            checks.check_migrations(self.git, start, commit, files)
        self.gates.protect_other_work(commit, patches)
        if not files:
            refusals = agent.refusals if agent else ""
            output = self.progress.summary + lacking_files_note(self.workspace)
            raise AttemptError("no_change", f"The agent changed nothing. {refusals}".strip(), output)

    def _squash(self, commit: str) -> str:
        draft = replace(draft_for(self.assignment, self.progress.summary), files=tuple(self.progress.files))
        squashed = as_one_commit(self.git, self.start.commit, commit, self.messages, draft)
        if squashed != commit:
            self.saver.replace(commit, squashed)
        return squashed

    def _note_uncommitted_files(self) -> None:
        self.workspace.set_aside_ignored_files()
        if self.progress.agent:
            left_out = [entry.path for entry in self.progress.left_out]
            note(self.assignment, "not-committed", [*self.workspace.set_aside, *left_out])

    def _check_quickly(self, commit: str) -> None:
        if self.assignment.verify:
            self.progress.enter("verify")
            change = Change(self.start.commit, commit)
            progress = self.progress
            progress.passed_quick_check = check_before_queue(self.workspace, self.assignment, change, progress.files)

    def _take_verified_work(self) -> str:
        """Its batch has passed, so no file is written here."""
        work = self.assignment.work
        assert work, "only finished work is landed"
        self.progress.enter("prepare")
        self.saver.take_branch()
        self.progress.start = Start(work.start, work=work)
        self.saver.put_on_branch(work.commit)
        self.progress.is_verified = bool(self.assignment.all_verify)
        self.progress.checkpoint(work.commit, "verified")
        return work.commit

    def _verify(self, commit: str) -> None:
        commands = self.assignment.all_verify
        work = self.start.work
        has_passed = work is not None and work.has_passed(commands)
        if commands and not has_passed:
            self.progress.checkpoint(commit, "finished")
            self.progress.enter("verify")
            suite = suite_for(self.workspace, self.assignment, self._sound_start())
            verify_commit(suite, self.assignment, commit)
        self.progress.verified_by = commands
        self.progress.checkpoint(commit, "verified")

    def _push(self, commit: str) -> None:
        remote = self.assignment.remote
        if remote is None:
            return
        # A shared push overwrites nothing, so it would fail on a branch that the agent has pushed.
        if self.assignment.push_later and not self.publisher.agents_pushes():
            return
        self.progress.enter("push")
        try:
            self.publisher.publish(remote, commit)
        except PushError as error:
            if error.is_about_content(paths_touched(self.workspace.checkout_git, self.start.commit, commit)):
                raise self._reopened(commit, error) from error
            raise
        self.progress.pushed = True

    def _gather_evidence(self) -> None:
        work = self.assignment.work
        assert work, "only finished work has evidence"
        self.progress.enter("evidence")
        self.progress.evidence = evidence_for(self.workspace, self.assignment, work)

    # What the steps share.

    def _sound_start(self) -> str:
        """The commit whose failing tests are not this scope's doing."""
        if self.start.conflicts:  # with markers in its files, any test may fail
            return self.assignment.base
        return self.start.commit

    def _reopened(self, commit: str, refusal: PushError) -> AttemptError:
        """Hand refused work back as uncommitted files, so that what the agent then deletes is in no commit."""
        git = self.workspace.checkout_git
        floor = self.publisher.floor(self.start.commit, commit)
        message = uncommitted_message(own_message(git, floor, commit))
        self.saver.replace(commit, merge.commit_tree(git, f"{commit}^{{tree}}", [floor], message))
        self.progress.verified_by = None
        advice = "Your commits were undone, and their changes are staged. Take out or fix what was refused."
        return AttemptError("refused", str(refusal), f"{refusal.output}\n\n{advice}")

    def _hook_git_on_base(self) -> Git:
        """For the messages of the commits that the start is made of, which cannot be checked out yet."""
        with suppress(SetupError):  # the hook may need nothing from it
            self.workspace.make_pristine(self.assignment.base)
        return hook_git(self.workspace)
