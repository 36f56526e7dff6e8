"""Runs the verify commands on a commit, and works out whose fault a failure is."""

import re

from swarm_runner.model import Assignment, AttemptError
from swarm_runner.system.output import one_line
from swarm_runner.worktree.workspace import Ran, Workspace

_NOT_FOUND = re.compile(r"([^\s:/]+): (?:command )?not found")
_INCIDENTAL = re.compile(r"0x[0-9a-f]+|\d+(?:\.\d+)?|\s+")


def verify(workspace: Workspace, assignment: Assignment) -> None:
    """Run the verify commands in the worktree, which holds exactly the commit."""
    for line in assignment.verify:
        ran = workspace.shell(line)
        if ran.exit.ok:
            continue
        command, is_baseline = one_line(line, 80), line == assignment.baseline
        if missing := missing_program(ran):
            raise AttemptError("environment" if is_baseline else "blocked", missing, ran.output)
        error = f"Verify failed: `{command}` {ran.exit}."
        if (
            is_baseline
            and ran.exit.ended_by != "stop"
            and not (on_base := _on_base(workspace, assignment, line)).exit.ok
        ):
            if _gist(on_base) == _gist(ran):
                error = f"Verify already fails on the base: `{command}` {ran.exit} there too, before any change."
                raise AttemptError("base_red", error, ran.output)
            error += " It fails on the base too, in another way."
        raise AttemptError("verify", error, ran.output)


def missing_program(ran: Ran) -> str | None:
    """What to say if the shell could not find a program."""
    if missing := ran.exit.code == 127 and _NOT_FOUND.search(ran.output):
        return f"The verify command needs `{missing[1]}`, which is not installed: install it or fix the command."
    return None


def _on_base(workspace: Workspace, assignment: Assignment, line: str) -> Ran:
    workspace.heading(f"trying verify on the base, {assignment.base[:10]}")
    workspace.checkout(assignment.base)
    workspace.set_up()
    return workspace.shell(line)


def _gist(ran: Ran) -> tuple[int, list[str]]:
    """The lines that tell of the failure, less timings and counts. Tests that the agent added change the rest."""
    lines = ran.output.splitlines()
    telling = [line for line in lines if re.search("fail|error|not ok", line, re.IGNORECASE)]
    return ran.exit.code, [_INCIDENTAL.sub("", line) for line in telling or lines]
