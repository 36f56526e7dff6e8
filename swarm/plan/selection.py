"""Chooses the tasks that a plan holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fnmatch import fnmatchcase
from itertools import chain, pairwise

from swarm.backlog.task import Task, mention
from swarm.plan.graph import cycles, edges_among, group_waits, in_order
from swarm.plan.names import scope_id
from swarm.plan.options import PlanOptions
from swarm.plan.validate import InvalidPlan, cycle_problem
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed


@dataclass
class Selection:
    tasks: list[Task] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)
    """For each other task, the reason."""
    warnings: list[str] = field(default_factory=list)


def select(tasks: Sequence[Task], options: PlanOptions) -> Selection:
    by_id = {task.id: task for task in tasks}
    named = _named(tasks, options.only)
    selection = Selection()
    _leave_out_unwanted(selection, tasks, options, named)

    wanted = [task for task in tasks if task.id not in selection.left_out]
    waits = edges_among({task.id: task.depends_on for task in wanted})
    _refuse_cycles(waits, by_id)
    order = in_order(waits)
    _hold_back(selection, [by_id[name] for name in order if name not in named], by_id)
    if options.limit:
        remaining = [name for name in order if name not in selection.left_out]
        selection.left_out |= dict.fromkeys(remaining[options.limit :], "it is past --limit")

    selection.tasks = [task for task in wanted if task.id not in selection.left_out]
    _warn_of_missing_dependencies(selection, by_id)
    return selection


def chain_in_file_order(groups: Sequence[Sequence[Task]]) -> None:
    """Make each group depend on the one before it. Stated dependencies win over the file's order."""
    waits = group_waits([{task.id: task.depends_on for task in group} for group in groups])
    for earlier, later in pairwise(in_order(waits)):
        last_task = groups[earlier][-1]
        first_task = groups[later][0]
        first_task.depends_on.setdefault(last_task.id, "--ordered")


def _leave_out_unwanted(selection: Selection, tasks: Sequence[Task], options: PlanOptions, named: set[str]) -> None:
    in_sections = _in_sections(tasks, options.sections)
    for task in tasks:
        if task.hold and task.id in named:
            selection.warnings.append(f"{mention(task)} is {task.hold.kind}, but --only names it.")
        elif task.hold:
            selection.left_out[task.id] = f"it is {task.hold.kind}: {task.hold.evidence}"
        elif task.status != "open":
            selection.left_out[task.id] = f"it is {task.status}"
            if task.id in named:
                selection.warnings.append(f"{mention(task)} is {task.status}, so it is not planned.")
        elif options.only and task.id not in named:
            selection.left_out[task.id] = "--only does not name it"
        elif options.sections and task.id not in in_sections:
            selection.left_out[task.id] = "it is outside --section"


def _hold_back(selection: Selection, tasks: Sequence[Task], by_id: dict[str, Task]) -> None:
    """Leave out what depends on a parked task, directly or not. `tasks` come after those that they depend on."""
    stuck = {name: "parked" for name in selection.left_out if by_id[name].status == "parked"}
    for task in tasks:
        blocker = next((name for name in task.depends_on if name in stuck), None)
        if blocker is None:
            continue
        stuck[task.id] = "held back"
        reason = f"it depends on {blocker}, which is {stuck[blocker]}"
        selection.left_out[task.id] = reason
        selection.warnings.append(f"{mention(task)} is held back: {reason}. --only plans it anyway.")


def _warn_of_missing_dependencies(selection: Selection, by_id: dict[str, Task]) -> None:
    for task in selection.tasks:
        missing = [name for name in task.depends_on if name in selection.left_out and by_id[name].status != "done"]
        if missing:
            selection.warnings.append(
                f"{mention(task)} will start without {listed(missing)}, which it depends on: not selected."
            )


def _refuse_cycles(waits: dict[str, list[str]], by_id: dict[str, Task]) -> None:
    problems = []
    for cycle in cycles(waits):
        members = [by_id[name] for name in cycle[:-1]]  # the last repeats the first
        lines = ", ".join(str(task.line) for task in members[:20] if task.line)
        where = f" (see line {lines})" if lines else ""
        problems.append(cycle_problem(cycle, f"Remove one of these dependencies{where}."))
    if problems:
        raise InvalidPlan(problems)


def _named(tasks: Sequence[Task], only: Sequence[str]) -> set[str]:
    """The ids of the tasks that --only names."""
    ids = {task.id for task in tasks}
    words = []
    for text in only:
        if text in ids:  # an id may hold a comma
            words.append(text)
        else:
            words += [word.strip() for word in text.split(",") if word.strip()]
    named = set()
    for word in words:
        if word in ids:
            named.add(word)
            continue
        found = {task.id for task in tasks if _answers_to(task, word.casefold())}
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
    """The ids of the tasks under the headings that --section names."""
    headings = list(dict.fromkeys(chain.from_iterable(task.section for task in tasks)))
    wanted = set()
    for section in sections:
        found = _headings_matching(section, headings)
        if not found:
            fix = "this backlog has no sections"
            if headings:
                fix = f"the sections are {'; '.join(headings[:20])}"
            raise SwarmError(f"--section {section!r} matches no heading with tasks under it: {fix}.")
        wanted.update(found)
    return {task.id for task in tasks if wanted.intersection(task.section)}


def _headings_matching(section: str, headings: Sequence[str]) -> list[str]:
    """The closest kind of match wins, so "Phase 1" means "Phase 1: Setup" and not "Phase 10"."""
    text = section.strip().casefold()
    exact = [heading for heading in headings if heading.casefold() == text]
    by_whole_words = [heading for heading in headings if f" {_words(text)} " in f" {_words(heading)} "]
    by_any_part = [heading for heading in headings if text in heading.casefold()]
    return exact or by_whole_words or by_any_part


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))
