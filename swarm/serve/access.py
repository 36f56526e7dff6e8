"""Decides who may talk to the server, which runs code for whoever can."""

import hashlib
import hmac
import ipaddress
import os
import secrets
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home

MAX_BODY_BYTES = 1 << 20
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def token_file() -> Path:
    return swarm_home() / "token"


def find_token() -> str:
    """`SWARM_TOKEN`, or the one in a file that only its owner can read, which is made if need be."""
    if given := os.environ.get("SWARM_TOKEN", "").strip():
        if not (given.isascii() and given.isprintable()):
            raise SwarmError("SWARM_TOKEN has to fit in an HTTP header: use letters, digits and punctuation.")
        return given
    file = token_file()
    file.parent.mkdir(parents=True, exist_ok=True)
    file.touch(0o600)
    file.chmod(0o600)
    if not file.read_text().strip():
        file.write_text(secrets.token_urlsafe(24) + "\n")
    return file.read_text().strip()


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


@dataclass(frozen=True)
class Gate:
    """ASGI middleware."""

    app: ASGIApp
    token: str | None
    names: Collection[str]
    """What a client may call this server, besides loopback."""
    is_public: bool

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        request = Request(scope, receive)
        with suppress(ClientDisconnect):
            body = self._turned_away(request) or await _body(request)
            unread: list[Message] = [{"type": "http.request", "body": body}]
            await (body if isinstance(body, Response) else self.app)(scope, replay, send_guarded)

    def _turned_away(self, request: Request) -> Response | None:
        headers, host = request.headers, request.headers.get("host", "")
        if not self._is_own(host):
            return _refusal(403, "The Host header does not name this server: add the name with --allow-host.")
        is_visit = request.scope["path"] == "/" and request.method == "GET"
        is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_visit
        if is_foreign or headers.get("origin") not in (None, f"http://{host}", f"https://{host}"):
            return _refusal(403, "Pages of other origins may not use this server.")
        if self.token is None:
            return None
        # Browsers send a cookie to every port of a host, so it is not the token, and is good for this port alone.
        name = f"swarm-{request.scope['server'][1]}"
        cookie = hmac.new(self.token.encode(), name.encode(), hashlib.sha256).hexdigest()
        if is_visit and _same(request.query_params.get("token", ""), self.token):
            welcome = RedirectResponse("/", 303)
            welcome.set_cookie(name, cookie, httponly=True, samesite="strict")
            return welcome
        scheme, _, given = headers.get("authorization", "").partition(" ")
        if (scheme.lower() == "bearer" and _same(given.strip(), self.token)) or _same(
            request.cookies.get(name, ""), cookie
        ):
            return None
        return _refusal(
            401, "Open the address that `swarm serve` printed, or send its token (SWARM_TOKEN) as a bearer."
        )

    def _is_own(self, host: str) -> bool:
        """A name is what DNS rebinding needs, so an address is safe."""
        with suppress(ValueError):
            name = urlsplit(f"//{host}").hostname or ""
            return is_loopback(name) or name in self.names or (self.is_public and bool(ipaddress.ip_address(name)))
        return False


async def _body(request: Request) -> bytes | Response:
    body = bytearray()
    if int(request.headers.get("content-length", 0)) <= MAX_BODY_BYTES:
        async for chunk in request.stream():
            body += chunk
            if len(body) > MAX_BODY_BYTES:
                break
        else:
            return bytes(body)
    return _refusal(413, f"A request may have {MAX_BODY_BYTES >> 20} MiB: put the rest in a file.")


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())


def _refusal(status: int, message: str) -> Response:
    return JSONResponse({"detail": message}, status, {"WWW-Authenticate": "Bearer"} if status == 401 else None)
