"""Finds out whether a merged commit is green."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import NamedTuple

from swarm.coordinator.assignments import common_fields
from swarm.coordinator.state import RunState
from swarm.store import effects
from swarm.store.database import Store
from swarm_runner import checks, stacking
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.observer import Stoppable
from swarm_runner.output import one_line
from swarm_runner.pool import claim_worktree
from swarm_runner.provision import SetupError
from swarm_runner.workshop import Workshop
from swarm_runner.worktree import Worktree
from swarm_runner.zone import in_zone


class Proof(NamedTuple):
    commit: str
    """What was verified: the merged commit, or one on top of it with regenerated files."""
    error: str | None = None
    output: str = ""


class Prover:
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
        if not commands and not self._state.settings["regenerate"]:
            return Proof(commit)
        effect = effects.begin(self._store, self._state.run, "verify", {"commit": commit, "commands": list(commands)})
        if effect.result and self._git.resolve(effect.result["commit"]):
            return Proof(effect.result["commit"])
        self.runs += bool(commands)
        with self._workshop() as shop:
            shop.heading(f"trying {commit}")
            proof = self._try(shop, commit, commands)
        if self.observer.should_stop():
            raise KeyboardInterrupt
        if not proof.error:
            effects.complete(self._store, effect, {"commit": proof.commit})
        return proof

    def _workshop(self) -> Workshop:
        fields = common_fields(self._store, self._state)
        return Workshop(
            self.worktree,
            self.log,
            spec=fields["provision"],
            observer=self.observer,
            variables={"SWARM_RUN": self._state.run},
            sandbox=fields["sandbox"],
            timeout=fields["timeout"],
        )

    def _try(self, shop: Workshop, commit: str, commands: Sequence[str]) -> Proof:
        proof = self._regenerated(shop, commit)
        if proof.error:
            return proof
        shop.checkout(proof.commit)
        try:
            shop.set_up()
        except SetupError as error:
            return Proof(commit, str(error), shop.last_output)
        for line in commands:
            ran = shop.shell(line)
            if missing := checks.missing_program(ran):
                raise SwarmError(missing)
            if not ran.exit.ok:
                return Proof(commit, f"Verify failed: `{one_line(line, 80)}` {ran.exit}.", ran.output)
        return proof

    def _regenerated(self, shop: Workshop, commit: str) -> Proof:
        """Comes before the set-up, which would choke on a lock file that was merged line by line."""
        recipes: dict[str, str] = self._state.settings["regenerate"]
        changed = self._git.changed_paths(self._start, commit) if recipes else []
        due = {path: line for path, line in recipes.items() if any(in_zone([path], name) for name in changed)}
        if not due:
            return Proof(commit)
        shop.checkout(commit)
        for line in dict.fromkeys(due.values()):
            if not (ran := shop.shell(line)).exit.ok:
                return Proof(commit, f"Regenerating failed: `{one_line(line, 80)}` {ran.exit}.", ran.output)
        rewritten = shop.git.paths("ls-files", "-z", "--modified", "--others", "--exclude-standard")
        if not (wanted := [path for path in rewritten if in_zone(list(due), path)]):
            return Proof(commit)
        shop.git.run("update-index", "--add", "--remove", "-z", "--stdin", stdin="\0".join(wanted) + "\0")
        date = self._git.run("log", "-1", "--no-show-signature", "--format=%cI", commit, "--")
        message = f"Regenerate {checks.listed(wanted)}\n"
        return Proof(stacking.commit_tree(self._git, shop.git.run("write-tree"), [commit], message, date=date))
