"""What goes into an attempt and what comes out. Both travel as JSON between processes and machines."""

from pathlib import Path
from typing import Literal, NamedTuple, TypeVar

from pydantic import BaseModel, ConfigDict

FORMAT_VERSION = 1
"""Of an attempt's `result.json`, to which fields are only ever added."""
PROTOCOL_VERSION = 4
"""Of what a fleet's worker has to understand. An older one would skip the steps and checks that it does not know."""
PORTS_EACH = 10
"""How many ports a worktree has."""

_Number = TypeVar("_Number", int, float)

Phase = Literal["prepare", "setup", "agent", "check", "verify", "evidence", "review", "push"]
WorkState = Literal["unfinished", "crashed", "finished", "verified"]
Step = Literal[
    "whole",  # from the agent to the push
    "work",  # for the line: the agent and the checks, ending in one commit
    "verify",  # for the line: verify the batch that ends with that commit, once it is moved, and move no branch
    "land",  # for the line: push that commit, once its batch has passed
    "evidence",  # run verify on variations of a commit that is done, and change nothing
]
Purpose = Literal["attempt", "repair", "merge", "evidence", "review"]
"""A `repair` mends a change that is done, and a `merge` verifies a batch. Both are on a scratch branch."""
Level = Literal["proven", "covered", "unchecked", "unverified"]
Verdict = Literal["approve", "reject", "unreadable"]
Failure = Literal[
    "auth",  # the provider refused the credentials
    "rate_limit",  # a rate or usage limit; see `retry_at`
    "budget",  # the attempt's allowance is spent; its work is saved and goes on later
    "model",  # the provider is down or overloaded
    "unknown_model",  # the provider has no such model
    "crash",  # the agent, or the actor running it, failed or died
    "timeout",
    "stall",
    "no_change",
    "question",  # the agent says that it is blocked; `output` holds its question
    "already_done",  # the agent says that there is nothing to do, and changed nothing
    "lost_lines",  # a merge lost one side's work, or brought back work that was withdrawn
    "undoes",  # the change undoes a task that has landed, and its own task does not ask for that
    "unproven",  # evidence is required, and no test checks the change
    "review",  # the reviewers turned it down; `output` holds their findings
    "branch",  # the work is not on top of the commit it was given
    "zone",
    "conflict",  # conflict markers are left, or a merge is unfinished
    "secret",  # a private key was written into one of the project's files
    "submodule",  # work inside a submodule that nobody else could fetch
    "commit",  # a commit hook or signing refused the commit
    "verify",
    "combination",  # verify passes on the work alone, and fails on top of other scopes' work
    "batch",  # verify fails on a batch that ends with the work, and nobody is blamed yet
    "base_red",  # verify fails in the same way without the work
    "setup",
    "push",  # the remote did not take this one branch, and other commits would fare no better
    "remote_down",  # the remote gave no verdict, so the same push may work later
    "refused",  # the remote or the pre-push hook refused what the commits hold
    "environment",  # something that no agent can fix and that every scope would meet, such as a missing command
    "blocked",  # the same, but for this scope alone
    "stopped",
]


class Model(BaseModel):
    # Building validators on first use keeps start-up short.
    model_config = ConfigDict(frozen=True, defer_build=True)


class Usage(Model):
    """What one turn or attempt used. None is unknown, which is not zero."""

    input_tokens: int | None = None
    """Cached tokens included."""
    output_tokens: int | None = None
    dollars: float | None = None

    def __add__(self, other: "Usage") -> "Usage":
        return Usage(
            input_tokens=_add_known(self.input_tokens, other.input_tokens),
            output_tokens=_add_known(self.output_tokens, other.output_tokens),
            dollars=_add_known(self.dollars, other.dollars),
        )


def _add_known(first: _Number | None, second: _Number | None) -> _Number | None:
    if first is None:
        return second
    if second is None:
        return first
    return first + second


class Allowance(Model):
    """What an attempt may still spend. None is no limit."""

    tokens: int | None = None
    dollars: float | None = None

    def less(self, used: Usage) -> "Allowance":
        """What remains after `used`. An unknown amount counts as nothing."""
        tokens = self.tokens
        if tokens is not None:
            tokens -= (used.input_tokens or 0) + (used.output_tokens or 0)
        dollars = self.dollars
        if dollars is not None:
            dollars -= used.dollars or 0
        return Allowance(tokens=tokens, dollars=dollars)


class AgentSpec(Model):
    """The `name` of an adapter, or a `command` to run as it is. The `acp` adapter takes both."""

    name: str | None = None
    command: tuple[str, ...] = ()
    model: str | None = None
    instructions: str = ""
    tools: tuple[str, ...] = ()
    """In the CLI's own spelling; empty is the adapter's default."""
    read_only: bool = False
    args: tuple[str, ...] = ()
    """Extra flags for the agent's CLI."""
    network: bool = False
    """Whether a CLI that has a sandbox of its own lets commands reach the network."""


