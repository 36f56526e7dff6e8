"""The order in which a run's scopes deserve the user's time, for every view that lists them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, get_args

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review.entry import Review
from swarm_runner.model import Evidence
from swarm_runner.system.output import listed, one_line

Kind = Literal[
    "question",  # its agent cannot go on without an answer
    "failed",
    "already_done",  # on its agent's word alone
    "flagged",
    "noted",  # its agent asks a person to look
    "unchecked",
    "untested",  # it is covered, and most mistakes in it go unnoticed
    "unverified",
    "verified",  # and no evidence was gathered
    "covered",
    "no_code",  # only documents or settings, which need no test
    "proven",
    "judged",
]
"""Most pressing first. A person should act on those above "verified"."""

_ORDER: tuple[Kind, ...] = get_args(Kind)
_COUNTED: dict[Kind, str] = {
    "proven": "proven",
    "covered": "covered",
    "no_code": "with no code to test",
    "verified": "verified",
    "judged": "judged",
}
_WIDTH = 300


@dataclass(frozen=True)
class Attention:
    scope: str
    kind: Kind
    why: str
    """One line."""

    @property
    def is_pressing(self) -> bool:
        return _ORDER.index(self.kind) < _ORDER.index("verified")


def by_attention(state: RunState, reviews: Iterable[Review]) -> list[Attention]:
    """The scopes that stopped short, and the branches in `reviews`."""
    stopped = [of_stopped(scope) for scope in state.scopes.values()]
    items = [*(item for item in stopped if item), *map(of_branch, reviews)]
    return sorted(items, key=lambda item: _ORDER.index(item.kind))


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


def kind_of(evidence: Evidence) -> Kind:
    if evidence.has_no_code:
        return "no_code"
    if evidence.level == "covered" and evidence.is_weak:
        return "untested"
    return evidence.level


def why_of(evidence: Evidence) -> str:
    if kind_of(evidence) == "untested":
        return f"{evidence.reason} {evidence.untested[0]}."
    return evidence.reason


def count_of_the_rest(kinds: Iterable[Kind]) -> str:
    """One line for all that needs nobody, or nothing."""
    counts = Counter(kinds)
    parts = [f"{counts[kind]} {label}" for kind, label in _COUNTED.items() if counts[kind]]
    return ", ".join(parts)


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
