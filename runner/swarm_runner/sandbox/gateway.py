"""A confined command's way out: an HTTP proxy that lets the allowed hosts through, in threads of swarm's own process.

It does not look inside HTTPS. nono's proxy is not used, since it takes no password for a company's proxy, and stalls
on plain HTTP.
"""

import base64
import socket
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from urllib.parse import unquote, urlsplit
from urllib.request import getproxies_environment, proxy_bypass

from swarm_runner.errors import SwarmError
from swarm_runner.sandbox.hosts import Host
from swarm_runner.sandbox.private_network import MOST_LISTENERS, PrivateNetwork

_LONGEST_HEAD = 1 << 16
_CONNECT_SECONDS = 30
_HOP_HEADERS = ("proxy-", "connection:", "keep-alive:")


class _Request(NamedTuple):
    method: str
    target: str
    version: str
    headers: list[str]
    body: bytes
    """As much of it as came with the head."""

    @property
    def is_tunnel(self) -> bool:
        return self.method == "CONNECT"

    def encoded(self, target: str, added: Iterable[str] = ()) -> bytes:
        headers = [header for header in self.headers if not header.lower().startswith(_HOP_HEADERS)]
        if not self.is_tunnel:  # the next request may be for another host
            headers.append("Connection: close")
        lines = [f"{self.method} {target} {self.version}", *headers, *added, "", ""]
        return "\r\n".join(lines).encode("latin-1") + self.body


class Gateway:
    def __init__(self, network: PrivateNetwork | None, refuse: Callable[[Host], str]) -> None:
        """Without a `network` it listens on the machine's loopback. `refuse` gives the answer for a refused host."""
        self._network = network
        self._refuse = refuse
        self._allowed: set[Host] = set()
        self._listeners: list[socket.socket] = []
        self.port = self._listen(0, self._serve_proxy)

    @property
    def local_ports(self) -> list[int]:
        return [host.port for host in self._allowed if host.is_local and host.port]

    @property
    def variables(self) -> Mapping[str, str]:
        """The environment variables that tell programs to use the gateway."""
        url = f"http://127.0.0.1:{self.port}"
        proxies = {"http_proxy": url, "https_proxy": url, "no_proxy": "localhost,127.0.0.1,::1"}
        return {
            **proxies,
            **{name.upper(): value for name, value in proxies.items()},
            **dict.fromkeys(("npm_config_proxy", "npm_config_https_proxy"), url),
            **dict.fromkeys(("YARN_HTTP_PROXY", "YARN_HTTPS_PROXY", "PIP_PROXY", "CARGO_HTTP_PROXY"), url),
            "NODE_USE_ENV_PROXY": "1",
        }

    def allow(self, hosts: Iterable[Host]) -> None:
        for host in set(hosts) - self._allowed:
            if host.is_local and host.port and self._network:  # the same port in there leads to the server out here
                with suppress(OSError):  # one of the worktree's own services has it
                    self._listen(host.port, partial(_forward, port=host.port))
            self._allowed = self._allowed | {host}  # a new set, since other threads read it

    def close(self) -> None:
        for listener in self._listeners:
            with suppress(OSError):
                listener.shutdown(socket.SHUT_RDWR)  # which ends the thread that waits on it
            listener.close()

    def _listen(self, port: int, serve: Callable[[socket.socket], None]) -> int:
        if self._network and not self._network.sockets:
            raise SwarmError(f"The sandbox leads to at most {MOST_LISTENERS - 1} local servers: name fewer in `hosts`.")
        listener = self._network.sockets.pop() if self._network else socket.socket()
        self._listeners.append(listener)
        listener.bind(("127.0.0.1", port))
        listener.listen(socket.SOMAXCONN)
        _in_thread(_accept, listener, serve)
        return int(listener.getsockname()[1])

    def _serve_proxy(self, client: socket.socket) -> None:
        request = _read_request(client)
        host = Host.parse(request.target)
        port = host.port or 80
        if not any(allowed.allows(host.name, port) for allowed in self._allowed):
            _answer(client, 403, self._refuse(host))
            return
        try:
            server = _open(request, host.name, port, client)
        except OSError as error:
            _answer(client, 502, f"swarm cannot reach {host}: {error}")
            return
        with server:
            _splice(client, server)


def _open(request: _Request, name: str, port: int, client: socket.socket) -> socket.socket:
    """Connects to the server, or to the user's own proxy, and passes the request on."""
    proxy = getproxies_environment().get("https" if request.is_tunnel else "http")
    if proxy and name != "localhost" and not proxy_bypass(name):
        parts = urlsplit(proxy if "://" in proxy else f"http://{proxy}")
        login = []
        if parts.username:
            pair = f"{unquote(parts.username)}:{unquote(parts.password or '')}"
            login = [f"Proxy-Authorization: Basic {base64.b64encode(pair.encode()).decode()}"]
        server = _connect(parts.hostname or "", parts.port or 80)
        server.sendall(request.encoded(request.target, login))
        return server

    server = _connect(name, port)
    if request.is_tunnel:
        client.sendall(b"HTTP/1.1 200 Connection established\r\n\r\n")
        server.sendall(request.body)
    else:
        server.sendall(request.encoded(urlsplit(request.target)._replace(scheme="", netloc="").geturl() or "/"))
    return server


def _read_request(client: socket.socket) -> _Request:
    received = b""
    while b"\r\n\r\n" not in received:
        chunk = client.recv(4096)
        if not chunk or len(received) > _LONGEST_HEAD:
            raise ValueError("not an HTTP request")
        received += chunk
    head, _, body = received.partition(b"\r\n\r\n")
    first, *headers = head.decode("latin-1").split("\r\n")
    method, target, version = first.split(" ")
    return _Request(method, target, version, headers, body)


def _answer(client: socket.socket, status: int, text: str) -> None:
    """The text is in the status line too, since of a tunnel's answer most programs show only that."""
    line = " ".join(text.split()).encode("ascii", errors="replace")
    head = b"HTTP/1.1 %d %s\r\nContent-Length: %d\r\nConnection: close\r\n\r\n" % (status, line, len(line) + 1)
    client.sendall(head + line + b"\n")


def _forward(client: socket.socket, port: int) -> None:
    with _connect("localhost", port) as server:
        _splice(client, server)


def _connect(name: str, port: int) -> socket.socket:
    server = socket.create_connection((name, port), _CONNECT_SECONDS)
    server.settimeout(None)
    return server


def _accept(listener: socket.socket, serve: Callable[[socket.socket], None]) -> None:
    def serve_and_close(client: socket.socket) -> None:
        with client:
            serve(client)

    while True:
        _in_thread(serve_and_close, listener.accept()[0])


def _splice(client: socket.socket, server: socket.socket) -> None:
    for each in (client, server):
        each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    _in_thread(_copy, client, server)
    try:
        _copy(server, client)
    finally:
        client.shutdown(socket.SHUT_RD)  # which ends the other direction's thread


def _copy(source: socket.socket, target: socket.socket) -> None:
    try:
        while chunk := source.recv(1 << 16):
            target.sendall(chunk)
    finally:
        target.shutdown(socket.SHUT_WR)


def _in_thread(work: Callable[..., None], *arguments: object) -> None:
    def quietly() -> None:
        with suppress(OSError, ValueError):  # either side may hang up at any time, or talk nonsense
            work(*arguments)

    threading.Thread(target=quietly, daemon=True).start()
