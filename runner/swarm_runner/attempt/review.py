"""Has read-only agents review a change, and counts their votes."""

import re
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from swarm_runner.agents.registry import first_installed
from swarm_runner.agents.turn import TurnOutcome
from swarm_runner.attempt.consult import consult
from swarm_runner.failures import Trait, traits
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.model import AgentSpec, Allowance, Assignment, AttemptError, Reviewer, Usage, Verdict, Vote, updated
from swarm_runner.model.windows import latest_windows, overused_window
from swarm_runner.observer import Observer
from swarm_runner.system import templating
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import excerpt, one_line

_VERDICT = re.compile(
    r"^[\s*_#`]*verdict[*_]*:[\s*_`]*(approve|reject)(?:e?d)?[\s*_`.]*$", re.IGNORECASE | re.MULTILINE
)
_TRIES = 2
_ASKS_AGAIN = {"attempt": "swarm resume", "repair": "swarm integrate", "review": "swarm review --reviewer"}


def read_verdict(text: str) -> Verdict:
    """The reviewer's verdict. Only a line of its own counts, and only if no other says the opposite."""
    found = {word.lower() for word in _VERDICT.findall(text)}
    if found == {"approve"}:
        return "approve"
    if found == {"reject"}:
        return "reject"
    return "unreadable"


def majority_of(reviewers: int) -> int:
    return reviewers // 2 + 1


def _prompt(agent: AgentSpec, scope: str, start: str, diff: str, overrides: Path | None) -> str:
    return templating.render(
        "prompts/review.md.j2",
        overrides=overrides,
        instructions=agent.instructions,
        scope=scope,
        start=start,
        diff=excerpt(diff, 80_000, 20_000),
    )


def _vote_from(outcome: TurnOutcome, role: str, folder: Path) -> Vote:
    """What the reviewer wrote is kept in `folder`."""
    file = folder / "review.md"
    write_atomically(file, "\n\n".join(text for text in (outcome.summary, outcome.error) if text) + "\n")
    if outcome.failure:
        return Vote(role=role, verdict="unreadable", file=str(file))
    return Vote(role=role, verdict=read_verdict(outcome.summary), file=str(file))


class Panel:
    """The reviewers of one change, in a run or after it. They take turns, since they count as one of its agents."""

    def __init__(
        self,
        repository: Repository,
        assignment: Assignment,
        observer: Observer,
        used_before: Usage,
        log: Callable[[str], object],
    ) -> None:
        self._repository = repository
        self._assignment = assignment
        self._observer = observer
        self._log = log
        self.usage = used_before
        """Of the whole attempt."""
        self.votes: list[Vote] = []

    def review(self, start: str, commit: str, quorum: int | None = None) -> None:
        """Raises AttemptError unless the quorum, by default a majority, approves.

        Only the failure "review" is a rejection. Any other says nothing about the change.
        """
        git = Git(self._repository.root, self._observer.should_stop)
        diff = git.run("diff-tree", "-r", "-M", "-p", start, commit) + "\n"
        reviewers = self._assignment.scrutiny.reviewers
        for number, reviewer in enumerate(reviewers, start=1):
            self.votes.append(self._vote(reviewer, number, start, commit, diff))

        needed = quorum or majority_of(len(reviewers))
        approvals = sum(vote.verdict == "approve" for vote in self.votes)
        if approvals >= needed:
            return
        silent = [vote for vote in self.votes if vote.verdict == "unreadable"]
        if approvals + len(silent) >= needed:  # the missing votes would decide it
            error = f"The reviewer {silent[0].role} gave no verdict, twice: see {silent[0].file}."
            raise AttemptError("scope_environment", f"{error} `{_ASKS_AGAIN[self._assignment.purpose]}` asks it again.")
        against = [vote for vote in self.votes if vote.verdict == "reject"]
        error = f"The reviewers turned it down: {approvals} of {len(reviewers)} approved."
        raise AttemptError("review", error, _findings(against))

    def _vote(self, reviewer: Reviewer, number: int, start: str, commit: str, diff: str) -> Vote:
        assignment = self._assignment
        prompt = _prompt(reviewer.agent, assignment.text, start, diff, assignment.template_overrides)
        for turn in range(1, _TRIES + 1):
            folder = assignment.attempt_dir / "reviews" / f"{number}.{turn}"
            vote = _vote_from(self._ask(reviewer, commit, prompt, folder), reviewer.role, folder)
            self._log(f"reviewer {one_line(reviewer.role)}: {vote.verdict} ({vote.file})")
            if vote.verdict != "unreadable":
                break
        return vote

    def _ask(self, reviewer: Reviewer, commit: str, prompt: str, folder: Path) -> TurnOutcome:
        assignment = self._assignment
        allowance = assignment.allowance.less(self.usage)
        if allowance.is_spent:
            raise AttemptError("budget", f"The budget left nothing for the reviewer {reviewer.role}.")
        agent = reviewer.agent
        if not agent.name and not agent.command:  # on a fleet, it is whichever this worker has
            agent = updated(agent, name=first_installed())
        self._keep_reserve(reviewer.role, agent, allowance)
        outcome = consult(
            self._repository,
            commit,
            agent,
            prompt,
            folder,
            timeout=assignment.timeout,
            provision=assignment.provision,
            observer=self._observer,
            allowance=allowance,
        )
        self.usage += outcome.usage
        self._observer.on_usage(self.usage)
        if outcome.failure and Trait.REFUNDED in traits(outcome.failure):  # it is for the run to handle
            error = f"The reviewer {reviewer.role}: {outcome.error}"
            raise AttemptError(outcome.failure, error, outcome.output, outcome.retry_at, reviewer=reviewer.role)
        return outcome

    def _keep_reserve(self, role: str, agent: AgentSpec, allowance: Allowance) -> None:
        """The work then waits for its review, as it does when the reviewer meets a limit."""
        if allowance.usable_share is None:
            return
        windows = latest_windows(allowance.windows, self._observer.windows())
        if window := overused_window(windows, agent.name, allowance.usable_share, time.time()):
            error = f"The reviewer {role} was not asked: {window}, and `reserve` keeps the rest."
            raise AttemptError("rate_limit", error, retry_at=window.ends_at, reviewer=role)


def _findings(votes: Sequence[Vote]) -> str:
    sections = []
    for vote in votes:
        text = _VERDICT.sub("", Path(vote.file).read_text(encoding="utf-8")).strip()
        sections.append(f"{vote.role} wrote:\n{excerpt(text, 2000, 6000)}")
    return "\n\n".join(sections)
