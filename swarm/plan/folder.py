"""The folder of scope files, which people may edit between planning and running."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from swarm.plan.overlap import link_overlaps
from swarm.plan.plan import Plan
from swarm.plan.record import RECORD, PlanRecord, digest, read_record, write_record
from swarm.plan.scope import Scope
from swarm.plan.scopefile import has_front_matter, likely_slips, parse_scope, with_front_matter
from swarm.text import read_text
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import write_atomically


@dataclass(frozen=True)
class _File:
    scope: Scope
    text: str
    edited: bool


def hide_from_git(folder: Path) -> None:
    if folder.parts[-2:] == (".swarm", "scopes"):
        write_atomically(folder / ".gitignore", "*\n")


def holds_scopes(folder: Path) -> bool:
    """Whether this is a folder of scope files, and not a backlog that is kept as a folder."""
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        return False
    with _explained(folder):
        texts = _read_files(folder).values()
        return (folder / RECORD).is_file() or any(re.match(r"---\s+version:", text) for text in texts)


def write_plan(plan: Plan, folder: Path, *, force: bool = False) -> Plan:
    """Return the plan as it now stands on disk. An edited file wins over the backlog, unless `force`."""
    folder = folder.absolute()
    with _explained(folder):
        update = _Update(plan, folder, force)
        update.write()
    plan = replace(plan, warnings=[*plan.warnings, *update.warnings])
    return _with_files(plan, update.files, folder)


def load_plan(folder: Path) -> Plan:
    folder = folder.absolute()
    with _explained(folder):
        record = read_record(folder)
        on_disk = _read_files(folder)
    if not on_disk and record.options is None:
        raise SwarmError(f"There is no plan in {folder}: run `swarm plan BACKLOG`, or name the backlog.")
    files: dict[str, _File] = {}
    warnings = []
    for name in record.written | on_disk:  # the planned files first, in backlog order
        if name not in on_disk or name in record.aside:
            continue
        text = on_disk[name]
        if name in record.written or has_front_matter(text):
            edited = digest(text) != record.written.get(name)
            files[name] = _File(parse_scope(text, str(folder / name)), text, edited)
        else:
            warnings.append(f"{folder / name} has no front matter, so it is not a scope.")
    deleted = frozenset(Path(name).stem for name in record.written if name not in files)
    plan = Plan(
        scopes=[],
        texts={},
        options=record.options,
        task_titles=record.titles,
        warnings=warnings,
        shared=record.shared,
        doubt=record.doubt,
    )
    return _with_files(plan, _relinked(files, record.shared, deleted), folder)


class _Update:
    """Brings a folder up to date with a new plan."""

    def __init__(self, plan: Plan, folder: Path, force: bool) -> None:
        self._plan = plan
        self._folder = folder
        self._force = force
        self._old = read_record(folder)
        self._new = PlanRecord(
            plan.options, plan.shared, plan.task_titles, backlog_digest=plan.backlog_digest, doubt=plan.doubt
        )
        self._on_disk = _read_files(folder)
        self._stale: list[Path] = []
        self.files = {f"{scope.id}.md": _File(scope, plan.texts[scope.id], edited=False) for scope in plan.scopes}
        self.warnings: list[str] = []

    def write(self) -> None:
        planned = set(self.files)
        for name, text in self._on_disk.items():
            if name in planned:
                self._keep_if_edited(name, text)
            else:
                self._handle_unplanned(name, text)
        if any(file.edited for file in self.files.values()):
            self.files = _relinked(self.files, self._plan.shared)

        self._write_files(planned)
        self._tidy_up()
        write_record(self._folder, self._new)

    def _write_files(self, planned: set[str]) -> None:
        """Write the files that nobody edited, and record the digests that will tell later edits."""
        for name, file in self.files.items():
            if not file.edited:
                self._new.written[name] = digest(file.text)
                if self._on_disk.get(name) != file.text:
                    write_atomically(self._folder / name, file.text)
            elif name in planned:
                self._new.written[name] = self._old.written.get(name, "")  # so that it still counts as edited
        for name in self._new.aside:
            if name in self._old.written:
                self._new.written[name] = self._old.written[name]

    def _tidy_up(self) -> None:
        for path in self._stale:
            path.unlink(missing_ok=True)
        hide_from_git(self._folder)

    def _keep_if_edited(self, name: str, text: str) -> None:
        if self._force or self._is_untouched(name, text) or text == self.files[name].text:
            return
        path = self._folder / name
        old = self._old.options
        new = self._plan.options
        # If the old backlog is gone, it was probably renamed, and the edits still apply.
        if old and new and old.source != new.source and Path(old.source).exists():
            raise SwarmError(f"{path} has edits made for {old.source}: move it away, or pass --force to replace it.")
        self.files[name] = _File(parse_scope(text, str(path)), text, edited=True)
        self.warnings.append(f"{path} was edited, so it is kept and used as it is: --force writes it anew.")

    def _handle_unplanned(self, name: str, text: str) -> None:
        """A file that the new plan lacks is deleted if nobody edited it. Any other is set aside or joins the plan."""
        path = self._folder / name
        was_planned = name in self._old.written
        is_partial_plan = self._plan.options is not None and self._plan.options.selects
        if self._is_untouched(name, text) or (self._force and was_planned):
            self._stale.append(path)
        elif was_planned or (has_front_matter(text) and is_partial_plan):
            self._new.aside.append(name)
            self.warnings.append(f"{path} has your edits and is not in this plan, so it is kept but will not run.")
        elif has_front_matter(text):
            self.files[name] = _File(parse_scope(text, str(path)), text, edited=True)

    def _is_untouched(self, name: str, text: str) -> bool:
        return digest(text) == self._old.written.get(name)


def _relinked(
    files: dict[str, _File], shared: tuple[str, ...], deleted: frozenset[str] | None = None
) -> dict[str, _File]:
    """Work out swarm's own `after` edges again, so that they never contradict what someone wrote.

    An edited file keeps its edges, except those to `deleted` scopes: by default, to any that is not among the files.
    """
    ids = {file.scope.id for file in files.values()}
    unlinked = []
    for file in files.values():
        kept: tuple[str, ...] = ()
        if file.edited:
            dropped = set(file.scope.after) - ids
            if deleted is not None:
                dropped &= deleted
            kept = tuple(name for name in file.scope.after if name not in dropped)
        preferred = tuple(name for name in file.scope.prefers_after if name in kept)
        unlinked.append(replace(file.scope, after=kept, prefers_after=preferred))

    relinked = {}
    for (name, file), scope in zip(files.items(), link_overlaps(unlinked, shared), strict=True):
        text = file.text if file.edited else with_front_matter(file.text, scope)
        relinked[name] = _File(scope, text, file.edited)
    return relinked


def _with_files(plan: Plan, files: dict[str, _File], folder: Path) -> Plan:
    warnings = list(plan.warnings)
    for name, file in files.items():
        if file.edited:
            warnings += likely_slips(file.text, file.scope, str(folder / name))
    return replace(
        plan,
        warnings=warnings,
        scopes=[file.scope for file in files.values()],
        texts={file.scope.id: file.text for file in files.values()},
        files={file.scope.id: folder / name for name, file in files.items()},
        edited=frozenset(file.scope.id for file in files.values() if file.edited),
    )


def _read_files(folder: Path) -> dict[str, str]:
    paths = sorted(path for path in folder.glob("[!.]*.md") if path.is_file())
    return {path.name: read_text(path).text for path in paths}


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SwarmError(f"{folder} cannot hold scope files ({error.strerror}): fix that, or name another.") from error
