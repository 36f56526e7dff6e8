"""Has a read-only agent read a backlog that the parser can only guess at. `backlog/proposed/` has the rest."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import ValidationError

from swarm.backlog.proposed.checking import explained, problems_of, unaccounted
from swarm.backlog.proposed.drafts import Text
from swarm.backlog.proposed.model import Proposal, spelled
from swarm.backlog.reading import BY_AGENT, text_for_agent
from swarm.plan.folder import hide_from_git
from swarm.plan.options import PlanOptions
from swarm.plan.scout import ask_scout, objects_in
from swarm.plan.source import kept_reading, read_source
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository
from swarm_runner.model import Allowance, Usage
from swarm_runner.system.templating import render

MOST_TURNS = 3
_MOST_PROBLEMS = 20


@dataclass
class Reader:
    repository: Repository
    settings: Settings
    tell: Callable[[str], None]
    usage: Usage | None = None
    """What its agent has used."""

    def settle(self, options: PlanOptions, agrees: Callable[[str], bool]) -> PlanOptions:
        """The options to plan with. On a guess, `agrees` is given the doubt, and says whether an agent may be asked."""
        is_asked_for = (options.unit or "").lower() == BY_AGENT
        if not is_asked_for and (options.unit or not self._can_be_read(options)):
            return options
        by_agent = replace(options, unit=BY_AGENT)
        is_kept = kept_reading(self.repository, options).exists()
        doubt = read_source(self.repository, by_agent if is_kept else replace(options, unit=None)).doubt
        if (doubt or (is_asked_for and not is_kept)) and (is_asked_for or agrees(doubt or "")):
            self._read(by_agent, doubt)
        return by_agent if kept_reading(self.repository, options).exists() else options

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

    def _can_be_read(self, options: PlanOptions) -> bool:
        try:
            text_for_agent(options.source, options.format)
        except SwarmError:  # planning says what is wrong, if anything is
            return False
        return True

    def _read(self, options: PlanOptions, doubt: str | None) -> None:
        text = text_for_agent(options.source, options.format)
        name = Path(options.source).name
        self.tell("\n".join(filter(None, [doubt, f"An agent is reading {name}."])))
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
            proposal, problems = _checked(answer, text)
            if proposal:
                self._keep(proposal, text, options)
                return
            if not any("tasks" in found for found in objects_in(answer)):
                break  # it did not even try, and would not the next time
        raise _failed(f"{problems[0]} Its answer is in {folder}.")

    def _ask(self, prompt: str, folder: Path) -> str:
        outcome = ask_scout(self.repository, self.settings, prompt, folder, option="An agent", allowance=self._left())
        self.usage = (self.usage or Usage()) + outcome.usage
        if outcome.failure:
            raise _failed(f"{outcome.error} Its log is in {folder}.")
        return outcome.summary

    def _left(self) -> Allowance:
        budget = self.settings.budget
        used = self.usage or Usage()
        if budget is None:
            return Allowance()
        if budget.unit == "dollars":
            left = budget.amount - (used.dollars or 0)
        else:
            left = budget.amount - (used.input_tokens or 0) - (used.output_tokens or 0)
        if left <= 0:
            raise _failed(f"The budget of {budget} is spent.")
        return Allowance(dollars=left) if budget.unit == "dollars" else Allowance(tokens=int(left))

    def _keep(self, proposal: Proposal, text: Text, options: PlanOptions) -> None:
        for task in proposal.tasks:
            task.id = task.answer = ""  # these are not the agent's to give
        text.name_tasks(proposal)
        kept = kept_reading(self.repository, options)
        kept.save(proposal, text.document)
        hide_from_git(kept.file.parent)
        self.tell(f"Its reading is in {kept.file.relative_to(self.repository.root)}, where you can edit it.")


def _checked(answer: str, text: Text) -> tuple[Proposal | None, list[str]]:
    """The proposal, or else what is wrong with it."""
    found = next((found for found in objects_in(answer) if "tasks" in found), None)
    if found is None:
        return None, ['It holds no JSON object with "tasks".']
    try:
        proposal = Proposal.model_validate(found)
    except ValidationError as errors:
        return None, explained(errors)
    problems = problems_of(proposal, text.document)
    if left := unaccounted(proposal, text.document, text.parsed):
        problems.append(f"Line {spelled(left)} may be open work. Put it in a task, or else in `not_tasks`.")
    return (None if problems else proposal), problems


def _failed(cause: str) -> SwarmError:
    fix = "pass --yes to `swarm run` for the parser's reading, or --unit to say what one task is"
    return SwarmError(f"The agent's reading failed. {cause} Nothing more was started: try again, {fix}.")
