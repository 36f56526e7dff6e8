"""The kinds of scope that a review tells apart. `swarm status` uses them too, so this imports nothing heavy."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, get_args

from swarm_runner.model import Evidence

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

ORDER: tuple[Kind, ...] = get_args(Kind)
_COUNTED: dict[Kind, str] = {
    "proven": "proven",
    "covered": "covered",
    "no_code": "with no code to test",
    "verified": "verified",
    "judged": "judged",
}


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
