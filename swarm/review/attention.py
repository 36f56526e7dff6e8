"""The order in which a run's scopes deserve the user's time, for every view that lists them."""

from collections.abc import Iterable
from dataclasses import dataclass

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review.entry import Review
from swarm.review.kinds import ORDER, Kind, kind_of, why_of
from swarm_runner.system.output import listed, one_line

_WIDTH = 300


@dataclass(frozen=True)
class Attention:
    scope: str
    kind: Kind
    why: str
    """One line."""

    @property
    def is_pressing(self) -> bool:
        return ORDER.index(self.kind) < ORDER.index("verified")


def by_attention(state: RunState, reviews: Iterable[Review]) -> list[Attention]:
    """The scopes that stopped short, and the branches in `reviews`."""
    stopped = [of_stopped(scope) for scope in state.scopes.values()]
    items = [*(item for item in stopped if item), *map(of_branch, reviews)]
    return sorted(items, key=lambda item: ORDER.index(item.kind))


def of_branch(review: Review) -> Attention:
    name = review.id
    evidence = review.evidence
    if review.verdict:
        return Attention(name, "judged", one_line(f"It was {review.verdict}. {review.note}", _WIDTH))
    said = f"Its agent notes: {' '.join(review.notes)}" if review.notes else ""
    if review.flags:
        flags = f"It {'; it '.join(review.flags)}"
        return Attention(name, "flagged", one_line(f"{flags}. {said}" if said else flags, _WIDTH))
    if not review.merges_cleanly and not review.merged:
        return Attention(name, "flagged", f"It conflicts with the base branch in {listed(review.conflicts)}.")
    if said:
        return Attention(name, "noted", one_line(said, _WIDTH))
    if not review.verified:
        return Attention(name, "unverified", "No verify command ran on it.")
    if evidence is None:
        return Attention(name, "verified", "It passed verify.")
    return Attention(name, kind_of(evidence), one_line(why_of(evidence), _WIDTH))


def of_stopped(scope: ScopeState) -> Attention | None:
    why = one_line(scope.error or "", _WIDTH)
    if scope.outcome == "blocked":
        return Attention(scope.id, "question", one_line(scope.question or why, _WIDTH))
    if scope.is_agreed_to_be_done:
        return Attention(scope.id, "judged", "You agreed that it was done already.")
    if scope.outcome == "already_done":
        return Attention(scope.id, "already_done", why)
    if scope.status == "failed":
        return Attention(scope.id, "failed", why)
    return None
