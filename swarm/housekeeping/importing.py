"""Takes in an exported run. The file is a stranger's: all in it is checked, and nothing in it is run."""

import json
import re
import shutil
import tempfile
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from swarm.coordinator.state.events import ActorJoined, BatchPassed, QueueRequested
from swarm.housekeeping.record import BUNDLE_NAME, FILES_FOLDER, FORMAT, RECORD_NAME, VERSION, EventRow, RunExport
from swarm.runs.kinds import RunKind, open_run
from swarm.runs.refs import list_refs
from swarm.store import effects, events, mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json, LogEntry
from swarm.store.lifecycle import MergeStarted, RunEnded, RunStarted
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.files import remove_tree
from swarm_runner.system.output import one_line

MAX_BYTES = 2 << 30
MAX_RECORD_BYTES = 256 << 20
MAX_FILES = 200_000
_COMMIT = re.compile("[0-9a-f]{40,64}")
_SIGNS_OF_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    RuntimeError,
)


def import_run(store: Store, file: Path) -> str:
    store.folder.mkdir(exist_ok=True)
    try:
        with zipfile.ZipFile(file) as archive, tempfile.TemporaryDirectory(dir=store.folder) as scratch:
            _check_entries(archive)
            record = _read_record(archive)
            runs.check_unused(store, record.run)
            archive.extractall(scratch)
            _take_in(store, record, Path(scratch))
    except _SIGNS_OF_DAMAGE as error:
        cause = one_line(str(error))
        raise SwarmError(
            f"{file} is not a sound export of a run ({cause}): make it anew with `swarm export`."
        ) from None
    return record.run


def _check_entries(archive: zipfile.ZipFile) -> None:
    entries = archive.infolist()
    if len(entries) > MAX_FILES or sum(entry.file_size for entry in entries) > MAX_BYTES:
        raise SwarmError(f"The export is past the limit of {MAX_BYTES >> 30} GB or {MAX_FILES:,} files, unpacked.")
    if archive.getinfo(RECORD_NAME).file_size > MAX_RECORD_BYTES:
        raise SwarmError(f"The export's log is past the limit of {MAX_RECORD_BYTES >> 20} MB.")
    for name in (entry.filename for entry in entries):
        is_inside = name.startswith(f"{FILES_FOLDER}/") and ".." not in PurePosixPath(name).parts
        if not is_inside and name not in (RECORD_NAME, BUNDLE_NAME):
            raise ValueError(f"it would write to {name!r}")


def _read_record(archive: zipfile.ZipFile) -> RunExport:
    document = json.loads(archive.read(RECORD_NAME))
    if document["format"] == FORMAT and document["version"] > VERSION:
        raise SwarmError(
            f"The export is of version {document['version']}, and this swarm reads {VERSION}: upgrade swarm."
        )
    return RunExport.model_validate(document)


def _check_commits(value: object) -> None:
    """These reach git's command line, where any other text could be an option."""
    if isinstance(value, list):
        for item in value:
            _check_commits(item)
    elif isinstance(value, dict):
        for key, inner in value.items():
            if key in ("commit", "start", "onto") and isinstance(inner, str) and not _COMMIT.fullmatch(inner):
                raise ValueError(f"{inner!r} is not a commit")
            _check_commits(inner)


def _take_in(store: Store, record: RunExport, unpacked: Path) -> None:
    run = record.run
    with store.transaction():
        _insert(store, record)
        imported = open_run(store, run)
        if imported.base_commit() is not None:
            _check_commits([event.data for event in record.events])
            _check_commits([[effect.args, effect.result] for effect in record.effects])
        imported.make_local()
        if not runs.is_over(store, run):  # or a timer would wake it
            events.append(store, run, RunEnded(status="cancelled", error="It was imported."))
        imported.summarize()  # raises now if `swarm status` could not show it later
        if (unpacked / BUNDLE_NAME).exists():
            _fetch(Git(store.repository.root), imported, unpacked / BUNDLE_NAME)
        remove_tree(store.run_dir(run))
        if (unpacked / FILES_FOLDER).is_dir():
            store.run_dir(run).parent.mkdir(exist_ok=True)
            shutil.move(unpacked / FILES_FOLDER, store.run_dir(run))


def _insert(store: Store, record: RunExport) -> None:
    run = record.run
    runs.insert(store, runs.Run(run, record.kind, record.created, parent=None, archived=False))
    for seq, event in enumerate(record.events, 1):
        events.insert(store, run, LogEntry(event.type, _as_trusted_here(event), event.at, seq))
    for message in record.messages:
        envelope = mailbox.Envelope.from_json(message.envelope)
        if mailbox.run_of(envelope.to) == run:
            mailbox.insert_handled(store, envelope, message.at)
    for effect in record.effects:
        if effect.kind != "verify":  # what passed elsewhere is verified again here
            begun = effects.begin(store, run, effect.kind, effect.args)
            if effect.result:
                effects.complete(store, begun, effect.result)


def _as_trusted_here(event: EventRow) -> Json:
    if event.type in (RunStarted.stored_as, MergeStarted.stored_as, QueueRequested.stored_as, ActorJoined.stored_as):
        # No process here is the run's, whatever pid or mark the file names.
        return event.data | {"pid": 0, "started": 0, "mark": "imported"}
    # What passed elsewhere is verified again here.
    data = dict(event.data)
    if event.type == BatchPassed.stored_as:
        data["commands"] = []
    for name in ("result", "work"):
        if isinstance(data.get(name), dict) and "verified_by" in data[name]:
            data[name] = data[name] | {"verified_by": None}
    return data


def _fetch(git: Git, run: RunKind, bundle: Path) -> None:
    heads = {}
    for line in git.run("bundle", "list-heads", str(bundle)).splitlines():
        commit, ref = line.split()
        heads[ref] = commit
    wanted = run.own_refs(heads)
    if clashes := [ref for ref, commit in list_refs(git).items() if wanted.get(ref, commit) != commit]:
        raise SwarmError(f"{clashes[0]} exists here and holds other work: rename it, and import again.")
    if not git.call("bundle", "verify", "--quiet", str(bundle)).ok:
        raise SwarmError(
            "This repository lacks the commit that the run started from: `git fetch`, or export with --with-history."
        )
    if not wanted:
        return
    refspecs = "".join(f"{ref}:{ref}\n" for ref in wanted)
    quiet = ("--quiet", "--atomic", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules")
    git.run("-c", "transfer.fsckObjects=true", "fetch", *quiet, "--stdin", str(bundle), stdin=refspecs)
