"""Finds what a scope's branch has to stand on: the target alone if it can, and otherwise as few requests as will do.

A scope may have been made on top of work that it does not need, because it started from merged work or waited its turn
for a file. So its change is tried on the target, and lower requests are added only until it applies and passes verify.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from swarm.integrate.verify import VerifyResult
from swarm.pulls import commits
from swarm.pulls.model import Obstacle, Pull, PullSession
from swarm.settings.shared_files import merge_rules
from swarm_runner.git import merge
from swarm_runner.git.move import Conflicts, move_change, rebased
from swarm_runner.model import Change, Parent


@dataclass(frozen=True)
class OtherPulls:
    """The other requests of the run, as they bear on one scope."""

    available: list[Pull]
    """The open ones whose work it was made on top of, lowest first."""
    required: list[Pull]
    """Those of them that it is not tried without."""
    landed: list[str]
    """The commits that brought into the target other work that it was made on top of."""


@dataclass(frozen=True)
class Trial:
    """The change on top of some requests."""

    below: list[Pull]
    span: Change | None = None
    obstacle: Obstacle | None = None
    """With neither a span nor an obstacle, the trouble is in what lies below, and no fault of this change."""


class Placer:
    """Places one scope."""

    def __init__(
        self,
        session: PullSession,
        pull: Pull,
        around: OtherPulls,
        prove: Callable[[str], VerifyResult],
        may_close: Sequence[str],
    ) -> None:
        assert pull.span
        self._session = session
        self._git = session.git
        self._pull = pull
        self._span = pull.span
        self._around = around
        self._prove = prove
        self._may_close = may_close
        self._tip = session.destination.tip(pull.target)
        self._peoples_commits = session.journal.peoples_commits(pull.id)
        self._settings = session.state.settings
        self._rules = merge_rules(self._settings)

    def is_in_place(self) -> bool:
        """Whether its start is made of the target and the heads of open requests, and its merge would be clean."""
        start = self._span.start
        heads = [pull.commit for pull in self._around.available]
        if commits.history(self._git, start, [self._tip, *heads], "--no-merges"):
            return False
        if not all(self._git.is_ancestor(head, start) for head in heads):
            return False
        return bool(heads) or not merge.merge_trees(self._git, self._tip, self._span.commit).conflicts

    def where_it_is(self) -> Trial:
        """The branch as it stands, but for messages that would close an issue."""
        commit = self._reworded(self._span)
        return Trial(topmost(self._around.available), Change(self._span.start, commit))

    def search(self) -> Trial:
        # Merging is quick and verify is slow, so conflicts are settled first.
        needed = self._fewest(self._around.required, lambda below: self._apply(below).span is not None)
        needed = self._fewest(needed, lambda below: self._verify(below).span is not None)
        trial = self._verify(needed)
        if trial.obstacle and trial.obstacle.failure and self._prove(trial.obstacle.onto).error:
            return Trial(trial.below)
        return trial

    def _fewest(self, needed: list[Pull], works: Callable[[list[Pull]], bool]) -> list[Pull]:
        """`needed` and as few others as make it work. Bisection finds the highest that is missing, again and again."""
        others = [pull for pull in self._around.available if pull not in needed]
        if works(needed) or not others or not works([*needed, *others]):
            return needed
        needed = list(needed)
        while others:
            too_few = 0
            enough = len(others)
            while enough - too_few > 1:
                middle = (too_few + enough) // 2
                if works([*needed, *others[:middle]]):
                    enough = middle
                else:
                    too_few = middle
            needed.append(others[enough - 1])
            others = others[: enough - 1]
            if works(needed):
                break
        return needed

    def _verify(self, below: list[Pull]) -> Trial:
        trial = self._apply(below)
        if trial.span is None:
            return trial
        proof = self._prove(trial.span.commit)
        if proof.error:
            return Trial(trial.below, obstacle=Obstacle(trial.span.start, self._name(trial.below), failure=proof))
        return Trial(trial.below, Change(trial.span.start, proof.commit))

    def _apply(self, wanted: list[Pull]) -> Trial:
        below = topmost([pull for pull in self._around.available if pull in wanted])
        onto = self._start_on(below)
        if onto is None:
            return Trial(below)
        span = self._span
        if onto == span.start:
            return Trial(below, Change(onto, self._reworded(span)))

        moved = move_change(self._git, span, onto, self._rules)
        if isinstance(moved, Conflicts):
            return Trial(below, obstacle=Obstacle(onto, self._name(below), moved.paths))
        if self._peoples_commits:
            commit = commits.merged(self._git, span, onto, moved.tree, self._name(below))
        else:
            commit = rebased(self._git, span, onto, moved.tree, self._rules)
        return Trial(below, Change(onto, self._reworded(Change(onto, commit))))

    def _start_on(self, below: list[Pull]) -> str | None:
        """One commit that holds these requests, and the landed work that the scope had. None if they conflict."""
        if not below:
            return self._tip
        parents = [Parent(scope=pull.id, commit=pull.commit) for pull in below]
        shared = [*self._settings.shared, *self._rules.regenerated]
        stack = merge.stack(self._git, below[0].commit, parents, shared)
        if not all(self._git.is_ancestor(commit, stack.commit) for commit in self._around.landed):
            stack = merge.stack(self._git, self._tip, parents, shared)
        if stack.conflicts:
            return None
        return stack.commit

    def _reworded(self, span: Change) -> str:
        return commits.reworded(self._git, span.commit, [span.start, *self._peoples_commits], self._may_close)

    def _name(self, below: list[Pull]) -> str:
        if below:
            return below[-1].head
        return self._pull.target


def topmost(pulls: list[Pull]) -> list[Pull]:
    """The requests that no other of them stands on."""
    covered = {lower for pull in pulls for lower in pull.all_below()}
    return [pull for pull in pulls if pull not in covered]
