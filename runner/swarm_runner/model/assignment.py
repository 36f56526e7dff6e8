"""What goes into an attempt."""

from pathlib import Path
from typing import Literal

from swarm_runner.model.agents import AgentSpec, Allowance, Conversation
from swarm_runner.model.base import Model
from swarm_runner.model.provision import Provision
from swarm_runner.model.scrutiny import Scrutiny
from swarm_runner.model.work import Briefing, LandedTask, Landing, MergeRules, Parent, Work

PROTOCOL_VERSION = 7
"""Of what a fleet's worker has to understand. An older one would skip the steps and checks that it does not know."""
Step = Literal[
    "whole",  # from the agent to the push
    "work",  # for the queue: the agent and the checks, ending in one commit
    "verify",  # for the queue: verify the batch that ends with that commit, once it is moved, and move no branch
    "land",  # for the queue: push that commit, once its batch has passed
    "evidence",  # run verify on variations of a commit that is done, and change nothing
]
Purpose = Literal["attempt", "repair", "merge", "evidence", "review"]
"""A `repair` retries a change that is done, and a `merge` verifies a batch. Both are on a scratch branch."""


class Assignment(Model):
    """All that one attempt needs to know."""

    run: str
    scope: str
    actor: str = "runner"
    tasks: tuple[str, ...] = ()
    title: str = ""
    text: str
    """The whole scope file."""
    attempt: int = 1
    """Which of the scope's allowed attempts this is. A try that was not the agent's fault does not count."""
    number: int = 1
    """Which assignment of the scope this is. Every try counts, so it fences late results."""
    stored_as: str | None = None
    """What its saved ref is called, such as "2" or "2.3". Default: its number."""
    purpose: Purpose = "attempt"
    step: Step = "whole"
    landing: Landing | None = None
    """Set with the step "verify"."""

    repo: Path
    """The user's checkout. It is read, never written."""
    attempt_dir: Path
    """Takes `scope.md`, `prompt.md`, `log.txt`, `transcript.jsonl` and `result.json`."""
    base: str
    parents: tuple[Parent, ...] = ()
    branch: str
    commit_message: str | None = None
    """The user's template for the commits that swarm makes."""
    remote: str | None = None
    push_url: str | None = None
    """Where `remote` pointed when the run started. Pushes go there, whatever the git config says later."""
    replaces: tuple[str, ...] = ()
    """Commits of this run that the remote branch may hold and that the push may overwrite."""
    push_later: bool = False
    """The caller pushes the commit, together with others."""

    zone: tuple[str, ...] = ()
    """Enforced unless empty."""
    planned_on: str | None = None
    """The commit whose paths the zone names. It follows a file that other work has renamed since."""
    shared: tuple[str, ...] = ()
    merge_rules: MergeRules = MergeRules()
    backlog: str | None = None
    """The path of the run's backlog, a file or a folder, if it lies in the repository."""
    landed: tuple[LandedTask, ...] = ()
    """Oldest first: each that has a `Verify:` of its own, and for a merge retry also the latest of the others."""
    landed_count: int = 0
    withdrawals: dict[str, str] = {}
    """By scope, why its work has left the merged branch. Each text goes on from the scope's id."""
    verify: tuple[str, ...] = ()
    baseline: str | None = None
    """The verify command that is expected to pass on the base, and is tried there when it fails."""
    project_verify: str | None = None
    """The same, even if it is the task's own command too."""
    check: str | None = None
    """The user's own quick check."""
    known_failures: bool = False
    """The tests of `baseline` that fail on the start may go on failing."""
    scrutiny: Scrutiny = Scrutiny()
    agent: AgentSpec
    allowance: Allowance = Allowance()
    provision: Provision = Provision()
    recover: str | None = None
    timeout: float | None = None
    stall_timeout: float | None = None
    tags: tuple[str, ...] = ()
    priority: int = 0

    template: str = "prompts/implement.md.j2"
    template_overrides: Path | None = None
    briefings: tuple[Briefing, ...] = ()
    work: Work | None = None
    feedback: str = ""
    conversation: Conversation | None = None

    @property
    def before_mend(self) -> Work | None:
        """The finished work that an agent only has to fit to other work, if that is its job."""
        if self.scrutiny.before_mend:
            return self.scrutiny.before_mend
        # An agent is given finished work only when moving it to a new start left conflicts.
        if self.work and self.work.is_finished:
            return self.work
        return None

    @property
    def saved_ref(self) -> str:
        return saved_ref(self.run, self.scope, self.stored_as or str(self.number), self.purpose)

    @property
    def own_verify(self) -> tuple[str, ...]:
        """The task's own command, unless that is the project's."""
        return tuple(command for command in self.verify if command not in (self.baseline, self.project_verify))

    @property
    def all_verify(self) -> tuple[str, ...]:
        """Its own commands, and then those of the tasks that have landed, which have to keep passing."""
        return tuple(dict.fromkeys([*self.verify, *(task.verify for task in self.landed if task.verify)]))

    @property
    def success(self) -> str:
        """What it is called when this step succeeds. Nothing is called done before its push."""
        if self.step == "work":
            return "finished"
        if self.step == "evidence":
            return "evidence gathered"
        if self.step == "verify":
            return "verified"
        if self.step == "land":
            return "ready to land"
        if self.push_later:
            return "ready to push"
        return "done"


def saved_ref(run: str, scope: str, name: str, purpose: str = "attempt") -> str:
    return f"refs/swarm/{run}/{scope}/{purpose}-{name}"
