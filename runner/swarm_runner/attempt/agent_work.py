"""Gets a commit out of an agent: sets up its worktree, gives it its turn, and commits what it leaves."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from swarm_runner.attempt import checks
from swarm_runner.attempt.agent_step import AgentStep
from swarm_runner.attempt.commit import Committer
from swarm_runner.attempt.declarations import split_off_notes
from swarm_runner.attempt.history import History
from swarm_runner.attempt.merging.correction import corrected_message
from swarm_runner.attempt.notes import note
from swarm_runner.attempt.progress import Progress
from swarm_runner.attempt.publish import Publisher, hook_git
from swarm_runner.attempt.secrets import without_secrets
from swarm_runner.attempt.shared_git import GitWatch, SharedGitWatch
from swarm_runner.attempt.start import draft_for, set_up_for_agent
from swarm_runner.attempt.work_saver import WorkSaver
from swarm_runner.git.messages import MessageWriter
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.worktree.workspace import Workspace


class CommittedWork(NamedTuple):
    commit: str
    messages: MessageWriter
    """Writes further messages with git's settings and hooks as they were before the agent ran."""


class AgentWork:
    def __init__(
        self, assignment: Assignment, workspace: Workspace, progress: Progress, saver: WorkSaver, publisher: Publisher
    ) -> None:
        """Make it once `progress` has the attempt's start, and that is checked out."""
        self._assignment = assignment
        self._workspace = workspace
        self._progress = progress
        self._saver = saver
        self._publisher = publisher
        self._start = progress.start

    def do(self) -> CommittedWork:
        """Raises AttemptError if the turn fails, or leaves nothing that can be committed."""
        self._progress.enter("setup")
        subject = set_up_for_agent(self._workspace, self._assignment, self._start)
        history, watch = self._run_agent()
        self._refuse_unfinished_merge(history)
        return self._commit(history, watch, subject)

    def _run_agent(self) -> tuple[History, GitWatch]:
        assignment = self._assignment
        self._saver.expect_work()
        self._workspace.expect_agent(assignment.run, assignment.scope)
        self._progress.enter("agent")
        floor = self._publisher.floor(self._start.commit, self._start.given)
        history = History.before_turn(
            self._workspace.git, assignment.branch, self._start.commit, self._start.given, floor
        )
        watch = GitWatch()
        if self._workspace.confinement is None:
            watch = SharedGitWatch(self._workspace, history, self._git_dir(), assignment.remote, self._publisher.url)

        agent = AgentStep(self._workspace, assignment, self._start, watch.variables)
        self._progress.agent = agent
        outcome = agent.run()

        self._workspace.warnings += [agent.refusals, *watch.look()]
        if watch.own_push:
            note(assignment, "pushed-by-agent", [watch.own_push])
        summary, notes = split_off_notes(outcome.summary)
        hidden = partial(without_secrets, self._workspace, self._start.commit)
        self._progress.notes = [hidden(note) for note in (*agent.channel.notes, *notes)]
        declaration = agent.declaration
        # Whatever else went wrong, another turn would only end in the same question.
        if declaration and declaration.kind == "blocked":
            self._note_pulled_commits(history)
            raise declaration.as_error()
        if outcome.failure:
            self._note_pulled_commits(history)
            raise agent.error_for(outcome.failure, outcome)
        self._progress.take_summary(hidden(summary))
        return history, watch

    def _refuse_unfinished_merge(self, history: History) -> None:
        self._progress.enter("check")
        operation = checks.unfinished_operation(self._workspace.git, self._git_dir())
        if operation is None:
            return
        self._note_pulled_commits(history)
        # Half-merged files mix the agent's work with other people's, so the next attempt starts from before them.
        before = self._workspace.git.resolve(f"refs/heads/{self._assignment.branch}") or self._start.given
        ref = self._saver.replace(self._workspace.worktree.save() or before, before)
        advice = f"It was undone, and the files as you left them are in {ref}. Do not pull, merge or rebase."
        raise AttemptError("conflict", f"The agent left a {operation} unfinished.", advice)

    def _commit(self, history: History, watch: GitWatch, subject: str) -> CommittedWork:
        assignment = self._assignment
        git_dir = self._git_dir()
        users_git = watch.as_before(hook_git(self._workspace))
        checkout = watch.as_before(self._workspace.checkout_git)
        messages = MessageWriter(checkout, assignment.base, assignment.commit_message, lambda: users_git)
        committer = Committer(self._workspace, assignment, history, messages, users_git)
        subject = corrected_message(subject, self._progress.correction)
        try:
            commit = committer.commit(git_dir, draft_for(assignment, self._progress.summary, subject))
        finally:
            self._progress.left_out = committer.left_out
        if watch.own_push and committer.has_cleaned_history:
            self._workspace.warnings.append("The agent pushed commits that held secrets or other left-out files.")
        self._saver.save_nested_work(commit)
        return CommittedWork(self._saver.keep(commit), messages)

    def _note_pulled_commits(self, history: History) -> None:
        """This attempt ends before its commit step, and the next would take them for earlier work."""
        git_dir = self._workspace.worktree.git_dir
        if git_dir and self._workspace.git.resolve("HEAD"):
            note(self._assignment, "pulled-by-agent", history.pulled_commits("HEAD", git_dir))

    def _git_dir(self) -> Path:
        git_dir = self._workspace.worktree.git_dir
        if git_dir is None:
            raise AttemptError("crash", "The worktree's link to the repository was damaged while the agent worked.")
        return git_dir
