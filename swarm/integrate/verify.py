"""Finds out whether a merged commit is green."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import NamedTuple

from swarm.coordinator.launch.assignments import provision_of
from swarm.coordinator.state.run_state import RunState
from swarm.store import effects
from swarm.store.database import Store
from swarm_runner.attempt.verify import missing_program
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, merge
from swarm_runner.observer import Stoppable
from swarm_runner.system.output import listed, one_line
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.worktree.worktree import Worktree
from swarm_runner.zone import in_zone


class Proof(NamedTuple):
    commit: str
    """What was verified: the merged commit, or one on top of it with regenerated files."""
    error: str | None = None
    output: str = ""


class Verifier:
    def __init__(self, store: Store, state: RunState, start: str, held: ExitStack, is_stopped: Callable[[], bool]):
        self._store, self._state, self._start, self._held = store, state, start, held
        self._git = Git(store.repository.root)
        self.observer = Stoppable(is_stopped)
        self.log = store.run_dir(state.run) / "integration.log"
        self.runs = 0

    @cached_property
    def worktree(self) -> Worktree:
        return self._held.enter_context(claim_worktree(self._store.repository))

    def prove(self, commit: str, commands: Sequence[str]) -> Proof:
        """A commit that has passed these commands before is not tried again."""
        if not commands and not self._state.settings.regenerate:
            return Proof(commit)
        effect = effects.begin(self._store, self._state.run, "verify", {"commit": commit, "commands": list(commands)})
        if effect.result and self._git.resolve(effect.result["commit"]):
            return Proof(effect.result["commit"])
        self.runs += bool(commands)
        with self._workspace() as workspace:
            workspace.heading(f"trying {commit}")
            proof = self._try(workspace, commit, commands)
        if self.observer.should_stop():
            raise KeyboardInterrupt
        if not proof.error:
            effects.complete(self._store, effect, {"commit": proof.commit})
        return proof

    def _workspace(self) -> Workspace:
        settings = self._state.settings
        return Workspace(
            self.worktree,
            self.log,
            spec=provision_of(settings),
            observer=self.observer,
            variables={"SWARM_RUN": self._state.run},
            sandbox=settings.sandbox,
            timeout=settings.timeout,
        )

    def _try(self, workspace: Workspace, commit: str, commands: Sequence[str]) -> Proof:
        proof = self._regenerated(workspace, commit)
        if proof.error:
            return proof
        workspace.checkout(proof.commit)
        try:
            workspace.set_up()
        except SetupError as error:
            return Proof(commit, str(error), workspace.last_output)
        for line in commands:
            ran = workspace.shell(line)
            if missing := missing_program(ran):
                raise SwarmError(missing)
            if not ran.exit.ok:
                return Proof(commit, f"Verify failed: `{one_line(line, 80)}` {ran.exit}.", ran.output)
        return proof

    def _regenerated(self, workspace: Workspace, commit: str) -> Proof:
        """Comes before the set-up, which would choke on a lock file that was merged line by line."""
        recipes: dict[str, str] = self._state.settings.regenerate
        changed = self._git.changed_paths(self._start, commit) if recipes else []
        due = {path: line for path, line in recipes.items() if any(in_zone([path], name) for name in changed)}
        if not due:
            return Proof(commit)
        workspace.checkout(commit)
        for line in dict.fromkeys(due.values()):
            if not (ran := workspace.shell(line)).exit.ok:
                return Proof(commit, f"Regenerating failed: `{one_line(line, 80)}` {ran.exit}.", ran.output)
        rewritten = workspace.git.paths("ls-files", "-z", "--modified", "--others", "--exclude-standard")
        if not (wanted := [path for path in rewritten if in_zone(list(due), path)]):
            return Proof(commit)
        workspace.git.run("update-index", "--add", "--remove", "-z", "--stdin", stdin="\0".join(wanted) + "\0")
        date = self._git.run("log", "-1", "--no-show-signature", "--format=%cI", commit, "--")
        message = f"Regenerate {listed(wanted)}\n"
        return Proof(merge.commit_tree(self._git, workspace.git.run("write-tree"), [commit], message, date=date))
