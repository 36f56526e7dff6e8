"""Writes a run to one zip file. `record.py` has the format."""

import json
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from swarm.housekeeping.record import (
    BUNDLE_NAME,
    FILES_FOLDER,
    FORMAT,
    RECORD_NAME,
    VERSION,
    EffectRow,
    EventRow,
    MessageRow,
    RunExport,
)
from swarm.housekeeping.removal import at_rest
from swarm.runs.kinds import open_run
from swarm.runs.refs import list_refs
from swarm.store import effects, events, mailbox, runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.secrets import SecretScan


def export_run(store: Store, run: str, out: Path, *, with_history: bool = False) -> list[str]:
    """Returns the refs that are left out, since they hold a secret. Only saved work can, which no check has passed."""
    if out.exists():
        raise SwarmError(f"{out} exists already: name another file with --out.")
    if not out.parent.is_dir():
        raise SwarmError(f"There is no folder {out.parent}: create it, or correct --out.")
    found = runs.find(store, run)
    with at_rest(store, run), tempfile.TemporaryDirectory(dir=out.parent, prefix=".swarm-") as scratch:
        bundle = Path(scratch, BUNDLE_NAME).absolute()
        base = open_run(store, run).base_commit()
        withheld = [] if base is None else _write_bundle(store, run, base, bundle, with_history)

        draft = Path(scratch, "draft")  # so that `out` is never half written
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr(RECORD_NAME, json.dumps(_record_of(store, found).model_dump()))
            if bundle.exists():
                archive.write(bundle, BUNDLE_NAME, zipfile.ZIP_STORED)
            _add_files(archive, store.run_dir(run))
        draft.rename(out)
    return withheld


def _record_of(store: Store, run: runs.Run) -> RunExport:
    messages = mailbox.of_run(store, run.id)
    recorded = effects.of_run(store, run.id)
    return RunExport(
        format=FORMAT,
        version=VERSION,
        run=run.id,
        kind=run.kind,
        created=run.created,
        events=[EventRow(type=entry.type, at=entry.at, data=entry.data) for entry in events.read(store, run.id)],
        messages=[MessageRow(at=message.at, envelope=message.envelope.to_json()) for message in messages],
        effects=[EffectRow(kind=effect.kind, args=effect.args, result=effect.result) for effect in recorded],
    )


def _add_files(archive: zipfile.ZipFile, folder: Path) -> None:
    for path in sorted(folder.rglob("*")):
        if path.is_file() and not path.is_symlink() and path.suffix != ".lock":
            archive.write(path, f"{FILES_FOLDER}/{path.relative_to(folder)}")


def _write_bundle(store: Store, run: str, base: str, file: Path, with_history: bool) -> list[str]:
    """Returns the refs that it left out. Writes nothing for a run that has no commits of its own."""
    git = Git(store.repository.root)
    opened = open_run(store, run)
    refs = opened.own_refs(list_refs(git))
    withheld = _with_secrets(git, SecretScan(git, opened.known_secrets()), base, refs)
    revisions = [ref for ref in refs if ref not in withheld]
    # History that is on the remote is left out, since any clone has it.
    is_base_published = git.call("for-each-ref", "--count=1", f"--contains={base}", "refs/remotes").out
    if is_base_published and not with_history:
        revisions.append(f"^{base}")

    listing = "".join(f"{revision}\n" for revision in revisions)
    if git.run("rev-list", "-1", "--stdin", "--ignore-missing", f"^{base}", stdin=listing):
        git.run("bundle", "create", "--quiet", str(file), "--stdin", stdin=listing)
    return withheld


def _with_secrets(git: Git, scan: SecretScan, base: str, refs: Mapping[str, str]) -> list[str]:
    pushed = set(git.run("rev-list", "--remotes", f"^{base}").split())
    unpushed = {commit: [commit, "--not", base, "--remotes"] for commit in set(refs.values()) - pushed}
    return [ref for ref, commit in refs.items() if commit in unpushed and scan.in_commits(base, unpushed[commit])]
