"""What one open dashboard is sent: everything at first, and then only what changes."""

import asyncio
import json
from collections import Counter, deque
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import suppress
from pathlib import Path

from swarm.coordinator.state.events import MergeNoted, PlanUpdated, RunIntegrated
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import header
from swarm.runs.kinds import open_run, summarize
from swarm.runs.logs import LogReader
from swarm.store import activity, events, mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.lifecycle import RunEnded
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line, printable

_TICK_SECONDS = 0.25
_MOST_RUNS = 100
_MOST_LINES = 2000
_MOST_MESSAGES = 500


class RunList:
    """Folds a run's log again only when it has grown."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._counted: dict[runs.Run, tuple[int, Json]] = {}

    def current(self) -> list[Json]:
        listed = []
        for run in [run for run in runs.every(self._store) if not run.archived][:_MOST_RUNS]:
            with suppress(SwarmError):  # it was deleted just now
                facts = {"run": run.id, "kind": run.kind, "created": run.created}
                listed.append(facts | {"status": runs.status(self._store, run.id), "counts": self._counts(run)})
        return listed

    def _counts(self, run: runs.Run) -> Json:
        seq = events.last_seq(self._store, run.id)
        if self._counted.get(run, (0,))[0] != seq:
            self._counted[run] = (seq, Counter(scope["status"] for scope in summarize(self._store, run.id)["scopes"]))
        return self._counted[run][1]


class Feed:
    def __init__(self, store: Store, run_list: RunList, run: str | None, log: str | None) -> None:
        self._store, self._run_list, self._run, self._log = store, run_list, run, log
        self._state = RunState(run or "")
        self._sent: dict[str, object] = {}
        self._ticks = self._message_seq = 0
        self._reader = LogReader()
        self._log_files: dict[str, Path] = {}

    async def events(self, is_closing: Callable[[], bool]) -> AsyncIterator[str]:
        while not is_closing():
            news = await asyncio.to_thread(lambda: list(self._news()))
            if news or self._ticks % 60 == 0:  # a comment now and then keeps proxies from hanging up
                yield "".join(f"event: {name}\ndata: {json.dumps(data)}\n\n" for name, data in news) or ":\n\n"
            self._ticks += 1
            await asyncio.sleep(_TICK_SECONDS)

    def _news(self) -> Iterator[tuple[str, object]]:
        if self._ticks % 4 == 0:
            yield from self._if_changed("runs", self._run_list.current())
        if self._run:
            try:
                is_backlog = runs.find(self._store, self._run).kind == "backlog"
                yield from self._backlog_run(self._run) if is_backlog else self._recipe_run(self._run)
                yield from self._room(self._run)
                yield from self._log_lines(self._run)
            except SwarmError as error:
                yield from self._if_changed("problem", str(error))

    def _if_changed(self, name: str, data: object) -> Iterator[tuple[str, object]]:
        if self._sent.get(name) != data:
            self._sent[name] = data
            yield name, data

    def _backlog_run(self, run: str) -> Iterator[tuple[str, object]]:
        state, status = self._state, runs.status(self._store, run)
        new = catch_up(self._store, state)
        facts = header(state, status) | {"created": state.created, "warnings": state.warnings[-20:]}
        yield from self._if_changed("run", facts | {"paused": state.paused})
        touches_all = any(isinstance(event, PlanUpdated | RunEnded | RunIntegrated) for event in new)
        named = state.scopes if touches_all else {name for event in new if (name := getattr(event, "scope", None))}
        if named:
            yield "scopes", [_scope(state.scopes[name]) for name in named]
            self._log_files = {}
        if notes := [event.text for event in new if isinstance(event, MergeNoted)]:
            yield "merging", notes[-1]
        beats = activity.read(self._store, run) if state.running and status != "exited" else {}
        doing = {
            actor: {name: beat.get(name) for name in ("scope", "phase", "line", "usage")}
            for actor, beat in beats.items()
            if (scope := state.running.get(beat["scope"])) and scope.number == beat["number"]
        }
        yield from self._if_changed("activity", doing)

    def _recipe_run(self, run: str) -> Iterator[tuple[str, object]]:
        summary = summarize(self._store, run)
        steps = [step | {"index": index} for index, step in enumerate(summary.pop("scopes"))]
        self._log_files = {}
        yield from self._if_changed("run", summary | {"seconds": round(summary["seconds"])})
        yield from self._if_changed("scopes", steps)

    def _room(self, run: str) -> Iterator[tuple[str, object]]:
        latest = "SELECT seq FROM messages WHERE run = ? AND seq > ? AND recipient != ? ORDER BY seq DESC LIMIT ?"
        new = mailbox.select(self._store, f"seq IN ({latest})", run, self._message_seq, f"run:{run}", _MOST_MESSAGES)
        if new:
            self._message_seq = new[-1].seq
            yield "room", [_post(message) for message in new]

    def _log_lines(self, run: str) -> Iterator[tuple[str, object]]:
        if not self._log:
            return
        self._log_files = self._log_files or open_run(self._store, run).log_files(self._log)
        lines: deque[str] = deque(maxlen=_MOST_LINES)
        for label, path in self._log_files.items():
            for line in self._reader.new_lines(path):
                if self._sent.get("label") != label:
                    self._sent["label"] = label
                    lines.append(f"━━ {label}")
                lines.append(printable(line[:2000]))
        if lines:
            yield "log", list(lines)


def _scope(scope: ScopeState) -> Json:
    return {
        **{name: getattr(scope, name) for name in ("id", "index", "status", "error", "attempts", "verdict", "commit")},
        **{name: getattr(scope.spec, name) for name in ("title", "depends_on", "after")},
        "merged": scope.merged_into is not None,
        "cost": scope.cost.to_json(),
        "history": [
            {
                "actor": attempt.actor,
                "began": attempt.began,
                "ended": attempt.ended,
                "failure": attempt.failure,
            }
            for attempt in scope.history
        ],
    }


def _post(message: mailbox.Message) -> Json:
    envelope = message.envelope
    said = envelope.summary or ("" if envelope.body is None else str(envelope.body))
    return {
        "at": message.at,
        "from": envelope.sender,
        "to": envelope.to,
        "type": envelope.type,
        "text": one_line(said, 500),
    }
