"""Checks the table `[services]`, whose names end up in paths and in the environment."""

import re

from swarm.text import with_plain_spaces
from swarm_runner.model import PORTS_EACH

MAX_SERVICES = PORTS_EACH // 2
"""Each takes one of the worktree's ports."""
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,29}")
_VARIABLE = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def parse_services(value: object) -> object:
    if not isinstance(value, dict):
        return value
    if len(value) > MAX_SERVICES:
        raise ValueError(f"there can be {MAX_SERVICES} at most, so let one `start` run several")
    return {name: _parse_service(name, service) for name, service in value.items()}


def _parse_service(name: str, service: object) -> object:
    if isinstance(service, str):
        raise ValueError(f"each needs a table of its own, as in [services.db], and `{name}` is in none")
    if not _NAME.fullmatch(name):
        raise ValueError(f"the name {name!r} should be up to 30 letters, digits, - and _")
    if not isinstance(service, dict):
        return service
    parsed = {key: with_plain_spaces(line) if isinstance(line, str) else line for key, line in service.items()}
    if isinstance(env := service.get("env"), dict):
        for variable in env:
            if not _VARIABLE.fullmatch(variable):
                raise ValueError(f"{variable!r} in the `env` of {name} should be letters, digits and _")
        # A port is often written as a number.
        parsed["env"] = {variable: str(text) if type(text) is int else text for variable, text in env.items()}
    return parsed
