"""Verifies a commit that is not in the merge queue: a pull request's, or one that a person has added."""

from collections.abc import Sequence
from typing import NamedTuple

from swarm.coordinator.branches.messages import QueueMessages
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.state.effect_kinds import VERIFY
from swarm.coordinator.state.events import RunWarned
from swarm.coordinator.state.run_state import RunState
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.attempt.regenerate import regenerate
from swarm_runner.attempt.verify import missing_program
from swarm_runner.attempt.verifying.suite import Suite, Tolerance
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, merge
from swarm_runner.model import AttemptError
from swarm_runner.worktree.setup import SetupError
from swarm_runner.zone import in_zone


class VerifyResult(NamedTuple):
    """How a commit fared."""

    commit: str
    """What was verified: the merged commit, or one on top of it with regenerated files."""
    error: str | None = None
    output: str = ""
    was_killed: bool = False
    """A signal or the time limit ended the command, so it has not said that the commit is bad."""


class Verifier:
    def __init__(self, store: Store, state: RunState, start: str, workspace: QueueWorkspace) -> None:
        """`start` is the target, on which the commits to be verified stand."""
        self._store = store
        self._state = state
        self._start = start
        self._workspace = workspace
        self._git = Git(store.repository.root)
        self._messages = QueueMessages(self._git, state, lambda: workspace.hook_git(start))
        self._warned = set(state.warnings)
        self.runs = 0
        """How often the verify commands were started."""

    def prove(self, commit: str, commands: Sequence[str]) -> VerifyResult:
        """A commit that has passed these commands before, is not tried again. A failure has to happen twice."""
        passed = self._state.queue.passed.get(commit, ())
        due = self._due_to_regenerate(commit)
        if not due and set(commands) <= set(passed):
            return VerifyResult(commit)

        effect = VERIFY.begin(self._store, self._state.run, {"commit": commit, "commands": list(commands)})
        if effect.result and self._git.resolve(effect.result["commit"]):
            return VerifyResult(effect.result["commit"])

        proof = VerifyResult(commit)
        if due:
            proof = self._regenerate(commit, due)
        if commands and not proof.error:
            proof = self._run(proof.commit, commands)
        self._workspace.check_not_stopped()
        if not proof.error:
            VERIFY.complete(self._store, effect, {"commit": proof.commit})
        return proof

    def _due_to_regenerate(self, commit: str) -> dict[str, str]:
        """The `[regenerate]` entries whose files differ from the target's."""
        recipes = self._state.settings.regenerate
        if (
            not recipes or commit in self._state.queue.passed
        ):  # no merge made it, so its files are as its attempt left them
            return {}
        changed = self._git.changed_paths(self._start, commit)
        return {entry: line for entry, line in recipes.items() if any(in_zone([entry], path) for path in changed)}

    def _regenerate(self, commit: str, commands: dict[str, str]) -> VerifyResult:
        with self._workspace.open() as workspace:
            workspace.heading(f"regenerating files in {commit}")
            try:
                regenerated = regenerate(workspace, self._start, commit, commands)
            except AttemptError as error:
                return VerifyResult(commit, str(error), error.output)
        if regenerated is None:
            return VerifyResult(commit)
        message = self._messages.for_regenerated(regenerated.paths)
        # With its parent's date, a repeated integration arrives at the same commit.
        date = self._git.run("log", "-1", "--no-show-signature", "--format=%cI", commit, "--")
        return VerifyResult(merge.commit_tree(self._git, regenerated.tree, [commit], message, date=date))

    def _run(self, commit: str, commands: Sequence[str]) -> VerifyResult:
        with self._workspace.open() as workspace:
            workspace.heading(f"trying {commit}")
            suite = Suite(workspace, commands, self._tolerance(commands))
            try:
                failed = suite.check(commit)
            except SetupError as error:
                return VerifyResult(commit, str(error), workspace.last_output)
            finally:
                self.runs += workspace.runs["whole"]
        self._warn(*workspace.warnings, *workspace.run_warnings)
        if failed is None:
            return VerifyResult(commit)
        if missing := missing_program(failed):
            raise SwarmError(missing)
        return VerifyResult(commit, failed.error, failed.output, failed.was_killed)

    def _tolerance(self, commands: Sequence[str]) -> Tolerance | None:
        settings = self._state.settings
        if settings.known_failures and settings.verify and settings.verify in commands:
            return Tolerance(self._start, settings.verify)
        return None

    def _warn(self, *warnings: str) -> None:
        for text in warnings:
            if text not in self._warned:
                self._warned.add(text)
                events.append(self._store, self._state.run, RunWarned(text=text))
