"""Calls a JSON API over any transport: waits out rate limits, repeats what is safe, and checks what comes back."""

import json
import logging
import os
import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import cache
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from swarm.forge.model import MAX_LIST_ENTRIES, TITLES, Address, ForgeError
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import one_line

T = TypeVar("T")

MAX_ANSWER_BYTES = 50 << 20
TIMEOUT_SECONDS = 120
MAX_WAIT_SECONDS = 300
"""A rate limit that lasts longer is reported, and not waited for."""
_MAX_WAITS = 5
_PAUSES = (0.5, 2.0)
"""Before each repeat of a read that failed."""
_LOGINS = {
    "github": "check `gh auth status`",
    "gitlab": "set GITLAB_TOKEN to a token with the scope `api`",
    "gitea": "set GITEA_TOKEN to a token that can write to issues and repositories",
}

_last_writes: dict[str, float] = {}
"""When this process last wrote to each server."""

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Response:
    status: int
    headers: Mapping[str, str]
    """Their names are in lower case."""
    body: bytes


Transport = Callable[[str, str, object], Response]
"""Sends a method, a route and a JSON body or None. Raises ForgeError if no answer comes."""


class Api:
    def __init__(self, address: Address, transport: Transport, seconds_between_writes: float = 0) -> None:
        self._address = address
        self._seconds_between_writes = seconds_between_writes
        self._transport = transport

    def get(self, shape: type[T], route: str) -> T:
        return self.parse(shape, self.send("GET", route))

    def parse(self, shape: type[T], response: Response) -> T:
        try:
            return TypeAdapter(shape).validate_json(response.body)
        except ValidationError as error:
            raise unexpected_answer(self._address, error) from None

    def send(self, method: str, route: str, body: object = None) -> Response:
        """A write that got no answer may have happened, so only reads are repeated."""
        if method != "GET":
            return self._write(method, route, body)
        pauses = list(_PAUSES)
        while True:
            try:
                return self._send_within_limits(method, route, body)
            except ForgeError as error:
                if error.retry_in != 0 or not pauses:
                    raise
            time.sleep(pauses.pop(0))

    def _write(self, method: str, route: str, body: object) -> Response:
        server = self._address.server
        if server in _last_writes:
            time.sleep(max(0, _last_writes[server] + self._seconds_between_writes - time.monotonic()))
        try:
            return self._send_within_limits(method, route, body)
        finally:
            _last_writes[server] = time.monotonic()

    def _send_within_limits(self, method: str, route: str, body: object) -> Response:
        waits = 0
        while True:
            response = self._transport(method, route, body)
            if 200 <= response.status < 300:
                return response
            wait = _rate_limit_wait(response)
            if wait is None:
                raise refusal(self._address, response.status, _reason_in(response))
            if wait > MAX_WAIT_SECONDS or waits == _MAX_WAITS:
                raise rate_limited(self._address, wait)
            logger.warning("%s limits the rate of calls: waiting %.0f s.", self._address.server, wait)
            time.sleep(wait)
            waits += 1


@cache
def warn_once(text: str) -> None:
    """Logs a warning only once, where a command that polls would otherwise give it each minute."""
    logger.warning("%s", text)


def refusal(address: Address, status: int, reason: str) -> ForgeError:
    said = f"{TITLES[address.kind]} answered {status} about {address.url} ({_safe(reason)})"
    login = _LOGINS[address.kind]
    if status >= 500:
        return ForgeError(f"{said}: run the command again later.", status=status, retry_in=0)
    if status in (401, 403):
        return ForgeError(f"{said}: {login}.", status=status)
    if status == 404:
        return ForgeError(f"{said}: check the repository's name, and {login}.", status=status)
    return ForgeError(f"{said}: clear that up, and run the command again.", status=status)


def unreachable(address: Address, cause: str) -> ForgeError:
    return ForgeError(f"Cannot reach {address.server} ({_safe(cause)}): check the network and `forge_url`.", retry_in=0)


def rate_limited(address: Address, wait: float) -> ForgeError:
    minutes = max(1, round(wait / 60))
    return ForgeError(f"{address.server} limits the rate of calls: try again in {minutes} min.", retry_in=wait)


def too_large(address: Address) -> ForgeError:
    return ForgeError(f"An answer of {address.server} is past the limit of {MAX_ANSWER_BYTES >> 20} MB.")


def unexpected_answer(address: Address, error: ValidationError) -> ForgeError:
    first = error.errors()[0]
    place = ".".join(map(str, first["loc"])) or "the answer"
    return ForgeError(
        f"{address.server} did not answer as {TITLES[address.kind]} does ({place}: {one_line(first['msg'])}): "
        "check `forge` and `forge_url`."
    )


def check_length(address: Address, entries: int) -> None:
    if entries > MAX_LIST_ENTRIES:
        raise ForgeError(
            f"A list of {address.url} is past the limit of {MAX_LIST_ENTRIES:,} entries: choose fewer with --label."
        )


def token_from(*variables: str) -> str | None:
    for variable in variables:
        token = os.environ.get(variable, "").strip()
        # HTTP libraries would quote a malformed header in their own error.
        if token and not re.fullmatch(r"[!-~]+", token):
            raise ForgeError(f"{variable} holds a space or another character that no token has: set it again.")
        if token:
            return token
    return None


def _safe(text: str) -> str:
    """A server or a proxy may echo the token that it was sent."""
    return one_line(Masker(os.environ)(text))


def _reason_in(response: Response) -> str:
    text = response.body[:10_000].decode(errors="replace")
    try:
        document = json.loads(text)
    except (ValueError, RecursionError):
        return text
    if not isinstance(document, dict):
        return text
    return " ".join(str(document[key]) for key in ("message", "errors") if document.get(key))


def _rate_limit_wait(response: Response) -> float | None:
    """How long to wait, or None if this is no rate limit.

    GitHub reports some of its limits as 403, and that on new content as 422.
    """
    if response.status == 422 and b"was submitted too quickly" in response.body:
        return 60
    if response.status not in (403, 429):
        return None
    headers = response.headers
    try:
        if after := headers.get("retry-after"):
            if after.isdecimal():
                return max(1, int(after))
            return max(1, parsedate_to_datetime(after).timestamp() - time.time())
        if headers.get("x-ratelimit-remaining") == "0":
            return max(1, int(headers.get("x-ratelimit-reset", "")) - time.time() + 1)
    except ValueError:
        return 60
    if response.status == 429 or b"rate limit" in response.body.lower():
        return 60
    return None
