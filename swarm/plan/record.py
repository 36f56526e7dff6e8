"""`.plan.json`: what the last plan left in a folder of scope files."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from swarm.plan.options import PlanOptions
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import write_json

VERSION = 1
RECORD = ".plan.json"


@dataclass
class PlanRecord:
    options: PlanOptions | None = None
    shared: tuple[str, ...] = ()
    titles: dict[str, str] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    """The digest of each file as swarm wrote it, in backlog order. A file with another digest has been edited."""
    aside: list[str] = field(default_factory=list)
    """People's files that are not part of this plan."""
    backlog_digest: str | None = None
    doubt: str | None = None


def digest(text: str) -> str:
    # Git may change line ends on checkout, and that is no edit.
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def read_record(folder: Path) -> PlanRecord:
    """An empty record if the folder has none."""
    path = folder / RECORD
    if not path.is_file():
        return PlanRecord()
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] > VERSION:
            raise SwarmError(f"{path} was written by a newer swarm: upgrade, or delete the folder and plan again.")
        return PlanRecord(
            options=_read_options(stored["options"], folder),
            shared=tuple(stored["shared"]),
            titles=dict(stored["titles"]),
            written=dict(stored["written"]),
            aside=stored["aside"],
            backlog_digest=stored.get("backlog_digest"),
            doubt=stored.get("doubt"),
        )
    except (ValueError, LookupError, TypeError, AttributeError):
        raise SwarmError(f"{path} is damaged: delete it and plan again.") from None


def write_record(folder: Path, record: PlanRecord) -> None:
    options = record.options
    if options and Path(options.source).is_absolute():
        # Relative, so that the repository can be moved or cloned.
        source = os.path.relpath(options.source, folder.resolve())
        if not source.startswith("../"):
            source = f"./{source}"
        record = replace(record, options=replace(options, source=source))
    write_json(folder / RECORD, {"version": VERSION, **asdict(record)})


def _read_options(stored: dict[str, Any] | None, folder: Path) -> PlanOptions | None:
    if not stored:
        return None
    tuples: dict[str, Any] = {name: tuple(value) for name, value in stored.items() if isinstance(value, list)}
    options = PlanOptions(**stored | tuples)
    if options.source.startswith("."):
        return replace(options, source=str((folder / options.source).resolve()))
    return options
