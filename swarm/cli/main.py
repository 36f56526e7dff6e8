"""The `swarm` command.

The tables below are all that `swarm --help` and the completion of a command's name need. A command's module is imported
only when that command is used, so no command pays for another's imports, or breaks with them.
"""

import sys
from pkgutil import resolve_name
from typing import Annotated, Any, NamedTuple

import typer
from typer.core import TyperCommand

from swarm import __version__
from swarm.cli.parsing import SETTINGS, GroupedFlags, SuggestingGroup, add_verbose_flag, run_program


class Listing(NamedTuple):
    module: str
    """The file in `commands/` that defines `<name>_command`, which is a function or a `typer.Typer`."""
    purpose: str
    """The first line of the command's own help. A test keeps the two the same."""


EVERYDAY: dict[str, dict[str, Listing]] = {
    "Set up": {
        "demo": Listing("demo", "Build a small project, and run its backlog to a merged branch."),
        "init": Listing("setup", "Find and try the test command, and write swarm.toml."),
        "doctor": Listing("setup", "Check git, settings, remote, agents, disk, sandbox and verify."),
        "config": Listing("setup", "Show each setting, and where it came from."),
    },
    "Work": {
        "plan": Listing("plan", "Read a backlog and write a scope file for each task."),
        "run": Listing("run", "Have agents work on the scopes; verify and push each branch."),
        "status": Listing("status", "Show the status of a run and of each scope."),
        "logs": Listing("logs", "Print the output of a scope's agent and verify command."),
        "resume": Listing("resume", "Continue a run that crashed, failed, was stopped or is paused."),
        "cancel": Listing("control", "Stop a run or one scope, and save its work."),
    },
    "Review": {
        "review": Listing("review", "Show each finished branch, with its diff and warnings."),
        "diff": Listing("review", "Show a scope's own change, without the branches it depends on."),
        "approve": Listing("verdicts", "Mark branches as reviewed and good."),
        "reject": Listing("verdicts", "Keep branches, and those that depend on them, out of the merge."),
        "revise": Listing("verdicts", "Have an agent revise a branch; rebase those that depend on it."),
        "serve": Listing("serve", "Serve the dashboard and the Runs API."),
    },
    "Land": {
        "integrate": Listing("integrate", "Merge the finished branches into one that passes verify."),
        "pr": Listing("publish", "Open or update pull requests on GitHub, GitLab or Gitea."),
        "sync": Listing("sync", "Mark a run's finished, failed and rejected tasks in its backlog."),
    },
}
"""`swarm --help` gives each of these commands a line."""
OTHER_TOPICS: dict[str, dict[str, Listing]] = {
    "Follow a run": {
        "list": Listing("status", "List this repository's runs, newest first."),
        "watch": Listing("follow", "Show a run live until it ends. Ctrl-C leaves it running."),
        "wait": Listing("follow", "Wait for a run to end, and exit with its code."),
        "stats": Listing("stats", "Show where a run's time went: agent, verify, git, waiting."),
        "events": Listing("logs", "Print a run's event log, as one JSON object a line."),
        "report": Listing("publish", "Write a Markdown summary of a run."),
    },
    "Steer a run": {
        "pause": Listing("control", "Start no new attempts until `swarm resume`."),
        "kill": Listing("control", "Stop a run at once with SIGKILL, and save its work."),
        "scale": Listing("control", "Change how many agents work at once."),
        "assign": Listing("control", "Choose what an agent works on next."),
        "decide": Listing("control", "Choose what happens after a critical scope has failed."),
    },
    "Recipes and messages": {
        "recipe": Listing("recipe", "List, show, check and run recipes."),
        "spawn": Listing("spawn", "Start a recipe or a command in the background; print the run's id."),
        "join": Listing("spawn", "Wait for runs to end, and print their output."),
        "wake": Listing("spawn", "Wake suspended runs whose timers are due, or send one a signal."),
        "send": Listing("messages", "Send a message to a run, an actor, a room or a recipe."),
        "ask": Listing("messages", "Send a question, and print the reply."),
        "inspect": Listing("messages", "Show the state of a run, an actor, a room, a session or a recipe."),
        "inbox": Listing("inbox", "Read questions and messages; claim, ack and requeue them."),
        "topic": Listing("topic", "Follow topics, and publish to them."),
    },
    "Other machines": {
        "fleet": Listing("fleet", "Try a fleet on this machine, or list its workers."),
        "worker": Listing("fleet", "Work for a fleet. SIGTERM lets running attempts finish first."),
        "runner": Listing("serve", "Take the Runs API's work from a server, and do it in this folder."),
        "mcp": Listing("serve", "Let your own agent run swarm, as an MCP server on stdio."),
    },
    "Housekeeping": {
        "prune": Listing("housekeeping", "Delete old runs, with their files and local branches."),
        "clean": Listing("housekeeping", "Remove swarm's worktrees, to free their disk space."),
        "archive": Listing("housekeeping", "Hide a run that has ended from `swarm list`; nothing is deleted."),
        "export": Listing("housekeeping", "Write a run, with its commits and logs, to one file."),
        "import": Listing("housekeeping", "Read an exported run into this repository. Nothing in it is run."),
    },
}
"""`swarm --help` gives each of these topics a line."""
RARELY_NEEDED: dict[str, dict[str, Listing]] = {
    "Rarely needed": {
        "validate": Listing("plan", "Check a plan for cycles, deadlocks and races."),
        "roles": Listing("setup", "List the roles that a task can pick with `Role:`."),
        "room": Listing("logs", "Print the messages between a run and its actors."),
        "artifacts": Listing("logs", "List the files that a run declared or wrote."),
        "forget": Listing("housekeeping", "Delete one run, with its files and local branches."),
    },
}
"""Other commands do much the same as these, so only the reference and the completion name them."""
COMMANDS = EVERYDAY | OTHER_TOPICS | RARELY_NEEDED
LISTINGS = {name: listing for section in COMMANDS.values() for name, listing in section.items()}


