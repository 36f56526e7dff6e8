"""Reads the server and the project's name out of a git remote's URL."""

import ipaddress
import os
import re
import subprocess
from dataclasses import dataclass, replace
from urllib.parse import unquote, urlsplit

from swarm_runner.git import Git

_SCP_STYLE = re.compile(r"(?:[^@/]+@)?(?P<host>\[[^]/]+\]|[^:/]+):(?P<path>.*)")
_HOST = re.compile(r"\w[\w.:-]*", re.ASCII)
_SSH_SCHEMES = ("ssh", "git+ssh", "ssh+git")
_SSH_FRONT_DOORS = {"ssh.github.com": "github.com", "altssh.gitlab.com": "gitlab.com"}
"""Hosts that take SSH on port 443, and serve no API."""


@dataclass(frozen=True)
class Remote:
    origin: str | None
    """The scheme, host and port of its web site, without credentials. None for a folder on this machine."""
    path: str
    is_ssh: bool = False


def parse_remote(url: str) -> Remote:
    if "://" not in url:
        if found := _SCP_STYLE.fullmatch(url):
            return _over_ssh(found["host"].strip("[]"), found["path"])
        return Remote(None, _project_path(url))
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        return Remote(None, "")
    path = unquote(parts.path)
    if parts.hostname and parts.scheme in _SSH_SCHEMES:
        return _over_ssh(parts.hostname, path)
    if parts.hostname and parts.scheme in ("http", "https"):
        return Remote(_origin(parts.scheme, parts.hostname, port), _project_path(path))
    return Remote(None, _project_path(path))


def resolve_alias(git: Git, remote: Remote) -> Remote:
    """The same remote under the host's real name, where ssh's configuration gives it another."""
    if not remote.is_ssh or remote.origin is None:
        return remote
    alias = remote.origin.removeprefix("https://").strip("[]")
    host = _ssh_host_name(git, alias)
    if "." in alias and _is_ip_address(host):  # the web site's certificate is for the name
        return remote
    return replace(remote, origin=_origin("https", _SSH_FRONT_DOORS.get(host, host)))


def sibling_url(url: str, name: str, other_name: str) -> str:
    """The URL of another project on the same server, which is reached with the same key or login."""
    position = url.lower().rfind(name.lower())
    return url[:position] + other_name + url[position + len(name) :]


def _over_ssh(host: str, path: str) -> Remote:
    if not _HOST.fullmatch(host):
        return Remote(None, _project_path(path))
    return Remote(_origin("https", _SSH_FRONT_DOORS.get(host, host)), _project_path(path), is_ssh=True)


def _origin(scheme: str, host: str, port: int | None = None) -> str:
    if ":" in host:
        host = f"[{host}]"
    if port is None or (scheme, port) in (("http", 80), ("https", 443)):
        return f"{scheme}://{host}"
    return f"{scheme}://{host}:{port}"


def _project_path(path: str) -> str:
    return path.strip("/").removesuffix(".git")


def _ssh_host_name(git: Git, alias: str) -> str:
    """`ssh -G` prints its configuration for a host, and connects to nothing."""
    command = os.environ.get("GIT_SSH_COMMAND") or git.call("config", "--get", "core.sshCommand").out or "ssh"
    try:
        # Git hands this command to a shell as well.
        done = subprocess.run(
            ["sh", "-c", f'{command} -G "$1"', "ssh", alias],
            cwd=git.directory,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=10,
        )
    except subprocess.TimeoutExpired:
        return alias
    for line in done.stdout.splitlines():
        key, _, value = line.partition(" ")
        if key == "hostname" and _HOST.fullmatch(value):
            return value
    return alias


def _is_ip_address(host: str) -> bool:
    try:
        ipaddress.ip_address(host)
    except ValueError:
        return False
    return True
