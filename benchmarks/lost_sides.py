"""Whether a merge retry that loses one side's file is caught: `benchmarks/lost_sides.py`. It calls swarm's check.

Each real commit is merged with the one after it, as if both had started from the same parent. The lossy merge takes one
of the first commit's files from the other side alone.
"""

import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from histories import PROJECTS, Project, commits_with_tests, fetch, git

from swarm_runner.attempt.merging.comparison import MergeComparison
from swarm_runner.attempt.merging.files import Files
from swarm_runner.git import Git
from swarm_runner.git.merge import cherry_pick_tree, merge_trees, stand_in
from swarm_runner.model import Change

COMMITS = 20


def with_files_of(clone: Path, donor: str, commit: str, paths: Sequence[str]) -> str:
    git(clone, "read-tree", commit)
    for path in paths:
        Git(clone).call("restore", f"--source={donor}", "--staged", "--", path)
    return stand_in(Git(clone), git(clone, "write-tree"), [donor])


def trials(project: Project, clone: Path) -> Iterator[tuple[str, bool]]:
    """Each kind of merge, and whether it is flagged."""
    repository = Git(clone)
    parents = [line.split() for line in git(clone, "rev-list", "--no-merges", "--parents", project.newest).splitlines()]
    followers = {pair[1]: pair[0] for pair in parents if len(pair) == 2}
    for theirs in islice((commit for commit in commits_with_tests(project) if commit in followers), COMMITS):
        base = git(clone, "rev-parse", f"{theirs}^")
        moved = cherry_pick_tree(repository, theirs, followers[theirs], base)
        # A file in which the later commit builds on the earlier one is left out of this side.
        ours = with_files_of(clone, base, stand_in(repository, moved.tree, [base]), moved.conflicts)
        merged = merge_trees(repository, ours, theirs)
        if merged.conflicts:
            continue
        honest = stand_in(repository, merged.tree, [theirs])
        code = [path for path in repository.changed_paths(base, theirs) if path.endswith(project.language)]
        lossy = with_files_of(clone, ours, honest, [random.Random(theirs).choice(code)])
        for kind, commit in (("Honest merge", honest), ("Side lost", lossy)):
            comparison = MergeComparison(Files(repository), Change(base, ours), theirs, commit)
            yield kind, bool(comparison.losses() or comparison.rewritten())


def main() -> None:
    counts: Counter[tuple[str, bool]] = Counter()
    for project in PROJECTS:
        fetch(project)
        with tempfile.TemporaryDirectory(prefix="swarm-merges-") as folder:
            git(Path(folder), "clone", "-q", "--shared", "--no-checkout", str(project.clone), ".")
            counts.update(trials(project, Path(folder)))
    for kind in dict.fromkeys(kind for kind, _ in counts):
        print(f"{kind}: {counts[kind, True]} of {counts[kind, True] + counts[kind, False]} flagged")


if __name__ == "__main__":
    main()
