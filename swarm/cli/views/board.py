"""The live view: a line for each actor, under the lines that have scrolled past."""

import select
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rich.console import Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from swarm.cli.common import console
from swarm.cli.views.narration import duration, narrate
from swarm.coordinator.policy.controls import DECISIONS
from swarm.coordinator.state.fold import apply_entries, catch_up, load_state
from swarm.runs import control
from swarm.store import activity
from swarm.store.database import Store
from swarm.store.events import Entry
from swarm_runner.errors import SwarmError
from swarm_runner.model import Usage
from swarm_runner.system.output import one_line

_PHASE_STYLES = {"agent": "cyan", "verify": "magenta", "push": "green"}
_IDLE_REDRAW_SECONDS = 5


class Board:
    def __init__(self, store: Store, run: str, *, stderr: bool, ask: bool) -> None:
        self._store, self._ask = store, ask
        self._state = load_state(store, run)
        self._console = console(stderr=stderr)
        self._live = Live(console=self._console, auto_refresh=False, transient=True, redirect_stdout=False)
        self._drawn = 0.0

    def __enter__(self) -> "Board":
        self._live.start()
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._live.stop()

    def update(self, new: list[Entry]) -> None:
        state = self._state
        if not (new or state.running or time.monotonic() - self._drawn > _IDLE_REDRAW_SECONDS):
            return
        self._drawn = time.monotonic()
        apply_entries(state, [event for event in new if event.seq > state.seq])
        lines = [narrate(event) for event in new if event.type != "attempt.assigned"]
        with suppress(OSError):  # a closed terminal is no reason to stop a run
            self._live.update(Group() if state.end else self._picture())
            if any(lines):
                self._console.print(Text("\n").join(Text(*line) for line in lines if line))
            self._live.refresh()
            if self._ask and state.undecided and state.suspension and not state.halt:
                self._ask_for_decision(state.undecided[0])

    def _picture(self) -> RenderableType:
        state, beats = self._state, activity.read(self._store, self._state.run)
        doing = {
            scope.latest.actor: beat
            for scope in state.running.values()
            if ((beat := beats.get(scope.latest.actor, {})).get("scope"), beat.get("number"))
            == (scope.id, scope.number)
        }
        rows = list(self._rows(doing))
        room = max(self._console.height - 5, 1)
        more = [Text(f"… and {len(rows) - room} more actors", "dim")] if len(rows) > room else []
        actors = Table.grid(padding=(0, 2), expand=True)
        for width in (8, 10, 7, 5):
            actors.add_column(no_wrap=True, min_width=width, max_width=28)
        actors.add_column(no_wrap=True, ratio=1)
        for row in rows[:room]:
            actors.add_row(*row)
        return Group(Text(), actors, *more, self._progress(doing))

    def _rows(self, doing: dict[str, dict[str, Any]]) -> Iterator[list[Text]]:
        working = {scope.latest.actor: scope for scope in self._state.running.values()}
        for actor in sorted(self._state.actors, key=lambda name: (len(name), name)):
            if scope := working.get(actor):
                beat = doing.get(actor, {})
                phase = "stopping" if scope.stopping else beat.get("phase", "prepare")
                yield [
                    Text(actor, "dim"),
                    Text(scope.id + (f" #{scope.attempts}" if scope.attempts > 1 else ""), "bold"),
                    Text(phase, _PHASE_STYLES.get(phase, "blue")),
                    Text(duration(time.time() - scope.latest.began)),
                    Text(one_line(beat.get("line") or scope.spec.title), "dim"),
                ]
            else:
                condition = self._state.actors[actor]
                yield [Text(actor, "dim"), Text(), Text("starting" if condition == "hired" else condition, "dim")]

    def _progress(self, doing: dict[str, dict[str, Any]]) -> RenderableType:
        state, cost = self._state, replace(self._state.cost)
        for beat in doing.values():
            cost.add(Usage.model_validate(beat["usage"]) if beat.get("usage") else None)
        counts, total = state.counts, len(state.scopes)
        parts = [f"{counts['done']} of {total} done"]
        parts += [f"{counts[status]} {status}" for status in ("failed", "skipped", "cancelled") if counts[status]]
        parts.append(duration(time.time() - state.started))
        parts += [str(cost)] if cost.tokens or cost.dollars else []
        parts += ["watching the backlog"] if state.config.watch and not state.running else []
        line = Table.grid(padding=(0, 2))
        bar = ProgressBar(max(total, 1), total - counts["pending"] - counts["running"], 20, complete_style="green")
        line.add_row(bar, Text(" · ".join(parts), no_wrap=True))
        return line

    def _ask_for_decision(self, scope: str) -> None:
        """Stops asking if the decision comes from elsewhere."""
        self._live.stop()
        state = load_state(self._store, self._state.run)
        question = f"{scope} is critical, and failed. {', '.join(DECISIONS)}? "
        self._console.print(question, end="", style="bold")
        while scope in state.undecided and not state.halt:
            if select.select([sys.stdin], [], [], 0.2)[0]:
                answer = sys.stdin.readline() or "abort"
                try:
                    control.steer(self._store, state.run, "decide", decision=answer.strip().lower())
                    break
                except SwarmError:
                    self._console.print(question, end="", style="bold")
            catch_up(self._store, state)
        self._live.start()
