"""The arguments and ways of printing that all commands share."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from swarm_runner.errors import SwarmError
from swarm_runner.system.output import printable

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table

RunArgument = Annotated[str | None, typer.Argument(metavar="RUN", help="A run's id. Default: the latest.")]
RunOption = Annotated[str | None, typer.Option("--run", metavar="RUN", help="A run's id. Default: the latest.")]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document; all else goes to stderr.")]
FollowFlag = Annotated[bool, typer.Option("--follow", "-f", help="Keep printing until the run ends.")]
YesFlag = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")]

_MOST_STYLED_ROWS = 200

Cell = str | tuple[str, str]
"""Text, or text with a rich style."""

STATUS_STYLES = {
    "done": "green",
    "running": "cyan",
    "pending": "dim",
    "suspended": "yellow",
    "degraded": "yellow",
    "skipped": "yellow",
    "cancelled": "yellow",
    "failed": "red",
    "killed": "red",
    "exited": "red",
}


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2), flush=True)


def say(text: str = "") -> None:
    print(printable(text), flush=True)


def note(text: str) -> None:
    """For a person, on stderr, so that it never mixes with JSON."""
    print(printable(text), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    note(f"warning: {text}")


def confirm(question: str, yes: bool) -> None:
    if yes:
        return
    if not sys.stdin.isatty():
        raise SwarmError(f"{question} There is no terminal to ask at: pass --yes.")
    typer.confirm(printable(question), abort=True, err=True)


def console(*, stderr: bool = False) -> "Console":
    """Markup is off, so users' text stays text. Into a pipe, lines are not wrapped."""
    from rich.console import Console

    piped = not (sys.stderr if stderr else sys.stdout).isatty()
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=400 if piped else None)


def table(headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> "Table":
    from rich.table import Table
    from rich.text import Text

    result = Table(box=None, pad_edge=False, header_style="bold", show_header=any(headers))
    for header in headers:
        result.add_column(header, overflow="fold")
    for row in rows:
        styled = [(cell, "") if isinstance(cell, str) else cell for cell in row]
        result.add_row(*(Text(printable(text), style) for text, style in styled))
    return result


def show_table(headers: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    """Into a pipe, and past some hundred rows, as plain columns: rich takes a millisecond a row."""
    if sys.stdout.isatty() and len(rows) <= _MOST_STYLED_ROWS:
        console().print(table(headers, rows))
        return
    lines = [[printable(cell if isinstance(cell, str) else cell[0]) for cell in row] for row in (headers, *rows) if row]
    widths = [min(max(map(len, column)), 60) for column in zip(*lines, strict=True)]
    if lines:
        say("\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines))


def parse_time(text: str, option: str) -> float:
    from swarm.settings.units import parse_duration

    try:
        return parse_duration(text)
    except ValueError as error:
        raise SwarmError(f"{option}: {error}.") from None


def require_extra(extra: str, *modules: str) -> None:
    from importlib.util import find_spec

    if not all(map(find_spec, modules)):
        raise SwarmError(f"This command needs the extra `{extra}`: install swarm again as `swarm-worktrees[{extra}]`.")
