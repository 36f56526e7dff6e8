"""The merge queue: from a list of changes to one commit that holds as many as can pass verify together.

The model
---------
The queue has a *tip*, which begins as the target and only moves forward. It goes in rounds:

1. Stack every waiting change on the tip, in order and with no worktree. That is a *batch*, with a commit for each.
2. Verify the batch's last commit. If that is green, it is the new tip, and one verify run has paid for all.
3. If it is red, bisect for the longest green start of the batch, and make that the tip. The change after it has
   *failed*. Those behind it wait for the next round.

A change that conflicts has failed too. Once nothing else can go on, each failed change goes to the resolver, on top of
all that is green by then.

Invariants
----------
- The tip moves only to a commit that passed verify.
- Each change ends in `merged` or in `rejected`, with a reason. Every round settles or fails at least one.
- A change waits for those that it stands on, and is rejected with any that it needs. It never brings in the commits of
  one that was rejected.
- No change is blamed for a red verify before that has failed twice, and the tip has passed without it.
- The queue moves no branch. Its commits depend only on its input, so a repeat finds them verified in the journal.
"""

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
    """Holds the tip, this change, and those before it in the batch."""
    conflicts_before: int


class _Batch(NamedTuple):
    steps: list[_Step]
    conflicts: list[MergeFailure]


class _Bisection(NamedTuple):
    green: int
    """How many of the first steps pass."""
    passed: Proof | None
    """That of the last green step."""
    failed: Proof | None
    """That of the step after it, if one fails."""


class MergeQueue:
    def __init__(
        self,
        start: str,
        *,
        merger: Merger,
        verifier: Verifier,
        resolver: Resolver | None,
        verify: str | None,
        tell: Callable[[str], None],
        check_not_stopped: Callable[[], None],
    ) -> None:
        self._merger = merger
        self._verifier = verifier
        self._resolver = resolver
        self._verify = verify
        self._tell = tell
        self._check_not_stopped = check_not_stopped
        self._is_tip_green = False
        self._failures: list[MergeFailure] = []
        self.tip = start
        self.merged: dict[str, Change] = {}
        self.rejected: dict[str, str] = {}
        """The reason for each, by id."""
        self.repaired: list[str] = []

    def work_through(self, changes: Sequence[Change]) -> None:
        """Each ends up in `merged` or in `rejected`. Those that are in either already stay there."""
        while True:
            batch = self._stack(changes)
            if batch.steps or batch.conflicts:
                self._take_green(batch)
            elif self._failures:
                self._repair(self._failures.pop(0))
            else:
                return

    def commands(self, more: Sequence[Change] = ()) -> list[str]:
        """What the tip has to pass with `more` on top."""
        if self._verify:
            return [self._verify]
        # With no command for the whole project, the scopes' own are all that there is to go by.
        own = [change.scope.spec.verify for change in [*self.merged.values(), *more]]
        return list(dict.fromkeys(line for line in own if line))

    def try_tip(self) -> Proof:
        if self._is_tip_green:
            return Proof(self.tip)
        proof = self._verifier.prove(self.tip, self.commands())
        self._is_tip_green = proof.error is None
        return proof

    def _stack(self, changes: Sequence[Change]) -> _Batch:
        waiting = [change for change in changes if change.id not in self.merged and change.id not in self.rejected]
        unsettled = {change.id for change in waiting}
        failed = {failure.change.id for failure in self._failures}
        candidates = [change for change in waiting if change.id not in failed]

        batch = _Batch([], [])
        tip = self.tip
        held = set(self.merged)
        for place, change in enumerate(candidates, 1):
            self._check_not_stopped()
            if unsettled.intersection([*change.stands_on, *change.needs]):
                continue
            missing = [name for name in change.needs if name not in held]
            if missing:
                self.rejected[change.id] = f"It depends on {missing[0]}, which was not merged."
                unsettled.remove(change.id)
                continue
            try:
                tip = self._merger.apply(tip, change, candidates[place:])
            except ConflictError as conflict:
                reason = f"It conflicts with what was merged in {listed(conflict.paths)}."
                batch.conflicts.append(MergeFailure(change, reason, is_conflict=True))
                continue
            except GitError as error:  # no resolver can mend this
                self.rejected[change.id] = f"It could not be merged, and its branch is kept: {error}"
            else:
                batch.steps.append(_Step(change, tip, len(batch.conflicts)))
                held.add(change.id)
            unsettled.remove(change.id)
        return batch

    def _take_green(self, batch: _Batch) -> None:
        """Take the longest green start of the batch. The change after it has failed, and the rest wait."""
        steps = batch.steps
        green, passed, failed = self._bisect(steps)
        if passed:
            self._advance(passed, [step.change for step in steps[:green]])
        if failed is None:
            if green == len(steps):  # otherwise a flake cut the batch short, and the rest are stacked again
                self._failures += batch.conflicts
            return

        on_tip = self.try_tip()
        if on_tip.error:
            reason = f"The target is red before any merge. {on_tip.error}"
            if on_tip.was_killed:
                reason = f"Verify does not get to its end on the target either, so nothing is known. {on_tip.error}"
            self.rejected |= {step.change.id: reason for step in steps}
            return

        culprit = steps[green]
        # A later conflict may be with the culprit, which is left out, so those changes are stacked again.
        self._failures += batch.conflicts[: culprit.conflicts_before]
        reason = f"It breaks what was merged before it. {failed.error}"
        self._failures.append(MergeFailure(culprit.change, reason, failed.output))

    def _bisect(self, steps: Sequence[_Step]) -> _Bisection:
        if not steps:
            return _Bisection(0, None, None)
        to_merge = [step.change.id for step in steps if step.commit != step.change.commit]
        if to_merge:  # the others lie on the line already
            self._tell(f"Merging {listed(to_merge)}.")
        whole = self._try(steps)
        if not whole.error:
            return _Bisection(len(steps), whole, None)

        self._tell(f"{whole.error} Looking for the branch that breaks it.")
        found = _Bisection(0, None, whole)
        red = len(steps)
        while red - found.green > 1:
            middle = (found.green + red) // 2
            proof = self._try(steps[:middle])
            if proof.error:
                red = middle
                found = found._replace(failed=proof)
            else:
                found = found._replace(green=middle, passed=proof)

        # The one failure that gets a change blamed has to happen twice, in case a test is flaky.
        again = self._try(steps[:red])
        if again.error:
            return found
        return _Bisection(red, again, None)

    def _try(self, steps: Sequence[_Step]) -> Proof:
        commands = self.commands([step.change for step in steps])
        return self._verifier.prove(steps[-1].commit, commands, rerun=False)

    def _repair(self, failure: MergeFailure) -> None:
        change = failure.change
        if self._resolver is None:
            self.rejected[change.id] = failure.reason
            return
        self._tell(f"{change.id} goes to the resolver. {failure.reason}")
        proof = self._resolver.repair(self.tip, failure, self.commands([change]))
        if proof.error:
            self.rejected[change.id] = f"{failure.reason} The repair failed: {proof.error}"
        else:
            self.repaired.append(change.id)
            self._advance(proof, [change])
            if self._merger.manner == "line":
                # A later change was written on top of this one, and may have conflicted only for the lack of it.
                self._failures = [other for other in self._failures if not other.is_conflict]

    def _advance(self, passed: Proof, changes: Sequence[Change]) -> None:
        self.tip = passed.commit
        self._is_tip_green = True
        self.merged |= {change.id: change for change in changes}
