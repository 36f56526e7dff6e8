"""Shows text that does not fit the terminal in the user's pager."""

import os
import shutil
import signal
import subprocess
from collections.abc import Iterable

import typer
from rich.text import Text

_PROMPT_ROWS = 3
_COMMAND_NOT_FOUND = 127


def page(lines: Iterable[str]) -> None:
    text = "\n".join(lines) + "\n"
    if os.environ.get("NO_COLOR"):
        text = Text.from_ansi(text).plain + "\n"
    fits = text.count("\n") + _PROMPT_ROWS <= shutil.get_terminal_size().lines
    if fits or not _run_pager(text):
        typer.echo(text, nl=False)


def _run_pager(text: str) -> bool:
    """Shows the text in the user's pager. Returns False if there is no pager."""
    command = os.environ.get("PAGER", "less")
    if not command.strip():
        return False
    # As git does: `less` keeps the colours, and leaves the text on the screen.
    env = {"LESS": "FRX", **os.environ}
    # Ctrl-C belongs to the pager. Ending it from here would leave the terminal in the pager's mode.
    earlier_handler = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        done = subprocess.run(["/bin/sh", "-c", command], input=text.encode(), env=env, check=False)
    finally:
        signal.signal(signal.SIGINT, earlier_handler)
    return done.returncode != _COMMAND_NOT_FOUND
