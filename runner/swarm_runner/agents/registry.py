"""Finds adapters by name, among those that ship with swarm and those of installed packages."""

import shutil
from collections.abc import Callable
from functools import cache
from importlib.metadata import entry_points
from pkgutil import resolve_name

from swarm_runner.adapter import Adapter
from swarm_runner.agents.acp import Acp
from swarm_runner.agents.acp_agents import Copilot, Qwen
from swarm_runner.agents.aider import Aider
from swarm_runner.agents.claude import Claude
from swarm_runner.agents.codex import Codex
from swarm_runner.agents.gemini import Gemini
from swarm_runner.agents.opencode import OpenCode
from swarm_runner.agents.pi import Pi
from swarm_runner.agents.program import Program
from swarm_runner.errors import SwarmError
from swarm_runner.model import AgentSpec

Factory = Callable[[], Adapter]

ENTRY_POINT_GROUP = "swarm.adapters"
ACP = "acp"
"""The name that goes together with a command, which then speaks the Agent Client Protocol."""

# In the order of preference, when several are installed.
_SHIPPED: dict[str, Factory] = {
    "claude": Claude,
    "codex": Codex,
    "pi": Pi,
    "gemini": Gemini,
    "opencode": OpenCode,
    "aider": Aider,
}
# A package's own adapter of the same name goes before these.
_ACP_SHORT_NAMES: dict[str, Factory] = {"copilot": Copilot, "qwen": Qwen}


def agent_names() -> list[str]:
    return list(dict.fromkeys([*_SHIPPED, *_third_party(), *_ACP_SHORT_NAMES]))


def first_installed() -> str | None:
    return next(filter(is_installed, agent_names()), None)


def is_installed(name: str) -> bool:
    adapter = _factory(name)()
    return shutil.which(adapter.program) is not None


def adapter_for(spec: AgentSpec) -> Adapter:
    if spec.command and spec.name == ACP:
        return Acp(spec.command)
    if spec.command:
        return Program(spec.command)
    return _factory(spec.name or "")()


def require_agent(spec: AgentSpec) -> None:
    program = adapter_for(spec).program
    # A relative path may be one that only the worktree has.
    is_relative_path = "/" in program and not program.startswith("/")
    if not is_relative_path and not shutil.which(program):
        raise SwarmError(f"The agent `{program}` is not installed or not on PATH: install it, or choose another.")


def _factory(name: str) -> Factory:
    if name in _SHIPPED:
        return _SHIPPED[name]
    if name in _third_party():
        return _load_third_party(name)
    if name in _ACP_SHORT_NAMES:
        return _ACP_SHORT_NAMES[name]
    if name == ACP:
        raise SwarmError('The agent `acp` needs the command that starts it, as in --agent-cmd "gemini --acp".')
    raise SwarmError(
        f"There is no agent {name!r}: choose {', '.join(agent_names())}, or run any program with --agent-cmd."
    )


def _load_third_party(name: str) -> Factory:
    try:
        factory: Factory = resolve_name(_third_party()[name])
    except Exception as error:
        raise SwarmError(f"The adapter for {name} cannot be loaded ({error}): reinstall or remove it.") from error
    return factory


@cache
def _third_party() -> dict[str, str]:
    return {entry.name: entry.value for entry in entry_points(group=ENTRY_POINT_GROUP)}
