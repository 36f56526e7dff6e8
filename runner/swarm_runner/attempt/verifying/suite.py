"""The one way in which verify is run, by an attempt, the merge queue and `doctor` alike."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from swarm_runner.attempt.verifying.known_failures import Memory, Reports, objection
from swarm_runner.attempt.verifying.reports import Report, failed_tests_in, read_report
from swarm_runner.attempt.verifying.runners import REPORT_VARIABLE, Invocation, links_of, with_report
from swarm_runner.system.files import remove_tree
from swarm_runner.system.output import listed, one_line
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Ran, Workspace
from swarm_runner.worktree.worktree import Worktree

COMMAND_NOT_FOUND = 127


class Tolerance(NamedTuple):
    """The tests of `command` that fail on `base` may go on failing."""

    base: str
    command: str


class Suite:
    """Each method that runs it returns the first command that failed, or None. Some raise SetupError."""

    def __init__(self, workspace: Workspace, commands: Sequence[str], tolerance: Tolerance | None = None) -> None:
        self.workspace = workspace
        self.commands = commands
        self.runs = 0
        self.failed_tests: list[str] = []
        """Those that made the last run fail, as far as they could be named."""
        self.objection = ""
        """Why the last failure could not be tolerated."""
        self._tolerance = tolerance
        self._on_base: Reports | None = None
        self._reports = Reports(by_link={})

    def only(self, command: str) -> "Suite":
        narrowed = Suite(self.workspace, [command], self._tolerance)
        narrowed._on_base = self._on_base
        return narrowed

    def check(self, commit: str) -> Ran | None:
        """Like `run`, but a failure has to happen twice. One that does not is reported in the workspace's warnings."""
        failed = self.run(commit)
        if failed is None or failed.exit.ended_by or failed.exit.code == COMMAND_NOT_FOUND:
            return failed
        flaky = self.failed_tests
        self.workspace.heading("verify failed; running it once more, in case it is flaky")
        again = self.run(commit)
        if again is None:
            self.workspace.warnings.append(_flake_warning(failed, flaky))
        return again

    def run(self, commit: str) -> Ran | None:
        """As a fresh clone of `commit` would."""
        self.check_out(commit)
        failed = self.run_here()
        if failed is None and self._tolerance:
            Memory(self.workspace, self._tolerance.command).keep(commit, self._reports)
            self._warn_of_tolerated_tests()
        return failed

    def check_out(self, commit: str) -> None:
        """Comes before `run_here`."""
        self._reports = Reports(by_link={})
        if self._tolerance and self._on_base is None:
            self._on_base = self._try_base(self._tolerance)
        self.workspace.make_pristine(commit)

    def run_here(self) -> Ran | None:
        """On the files as they lie in the worktree."""
        self.runs += 1
        self.failed_tests = []
        for command in self.commands:
            if self._tolerance and command == self._tolerance.command:
                failed = self._run_tolerantly(self._tolerance)
            else:
                failed = self._run_strictly(command)
            if failed:
                return failed
        return None

    @property
    def is_tolerant(self) -> bool:
        return self._tolerance is not None

    @property
    def tolerated(self) -> list[str]:
        """The tests that failed in the last run, if it passed all the same."""
        return self._reports.failed

    def failing_on_base(self) -> list[str]:
        if self._tolerance is None:
            return []
        if self._on_base is None:
            self._on_base = self._try_base(self._tolerance)
        return self._on_base.failed

    def tolerated_on(self, commit: str) -> list[str] | None:
        """The same for the run that verified `commit`, if its reports were kept."""
        if self._tolerance is None:
            return None
        reports = Memory(self.workspace, self._tolerance.command).recall(commit)
        return reports.failed if reports else None

    def _run_strictly(self, command: str) -> Ran | None:
        ran, report = self._shell(command, needs_report=False)
        if ran.exit.ok:
            return None
        self._name_failed_tests(ran, report, known=())
        return ran

    def _run_tolerantly(self, tolerance: Tolerance) -> Ran | None:
        assert self._on_base is not None, "`check_out` comes first"
        reports = {}
        for link in links_of(tolerance.command):
            ran, report = self._shell(link, needs_report=True)
            if report:
                reports[link] = report
            reason = objection(self.workspace.git, tolerance.base, ran, report, self._on_base.by_link.get(link))
            if reason:
                self.objection = reason
                self._name_failed_tests(ran, report, known=self._on_base.failed)
                output = f"{ran.output}\nswarm: {self.workspace.log(reason)}\n"
                return replace(ran, command=tolerance.command, output=output)
        self._reports = Reports(by_link=reports)
        return None

    def _try_base(self, tolerance: Tolerance) -> Reports:
        memory = Memory(self.workspace, tolerance.command)
        remembered = memory.recall(tolerance.base)
        if remembered:
            return remembered
        self.workspace.heading(f"finding the tests that fail on the base, {tolerance.base[:10]}")
        reports: dict[str, Report] = {}
        with suppress(SetupError):  # then none is known to
            self.workspace.make_pristine(tolerance.base)
            for link in links_of(tolerance.command):
                ran, report = self._shell(link, needs_report=True)
                if ran.was_killed:
                    return Reports(by_link=reports)
                if report:
                    reports[link] = report
        memory.keep(tolerance.base, Reports(by_link=reports))
        return Reports(by_link=reports)

    def _shell(self, line: str, *, needs_report: bool) -> tuple[Ran, Report | None]:
        worktree = self.workspace.worktree
        file = report_file(worktree)
        remove_tree(file)
        invocation = Invocation(line, {REPORT_VARIABLE: str(file)})
        if needs_report:
            invocation = with_report(line, worktree.path, file, self.workspace.env)
        ran = self.workspace.shell(invocation.line, invocation.variables)
        return ran, read_report(file, ran.exit.code, worktree.path)

    def _name_failed_tests(self, ran: Ran, report: Report | None, known: Sequence[str]) -> None:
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


def _flake_warning(failed: Ran, tests: Sequence[str]) -> str:
    if tests:
        return f"Flaky: {listed(tests)} failed, and then passed on the same commit."
    warning = f"Flaky: `{one_line(failed.command, 80)}` {failed.exit}, and then passed on the same commit."
    lines = failed.output.strip().splitlines()
    if lines:
        warning += f" Its last line was: {one_line(lines[-1], 120)}"
    return warning
