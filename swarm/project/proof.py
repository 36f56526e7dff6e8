"""Tries a `setup` and a `verify` in a worktree, to learn whether a green verify would mean anything.

There are three steps, each on a pristine copy of the base:

1. Verify has to pass.
2. It has to fail when source files are spoilt. If not, it tests other code, such as the user's own checkout.
3. It has to fail when the test files are spoilt. If not, it only builds the code or runs a demo.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from enum import IntEnum
from pathlib import Path

from swarm.coordinator.launch.preflight import Base
from swarm.project import sources
from swarm.project.finding import Status
from swarm.project.grants import Granter, with_grants
from swarm.settings.model import Settings
from swarm.settings.provision import provision_of
from swarm_runner.attempt.verifying.suite import Suite, Tolerance
from swarm_runner.model import updated
from swarm_runner.observer import Stoppable
from swarm_runner.sandbox.refusals import Refusal
from swarm_runner.system.process import never
from swarm_runner.worktree.entries import entry_warnings
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.spoil import can_spoil, has_known_language
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.worktree.worktree import Worktree

_MOST_ROUNDS_OF_GRANTS = 8


class Level(IntEnum):
    """How far the proof got. Higher is better."""

    SETUP_FAILS = 0
    TIMES_OUT = 1
    FAILS = 2
    MISSES_SOURCE = 3
    MISSES_TESTS = 4
    PASSES = 5
    """There was nothing more to try: no verify, or no source file to spoil."""
    PROVEN = 6


@dataclass(frozen=True)
class Proof:
    level: Level
    detail: str
    """What was seen, as a sentence without its full stop."""
    output: str = ""
    """Of the command that failed."""
    warnings: tuple[str, ...] = ()
    seconds: float = 0
    """How long verify took on the base."""
    refusals: tuple[Refusal, ...] = ()

    @property
    def passes_on_base(self) -> bool:
        return self.level > Level.FAILS

    @property
    def status(self) -> Status:
        if self.level >= Level.PASSES:
            return "ok"
        if self.passes_on_base:
            return "warning"
        return "failed"


@dataclass(frozen=True)
class Prover:
    worktree: Worktree
    base: Base
    log: Path
    granter: Granter

    def prove(self, settings: Settings, prefix: str = "", suffixes: Sequence[str] = ()) -> Proof:
        """The files to spoil are taken from the folder `prefix`, and by preference have one of the `suffixes`."""
        proof = self.try_on_base(settings)
        if not (settings.verify and proof.passes_on_base):
            return proof
        with self._workspace(settings) as workspace:
            try:
                further = self._with_spoilt_files(self._suite(workspace, settings, only_tests=True), prefix, suffixes)
            except SetupError as error:
                return _failed_setup(error, workspace)
        return replace(further, warnings=proof.warnings, seconds=proof.seconds)

    def try_on_base(self, settings: Settings) -> Proof:
        """The first step alone. What the sandbox refuses is granted, and stays so if that gets the proof further."""
        proof = self._try_on_base(settings)
        level = proof.level
        on_trial: list[Refusal] = []
        for _ in range(_MOST_ROUNDS_OF_GRANTS):
            if proof.passes_on_base:
                break
            new = [refusal for refusal in proof.refusals if refusal not in (*self.granter.granted, *on_trial)]
            if not (allowed := self.granter.allowed_of(new)):
                break
            on_trial += allowed
            proof = self._try_on_base(with_grants(settings, on_trial))
            if proof.level > level:
                level = proof.level
                self.granter.granted += on_trial
                on_trial = []
        return proof

    def try_two_at_once(self, settings: Settings) -> list[Proof]:
        """Runs verify in this worktree and another.

        Both are set up first, so that it starts in both at the same time.
        """
        side_by_side = updated(settings, verify_slots=2)
        with claim_worktree(self.worktree.repository) as other:
            second = replace(self, worktree=other, log=self.log.with_suffix(".2.log"))
            second.log.unlink(missing_ok=True)
            ready = second.try_on_base(updated(side_by_side, verify=None))
            if not ready.passes_on_base:
                return [ready]
            stop = threading.Event()
            with ThreadPoolExecutor() as threads:
                try:
                    pending = threads.submit(second._run_once, side_by_side, stop.is_set)
                    return [self._run_once(side_by_side, stop.is_set), pending.result()]
                finally:
                    stop.set()

    def _try_on_base(self, settings: Settings) -> Proof:
        with self._workspace(settings) as workspace:
            try:
                proof = self._on_the_base(self._suite(workspace, settings))
            except SetupError as error:
                return _failed_setup(error, workspace)
        unusable = entry_warnings(self.worktree.repository.root, settings.copied, settings.linked)
        warnings = (*unusable, *workspace.warnings, *workspace.run_warnings)
        return replace(proof, warnings=warnings, refusals=tuple(workspace.refusals))

    def _run_once(self, settings: Settings, is_stopped: Callable[[], bool]) -> Proof:
        with self._workspace(settings, is_stopped) as workspace:
            suite = self._suite(workspace, settings)
            try:
                failed = suite.run(self.base.commit)
            except SetupError as error:
                return _failed_setup(error, workspace)
        if failed:
            return Proof(Level.FAILS, failed.error)
        return Proof(Level.PASSES, "it passes", seconds=suite.seconds)

    def _workspace(self, settings: Settings, is_stopped: Callable[[], bool] = never) -> Workspace:
        spec = provision_of(with_grants(settings, self.granter.granted))
        observer = Stoppable(is_stopped)
        return Workspace(self.worktree, self.log, spec=spec, observer=observer, timeout=settings.timeout)

    def _suite(self, workspace: Workspace, settings: Settings, *, only_tests: bool = False) -> Suite:
        if not settings.verify:
            return Suite(workspace, [])
        tolerance = Tolerance(self.base.commit, settings.verify) if settings.known_failures else None
        return Suite(workspace, [settings.verify], tolerance, only_tests=only_tests)

    def _on_the_base(self, suite: Suite) -> Proof:
        ran = suite.run(self.base.commit)
        if ran and ran.advice:  # another run on this machine may be the cause
            ran = suite.confirm(self.base.commit, ran)
        if not suite.commands:
            return Proof(Level.PASSES, "the set-up works")
        verify = suite.commands[0]
        if ran is None:
            return Proof(Level.PASSES, f"`{verify}` passes on {self.base.ref}", seconds=suite.seconds)
        detail = f"`{verify}` {ran.exit} on a clean copy of {self.base.ref}"
        if ran.exit.ended_by == "timeout":
            return Proof(Level.TIMES_OUT, detail, ran.output)
        return Proof(Level.FAILS, f"{detail}. {ran.advice}".rstrip(". "), ran.output)

    def _with_spoilt_files(self, suite: Suite, prefix: str, suffixes: Sequence[str]) -> Proof:
        workspace = suite.workspace
        passes = f"`{suite.commands[0]}` passes on {self.base.ref}"
        workspace.make_pristine(self.base.commit)
        folder = self.worktree.path / prefix
        tracked = [
            path.removeprefix(prefix) for path in workspace.git.paths("ls-files", "-z") if path.startswith(prefix)
        ]
        code = [path for path in tracked if has_known_language(path) and can_spoil(folder, path)]
        own = [prefix + path for path in sources.source_files(folder, code, suffixes)]
        tests = [prefix + path for path in sources.test_files(code, suffixes)]
        if not own:
            return Proof(Level.PASSES, f"{passes}, but there was no source file to spoil")

        # One file makes the clearer proof, but it may be one that no test loads.
        noticed = own[:1]
        if not self._notices(suite, noticed):
            noticed = own
            if len(own) == 1 or not self._notices(suite, own):
                detail = f"{passes}, but does not fail with {_some(own)} spoilt, so it may not test the agents' code"
                return Proof(Level.MISSES_SOURCE, detail)
        fails = f"{passes}, and fails with {_some(noticed)} spoilt"
        if not tests:
            return Proof(Level.PROVEN, f"{fails}; there was no test file to spoil")
        if not self._notices(suite, tests):
            return Proof(Level.MISSES_TESTS, f"{fails}, but not with {_some(tests)} spoilt, so it may run no tests")
        return Proof(Level.PROVEN, f"{fails}, and with the tests spoilt")

    def _notices(self, suite: Suite, paths: Sequence[str]) -> bool:
        suite.workspace.heading(f"spoiling {_some(paths)}: verify should fail")
        failed = suite.run(self.base.commit, paths)
        return failed is not None and not failed.was_killed


def _failed_setup(error: SetupError, workspace: Workspace) -> Proof:
    return Proof(
        Level.SETUP_FAILS, str(error).removesuffix("."), workspace.last_output, refusals=tuple(workspace.refusals)
    )


def _some(paths: Sequence[str]) -> str:
    if len(paths) == 1:
        return paths[0]
    return f"{paths[0]} and {len(paths) - 1} more"
