"""The merge queue's search: merge all that can be, verify once, and bisect only when that is red."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from swarm.integrate.changes import Change
from swarm.integrate.merge import ConflictError, Merger
from swarm.integrate.repair import MergeFailure, Resolver
from swarm.integrate.verify import Proof, Verifier
from swarm_runner.git import GitError
from swarm_runner.system.output import listed


class _Step(NamedTuple):
    change: Change
    commit: str
    conflicts_before: int


class MergeQueue:
    def __init__(
        self,
        merger: Merger,
        verifier: Verifier,
        resolver: Resolver | None,
        verify: str | None,
        tell: Callable[[str], None],
        start: str,
    ) -> None:
        self._merger, self._verifier, self._resolver, self._verify, self._tell = (
            merger,
            verifier,
            resolver,
            verify,
            tell,
        )
        self._is_tip_proven = False
        self._troubles: list[MergeFailure] = []
        self.tip = start
        self.merged: dict[str, Change] = {}
        self.rejected: dict[str, str] = {}
        self.repaired: list[str] = []

    def work_through(self, changes: Sequence[Change]) -> None:
        """Each ends up in `merged` or in `rejected`."""
        while True:
            troubled = {trouble.change.id for trouble in self._troubles}
            waiting = [c for c in changes if c.id not in self.merged and c.id not in self.rejected]
            steps, conflicts = self._batch([c for c in waiting if c.id not in troubled], {c.id for c in waiting})
            if steps or conflicts:
                self._take_green(steps, conflicts)
            elif self._troubles:
                self._repair(self._troubles.pop(0))
            else:
                return

    def commands(self, more: Sequence[Change] = ()) -> list[str]:
        """With no command for the whole project, the scopes' own are all that there is to go by."""
        own = (change.scope.spec.verify for change in [*self.merged.values(), *more])
        return [self._verify] if self._verify else list(dict.fromkeys(filter(None, own)))

    def _batch(self, changes: Sequence[Change], unsettled: set[str]) -> tuple[list[_Step], list[MergeFailure]]:
        tip, steps, conflicts = self.tip, list[_Step](), list[MergeFailure]()
        for place, change in enumerate(changes, 1):
            if self._verifier.observer.should_stop():
                raise KeyboardInterrupt
            if unsettled.intersection([*change.stands_on, *change.needs]):
                continue
            try:
                tip = self._apply(tip, change, steps, changes[place:])
            except ConflictError as conflict:
                conflicts.append(
                    MergeFailure(change, f"It conflicts with what was merged in {listed(conflict.paths)}.")
                )
                continue
            except _UnmergeableError as error:
                self.rejected[change.id] = str(error)
            else:
                steps.append(_Step(change, tip, len(conflicts)))
            unsettled.remove(change.id)
        return steps, conflicts

    def _apply(self, tip: str, change: Change, steps: Sequence[_Step], following: Sequence[Change]) -> str:
        in_batch = {step.change.id for step in steps} if change.needs else set()
        if missing := [name for name in change.needs if name not in self.merged and name not in in_batch]:
            raise _UnmergeableError(f"It depends on {missing[0]}, which was not merged.")
        try:
            return self._merger.apply(tip, change, following)
        except GitError as error:
            raise _UnmergeableError(f"It could not be merged, and its branch is kept: {error}") from error

    def _take_green(self, steps: list[_Step], conflicts: list[MergeFailure]) -> None:
        """Take the longest green start of the batch. The change after it is in trouble, and the rest wait."""
        if steps:
            self._tell(f"Merging {listed([step.change.id for step in steps])}.")
        green, red, passed, failed = 0, len(steps) + 1, None, None
        while red - green > 1:
            size = (green + red) // 2 if failed else len(steps)
            proof = self._verifier.prove(steps[size - 1].commit, self.commands([step.change for step in steps[:size]]))
            if proof.error and not failed:
                self._tell(f"{proof.error} Looking for the branch that breaks it.")
            if proof.error:
                red, failed = size, proof
            else:
                green, passed = size, proof
        if passed:
            self._advance(passed, [step.change for step in steps[:green]])
        if failed is None:
            self._troubles += conflicts
        elif error := self.error_of_tip():
            self.rejected |= {step.change.id: f"The target is red before any merge. {error}" for step in steps}
        else:
            # A later conflict may be with the change that is now left out.
            self._troubles += conflicts[: steps[green].conflicts_before]
            reason = f"It breaks what was merged before it. {failed.error}"
            self._troubles.append(MergeFailure(steps[green].change, reason, failed.output))

    def error_of_tip(self) -> str | None:
        error = None if self._is_tip_proven else self._verifier.prove(self.tip, self.commands()).error
        self._is_tip_proven = error is None
        return error

    def _repair(self, trouble: MergeFailure) -> None:
        change = trouble.change
        if self._resolver is None:
            self.rejected[change.id] = trouble.reason
            return
        self._tell(f"{change.id} goes to the resolver. {trouble.reason}")
        proof = self._resolver.repair(self.tip, trouble, self.commands([change]))
        if proof.error:
            self.rejected[change.id] = f"{trouble.reason} The repair failed: {proof.error}"
        else:
            self.repaired.append(change.id)
            self._advance(proof, [change])

    def _advance(self, proof: Proof, changes: Sequence[Change]) -> None:
        self.tip, self._is_tip_proven = proof.commit, True
        self.merged |= {change.id: change for change in changes}


class _UnmergeableError(Exception):
    """For a reason that no resolver can mend."""
