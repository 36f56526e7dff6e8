"""Hides the values of secret-looking variables in text that is about to be stored."""

import json
import re
from collections.abc import Iterator, Mapping
from urllib.parse import quote, unquote

from swarm_runner.system.output import one_line

MIN_LENGTH = 6
"""Anything shorter would also be hidden where it is an ordinary word or number."""

_SECRET_NAME = re.compile(
    r"SECRET|PASSW(OR)?D|PASSPHRASE|CREDENTIAL|(TOKEN|(API|ACCESS|PRIVATE)KEY)(_|$)"
    r"|(^|_)(KEYS?|PASS|PAT|AUTH|AUTHORIZATION|COOKIE|DSN|WEBHOOK|SALT|JWT|BEARER)(_|$)|_PWD$"
)
_HARMLESS_NAME = re.compile(r"^GIT_CONFIG_KEY_|_(FILE|PATH|DIR|SOCK|STORE|HELPER|BACKEND|TYPE|METHOD|MODE|NAME|USER)$")
_URL_PASSWORD = re.compile(r"://[^/\s:@]*:([^/\s]+)@")
_URL_CREDENTIALS = re.compile(r"(?<=://)[^/\s]+@")  # a token may stand where the user's name does
_AUTHORIZATION = re.compile(r"(?i)(authorization: ?)[^'\"\n]+")
_LONGEST_LOGGED = 2000


class Masker:
    """Replaces each secret with `[masked NAME]`."""

    def __init__(self, env: Mapping[str, str]) -> None:
        self._names: dict[str, str] = {}
        self._longest_first: list[str] = []
        self.add({secret: name for name, value in env.items() for secret in _secrets(name, value)})

    def add(self, secrets: Mapping[str, str]) -> None:
        """`secrets` has the name of each value."""
        for secret, name in secrets.items():
            if len(secret) >= MIN_LENGTH:
                self._names |= dict.fromkeys(_spellings(secret), name)
        self._longest_first = sorted(self._names, key=len, reverse=True)

    def __call__(self, text: str) -> str:
        # Most text holds no secret, and `in` is far quicker than a pattern.
        present = [secret for secret in self._longest_first if secret in text]
        if not present:
            return text
        return re.sub("|".join(map(re.escape, present)), lambda found: f"[masked {self._names[found[0]]}]", text)


def for_log(command: str, env: Mapping[str, str]) -> str:
    """`command` on one line, without the credentials in its URLs and headers, or the secrets of `env`."""
    command = Masker(env)(_URL_CREDENTIALS.sub("[masked]@", command))
    return one_line(_AUTHORIZATION.sub(r"\1[masked]", command), _LONGEST_LOGGED)


def looks_secret(name: str, value: str) -> bool:
    return any(_secrets(name, value))


def passwords_in_urls(text: str) -> Iterator[str]:
    for password in _URL_PASSWORD.findall(text):
        yield from (password, unquote(password))


def without_credentials(text: str) -> str:
    """Takes the login out of each HTTP URL. Over SSH, the user is part of the address."""
    return re.sub(r"(?<=\bhttp://)[^/\s]+@|(?<=\bhttps://)[^/\s]+@", "", text)


def _secrets(name: str, value: str) -> Iterator[str]:
    yield from passwords_in_urls(value)
    name = re.sub(r"\W", "_", name.upper())
    if _SECRET_NAME.search(name) and not _HARMLESS_NAME.search(name):
        yield value.strip()
        # Logs are masked a line at a time, so each line of a key file counts by itself.
        yield from (line.strip() for line in value.splitlines() if len(line.strip()) >= 16)
        if bearer := re.fullmatch(r"(?i:bearer|basic|token) (\S+)", value):
            yield bearer[1]


def _spellings(secret: str) -> set[str]:
    escaped = {json.dumps(secret, ensure_ascii=ascii_only)[1:-1] for ascii_only in (True, False)}
    twice = {json.dumps(text)[1:-1] for text in escaped}  # a tool's JSON output inside an agent's JSON event
    return {secret, *escaped, *twice, quote(secret, safe="", errors="replace")}
