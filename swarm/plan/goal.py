"""`swarm plan --goal`: a read-only agent studies the repository and drafts a backlog.

The draft is checked by the same reader and validator as any backlog, and what they find goes back to the agent. The
result is a file for its user to read and edit. Nothing is run from it.
"""

import os
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

from swarm.backlog.fields import find_fields
from swarm.backlog.task import Task, mention
from swarm.plan.options import PlanOptions
from swarm.plan.planner import make_plan
from swarm.plan.scout import ask_scout
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository
from swarm_runner.model import Usage
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed
from swarm_runner.system.templating import render

MAX_TURNS = 3
MAX_GOAL = 20_000
MAX_ANSWER = 24_000
"""Characters that the agent is told to stay under. A turn keeps 32,000 of its last message."""
_BETWEEN_TAGS = re.compile(r"<backlog>[ \t]*\n((?:(?!<backlog>).)*)</backlog>", re.DOTALL)
_IN_A_FENCE = re.compile(r"^(`{3,})(?:markdown|md)?\n(.*)^\1\s*$", re.DOTALL | re.MULTILINE)
_FIRST_TASK = re.compile(r"^(?:[-*] \[ \]|#{1,6}) ", re.MULTILINE)


@dataclass(frozen=True)
class Drafted:
    usage: list[Usage]
    """Of each turn."""
    warnings: list[str]


@dataclass(frozen=True)
class _Findings:
    errors: list[str]
    """The draft cannot be planned."""
    gaps: list[str]
    """The draft can be planned, but lacks something that was asked for."""


def draft_backlog(repository: Repository, settings: Settings, goal: str, path: Path) -> Drafted:
    """Writes the backlog to `path`, which must not exist."""
    _check_request(goal, path)
    usage = []
    usable: tuple[str, list[str]] | None = None
    text = ""
    findings = _Findings([], [])
    for turn in range(1, MAX_TURNS + 1):
        folder = repository.state_dir / "goal" / str(turn)
        prompt = render(
            "prompts/goal.md.j2",
            overrides=repository.root / settings.templates,
            goal=goal,
            most_characters=MAX_ANSWER,
            draft=text,
            problems=[*findings.errors, *findings.gaps],
        )
        outcome = ask_scout(repository, settings, prompt, folder, option="--goal")
        usage.append(outcome.usage)
        if outcome.failure:
            findings = _Findings([f"The agent failed ({outcome.error or outcome.failure})."], [])
            break
        text = _backlog_in(outcome.summary)
        write_atomically(folder / "backlog.md", text)
        findings = _examine(repository, settings, folder / "backlog.md")
        if not findings.errors:
            usable = (text, findings.gaps)
            if not findings.gaps:
                break

    if usable is None:
        raise SwarmError(f"No backlog was written. {findings.errors[0]} The agent's log and draft are in {folder}.")
    text, gaps = usable
    _create(path, text, draft=folder / "backlog.md")
    return Drafted(usage, gaps)


def _check_request(goal: str, path: Path) -> None:
    if not goal.strip():
        raise SwarmError('--goal is empty: say what you want, as in --goal "Export reports as CSV".')
    if len(goal) > MAX_GOAL:
        raise SwarmError(f"--goal has more than the limit of {MAX_GOAL:,} characters: put the details in a file.")
    if os.path.lexists(path):
        raise SwarmError(f"{path} exists, and --goal overwrites nothing: name a new file before --goal.")
    if path.suffix != ".md" or not path.parent.is_dir():
        raise SwarmError(f"--goal cannot write {path}: name a .md file in a folder that exists.")


def _backlog_in(answer: str) -> str:
    """What stands between the tags that were asked for. An agent may use a fence instead, or neither."""
    tagged = _BETWEEN_TAGS.findall(answer)
    if tagged:
        answer = textwrap.dedent(tagged[-1])
    fenced = _IN_A_FENCE.search(answer)
    if fenced and not _FIRST_TASK.search(answer[: fenced.start()]):
        answer = fenced[2]
    return answer.strip() + "\n"


def _examine(repository: Repository, settings: Settings, draft: Path) -> _Findings:
    try:
        plan = make_plan(repository, settings, PlanOptions(str(draft)))
    except SwarmError as error:
        return _Findings([str(error).replace(str(draft), "The draft")], [])
    assert plan.backlog
    tasks = [task for task in plan.backlog.tasks if task.status == "open"]
    if not tasks:
        return _Findings(["The draft has no open task."], [])
    if not any(map(_has_own_id, tasks)):  # such as a refusal in a few lines
        return _Findings(["The draft has no task with an id, such as `- [ ] G-1: Title`."], [])

    gaps = list(plan.backlog.warnings)
    for what, has_it in (("id", _has_own_id), ("Files", _has_files), ("acceptance criteria", _has_criteria)):
        lacking = [mention(task) for task in tasks if not has_it(task)]
        if lacking:
            gaps.append(f"These tasks have no {what}: {listed(lacking, 20)}.")
    return _Findings([], gaps)


def _has_own_id(task: Task) -> bool:
    return not task.id_is_derived


def _has_files(task: Task) -> bool:
    return bool(task.files)


def _has_criteria(task: Task) -> bool:
    if "- [ ]" in task.body:
        return True
    fields = find_fields(task.body.split("\n"))
    return any(field.name == "criteria" for field in fields)


def _create(path: Path, text: str, *, draft: Path) -> None:
    try:
        with path.open("x", encoding="utf-8") as file:  # someone may have made it while the agent worked
            file.write(text)
    except OSError as error:
        raise SwarmError(f"Cannot write {path} ({error.strerror}). The draft is in {draft}.") from None
