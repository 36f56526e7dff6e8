"""Adds up tokens and dollars, and remembers what was not known."""

from dataclasses import dataclass
from typing import Any

from swarm.settings.units import Budget


@dataclass(slots=True)
class Tally:
    input_tokens: int | None = None
    output_tokens: int | None = None
    dollars: float | None = None
    partial: bool = False
    """An agent worked without saying what it cost, so `dollars` is a lower bound."""

    def add(self, usage: dict[str, Any] | None) -> None:
        """`usage` is a `Usage` as JSON, or None when no agent ran."""
        if usage is None:
            return
        for name in ("input_tokens", "output_tokens", "dollars"):
            if usage.get(name) is not None:
                setattr(self, name, round((getattr(self, name) or 0) + usage[name], 6))
        self.partial |= usage.get("dollars") is None

    @property
    def tokens(self) -> int | None:
        if self.input_tokens is None and self.output_tokens is None:
            return None
        return (self.input_tokens or 0) + (self.output_tokens or 0)

    def spent(self, budget: Budget) -> float | None:
        return self.dollars if budget.unit == "dollars" else self.tokens

    def exhausts(self, budget: Budget | None) -> bool:
        return budget is not None and (self.spent(budget) or 0) >= budget.amount

    def to_json(self) -> dict[str, Any]:
        tokens = {"input_tokens": self.input_tokens, "output_tokens": self.output_tokens}
        return {**tokens, "dollars": self.dollars, "partial": self.partial}

    def __str__(self) -> str:
        if self.dollars is None:
            return "cost unknown" if self.tokens is None else f"{self.tokens:,} tokens, cost unknown"
        dollars = f"${self.dollars:.2f}" if self.dollars >= 0.1 else f"${self.dollars:.4f}"
        cost = f"at least {dollars}" if self.partial else dollars
        return cost if self.tokens is None else f"{self.tokens:,} tokens, {cost}"
