"""The step "verify": runs verify once for a batch of the merge queue, and looks for the culprit if that fails.

A red batch names a *suspect* where it can: the first change at which the failed tests fail, which takes only those
tests. The queue then has that change tried in an assignment of its own, so that its log and its agent get the failure.
Only a suspect, or the first change of the queue, is ever blamed. Every other failure is a `batch` failure, after which
the queue bisects (`coordinator/queue/batches.py`).
"""

from bisect import bisect_left

from swarm_runner.attempt.notes import last_noted
from swarm_runner.attempt.progress import Progress
from swarm_runner.attempt.regenerate import regenerate
from swarm_runner.attempt.secrets import check_secrets
from swarm_runner.attempt.start import Start
from swarm_runner.attempt.verify import (
    ONLY_TOGETHER,
    blame,
    blame_done_change,
    missing_program,
    suite_for,
    with_failed_tests,
)
from swarm_runner.attempt.verifying.reports import files_of_failed_tests
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.attempt.work_saver import WorkSaver
from swarm_runner.git.commits import read_commit, remade
from swarm_runner.model import Assignment, AttemptError, Landing, Suspect
from swarm_runner.system.output import listed
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Ran, Workspace


def verify_batch(assignment: Assignment, workspace: Workspace, progress: Progress, saver: WorkSaver) -> None:
    """Regenerates the files that are due, and verifies the batch that ends with the assignment's work."""
    work = assignment.work
    landing = assignment.landing
    assert work and landing, "a batch ends with finished work"
    progress.enter("verify")
    progress.start = Start(work.start, work=work)
    # The agent's ignored files were set aside by the step before. Verify may fail for lack of one.
    workspace.set_aside += last_noted(assignment, "not-committed")
    commit = work.commit
    if regenerated := regenerate(workspace, landing.verified, commit, landing.regenerate):
        check_secrets(workspace, commit, regenerated.tree, ())  # a lock file may note a mirror's login
        original = read_commit(workspace.git, commit)
        commit = saver.put_on_branch(remade(workspace.git, original, regenerated.tree, original.parents))
    batch = _Batch(suite_for(workspace, assignment, landing.verified), assignment, landing, commit)
    try:
        batch.verify()
    finally:
        progress.suspect = batch.suspect
    progress.verified_by = assignment.all_verify


class _Batch:
    def __init__(self, suite: Suite, assignment: Assignment, landing: Landing, commit: str) -> None:
        self._suite = suite
        self._workspace = suite.workspace
        self._assignment = assignment
        self._landing = landing
        self._commit = commit
        self.suspect: Suspect | None = None

    def verify(self) -> None:
        """Raises AttemptError or SetupError unless the batch's last commit passes."""
        landing = self._landing
        if landing.failing_files is not None:
            self._try_suspect(landing.failing_files)
        if not self._suite.commands:
            return
        self._workspace.heading(f"verifying {listed([*landing.ahead, self._assignment.scope], 20)}: {self._commit}")
        failed = self._first_run()
        if failed and not landing.follows_failure:
            failed = self._look_into(failed)
        elif failed and not landing.ahead and not landing.has_failed:
            failed = self._suite.confirm(self._commit, failed)
        if failed is None:
            return
        if landing.ahead:
            raise self._red(failed)
        self._blame(self._suite, failed)

    def _first_run(self) -> Ran | None:
        landing = self._landing
        try:
            return self._suite.run(self._commit, alone=landing.follows_failure)
        except SetupError as error:
            if landing.ahead or landing.is_done or landing.alone.commit == self._commit:
                raise
            output = self._workspace.last_output
            self._workspace.heading(f"trying set-up on this scope's work alone, {landing.alone.commit[:10]}")
            self._workspace.make_pristine(landing.alone.commit)
            raise AttemptError("combination", f"{error} {ONLY_TOGETHER}", output) from error

    def _look_into(self, failed: Ran) -> Ran | None:
        """Raises AttemptError if it finds a suspect. None if the batch passes at a second try."""
        is_baseline = failed.command == self._assignment.baseline
        if is_baseline and (missing := missing_program(failed)):
            raise AttemptError("environment", missing, failed.output)
        may_be_chance = bool(failed.advice)
        if is_baseline and not failed.was_killed:
            git = self._workspace.git
            named = files_of_failed_tests(failed.output, git.paths("ls-files", "-z"))
            files = named or git.changed_paths(self._landing.verified, self._commit)
            quick = self._suite.only(failed.command).quick(files, self._commit)
            if quick and self._fails(quick, self._commit):
                self._find_suspect(quick, files, failed)
            elif quick and named:
                may_be_chance = True
        if may_be_chance or not self._landing.ahead:
            return self._suite.confirm(self._commit, failed)
        return failed

    def _find_suspect(self, quick: Suite, files: list[str], failed: Ran) -> None:
        """Raises AttemptError, unless those tests fail under the batch too, and so show nothing."""
        commits = [self._landing.verified, *self._landing.ahead.values()]
        first_red = bisect_left(commits, True, key=lambda commit: self._fails(quick, commit))
        if first_red == 0:
            return
        scopes = [*self._landing.ahead, self._assignment.scope]
        self.suspect = Suspect(scope=scopes[first_red - 1], files=tuple(files))
        raise self._red(failed)

    def _fails(self, quick: Suite, commit: str) -> bool:
        self._workspace.heading(f"trying only the tests that failed, on {commit[:10]}")
        return quick.run(commit, alone=True) is not None

    def _try_suspect(self, files: tuple[str, ...]) -> None:
        """Always raises AttemptError, since nothing lands on the word of a few tests."""
        self._workspace.heading("trying the tests that failed in its batch")
        quick = self._suite.only(self._assignment.baseline or "").quick(files, self._commit)
        if quick and (failed := quick.run(self._commit, alone=True)):
            self._blame(quick, failed)
        raise AttemptError("batch", "The tests that failed in its batch now pass.")

    def _blame(self, suite: Suite, failed: Ran) -> None:
        if self._landing.is_done:
            blame_done_change(suite, self._assignment, self._landing, failed)
        blame(suite, self._assignment, self._commit, failed)

    def _red(self, failed: Ran) -> AttemptError:
        return AttemptError("batch", with_failed_tests(failed, self._suite), failed.output)
