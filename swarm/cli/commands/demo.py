import os
import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from swarm.cli.commands.run import Model, run_command
from swarm.cli.common import JsonFlag, note, say

_PAUSE_SECONDS = 0.8
"""In a terminal the scripted agent takes its time, so that there is something to watch."""


def demo_command(
    folder: Annotated[Path | None, typer.Argument(metavar="DIR", help="Default: a new temporary folder.")] = None,
    agent: Annotated[str | None, typer.Option(metavar="NAME", help="Use this real agent CLI, at its cost.")] = None,
    model: Model = None,
    as_json: JsonFlag = False,
) -> None:
    """Build a small project, and run its backlog to a merged branch."""
    import tempfile

    from swarm.demo.project import build
    from swarm.store.ownership import python_module

    folder = (folder or Path(tempfile.mkdtemp(prefix="swarm-demo-"))).resolve()
    checkout = build(folder)
    os.chdir(checkout)
    os.environ["SWARM_HOME"] = str(folder / "state")  # so that deleting the folder leaves nothing
    tell = note if as_json else say
    tell(f"The demo's project is in {checkout}, with a bare remote beside it.")
    scripted = shlex.join(python_module("swarm.demo.agent", str(_PAUSE_SECONDS * sys.stdout.isatty())))
    if not agent:
        tell("Its agent is scripted: no model is called. `swarm demo --agent claude` uses a real one.")
    tell("")
    try:
        command = None if agent else scripted
        run_command(
            "backlog.md", agent=agent, agent_cmd=command, model=model, run_id="demo", integrate=True, as_json=as_json
        )
    finally:
        tell(f"\nTo look around: cd {shlex.quote(str(checkout))}")