class Conversation(Model):
    """What an adapter needs to carry on where an earlier turn stopped."""

    agent: str
    id: str
    directory: str
    usage: Usage = Usage()
    """The total so far, since some CLIs report totals again after a resume."""


class Service(Model):
    """A server that each worktree has for itself. All are shell lines, and the shell expands the values of `env`."""

    model_config = ConfigDict(extra="forbid")

    start: str
    ready: str | None = None
    stop: str | None = None
    env: dict[str, str] = {}


class Provision(Model):
    """How a worktree is made ready, and how its checks share the machine."""

    copied: tuple[str, ...] = ()
    linked: tuple[str, ...] = ()
    setup: str | None = None
    lock_files: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    """Ignored caches that stay in the worktree from one verify to the next."""
    services: dict[str, Service] = {}
    verify_slots: int = 1
    checks_collide: bool = False
    """Two checks have been seen to fail each other, so even quick ones take turns."""


class Parent(Model):
    """A finished scope whose commit the work starts on."""

    scope: str
    commit: str
    required: bool = True
    """One that is not required is left out if it conflicts with the others."""


class Briefing(Model):
    """What the agent is told of another scope."""

    scope: str
    title: str = ""
    status: str = "done"
    summary: str = ""
    log: str = ""


class Change(NamedTuple):
    """The commits after `start`, up to `commit`."""

    start: str
    commit: str


class MergeRules(Model):
    """How a run merges the files that many tasks change. Both fields are zones."""

    by_union: tuple[str, ...] = ()
    """Both sides' lines are always kept."""
    regenerated: tuple[str, ...] = ()
    """A command writes them anew after the merge, so their conflicts do not count."""


class LandedTask(Model):
    """Another task of the run, whose work an attempt finds in its start."""

    scope: str
    title: str = ""
    summary: str = ""
    commit: str = ""
    """The commit that brought it in. Its change is the difference from that commit's first parent."""
    verify: str | None = None
    """Its own `Verify:` command."""


class Work(Model):
    """Earlier work to carry on from: the commits after `start` up to `commit`."""

    start: str
    commit: str
    state: WorkState = "unfinished"
    """Finished work needs no agent, and verified work only a push, unless it has to move to a new start."""
    summary: str = ""
    verified_by: tuple[str, ...] | None = None
    """The verify commands that passed on `commit`. None when that is not known, so verify runs again."""
    passed_quick_check: bool = False
    """Its tests are known to pass without the rest of the suite."""

    @property
    def change(self) -> Change:
        return Change(self.start, self.commit)

    @property
    def is_finished(self) -> bool:
        return self.state in ("finished", "verified")

    def has_passed(self, commands: tuple[str, ...]) -> bool:
        """Whether each of these verify commands is known to have passed on `commit`."""
        if self.state != "verified" or self.verified_by is None:
            return False
        return set(commands) <= set(self.verified_by)


class Landing(Model):
    """What the step "verify" needs to know of its batch. The assignment's work is the batch's last change."""

    alone: Work
    """That change as its agent left it, before it was moved."""
    is_done: bool = False
    """Its scope is done already, so it has passed by itself."""
    verified: str
    """The commit under the batch: one that has passed, or the target."""
    ahead: dict[str, str] = {}
    """The batch's other scopes, in order, with their commits."""
    regenerate: dict[str, str] = {}
    """The shell line that rewrites each of these zone entries. Only those that are due."""
    tries_start: bool = False
    """`verified` is a target that is not known to pass."""
    follows_failure: bool = False
    """It is a step in the bisection of a red batch."""
    has_failed: bool = False
    """This very commit has failed before."""
    failing_files: tuple[str, ...] | None = None
    """Set if the change is a suspect, of which only these tests are tried."""


class Suspect(Model):
    """The first change of a red batch at which the tests of these files fail."""

    scope: str
    files: tuple[str, ...]


class Evidence(Model):
    """What running verify on variations of a commit showed of its change."""

    level: Level
    reason: str
    """Why it has that level, in one line."""
    unchecked: tuple[str, ...] = ()
    """The changed files that can be spoilt with verify still passing."""
    uncalled: tuple[str, ...] = ()
    """The new functions and classes that no code names."""
    inline_tests: tuple[str, ...] = ()
    """The source files that hold changed tests, which cannot be tried apart from the code."""
    bent: tuple[str, ...] = ()
    """The test files whose earlier version fails on the new code."""
    failed_tests: tuple[str, ...] = ()
    """The tests that fail in that version, as far as they could be named."""
    runs: int = 0

    @property
    def flags(self) -> list[str]:
        """In the wording of a review's flags."""
        return flags_for_bent_tests(self.bent, self.failed_tests)

    @property
    def had_nothing_to_spoil(self) -> bool:
        """As with a change to documents, where being unchecked says little."""
        return self.level == "unchecked" and not self.unchecked


