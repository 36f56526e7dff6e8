"""The flags of `swarm serve`, `runner` and `mcp`, whose help works without the `serve` extra.

What the first two do is in `serving.py`, which needs the extra.
"""

from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.common import JsonFlag, from_extra
from swarm.store.database import Store

Allow = Annotated[
    list[Path] | None, typer.Option(metavar="DIR", help="Another folder that agents may work in. Can be repeated.")
]


def serve_command(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port. 0 takes any free one.")] = 8765,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    no_runner: Annotated[
        bool, typer.Option("--no-runner", help="Leave the Runs API's work to `swarm runner` processes.")
    ] = False,
    no_auth: Annotated[bool, typer.Option("--no-auth", help="Require no token. Allowed on loopback only.")] = False,
    allow: Allow = None,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Another host name of this server. Can be repeated.")
    ] = None,
    tags: flags.Tags = "",
    agents: flags.Agents = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    model: flags.Model = None,
    as_json: JsonFlag = False,
) -> None:
    """Serve the dashboard and the Runs API."""
    start_server = from_extra("serve", "swarm.cli.commands.serving:start_server")
    start_server(
        host=host,
        port=port,
        host_names=allow_host or (),
        with_runner=not no_runner,
        with_auth=not no_auth,
        folders=allow or (),
        tags=flags.split_tags(tags),
        overrides={"agents": agents, "agent": agent, "agent_cmd": agent_cmd, "model": model},
        as_json=as_json,
    )


def runner_command(
    url: Annotated[str, typer.Option("--url", metavar="URL", help="The server. Its token goes in SWARM_TOKEN.")],
    allow: Allow = None,
    tags: flags.Tags = "",
    agents: flags.Agents = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    model: flags.Model = None,
) -> None:
    """Take the Runs API's work from a server, and do it in this folder."""
    start_runner = from_extra("serve", "swarm.cli.commands.serving:start_runner")
    start_runner(
        url=url,
        folders=allow or (),
        tags=flags.split_tags(tags),
        overrides={"agents": agents, "agent": agent, "agent_cmd": agent_cmd, "model": model},
    )


def mcp_command() -> None:
    """Let your own agent run swarm, as an MCP server on stdio."""
    serve_mcp = from_extra("serve", "swarm.serve.mcp:serve_mcp")
    serve_mcp(Store.open())
