"""The `swarm` command. A command's module is imported only when it is used or listed."""

import importlib
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from swarm import __version__
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.startup import start_up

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
    "Servers and fleets": {"serve": "serve", "mcp": "serve", "runner": "serve", "worker": "fleet", "fleet": "fleet"},
    "Housekeeping": dict.fromkeys(("archive", "prune", "forget", "clean", "export", "import"), "housekeeping"),
}
_MODULES = {name: module for commands in COMMANDS.values() for name, module in commands.items()}


def _definition(name: str) -> Any:
    return getattr(importlib.import_module(f"swarm.cli.commands.{_MODULES[name]}"), f"{name}_command")


def _purpose(name: str) -> str:
    definition = _definition(name)
    if isinstance(definition, typer.Typer):
        callback = definition.registered_callback and definition.registered_callback.callback
        text = definition.info.help or callback.__doc__
    else:
        text = definition.__doc__
    return str(text).strip().partition("\n")[0]


def _spare_validation(parameter: Any) -> None:
    """For any value but True or False, typer imports pydantic, which would be over a third of `swarm status`."""
    if not parameter.expose_value:  # its own flags, such as --help
        parameter.default = False
    elif (parameter.metavar, parameter.nargs, parameter.required) == ("RUN", 1, False):
        validate = parameter.process_value
        parameter.process_value = lambda ctx, run: run if run is None or run.isascii() else validate(ctx, run)


class _LazyCommands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in _MODULES:
            return None
        definition = _definition(cmd_name)
        holder = typer.Typer(add_completion=False, rich_markup_mode=None)
        if isinstance(definition, typer.Typer):
            holder.add_typer(definition, name=cmd_name)
        else:
            holder.command(cmd_name)(definition)
        command = typer.main.get_group(holder).commands[cmd_name]
        for parameter in command.get_params(ctx):
            _spare_validation(parameter)
        return command

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for parameter in self.get_params(ctx):
            _spare_validation(parameter)
        return super().parse_args(ctx, args)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in _MODULES and not ctx.resilient_parsing:
            import difflib

            close = difflib.get_close_matches(args[0], _MODULES, 1)
            fix = f"did you mean `swarm {close[0]}`?" if close else "`swarm --help` lists them."
            raise SwarmError(f"There is no command {args[0]!r}: {fix}")
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, _MODULES))
        for group, commands in COMMANDS.items():
            with formatter.section(group):
                formatter.write_dl([(name.ljust(width), _purpose(name)) for name in commands])


app = typer.Typer(
    cls=_LazyCommands,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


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
    start_up()
    with exit_codes():
        app(prog_name="swarm")
