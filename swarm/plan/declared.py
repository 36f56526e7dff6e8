"""Turns a task's Files field into a zone, and decides whether that zone can be enforced.

An enforced zone fails work that strays from it, after the agent has been paid. So it is enforced only if it clearly
says what its author meant. Any other only guides the schedule.
"""

import posixpath
from dataclasses import dataclass, field
from pathlib import Path

from swarm.backlog.task import Task, mention
from swarm.plan.codebase import MAX_MATCHES, Codebase
from swarm.plan.fields import zone_entries
from swarm.plan.filetypes import CODE, extension, names_a_file
from swarm_runner.errors import SwarmError
from swarm_runner.zone import is_glob


@dataclass
class DeclaredZone:
    written: list[str]
    """The entries as the field has them, tidied but not looked up."""
    entries: dict[str, str] = field(default_factory=dict)
    """Each with the reason for it."""
    doubt: str = ""
    """Why it is not enforced, if it is not."""


class ZoneResolver:
    def __init__(self, codebase: Codebase, root: Path | None, backlog_folder: str) -> None:
        """`backlog_folder` is from the repository's top. Paths may be written as seen from there."""
        self._codebase = codebase
        self._root = root
        self._backlog_folder = backlog_folder

    def resolve(self, task: Task) -> DeclaredZone:
        zone = DeclaredZone(self._tidy(task, task.files))
        marked_new = self._tidy(task, task.new_files)
        unmatched = []
        for entry in zone.written:
            # The entry stays beside what it is resolved to, since it may also be a new file of the same name.
            zone.entries[entry] = "declared"
            if entry in marked_new or self._codebase.holds(entry):
                continue
            meant = self._meant_by(entry)
            if len(meant) <= MAX_MATCHES:
                zone.entries.update(dict.fromkeys(meant, f"declared as {entry}"))
            if len(meant) > 1:
                zone.doubt = f"{entry} could be any of {len(meant):,} paths"
            elif not meant:
                unmatched.append(entry)

        if task.files_hedge:
            zone.doubt = f"its Files field says {task.files_hedge!r}"
        for entry in unmatched:
            zone.doubt = zone.doubt or self._doubt_about(entry, alone=len(unmatched) == len(zone.written))
        return zone

    def _tidy(self, task: Task, paths: list[str]) -> list[str]:
        entries = []
        for path in paths:
            try:
                entries += zone_entries(self._from_the_top(path))
            except ValueError as error:
                raise SwarmError(f"{mention(task)} has a bad Files field: {error}. Correct it, or remove it.") from None
        return list(dict.fromkeys(map(self._marking_folders, entries)))

    def _from_the_top(self, path: str) -> str:
        if path.startswith("../"):
            return posixpath.join(self._backlog_folder, path)
        if self._root:
            return path.removeprefix(f"{self._root}/")
        return path

    def _marking_folders(self, entry: str) -> str:
        """The slash says that `vendor/chart.js` is a folder."""
        if names_a_file(entry) and entry in self._codebase.folders:
            return f"{entry}/"
        return entry

    def _meant_by(self, entry: str) -> list[str]:
        """The paths that a short name may stand for: `loan.py`, `desk/`, `seeds.loan` or `desk/*.py`."""
        codebase = self._codebase
        beside_the_backlog = posixpath.join(self._backlog_folder, entry)
        if self._backlog_folder and codebase.holds(beside_the_backlog):
            return [beside_the_backlog]
        if is_glob(entry):
            at_any_depth = f"**/{entry.lstrip('/')}"
            return [at_any_depth] if codebase.holds(at_any_depth) else []
        found = codebase.ending_with(entry) + codebase.folders_ending_with(entry)
        if not found and not names_a_file(entry):
            found = codebase.ending_with(entry.replace(".", "/"))
        return found

    def _doubt_about(self, entry: str, *, alone: bool) -> str:
        """Why an entry that matches nothing may be a mistake. It is `alone` if no other entry matches either."""
        codebase = self._codebase
        folder, name = posixpath.split(entry)
        if not names_a_file(name):
            is_a_word = "/" not in entry and not is_glob(entry)  # such as "backend" or "tests"
            if alone or is_a_word:
                return f"{entry} matches nothing"
            return ""
        look_alike = codebase.look_alike(entry)
        if look_alike:
            return f"{entry} does not exist, and {look_alike} does"
        if extension(name) not in CODE or extension(name) not in codebase.extensions:
            return ""  # there is no code that it could be a wrong name for
        if alone:
            return f"{entry} matches nothing, and is not marked (new)"
        if not folder:
            return f"{entry} does not exist, and names no folder"
        return ""
