"""Finds out what a green verify says about a change, in at most three more runs.

1. The change's tests, on the code of its start. If they fail, the change is *proven*.
2. The start's tests, on the change's code. If they fail, the change *bent* them.
3. Unless it is proven, verify with the changed source files spoilt. If that fails, the change is *covered*, and
   otherwise *unchecked*. One failure does not show that every file is loaded, so spare runs try the others.

Each variation is a commit on no branch, in a worktree that the caller holds.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from swarm_runner.attempt.evidence.change import Change
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.model import AttemptError, Evidence
from swarm_runner.system.output import listed, printable
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.spoil import message_for, spoilt
from swarm_runner.worktree.workspace import Ran

MAX_RUNS = 3
_MOST_NAMES = 100


def gather_evidence(suite: Suite, start: str, commit: str, *, has_own_verify: bool = False) -> Evidence:
    """`commit` has passed the suite. With `has_own_verify`, one of its commands is the task's own test.

    Raises AttemptError if it is stopped.
    """
    if not suite.commands:
        return Evidence(level="unverified", reason="There is no verify command.")
    change = Change(suite.workspace.checkout_git, start, commit)
    return _Gatherer(suite, change).gather(has_own_verify)


@dataclass
class _Coverage:
    """What spoiling showed of each file."""

    untried: list[str]
    unchecked: list[str] = field(default_factory=list)
    has_failed: bool = False


class _Gatherer:
    def __init__(self, suite: Suite, change: Change) -> None:
        self._suite = suite
        self._workspace = suite.workspace
        self._change = change
        self._runs = 0

    def gather(self, has_own_verify: bool) -> Evidence:
        change = self._change
        has_tests = has_own_verify or bool(change.written_tests)
        is_proven = has_tests and self._fails_without_the_change()
        bent, failed_tests = self._bent_tests()
        if is_proven:
            evidence = Evidence(level="proven", reason="Its tests fail without its other changes, and pass with them.")
        else:
            evidence = self._from_spoiling()
        return evidence.model_copy(update={"bent": _names(bent), "failed_tests": failed_tests, "runs": self._runs})

    def _fails_without_the_change(self) -> bool:
        if not self._change.others:
            return False
        failed = self._try("its tests without its other changes", self._change.with_only_tests())
        return failed is not None and not failed.was_killed

    def _bent_tests(self) -> tuple[list[str], tuple[str, ...]]:
        """The files whose earlier version fails on the new code, and the tests in them that do."""
        altered = self._change.altered_tests
        if not altered or not self._change.others:
            return [], ()
        failed = self._try("the start's tests on its code", self._change.with_old_tests())
        if failed is None or failed.was_killed:
            return [], ()
        tests = self._suite.failed_tests
        # A runner lists the files that passed too, so the names of the failed tests are the better guide.
        files = _named_in("\n".join(tests), altered) or _named_in(failed.output, altered) or altered
        return files, _names(tests)

    def _from_spoiling(self) -> Evidence:
        change = self._change
        if change.is_only_documents:
            return Evidence(level="unchecked", reason="It changes only documents, which need no test.")
        files = change.sources or change.test_code
        if not files:
            return Evidence(level="unchecked", reason="It adds or edits no source file in a language that swarm knows.")

        coverage = self._coverage_of(files)
        if coverage.unchecked:
            reason = f"Verify passes even with {listed(coverage.unchecked)} spoilt, so no test loads that."
            return Evidence(level="unchecked", reason=reason, unchecked=_names(coverage.unchecked))
        if not coverage.has_failed:
            return Evidence(level="unchecked", reason="Verify did not run to its end with the changed files spoilt.")
        if not change.sources:
            return Evidence(
                level="covered", reason="It changes no source file, and verify runs the tests that it wrote."
            )
        return self._covered(coverage)

    def _covered(self, coverage: _Coverage) -> Evidence:
        inline = self._change.inline_tests()
        uncalled = []
        if inline:
            reason = f"Verify loads the code, but swarm cannot tell what the tests inside {listed(inline)} show."
        else:
            reason = "No test shows the change, but verify fails when its source files are spoilt."
            uncalled = self._change.uncalled()
        if uncalled:
            reason += f" Nothing calls {listed(uncalled)}."
        if coverage.untried:
            reason += f" There were no runs left to try {listed(coverage.untried)} apart from the others."
        return Evidence(level="covered", reason=reason, uncalled=_names(uncalled), inline_tests=_names(inline))

    def _coverage_of(self, files: Sequence[str]) -> _Coverage:
        coverage = _Coverage(untried=list(files))
        one_by_one = False
        while coverage.untried and self._runs < MAX_RUNS:
            batch = coverage.untried[:1] if one_by_one else coverage.untried
            try:
                failed = self._try_spoilt(batch)
            except SetupError:
                break
            if failed is None:
                settled = batch
                coverage.unchecked += batch
            elif failed.was_killed:
                break
            else:
                coverage.has_failed = True
                settled = [path for path in batch if len(batch) == 1 or message_for(path) in failed.output]
            # If the output does not say which file was loaded, the likeliest to be unchecked go first, alone.
            one_by_one = one_by_one or not settled
            coverage.untried = [path for path in coverage.untried if path not in settled]
        return coverage

    def _try(self, description: str, commit: str) -> Ran | None:
        """None if it passes, and also if the variation cannot be set up, which shows nothing."""
        self._workspace.heading(f"evidence: trying {description}")
        try:
            self._suite.check_out(commit)
        except SetupError:
            self._check_not_stopped()
            return None
        return self._run()

    def _try_spoilt(self, paths: Sequence[str]) -> Ran | None:
        self._workspace.heading(f"evidence: trying it with {listed(paths)} spoilt")
        self._suite.check_out(self._change.commit)
        with spoilt(self._workspace.worktree.path, paths):
            return self._run()

    def _run(self) -> Ran | None:
        self._runs += 1
        failed = self._suite.run_here()
        self._check_not_stopped()
        return failed

    def _check_not_stopped(self) -> None:
        if self._workspace.observer.should_stop():
            raise AttemptError("stopped", "The attempt was stopped.")


def _named_in(output: str, paths: Sequence[str]) -> list[str]:
    """A file's bare name counts too, unless another of `paths` has it."""
    names = [PurePosixPath(path).name for path in paths]
    named = []
    for path, name in zip(paths, names, strict=True):
        spelling = name if names.count(name) == 1 else path
        if re.search(rf"(?<![\w.-]){re.escape(spelling)}(?![\w-])", output):
            named.append(path)
    return named


def _names(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(printable(name) for name in names[:_MOST_NAMES])
