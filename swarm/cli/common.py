"""The arguments and ways of printing that all commands share."""

import json
import sys
from collections.abc import Callable, Sequence
from pkgutil import resolve_name
from typing import Annotated, Any

import typer
from rich.cells import cell_len

from swarm.cli.completion import run_ids
from swarm.settings.units import parse_duration
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import printable

_RUN_HELP = "A run's id, or the start of it. Default: the latest run."
RunArgument = Annotated[str | None, typer.Argument(metavar="RUN", help=_RUN_HELP, autocompletion=run_ids)]
RunOption = Annotated[str | None, typer.Option("--run", metavar="RUN", help=_RUN_HELP, autocompletion=run_ids)]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document; all else goes to stderr.")]
FollowFlag = Annotated[bool, typer.Option("--follow", "-f", help="Keep printing until the run ends.")]
YesFlag = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask for confirmation.")]

Cell = str | tuple[str, str]
"""Text, or text with a style: `bold`, `dim`, a colour, or several with spaces between."""

STATUS_STYLES = {
    "done": "green",
    "running": "cyan",
    "queued": "cyan",
    "blocked": "yellow",
    "rejected": "yellow",
    "pending": "dim",
    "suspended": "yellow",
    "degraded": "yellow",
    "skipped": "yellow",
    "cancelled": "yellow",
    "failed": "red",
    "killed": "red",
    "exited": "red",
}
EVIDENCE_STYLES = {
    "proven": "green",
    "covered": "cyan",
    "untested": "yellow",
    "unchecked": "yellow",
    "unverified": "yellow",
}

_GAP = "  "
_WIDEST_PIPED_COLUMN = 60


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2), flush=True)


def say(text: str = "") -> None:
    print(printable(text), flush=True)


def note(text: str) -> None:
    """Prints for a person, on stderr, so that it never mixes with JSON."""
    print(printable(text), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    note(f"warning: {text}")


def tell(text: str, *, as_json: bool) -> None:
    """Prints for a person: on stdout, unless that is kept for JSON."""
    if as_json:
        note(text)
    else:
        say(text)


def report(document: object, text: str, *, as_json: bool) -> None:
    """A command's result, as JSON or in words."""
    if as_json:
        print_json(document)
    else:
        say(text)


def confirm(question: str, yes: bool) -> None:
    """Asks the user, and returns only if the answer is yes."""
    if yes:
        return
    if not sys.stdin.isatty():
        raise SwarmError(f"{question} There is no terminal to ask at: pass --yes.")
    typer.confirm(printable(question), abort=True, err=True)


def agrees(question: str) -> bool:
    """Asks a yes-or-no question. Without a terminal, the answer is no."""
    try:
        return sys.stdin.isatty() and typer.confirm(printable(question), err=True)
    except typer.Abort:  # so that Ctrl-C means the same at a question as anywhere else
        raise KeyboardInterrupt from None


def parse_time(text: str, option: str) -> float:
    try:
        return parse_duration(text)
    except ValueError as error:
        raise SwarmError(f"{option}: {error}.") from None


def from_extra(extra: str, name: str) -> Callable[..., Any]:
    """The function `module:function`, from a module that can be imported only when the extra is installed."""
    try:
        function: Callable[..., Any] = resolve_name(name)
    except ModuleNotFoundError as error:
        advice = f"install swarm again as `swarm-worktrees[{extra}]`"
        raise SwarmError(f"This command needs the extra `{extra}` ({error.name} is missing): {advice}.") from None
    return function


def show_table(headers: Sequence[str], rows: Sequence[Sequence[Cell]], *, spare_column: int | None = None) -> None:
    """Prints a table: fitted and coloured in a terminal, and else, or if it cannot fit, a plain line for each row.

    A terminal that is too narrow for the whole table does without `spare_column`.
    """
    table = [[_styled(cell) for cell in row] for row in rows]
    if any(headers):
        table.insert(0, [(header, "bold") for header in headers])
    if not table:
        return
    if sys.stdout.isatty():
        fit = resolve_name("swarm.cli.terminal_table:fitted_table")
        fitted = fit(table)
        if not fitted and spare_column is not None:
            table = [row[:spare_column] + row[spare_column + 1 :] for row in table]
            fitted = fit(table)
        if fitted:
            print(fitted, flush=True)
            return
    texts = [[text for text, _ in row] for row in table]
    widths = [min(max(map(cell_len, column)), _WIDEST_PIPED_COLUMN) for column in zip(*texts, strict=True)]
    print("\n".join(_plain_row(row, widths) for row in texts), flush=True)


def _styled(cell: Cell) -> tuple[str, str]:
    if isinstance(cell, str):
        return printable(cell), ""
    text, style = cell
    return printable(text), style


def _plain_row(row: list[str], widths: list[int]) -> str:
    padded = [text + " " * (width - cell_len(text)) for text, width in zip(row, widths, strict=True)]
    return _GAP.join(padded).rstrip()
