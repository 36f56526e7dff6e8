"""Who is running a `swarm` command: a recipe's step, an agent, or someone outside any run."""

import os
from typing import NamedTuple

from swarm.store import runs
from swarm.store.database import Store

OPERATOR = "coordinator"


class Caller(NamedTuple):
    address: str = OPERATOR
    run: str | None = None
    step: str | None = None
    token: str = ""
    """Differs each time the step is tried."""


def step_environment(run: str, step: str, address: str, token: str) -> dict[str, str]:
    return {"SWARM_RUN": run, "SWARM_STEP": step, "SWARM_ADDRESS": address, "SWARM_STEP_TOKEN": token}


def current_caller(store: Store) -> Caller:
    env = os.environ
    run = env.get("SWARM_RUN")
    found = runs.get(store, run) if run else None
    if found is None:  # a step of another repository's run is an outsider here
        return Caller(OPERATOR if run else env.get("SWARM_ADDRESS") or OPERATOR)
    if found.kind == "recipe" and "SWARM_STEP" in env:
        address = env.get("SWARM_ADDRESS") or f"run:{run}"
        return Caller(address, run, env["SWARM_STEP"], env.get("SWARM_STEP_TOKEN", ""))
    if found.kind == "backlog" and "SWARM_ACTOR" in env:
        return Caller(f"branch:{run}/{env['SWARM_ACTOR']}", run, env.get("SWARM_SCOPE"), env.get("SWARM_ATTEMPT", ""))
    return Caller()  # a hook acts for the operator
