"""The one way in which verify is run, whole or as the quick check: by an attempt, the queue and `doctor` alike."""

import copy
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from swarm_runner.attempt.verifying.known_failures import Memory, Reports, failing_in_both, objection
from swarm_runner.attempt.verifying.quick import Selection, Selector
from swarm_runner.attempt.verifying.reports import SuiteReport, failed_tests_in, read_report, unprinted_failures
from swarm_runner.attempt.verifying.runners import REPORT_VARIABLE, Invocation, with_report
from swarm_runner.attempt.verifying.steps import steps_of, without_static_checks
from swarm_runner.attempt.verifying.trouble import trouble_of
from swarm_runner.errors import Stopped
from swarm_runner.model import AttemptError
from swarm_runner.system.files import remove_tree
from swarm_runner.system.memory import MemoryLimit
from swarm_runner.system.output import listed, one_line
from swarm_runner.system.process import Exit
from swarm_runner.system.slots import HELD_VARIABLE, Need
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.spoil import spoilt
from swarm_runner.worktree.workspace import Ran, Workspace
from swarm_runner.worktree.worktree import Worktree

COMMAND_NOT_FOUND = 127
_STOPPED = Ran(Exit(1, "stop"), "", "verify")


class Tolerance(NamedTuple):
    """The tests of `command` that fail on `base` may go on failing."""

    base: str
    command: str


