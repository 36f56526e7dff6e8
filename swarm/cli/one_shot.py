"""The `swarm-runner` command: one attempt or one question with no run around it, and an agent's calls to its run."""

import sys
from pkgutil import resolve_name

import typer

from swarm.cli.parsing import SETTINGS, SuggestingGroup, run_program
from swarm_runner import cli as agent_commands


def build_app(*, for_agents_only: bool = False) -> typer.Typer:
    app = typer.Typer(cls=SuggestingGroup, add_completion=False, rich_markup_mode=None, context_settings=SETTINGS)
    app.add_typer(agent_commands.app)
    if not for_agents_only:
        standalone = resolve_name("swarm.cli.commands.standalone")
        app.callback(invoke_without_command=True)(standalone.attempt)
        app.command()(standalone.prompt)
    return app


def main() -> None:
    # Agents call `ask`, `post` and the like in mid-turn. Those need not wait for all that an attempt imports.
    first_word = next(iter(sys.argv[1:]), None)
    is_from_agent = first_word in typer.main.get_group(agent_commands.app).commands
    run_program(build_app(for_agents_only=is_from_agent), "swarm-runner")
