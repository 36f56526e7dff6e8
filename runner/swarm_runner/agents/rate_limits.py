"""Reads from a provider's error message when its limit lifts."""

import re
import time
from contextlib import suppress
from datetime import datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400}
_SPAN = r"(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)[a-z]*[\s,]*"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    rf"(?:resets?|again) (?:at |on )?(?:({'|'.join(_MONTHS)})[a-z]* (\d\d?)[a-z]*,? (?:\d{{4}},? )?(?:at )?)?"
    r"(\d\d?)(?::(\d\d))? ?([ap])m(?: \(([\w/+-]+)\))?",
    re.IGNORECASE,
)


def reset_time(message: str, now: float | None = None) -> float | None:
    now = time.time() if now is None else now
    if epoch := re.search(r"\|(\d{10})\b", message):
        return float(epoch[1])
    if spans := re.search(rf"(?:again|retry|retrying|resets?) (?:in|after) ~?((?:{_SPAN})+)", message.lower()):
        return now + sum(float(amount) * _SECONDS[unit] for amount, unit in re.findall(_SPAN, spans[1]))
    if clock := _CLOCK.search(message):
        with suppress(ValueError):
            return _next_occurrence(clock, now)
    return None


def _next_occurrence(clock: re.Match[str], now: float) -> float:
    month, day, hour, minute, half, zone = clock.groups()
    today = datetime.fromtimestamp(now, _zone(zone))
    then = today.replace(hour=int(hour) % 12 + 12 * (half.lower() == "p"), minute=int(minute or 0), second=0)
    # A time that has only just passed is this reset, and not the one a day or a year on.
    just_now = today - timedelta(minutes=10)
    if month:
        then = then.replace(month=_MONTHS.index(month.lower()) + 1, day=int(day))
        return (then if then > just_now else then.replace(year=then.year + 1)).timestamp()
    return (then if then > just_now else then + timedelta(days=1)).timestamp()


def _zone(name: str | None) -> tzinfo | None:
    with suppress(KeyError, ValueError, OSError):
        return ZoneInfo(name) if name else None
    return None
