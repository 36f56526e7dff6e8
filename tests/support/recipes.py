"""Recipes for tests, and a look at the store that starts no process."""

import json
import shlex

from support.project import wait_for
from swarm.store import events, runs
from swarm.store.database import Store


def sh(script):
    """A step that runs a shell script, with its braces kept literal."""
    return f"sh -c {shlex.quote(script)}".replace("{", "{{").replace("}", "}}")


def tally(name, then="true"):
    """A step that leaves one line in $SCRATCH/name each time it runs."""
    return sh(f'echo ran >> "$SCRATCH/{name}"; {then}')


def gate(name):
    """Shell that waits until the test creates $SCRATCH/name."""
    return f'until [ -e "$SCRATCH/{name}" ]; do sleep 0.05; done'


def times(project, name):
    file = project.scratch / name
    return len(file.read_text().splitlines()) if file.exists() else 0


def save(project, name, template, **fields):
    project.write({f".swarm/recipes/{name}.json": json.dumps({"template": template, **fields})})
    return name


def store_of(project):
    return Store.open(project.root)


def reaches(project, run, status):
    """Wait until the run has that status and, unless it is running, no process."""
    store = store_of(project)
    wait_for(lambda: runs.status(store, run) == status and (status == "running" or not runs.is_finalizing(store, run)))


def events_of(project, run, kind):
    return [event.data for event in events.read(store_of(project), run, types=[kind])]


def output_of(project, run):
    reaches(project, run, "done")
    return (store_of(project).run_dir(run) / "stdout.log").read_text()
