"""The demo's agent: no model, only a script of edits. Its argument is the seconds to pause before each edit."""

import os
import re
import sys
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

from swarm_runner.locations import TEMPLATES

_CONFLICT = re.compile(
    r"^<{7}[^\n]*\n(?P<ours>.*?)(?:^\|{7}.*?)?^={7}\n(?P<theirs>.*?)^>{7}[^\n]*\n", re.MULTILINE | re.DOTALL
)


@dataclass(frozen=True)
class Fix:
    """Corrects the mistake that a task's first attempt makes on purpose, so that the demo shows a retry."""

    path: str
    old: str
    new: str


@dataclass(frozen=True)
class ScriptedTask:
    summary: str
    append: dict[str, str]
    """The text to add to each file."""
    fix: Fix | None
    question: str | None
    """What it asks in place of a first attempt, so that the demo shows a blocked task."""


def main(pause: float) -> None:
    task = _read_task(os.environ["SWARM_TASKS"])
    prompt = sys.stdin.read()
    if task.question and "## Earlier attempt" not in prompt:
        print(f"SWARM BLOCKED: {task.question}")
        return
    for name, text in task.append.items():
        print(f"scripted agent: writing {name}", file=sys.stderr, flush=True)
        time.sleep(pause)
        _edit(name, text, task.fix)
    print(task.summary)


def _read_task(task_id: str) -> ScriptedTask:
    script = tomllib.loads((TEMPLATES / "demo" / "script.toml").read_text(encoding="utf-8"))
    if task_id not in script:
        sys.exit("The demo's scripted agent knows only the demo's tasks: pass --agent to use a real one.")
    entry = script[task_id]
    fix = None
    if "fix" in entry:
        fix = Fix(**entry["fix"])
    return ScriptedTask(summary=entry["summary"], append=entry["append"], fix=fix, question=entry.get("question"))


def _edit(name: str, text: str, fix: Fix | None) -> None:
    """Append the text. A retry finds it there already, and applies the fix instead."""
    path = Path(name)
    content = ""
    if path.exists():
        content = _without_conflicts(path.read_text(), text)
    if fix and fix.path == name and fix.old in content:
        path.write_text(content.replace(fix.old, fix.new))
    elif text not in content:
        path.write_text(content + text)


def _without_conflicts(content: str, own_text: str) -> str:
    """Two tasks append to one file on purpose, so that the demo shows a retry. This keeps the other task's side."""
    ours = _CONFLICT.sub(r"\g<ours>", content)
    if own_text not in ours:
        return ours
    return _CONFLICT.sub(r"\g<theirs>", content)


if __name__ == "__main__":
    main(float(sys.argv[1]))
