"""Writes generated files anew after a merge, such as a lock file that was merged line by line.

The tool gets the merged file if it can read it, since that has both sides' pins. Otherwise it gets the file of the
commit that was merged onto, and works the rest out from the manifest.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from swarm_runner.git import Git
from swarm_runner.git.structured import is_structured
from swarm_runner.model import AttemptError
from swarm_runner.system.output import listed, one_line
from swarm_runner.worktree.workspace import Ran, Workspace
from swarm_runner.zone import in_zone


class Regenerated(NamedTuple):
    tree: str
    paths: list[str]


def regenerate(workspace: Workspace, onto: str, commit: str, recipes: Mapping[str, str]) -> Regenerated | None:
    """Run each zone entry's shell line on `commit`. None if no such file changed. Raises AttemptError.

    `commit` was made by merging onto `onto`. This comes before the set-up, which would choke on the merged file.
    """
    if not recipes:
        return None
    git = workspace.git
    zone = list(recipes)
    workspace.checkout(commit)
    restored = restore_broken_files(git, onto, commit, zone)
    failed = _first_failure(workspace, recipes)
    if failed:  # perhaps on a format that swarm cannot check
        workspace.checkout(commit)
        restored = _restore(git, onto, _edited(git, onto, commit, zone))
        failed = _first_failure(workspace, recipes)
    if failed:
        error = f"Regenerating failed: `{one_line(failed.command, 80)}` {failed.exit}."
        raise AttemptError("combination", error, failed.output)

    rewritten = git.paths("ls-files", "-z", "--modified", "--others", "--exclude-standard")
    wanted = [path for path in rewritten if in_zone(zone, path)]
    if wanted:
        git.run("update-index", "--add", "--remove", "-z", "--stdin", stdin="\0".join(wanted) + "\0")
    tree = git.run("write-tree")
    _check_not_undone(git, onto, tree, restored)
    paths = git.changed_paths(commit, tree)
    if not paths:
        return None
    return Regenerated(tree, paths)


def restore_broken_files(git: Git, onto: str, commit: str, zone: Sequence[str]) -> list[str]:
    """In a worktree that holds `commit`, put back the files that were JSON or TOML in `onto` and are so no more.

    npm, for one, would not fail on such a file. It would start afresh, and upgrade every package.
    """
    broken = []
    for path in _edited(git, onto, commit, zone):
        if is_structured(_text(git, onto, path)) and not is_structured(_text(git, commit, path)):
            broken.append(path)
    return _restore(git, onto, broken)


def _first_failure(workspace: Workspace, recipes: Mapping[str, str]) -> Ran | None:
    for line in dict.fromkeys(recipes.values()):
        ran = workspace.shell(line)
        if not ran.exit.ok:
            return ran
    return None


def _check_not_undone(git: Git, onto: str, tree: str, restored: Sequence[str]) -> None:
    """An upgrade that is in no manifest cannot be worked out again, so an agent has to repeat it."""
    if not restored:
        return
    changed = git.changed_paths(onto, tree)
    undone = [path for path in restored if path not in changed]
    if undone:
        error = f"The change to {listed(undone)} could not be merged, and regenerating does not bring it back."
        raise AttemptError("combination", error, "Make that change again with its tool, on top of the other work.")


def _edited(git: Git, onto: str, commit: str, zone: Sequence[str]) -> list[str]:
    if not zone:
        return []
    modified = git.paths("diff-tree", "-r", "-z", "--name-only", "--diff-filter=M", onto, commit)
    return [path for path in modified if in_zone(zone, path)]


def _restore(git: Git, onto: str, paths: list[str]) -> list[str]:
    if paths:
        git.run("--literal-pathspecs", "restore", f"--source={onto}", "--staged", "--worktree", "--", *paths)
    return paths


def _text(git: Git, commit: str, path: str) -> str:
    return git.call("cat-file", "blob", f"{commit}:{path}").out
