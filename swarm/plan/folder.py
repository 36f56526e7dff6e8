"""The folder of scope files, which people may edit between planning and running."""

import hashlib
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from swarm.plan.options import PlanOptions
from swarm.plan.overlap import link_overlaps
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope
from swarm.plan.scopefile import has_front_matter, parse_scope, with_front_matter
from swarm.text import read_text
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository
from swarm_runner.system.files import write_atomically, write_json

VERSION = 1
RECORD = ".plan.json"


@dataclass
class _Record:
    """What the last plan left in the folder."""

    options: PlanOptions | None = None
    shared: tuple[str, ...] = ()
    titles: dict[str, str] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    """The digest of each file as swarm wrote it, in backlog order. One that differs now has been edited."""
    aside: list[str] = field(default_factory=list)
    """People's files that are not part of this plan."""


@dataclass(frozen=True)
class _File:
    scope: Scope
    text: str
    edited: bool


def default_folder(repository: Repository) -> Path:
    return repository.root / ".swarm" / "scopes"


def holds_scopes(folder: Path) -> bool:
    """As opposed to a backlog that is kept as a folder."""
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        return False
    with _explained(folder):
        texts = _read_files(folder).values()
        return (folder / RECORD).is_file() or any(re.match(r"---\s+version:", text) for text in texts)


def write_plan(plan: Plan, folder: Path, *, force: bool = False) -> Plan:
    """Return the plan as it now stands on disk. An edited file wins over the backlog, unless `force`."""
    folder = folder.absolute()
    with _explained(folder):
        old, found = _read_record(folder), _read_files(folder)
        files = {f"{scope.id}.md": _File(scope, plan.texts[scope.id], False) for scope in plan.scopes}
        record = _Record(plan.options, plan.shared, plan.task_titles)
        warnings, stale = [], []
        for name, text in found.items():
            path = folder / name
            ours = _digest(text) == old.written.get(name) or (force and name in old.written)
            if name in files:
                if not (ours or force or text == files[name].text):
                    files[name] = _edited(path, text, old, plan)
                    warnings.append(f"{path} was edited, so it is kept and used as it is: --force writes it anew.")
            elif ours:
                stale.append(path)
            elif name in old.written or (has_front_matter(text) and plan.options and plan.options.selects):
                record.aside.append(name)
                warnings.append(f"{path} has your edits and is not in this plan, so it is kept but will not run.")
            elif has_front_matter(text):
                files[name] = _File(parse_scope(text, str(path)), text, True)
        if any(file.edited for file in files.values()):
            files = _relinked(files, plan.shared)

        planned = {f"{scope.id}.md" for scope in plan.scopes}
        for name, file in files.items():
            if name in planned:
                record.written[name] = old.written.get(name, "") if file.edited else _digest(file.text)
            if not file.edited and found.get(name) != file.text:
                write_atomically(folder / name, file.text)
        record.written |= {name: old.written[name] for name in record.aside if name in old.written}
        for path in stale:
            path.unlink(missing_ok=True)
        _write_record(folder, record)
    return _holding(replace(plan, warnings=[*plan.warnings, *warnings]), files, folder)


def load_plan(folder: Path) -> Plan:
    folder = folder.absolute()
    with _explained(folder):
        record, found = _read_record(folder), _read_files(folder)
    if not found and record.options is None:
        raise SwarmError(f"There is no plan in {folder}: run `swarm plan BACKLOG`, or name the backlog.")
    files, warnings = {}, []
    for name in record.written | found:
        if name not in found or name in record.aside:
            continue
        text = found[name]
        if name in record.written or has_front_matter(text):
            files[name] = _File(parse_scope(text, str(folder / name)), text, _digest(text) != record.written.get(name))
        else:
            warnings.append(f"{folder / name} has no front matter, so it is not a scope.")
    plan = Plan([], {}, record.options, record.titles, warnings, record.shared)
    gone = frozenset(Path(name).stem for name in record.written if name not in files)
    return _holding(plan, _relinked(files, record.shared, gone), folder)


def _edited(path: Path, text: str, old: _Record, plan: Plan) -> _File:
    if old.options and plan.options and old.options.source != plan.options.source and Path(old.options.source).exists():
        raise SwarmError(
            f"{path} has edits made for {old.options.source}: move it away, or pass --force to replace it."
        )
    return _File(parse_scope(text, str(path)), text, True)


def _relinked(files: dict[str, _File], shared: tuple[str, ...], gone: frozenset[str] | None = None) -> dict[str, _File]:
    """Work out swarm's own `after` edges again, so that they never contradict what someone wrote."""
    ids = {file.scope.id for file in files.values()}

    def kept(file: _File) -> tuple[str, ...]:
        lost = set(file.scope.after) - ids
        dropped = lost if gone is None else lost & gone
        return tuple(name for name in file.scope.after if name not in dropped) if file.edited else ()

    scopes = link_overlaps([replace(file.scope, after=kept(file)) for file in files.values()], shared)
    return {
        name: replace(file, scope=scope, text=file.text if file.edited else with_front_matter(file.text, scope))
        for (name, file), scope in zip(files.items(), scopes, strict=True)
    }


def _holding(plan: Plan, files: dict[str, _File], folder: Path) -> Plan:
    return replace(
        plan,
        scopes=[file.scope for file in files.values()],
        texts={file.scope.id: file.text for file in files.values()},
        files={file.scope.id: folder / name for name, file in files.items()},
    )


def _read_files(folder: Path) -> dict[str, str]:
    paths = sorted(path for path in folder.glob("[!.]*.md") if path.is_file())
    return {path.name: read_text(path).text for path in paths}


def _digest(text: str) -> str:
    # Git may change line ends on checkout, and that is no edit.
    return hashlib.sha256(text.replace("\r\n", "\n").replace("\r", "\n").encode(errors="replace")).hexdigest()[:16]


def _read_record(folder: Path) -> _Record:
    path = folder / RECORD
    if not path.is_file():
        return _Record()
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] > VERSION:
            raise SwarmError(f"{path} was written by a newer swarm: upgrade, or delete the folder and plan again.")
        options = None
        if stored["options"]:
            lists = {name: tuple(value) for name, value in stored["options"].items() if isinstance(value, list)}
            options = PlanOptions(**stored["options"] | lists)
            if options.source.startswith("."):
                options = replace(options, source=str((folder / options.source).resolve()))
        return _Record(
            options, tuple(stored["shared"]), dict(stored["titles"]), dict(stored["written"]), stored["aside"]
        )
    except (ValueError, LookupError, TypeError, AttributeError):
        raise SwarmError(f"{path} is damaged: delete it and plan again.") from None


def _write_record(folder: Path, record: _Record) -> None:
    if record.options and Path(record.options.source).is_absolute():
        # Relative, so that the repository can be moved or cloned.
        source = os.path.relpath(record.options.source, folder.resolve())
        record.options = replace(record.options, source=source if source.startswith("../") else f"./{source}")
    if folder.parts[-2:] == (".swarm", "scopes"):
        write_atomically(folder / ".gitignore", "*\n")
    write_json(
        folder / RECORD, {"version": VERSION, **vars(record), "options": record.options and asdict(record.options)}
    )


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SwarmError(f"{folder} cannot hold scope files ({error.strerror}): fix that, or name another.") from error
