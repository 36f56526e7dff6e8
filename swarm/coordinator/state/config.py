"""What a backlog run was asked to do, and with which settings. It is stored when the run is created."""

from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, Self

from swarm.forge.sources import is_forge_source
from swarm.plan.options import PlanOptions
from swarm.settings.model import Role, Settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository, find_repository
from swarm_runner.model import Model, Service, updated

Claim = Literal["chain", "ends"]


RUN_VERSION = 3
"""Of the events that a new run logs. `upgrade.py` reads those of earlier versions."""


class Base(Model):
    """Where the run's branches start."""

    ref: str
    commit: str


class Checks(Model):
    """The settings for set-up, verify and the sandbox, and `reserve`. A resume takes up edits to these."""

    verify: str | None = None
    check: str | None = None
    verify_slots: int = 1
    services: dict[str, Service] = {}  # noqa: RUF012 (pydantic copies it)
    setup: str | None = None
    copied: tuple[str, ...] = ()
    linked: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    lock_files: tuple[str, ...] = ()
    sandbox: bool = True
    readable: tuple[str, ...] = ()
    writable: tuple[str, ...] = ()
    hosts: tuple[str, ...] = ()
    pass_env: tuple[str, ...] = ()
    network: bool | None = None
    role_networks: dict[str, bool] | None = None
    """This and `network` are None for a run that was stored without them."""
    reserve: str | None = None

    @classmethod
    def of(cls, settings: Settings) -> "Checks":
        return cls(**{name: getattr(settings, name) for name in cls.model_fields})


class RunRules(NamedTuple):
    """How the coordinator treats a run that ends, or one that stands. It asks these, and not which kind it has."""

    stacks_scopes: bool
    """Scopes are ordered so that they build on each other. Otherwise each starts from the target."""
    waits_out_trouble: bool
    """A silent remote or a red base is waited for, however long it takes. Otherwise it may stop the run."""
    retries_at_resume: bool
    """A resume queues the failed scopes again. Where restarts are routine, that would pay for each failure anew."""


_ENDING = RunRules(stacks_scopes=True, waits_out_trouble=False, retries_at_resume=True)
_STANDING = RunRules(stacks_scopes=False, waits_out_trouble=True, retries_at_resume=False)


class RunConfig(Model):
    version: int
    settings: Settings
    in_files: Checks = Checks()
    """What the settings files said, before any flag. It tells a later edit of them from a flag that overruled them."""
    roles: dict[str, Role]
    """The roles that the plan uses, with every gap filled from the settings."""
    base: Base
    remote: str | None = None
    """None keeps the branches local."""
    push_url: str | None = None
    """Where the remote pointed when the run was started, since agents share the config that says so."""
    remote_answered: bool = False
    """Whether the remote answered when the run was started, or last resumed."""
    push_batch: int = 1
    """The most branches in one push. With 1, each attempt pushes its own."""
    checkout: str
    source: PlanOptions | None = None
    """How the backlog was read. None for scope files that were written by hand."""
    takes_guesses: bool = True
    """Whether the user has accepted the parser's reading of the backlog even where that is a guess."""
    merged_before: tuple[str, ...] = ()
    """The scopes that were left out because the base holds their work already."""
    watch: bool = False
    claim: Claim = "chain"
    fleet: str | None = None
    """The address of the Temporal server, for a run whose attempts are made by workers."""
    sync: bool = False
    integrate: bool = False
    """Land each scope's work while the run goes on. Otherwise the queue waits for `swarm integrate`."""
    pr: bool = False
    """Open a pull request for each finished scope."""

    @property
    def is_standing(self) -> bool:
        """Whether it follows its requests for as long as it watches its backlog. See `swarm.standing`."""
        return self.pr and self.watch

    @property
    def follows_issues(self) -> bool:
        """Whether it is a standing run whose backlog is a forge's issues."""
        return self.is_standing and self.source is not None and is_forge_source(self.source.source)

    @property
    def rules(self) -> RunRules:
        return _STANDING if self.is_standing else _ENDING

    def starting_from(self, commit: str) -> Self:
        return updated(self, base=Base(ref=self.base.ref, commit=commit))

    def checkout_in(self, repository: Repository) -> Path:
        """The checkout that the run was started in, unless the repository has been moved or copied since."""
        started_in = Path(self.checkout)
        if started_in == repository.root or _is_part_of(started_in, repository):
            return started_in
        return repository.root

    def backlog_in(self, repository: Repository) -> PlanOptions | None:
        """How to read the backlog again. One that lay in the checkout goes along with a move or a copy."""
        if self.source is None or not Path(self.source.source).is_relative_to(self.checkout):
            return self.source
        inside = Path(self.source.source).relative_to(self.checkout)
        return replace(self.source, source=str(self.checkout_in(repository) / inside))

    def backlog_to_reread(self, repository: Repository) -> PlanOptions | None:
        """The backlog, unless it came from stdin, or is a forge's issues that a tracker takes one by one."""
        backlog = self.backlog_in(repository)
        if backlog is None or backlog.source == "-" or self.follows_issues:
            return None
        return backlog


def storable(settings: Settings) -> Settings:
    """The settings without the URLs of `notify`, which hold secrets and are read afresh."""
    return updated(settings, notify=())


def _is_part_of(checkout: Path, repository: Repository) -> bool:
    try:
        return checkout.is_dir() and find_repository(checkout).common_dir == repository.common_dir
    except SwarmError:
        return False
