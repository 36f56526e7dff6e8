"""`swarm serve`, `runner` and `mcp`."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swarm.cli.commands.run import Agent, AgentCmd, Agents, Model
from swarm.cli.common import JsonFlag, note, parse_time, print_json, require_extra, say, warn
from swarm_runner.errors import SwarmError

if TYPE_CHECKING:
    from swarm.serve.runs_api.runner import RunnerOptions
    from swarm_runner.locations import Repository

Allow = Annotated[list[Path] | None, typer.Option(metavar="DIR", help="Another folder that agents may work in.")]
Tags = Annotated[str, typer.Option(metavar="A,B", help="What this machine offers, for work that demands it.")]


def serve_command(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free one.")] = 8765,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="Where to listen.")] = "127.0.0.1",
    no_runner: Annotated[bool, typer.Option("--no-runner", help="Leave the Runs API's work to others.")] = False,
    no_auth: Annotated[bool, typer.Option("--no-auth", help="Ask for no token. On loopback only.")] = False,
    allow: Allow = None,
    allow_host: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Another name of this server.")] = None,
    tags: Tags = "",
    agents: Agents = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    model: Model = None,
    as_json: JsonFlag = False,
) -> None:
    """Serve the dashboard and the Runs API."""
    require_extra("serve", "fastapi", "uvicorn", "httpx")
    from swarm.serve.access import find_token
    from swarm.serve.app import ServeOptions, serve
    from swarm.serve.runs_api.dispatch import Timing
    from swarm.serve.runs_api.runner import registration_of
    from swarm.store.database import Store

    store = Store.open()
    flags = {"agents": agents, "agent": agent, "agent_cmd": agent_cmd, "model": model}
    runner = _runner_options(store.repository, [store.repository.root, *(allow or ())], tags, flags)
    try:
        no_runner = no_runner or not registration_of(runner)
    except SwarmError as error:
        warn(f"The server runs no runner. {error}")
        no_runner = True
    variables = {field.name: f"RUNNER_{field.name.upper()}" for field in fields(Timing)}
    timing = Timing(
        **{field: parse_time(os.environ[name], name) for field, name in variables.items() if name in os.environ}
    )
    token = None if no_auth else find_token()
    options = ServeOptions(host, port, token, runner.folders, allow_host or (), timing, None if no_runner else runner)
    serve(store, options, lambda url: print_json({"url": url}) if as_json else say(f"The dashboard is at {url}"), note)


def runner_command(
    url: Annotated[str, typer.Option("--url", metavar="URL", help="The server. Its token goes in SWARM_TOKEN.")],
    allow: Allow = None,
    tags: Tags = "",
    agents: Agents = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    model: Model = None,
) -> None:
    """Take the Runs API's work from a server, and do it in this folder."""
    require_extra("serve", "fastapi", "httpx")
    from contextlib import suppress
    from urllib.parse import parse_qs, urlsplit

    from swarm.serve.access import find_token, is_loopback
    from swarm.serve.runs_api.runner import Runner
    from swarm_runner.locations import find_repository
    from swarm_runner.system.signals import stop_signals

    try:
        address = urlsplit(url if "://" in url else f"http://{url}")
        is_local = is_loopback(address.hostname or "") and address.port != 0
    except ValueError as error:
        raise SwarmError(f"--url cannot be used ({error}): write it like http://127.0.0.1:8765.") from None
    # This machine's own token is sent to no other.
    token = parse_qs(address.query).get("token", [""])[0]
    if not token and (is_local or "SWARM_TOKEN" in os.environ):
        token = find_token()
    repository = None
    with suppress(SwarmError):
        repository = find_repository()
    flags = {"agents": agents, "agent": agent, "agent_cmd": agent_cmd, "model": model}
    options = _runner_options(repository, [Path.cwd(), *(allow or ())], tags, flags)
    with stop_signals() as is_stopped:
        Runner(address._replace(query="").geturl(), token or None, options, note).serve(is_stopped)


def mcp_command() -> None:
    """Let your own agent run swarm, as an MCP server on stdio."""
    require_extra("serve", "mcp")
    from swarm.serve.mcp import serve_mcp
    from swarm.store.database import Store

    serve_mcp(Store.open())


def split_tags(tags: str) -> list[str]:
    return sorted({tag.strip() for tag in tags.split(",")} - {""})


def _runner_options(
    repository: "Repository | None", folders: Sequence[Path], tags: str, flags: Mapping[str, object]
) -> "RunnerOptions":
    from swarm.coordinator.launch.preflight import check_depth
    from swarm.serve.runs_api.runner import RunnerOptions
    from swarm.settings.load import load_settings

    settings = load_settings(repository, flags)
    check_depth(settings)
    return RunnerOptions(settings, [folder.expanduser().resolve() for folder in folders], split_tags(tags))
