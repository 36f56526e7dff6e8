"""Reaches the Temporal server, and asks it which workers there are."""

import asyncio
from contextlib import suppress
from datetime import timedelta

from temporalio.client import ActivityExecutionStatus, Client
from temporalio.envconfig import ClientConfig
from temporalio.runtime import Runtime, TelemetryConfig
from temporalio.service import RPCError, RPCStatusCode

from swarm.fleet.protocol import PRESENCE, Presence
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

RPC_TIMEOUT = timedelta(seconds=10)


async def connect(address: str) -> Client:
    """The namespace, TLS and API key come from Temporal's own variables and `temporal.toml`."""
    try:
        options = ClientConfig.load_client_connect_config()
        options["target_host"] = address
        silent = Runtime(telemetry=TelemetryConfig(logging=None))  # it would log to stdout
        client = await asyncio.wait_for(Client.connect(**options, runtime=silent), 20)
        await client.count_activities(f"ActivityType = '{PRESENCE}'", rpc_timeout=RPC_TIMEOUT)
    except RPCError as error:
        raise SwarmError(
            f"Temporal at {address} refuses ({one_line(error.message)}): check TEMPORAL_NAMESPACE and "
            "TEMPORAL_API_KEY, and that the server has standalone activities."
        ) from None
    except (RuntimeError, ValueError, OSError) as error:
        raise SwarmError(
            f"Temporal cannot be reached at {address} ({one_line(str(error), 160) or 'no answer'}): check the address "
            "and its TLS settings, or start a server with `swarm fleet dev`."
        ) from None
    return client


async def workers(client: Client) -> list[Presence]:
    """The fleet's workers, each known by one activity that it keeps running for as long as it lives."""
    query = f"ActivityType = '{PRESENCE}' AND ExecutionStatus = 'Running'"
    names = {found.activity_id async for found in client.list_activities(query, rpc_timeout=RPC_TIMEOUT)}
    presences = await asyncio.gather(*(_read_presence(client, name) for name in sorted(names)))
    return [presence for presence in presences if presence]


async def _read_presence(client: Client, name: str) -> Presence | None:
    """None if the worker has gone since it was listed, or has sent no heartbeat that can be read."""
    handle = client.get_activity_handle(name)
    try:
        seen = await handle.describe(include_heartbeat_details=True, rpc_timeout=RPC_TIMEOUT)
    except RPCError as error:
        if error.status != RPCStatusCode.NOT_FOUND:
            raise
        return None
    if seen.status != ActivityExecutionStatus.RUNNING:
        return None
    with suppress(ValueError):
        details = await seen.heartbeat_details()
        if details:
            return Presence.model_validate(details[0])
    return None


def is_task_cancelled() -> bool:
    """The SDK also raises CancelledError for a call that the server dropped. This tells the two apart."""
    task = asyncio.current_task()
    return task is not None and task.cancelling() > 0


def list_workers(address: str) -> list[Presence]:
    async def ask() -> list[Presence]:
        return await workers(await connect(address))

    try:
        return asyncio.run(ask())
    except RPCError as error:
        raise SwarmError(f"Temporal at {address} stopped answering ({one_line(error.message)}): try again.") from None
