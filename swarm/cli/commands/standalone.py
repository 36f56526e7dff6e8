"""`swarm-runner` and `swarm-runner prompt`: one attempt, or one question, with no run around it."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.common import note, say
from swarm.coordinator.launch.standalone import ask_alone, attempt_alone
from swarm.text import SIZE_LIMIT, decode
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import BAD_INPUT, INTERRUPTED, WORK_FAILED

Repo = Annotated[Path, typer.Option(metavar="DIR", help="A checkout of the repository. It is only read.")]
_EXIT_CODES = {None: 0, "stopped": INTERRUPTED, "auth": BAD_INPUT, "environment": BAD_INPUT}


def attempt(
    context: typer.Context,
    repo: Repo = Path(),
    base: flags.Base = None,
    branch: Annotated[str | None, typer.Option(metavar="NAME", help="The branch to make and push.")] = None,
    work_dir: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to work: a new or empty folder, or an earlier worktree.")
    ] = None,
    scope: Annotated[Path | None, typer.Option(metavar="FILE", help="A scope file, or any text with the task.")] = None,
    model: flags.Model = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    verify: flags.Verify = None,
    timeout: flags.Timeout = None,
    sandbox: flags.Sandbox = False,
    no_push: flags.NoPush = False,
) -> None:
    """Make one attempt at one scope, and print its result as JSON."""
    if context.invoked_subcommand:
        return
    if scope is None or branch is None:
        raise SwarmError("An attempt needs --scope FILE and --branch NAME: see `swarm-runner --help`.")
    overrides = {
        "base": base,
        "model": model,
        "agent": agent,
        "agent_cmd": agent_cmd,
        "verify": verify,
        "timeout": timeout,
        **flags.switches(sandbox=sandbox, no_push=no_push),
    }
    result = attempt_alone(repo, overrides, scope, branch, work_dir)
    print(result.model_dump_json(indent=2))
    if result.error:
        note(result.error)
    raise typer.Exit(_EXIT_CODES.get(result.failure, WORK_FAILED))


def prompt(
    text: Annotated[
        list[str] | None, typer.Argument(metavar="TEXT", help="The question. Standard input is added to it.")
    ] = None,
    repo: Repo = Path(),
    base: flags.Base = None,
    role: Annotated[str | None, typer.Option(metavar="NAME", help="The role whose agent is asked.")] = None,
    model: flags.Model = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    timeout: flags.Timeout = None,
    sandbox: flags.Sandbox = False,
) -> None:
    """Ask a read-only agent about a commit, and print its answer."""
    parts = [" ".join(text or ()), _piped_text()]
    question = "\n\n".join(part for part in parts if part)
    if not question.strip():
        raise SwarmError("There is no question: give one as an argument, or on standard input.")
    overrides = {
        "base": base,
        "model": model,
        "agent": agent,
        "agent_cmd": agent_cmd,
        "timeout": timeout,
        **flags.switches(sandbox=sandbox),
    }
    outcome = ask_alone(repo, overrides, role, question)
    if outcome.failure:
        note(outcome.error)
    else:
        say(outcome.summary)
    raise typer.Exit(_EXIT_CODES.get(outcome.failure, WORK_FAILED))


def _piped_text() -> str:
    if sys.stdin.isatty():
        return ""
    piped = sys.stdin.buffer.read(SIZE_LIMIT + 1)
    if len(piped) > SIZE_LIMIT:
        raise SwarmError(f"Standard input is larger than {SIZE_LIMIT >> 20} MB: shorten it.")
    return decode(piped, "standard input").text
