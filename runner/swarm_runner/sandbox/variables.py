"""Which of the user's variables a confined command gets."""

import re
from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase

from swarm_runner.sandbox.registries import MIRROR_VARIABLE
from swarm_runner.system.masking import looks_secret

_LEADING_OUTSIDE = re.compile(
    # To sockets and helpers that are out of reach.
    r"SSH_AUTH_SOCK|SSH_AGENT_PID|(GIT|SSH)_ASKPASS|GPG_AGENT_INFO|DBUS_SESSION_BUS_ADDRESS|DOCKER_HOST|SWARM_HOME"
    r"|XDG_RUNTIME_DIR|GIT_CONFIG_GLOBAL|NPM_CONFIG_USERCONFIG"
    # To the user's own caches. Without these, each tool takes its usual place in the sandbox's home folder.
    r"|XDG_CACHE_HOME|(UV|PIP|POETRY)_CACHE_DIR|NPM_CONFIG_CACHE|YARN_CACHE_FOLDER|GO(MOD)?CACHE|GOPATH"
    r"|CARGO_HOME|GRADLE_USER_HOME",
    re.IGNORECASE,
)
_PROXY = re.compile(r"(https?|all|no)_proxy", re.IGNORECASE)


def withheld_secrets(users: Mapping[str, str], passed: Iterable[str]) -> set[str]:
    """`passed` are names, or globs of them. A mirror's address keeps its login, or nothing could be installed."""
    secrets = {name for name, value in users.items() if looks_secret(name, value)}
    kept = {name for name in secrets if MIRROR_VARIABLE.fullmatch(name) or _PROXY.fullmatch(name)}
    return secrets - kept - matching(users, passed)


def for_command(env: Mapping[str, str], users: Mapping[str, str], passed: Iterable[str]) -> dict[str, str]:
    """`env` without what it has of the user's secrets. What swarm has set itself stays, such as a service's address."""
    wanted = matching(users, passed)
    unwanted = withheld_secrets(users, wanted) | {name for name in users if _LEADING_OUTSIDE.fullmatch(name)} - wanted
    return {name: value for name, value in env.items() if name not in unwanted or value != users[name]}


def without_proxies(env: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in env.items() if not _PROXY.fullmatch(name)}


def matching(env: Mapping[str, str], patterns: Iterable[str]) -> set[str]:
    return {name for pattern in patterns for name in env if fnmatchcase(name, pattern)}
