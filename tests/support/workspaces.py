"""Steps for tests that drive a Workspace."""

from swarm_runner.model import Work
from swarm_runner.worktree.rescue import Unsaved

COUNTED = 'echo ran >> "$SCRATCH/calls"; '
"""Put before a set-up command, so that `runs.calls` counts how often it ran."""


def output(workspace, line):
    ran = workspace.shell(line)
    assert ran.exit.ok, ran.output
    return ran.output.strip()


def act_as_agent(workspace, line):
    """Run `line` as the agent of the scope `a`, commit what git sees of it, and return the commit."""
    start = workspace.git.resolve("HEAD")
    workspace.worktree.expect_work(Unsaved("refs/swarm/r/a/attempt-1", "swarm/r/a", start, workspace.private))
    workspace.expect_agent("r", "a")
    output(workspace, f"set -e; {line}; git add -A; git commit -q --allow-empty -m Work")
    return workspace.worktree.save(workspace.git.resolve("HEAD"))


def contents(folder):
    """Each file under `folder` with its bytes, less git's own."""
    files = [path.relative_to(folder) for path in folder.rglob("*") if path.is_file()]
    return {str(path): (folder / path).read_bytes() for path in files if ".git" not in path.parts}


def verified(start, commit):
    return Work(start=start, commit=commit, state="verified")
