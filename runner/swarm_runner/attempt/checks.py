"""What the agent's work has to pass before it is verified. Each check raises AttemptError."""

import re
from collections.abc import Sequence
from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.git.command import NO_INDEX
from swarm_runner.git.large_files import undiffed_additions
from swarm_runner.git.migrations import advice_on, clashes
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.system.output import listed
from swarm_runner.worktree import submodules
from swarm_runner.worktree.left_out import beginning_of, find_left_out, holds_new_key, is_key_file
from swarm_runner.zone import in_zone, outside_zone

_MARKER = "^(<{7}|>{7})( |$)"
_MARKER_IN_CONFLICT = r"^(<{7}|>{7}|\|{7})( |$)"
"""With the line that opens the common ancestor's version, in git's diff3 style."""
_MOST_PATHS = 1000
# What git keeps in its folder while each of these waits for someone to finish it.
_OPERATIONS = {
    "rebase-merge": "rebase",
    "rebase-apply": "rebase",
    "MERGE_HEAD": "merge",
    "CHERRY_PICK_HEAD": "cherry-pick",
    "REVERT_HEAD": "revert",
    "sequencer": "cherry-pick",
}


def unfinished_operation(git: Git, git_dir: Path) -> str | None:
    """The name of the git command that the agent left half done, if it did."""
    for sign, name in _OPERATIONS.items():
        if (git_dir / sign).exists():
            return name
        is_in_reftable = sign.endswith("_HEAD") and (git_dir / "reftable").is_dir()
        if is_in_reftable and git.resolve(sign):
            return name
    return None


def check_zone(git: Git, assignment: Assignment, start: str, files: Sequence[str], also_allowed: Sequence[str]) -> None:
    outside = outside_zone([*assignment.zone, *assignment.shared, *also_allowed], files)
    if outside and assignment.planned_on:
        renamed = _renamed_from_zone(git, assignment.zone, assignment.planned_on, start)
        outside = [path for path in outside if path not in renamed]
    if outside:
        advice = "\n".join(["Undo your changes to these files:", *outside[:200]])
        raise AttemptError("zone", f"Files outside the zone were changed: {listed(outside)}.", advice)


def _renamed_from_zone(git: Git, zone: Sequence[str], planned_on: str, start: str) -> list[str]:
    """What the zone's files have come to be called in `start`."""
    renames = git.call("diff-tree", "-r", "-z", "-M", "--diff-filter=R", "--name-status", planned_on, start)
    fields = renames.out.split("\0")  # a status, the old path and the new one
    return [new for old, new in zip(fields[1::3], fields[2::3], strict=False) if in_zone(zone, old)]


def check_markers(git: Git, start: str, commit: str, conflicted: Sequence[str]) -> None:
    """No marker may be left in the files that were `conflicted`, and none may be added to any other."""
    marked = []
    if conflicted:
        paths = [f":(literal){path}" for path in conflicted[:_MOST_PATHS]]
        found = git.call("grep", "-zlIE", _MARKER_IN_CONFLICT, commit, "--", *paths)
        marked = [name.removeprefix(f"{commit}:") for name in found.out.split("\0") if name]
    for path, added in _additions(git, start, commit, _MARKER).items():
        if path not in marked and _adds_marker(git, path, added):
            marked.append(path)
    if marked:
        advice = "Resolve the conflicts. Give a file that is meant to hold markers `conflict-marker-size=32` in "
        raise AttemptError("conflict", f"Conflict markers are left in {listed(marked)}.", f"{advice}.gitattributes.")


def check_migrations(git: Git, start: str, commit: str, files: Sequence[str]) -> None:
    if found := clashes(git, start, commit, files):
        raise AttemptError("conflict", f"The migration {found[0].description}", advice_on(found))


def check_keys(git: Git, start: str, commit: str, named: Sequence[str]) -> None:
    """A new file that is a key has been left out. One pasted into another file cannot be, so the agent has to."""
    holders = []
    for path, added in _additions(git, start, commit, "PRIVATE KEY").items():
        is_wanted = is_key_file(beginning_of(git.directory / path)) and not find_left_out(git, start, [path], named)
        if not is_wanted and holds_new_key(git, start, added):
            holders.append(path)
    if holders:
        advice = "Take the key out. Read it from the environment, or generate it when the tests run."
        raise AttemptError("secret", f"A private key was written into {listed(holders)}.", advice)


def check_submodules(git: Git, start: str, commit: str, checkout: Path, saved: dict[str, str]) -> None:
    """Work inside a submodule counts only if others can fetch it. `saved` has the ref that holds each one's work."""
    stranded = []
    for submodule in submodules.filled_submodules(git.directory, start):
        path = str(submodule.folder.relative_to(git.directory))
        if path in saved and Git(submodule.folder).call("status", "--porcelain", "--untracked-files=no").out:
            stranded.append(path)
    for path, section in submodules.declared_submodules(git).items():
        target = submodules.recorded_commit(git, commit, path)
        if path in stranded or target in (None, submodules.recorded_commit(git, start, path)):
            continue
        if target and not submodules.can_be_fetched(git, section, target, checkout):
            stranded.append(path)
    if stranded:
        error = f"Nobody else could fetch the work in the submodule {listed(stranded)}: push it to its own remote."
        places = [f" It is saved as {saved[path]}." for path in stranded if path in saved]
        advice = "Leave the submodule at a commit that its remote has, with no edits."
        raise AttemptError("submodule", error + "".join(places), advice)


def _additions(git: Git, start: str, commit: str, pattern: str) -> dict[str, str]:
    """The lines added to each file in which a changed line matches `pattern`. A file that only moved has none."""
    options = ("-r", "-z", "--name-only", "-M100%", "--diff-filter=AM", f"-G{pattern}")
    matching = git.call("diff-tree", *options, start, commit, env=NO_INDEX)
    additions = {}
    for path in filter(None, matching.out.split("\0")):
        patch = git.run("diff-tree", "-r", "-p", "-U0", start, commit, "--", f":(literal){path}")
        hunks = patch.partition("\n@@")[2]
        additions[path] = "\n".join(line[1:] for line in hunks.splitlines() if line.startswith("+"))
    return additions | undiffed_additions(git, start, commit, pattern)


def _adds_marker(git: Git, path: str, added: str) -> bool:
    if path.endswith((".md", ".mdx")):  # a new code block may show what a conflict looks like
        added = re.sub(r"^```.*?^```", "", added, flags=re.MULTILINE | re.DOTALL)
    if not re.search(_MARKER, added, re.MULTILINE):
        return False
    marker_size = git.run("check-attr", "conflict-marker-size", "--", path).rpartition(" ")[2]
    return marker_size in ("unspecified", "7")
