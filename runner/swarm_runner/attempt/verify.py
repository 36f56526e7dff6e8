"""Runs the verify commands on a commit, and works out whose fault a failure is."""

import re
from pathlib import Path
from typing import NoReturn

from swarm_runner.attempt.verifying.quick import Selector
from swarm_runner.attempt.verifying.suite import COMMAND_NOT_FOUND, Suite, Tolerance
from swarm_runner.model import Assignment, AttemptError, LandedTask, Landing
from swarm_runner.system.output import listed, one_line
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Ran, Workspace

ONLY_TOGETHER = "It passes on this work alone, and fails together with other scopes' work."
_NOT_FOUND = re.compile(r"([^\s:/]+): (?:command )?not found")
_TELLS_OF_FAILURE = re.compile("fail|error|not ok", re.IGNORECASE)
_INCIDENTAL = re.compile(r"0x[0-9a-f]+|\d+(?:\.\d+)?|\s+")


def suite_for(workspace: Workspace, assignment: Assignment, start: str, *, only_tests: bool = False) -> Suite:
    """Known failures are those of `start`, so a test that an earlier scope fixed has to stay green."""
    tolerance = None
    if assignment.known_failures and assignment.baseline:
        tolerance = Tolerance(start, assignment.baseline)
    selector = selector_for(assignment)
    gives_way = assignment.step == "evidence"
    return Suite(workspace, assignment.all_verify, tolerance, selector, only_tests=only_tests, gives_way=gives_way)


def selector_for(assignment: Assignment) -> Selector:
    return Selector(verify=assignment.baseline or assignment.project_verify, check=assignment.check)


def verify_commit(suite: Suite, assignment: Assignment, commit: str) -> None:
    """Raises AttemptError or SetupError unless a fresh clone of `commit` would pass every verify command."""
    if failed := suite.check(commit):
        blame(suite, assignment, commit, failed)


def blame(suite: Suite, assignment: Assignment, commit: str, failed: Ran) -> None:
    """Raises the AttemptError for a failure that has happened twice, unless that of another task is passed over."""
    workspace = suite.workspace
    landing = assignment.landing
    if task := _task_of(assignment, failed):
        _blame_for_breaking(suite, assignment, task, failed)
        suite.commands = [command for command in suite.commands if command != failed.command]
        verify_commit(suite, assignment, commit)
        return
    if landing and landing.alone.commit != commit:
        workspace.heading(f"trying it on this scope's work alone, {landing.alone.commit[:10]}")
        alone = suite if suite.is_quick else suite_for(workspace, assignment, landing.alone.start)
        failed_alone = alone.only(failed.command).run(landing.alone.commit, alone=True)
        if failed_alone is None:
            raise AttemptError("combination", f"{failed.error} {ONLY_TOGETHER}", failed.output)
        failed = failed_alone
    blame_own_work(suite, assignment, failed)


def blame_own_work(suite: Suite, assignment: Assignment, failed: Ran) -> NoReturn:
    """Judges a failure of the scope's change on its own start. A quick check has been tried on the start already."""
    workspace = suite.workspace
    output = failed.output + lacking_files_note(workspace)
    # A failure that names a file which the agent made is for the agent to fix, whatever the base does.
    suspects = _named_in(failed, workspace.set_aside)
    if suspects:
        error = f"{failed.error} The commit lacks {listed(suspects)}, which the agent made and git does not track."
        raise AttemptError("verify", error, output)

    is_baseline = failed.command == assignment.baseline
    missing = missing_program(failed)
    if missing:
        if is_baseline:
            raise AttemptError("environment", missing, output)
        raise AttemptError("scope_environment", missing, output)
    if not is_baseline or failed.was_killed or suite.is_quick:
        raise AttemptError("verify", failed.error, output)

    base = assignment.landing.alone.start if assignment.landing else assignment.base
    on_base = _failure_on_base(suite_for(workspace, assignment, base).only(failed.command), base)
    if on_base is None:
        raise AttemptError("verify", failed.error, output)
    if on_base.exit.code != failed.exit.code or _gist(on_base) != _gist(failed):
        raise AttemptError("verify", f"{failed.error} It fails on the base too, in another way.", output)
    command = one_line(failed.command, 80)
    error = f"Verify already fails on the base: `{command}` {failed.exit} there too, before any change."
    if on_base.advice:  # tolerating this would tolerate every test that needs the same thing
        error += f" {on_base.advice}"
    elif assignment.known_failures:
        error += f" That cannot be tolerated. {suite.objection}"
    else:
        error += " To tolerate the tests that fail there, and no others: `swarm resume --known-failures`."
    raise AttemptError("base_red", error, output)


