"""Short ways to write a backlog, run it and read the outcome."""

import json
import signal

import psutil

from support.project import wait_for

WRITE = 'echo "$SWARM_SCOPE" >> "$SCRATCH/calls"; echo "$SWARM_SCOPE" > "$SWARM_SCOPE.txt"\n'
"""An agent that writes a file named for its scope, and notes that it was called."""

HOLD = 'touch "$SCRATCH/$SWARM_SCOPE.waits"; until [ -e "$SCRATCH/go" ] || [ -e "$SCRATCH/$SWARM_SCOPE.go" ]; do sleep 0.05; done\n'  # noqa: E501
"""Goes on only when the test calls `release`."""


def backlog(project, *tasks):
    """Each task is its id, or its id and fields with semicolons between: "B-1; Depends on: A-1"."""
    lines = []
    for task in tasks:
        name, *fields = task.split("; ")
        lines += [f"- [ ] {name}: Do {name.lower()}", *(f"  - {field}" for field in fields)]
    path = project.scratch / "backlog.md"
    path.write_text("\n".join(lines) + "\n")
    return path


def arguments(project, tasks, script, *more):
    return "run", backlog(project, *tasks), "--agent-cmd", project.agent(script), "--run-id", "r", *more


def run(project, tasks, script, *more, **options):
    return project.json(*arguments(project, tasks, script, *more), **options)


def start(project, tasks, script, *more, **options):
    return project.start(*arguments(project, tasks, script, *more), "--json", **options)


def outcome(process, code=0):
    out, err = process.communicate()
    assert process.returncode == code, err
    return json.loads(out)


def statuses(summary):
    return {scope["id"]: scope["status"] for scope in summary["scopes"]}


def scope(summary, name):
    return next(scope for scope in summary["scopes"] if scope["id"] == name)


def calls(project):
    path = project.scratch / "calls"
    return path.read_text().split() if path.exists() else []


def wait_until_held(project, *scopes):
    wait_for(lambda: all((project.scratch / f"{name}.waits").exists() for name in scopes))


def release(project, name=None):
    (project.scratch / (f"{name}.go" if name else "go")).touch()


def actor_working_on(project, name):
    """The process of the actor whose agent has the scope."""

    def find():
        for process in project.processes():
            try:
                if process.environ().get("SWARM_SCOPE") == name and "SWARM_SCOPE" not in process.parent().environ():
                    return process.parent()
            except (psutil.Error, AttributeError):
                continue
        return None

    return wait_for(find)


def actors_of(running):
    """The processes of a run's actors."""
    children = psutil.Process(running.pid).children()
    return [child for child in children if "swarm.coordinator.actor_process" in child.cmdline()]


def kill_everything(project):
    """As a power cut would: nothing gets to react to the death of anything else."""
    while processes := project.processes():
        for number in (signal.SIGSTOP, signal.SIGKILL):
            for process in processes:
                try:
                    process.send_signal(number)
                except psutil.Error:
                    continue


def run_weakly_tested_change(project):
    """Its agent leaves a note, and no test notices a mistake in the second line of shop.py."""
    script = """printf 'def is_free(amount):\\n    return amount >= 50\\n' > shop.py
        echo 'import shop; shop.is_free(1)' > test_shop.py; echo 'Done.'; echo 'SWARM NOTE: <b>Is 50 right?</b>'"""
    run(project, ["A-1"], script, "--verify", "python -SB test_shop.py", "--evidence", "report")
