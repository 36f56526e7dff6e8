"""Reads from a provider's error message when its limit lifts."""

import re
import time
from contextlib import suppress
from datetime import datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# "usage limit reached|1767225600"
_EPOCH = re.compile(r"\|(\d{10})\b")
# "try again in 1h 30m"
_SPAN = r"(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)[a-z]*[\s,]*"
_DELAY = re.compile(rf"(?:again|retry|retrying|resets?) (?:in|after) ~?((?:{_SPAN})+)")
# "You will regain access on 2027-02-01 at 00:00 UTC"
_DATE = re.compile(r"access on (\d{4}-\d\d-\d\d) at (\d\d:\d\d) UTC")
# "resets 3pm (UTC)", "try again at Jan 5th, 2027 3:15 PM"
_CLOCK = re.compile(
    r"(?:resets?|again) (?:at |on )?"
    rf"(?:(?P<month>{'|'.join(_MONTHS)})[a-z]* (?P<day>\d\d?)[a-z]*,? (?:\d{{4}},? )?(?:at )?)?"
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d))? ?(?P<half>[ap])m"
    r"(?: \((?P<zone>[\w/+-]+)\))?",
    re.IGNORECASE,
)


def reset_time(message: str, now: float | None = None) -> float | None:
    """When the limit ends, in seconds since the epoch, or None if the message names no time."""
    if now is None:
        now = time.time()
    if epoch := _EPOCH.search(message):
        return float(epoch[1])
    if delay := _DELAY.search(message.lower()):
        spans = re.findall(_SPAN, delay[1])
        return now + sum(float(amount) * _SECONDS[unit] for amount, unit in spans)
    with suppress(ValueError):  # a date that does not exist
        if date := _DATE.search(message):
            return datetime.fromisoformat(f"{date[1]}T{date[2]}Z").timestamp()
        if clock := _CLOCK.search(message):
            return _next_occurrence(clock, now).timestamp()
    return None


def _next_occurrence(clock: re.Match[str], now: float) -> datetime:
    today = datetime.fromtimestamp(now, _zone(clock["zone"]))
    hour = int(clock["hour"]) % 12
    if clock["half"].lower() == "p":
        hour += 12
    then = today.replace(hour=hour, minute=int(clock["minute"] or 0), second=0)
    if clock["month"]:
        month = _MONTHS.index(clock["month"].lower()) + 1
        then = then.replace(month=month, day=int(clock["day"]))

    # A time that has only just passed is this reset, and not the one a day or a year on.
    if then > today - timedelta(minutes=10):
        return then
    if clock["month"]:
        return then.replace(year=then.year + 1)
    return then + timedelta(days=1)


def _zone(name: str | None) -> tzinfo | None:
    """None is the local zone."""
    if name:
        with suppress(KeyError, ValueError, OSError):
            return ZoneInfo(name)
    return None
