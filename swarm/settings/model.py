"""Every setting, with its type and default."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from swarm.settings.branch_prefix import parse_branch_prefix
from swarm.settings.services import parse_services
from swarm.settings.units import Budget, parse_budget, parse_duration, parse_reserve, parse_scope_budget
from swarm.text import with_plain_spaces
from swarm_runner.branch_names import DEFAULT_PREFIX
from swarm_runner.model import Service
from swarm_runner.sandbox.hosts import Host


def _as_list(value: object) -> object:
    if isinstance(value, str):
        return [value]
    return value


def _checked_hosts(hosts: tuple[str, ...]) -> tuple[str, ...]:
    for host in hosts:
        Host.parse(host)
    return hosts


ShellLine = Annotated[str, AfterValidator(with_plain_spaces)]
OneOrMore = Annotated[tuple[str, ...], BeforeValidator(_as_list)]
Seconds = Annotated[float, BeforeValidator(parse_duration)]
Limit = Annotated[Budget, BeforeValidator(parse_budget)]
ScopeLimit = Annotated[Budget, BeforeValidator(parse_scope_budget)]
Percentage = Annotated[str, BeforeValidator(parse_reserve)]
Decision = Literal["resume", "skip", "restart", "abort"]
MAX_AGENTS = 1024
MAX_PUSH_BATCH = 200
MAX_SLOTS = 64


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, populate_by_name=True)


class Role(_Table):
    """What a role leaves unset comes from the top-level settings."""

    agent: str | None = None
    agent_cmd: ShellLine | None = None
    models: tuple[str, ...] = ()
    escalate: tuple[str, ...] = ()
    instructions: str = ""
    tools: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    read_only: bool = False
    agent_args: tuple[str, ...] | None = None
    network: bool | None = None


class Settings(_Table):
    version: Literal[1] = 1

    agents: int = Field(default=4, ge=1, le=MAX_AGENTS)
    agent: str | None = None
    agent_cmd: ShellLine | None = None
    model: str | None = None
    models: tuple[str, ...] = ()
    """Fallbacks, tried in order while the ones before are limited or unavailable."""
    escalate: tuple[str, ...] = ()
    """The models for the second attempt, the third, and so on."""
    agent_args: tuple[str, ...] = ()
    """Extra flags for the agent's CLI."""
    network: bool = False
    """Opens the whole network to the sandbox."""
    roles: dict[str, Role] = {}

    verify: ShellLine | None = None
    check: ShellLine | None = None
    """The quick check, for a test runner whose tests swarm cannot select."""
    verify_slots: int = Field(default=1, ge=1, le=MAX_SLOTS)
    """How many verify runs the machine takes at once."""
    known_failures: bool = False
    """Tolerate the tests that fail on the base, and no others."""
    evidence: Literal["off", "report", "require"] = "report"
    """Whether verify is also run on variations of each branch, to show whether it checks the change."""
    reviewers: OneOrMore = ()
    """The roles that review each branch before it counts as finished."""
    review_rounds: int = Field(default=2, ge=0, le=100)
    """The most times that their findings go back to the author."""

    base: str | None = None
    branch_prefix: Annotated[str, AfterValidator(parse_branch_prefix)] = DEFAULT_PREFIX
    """The start of the names of a run's branches."""
    remote: str | None = None
    push: bool = True
    push_batch: int | None = Field(default=None, ge=1, le=MAX_PUSH_BATCH)
    """The most branches in one push. The default depends on the remote."""

    commit_message: str | None = None
    """A template for the commits that swarm makes."""
    forge: Literal["github", "gitlab", "gitea", "forgejo"] | None = None
    forge_url: str | None = None
    follow_rounds: int = Field(default=5, ge=0)
    """The most times that `pr --follow` sends one request back to its agent."""

    retry: int = Field(default=2, ge=1, le=100)
    backoff: Seconds = 0
    timeout: Seconds = 30 * 60
    stall_timeout: Seconds = 10 * 60
    limit_backoff: Seconds = 30
    """The first pause after a limit that states no reset. It doubles each time, up to fifteen minutes."""
    outage_wait: Seconds = 6 * 60 * 60
    """How long a run waits for a provider that is down."""
    lease: Seconds = 60
    """How long an actor may go without a heartbeat."""
    recover: ShellLine | None = None
    on_critical_failure: Decision | Literal["wait"] | None = None
    budget: Limit | None = None
    scope_budget: ScopeLimit | None = None
    reserve: Percentage | None = None
    """The share of each usage window of a subscription that is kept for the user."""

    copied: tuple[str, ...] = Field(default=(), alias="copy")
    linked: tuple[str, ...] = Field(default=(), alias="link")
    kept: tuple[str, ...] = Field(default=(), alias="keep")
    """Ignored caches that stay in a worktree from one verify to the next."""
    setup: ShellLine | None = None
    lock_files: tuple[str, ...] = ()
    services: Annotated[dict[str, Service], BeforeValidator(parse_services)] = {}
    sandbox: bool = True
    readable: OneOrMore = ()
    writable: OneOrMore = ()
    hosts: Annotated[OneOrMore, AfterValidator(_checked_hosts)] = ()
    pass_env: OneOrMore = ()
    """The secret-looking variables that the sandbox is given all the same."""
    max_depth: int = Field(default=2, ge=1)

    integrate: bool = True
    """Land each finished change on `swarm/RUN-merged` while the run goes on."""
    shared: tuple[str, ...] = ()
    regenerate: dict[str, ShellLine] = {}
    """Maps a shared file to the shell line that writes it anew after a merge."""
    squash: bool = False
    max_unreviewed: int | None = Field(default=None, ge=1)
    max_followups: int = Field(default=10, ge=0)
    max_children: int = Field(default=100, ge=0)

    worker_wait: Seconds = 2 * 60
    """How long a fleet's scope waits while no worker could take it."""
    tenant: str | None = None
    """Whose share of a fleet the run uses."""
    hooks: dict[str, ShellLine] = {}
    """Maps an event type, or a glob of them, to a shell line."""
    notify: OneOrMore = ()
    """Where to tell the user that a run needs them: `desktop`, or Apprise URLs."""
    templates: str = ".swarm/templates"

    @property
    def role_networks(self) -> dict[str, bool]:
        """The `network` of each role that has its own."""
        return {name: role.network for name, role in self.roles.items() if role.network is not None}

    @property
    def usable_share(self) -> float | None:
        """What `reserve` leaves to the agents, where 1 is all. None if it keeps nothing."""
        kept = float((self.reserve or "0%").removesuffix("%"))
        if not kept:
            return None
        return (100 - kept) / 100