def flags_for_bent_tests(files: tuple[str, ...], tests: tuple[str, ...]) -> list[str]:
    if not files:
        return []
    flag = f"changes what existing tests expect: {', '.join(files[:10])}"
    if tests:
        flag += f" ({', '.join(tests[:5])})"
    return [flag]


class Reviewer(Model):
    role: str
    agent: AgentSpec


class Vote(Model):
    role: str
    verdict: Verdict
    file: str
    """Holds what the reviewer wrote."""


class Scrutiny(Model):
    """What the work has to get past besides verify."""

    reviewers: tuple[Reviewer, ...] = ()
    is_approved: bool = False
    """The earlier work needs no review, unless an agent changes it."""
    requires_evidence: bool = False
    before_mend: Work | None = None
    """The finished change that is being mended. The work that it met must be kept."""
    is_revision: bool = False
    """A person has said how to go on, which may be to drop one side of a conflict between the scope's parents."""
    revision: str = ""
    """What that person said."""
    earlier_work: tuple[Work, ...] = ()
    """The change on the starts that it has had since it last passed. What was withdrawn from those must stay out."""
    last_passed: Work | None = None
    """The change as it last passed the checks."""
    may_undo: bool = False
    """The agent has been told once that its change undoes landed work."""
    flags: tuple[str, ...] = ()
    """Those that the earlier work has."""
    generated: tuple[str, ...] = ()
    """A zone of files that are written anew after a merge, and so lose nothing."""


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
    """Which assignment of the scope this is. Every try counts, so it names the saved ref and fences late results."""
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
    """Oldest first: each that has a `Verify:` of its own, and for a mend also the latest of the others."""
    landed_count: int = 0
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
    sandbox: bool = False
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
        return saved_ref(self.run, self.scope, self.number, self.purpose)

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
        """In words. Nothing is called done before its push."""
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


class Result(Model):
    """How an attempt ended, and what it left."""

    version: int = FORMAT_VERSION
    run: str
    scope: str
    number: int
    status: Literal["done", "failed"]
    failure: Failure | None = None
    error: str | None = None
    """One sentence."""
    output: str = ""
    """The ends of the failing command's output."""
    retry_at: float | None = None
    reviewer: str | None = None
    """The role whose agent met the failure, if that was a reviewer and not the author."""

    branch: str
    start: str | None = None
    """The scope's own change is `start..commit`."""
    commit: str | None = None
    """Set for failed attempts too, when they left work to carry on from."""
    parents: tuple[str, ...] = ()
    """The scopes that `start` holds."""
    saved_ref: str | None = None
    files: tuple[str, ...] = ()
    verified: bool = False
    verified_by: tuple[str, ...] | None = None
    """The verify commands that passed on `commit`."""
    verify_runs: int = 0
    """How often the whole of verify was started."""
    quick_checks: int = 0
    passed_quick_check: bool = False
    suspect: Suspect | None = None
    has_collided: bool = False
    """A check failed over a port or a database, and passed with no other beside it."""
    pushed: bool = False
    evidence: Evidence | None = None
    votes: tuple[Vote, ...] = ()
    """Those of the reviewers, if they approved."""
    flags: tuple[str, ...] = ()
    """What the change does to other people's work, in the wording of a review's flags."""

    summary: str = ""
    usage: Usage | None = None
    """None when no agent ran."""
    conversation: Conversation | None = None
    seconds: dict[str, float] = {}
    """Time spent in each phase."""
    warnings: tuple[str, ...] = ()
    run_warnings: tuple[str, ...] = ()
    """Those that every scope of the run would repeat."""

    def as_failed(
        self, failure: Failure, error: str, output: str, retry_at: float | None, reviewer: str | None = None
    ) -> "Result":
        changes = {"status": "failed", "failure": failure, "error": error, "output": output, "retry_at": retry_at}
        return self.model_copy(update=changes | {"reviewer": reviewer})


class AttemptError(Exception):
    """Ends an attempt with a failed result."""

    def __init__(
        self, failure: Failure, error: str, output: str = "", retry_at: float | None = None, reviewer: str | None = None
    ) -> None:
        super().__init__(error)
        self.failure = failure
        self.output = output
        self.retry_at = retry_at
        self.reviewer = reviewer


def saved_ref(run: str, scope: str, number: int, purpose: str = "attempt") -> str:
    return f"refs/swarm/{run}/{scope}/{purpose}-{number}"