def blame_done_change(suite: Suite, assignment: Assignment, landing: Landing, failed: Ran) -> NoReturn:
    """Such a change has passed by itself, so only the target or the combination can be at fault."""
    if missing := missing_program(failed):
        raise AttemptError("environment", missing, failed.output)
    if failed.command == assignment.baseline and landing.tries_start and not suite.is_quick:
        suite.workspace.heading(f"trying the target, {landing.verified}")
        on_start = suite.only(failed.command).run(landing.verified, alone=True)
        if on_start and on_start.was_killed:
            error = f"Verify does not get to its end on the target either, so nothing is known. {on_start.error}"
            raise AttemptError("base_red", error, on_start.output)
        if on_start:
            raise AttemptError("base_red", f"The target is red before any merge. {on_start.error}", on_start.output)
    if task := _task_of(assignment, failed):
        raise AttemptError("combination", _breaks(task, failed), failed.output)
    raise AttemptError("combination", with_failed_tests(failed, suite), failed.output)


def with_failed_tests(failed: Ran, suite: Suite) -> str:
    if suite.failed_tests:
        return f"{failed.error} What failed: {listed(suite.failed_tests)}."
    return failed.error


def missing_program(ran: Ran) -> str | None:
    """What to say if the shell could not find a program."""
    missing = _NOT_FOUND.search(ran.output)
    if ran.exit.code != COMMAND_NOT_FOUND or not missing:
        return None
    return f"The verify command needs `{missing[1]}`, which is not installed: install it or fix the command."


def lacking_files_note(workspace: Workspace) -> str:
    """Tells the next attempt what the agent made and its commit lacks. Empty if there is nothing."""
    workspace.set_aside_ignored_files()
    if not workspace.set_aside:
        return ""
    return (
        f"\nswarm: These are not in the commit, so verify does not see them: {listed(workspace.set_aside, 20)}.\n"
        "Git ignores or overlooks them. If the work needs such a file, commit it with `git add --force`, or move it to "
        "a path that is not ignored. Declare a package in the project's dependencies, rather than install it by hand.\n"
    )


def _blame_for_breaking(suite: Suite, assignment: Assignment, task: LandedTask, failed: Ran) -> None:
    """Raises AttemptError, unless the `Verify:` of that other task fails on its own commit as well."""
    workspace = suite.workspace
    workspace.heading(f"trying the Verify: of {task.scope} on its own commit, {task.commit[:10]}")
    if suite.only(failed.command).run(task.commit, alone=True):
        workspace.run_warnings.append(f"The Verify: of {task.scope} fails on its own commit now, so it is passed over.")
        return
    landing = assignment.landing
    if landing and not workspace.checkout_git.is_ancestor(task.commit, landing.alone.start):  # its agent never saw that
        raise AttemptError("combination", _breaks(task, failed), failed.output)
    way_out = f"If that is meant, take the Verify: of {task.scope} out of the backlog, and `swarm resume`."
    advice = "It has to keep passing. If your task contradicts it, say that you are blocked."
    raise AttemptError("verify", f"{_breaks(task, failed)} {way_out}", f"{failed.output}\nswarm: {advice}")


def _task_of(assignment: Assignment, failed: Ran) -> LandedTask | None:
    """The other task whose own command this is."""
    if failed.command in assignment.verify:
        return None
    return next((task for task in assignment.landed if task.verify == failed.command), None)


def _breaks(task: LandedTask, failed: Ran) -> str:
    return f"The Verify: of {task.scope} no longer passes: `{one_line(failed.command, 80)}` {failed.exit}."


def _named_in(failed: Ran, paths: list[str]) -> list[str]:
    """Those of `paths` that the command or its output names as a path."""
    text = f"{failed.command}\n{failed.output}"
    named = []
    for path in paths:
        # A bare word such as `build` or `test` is in most output, and so counts only as a folder or a module.
        name = re.escape(Path(path).stem)
        pattern = rf"(?<![\w/.-])(\./)?{re.escape(path)}/|[Mm]odule (named )?['\"](\./)?{name}['\"/.]"
        if "." in path or "/" in path:
            pattern += rf"|(?<![\w-]){re.escape(path)}(?![\w-])"
        if re.search(pattern, text):
            named.append(path)
    return named


def _failure_on_base(suite: Suite, base: str) -> Ran | None:
    """None if the base passes, and also if the trial says nothing of it."""
    suite.workspace.heading(f"trying verify on the base, {base[:10]}")
    try:
        failed = suite.run(base, alone=True)
    except SetupError:
        return None
    if failed is None or failed.was_killed:
        return None
    return failed


def _gist(ran: Ran) -> list[str]:
    """The lines that tell of the failure, less timings and counts. Tests that the agent added change the rest."""
    lines = ran.output.splitlines()
    telling = [line for line in lines if _TELLS_OF_FAILURE.search(line)]
    return [_INCIDENTAL.sub("", line) for line in telling or lines]
