"""Has the resolver make a change work on top of the green result."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from swarm.coordinator.launch.assignments import plain_assignment
from swarm.coordinator.launch.preflight import role_in_run
from swarm.coordinator.state.events import UsageAdded
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import CRASHES
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.changes import Change
from swarm.integrate.merge import Merger
from swarm.integrate.verify import Proof, Verifier
from swarm.settings.roles import agent_spec
from swarm.store import effects, events
from swarm.store.database import Store
from swarm_runner.attempt.run import run_attempt
from swarm_runner.errors import SwarmError
from swarm_runner.model import Result, Work

_HOPELESS = ("auth", "rate_limit", "model", "environment", "blocked")


class MergeFailure(NamedTuple):
    change: Change
    reason: str
    output: str = ""


class Resolver:
    def __init__(self, store: Store, state: RunState, merger: Merger, verifier: Verifier) -> None:
        self._store, self._state, self._merger, self._verifier = store, state, merger, verifier

    def repair(self, tip: str, trouble: MergeFailure, commands: Sequence[str]) -> Proof:
        """The green commit that holds `tip` and the change, or why there is none after `retry` attempts."""
        change, git = trouble.change, self._merger.git
        effect = effects.begin(self._store, self._state.run, "repair", {"commit": change.commit, "onto": tip})
        if effect.result and git.resolve(effect.result["commit"]):
            earlier = self._verifier.prove(self._merger.record(tip, change, effect.result["commit"]), commands)
            if not earlier.error:
                return earlier
        proof, work = Proof(tip, trouble.reason, trouble.output), Work(start=change.start, commit=change.commit)
        for attempt in range(1, self._state.settings.retry + 1):
            try:
                result = self._attempt(tip, change, work, attempt, _feedback(proof, commands))
            except SwarmError as error:
                return Proof(tip, str(error))
            if result.commit and result.failure not in CRASHES:
                work = Work(start=tip, commit=result.commit)
            if result.failure:
                proof = Proof(tip, result.error, result.output)
            else:
                effects.complete(self._store, effect, {"commit": work.commit})
                proof = self._verifier.prove(self._merger.record(tip, change, work.commit), commands)
            if result.failure == "conflict":  # only a fresh merge knows which files to check for markers
                work = Work(start=change.start, commit=change.commit)
            if not proof.error or result.failure in _HOPELESS:
                break
        return proof

    def _attempt(self, tip: str, change: Change, work: Work, attempt: int, feedback: str) -> Result:
        store, state = self._store, self._state
        folders = store.run_dir(state.run) / "repairs" / change.id
        number = next(number for number in count(1) if not (folders / str(number)).exists())
        plain = plain_assignment(
            state.settings,
            change.scope.spec,
            run=state.run,
            text=scope_file(store, state.run, change.id).read_text(encoding="utf-8"),
            agent=agent_spec(role_in_run(self._merger.git, state.config, "resolver")),
            checkout=state.config.checkout_in(store.repository),
            folder=folders / str(number),
            base=tip,
            branch=state.branch("_repair"),
        )
        assignment = plain.model_copy(
            update={
                "actor": "resolver",
                "attempt": attempt,
                "number": number,
                "purpose": "repair",
                "work": work,
                "feedback": feedback,
                # It is verified once it has become a merge commit, since that is what the branch will hold.
                "verify": (),
                "baseline": None,
            }
        )
        result = run_attempt(assignment, self._verifier.worktree, self._verifier.observer)
        self._merger.git.call("update-ref", "-d", f"refs/heads/{assignment.branch}")  # its saved ref holds the work
        events.append(store, state.run, UsageAdded(scope=change.id, usage=result.usage))
        if self._verifier.observer.should_stop():
            raise KeyboardInterrupt
        return result


def _feedback(failed: Proof, commands: Sequence[str]) -> str:
    paragraphs = [
        f"This task was finished, and its change is now being merged with other agents' work. {failed.error}",
        failed.output.strip() and f"````\n{failed.output.strip()}\n````",
        *(f"This has to pass when you are done: `{line}`" for line in commands),
    ]
    return "\n\n".join(filter(None, paragraphs))
