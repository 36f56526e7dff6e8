"""Notices that a backlog has changed since its scope files were planned."""

import json
from pathlib import Path

from swarm.backlog.task import Backlog
from swarm.plan.record import digest, read_record
from swarm.plan.source import read_source
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository


def backlog_changed(repository: Repository, folder: Path) -> bool:
    """Whether the backlog that the scope files in `folder` came from now says something else.

    It is False where swarm cannot tell: for a tracker, for standard input, and for a backlog that is gone.
    """
    record = read_record(folder)
    options = record.options
    if options is None or record.backlog_digest is None:
        return False
    if not Path(options.source).is_absolute() or not Path(options.source).exists():
        return False
    try:
        backlog = read_source(repository, options)
    except SwarmError:
        return True  # it could be read when it was planned
    return backlog_digest(backlog) != record.backlog_digest


def backlog_digest(backlog: Backlog) -> str:
    """Of what the backlog asks for. Line numbers, and the notes that `sync` leaves, do not count."""
    tasks = [
        [
            [task.id, task.title, task.status, task.body, task.section, list(task.depends_on)],
            [task.files, task.verify, task.priority, task.scope, task.role, task.tags, task.policy],
            [passage.text for passage in task.background],
        ]
        for task in backlog.tasks
    ]
    return digest("".join(digest(json.dumps(task)) for task in tasks))
