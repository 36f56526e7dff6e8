"""Reads the backlog that a plan's options name."""

from pathlib import Path

from swarm.backlog.proposed.kept import KeptReading
from swarm.backlog.reading import read_backlog
from swarm.backlog.task import Backlog
from swarm.plan.options import PlanOptions, default_folder
from swarm_runner.locations import Repository


def read_source(repository: Repository | None, options: PlanOptions) -> Backlog:
    readings = default_folder(repository) if repository else None
    return read_backlog(
        options.source, format=options.format, unit=options.unit, labels=options.labels, readings=readings
    )


def kept_reading(repository: Repository, options: PlanOptions) -> KeptReading:
    return KeptReading(default_folder(repository), Path(options.source))
