"""Works out each task's zone: from its `Files` field, or else from its text."""

from collections.abc import Sequence
from pathlib import Path

from swarm.backlog.task import Task, mention
from swarm.plan.codebase import Codebase
from swarm.plan.fields import zone_entries
from swarm.plan.filetypes import names_a_file
from swarm.plan.inference import infer_zone
from swarm.plan.mentions import find_mentions
from swarm.plan.plan import Zones
from swarm_runner.errors import SwarmError
from swarm_runner.zone import is_glob


def work_out_zones(tasks: Sequence[Task], root: Path | None, source: str) -> tuple[Zones, list[str]]:
    """The zones, and warnings about them."""
    codebase = Codebase(root)
    mentions = {task.id: find_mentions(f"{task.title}\n{task.body}") for task in tasks if not task.files}
    definitions = codebase.definitions({name for found in mentions.values() for name in found.symbols})
    backlog = source.removeprefix(f"{root}/")
    zones: Zones = {}
    warnings: list[str] = []
    for task in tasks:
        if task.files:
            zones[task.id] = dict.fromkeys(_declared(task, root, codebase), "declared")
            warnings += _misplaced(task, list(zones[task.id]), codebase)
        else:
            zones[task.id] = infer_zone(mentions[task.id], codebase, definitions)
            zones[task.id].pop(backlog, None)
    return zones, warnings


def _declared(task: Task, root: Path | None, codebase: Codebase) -> list[str]:
    try:
        entries = [e for text in task.files for e in zone_entries(text.removeprefix(f"{root}/") if root else text)]
    except ValueError as error:
        raise SwarmError(f"{mention(task)} has a bad Files field: {error}. Correct it, or remove it.") from None
    # The slash says that `vendor/chart.js` is a folder.
    return [entry + "/" if names_a_file(entry) and entry in codebase.folders else entry for entry in entries]


def _misplaced(task: Task, zone: Sequence[str], codebase: Codebase) -> list[str]:
    """A short name for a file that lies deeper would fail the zone check, after the agent has been paid."""
    return [
        f"{mention(task)} declares {entry}, which does not exist. Paths start at the repository's top: "
        f"if you mean {found[0]}, write that."
        for entry in zone
        if entry not in codebase.files and not is_glob(entry) and names_a_file(entry)
        if not codebase.is_ambiguous(entry) and len(found := codebase.ending_with(entry)) == 1
    ]
