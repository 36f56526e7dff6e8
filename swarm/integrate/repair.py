"""Has the resolver make a change work on top of the green result."""

from collections.abc import Sequence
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
from swarm.integrate.workspace import QueueWorkspace
from swarm.settings.roles import agent_spec
from swarm.store import effects, events
from swarm.store.database import Store
from swarm_runner.attempt.run import run_attempt
from swarm_runner.errors import SwarmError
from swarm_runner.git.lost_lines import loss_advice, loss_error, lost_lines
from swarm_runner.model import Assignment, Failure, Result, Work

_HOPELESS: frozenset[Failure] = frozenset(
    {"auth", "rate_limit", "model", "unknown_model", "environment", "blocked", "question"}
)
"""Another attempt straight away would end in the same way."""


class MergeFailure(NamedTuple):
    change: Change
    reason: str
    output: str = ""


class Resolver:
    def __init__(
        self, store: Store, state: RunState, merger: Merger, verifier: Verifier, workspace: QueueWorkspace
    ) -> None:
        self._store = store
        self._state = state
        self._merger = merger
        self._verifier = verifier
        self._workspace = workspace
        self._git = merger.git

    def repair(self, tip: str, failure: MergeFailure, commands: Sequence[str]) -> Proof:
        """The green commit that holds `tip` and the change, or why there is none after `retry` attempts."""
        try:
            return self._repair(tip, failure, commands)
        except SwarmError as error:
            return Proof(tip, str(error))

    def _repair(self, tip: str, failure: MergeFailure, commands: Sequence[str]) -> Proof:
        change = failure.change

        effect = effects.begin(self._store, self._state.run, "repair", {"commit": change.commit, "onto": tip})
        if effect.result and self._git.resolve(effect.result["commit"]):
            earlier = self._check(tip, change, effect.result["commit"], commands)
            if not earlier.error:
                return earlier

        unmerged = Work(start=change.start, commit=change.commit)
        work = unmerged
        proof = Proof(tip, failure.reason, failure.output)
        for attempt in range(1, self._state.settings.retry + 1):
            result = self._attempt(self._assignment(tip, change, work, attempt, _feedback(proof, commands)))
            if result.failure == "conflict":  # only a fresh merge knows which files to check for markers
                work = unmerged
            elif result.commit and result.failure not in CRASHES:
                work = Work(start=tip, commit=result.commit)

            if result.failure:
                proof = Proof(tip, result.error, result.output)
            else:
                effects.complete(self._store, effect, {"commit": work.commit})
                proof = self._check(tip, change, work.commit, commands)
            if not proof.error or result.failure in _HOPELESS:
                break
        return proof

    def _check(self, tip: str, change: Change, resolved: str, commands: Sequence[str]) -> Proof:
        """Verify passes if a function is dropped together with its test, so the lines are checked first."""
        regenerated = list(self._state.settings.regenerate)
        lost = lost_lines(self._git, change.start, change.commit, tip, resolved, regenerated)
        if lost:
            return Proof(tip, loss_error(lost), loss_advice(lost))
        return self._verifier.prove(self._merger.record(tip, change, resolved), commands)

    def _assignment(self, tip: str, change: Change, work: Work, attempt: int, feedback: str) -> Assignment:
        state = self._state
        folders = self._store.run_dir(state.run) / "repairs" / change.id
        number = 1
        while (folders / str(number)).exists():
            number += 1
        plain = plain_assignment(
            state.settings,
            change.scope.spec,
            run=state.run,
            text=scope_file(self._store, state.run, change.id).read_text(encoding="utf-8"),
            agent=agent_spec(role_in_run(self._git, state.config, "resolver")),
            checkout=state.config.checkout_in(self._store.repository),
            folder=folders / str(number),
            base=tip,
            branch=state.branch("_repair"),
        )
        zone = plain.zone
        if zone and change.is_edited:  # a person is not held to the zone, and the resolver must keep what they did
            zone += tuple(self._git.changed_paths(change.start, change.commit))
        return plain.model_copy(
            update={
                "actor": "resolver",
                "attempt": attempt,
                "number": number,
                "purpose": "repair",
                "zone": zone,
                "work": work,
                "feedback": feedback,
                # It is verified once it has become a merge commit, since that is what the branch will hold.
                "verify": (),
                "baseline": None,
            }
        )

    def _attempt(self, assignment: Assignment) -> Result:
        result = run_attempt(assignment, self._workspace.take_worktree(), self._workspace.observer)
        self._git.call("update-ref", "-d", f"refs/heads/{assignment.branch}")  # its saved ref holds the work
        events.append(self._store, self._state.run, UsageAdded(scope=assignment.scope, usage=result.usage))
        self._workspace.check_not_stopped()
        return result


def _feedback(failed: Proof, commands: Sequence[str]) -> str:
    paragraphs = [f"This task was finished, and its change is now being merged with other agents' work. {failed.error}"]
    if failed.output.strip():
        paragraphs.append(f"````\n{failed.output.strip()}\n````")
    paragraphs += [f"This has to pass when you are done: `{line}`" for line in commands]
    return "\n\n".join(paragraphs)