class Suite:
    """The verify commands. A method that runs them returns the first that failed, or None. Some raise SetupError."""

    def __init__(
        self,
        workspace: Workspace,
        commands: Sequence[str],
        tolerance: Tolerance | None = None,
        selector: Selector | None = None,
        *,
        only_tests: bool = False,
        gives_way: bool = False,
    ) -> None:
        """With `only_tests` it leaves out lint and the like. It `gives_way` if no landing waits for it."""
        self.workspace = workspace
        self.commands = commands
        self.failed_tests: list[str] = []
        """Those that made the last run fail, as far as they could be named."""
        self.objection = ""
        """Why the last failure could not be tolerated."""
        self.seconds = 0.0
        """How long the last run's commands took."""
        self.focus: tuple[str, ...] | None = None
        """For the quick check, the files whose tests it runs."""
        self._tolerance = tolerance
        self._selector = selector or Selector(verify=None)
        self._only_tests = only_tests
        self._gives_way = gives_way
        self._is_light = False
        self._limit: float | None = None
        self._on_base: Reports | None = None
        self._reports = Reports(by_link={})

    def only(self, command: str) -> "Suite":
        narrowed = copy.copy(self)
        narrowed.commands = [command]
        return narrowed

    def quick(self, paths: Sequence[str], commit: str) -> "Suite | None":
        """The quick check for a change to `paths` in `commit`. None if there is nothing to select."""
        if self._tolerance or self._selector.verify not in self.commands:  # known failures are told by whole reports
            return None
        narrowed = copy.copy(self)
        narrowed.focus = tuple(paths)
        self.workspace.hold(commit)
        if not narrowed.selection().invocations:
            return None
        return narrowed

    def tests_for(self, paths: Sequence[str], commit: str) -> "Suite | None":
        """The quick check for these files, if it selects any test."""
        quick = self.quick(paths, commit) if paths else None
        return quick if quick and quick.selection().has_tests else None

    def as_quick_check(self) -> "Suite":
        """The suite for a task's own `Verify:`, which is run as it is and waits for no slot."""
        light = copy.copy(self)
        light._is_light = True
        return light

    @property
    def is_quick(self) -> bool:
        return self.focus is not None

    def check(self, commit: str, spoilt_paths: Sequence[str] = ()) -> Ran | None:
        """Like `run`, but a failure has to happen twice."""
        failed = self.run(commit, spoilt_paths)
        return failed and self.confirm(commit, failed, spoilt_paths)

    def confirm(self, commit: str, failed: Ran, spoilt_paths: Sequence[str] = ()) -> Ran | None:
        """Runs it again with nothing else running. If it then passes, the workspace's warnings say so."""
        if failed.exit.ended_by or failed.exit.code == COMMAND_NOT_FOUND:
            return failed
        tests = self.failed_tests
        self.workspace.heading("it failed; running it once more, with no other check beside it")
        again = self.run(commit, spoilt_paths, alone=True)
        if again is None:
            trouble = trouble_of(failed)
            self.workspace.has_collided |= trouble is not None and trouble.is_collision
            flake = f"{_described_flake(failed, tests)} {failed.advice}".strip()
            self.workspace.flakes.append(flake)
            self.workspace.warnings.append(f"Flaky: {flake}")
        return again

    def run(
        self, commit: str, spoilt_paths: Sequence[str] = (), *, alone: bool = False, limit: float | None = None
    ) -> Ran | None:
        """Runs as a fresh clone of `commit` would, with those files spoilt. A command may take `limit` seconds."""
        self._limit = limit
        self._reports = Reports(by_link={})
        self.failing_on_base()
        failed = self._in_turn(commit, spoilt_paths, alone, self._run_commands)
        if failed and not failed.advice and (trouble := trouble_of(failed)):
            return replace(failed, advice=trouble.advice)
        if failed is None and self._tolerance and not self._only_tests and not spoilt_paths:
            Memory(self.workspace, self._tolerance.command).keep(commit, self._reports)
            self._warn_of_tolerated_tests()
        return failed

    @property
    def is_tolerant(self) -> bool:
        return self._tolerance is not None

    @property
    def tolerated(self) -> list[str]:
        """The tests that failed in the last run, if it passed all the same."""
        return self._reports.failed

    def raise_if_stopped(self) -> None:
        if self.workspace.observer.should_stop():
            raise AttemptError("stopped", "The attempt was stopped.")

    def failing_on_base(self) -> list[str]:
        if self._tolerance is None:
            return []
        if self._on_base is None:
            self._on_base = self._try_base(self._tolerance)
        return self._on_base.failed

    def tolerated_on(self, commit: str) -> list[str] | None:
        """The failed tests that were tolerated in the run that verified `commit`, if its reports were kept."""
        if self._tolerance is None:
            return None
        reports = Memory(self.workspace, self._tolerance.command).recall(commit)
        return reports.failed if reports else None

    def _in_turn(
        self, commit: str, spoilt_paths: Sequence[str], alone: bool, run: Callable[[Selection | None], Ran | None]
    ) -> Ran | None:
        """Calls `run` among the commit's files and with fresh services, once the machine has room for it."""
        workspace = self.workspace
        while True:
            workspace.make_pristine(commit)
            selection = self.selection() if self.is_quick else None
            if selection and self._only_tests and not selection.has_tests:
                selection = None
            try:
                with (
                    workspace.slots.take(self._need(selection, alone), gives_way=self._gives_way),
                    spoilt(workspace.worktree.path, spoilt_paths),
                    workspace.fresh_services(),
                ):
                    began = time.monotonic()
                    failed = run(selection)
                    self.seconds = time.monotonic() - began
            except Stopped:
                return _STOPPED
            has_given_way = failed and failed.exit.ended_by == "stop" and not workspace.observer.should_stop()
            if not (self._gives_way and has_given_way):
                return failed
            workspace.heading("cut short, since a landing needs the machine; it starts again afterwards")

    def _need(self, selection: Selection | None, alone: bool) -> Need:
        if alone or self.workspace.spec.checks_collide:
            return "alone"
        if selection is None and not self._is_light:
            return "whole"
        return "quick"

    def selection(self) -> Selection:
        workspace = self.workspace
        paths = self.focus or ()
        return self._selector.select(workspace.git, paths, workspace.env, only_tests=self._only_tests)

    def _run_commands(self, selection: Selection | None) -> Ran | None:
        self.workspace.runs["quick" if selection or self._is_light else "whole"] += 1
        self.failed_tests = []
        for command in self.commands:
            if self._tolerance and command == self._tolerance.command:
                failed = self._run_tolerantly(self._tolerance)
            elif selection and command == self._selector.verify:
                failed = self._run_strictly(selection.invocations)
            else:
                failed = self._run_strictly([Invocation(self._wanted_of(command), {})])
            if failed:
                return replace(failed, command=command)
        return None

    def _wanted_of(self, command: str) -> str:
        return without_static_checks(command) if self._only_tests else command

    def _run_strictly(self, invocations: Sequence[Invocation]) -> Ran | None:
        for invocation in invocations:
            ran, report = self._shell(invocation)
            if not ran.exit.ok and ran.exit != Exit(invocation.no_tests_code or 0):
                self._name_failed_tests(ran, report, known=())
                return ran
        return None

    def _run_tolerantly(self, tolerance: Tolerance) -> Ran | None:
        assert self._on_base is not None, "`run` tries the base first"
        steps = steps_of(tolerance.command)
        if self._only_tests:
            steps = [step for step in steps if not step.is_static_check] or steps
        reports = {}
        for step in steps:
            ran, report = self._shell_with_report(step.shell)
            if report:
                reports[step.shell] = report
            reason = objection(self.workspace.git, tolerance.base, ran, report, self._on_base.by_link.get(step.shell))
            if reason:
                self.objection = reason
                self._name_failed_tests(ran, report, known=self._on_base.failed)
                worktree = self.workspace.worktree
                details = unprinted_failures(report_file(worktree), worktree.path, self.failed_tests, ran.output)
                said = [self.workspace.log(line) for line in [*details.splitlines(), f"swarm: {reason}"]]
                return replace(ran, output="\n".join([ran.output, *said, ""]))
        self._reports = Reports(by_link=reports)
        return None

    def _try_base(self, tolerance: Tolerance) -> Reports:
        """A test is a known failure only once it has failed again with nothing else running."""
        memory = Memory(self.workspace, tolerance.command)
        if remembered := memory.recall(tolerance.base):
            return remembered
        self.workspace.heading(f"finding the tests that fail on the base, {tolerance.base[:10]}")
        runs: list[dict[str, SuiteReport]] = []
        collect = partial(self._collect_reports, tolerance, runs)
        with suppress(SetupError):  # then none is known to
            cut_short = self._in_turn(tolerance.base, (), False, collect)
            if not cut_short and any(report.failed for run in runs for report in run.values()):
                cut_short = self._in_turn(tolerance.base, (), True, collect)
            if not cut_short:
                reports = memory.recall(tolerance.base) or failing_in_both(runs[0], runs[-1])
                memory.keep(tolerance.base, reports)
                return reports
        return Reports(by_link={})

    def _collect_reports(
        self, tolerance: Tolerance, runs: list[dict[str, SuiteReport]], _: Selection | None
    ) -> Ran | None:
        """Adds a run to `runs`, or returns the command that was killed."""
        if Memory(self.workspace, tolerance.command).recall(tolerance.base):  # from whoever had the slot before
            return None
        self.workspace.runs["whole"] += 1
        reports = {}
        for step in steps_of(tolerance.command):
            ran, report = self._shell_with_report(step.shell)
            if ran.was_killed:
                return ran
            if report:
                reports[step.shell] = report
        runs.append(reports)
        return None

    def _shell_with_report(self, line: str) -> tuple[Ran, SuiteReport | None]:
        worktree = self.workspace.worktree
        return self._shell(with_report(line, worktree.path, report_file(worktree), self.workspace.env))

    def _shell(self, invocation: Invocation) -> tuple[Ran, SuiteReport | None]:
        workspace = self.workspace
        file = report_file(workspace.worktree)
        remove_tree(file)
        variables = {REPORT_VARIABLE: str(file), HELD_VARIABLE: str(workspace.slots.folder), **invocation.variables}
        # Only tests are run on code that swarm has broken on purpose, or whose endless loop the change has fixed.
        memory = MemoryLimit() if self._only_tests else None
        ran = workspace.shell(invocation.line, variables, gives_way=self._gives_way, limit=self._limit, memory=memory)
        return ran, read_report(file, ran.exit.code, workspace.worktree.path)

    def _name_failed_tests(self, ran: Ran, report: SuiteReport | None, known: Sequence[str]) -> None:
        names = failed_tests_in(ran.output)
        if report:
            names = [name for name in report.failed if name not in known]
        self.failed_tests = [self.workspace.mask(one_line(name)) for name in names]

    def _warn_of_tolerated_tests(self) -> None:
        if not self.tolerated:
            return
        warning = f"Tolerated, since they fail on the base too: {listed(self.tolerated, 20)}."
        if warning not in self.workspace.run_warnings:
            self.workspace.run_warnings.append(warning)


def report_file(worktree: Worktree) -> Path:
    """Outside the worktree's files, so that it is never committed."""
    folder = worktree.own_folder
    folder.mkdir(exist_ok=True)
    return folder / "junit.xml"


def _described_flake(failed: Ran, tests: Sequence[str]) -> str:
    if tests:
        return f"{listed(tests)} failed, and then passed on the same commit."
    flake = f"`{one_line(failed.command, 80)}` {failed.exit}, and then passed on the same commit."
    lines = failed.output.strip().splitlines()
    if lines:
        flake += f" Its last line was: {one_line(lines[-1], 120)}"
    return flake
