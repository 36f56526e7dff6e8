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
from starlette.responses import HTMLResponse, JSONResponse, RedirectResponse, Response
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
_ONWARD_PAGE = """<!doctype html>
<meta http-equiv="refresh" content="0; url=/">
<title>swarm</title>
<link rel="icon" href="data:,">
<a href="/">Go on to the dashboard</a>
"""


def token_file() -> Path:
    return swarm_home() / "token"


def find_token() -> str:
    """`SWARM_TOKEN`, or the one in a file that only its owner can read, which is made if need be."""
    if given := os.environ.get("SWARM_TOKEN", "").strip():
        if not (given.isascii() and given.isprintable()):
            raise SwarmError("SWARM_TOKEN has to fit in an HTTP header: use letters, digits and punctuation.")
        return given
    file = token_file()
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch(0o600)
        file.chmod(0o600)
    except OSError as error:
        advice = "fix the permissions, or set SWARM_TOKEN"
        raise SwarmError(f"The server cannot keep its token in {file} ({error.strerror}): {advice}.") from None
    if not file.read_text().strip():
        file.write_text(secrets.token_urlsafe(24) + "\n")
    return file.read_text().strip()


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


@dataclass(frozen=True)
class Gate:
    """ASGI middleware that checks a request's host, origin, token and size before the routes see it."""

    app: ASGIApp
    token: str | None
    names: Collection[str]
    """What a client may call this server, besides loopback."""
    is_public: bool

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        with suppress(ClientDisconnect):
            await self._handle(Request(scope, receive), _with_safety_headers(send))

    async def _handle(self, request: Request, send: Send) -> None:
        own_answer = self._check_origin(request) or self._check_token(request)
        if own_answer:
            await own_answer(request.scope, request.receive, send)
            return
        body = await _read_body(request)
        if body is None:
            too_large = _refusal(413, f"A request may have {MAX_BODY_BYTES >> 20} MiB: put the rest in a file.")
            await too_large(request.scope, request.receive, send)
            return
        await self.app(request.scope, _replaying(body, request.receive), send)

    def _check_origin(self, request: Request) -> Response | None:
        host = request.headers.get("host", "")
        if not self._is_own(host):
            return _refusal(403, "The Host header does not name this server: add the name with --allow-host.")
        is_foreign_use = _comes_from_another_site(request) and not _is_visit(request)
        has_foreign_origin = request.headers.get("origin") not in (None, f"http://{host}", f"https://{host}")
        if is_foreign_use or has_foreign_origin:
            return _refusal(403, "Pages of other origins may not use this server.")
        return None

    def _check_token(self, request: Request) -> Response | None:
        """A refusal, the exchange of the printed address for a cookie, or None to let the request through."""
        if self.token is None:
            return None
        # Browsers send a cookie to every port of a host, so it is not the token, and is good for this port alone.
        _, port = request.scope["server"]
        cookie_name = f"swarm-{port}"
        cookie = hmac.new(self.token.encode(), cookie_name.encode(), hashlib.sha256).hexdigest()
        if _is_visit(request) and _same(request.query_params.get("token", ""), self.token):
            welcome = _onward_to_dashboard(request)
            welcome.set_cookie(cookie_name, cookie, httponly=True, samesite="strict")
            return welcome

        scheme, _, given = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer" and _same(given.strip(), self.token):
            return None
        if _same(request.cookies.get(cookie_name, ""), cookie):
            return None
        message = "Open the address that `swarm serve` printed, or send its token (SWARM_TOKEN) as a bearer."
        refusal = _refusal(401, message)
        refusal.headers["WWW-Authenticate"] = "Bearer"
        return refusal

    def _is_own(self, host: str) -> bool:
        try:
            name = urlsplit(f"//{host}").hostname or ""
        except ValueError:
            return False
        if is_loopback(name) or name in self.names:
            return True
        # DNS rebinding needs a name, so any address is safe.
        return self.is_public and _is_address(name)


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True


def _is_visit(request: Request) -> bool:
    return request.scope["path"] == "/" and request.method == "GET"


def _comes_from_another_site(request: Request) -> bool:
    return request.headers.get("sec-fetch-site") in ("cross-site", "same-site")


def _onward_to_dashboard(request: Request) -> Response:
    """After a click on another site, a browser keeps a strict cookie from every redirect. So a page leads on."""
    if "text/html" in request.headers.get("accept", ""):
        return HTMLResponse(_ONWARD_PAGE)
    return RedirectResponse("/", 303)


async def _read_body(request: Request) -> bytes | None:
    """The request's body, or None if it is too large."""
    if int(request.headers.get("content-length", 0)) > MAX_BODY_BYTES:
        return None
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_BODY_BYTES:
            return None
    return bytes(body)


def _replaying(body: bytes, receive: Receive) -> Receive:
    """Hands out the body that has been read already, and then what else comes, such as a disconnect."""
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        if unread:
            return unread.pop()
        return await receive()

    return replay


def _with_safety_headers(send: Send) -> Send:
    async def send_guarded(message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message).update(_HEADERS)
        await send(message)

    return send_guarded


def _same(given: str, wanted: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), wanted.encode())


def _refusal(status: int, message: str) -> Response:
    return JSONResponse({"detail": message}, status)
