"""The `swarm-runner` command: one attempt, or one question, with no coordinator."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands.run import Agent, AgentCmd, Model, NoPush, Sandbox, Timeout, Verify
from swarm.cli.common import note, say
from swarm_runner.cli import app
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import BAD_INPUT, INTERRUPTED, WORK_FAILED, exit_codes
from swarm_runner.system.startup import start_up

Repo = Annotated[Path, typer.Option(metavar="DIR", help="A checkout of the repository. It is only read.")]
Base = Annotated[str | None, typer.Option(metavar="REF", help="The commit to start from. Default: HEAD.")]
_EXIT_CODES = {None: 0, "stopped": INTERRUPTED, "auth": BAD_INPUT, "environment": BAD_INPUT}


@app.callback(invoke_without_command=True)
def attempt(
    context: typer.Context,
    repo: Repo = Path(),
    base: Base = None,
    branch: Annotated[str | None, typer.Option(metavar="NAME", help="The branch to make and push.")] = None,
    work_dir: Annotated[Path | None, typer.Option(metavar="DIR", help="A new, empty or earlier worktree.")] = None,
    scope: Annotated[Path | None, typer.Option(metavar="FILE", help="A scope file, or any text with the task.")] = None,
    model: Model = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    verify: Verify = None,
    timeout: Timeout = None,
    sandbox: Sandbox = False,
    no_push: NoPush = False,
) -> None:
    """Make one attempt at one scope, and print its result as JSON."""
    if context.invoked_subcommand:
        return
    if scope is None or branch is None:
        raise SwarmError("An attempt needs --scope FILE and --branch NAME: see `swarm-runner --help`.")
    from swarm.coordinator.launch.standalone import attempt_alone

    flags = {"base": base, "model": model, "agent": agent, "agent_cmd": agent_cmd, "timeout": timeout}
    switches = {"verify": verify, "sandbox": sandbox or None, "push": False if no_push else None}
    result = attempt_alone(repo, flags | switches, scope, branch, work_dir)
    print(result.model_dump_json(indent=2))
    if result.error:
        note(result.error)
    raise typer.Exit(_EXIT_CODES.get(result.failure, WORK_FAILED))


@app.command()
def prompt(
    text: Annotated[
        list[str] | None, typer.Argument(metavar="TEXT", help="The question. Standard input is added to it.")
    ] = None,
    repo: Repo = Path(),
    base: Base = None,
    role: Annotated[str | None, typer.Option(metavar="NAME", help="The role whose agent is asked.")] = None,
    model: Model = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    timeout: Timeout = None,
    sandbox: Sandbox = False,
) -> None:
    """Ask a read-only agent about a commit, and print its answer."""
    from swarm.coordinator.launch.standalone import ask_alone
    from swarm.text import SIZE_LIMIT, decode

    piped = b"" if sys.stdin.isatty() else sys.stdin.buffer.read(SIZE_LIMIT + 1)
    if len(piped) > SIZE_LIMIT:
        raise SwarmError(f"Standard input is larger than {SIZE_LIMIT >> 20} MB: shorten it.")
    question = "\n\n".join(filter(None, [" ".join(text or ()), decode(piped, "standard input").text]))
    if not question.strip():
        raise SwarmError("There is no question: give one as an argument, or on standard input.")
    flags = {"base": base, "model": model, "agent": agent, "agent_cmd": agent_cmd, "timeout": timeout}
    outcome = ask_alone(repo, flags | {"sandbox": sandbox or None}, role, question)
    if outcome.failure:
        note(outcome.error)
    else:
        say(outcome.summary)
    raise typer.Exit(_EXIT_CODES.get(outcome.failure, WORK_FAILED))


def main() -> None:
    start_up()
    with exit_codes():
        app(prog_name="swarm-runner")
