"""Chooses the tasks that a plan holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fnmatch import fnmatchcase
from itertools import pairwise

from swarm.backlog.task import Task, mention
from swarm.plan.graph import cycles, in_order
from swarm.plan.names import scope_id
from swarm.plan.options import PlanOptions
from swarm.plan.validate import InvalidPlan, cycle_problem
from swarm_runner.errors import SwarmError


@dataclass
class Selection:
    tasks: list[Task] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def select(tasks: Sequence[Task], options: PlanOptions) -> Selection:
    by_id = {task.id: task for task in tasks}
    named = _named(tasks, options.only)
    in_sections = _in_sections(tasks, options.sections)
    chosen = Selection()
    for task in tasks:
        if task.status != "open":
            chosen.left_out[task.id] = f"it is {task.status}"
            if task.id in named:
                chosen.warnings.append(f"{mention(task)} is {task.status}, so it is not planned.")
        elif options.only and task.id not in named:
            chosen.left_out[task.id] = "--only does not name it"
        elif options.sections and task.id not in in_sections:
            chosen.left_out[task.id] = "it is outside --section"

    wanted = [task for task in tasks if task.id not in chosen.left_out]
    waits = {task.id: [name for name in task.depends_on if name not in chosen.left_out] for task in wanted}
    _refuse_cycles(waits, by_id)
    blocked = {task.id for task in tasks if task.status == "parked"}
    room = options.limit or len(tasks)
    for name in in_order(waits):
        task = by_id[name]
        if name not in named and (blocker := next((other for other in task.depends_on if other in blocked), None)):
            blocked.add(name)
            state = "parked" if by_id[blocker].status == "parked" else "held back"
            chosen.left_out[name] = f"it depends on {blocker}, which is {state}"
            chosen.warnings.append(f"{mention(task)} is held back: {chosen.left_out[name]}. --only plans it anyway.")
        elif (room := room - 1) < 0:
            chosen.left_out[name] = "it is past --limit"

    chosen.tasks = [task for task in wanted if task.id not in chosen.left_out]
    for task in chosen.tasks:
        if missing := [name for name in task.depends_on if name in chosen.left_out and by_id[name].status != "done"]:
            listed = ", ".join(missing[:5]) + (f" and {len(missing) - 5} more" if len(missing) > 5 else "")
            chosen.warnings.append(f"{mention(task)} will start without {listed}, which it depends on: not selected.")
    return chosen


def chain_in_file_order(groups: Sequence[Sequence[Task]]) -> None:
    """Make each group depend on the one before it. Stated dependencies win over the file's order."""
    place = {task.id: number for number, group in enumerate(groups) for task in group}
    waits = {
        number: sorted({place[name] for task in group for name in task.depends_on if name in place})
        for number, group in enumerate(groups)
    }
    for earlier, later in pairwise(in_order(waits)):
        groups[later][0].depends_on.setdefault(groups[earlier][-1].id, "--ordered")


def _refuse_cycles(waits: dict[str, list[str]], by_id: dict[str, Task]) -> None:
    def problem(cycle: list[str]) -> str:
        lines = ", ".join(str(by_id[name].line) for name in cycle[:-1][:20] if by_id[name].line)
        return cycle_problem(cycle, f"Remove one of these dependencies{f' (see line {lines})' if lines else ''}.")

    if found := cycles(waits):
        raise InvalidPlan([problem(cycle) for cycle in found])


def _named(tasks: Sequence[Task], only: Sequence[str]) -> set[str]:
    ids = {task.id for task in tasks}
    named = set()
    for text in only:
        for word in [text] if text in ids else filter(None, map(str.strip, text.split(","))):
            found = {word} if word in ids else {task.id for task in tasks if _answers_to(task, word.casefold())}
            if not found:
                close = get_close_matches(word, sorted(ids)[:2000], 1)
                fix = f"did you mean {close[0]}?" if close else "`swarm plan` without it lists the ids."
                raise SwarmError(f"--only {word} names no task: {fix}")
            named |= found
    return named


def _answers_to(task: Task, word: str) -> bool:
    names = (task.id.casefold(), scope_id(task.id, ()), (task.scope or "").casefold())
    return word == task.title.casefold() or any(name and fnmatchcase(name, word) for name in names)


def _in_sections(tasks: Sequence[Task], sections: Sequence[str]) -> set[str]:
    headings = list(dict.fromkeys(heading for task in tasks for heading in task.section))
    wanted = set()
    for section in sections:
        text = section.strip().casefold()
        # "Phase 1" means "Phase 1: Setup" and not "Phase 10", if there is such a heading.
        found = (
            [heading for heading in headings if heading.casefold() == text]
            or [heading for heading in headings if f" {_words(text)} " in f" {_words(heading)} "]
            or [heading for heading in headings if text in heading.casefold()]
        )
        if not found:
            fix = f"the sections are {'; '.join(headings[:20])}" if headings else "this backlog has no sections"
            raise SwarmError(f"--section {section!r} matches no heading with tasks under it: {fix}.")
        wanted.update(found)
    return {task.id for task in tasks if wanted.intersection(task.section)}


def _words(text: str) -> str:
    return " ".join("".join(letter if letter.isalnum() else " " for letter in text.casefold()).split())
