"""The `swarm` command. A command's module is imported only when it is used or listed."""

import importlib
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from swarm import __version__
from swarm_runner.exits import exit_codes

# Group, then command and the module that defines it. The function, or Typer app, is named `<command>_command`.
COMMANDS = {
    "Every day": {"plan": "plan", "run": "run", "status": "status", "review": "review", "integrate": "integrate"},
    "Set up": {
        "demo": "demo",
        "init": "setup",
        "doctor": "setup",
        "config": "setup",
        "roles": "setup",
        "validate": "plan",
    },
    "Follow a run": {
        "list": "status",
        "watch": "follow",
        "wait": "follow",
        "logs": "logs",
        "room": "logs",
        "events": "logs",
        "artifacts": "logs",
        "stats": "stats",
    },
    "Steer a run": {
        "resume": "run",
        "pause": "control",
        "cancel": "control",
        "kill": "control",
        "scale": "control",
        "assign": "control",
        "decide": "control",
    },
    "Land the work": {
        "diff": "review",
        "approve": "review",
        "reject": "review",
        "revise": "review",
        "pr": "publish",
        "report": "publish",
        "sync": "sync",
    },
    "Recipes and messages": {
        "recipe": "recipe",
        "spawn": "spawn",
        "join": "spawn",
        "wake": "spawn",
        "send": "messages",
        "ask": "messages",
        "inspect": "messages",
        "inbox": "inbox",
        "topic": "inbox",
    },
    "Servers and fleets": {"serve": "serve", "mcp": "mcp", "runner": "runner", "worker": "fleet", "fleet": "fleet"},
    "Housekeeping": dict.fromkeys(("archive", "prune", "forget", "clean", "export", "import"), "housekeeping"),
}
_PLACES = {name: (group, module) for group, commands in COMMANDS.items() for name, module in commands.items()}


class _LazyCommands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(_PLACES)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in _PLACES:
            return None
        _, module = _PLACES[cmd_name]
        try:  # TODO(lead): drop once every command exists
            definition = getattr(importlib.import_module(f"swarm.cli.{module}"), f"{cmd_name}_command")
        except (ModuleNotFoundError, AttributeError) as error:
            if error.name not in (f"swarm.cli.{module}", f"{cmd_name}_command"):
                raise
            return None
        holder = typer.Typer(add_completion=False, rich_markup_mode=None)
        if isinstance(definition, typer.Typer):
            holder.add_typer(definition, name=cmd_name)
        else:
            holder.command(cmd_name)(definition)
        return typer.main.get_group(holder).commands[cmd_name]


app = typer.Typer(cls=_LazyCommands, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"swarm {__version__}")
        raise typer.Exit


@app.callback()
def _swarm(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Turn a backlog into verified git branches, with the coding agents you already have."""


def main() -> None:
    with exit_codes():
        app(prog_name="swarm")
