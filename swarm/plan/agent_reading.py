"""Has a read-only agent read a backlog that the parser can only guess at. `backlog/proposed/` has the rest."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError

from swarm.backlog.proposed.checking import explained, problems_of, unaccounted
from swarm.backlog.proposed.drafts import Text, carry_over
from swarm.backlog.proposed.model import Proposal, spelled
from swarm.backlog.reading import BY_AGENT, is_by_agent, problems_with_fields, text_for_agent
from swarm.backlog.task import Backlog
from swarm.plan.folder import hide_from_git
from swarm.plan.options import PlanOptions
from swarm.plan.scout import ask_scout, objects_in
from swarm.plan.source import kept_reading, read_source
from swarm.settings.model import Settings
from swarm.settings.units import allowance_within
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository
from swarm_runner.model import Allowance, Usage
from swarm_runner.system.templating import render

MOST_TURNS = 3
_MOST_PROBLEMS = 20


class Settled(NamedTuple):
    """What to plan."""

    options: PlanOptions
    backlog: Backlog | None = None
    """What those options read, if that has been done already."""


@dataclass
class Reader:
    repository: Repository
    settings: Settings
    tell: Callable[[str], None]
    usage: Usage | None = None
    """What its agent has used."""

    def settle(self, options: PlanOptions, agrees: Callable[[str], bool]) -> Settled:
        """On a guess, `agrees` is given the doubt, and says whether an agent may be asked."""
        by_agent = replace(options, unit=BY_AGENT)
        if is_by_agent(options.unit):
            is_kept = kept_reading(self.repository, options).exists()
            known = read_source(self.repository, by_agent) if is_kept else None
            if known and not known.doubt:
                return Settled(by_agent, known)
            self._read(by_agent)
            return Settled(by_agent)

        if options.unit or not os.path.isfile(options.source):  # noqa: PTH113 (never raises)
            return Settled(options)
        options, known = self._best_known(options)
        if known.doubt and self._can_be_read(options) and agrees(known.doubt):
            try:
                self._read(by_agent)
            except SwarmError:
                self.tell(known.doubt)  # it names the units to choose from
                raise
            return Settled(by_agent)
        return Settled(options, known)

    def settle_questions(self, options: PlanOptions, ask: Callable[[str], str]) -> bool:
        """Puts each unclear task's question to the user, and keeps the answers. Returns whether there were any."""
        kept = kept_reading(self.repository, options)
        if options.unit != BY_AGENT or not kept.exists():
            return False
        unclear = {task.id: task for task in read_source(self.repository, options).tasks if task.hold}
        proposal, document = kept.load()
        waiting = [task for task in proposal.tasks if task.question and not task.answer and task.id in unclear]
        for task in waiting:
            task.answer = ask(f"{unclear[task.id].title}: {task.question}").strip()
            if task.answer:
                kept.save(proposal, document)
        return any(task.answer for task in waiting)

    def _best_known(self, options: PlanOptions) -> tuple[PlanOptions, Backlog]:
        """The kept reading, unless the file now holds none of its tasks. Otherwise the parser's."""
        if kept_reading(self.repository, options).exists():
            by_agent = replace(options, unit=BY_AGENT)
            kept = read_source(self.repository, by_agent)
            if kept.tasks or not kept.doubt:
                return by_agent, kept
        return options, read_source(self.repository, options)

    def _can_be_read(self, options: PlanOptions) -> bool:
        try:
            text_for_agent(options.source, options.format)
        except SwarmError:
            return False
        return True

    def _read(self, options: PlanOptions) -> None:
        text = text_for_agent(options.source, options.format)
        name = Path(options.source).name
        is_kept = kept_reading(self.repository, options).exists()
        purpose = "again, since it has changed" if is_kept else "to find its tasks and their order"
        self.tell(f"An agent is reading {name} {purpose}.")
        answer = ""
        problems: list[str] = []
        for turn in range(1, MOST_TURNS + 1):
            folder = self.repository.state_dir / "reading" / str(turn)
            overrides = self.repository.root / self.settings.templates
            facts = {
                "name": name,
                "lines": text.document.lines,
                "answer": answer,
                "problems": problems[:_MOST_PROBLEMS],
            }
            answer = self._ask(render("prompts/read.md.j2", overrides=overrides, **facts), folder)
            found = next((found for found in objects_in(answer) if "tasks" in found), None)
            if found is None:  # it did not even try, and would not the next time
                problems = ['It holds no JSON object with "tasks".']
                break
            proposal, problems = _checked(found, text)
            if proposal:
                self._keep(proposal, text, options)
                return
        raise _failed(f"{problems[0]} Its answer is in {folder}.")

    def _ask(self, prompt: str, folder: Path) -> str:
        outcome = ask_scout(self.repository, self.settings, prompt, folder, option="An agent", allowance=self._left())
        self.usage = (self.usage or Usage()) + outcome.usage
        if outcome.failure:
            raise _failed(f"{outcome.error} Its log is in {folder}.")
        return outcome.summary

    def _left(self) -> Allowance:
        budget = self.settings.budget
        left = allowance_within(budget).less(self.usage or Usage())
        if budget and (left.dollars or left.tokens or 0) <= 0:
            raise _failed(f"The budget of {budget} is spent.")
        return left

    def _keep(self, proposal: Proposal, text: Text, options: PlanOptions) -> None:
        kept = kept_reading(self.repository, options)
        if kept.exists():
            carry_over(*kept.load(), proposal, text.document)
        text.name_tasks(proposal)
        kept.save(proposal, text.document)
        hide_from_git(kept.file.parent)
        self.tell(f"Its reading is in {kept.file.relative_to(self.repository.root)}, where you can edit it.")


def _checked(found: dict[str, Any], text: Text) -> tuple[Proposal | None, list[str]]:
    """The proposal, or else what is wrong with it."""
    try:
        proposal = Proposal.model_validate(found)
    except ValidationError as errors:
        return None, explained(errors)
    for task in proposal.tasks:
        task.id = task.answer = ""  # these are not the agent's to give
    problems = problems_of(proposal, text.document) or problems_with_fields(proposal, text)
    if left := unaccounted(proposal, text.document, text.parsed):
        problems.append(f"Line {spelled(left)} may be open work. Put it in a task, or else in `not_tasks`.")
    return (None if problems else proposal), problems


def _failed(cause: str) -> SwarmError:
    fix = "pass --yes to `swarm run` for the parser's reading, or --unit to say what one task is"
    return SwarmError(f"The agent's reading failed. {cause} Nothing more was started: try again, {fix}.")
