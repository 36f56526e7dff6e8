"""The quick check of one change: for its agent as it works, and before the change joins the merge queue."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from swarm_runner.attempt import channel
from swarm_runner.attempt.verify import blame_own_work, selector_for
from swarm_runner.attempt.verifying.quick import Selector
from swarm_runner.attempt.verifying.runners import Invocation
from swarm_runner.attempt.verifying.suite import Suite
from swarm_runner.file_kinds import is_document, is_test
from swarm_runner.git import Git
from swarm_runner.model import Assignment, Change, Model
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed, printable
from swarm_runner.system.process import never
from swarm_runner.system.slots import HELD_VARIABLE, Need, Slots
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Ran, Workspace
from swarm_runner.zone import in_zone

_FILE_NAME = "check.json"
_MOST_OF_THEIR_TESTS = 20


class _Offer(Model):
    """What `swarm-runner check` has to know of the attempt that it is run in."""

    worktree: Path
    start: str
    selector: Selector
    own_commands: tuple[str, ...]
    their_tests: tuple[str, ...]
    slots: int
    slots_folder: Path
    landing_lock: Path
    checks_collide: bool


def check_before_queue(workspace: Workspace, assignment: Assignment, change: Change, files: Sequence[str]) -> bool:
    """Whether the tests that were selected have passed. Raises AttemptError if the change is sure to fail verify.

    Whatever is in doubt is left to verify itself.
    """
    if any(in_zone(assignment.scrutiny.generated, path) for path in files):  # only the queue writes those anew
        return False
    try:
        for command in assignment.own_verify:
            own = Suite(workspace, [command]).as_quick_check()
            if failed := own.check(change.commit):
                blame_own_work(own, assignment, failed)
        selector = selector_for(assignment)
        files = [*files, *_their_tests(workspace, assignment, change.start)]
        quick = selector.verify and Suite(workspace, [selector.verify], selector=selector).quick(files, change.commit)
        if not quick:
            return False
        failed = quick.check(change.commit)
        if failed and _is_new(quick, failed, change.start):
            blame_own_work(quick, assignment, failed)
        return failed is None
    except SetupError:
        return False


def _their_tests(workspace: Workspace, assignment: Assignment, start: str) -> tuple[str, ...]:
    """A merge retry has to keep the tests of the work that it has met passing."""
    if assignment.before_mend is None or not assignment.verify:
        return ()
    theirs = workspace.checkout_git.changed_paths(assignment.before_mend.start, start)
    return tuple(filter(is_test, theirs))[:_MOST_OF_THEIR_TESTS]


def _is_new(quick: Suite, failed: Ran, start: str) -> bool:
    """A few tests may fail for want of the others, or have failed all along. They then fail on the start too."""
    if failed.exit.ended_by == "stop":
        return True
    tests = quick.failed_tests
    quick.workspace.heading(f"trying the same on the start, {start[:10]}")
    if quick.run(start) is None:
        return True
    return bool(quick.failed_tests) and not set(tests) <= set(quick.failed_tests)


def offer_to_agent(workspace: Workspace, assignment: Assignment, start: str, folder: Path) -> bool:
    """Readies `swarm-runner check`, and tells whether that is quicker than verify. `folder` is the channel's."""
    selector = selector_for(assignment)
    offer = _Offer(
        worktree=workspace.worktree.path,
        start=start,
        selector=selector,
        own_commands=assignment.own_verify,
        their_tests=_their_tests(workspace, assignment, start),
        slots=workspace.spec.verify_slots,
        slots_folder=workspace.slots.folder,
        landing_lock=workspace.slots.landing,
        checks_collide=workspace.spec.checks_collide,
    )
    write_atomically(folder / _FILE_NAME, offer.model_dump_json())
    workspace.slots.make_locks()
    return selector.can_select(workspace.git)


def check_for_agent() -> bool:
    """`swarm-runner check`. It runs in the agent's own process and sandbox, on the files as they are."""
    offer = _Offer.model_validate_json((channel.folder_of_agent() / _FILE_NAME).read_bytes())
    git = Git(offer.worktree)
    invocations = [Invocation(command, {}) for command in offer.own_commands]
    need: Need = "quick"
    if offer.selector.can_select(git):
        changed = git.paths("diff", "-z", "--name-only", "--no-renames", offer.start, "--")
        changed += git.paths("ls-files", "-z", "--others", "--exclude-standard")
        selection = offer.selector.select(git, [*changed, *offer.their_tests], os.environ, only_tests=False)
        invocations += selection.invocations
        if not selection.has_tests and all(map(is_document, changed)):
            _say("No source file has changed, so there is no test to run.")
        elif not selection.has_tests:
            _say("No test was selected for your change. Write one, or run those that matter yourself.")
    elif offer.selector.verify:
        _say("swarm cannot select tests in this project, so this is the whole of verify.")
        invocations.append(Invocation(offer.selector.verify, {}))
        need = "whole"

    slots = Slots(
        offer.slots_folder, offer.landing_lock, offer.slots, never, lambda: _say("Waiting for another check.")
    )
    with slots.take("alone" if offer.checks_collide else need):
        has_passed = all(_passes(invocation, offer.worktree, slots) for invocation in invocations)
    if invocations:
        _say("The check has passed." if has_passed else "The check has failed.")
    return has_passed


def _passes(invocation: Invocation, worktree: Path, slots: Slots) -> bool:
    if invocation.hidden_choice:
        _say(f"Only these test files run: {listed(invocation.hidden_choice, 30)}")
    _say(f"$ {invocation.line}")
    env = {**os.environ, HELD_VARIABLE: str(slots.folder), **invocation.variables}
    code = subprocess.call(["/bin/sh", "-c", invocation.line], cwd=worktree, env=env, stdin=subprocess.DEVNULL)
    return code in (0, invocation.no_tests_code)


def _say(text: str) -> None:
    print(f"swarm: {printable(text)}", file=sys.stderr, flush=True)
