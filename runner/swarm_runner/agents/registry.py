"""Finds adapters by name: the ones that ship with swarm, then those of installed packages."""

import shutil
from collections.abc import Callable
from functools import cache
from pkgutil import resolve_name

from swarm_runner.adapter import Adapter
from swarm_runner.agents.program import Program
from swarm_runner.errors import SwarmError
from swarm_runner.model import AgentSpec

ENTRY_POINT_GROUP = "swarm.adapters"
# In the order of preference, when several are installed.
_SHIPPED = {
    name.lower(): f"swarm_runner.agents.{name.lower()}:{name}"
    for name in ("Claude", "Codex", "Pi", "Gemini", "OpenCode", "Aider")
}


def agent_names() -> list[str]:
    return list(_SHIPPED | _third_party())


def first_installed() -> str | None:
    return next((name for name in _SHIPPED if is_installed(name)), None) or next(
        filter(is_installed, _third_party()), None
    )


def is_installed(name: str) -> bool:
    return shutil.which(_factory(name)().program) is not None


def adapter_for(spec: AgentSpec) -> Adapter:
    return Program(spec.command) if spec.command else _factory(spec.name or "")()


def require_agent(spec: AgentSpec) -> None:
    program = adapter_for(spec).program
    # A relative path may be one that only the worktree has.
    if not shutil.which(program) and (program.startswith("/") or "/" not in program):
        raise SwarmError(f"The agent `{program}` is not installed or not on PATH: install it, or choose another.")


def _factory(name: str) -> Callable[[], Adapter]:
    target = _SHIPPED.get(name) or _third_party().get(name)
    if target is None:
        raise SwarmError(
            f"There is no agent {name!r}: choose {', '.join(agent_names())}, or run any program with --agent-cmd."
        )
    try:
        factory: Callable[[], Adapter] = resolve_name(target)
    except Exception as error:
        raise SwarmError(f"The adapter for {name} cannot be loaded ({error}): reinstall or remove it.") from error
    return factory


@cache
def _third_party() -> dict[str, str]:
    from importlib.metadata import entry_points

    return {entry.name: entry.value for entry in entry_points(group=ENTRY_POINT_GROUP)}
