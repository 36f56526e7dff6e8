"""Turns all that a backlog says about order into edges between its tasks.

An edge is *firm* if a task's own field names the other task. All others are *weak*: they come from a sentence, a
section, a drawing or the format. Only firm edges can make a cycle an error. Weak ones give way.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product

from swarm.backlog.draft import Draft, Implied, Reading, Reference
from swarm.backlog.ids import WORD
from swarm.backlog.limits import LIMITS, check_limit
from swarm.backlog.lookup import Directory, Found, has_an_id
from swarm.backlog.order import by_phases, in_turn
from swarm.backlog.prose import needs_in_prose
from swarm.backlog.scc import components
from swarm.backlog.task import mention

_MOST_IMPLIED = 250_000
"""Edges between two phases: 500 tasks in each."""
_MOST_MENTIONS = 500
"""Each that is checked takes a search of the graph."""
_SAID_TO_BE_DONE = re.compile(r"(?i)\((?:done|completed?|merged|shipped)\)|✅")
_EXPLANATION = re.compile(r"\s[-–—]+\s|[:：(（|]|\.\s")


class Linker:
    def __init__(self, reading: Reading, source: str) -> None:
        self._reading = reading
        self._source = source
        self._tasks = {draft.task.id: draft.task for draft in reading.drafts}
        self._weak: set[tuple[str, str]] = set()
        self._count = 0
        self.directory = Directory(reading.drafts)
        self.not_understood: list[str] = []
        """The words about order that name no task, and do not look like the id of a deleted one."""

    def link_stated(self) -> None:
        """What the backlog says in words or arrows."""
        for draft in self._reading.drafts:
            self._link_fields(draft)
            self._link_prose(draft)
        for subject, need in self._reading.statements:
            # A task's own field counts for more than what a summary says of it.
            named = self.directory.tasks_named(subject)
            later = [draft for draft in named if not draft.states_its_needs]
            for found in self.directory.find(need.text, None):
                self._link(later, found, need)
                if not (named and found.drafts) and not _may_be_a_task(words := found.words if named else subject):
                    self.not_understood.append(repr(words.strip()[:60]))
        self._break_cycles()

    def link_implied(self) -> None:
        """The order of steps and phases. It passes over parked tasks, and gives way to all that is stated."""
        reading = self._reading
        for suggested in reading.suggested_orders:
            steps = list(self._tasks_of_steps(suggested.steps))
            self._add_implied(in_turn(steps, f"{suggested.name} puts that first"))
            if len(steps) < 2 and reading.format == "markdown":  # a tool's own order is in its tasks
                self.not_understood.append(suggested.name)
                reading.warnings.append(
                    f"{suggested.name} is not followed, as its steps name no tasks: start each with an id or a title."
                )
        self._add_implied(self.implied_order())

    def implied_order(self) -> list[Implied]:
        order = self._reading.order or by_phases
        return order(self._reading.drafts)

    def unlinked_mention(self) -> str | None:
        """Says which task names another that it has no order with, since its words for that may be unknown."""
        is_open = {name for name, task in self._tasks.items() if task.status == "open" and not task.id_is_derived}
        mentions = (
            (draft.task, word)
            for draft in self._reading.drafts
            if draft.task.status == "open" and not draft.states_its_needs
            for word in WORD.findall(f"{draft.task.title} {draft.task.body}")
            if word in is_open and not word.isdecimal()
        )
        for task, other in islice(mentions, _MOST_MENTIONS):
            if not self._leads_to(task.id, other) and not self._leads_to(other, task.id):
                return f"{mention(task)} names {other}, and neither waits for the other"
        return None

    def _leads_to(self, start: str, goal: str) -> bool:
        seen = {start}
        waiting = [start]
        while waiting and goal not in seen:
            new = self._tasks[waiting.pop()].depends_on.keys() - seen
            seen |= new
            waiting += new
        return goal in seen

    def _link_fields(self, draft: Draft) -> None:
        for need in draft.needs:
            results = list(self.directory.find(need.text, draft))
            names_no_task = results and not any(found.drafts or _may_be_a_task(found.words) for found in results)
            if need.blocks_it and names_no_task:
                draft.obstacle = need.text
                continue
            for found in results:
                self._link([draft], found, need)
                is_dangling = not found.drafts and not _SAID_TO_BE_DONE.search(found.words)
                if need.firm and is_dangling and draft.task.status == "open":
                    if not _may_be_a_task(found.words):
                        self.not_understood.append(repr(found.words[:60]))
                    self._reading.warnings.append(
                        f"{mention(draft.task)} depends on {found.words[:60]!r}, which names no single task here, "
                        "so that is ignored."
                    )
        for blocked in draft.blocks:
            for found in self.directory.find(blocked.text, draft):
                self._add(_members(found), [draft], _reason(blocked, found), firm=False)

    def _link_prose(self, draft: Draft) -> None:
        needs = needs_in_prose(draft.task)
        for need in needs.by_id:
            for found in self.directory.find(need.text, draft):
                self._link([draft], found, need)
        for need in needs.by_title:
            for found in self.directory.find_titles(need.text, draft):
                self._link([draft], found, need)
        if draft.task.status == "open" and not draft.task.depends_on:
            self.not_understood += [repr(words[:60]) for words in needs.awaited if not has_an_id(words)]

    def _tasks_of_steps(self, steps: Sequence[str]) -> Iterator[list[Draft]]:
        """A step names its tasks first. Its explanation may mention others."""
        seen: set[str] = set()
        for step in steps:
            for clause in _EXPLANATION.split(step)[:3]:
                named = [draft for draft in self.directory.tasks_named(clause) if draft.task.id not in seen]
                if named:
                    seen.update(draft.task.id for draft in named)
                    yield named
                    break

    def _link(self, later: Sequence[Draft], found: Found, need: Reference) -> None:
        if found.drafts:
            self._add(later, _members(found), _reason(need, found), firm=need.firm and found.one_by_one)

    def _add_implied(self, implied: Sequence[Implied]) -> None:
        for later, earlier, reason in implied:
            if len(later) * len(earlier) <= min(_MOST_IMPLIED, LIMITS["dependencies"] - self._count):
                self._add(later, earlier, reason, firm=False)
                continue
            self._reading.warnings.append(
                f"{mention(later[0].task)} and {len(later) - 1:,} more tasks do not wait for the {len(earlier):,} "
                "before them, since that is too many edges: run one --section at a time."
            )
        self._break_cycles()

    def _add(self, later: Sequence[Draft], earlier: Sequence[Draft], reason: str, *, firm: bool) -> None:
        self._count += len(later) * len(earlier)
        check_limit(self._source, self._count, "dependencies")
        for waiting, needed in product(later, earlier):
            task = waiting.task
            other = needed.task
            if firm:
                self._weak.discard((task.id, other.id))
                task.depends_on[other.id] = reason
            elif other is not task and other.id not in task.depends_on:
                self._weak.add((task.id, other.id))
                task.depends_on[other.id] = reason

    def _break_cycles(self) -> None:
        """Drop the new weak edges that are on a cycle: first those against the file's order, then the rest."""
        position = {name: number for number, name in enumerate(self._tasks)}
        against_the_file = {(name, other) for name, other in self._weak if position[other] > position[name]}
        self._drop_if_on_a_cycle(against_the_file)
        self._drop_if_on_a_cycle(self._weak)
        self._weak = set()

    def _drop_if_on_a_cycle(self, edges: set[tuple[str, str]]) -> None:
        if not edges:
            return
        waits = {name: task.depends_on for name, task in self._tasks.items()}
        component_of: dict[str, int] = {}
        for number, component in enumerate(components(waits)):
            component_of |= dict.fromkeys(component, number)
        for name, other in edges:
            if component_of[name] == component_of[other]:
                self._tasks[name].depends_on.pop(other, None)


def _may_be_a_task(words: str) -> bool:
    """Finished tasks are often deleted from a backlog, and stay behind in others' fields."""
    return has_an_id(words) or _SAID_TO_BE_DONE.search(words) is not None


def _members(found: Found) -> Sequence[Draft]:
    """Whoever waits for a whole group does not wait for its parked tasks."""
    if found.one_by_one:
        return found.drafts
    return [draft for draft in found.drafts if draft.task.status != "parked"]


def _reason(need: Reference, found: Found) -> str:
    if not found.one_by_one:
        return f"{need.reason}, as part of {found.words[:60]!r}"
    if found.drafts and found.words != found.drafts[0].task.id and found.words not in need.reason:
        return f"{need.reason}, as {found.words[:60]!r}"
    return need.reason
