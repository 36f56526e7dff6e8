"""Writes generated files anew after a merge, such as a lock file that was merged line by line."""

from collections.abc import Mapping
from typing import NamedTuple

from swarm_runner.model import AttemptError
from swarm_runner.system.output import one_line
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.zone import in_zone


class Regenerated(NamedTuple):
    tree: str
    paths: list[str]


def regenerate(workspace: Workspace, commit: str, recipes: Mapping[str, str]) -> Regenerated | None:
    """Run each zone entry's shell line on `commit`. None if no such file changed. Raises AttemptError.

    It comes before the set-up, which would choke on the merged file.
    """
    if not recipes:
        return None
    workspace.checkout(commit)
    for line in dict.fromkeys(recipes.values()):
        ran = workspace.shell(line)
        if not ran.exit.ok:
            raise AttemptError("combination", f"Regenerating failed: `{one_line(line, 80)}` {ran.exit}.", ran.output)
    rewritten = workspace.git.paths("ls-files", "-z", "--modified", "--others", "--exclude-standard")
    wanted = [path for path in rewritten if in_zone(list(recipes), path)]
    if not wanted:
        return None
    workspace.git.run("update-index", "--add", "--remove", "-z", "--stdin", stdin="\0".join(wanted) + "\0")
    return Regenerated(workspace.git.run("write-tree"), wanted)
