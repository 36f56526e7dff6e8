"""Tells which forge a server is: by its name, or else by how it answers. No token is sent."""

import http.client
import json
import urllib.error
import urllib.request
from dataclasses import dataclass
from functools import cache
from urllib.parse import urlsplit

from swarm.forge.model import Kind

_WELL_KNOWN: dict[str, Kind] = {
    "github.com": "github",
    "gitlab.com": "gitlab",
    "gitea.com": "gitea",
    "codeberg.org": "gitea",
}
_TIMEOUT_SECONDS = 10


@dataclass(frozen=True)
class _Answer:
    is_from_an_api: bool
    is_from_github: bool


def kind_by_name(server: str) -> Kind | None:
    host = (urlsplit(server).hostname or "").removeprefix("www.")
    if host.endswith(".ghe.com"):
        return "github"
    return _WELL_KNOWN.get(host)


def identify(server: str) -> Kind | None:
    return kind_by_name(server) or _kind_by_asking(server)


@cache
def _kind_by_asking(server: str) -> Kind | None:
    routes: dict[Kind, str] = {"github": "api/v3/meta", "gitlab": "api/v4/version", "gitea": "api/v1/version"}
    for kind, route in routes.items():
        answer = _ask(f"{server}/{route}")
        if answer is None:
            return None
        if answer.is_from_github:
            return "github"
        if answer.is_from_an_api and kind != "github":
            return kind
    return None


def _ask(url: str) -> _Answer | None:
    """The server's answer, or None if the server cannot be reached."""
    try:
        try:
            response = urllib.request.urlopen(url, timeout=_TIMEOUT_SECONDS)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            body = response.read(10_000)
    except (OSError, ValueError, http.client.HTTPException):
        return None
    # A private server refuses to tell its version, but does so in JSON and not with "not found".
    is_from_an_api = response.status in (200, 401, 403) and _is_json_object(body)
    return _Answer(is_from_an_api, "X-GitHub-Request-Id" in response.headers)


def _is_json_object(body: bytes) -> bool:
    try:
        return isinstance(json.loads(body), dict)
    except (ValueError, RecursionError):
        return False
