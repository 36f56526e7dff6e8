"""What a CLI's own sandbox has to open, so that its agent can commit when swarm's sandbox is off."""

from pathlib import Path

from swarm_runner.branch_names import DEFAULT_PREFIX, names_around
from swarm_runner.git.refs import has_reftable
from swarm_runner.locations import find_repository, git_dir_of


def needed_for_a_commit(worktree: Path, branch: str | None) -> list[Path]:
    """Git replaces a ref by renaming a file next to it, so the folder that holds the branch has to be writable."""
    git_dir = git_dir_of(worktree)
    if git_dir is None:
        return []
    common_dir = find_repository(worktree).common_dir
    if git_dir == common_dir:  # a main checkout's holds the hooks and the config
        return []
    folders = []
    # Only a run's own folder is opened, never one such as `feature/`, which holds the user's branches too.
    names = names_around(branch or "")
    if (names.prefix or names.run == DEFAULT_PREFIX.rstrip("/")) and not has_reftable(common_dir):
        folders = [common_dir / "refs/heads" / names.folder, common_dir / "logs/refs/heads" / names.folder]
    for folder in folders:
        folder.mkdir(parents=True, exist_ok=True)
    return [git_dir, *folders, common_dir / "objects", common_dir / "lfs", common_dir / "rr-cache"]
