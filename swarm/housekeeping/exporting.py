"""Writes a run to one zip file: `run.json` with its rows, `commits.bundle`, and its folder under `files/`."""

import json
import tempfile
import zipfile
from pathlib import Path

from swarm.housekeeping.copies import refs_of
from swarm.housekeeping.removal import at_rest
from swarm.store import events, mailbox, runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git

FORMAT, VERSION = "swarm-run", 1


def export_run(store: Store, run: str, out: Path, *, with_history: bool = False) -> None:
    if out.exists():
        raise SwarmError(f"{out} exists already: name another file with --out.")
    if not out.parent.is_dir():
        raise SwarmError(f"There is no folder {out.parent}: create it, or correct --out.")
    found, folder = runs.find(store, run), store.run_dir(run)
    with at_rest(store, run), tempfile.TemporaryDirectory(dir=out.parent, prefix=".swarm-") as scratch:
        log = list(events.read(store, run))
        effects = store.execute("SELECT kind, args, result FROM effects WHERE run = ? ORDER BY rowid", (run,))
        document = {
            "format": FORMAT,
            "version": VERSION,
            "run": run,
            "kind": found.kind,
            "created": found.created,
            "events": [{"type": event.type, "at": event.at, "data": event.data} for event in log],
            "messages": [{"at": m.at, "envelope": m.envelope.to_json()} for m in mailbox.select(store, "run = ?", run)],
            "effects": [
                {"kind": kind, "args": json.loads(args), "result": json.loads(result or "null")}
                for kind, args, result in effects
            ],
        }
        draft, bundle = Path(scratch, "draft"), Path(scratch, "commits.bundle").absolute()
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr("run.json", json.dumps(document))
            if found.kind == "backlog":
                _bundle(Git(store.repository.root), run, log[0].data["base"]["commit"], bundle, with_history)
            if bundle.exists():
                archive.write(bundle, bundle.name, zipfile.ZIP_STORED)
            for path in sorted(folder.rglob("*")):
                if path.is_file() and not path.is_symlink() and path.suffix != ".lock":
                    archive.write(path, f"files/{path.relative_to(folder)}")
        draft.rename(out)


def _bundle(git: Git, run: str, base: str, file: Path, with_history: bool) -> None:
    """History that is on the remote is left out, since any clone has it."""
    is_published = bool(git.call("for-each-ref", "--count=1", f"--contains={base}", "refs/remotes").out)
    revisions = "".join(
        f"{line}\n" for line in [*refs_of(git, run), *[f"^{base}"] * (is_published and not with_history)]
    )
    if git.run("rev-list", "-1", "--stdin", "--ignore-missing", f"^{base}", stdin=revisions):
        git.run("bundle", "create", "--quiet", str(file), "--stdin", stdin=revisions)
