"""What the adapters share in reading a CLI's output."""

import json
import re
from collections.abc import Iterator
from typing import Any, Literal

from swarm_runner.adapter import Activity, Event, Failed
from swarm_runner.agents.rate_limits import reset_time
from swarm_runner.system.output import one_line

PATIENT_RETRIES = 3
"""A CLI may retry this often by itself. After that swarm takes over, and pauses every agent on that provider."""

_Kind = Literal["auth", "rate_limit", "model", "crash"]
_STATUS = re.compile(r"(?:^|status\D{0,8}|code\D{0,4}|error:? )([45]\d\d)\b", re.IGNORECASE)
_WORDS: dict[_Kind, str] = {
    "rate_limit": r"rate.?limit|usage limit|hit your .{0,20}limit|too many requests|quota|resource.exhausted",
    "auth": r"authenticat|unauthori[sz]ed|api.?key|not logged in|/login|credential|credit balance|log ?in again",
    "model": r"overloaded|high demand|model.{0,60}not.{0,10}(found|exist|supported)|unavailable|connection|timed out",
}


class JsonLines:
    """The base of an adapter whose CLI prints one JSON event a line."""

    def read(self, line: str, *, stderr: bool) -> Iterator[Event]:
        if stderr or not line.startswith("{"):
            yield from self.diagnostic(line)
        else:
            yield from self.event(json.loads(line))

    def diagnostic(self, line: str) -> Iterator[Event]:
        yield Activity(line)

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        raise NotImplementedError


def provider_failure(message: str, status: int | None = None, *, end_now: bool = False) -> Failed:
    """Sort an error that the CLI itself reported. Never pass what the model wrote."""
    if not status and (found := _STATUS.search(message)):
        status = int(found[1])
    kind = _kind_of_status(status) or next(
        (kind for kind, words in _WORDS.items() if re.search(words, message, re.IGNORECASE)), "crash"
    )
    retry_at = reset_time(message) if kind == "rate_limit" else None
    return Failed(kind, message, retry_at, end_now=kind == "auth" or (end_now and kind != "crash"))


def tool_use(name: str, arguments: object) -> Activity:
    values = arguments if isinstance(arguments, dict) else {}
    subject = next(
        (values[key] for key in ("command", "file_path", "filePath", "path", "pattern") if key in values), ""
    )
    return Activity(one_line(f"{name} {subject}", 400))


def _kind_of_status(status: int | None) -> _Kind | None:
    if status in (401, 402, 403):
        return "auth"
    if status == 429:
        return "rate_limit"
    return "model" if status and (status == 404 or status >= 500) else None
