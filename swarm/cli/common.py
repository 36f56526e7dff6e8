"""The arguments and ways of printing that all commands share."""

import json
import os
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from pkgutil import resolve_name
from typing import Annotated, Any, NamedTuple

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
    "pending": "dim",
    "suspended": "yellow",
    "degraded": "yellow",
    "skipped": "yellow",
    "cancelled": "yellow",
    "failed": "red",
    "killed": "red",
    "exited": "red",
}
EVIDENCE_STYLES = {"proven": "green", "covered": "cyan", "unchecked": "yellow", "unverified": "yellow"}

_GAP = "  "
_WIDEST_PIPED_COLUMN = 60


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2), flush=True)


def say(text: str = "") -> None:
    print(printable(text), flush=True)


def note(text: str) -> None:
    """For a person, on stderr, so that it never mixes with JSON."""
    print(printable(text), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    note(f"warning: {text}")


def tell(text: str, *, as_json: bool) -> None:
    """For a person: on stdout, unless that is kept for JSON."""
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
    """Returns only if the answer is yes."""
    if yes:
        return
    if not sys.stdin.isatty():
        raise SwarmError(f"{question} There is no terminal to ask at: pass --yes.")
    typer.confirm(printable(question), abort=True, err=True)


def agrees(question: str) -> bool:
    """Without a terminal, the answer is no."""
    return sys.stdin.isatty() and typer.confirm(printable(question), err=True)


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


class _Styled(NamedTuple):
    text: str
    style: str


def show_table(headers: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    """In a terminal, cells wrap between words and never inside one, so that ids and paths can be copied."""
    table = [[_styled(cell) for cell in row] for row in rows]
    if any(headers):
        table.insert(0, [_Styled(header, "bold") for header in headers])
    if not table:
        return
    columns = [[cell.text for cell in column] for column in zip(*table, strict=True)]
    widths = [max(map(cell_len, column)) for column in columns]

    if sys.stdout.isatty():
        widths = _fitted(widths, columns, shutil.get_terminal_size().columns)
        lines = [line for row in table for line in _wrapped_row(row, widths)]
    else:
        widths = [min(width, _WIDEST_PIPED_COLUMN) for width in widths]
        lines = [_line([_Styled(cell.text, "") for cell in row], widths) for row in table]
    print("\n".join(lines), flush=True)


def _styled(cell: Cell) -> _Styled:
    if isinstance(cell, str):
        return _Styled(printable(cell), "")
    text, style = cell
    return _Styled(printable(text), style)


def _fitted(widths: list[int], columns: list[list[str]], room: int) -> list[int]:
    """Narrow the widest columns until the table fits, but none below its longest word."""
    longest_words = [max(map(cell_len, " ".join(column).split()), default=0) for column in columns]
    room -= len(_GAP) * (len(widths) - 1)
    if sum(longest_words) > room:  # it cannot fit, and whole rows read better than a word a line
        return [min(width, _WIDEST_PIPED_COLUMN) for width in widths]
    widths = [min(width, room) for width in widths]
    while sum(widths) > room:
        can_shrink = [index for index, width in enumerate(widths) if width > longest_words[index]]
        widest = max(can_shrink, key=widths.__getitem__)
        widths[widest] -= 1
    return widths


def _wrapped_row(row: list[_Styled], widths: list[int]) -> Iterator[str]:
    wrapped = [_wrapped(cell.text, width) for cell, width in zip(row, widths, strict=True)]
    for texts in zip_longest(*wrapped, fillvalue=""):
        yield _line([_Styled(text, cell.style) for text, cell in zip(texts, row, strict=True)], widths)


def _wrapped(text: str, width: int) -> list[str]:
    if cell_len(text) <= width:
        return text.split("\n")
    # textwrap counts characters, and some take two columns.
    characters = max(width * len(text) // cell_len(text), 1)
    return textwrap.wrap(text, characters, break_long_words=False, break_on_hyphens=False)


def _line(row: list[_Styled], widths: list[int]) -> str:
    padded = []
    for cell, width in zip(row, widths, strict=True):
        padding = " " * (width - cell_len(cell.text))
        padded.append(_painted(cell) + padding)
    return _GAP.join(padded).rstrip()


def _painted(cell: _Styled) -> str:
    if not cell.text or not cell.style or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return cell.text
    words = cell.style.split()
    colour = next((word for word in words if word not in ("bold", "dim")), None)
    return typer.style(cell.text, fg=colour, bold="bold" in words or None, dim="dim" in words or None)
