"""`resume` reads the backlog again, so that no agent is paid for a task that has been closed or reworded since."""

from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from swarm.backlog.identity import find_again
from swarm.backlog.task import Backlog, Task
from swarm.backlog.vocabulary import fold
from swarm.coordinator.loop.backlog_edits import BacklogEdits
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.events import RunWarned, ScopeSkipped
from swarm.coordinator.state.records import ScopeState
from swarm.plan.options import PlanOptions
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.selection import select
from swarm.plan.source import read_source
from swarm.text import read_text
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed

Fate = Literal["closed", "put on hold", "deleted"]

_SAME_TASK = 0.7
"""How alike two titles have to be for one to count as an edit of the other."""


def reread_backlog(ledger: Ledger) -> list[str]:
    """Call it outside a transaction, as it may ask a tracker. Returns a sentence for each thing that it found."""
    options = ledger.state.config.backlog_to_reread(ledger.store.repository)
    if options is None:
        return []
    ledger.end_trouble("backlog")
    try:
        rereading = _Rereading(ledger, options)
    except SwarmError as error:
        warning = f"The backlog was not read again, so the run goes on with its tasks as they were: {error}"
        ledger.warn([warning], about="backlog")
        return [warning]
    with ledger.transaction():
        return rereading.record()


class _Rereading:
    def __init__(self, ledger: Ledger, options: PlanOptions) -> None:
        self._ledger = ledger
        self._state = state = ledger.state
        self._options = options
        # Follow-ups and scopes that were written by hand are in no backlog.
        self._scopes = [
            scope
            for scope in state.scopes.values()
            if scope.spec.tasks and all(task in state.task_titles for task in scope.spec.tasks)
        ]
        backlog = read_source(ledger.store.repository, options)
        self._found = find_again(state.task_titles, backlog.tasks)
        """By the id that the run knows it under."""
        is_a_guess = backlog.doubt and backlog.format == "markdown"
        self._guessed_text = fold(read_text(Path(options.source)).text) if is_a_guess else ""
        """The backlog's words, if its reading is a guess, and so may have missed a task that is still there."""
        self._new = self._new_tasks(backlog)
        self._find_retitled()
        self._plan = self._plan_again(backlog)
        self._edits = BacklogEdits(ledger, self._plan)

    def record(self) -> list[str]:
        dropped = [scope for scope in self._scopes if self._is_droppable(scope) and not self._wanted_tasks(scope)]
        self._compare_texts()
        self._free_dependents(dropped)
        self._edits.record()

        warnings = self._edits.warnings
        for scope in dropped:
            reason = f"Its task was {self._fate(scope.spec.tasks[0])} in the backlog."
            self._ledger.record([ScopeSkipped(scope=scope.id, error=f"Not needed: {reason}", needed=False)])
            saved = f" Its work stays under {scope.saved_ref}." if scope.saved_ref else ""
            warnings.append(RunWarned(text=f"{scope.id} is skipped. {reason}{saved}"))
        if self._new and not self._state.config.watch:
            names = listed([task.id for task in self._new])
            text = f"New in the backlog, and not part of this run: {names}. Another `swarm run` does that."
            warnings.append(RunWarned(text=text, about="backlog"))
        self._ledger.record([warning for warning in warnings if warning.text not in self._state.warnings])
        return [*self._edits.notes, *(warning.text for warning in warnings)]

    def _compare_texts(self) -> None:
        specs = {spec.id: spec for spec in self._plan.scopes}
        for scope in self._scopes:
            wanted = self._wanted_tasks(scope)
            spec = specs.get(scope.id)
            if spec and set(spec.tasks) == set(wanted):
                # Ticking a task may change its text too, as when a format strikes it through.
                self._edits.compare(spec, only_verify=any(map(self._fate, wanted)))

    def _free_dependents(self, dropped: list[ScopeState]) -> None:
        """As in a new plan, a task that is closed or gone holds nothing up. One that is on hold does."""
        settled = {scope.id for scope in dropped if self._fate(scope.spec.tasks[0]) != "put on hold"}
        planned = {spec.id: spec.depends_on for spec in self._plan.scopes}
        for scope in self._scopes:
            if scope.id not in planned or not self._is_droppable(scope):
                continue
            needs = [name for name in scope.spec.depends_on if name not in settled]
            if not self._edits.is_edited_by_hand(scope):
                # Among its own scopes the new plan decides, so an edge comes back when its task is reopened.
                needs = [*(name for name in needs if name not in planned), *planned[scope.id]]
            self._edits.set_dependencies(scope, needs)
            if lacking := [name for name in scope.spec.depends_on if name in settled]:
                text = f"{scope.id} goes on without {listed(lacking)}, which it depended on."
                self._edits.warnings.append(RunWarned(text=text))

    def _fate(self, name: str) -> Fate | None:
        """None for a task that is still open."""
        task = self._found.get(name)
        if task is None:
            title = fold(self._state.task_titles[name])
            return None if title and title in self._guessed_text else "deleted"
        if task.status == "open" or (task.hold and self._options.only):  # --only overrules a hold
            return None
        return "closed" if task.status == "done" else "put on hold"

    def _is_droppable(self, scope: ScopeState) -> bool:
        """Whether the scope has no finished work. `sync` ticks only tasks that have."""
        if scope.status in ("running", "done") or scope.last_good_commit or scope.outcome == "already_done":
            return False
        return not (scope.work and scope.work.is_finished) and scope.before_mend is None

    def _wanted_tasks(self, scope: ScopeState) -> list[str]:
        if not self._is_droppable(scope):
            return list(scope.spec.tasks)
        return [name for name in scope.spec.tasks if self._fate(name) is None]

    def _new_tasks(self, backlog: Backlog) -> list[Task]:
        if self._options.selects:  # what the run left out on purpose cannot be told from what is new
            return []
        known = {task.id for task in self._found.values()}
        return [task for task in select(backlog.tasks, self._options).tasks if task.id not in known]

    def _find_retitled(self) -> None:
        """A task without an id of its own is named after its title, so editing the title makes it look new."""
        candidates = {task.title: task for task in self._new if task.id_is_derived}
        unfinished = [name for scope in self._scopes if self._is_droppable(scope) for name in scope.spec.tasks]
        gone = [name for name in unfinished if name not in self._found]
        for name in gone:
            for title in get_close_matches(self._state.task_titles[name], candidates, 1, _SAME_TASK):
                self._found[name] = candidates.pop(title)
                self._new.remove(self._found[name])

    def _plan_again(self, backlog: Backlog) -> Plan:
        """The plan of just the tasks that the run still wants, under the ids that it knows them by."""
        wanted = {name for scope in self._scopes for name in self._wanted_tasks(scope)}.intersection(self._found)
        if not wanted:
            return Plan([], {})
        known_as = {task.id: name for name, task in self._found.items()}
        tasks = []
        for task in backlog.tasks:
            if task.id not in known_as and task.id in self._found:  # a new task has taken the number of an old one
                continue
            name = known_as.get(task.id, task.id)
            needs = {known_as.get(other, other): why for other, why in task.depends_on.items()}
            status: Literal["open", "done"] = "open" if name in wanted else "done"
            tasks.append(replace(task, id=name, status=status, hold=None, depends_on=needs))
        options = replace(self._options, only=(), sections=(), limit=None, scout=False)
        return make_plan(self._ledger.store.repository, self._state.settings, options, replace(backlog, tasks=tasks))
