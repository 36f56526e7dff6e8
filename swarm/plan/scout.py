"""Asks a read-only agent for the zones that nothing else gave away. Its answers are guesses, like any inferred zone."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from swarm.backlog.task import Task
from swarm.plan.fields import zone_entries
from swarm.plan.plan import Zones
from swarm.settings.model import Settings
from swarm.settings.provision import provision_of
from swarm.settings.roles import agent_spec, role_of
from swarm_runner.agents.turn import TurnOutcome
from swarm_runner.attempt.consult import consult
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.model import Allowance
from swarm_runner.system.output import excerpt
from swarm_runner.system.templating import render

TASKS_PER_TURN = 25
MAX_TASKS = 500
MAX_ENTRIES = 50


def ask_scout(
    repository: Repository,
    settings: Settings,
    prompt: str,
    folder: Path,
    *,
    option: str,
    allowance: Allowance | None = None,
) -> TurnOutcome:
    """One turn of the role `scout`, or else the usual agent, in a copy of the base. `option` is for messages."""
    base = settings.base or "HEAD"
    commit = Git(repository.root).resolve(base)
    if commit is None:
        raise SwarmError(f"{option} has nothing to read: {base} is not a commit.")
    spec = agent_spec(role_of(settings, "scout" if "scout" in settings.roles else "implementer"))
    provision = provision_of(settings)
    return consult(
        repository, commit, spec, prompt, folder, provision=provision, timeout=settings.timeout, allowance=allowance
    )


def scout_zones(repository: Repository, settings: Settings, tasks: Sequence[Task]) -> tuple[Zones, list[str]]:
    """The zones that it proposed, and warnings. A failed turn leaves the remaining zones unknown."""
    if len(tasks) > MAX_TASKS:
        raise SwarmError(
            f"--scout takes at most {MAX_TASKS} unknown zones, not {len(tasks):,}: add --limit or --section."
        )
    zones: Zones = {}
    for turn, start in enumerate(range(0, len(tasks), TASKS_PER_TURN), 1):
        batch = tasks[start : start + TASKS_PER_TURN]
        folder = repository.state_dir / "scout" / str(turn)
        prompt = _prompt(batch, repository.root, settings)
        outcome = ask_scout(repository, settings, prompt, folder, option="--scout")
        answer = _answer(outcome.summary, batch)
        if outcome.failure or not answer:
            cause = "gave no answer in the form asked for"
            if outcome.failure:
                cause = f"failed ({outcome.failure})"
            return zones, [f"The scout {cause}, so {len(tasks) - start} zones stay unknown: see {folder}."]
        for name, paths in answer.items():
            zones[name] = dict.fromkeys(as_zone(paths), "proposed by the scout")
    return zones, []


def _prompt(tasks: Sequence[Task], root: Path, settings: Settings) -> str:
    bodies = {task.id: excerpt(task.body, 3000, 1000) for task in tasks}
    return render("prompts/scout.md.j2", overrides=root / settings.templates, tasks=tasks, bodies=bodies)


def objects_in(text: str) -> Iterator[dict[str, Any]]:
    """The JSON objects in an agent's reply, the last first."""
    decoder = json.JSONDecoder()
    for start in reversed([match.start() for match in re.finditer(r'\{\s*"', text)]):
        with suppress(ValueError, RecursionError):
            yield decoder.raw_decode(text, start)[0]


def _answer(text: str, tasks: Sequence[Task]) -> dict[str, list[object]]:
    """The last JSON object in the text that speaks of these tasks."""
    for found in objects_in(text):
        if answer := {task.id: found[task.id] for task in tasks if isinstance(found.get(task.id), list)}:
            return answer
    return {}


def as_zone(paths: Sequence[object]) -> list[str]:
    entries = []
    for path in paths:
        if isinstance(path, str) and _is_relative_path(path):
            with suppress(ValueError):
                entries += zone_entries(path.strip())
    return entries[:MAX_ENTRIES]


def _is_relative_path(text: str) -> bool:
    return bool(text.strip()) and text.isprintable() and not text.startswith("/") and ":" not in text
