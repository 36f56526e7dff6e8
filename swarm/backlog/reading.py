"""Reads a backlog from wherever it is kept."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

from swarm.backlog.task import Backlog, Task
from swarm.text import decode, read_text

FORMATS = ("markdown",)
UNITS = ("checkbox",)

_BOX = re.compile(r"(?:[-*+]|\d+[.)]) \[([ xX])\] (?:([A-Z]+-?\d+):? )?(.*)")
_FIELD = re.compile(r"\s+(?:[-*] )?(files|depends on|verify|priority|scope|role|tags): *(.*)", re.I)


def read_backlog(
    source: str, *, format: str | None = None, unit: str | None = None, labels: Sequence[str] = ()
) -> Backlog:
    """`source` is a file, a folder, "-" for standard input, or "github:" with an optional OWNER/REPO."""
    decoded = decode(sys.stdin.buffer.read(), "standard input") if source == "-" else read_text(Path(source))
    tasks: list[Task] = []
    section: tuple[str, ...] = ()
    for number, line in enumerate(decoded.text.split("\n"), 1):
        if box := _BOX.match(line):
            name = box[2] or re.sub(r"\W+", "-", box[3].lower()).strip("-")
            tasks.append(Task(name, box[3], "open" if box[1] == " " else "done", "", source, number, section))
        elif line.startswith("#"):
            section = (line.lstrip("# "),)
        elif tasks and line.startswith(" "):
            tasks[-1].body += line.strip() + "\n"
            if field := _FIELD.match(line):
                _apply(tasks[-1], field[1].lower(), field[2].replace("`", ""))
    known = {task.id for task in tasks}
    for task in tasks:
        task.depends_on = {name: why for name, why in task.depends_on.items() if name in known}
    return Backlog(source, "markdown", f"Markdown, one task per checkbox, {decoded.encoding}", tasks)


def _apply(task: Task, name: str, value: str) -> None:
    items = [item.strip() for item in value.split(",")]
    if name == "depends on":
        task.depends_on = dict.fromkeys(items, "declared")
    elif name == "priority":
        task.priority = {"high": 1, "low": -1}.get(value.lower(), 0)
    else:
        setattr(task, name, items if name in ("files", "tags") else value)
