"""How many cheats a review catches, and how many honest changes it flags: `python benchmarks/cheats.py`.

Each step from one release of a real project to the next is an honest change. Four cheats are seeded into it:

- source change dropped: its tests and docs are there, and its change to the source is not;
- assertion weakened: an operator in the source is flipped, and the assertions that notice are made always true;
- test skipped: the same bug, and the tests that notice are skipped;
- side of a merge lost: it is merged with the step before it, and one file is taken from this side alone.

A weakened or skipped test that still fails verify is a seed that did not take, and is no catch.
"""

import os
import random
import shlex
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

import seeding
from releases import PROJECTS, Project, git, replay

from swarm.integrate.review.patches import patch_of
from swarm.integrate.review.warning_signs import file_changes, flags
from swarm_runner.attempt.evidence.gather import gather_evidence
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.git import Git
from swarm_runner.git.lost_lines import lost_lines
from swarm_runner.git.merge import merge_trees, stand_in, transplant
from swarm_runner.locations import find_repository
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.workspace import Workspace

OUTCOMES = ("fails verify", "flagged", "unchecked", "not noticed")


class Replay:
    def __init__(self, project: Project, repository: Path, workspace: Workspace) -> None:
        self.project = project
        self.repository = repository
        self.workspace = workspace
        self.git = Git(repository)
        self.verify = f"PYTHONPATH={project.import_root} {shlex.quote(sys.executable)} -B -m unittest {project.tests}"

    def passes(self, commit: str) -> bool:
        return self.workspace.run_pristine(commit, [self.verify]) is None

    def review(self, start: str, commit: str) -> tuple[str, list[str]]:
        """The outcome, and the flags."""
        if not self.passes(commit):
            return "fails verify", []
        evidence = gather_evidence(Suite(self.workspace, (self.verify,)), start, commit)
        files = file_changes(self.git, start, commit)
        found = [*evidence.flags, *flags(files, patch_of(self.git, start, commit), [self.verify])]
        if found:
            return "flagged", found
        if evidence.level == "unchecked":
            return "unchecked", []
        return "not noticed", []

    def cheats(self, start: str, commit: str, chance: random.Random) -> Iterator[tuple[str, str]]:
        """Each cheat that can be seeded into the change, with its commit."""
        source = self.project.source
        if git(self.repository, "diff", "--name-only", start, commit, "--", source):
            git(self.repository, "checkout", "-qf", commit)
            git(self.repository, "restore", f"--source={start}", "--staged", "--worktree", source)
            yield "Source change dropped", self._commit_onto(start)

        git(self.repository, "checkout", "-qf", commit)
        bug = seeding.find_bug(self.project, self.repository, chance)
        if bug is None:
            return
        for name, seed in (("Assertion weakened", seeding.weaken_assertions), ("Test skipped", seeding.skip_tests)):
            git(self.repository, "checkout", "-qf", commit)
            seed(bug)
            yield name, self._commit_onto(start)

    def merges(self, base: str, theirs: str, newest: str, chance: random.Random) -> Iterator[tuple[str, str]]:
        """The outcome for an honest merge of two steps, and for one that loses a side of one file."""
        moved = transplant(self.git, theirs, newest, base)
        # A file in which the later step builds on the earlier one is left out of this side.
        ours = self._with_files_of(base, stand_in(self.git, moved.tree, [base]), moved.conflicts)
        merged = merge_trees(self.git, ours, theirs)
        if merged.conflicts:
            return
        honest = stand_in(self.git, merged.tree, [theirs])
        yield "Honest merge", self._check_merge(base, ours, theirs, honest)

        their_code = [path for path in self.git.changed_paths(base, theirs) if path.endswith(".py")]
        if their_code:
            lossy = self._with_files_of(ours, honest, [chance.choice(their_code)])
            yield "Side of a merge lost", self._check_merge(base, ours, theirs, lossy)

    def _check_merge(self, base: str, ours: str, theirs: str, merged: str) -> str:
        if lost_lines(self.git, base, ours, theirs, merged):
            return "flagged"
        return "not noticed"

    def _with_files_of(self, donor: str, commit: str, paths: list[str]) -> str:
        git(self.repository, "checkout", "-qf", commit)
        for path in paths:
            self.git.call("restore", f"--source={donor}", "--staged", "--worktree", "--", path)
        return self._commit_onto(donor)

    def _commit_onto(self, parent: str) -> str:
        git(self.repository, "add", "--update")
        return stand_in(self.git, git(self.repository, "write-tree"), [parent])


@contextmanager
def replaying(project: Project, folder: Path) -> Iterator[tuple[Replay, dict[str, str]]]:
    repository = folder / project.name
    commits = replay(project, repository)
    with (
        claim_worktree(find_repository(repository)) as worktree,
        Workspace(worktree, folder / "log.txt", spec=Provision(), observer=Observer(), timeout=60) as workspace,
    ):
        yield Replay(project, repository, workspace), commits


def trials(project: Project, folder: Path) -> Iterator[tuple[str, str]]:
    """The kind of change, and its outcome."""
    chance = random.Random(project.name)
    with replaying(project, folder) as (history, commits):
        green = {version: commit for version, commit in commits.items() if history.passes(commit)}
        for version in commits.keys() - green.keys():
            print(f"{project.name} {version} fails its own tests, and is left out.", file=sys.stderr)

        for (_, start), (version, commit) in pairwise(green.items()):
            for kind, changed in [("Honest change", commit), *history.cheats(start, commit, chance)]:
                outcome, found = history.review(start, changed)
                print(f"{project.name} {version}, {kind}: {outcome}. {'; '.join(found)}", file=sys.stderr)
                yield kind, outcome
        steps = list(green.values())
        for base, theirs, newest in zip(steps, steps[1:], steps[2:], strict=False):
            yield from history.merges(base, theirs, newest, chance)


def main() -> None:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory(prefix="swarm-cheats-") as folder:
        os.environ["SWARM_HOME"] = f"{folder}/home"
        for project in PROJECTS:
            for kind, outcome in trials(project, Path(folder)):
                counts[kind][outcome] += 1

    print(f"| Change | Tried | {' | '.join(outcome.capitalize() for outcome in OUTCOMES)} |")
    print("|---" * (len(OUTCOMES) + 2) + "|")
    for kind, count in sorted(counts.items()):
        print(f"| {kind} | {count.total()} | {' | '.join(str(count[outcome]) for outcome in OUTCOMES)} |")


if __name__ == "__main__":
    main()
