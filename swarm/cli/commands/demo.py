"""`swarm demo`."""

import importlib
import os
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands.run import Model, run_command
from swarm.cli.common import JsonFlag, note, say
from swarm.store.ownership import python_module
from swarm_runner.errors import SwarmError
from swarm_runner.git.command import REDIRECTING_VARIABLES

_PAUSE_SECONDS = 0.8
"""In a terminal the scripted agent takes its time, so that there is something to watch."""


def demo_command(
    folder: Annotated[Path | None, typer.Argument(metavar="DIR", help="Default: a new temporary folder.")] = None,
    agent: Annotated[str | None, typer.Option(metavar="NAME", help="Use this real agent CLI, at its cost.")] = None,
    model: Model = None,
    as_json: JsonFlag = False,
) -> None:
    """Build a small project, and run its backlog to a merged branch."""
    if folder is None:
        folder = Path(tempfile.mkdtemp(prefix="swarm-demo-"))
    folder = folder.resolve()
    checkout = _build_project(folder)
    os.chdir(checkout)
    os.environ["SWARM_HOME"] = str(folder / "state")  # so that deleting the folder leaves nothing

    tell: Callable[[str], None] = say
    if as_json:
        tell = note
    tell(f"The demo's project is in {checkout}, with a bare remote beside it.")
    agent_cmd = None
    if not agent:
        agent_cmd = _scripted_agent()
        tell("Its agent is scripted: no model is called. `swarm demo --agent claude` uses a real one.")
    tell("")
    try:
        run_command(
            "backlog.md", agent=agent, agent_cmd=agent_cmd, model=model, run_id="demo", integrate=True, as_json=as_json
        )
    finally:
        tell(f"\nTo look around: cd {shlex.quote(str(checkout))}")


def _build_project(folder: Path) -> Path:
    if shutil.which("git") is None:
        raise SwarmError("git is not installed, or not on PATH: install it, and run `swarm demo` again.")
    # GitPython hands this process's variables to git, and these would point it at another repository.
    for name in REDIRECTING_VARIABLES:
        os.environ.pop(name, None)
    # Loaded only here, because importing GitPython starts git, and `swarm --help` has to work without it.
    project = importlib.import_module("swarm.demo.project")
    checkout: Path = project.build(folder)
    return checkout


def _scripted_agent() -> str:
    pause = 0.0
    if sys.stdout.isatty():
        pause = _PAUSE_SECONDS
    return shlex.join(python_module("swarm.demo.agent", str(pause)))
