"""Creates recipe runs, alone or as children of the run that asks."""

import hashlib
import json
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from swarm.recipe.format.binding import bind, bind_artifacts
from swarm.recipe.format.model import Recipe
from swarm.recipe.run.caller import Caller
from swarm.recipe.run.journal import Json, config_of
from swarm.recipe.run.state_files import COMMUNICATION_FILE, root_of
from swarm.store import effects, events, ownership, runs
from swarm.store.database import Store
from swarm.store.events import Entry
from swarm_runner.errors import SwarmError
from swarm_runner.system.masking import Masker


@dataclass(frozen=True)
class Launch:
    recipe: Recipe
    values: Mapping[str, object] = field(default_factory=dict)
    run: str | None = None
    cwd: Path = field(default_factory=Path.cwd)
    caller: Caller = field(default_factory=Caller)


def create_run(store: Store, launch: Launch, *, report: bool = False) -> str:
    """Check the values and store the run, for someone to drive. With `report`, its end is told to the caller."""
    return store_run(store, launch, *prepare(store, launch, report))


def spawn(store: Store, launch: Launch) -> str:
    """Start a detached run. A step that runs again gets back the child that it spawned before."""
    run, config = prepare(store, launch, report=launch.caller.run is None)
    caller = launch.caller
    with store.transaction():
        effect = _spawn_effect(store, launch) if caller.run and caller.step else None
        run = effect.result["run"] if effect and effect.result else store_run(store, launch, run, config)
        if effect:
            effects.complete(store, effect, {"run": run, "token": caller.token})
    if runs.status(store, run) == "exited":
        ownership.start_detached(store, run)
    return run


def run_values(run: str, folder: Path) -> dict[str, object]:
    return {
        "run_id": run,
        "state_dir": str(folder),
        "actor_address": f"run:{run}",
        "default_room": f"room:{run}",
        "communication_file": str(folder / COMMUNICATION_FILE),
        "trace_file": str(folder / "trace.jsonl"),
        "swarm_python": sys.executable,
    }


def prepare(store: Store, launch: Launch, report: bool) -> tuple[str, Json]:
    from swarm.settings.load import load_settings

    recipe, settings = launch.recipe, load_settings(store.repository)
    if recipe.disabled:
        raise SwarmError(f"The recipe {recipe.name} is disabled: remove `disabled` from {recipe.file} to run it.")
    run = launch.run.removeprefix("run:") if launch.run else _unused_id(store)
    runs.check_id(run)
    own = run_values(run, store.run_dir(run))
    if taken := sorted(own.keys() & launch.values.keys()):
        raise SwarmError(f"swarm sets `{taken[0]}` itself: leave it out. To name the run, pass --run-id.")
    given = {"current_model": settings.model or "", "current_thinking": "", **launch.values, **own}
    artifacts = bind_artifacts(recipe, given).items()
    mask = Masker(os.environ)
    return run, {
        "recipe": recipe.name,
        "recipe_file": recipe.file and str(recipe.file),
        "cwd": str(launch.cwd),
        "launcher": launch.caller.address,
        "report": report,
        "values": {name: mask(value) if isinstance(value, str) else value for name, value in launch.values.items()},
        "artifacts": {name: str(launch.cwd / os.path.expanduser(path)) for name, path in artifacts},  # noqa: PTH111
        "mailbox": recipe.mailbox,
        "retire_when": recipe.retire_when,
        "settings": {"hooks": settings.hooks, "max_children": settings.max_children},
        "steps": bind(recipe, given).to_json(),
    }


def _unused_id(store: Store) -> str:
    return next(run for run in iter(runs.new_id, None) if not runs.get(store, run))


def store_run(store: Store, launch: Launch, run: str, config: Json) -> str:
    parent = launch.caller.run
    with store.transaction():
        if launch.recipe.singleton:
            _check_alone(store, config)
        if parent:
            _check_budget(store, parent)
            events.append(store, parent, Entry("child.spawned", {"step": launch.caller.step, "child": run}))
        runs.create(store, run, "recipe", Entry("run.created", config), parent)
    return run


def _spawn_effect(store: Store, launch: Launch) -> effects.Effect:
    """The first record of this request that the present try of the step has not used yet."""
    recipe, caller = launch.recipe, launch.caller
    request = json.dumps([str(recipe.file or recipe.root), launch.values, launch.run], sort_keys=True, default=str)
    key = {"step": caller.step, "request": hashlib.sha256(request.encode()).hexdigest()}
    records = (effects.begin(store, str(caller.run), "spawn", key | {"nth": nth}) for nth in count())
    return next(record for record in records if not record.result or record.result["token"] != caller.token)


def _check_budget(store: Store, parent: str) -> None:
    if (status := runs.status(store, parent)) not in ("running", "suspended"):
        raise SwarmError(f"Run {parent} is {status}, and cannot have new children.")
    root = root_of(store, parent)
    budget = config_of(store, root)["settings"]["max_children"]
    family, spawned = [root], -1
    while family:
        spawned += 1
        family += [child.id for child in runs.children(store, family.pop())]
    if spawned >= budget:
        raise SwarmError(f"Run {root} has used its spawn budget of {budget}: raise max_children for a new run.")


def _check_alone(store: Store, config: Json) -> None:
    for other in runs.every(store):
        is_going = other.kind == "recipe" and runs.status(store, other.id) in ("running", "suspended")
        if is_going and config_of(store, other.id)["recipe_file"] == config["recipe_file"]:
            raise SwarmError(f"{config['recipe']} is a singleton, and runs as {other.id}: cancel that run first.")
