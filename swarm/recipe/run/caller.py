"""Who is running a `swarm` command: a recipe's step, an agent, or someone outside any run."""

import os
from typing import NamedTuple

from swarm.store import runs
from swarm.store.database import Store

OPERATOR = "coordinator"
"""The address of the person who runs swarm."""


class Caller(NamedTuple):
    address: str = OPERATOR
    run: str | None = None
    step: str | None = None
    """The step of a recipe run, or the scope of a backlog run."""
    token: str = ""
    """Differs each time the step is tried."""


def step_environment(run: str, step: str, address: str, token: str) -> dict[str, str]:
    """The variables by which `current_caller` knows a step."""
    return {"SWARM_RUN": run, "SWARM_STEP": step, "SWARM_ADDRESS": address, "SWARM_STEP_TOKEN": token}


def current_caller(store: Store) -> Caller:
    env = os.environ
    run = env.get("SWARM_RUN")
    if not run:
        return Caller(address=env.get("SWARM_ADDRESS") or OPERATOR)
    found = runs.get(store, run)
    if found is None:  # a step of another repository's run is an outsider here
        return Caller()
    if found.kind == "recipe" and "SWARM_STEP" in env:
        return Caller(
            address=env.get("SWARM_ADDRESS") or f"run:{run}",
            run=run,
            step=env["SWARM_STEP"],
            token=env.get("SWARM_STEP_TOKEN", ""),
        )
    if found.kind == "backlog" and "SWARM_ACTOR" in env:
        return Caller(
            address=f"branch:{run}/{env['SWARM_ACTOR']}",
            run=run,
            step=env.get("SWARM_SCOPE"),
            token=env.get("SWARM_ATTEMPT", ""),
        )
    return Caller()  # a hook acts for the operator
