"""The live view: a row for each actor, under the narration that has scrolled past."""

import select
import sys
import time
from contextlib import suppress
from dataclasses import replace

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from swarm.cli.views.limits import usage_facts, wait_facts
from swarm.cli.views.merge_queue import describe_queue
from swarm.cli.views.narration import Narrator
from swarm.cli.views.words import duration
from swarm.coordinator.messages.operators import Decide
from swarm.coordinator.policy.controls import DECISIONS
from swarm.coordinator.state.events import AttemptAssigned, ChangeLanded, ChangeQueued
from swarm.coordinator.state.fold import apply_entries, catch_up, load_state
from swarm.coordinator.state.queue_facts import QueueFacts
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.summary import limits
from swarm.runs import control
from swarm.store import activity
from swarm.store.activity import Beat
from swarm.store.database import Store
from swarm.store.events import LogEntry
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed, one_line

_PHASE_STYLES = {"agent": "cyan", "verify": "magenta", "push": "green"}
_IDLE_REDRAW_SECONDS = 5
_IN_THE_PICTURE = {kind.stored_as for kind in (AttemptAssigned, ChangeQueued, ChangeLanded)}
"""The events that need no narration, since the rows show them."""
_ROWS_BESIDE_ACTORS = 7
_BAR_WIDTH = 20


