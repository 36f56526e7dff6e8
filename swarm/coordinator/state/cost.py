"""Adds up tokens and dollars, and remembers what was not known."""

from dataclasses import dataclass, field
from datetime import datetime, time, timedelta

from swarm.settings.units import Budget
from swarm.store.summary import CostSummary
from swarm_runner.model import Usage


@dataclass(slots=True)
class Tally:
    """A sum of what agents have used. None is unknown, which is not zero."""

    input_tokens: int | None = None
    output_tokens: int | None = None
    dollars: float | None = None
    partial: bool = False
    """An agent worked without saying what it cost, so `dollars` is a lower bound."""

    def add(self, usage: Usage | None) -> None:
        """`usage` is None when no agent ran."""
        if usage is None:
            return
        if usage.input_tokens is not None:
            self.input_tokens = (self.input_tokens or 0) + usage.input_tokens
        if usage.output_tokens is not None:
            self.output_tokens = (self.output_tokens or 0) + usage.output_tokens
        if usage.dollars is None:
            self.partial = True
        else:
            self.dollars = round((self.dollars or 0) + usage.dollars, 6)

    @property
    def tokens(self) -> int | None:
        if self.input_tokens is None and self.output_tokens is None:
            return None
        return (self.input_tokens or 0) + (self.output_tokens or 0)

    def spent(self, budget: Budget) -> float | None:
        """How much has been spent, in the budget's unit."""
        if budget.unit == "dollars":
            return self.dollars
        return self.tokens

    def exhausts(self, budget: Budget | None) -> bool:
        """Whether the budget is spent for good. A daily one never is: the scheduler waits for the next day."""
        return budget is not None and not budget.is_daily and (self.spent(budget) or 0) >= budget.amount

    def to_json(self) -> CostSummary:
        return CostSummary(
            input_tokens=self.input_tokens, output_tokens=self.output_tokens, dollars=self.dollars, partial=self.partial
        )

    def __str__(self) -> str:
        if self.tokens is None:
            return self._price()
        return f"{self.tokens:,} tokens, {self._price()}"

    def _price(self) -> str:
        if self.dollars is None:
            return "cost unknown"
        decimals = 2 if self.dollars >= 0.1 else 4
        price = f"${self.dollars:.{decimals}f}"
        if self.partial:
            return f"at least {price}"
        return price


@dataclass(slots=True)
class Day:
    """What was spent on one day, from midnight to midnight in the machine's time zone."""

    ends_at: float = 0
    cost: Tally = field(default_factory=Tally)

    def at(self, now: float) -> "Day":
        """This day, or a new one if it has passed."""
        if now < self.ends_at:
            return self
        tomorrow = datetime.fromtimestamp(now).date() + timedelta(days=1)
        return Day(datetime.combine(tomorrow, time.min).timestamp())