def load_command(name: str) -> Any:
    """Import the command's module, and build its parser. (Typer does not export the type of one.)"""
    definition = resolve_name(f"swarm.cli.commands.{LISTINGS[name].module}:{name}_command")
    holder = typer.Typer(add_completion=False, rich_markup_mode=None)
    if isinstance(definition, typer.Typer):
        holder.add_typer(definition, name=name, cls=SuggestingGroup)
    else:
        holder.command(name, cls=GroupedFlags)(definition)
    command = typer.main.get_group(holder).commands[name]
    add_verbose_flag(command)
    return command


class _LazyCommands(SuggestingGroup):
    """Holds a placeholder for each command, and loads the real one when a command line names it."""

    def list_commands(self, ctx: Any) -> list[str]:
        return list(LISTINGS)

    def get_command(self, ctx: Any, cmd_name: str) -> TyperCommand | None:
        if cmd_name not in LISTINGS:
            return None
        return TyperCommand(cmd_name, help=LISTINGS[cmd_name].purpose)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, placeholder, rest = super().resolve_command(ctx, args)
        if placeholder is None:  # only during completion
            return name, None, rest
        return name, load_command(name), rest

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # which typer would turn into an exit code, without a word
            print(f"swarm: `swarm {ctx.invoked_subcommand}` was interrupted.", file=sys.stderr)
            raise

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, LISTINGS))
        for title, section in EVERYDAY.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(width), listing.purpose) for name, listing in section.items()])
        with formatter.section("More (`swarm COMMAND --help` explains each)"):
            formatter.write_dl([(title, " ".join(section)) for title, section in OTHER_TOPICS.items()])


app = typer.Typer(cls=_LazyCommands, no_args_is_help=True, rich_markup_mode=None, context_settings=SETTINGS)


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
    run_program(app, "swarm")
