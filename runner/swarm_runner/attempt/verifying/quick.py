"""The quick check: verify, less the tests that a change neither wrote nor affects.

It only ever saves time. Nothing lands on its word, so it may miss a test, and where it cannot select it is skipped.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from swarm_runner.attempt.verifying.affected import Tree
from swarm_runner.attempt.verifying.narrowing import NarrowingRequest, narrower_for
from swarm_runner.attempt.verifying.runners import Invocation
from swarm_runner.attempt.verifying.steps import ShellStep, inside_script, steps_of
from swarm_runner.git import Git
from swarm_runner.model import Model

CHANGED_VARIABLE = "SWARM_CHANGED_FILES"
_MOST_CHANGED_FILES = 1000
_RUNS_TESTS = re.compile(r"(?<![a-z])(tests?|specs?|check|e2e|tox|nox|mocha|rspec|phpunit|ctest|coverage)(?![a-z])")


class Selection(NamedTuple):
    invocations: list[Invocation]
    has_tests: bool


class Selector(Model):
    verify: str | None
    """The project's command."""
    check: str | None = None
    """The user's own quick check, which takes the place of swarm's choice."""

    def can_select(self, git: Git) -> bool:
        """Whether it knows how to select any of the tests of the project in this worktree."""
        return bool(self.check) or any(narrower_for(step, _tree_of(git, step)) for step in self._steps(git))

    def select(self, git: Git, changed: Sequence[str], env: Mapping[str, str], *, only_tests: bool) -> Selection:
        """The quick check for the worktree as it is. With `only_tests`, it has no tests unless it covers verify's."""
        if len(changed) > _MOST_CHANGED_FILES:
            return Selection([], has_tests=False)
        if self.check:
            return Selection([Invocation(self.check, {CHANGED_VARIABLE: "\n".join(changed)})], has_tests=True)

        invocations: list[Invocation] = []
        preparations: list[Invocation] = []
        has_tests = False
        for step in self._steps(git):
            whole = Invocation(step.shell, {})
            if step.is_static_check:
                if not only_tests:
                    invocations.append(whole)
                continue
            tree = _tree_of(git, step)
            narrow = narrower_for(step, tree)
            if narrow is None and not _RUNS_TESTS.search(step.call or step.line):
                preparations.append(whole)  # such as a build, which is worth its time only if a later step runs
                continue
            narrowed = narrow(NarrowingRequest(step, tree, _inside(step.folder, changed), env)) if narrow else None
            if narrowed is None and only_tests:
                return Selection([], has_tests=False)
            if narrowed:
                invocations += [*preparations, *narrowed]
                preparations = []
                has_tests = True
        return Selection(invocations, has_tests)

    def _steps(self, git: Git) -> list[ShellStep]:
        """A package's script is opened only if it hides a runner that swarm knows."""
        steps = []
        for step in steps_of(self.verify) if self.verify else []:
            inner = inside_script(step, git.directory)
            if any(narrower_for(one, _tree_of(git, one)) for one in inner):
                steps += inner
            else:
                steps.append(step)
        return steps


def _tree_of(git: Git, step: ShellStep) -> Tree:
    return Tree(replace(git, directory=git.directory / step.folder))


def _inside(folder: str, paths: Sequence[str]) -> list[str]:
    if folder == ".":
        return list(paths)
    return [path.removeprefix(f"{folder}/") for path in paths if path.startswith(f"{folder}/")]
