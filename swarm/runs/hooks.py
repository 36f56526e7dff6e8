"""Private. Hands a run's events to the commands under `[hooks]`. Nothing that a hook does can break the run."""

import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase

from swarm.store.database import Store
from swarm.store.events import Entry
from swarm.store.following import tailing
from swarm_runner.errors import SwarmError
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import Excerpt
from swarm_runner.system.process import supervise

TIMEOUT_SECONDS = 30


@contextmanager
def hooked(store: Store, run: str, hooks: Mapping[str, str]) -> Iterator[None]:
    """Run the hooks for what happens during the block, one at a time and in order."""
    live = dict(hooks)
    failed: set[str] = set()

    def on_events(new: list[Entry]) -> None:
        for event in new:
            for pattern, line in list(live.items()):
                if fnmatchcase(event.type, pattern):
                    with suppress(OSError, SwarmError):
                        call(pattern, line, event)

    def call(pattern: str, line: str, event: Entry) -> None:
        output, log = Excerpt(), store.run_dir(run) / "hooks.log"
        ended = supervise(
            ["/bin/sh", "-c", line],
            cwd=store.repository.root,
            env={**os.environ, "SWARM_RUN": run},
            on_stdout=lambda chunk: output.add(chunk.decode(errors="replace")),
            stdin=json.dumps(event.to_json(run)).encode() + b"\n",
            timeout=TIMEOUT_SECONDS,
        )
        if ended.ok:
            return
        if ended.ended_by:
            del live[pattern]  # or each event would hold up the end of the run
        with log.open("a", encoding="utf-8") as file:
            file.write(Masker(os.environ)(f"── {event.type}: `{line}` {ended}\n{output}\n"))
        if pattern not in failed:
            failed.add(pattern)
            print(f"warning: The hook for {pattern} {ended}: see {log}.", file=sys.stderr)

    if not hooks:
        yield
        return
    with tailing(store, run, on_events):
        yield
