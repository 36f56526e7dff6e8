"""`swarm worker` and `swarm fleet`. Their help works without the `fleet` extra."""

import os
import shutil
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.common import Cell, JsonFlag, from_extra, print_json, say, show_table
from swarm.fleet.protocol import Presence
from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home
from swarm_runner.model import PROTOCOL_VERSION

Fleet = Annotated[str, typer.Option(metavar="HOST:PORT", envvar="TEMPORAL_ADDRESS", help="The Temporal server.")]
_LOCAL = "127.0.0.1:7233"
_SERVER_SETTINGS = (
    "activity.enableStandalone=true",
    "matching.enableFairness=true",
    # Priority and fairness hold only within a partition.
    "matching.numTaskqueueReadPartitions=1",
    "matching.numTaskqueueWritePartitions=1",
)

fleet_command = typer.Typer(help="Try a fleet on this machine, or list its workers.", no_args_is_help=True)


def worker_command(
    repositories: Annotated[
        list[str] | None, typer.Argument(metavar="REPOSITORY", help="Clones or URLs to work on. Default: this clone.")
    ] = None,
    fleet: Fleet = _LOCAL,
    agents: Annotated[int, typer.Option(metavar="N", min=1, max=1024, help="How many agents work at once.")] = 4,
    tags: flags.Tags = "",
    sandbox: flags.Sandbox = False,
) -> None:
    """Work for a fleet. SIGTERM lets running attempts finish first."""
    start_worker = from_extra("fleet", "swarm.cli.commands.worker:start_worker")
    start_worker(
        address=fleet, repositories=repositories or (), agents=agents, tags=flags.split_tags(tags), sandbox=sandbox
    )


@fleet_command.command()
def dev(
    port: Annotated[int, typer.Option(metavar="N", min=1, max=65535, help="The port to listen on.")] = 7233,
    db: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The server's database. Default: in swarm's state folder.")
    ] = None,
) -> None:
    """Run a Temporal server on loopback, for trying a fleet."""
    program = shutil.which("temporal", path=Path(sys.executable).parent) or shutil.which("temporal")
    if program is None:
        raise SwarmError("The `temporal` program is missing: install swarm again as `swarm-worktrees[fleet]`.")
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        raise SwarmError(f"Port {port} cannot be used ({error.strerror}): choose another with --port.") from None
    db = db or swarm_home() / f"temporal-{port}.db"
    db.parent.mkdir(parents=True, exist_ok=True)

    say(f"Next: swarm worker --fleet 127.0.0.1:{port}\n      swarm run BACKLOG --fleet 127.0.0.1:{port}")
    options = ["--headless", "--ip=127.0.0.1", f"--port={port}", f"--db-filename={db}", "--log-level=error"]
    settings = [f"--dynamic-config-value={setting}" for setting in _SERVER_SETTINGS]
    os.execv(program, ["temporal", "server", "start-dev", *options, *settings])


@fleet_command.command()
def status(fleet: Fleet = _LOCAL, as_json: JsonFlag = False) -> None:
    """List the workers."""
    list_workers = from_extra("fleet", "swarm.fleet.connection:list_workers")
    workers: list[Presence] = list_workers(fleet)
    if as_json:
        described = [worker.model_dump() | {"compatible": _is_compatible(worker)} for worker in workers]
        print_json({"workers": described})
    elif workers:
        show_table(("Worker", "Busy", "Tags", "Version", "Repositories"), [_row(worker) for worker in workers])
    else:
        say(f"The fleet has no workers: start one with `swarm worker --fleet {fleet}`.")


def _is_compatible(worker: Presence) -> bool:
    return worker.protocol == PROTOCOL_VERSION


def _row(worker: Presence) -> list[Cell]:
    busy = f"{worker.busy}/{worker.agents}"
    if worker.draining:
        busy += " draining"
    version: Cell = worker.version
    if not _is_compatible(worker):
        version = (f"{worker.version} incompatible", "red")
    return [(worker.name, "bold"), busy, ",".join(worker.tags), version, ", ".join(worker.repositories)]
