"""What `swarm worker` does. Importing this needs the `fleet` extra."""

import asyncio
from collections.abc import Sequence

from swarm.cli.common import note
from swarm.fleet.clones import clone_of
from swarm.fleet.worker import FleetWorker, WorkerOptions
from swarm_runner.sandbox.probe import find_backend


def start_worker(*, address: str, repositories: Sequence[str], agents: int, tags: Sequence[str], sandbox: bool) -> None:
    if sandbox:
        find_backend(closes_network=True)
    # An empty name stands for this clone. A repository that is named twice is served once.
    clones = {clone.name: clone for clone in map(clone_of, repositories or [""])}
    options = WorkerOptions(address=address, clones=list(clones.values()), agents=agents, tags=tags, sandbox=sandbox)
    asyncio.run(FleetWorker(options, note).serve())
