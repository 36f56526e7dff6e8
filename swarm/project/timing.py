"""How long verify takes on this machine, as `init` or `doctor` measured it, and what that means for a plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from swarm.plan.scope import Scope
from swarm.plan.shape import shape_of
from swarm.settings.model import Settings
from swarm_runner.attempt.evidence.gather import MAX_RUNS
from swarm_runner.attempt.evidence.seeding import MOST_MISTAKES, WHOLE_BUDGET_SECONDS
from swarm_runner.attempt.verifying.quick import Selector
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.model import Model
from swarm_runner.system.files import write_atomically


class _Measured(Model):
    version: int = 1
    verify: str
    seconds: float


@dataclass(frozen=True)
class Estimate:
    """How long verify takes in a run in which nothing fails. `--json` prints these fields."""

    seconds_each: float
    least_seconds: float
    """If every batch is as large as it can be."""
    most_seconds: float
    """If each change is verified by itself."""
    evidence_seconds: float
    """The most that evidence adds, where there is no quick check."""


def remember(repository: Repository, verify: str, seconds: float) -> None:
    write_atomically(_file(repository), _Measured(verify=verify, seconds=seconds).model_dump_json())


def estimate(repository: Repository, settings: Settings, scopes: Sequence[Scope]) -> Estimate | None:
    """How long verify will take in the run, or None unless this very command has been measured."""
    try:
        measured = _Measured.model_validate_json(_file(repository).read_bytes())
    except (OSError, ValueError):
        return None
    if measured.verify != settings.verify or not scopes:
        return None
    fewest = len(scopes)
    if settings.integrate:
        chain = shape_of(scopes, integrate=True).longest_chain
        fewest = max(math.ceil(len(scopes) / settings.agents), len(chain))
    for_evidence = 0.0
    selector = Selector(verify=settings.verify, check=settings.check)
    if settings.evidence != "off" and (settings.known_failures or not selector.can_select(Git(repository.root))):
        for_mistakes = min(WHOLE_BUDGET_SECONDS / max(measured.seconds, 1), MOST_MISTAKES + 1)
        for_evidence = (MAX_RUNS + for_mistakes) * len(scopes)
    return Estimate(*(round(runs * measured.seconds, 1) for runs in (1, fewest, len(scopes), for_evidence)))


def _file(repository: Repository) -> Path:
    return repository.state_dir / "verify-time.json"
