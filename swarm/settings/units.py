"""Durations and budgets as people write them."""

import re
from typing import NamedTuple

_NUMBER = r"\d+(?:\.\d+)?"
_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400}
_DURATION_PART = rf"({_NUMBER})\s*(ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?|rs?)?|d(?:ays?)?)\s*"


class Budget(NamedTuple):
    amount: float
    unit: str
    """"dollars" or "tokens"."""

    def __str__(self) -> str:
        return f"${self.amount:g}" if self.unit == "dollars" else f"{self.amount:,.0f} tokens"


def parse_duration(value: object) -> float:
    """Seconds, from a number of them or from text such as `90s` or `1h30m`. Raises ValueError."""
    if isinstance(value, float) and value >= 0:  # as a run has stored it
        return value
    text = str(value).strip().lower()
    if re.fullmatch(_NUMBER, text):
        return float(text)
    if not re.fullmatch(f"(?:{_DURATION_PART})+", text):
        raise ValueError(f"{value!r} is not a duration: write it like 90s, 30m or 1h30m")
    parts = re.findall(_DURATION_PART, text)
    return sum(float(amount) * _SECONDS[unit if unit == "ms" else unit[0]] for amount, unit in parts)


def parse_budget(value: object) -> Budget:
    """Dollars from `5` or `$5`; tokens from `500k`, `2M` or `80000 tokens`. Raises ValueError."""
    if isinstance(value, list | tuple):
        return Budget(*value)
    text = re.sub(r"[,_](?=\d{3}(?!\d))", "", str(value).strip().lower())
    if dollars := re.fullmatch(rf"\$?\s*({_NUMBER})\s*(?:\$|usd|dollars?)?", text):
        return Budget(float(dollars[1]), "dollars")
    if tokens := re.fullmatch(rf"({_NUMBER})\s*([km]?)\s*(?:t|tok|tokens?)?", text):
        return Budget(float(tokens[1]) * {"": 1, "k": 1e3, "m": 1e6}[tokens[2]], "tokens")
    raise ValueError(f"{value!r} is not a budget: write dollars like 5 or 2.50, or tokens like 500k or 2M")
