"""A role names an agent, its models and what it is told. Three are shipped, and the settings add to them."""

import difflib
import shlex

from swarm.settings.model import Role, Settings
from swarm_runner.agents.registry import agent_names, first_installed
from swarm_runner.errors import SwarmError
from swarm_runner.model import AgentSpec

SHIPPED = {
    "implementer": Role(),
    "reviewer": Role(
        instructions="You review a change that another agent made. Judge whether it does its task correctly and "
        "completely, and whether its tests would notice if it did not. Taste is no reason to turn it down.",
        read_only=True,
    ),
    "resolver": Role(
        instructions="You make a finished change work together with others that were merged before it. Keep what "
        "each side meant. Do not delete or weaken tests to get them to pass."
    ),
}


def role_names(settings: Settings) -> list[str]:
    return list(SHIPPED | settings.roles)


def role_of(settings: Settings, name: str, *, detect: bool = True) -> Role:
    """The role with all gaps filled. With `detect`, an agent that nobody named is the one that is installed."""
    if name not in role_names(settings):
        close = difflib.get_close_matches(name, role_names(settings), 1)
        fix = f"did you mean {close[0]}?" if close else f"add [roles.{name}] to swarm.toml."
        raise SwarmError(f"There is no role {name!r}: {fix}")
    fields = SHIPPED.get(name, Role()).model_dump() | settings.roles.get(name, Role()).model_dump(exclude_defaults=True)
    has_own_agent = fields["agent"] or fields["agent_cmd"]
    if not has_own_agent:
        fields |= {"agent": settings.agent, "agent_cmd": settings.agent_cmd}
    # One agent's models mean nothing to another.
    if not fields["models"] and (fields["agent"], fields["agent_cmd"]) == (settings.agent, settings.agent_cmd):
        fields["models"] = tuple(dict.fromkeys(filter(None, [settings.model, *settings.models])))
        fields["escalate"] = fields["escalate"] or settings.escalate
    if detect and not (fields["agent"] or fields["agent_cmd"]):
        fields["agent"] = first_installed()
        if not fields["agent"]:
            raise SwarmError(
                f"No agent is installed: install one of {', '.join(agent_names())}, or name any program with "
                "--agent-cmd."
            )
    return Role(**fields)


def agent_spec(role: Role, model: str | None = None) -> AgentSpec:
    try:
        command = tuple(shlex.split(role.agent_cmd or ""))
    except ValueError as error:
        raise SwarmError(f"The agent command cannot be split into words ({error}): check its quotes.") from None
    if role.agent_cmd and not command:
        raise SwarmError("The agent command is blank: name a program.")
    return AgentSpec(
        name=None if command else role.agent,
        command=command,
        model=model or next(iter(role.models), None),
        instructions=role.instructions,
        tools=role.tools,
        read_only=role.read_only,
    )
