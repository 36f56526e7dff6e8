"""Saves whatever an agent left in a worktree, committed or not, under a ref of its own."""

import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from swarm_runner.git import Git, GitError, refs
from swarm_runner.locations import Repository
from swarm_runner.worktree.registration import sound_git_dir

UNCOMMITTED_SUBJECT = "Save uncommitted work"
_NESTED_REPOSITORY = re.compile(r"adding embedded git repository: (.+)|'(.+)/' does not have a commit checked out")


class Unsaved(NamedTuple):
    """Where a worktree's content belongs. It is on disk while an agent works, so that anyone can save it."""

    ref: str
    branch: str
    start: str
    private: Sequence[str]
    """Paths that are never committed."""


def stage(git: Git, start: str, private: Sequence[str], env: Mapping[str, str] | None = None) -> str:
    """Stage everything but the private paths, and return the tree."""
    # Naming an ignored path, even to exclude it, makes `git add` fail.
    ignored = git.call("check-ignore", "-z", "--stdin", stdin="\0".join(private), env=env).out if private else ""
    excluded = [f":(exclude,literal){path}" for path in private if path not in ignored.split("\0")]
    while True:
        added = git.call("add", "--all", "--", *excluded, env=env)
        if not _dissolve_nested_repositories(git, added.err, env):
            break
    if not added.ok:
        raise GitError(f"git add failed: {added.err}")
    if private:  # the agent may have staged or committed them itself
        git.run("reset", "--quiet", "--no-refresh", start, "--", *(f":(literal){path}" for path in private), env=env)
    return git.run("write-tree", env=env)


def save(repository: Repository, path: Path, unsaved: Unsaved) -> str | None:
    """Returns the saved commit, or None if there was nothing. Works even when the registration is damaged."""
    main = Git(repository.root)
    git_dir = sound_git_dir(repository, path)
    head = (git_dir and Git(path).resolve("HEAD")) or main.resolve(f"refs/heads/{unsaved.branch}") or unsaved.start
    commit = head
    if path.is_dir() and not path.is_symlink():
        # A fresh index, since the worktree's own may be locked, broken, or told to overlook files.
        with tempfile.TemporaryDirectory() as folder:
            env = {
                "GIT_DIR": str(git_dir or repository.common_dir),
                "GIT_WORK_TREE": str(path),
                "GIT_INDEX_FILE": f"{folder}/index",
            }
            Git(path).run("read-tree", head, env=env)
            tree = stage(Git(path), unsaved.start, unsaved.private, env)
        if tree != main.run("rev-parse", f"{head}^{{tree}}"):
            commit = main.run("commit-tree", tree, "-p", head, "-m", UNCOMMITTED_SUBJECT)
    keep(repository, git_dir, unsaved, commit)
    return None if commit == unsaved.start else commit


def keep(repository: Repository, git_dir: Path | None, unsaved: Unsaved, commit: str) -> None:
    """Point the saved ref at `commit`, and further refs at commits that the agent made and then moved away from."""
    git = Git(repository.root)
    visited = refs.left_behind(git_dir) if git_dir else set()
    strays = git.call("merge-base", "--independent", commit, unsaved.start, *visited).out.split() if visited else []
    kept = {unsaved.ref: commit} if commit != unsaved.start else {}
    kept |= {f"{unsaved.ref}-{stray[:10]}": stray for stray in strays if stray not in (commit, unsaved.start)}
    for ref, target in kept.items():
        refs.drop_lock(repository, ref)
        git.run("update-ref", ref, target)


def _dissolve_nested_repositories(git: Git, complaints: str, env: Mapping[str, str] | None) -> bool:
    """Git stores a repository made inside the worktree as a bare pointer, and its files would be lost."""
    folders = {first or second for first, second in _NESTED_REPOSITORY.findall(complaints)}
    nested = [folder for folder in folders if os.path.lexists(git.directory / folder / ".git")]
    for folder in nested:
        aside = Path(tempfile.mkdtemp(prefix="nested-git-", dir=git.directory.parent))
        (git.directory / folder / ".git").rename(aside / ".git")
        git.run("update-index", "--force-remove", "--", folder, env=env)
    return bool(nested)
