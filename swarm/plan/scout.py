"""Asks a read-only agent for the zones that nothing else gave away. Its answers are guesses, like any inferred zone."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from swarm.backlog.task import Task
from swarm.plan.fields import zone_entries
from swarm.plan.plan import Zones
from swarm.settings.model import Settings
from swarm.settings.roles import agent_spec, role_of
from swarm_runner.attempt.consult import consult
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.system.output import excerpt
from swarm_runner.system.templating import render

TASKS_PER_TURN = 25
MAX_TASKS = 500
MAX_ENTRIES = 50


def scout_zones(repository: Repository, settings: Settings, tasks: Sequence[Task]) -> tuple[Zones, list[str]]:
    """The zones that it proposed, and warnings. A failed turn leaves the remaining zones unknown."""
    if len(tasks) > MAX_TASKS:
        raise SwarmError(
            f"--scout takes at most {MAX_TASKS} unknown zones, not {len(tasks):,}: add --limit or --section."
        )
    commit = Git(repository.root).resolve(settings.base or "HEAD")
    if commit is None:
        raise SwarmError(f"--scout has nothing to read: {settings.base or 'HEAD'} is not a commit.")
    spec = agent_spec(role_of(settings, "scout" if "scout" in settings.roles else "implementer"))
    zones: Zones = {}
    for turn, start in enumerate(range(0, len(tasks), TASKS_PER_TURN), 1):
        batch = tasks[start : start + TASKS_PER_TURN]
        folder = repository.state_dir / "scout" / str(turn)
        outcome = consult(
            repository, commit, spec, _prompt(batch, repository.root, settings), folder, timeout=settings.timeout
        )
        answer = _answer(outcome.summary, batch)
        if outcome.failure or not answer:
            cause = f"failed ({outcome.failure})" if outcome.failure else "gave no answer in the form asked for"
            return zones, [f"The scout {cause}, so {len(tasks) - start} zones stay unknown: see {folder}."]
        zones |= {name: dict.fromkeys(_entries(paths), "proposed by the scout") for name, paths in answer.items()}
    return zones, []


def _prompt(tasks: Sequence[Task], root: Path, settings: Settings) -> str:
    bodies = {task.id: excerpt(task.body, 3000, 1000) for task in tasks}
    return render("prompts/scout.md.j2", overrides=root / settings.templates, tasks=tasks, bodies=bodies)


def _answer(text: str, tasks: Sequence[Task]) -> dict[str, list[object]]:
    """The last JSON object in the text that speaks of these tasks."""
    decoder = json.JSONDecoder()
    for start in reversed([match.start() for match in re.finditer(r'\{\s*"', text)][-200:]):
        with suppress(ValueError, RecursionError):
            found = decoder.raw_decode(text, start)[0]
            if answer := {task.id: found[task.id] for task in tasks if isinstance(found.get(task.id), list)}:
                return answer
    return {}


def _entries(paths: Sequence[object]) -> list[str]:
    entries = []
    for path in paths:
        if (
            isinstance(path, str)
            and path.strip()
            and path.isprintable()
            and not path.startswith("/")
            and ":" not in path
        ):
            with suppress(ValueError):
                entries += zone_entries(path.strip())
    return entries[:MAX_ENTRIES]