class Board:
    def __init__(self, store: Store, run: str, *, stderr: bool, ask: bool) -> None:
        self._store = store
        self._ask = ask
        self._narrator = Narrator()
        self._state = load_state(store, run)
        # Markup is off, so that users' text stays text.
        self._console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
        self._live = Live(console=self._console, auto_refresh=False, transient=True, redirect_stdout=False)
        self._drawn_at = 0.0

    def __enter__(self) -> "Board":
        self._live.start()
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._live.stop()

    def update(self, new: list[LogEntry]) -> None:
        state = self._state
        is_stale = time.monotonic() - self._drawn_at > _IDLE_REDRAW_SECONDS
        if not (new or state.running or state.gathering or is_stale):
            return
        self._drawn_at = time.monotonic()
        apply_entries(self._store, state, [entry for entry in new if entry.seq > state.seq])
        with suppress(OSError):  # a closed terminal is no reason to stop a run
            self._live.update(self._picture())
            self._narrate(new)
            self._live.refresh()
            if self._ask and state.undecided and state.suspension and not state.halt:
                self._ask_for_decision(state.undecided[0])

    def _narrate(self, new: list[LogEntry]) -> None:
        remarks = [self._narrator.narrate(entry) for entry in new if entry.type not in _IN_THE_PICTURE]
        lines = [Text(remark.text, remark.style) for remark in remarks if remark]
        if lines:
            # The terminal wraps long lines, so that an id in them is copied in one piece.
            self._console.print(Text("\n").join(lines), soft_wrap=True)

    def _picture(self) -> RenderableType:
        if self._state.end:
            return Group()
        doing = self._read_heartbeats()
        limit_rows = self._limits()
        actors = self._actors(doing, _ROWS_BESIDE_ACTORS + len(limit_rows))
        return Group(Text(), *actors, *self._line(), *limit_rows, self._progress(doing))

    def _read_heartbeats(self) -> dict[str, Beat]:
        """The latest heartbeat of each running scope. One about an earlier attempt is left out."""
        beats = activity.latest(self._store, self._state.run)
        doing = {}
        for scope in self._state.running.values():
            beat = beats.get(scope.latest.actor)
            if beat and beat.is_about(scope.id, scope.number):
                doing[scope.id] = beat
        return doing

    def _actors(self, doing: dict[str, Beat], other_rows: int) -> list[RenderableType]:
        held = {scope.latest.actor: scope for scope in self._state.running.values()}
        names = sorted(self._state.actors, key=lambda name: (len(name), name))  # agent-2 before agent-10
        room = max(self._console.height - other_rows, 1)

        table = Table.grid(padding=(0, 2), expand=True)
        for width in (8, 10, 7, 5):  # actor, scope, phase and time
            table.add_column(no_wrap=True, min_width=width)
        table.add_column(no_wrap=True, ratio=1)
        for name in names[:room]:
            if name in held:
                scope = held[name]
                table.add_row(Text(name, "dim"), *_work_cells(scope, doing.get(scope.id)))
            elif name in self._state.gathering:
                gathering = self._state.gathering[name]
                table.add_row(Text(name, "dim"), Text(gathering.scope, "bold"), Text("evidence", "magenta"))
            else:
                table.add_row(Text(name, "dim"), Text(), Text(self._condition(name), "dim"))
        if len(names) > room:
            return [table, Text(f"… and {len(names) - room} more actors", "dim")]
        return [table]

    def _condition(self, actor: str) -> str:
        condition = self._state.actors[actor]
        if condition == "hired":
            return "starting"
        return condition

    def _line(self) -> list[RenderableType]:
        facts = QueueFacts.of(self._state)
        if facts is None:
            return []
        rows: list[RenderableType] = [Text.assemble(("merge  ", "dim"), describe_queue(facts))]
        if facts.queue:
            rows.append(Text.assemble(("queue  ", "dim"), listed(facts.queue, 3)))
        return rows

    def _limits(self) -> list[RenderableType]:
        facts = limits(self._state, is_live=True)
        rows: list[RenderableType] = [Text(fact, "dim") for fact in usage_facts(facts)]
        rows += [Text(fact, "yellow") for fact in wait_facts(facts)]
        return rows

    def _progress(self, doing: dict[str, Beat]) -> RenderableType:
        state = self._state
        counts = state.counts
        total = len(state.scopes)
        cost = replace(state.cost)
        for beat in doing.values():
            cost.add(beat.usage)

        not_done = self._not_done()
        parts = [f"{counts['done'] - not_done['rejected']} of {total} done"]
        parts += [f"{count} {status}" for status, count in not_done.items() if count]
        if state.started:  # the first picture is drawn before that
            parts.append(duration(time.time() - state.started))
        if cost.tokens or cost.dollars:
            parts.append(str(cost))
        if state.config.watch and not state.running:
            parts.append("watching the backlog")

        ended = total - counts["pending"] - counts["running"]
        bar = ProgressBar(total=max(total, 1), completed=ended, width=_BAR_WIDTH, complete_style="green")
        row = Table.grid(padding=(0, 2))
        row.add_row(bar, Text(" · ".join(parts), no_wrap=True))
        return row

    def _not_done(self) -> dict[str, int]:
        """A scope that waits for an answer is stored as failed, and a rejected one as done."""
        counts = self._state.counts
        scopes = self._state.scopes.values()
        blocked = 0
        if counts["failed"]:
            blocked = sum(scope.outcome == "blocked" for scope in scopes)
        return {
            "rejected": sum(scope.status == "done" and scope.verdict == "rejected" for scope in scopes),
            "blocked": blocked,
            "failed": counts["failed"] - blocked,
            "skipped": counts["skipped"],
            "cancelled": counts["cancelled"],
        }

    def _ask_for_decision(self, scope: str) -> None:
        """Stops asking if the decision comes from elsewhere."""
        self._live.stop()
        state = load_state(self._store, self._state.run)
        question = f"{scope} is critical, and failed. {', '.join(DECISIONS)}? "
        self._console.print(question, end="", style="bold")
        while scope in state.undecided and not state.halt:
            has_typed, _, _ = select.select([sys.stdin], [], [], 0.2)
            if has_typed:
                answer = sys.stdin.readline() or "abort"  # the input has ended
                try:
                    control.steer(self._store, state.run, Decide(decision=answer.strip().lower()))
                    break
                except SwarmError:
                    self._console.print(question, end="", style="bold")
            catch_up(self._store, state)
        self._live.start()


def _work_cells(scope: ScopeState, beat: Beat | None) -> list[Text]:
    name = scope.id
    if scope.attempts > 1:
        name += f" #{scope.attempts}"
    phase = "prepare"
    output = scope.spec.title
    if beat:
        phase = beat.phase or phase
        output = beat.line or output
    if scope.stopping:
        phase = "stopping"
    elif scope.is_in_merge_retry and phase == "agent":
        phase = "retry"
    return [
        Text(name, "bold"),
        Text(phase, _PHASE_STYLES.get(phase, "blue")),
        Text(duration(time.time() - scope.latest.began)),
        Text(one_line(output), "dim"),
    ]
