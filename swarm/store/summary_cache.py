"""Keeps the summary of a run that has ended, since adding up thousands of scopes again is most of `swarm status`.

The log is still the truth. Any later event, such as a verdict, outdates the copy, and the file may be deleted.
It is not in the run's folder, so it is never exported or imported.
"""

import json
from contextlib import suppress
from pathlib import Path

from swarm import __version__
from swarm.store import events
from swarm.store.database import Store
from swarm.store.summary import RunSummary, ScopeSummary
from swarm_runner.system.files import write_atomically


def load(store: Store, run: str) -> RunSummary | None:
    """The run's summary, if there is a copy that is up to date."""
    try:
        kept = json.loads(_file(store, run).read_bytes())
        stamp = kept["stamp"]
        summary: RunSummary = kept["summary"]
    except (OSError, ValueError, LookupError, TypeError):
        return None
    latest = events.last_entry(store, run)
    if latest is None or stamp != _stamp(store, latest.seq, latest.at):
        return None
    return summary


def save(store: Store, summary: RunSummary, *, seq: int, at: float) -> None:
    """`seq` and `at` are those of the last event that went into the summary."""
    text = json.dumps({"stamp": _stamp(store, seq, at), "summary": summary})
    with suppress(OSError):  # a repository that cannot be written to can still be read
        write_atomically(_file(store, summary["run"]), text)


def forget(store: Store, run: str) -> None:
    _file(store, run).unlink(missing_ok=True)


def _stamp(store: Store, seq: int, at: float) -> list[object]:
    """All that the summary depends on. It names logs by their full paths, which change if the repository is moved."""
    keys = sorted([*RunSummary.__annotations__, *ScopeSummary.__annotations__])
    return [__version__, keys, str(store.folder), seq, at]


def _file(store: Store, run: str) -> Path:
    return store.folder / "summaries" / f"{run}.json"
