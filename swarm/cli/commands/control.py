"""The commands that steer a run."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

import typer

from swarm.cli.common import JsonFlag, RunArgument, RunOption, print_json, say

if TYPE_CHECKING:
    from swarm.store.database import Store


def cancel_command(
    run: RunArgument = None,
    scope: Annotated[str | None, typer.Option(metavar="SCOPE", help="Only this scope; the run goes on.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Stop a run or one scope, and save its work."""
    from swarm.runs import control

    if scope:
        _steer(run, as_json, f"{scope} is being cancelled.", "cancel", scope=scope)
    else:
        _stop(run, as_json, control.cancel_run, "cancelled")


def kill_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Stop a run at once with SIGKILL, and save its work."""
    from swarm.runs import control

    _stop(run, as_json, control.kill_run, "killed")


def pause_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Start nothing new until `swarm resume`."""
    _steer(run, as_json, "Paused: running attempts finish, and `swarm resume` continues.", "pause")


def scale_command(
    agents: Annotated[int, typer.Argument(metavar="N")], run: RunArgument = None, as_json: JsonFlag = False
) -> None:
    """Change how many agents work at once."""
    _steer(run, as_json, f"Now up to {agents} at once. No attempt is cut short.", "scale", agents=agents)


def assign_command(
    actor: Annotated[str, typer.Argument(metavar="ACTOR", help="Such as agent-2.")],
    task: Annotated[str, typer.Argument(metavar="TASK", help="A task or scope that has not started.")],
    run: RunOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Choose what an actor works on next."""
    _steer(run, as_json, f"{actor} takes {task} as soon as both are ready.", "assign", actor=actor, scope=task)


def decide_command(
    decision: Annotated[str, typer.Argument(metavar="resume|skip|restart|abort")],
    run: RunArgument = None,
    as_json: JsonFlag = False,
) -> None:
    """Say what happens after a critical scope has failed."""
    _steer(run, as_json, f"Decided: {decision}.", "decide", decision=decision)


def _steer(run: str | None, as_json: bool, outcome: str, action: str, **body: Any) -> None:
    from swarm.runs import control
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    control.steer(store, found, action, **body)
    _report(store, found, as_json, outcome)


def _stop(run: str | None, as_json: bool, stop: Callable[["Store", str], bool], stopped: str) -> None:
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    if stop(store, found):
        _report(
            store, found, as_json, f"Run {found} is {stopped}. Its work is saved: `swarm resume {found}` continues."
        )
    else:
        _report(store, found, as_json, f"Run {found} had ended already.")


def _report(store: "Store", run: str, as_json: bool, outcome: str) -> None:
    from swarm.runs.kinds import summarize

    if as_json:
        print_json(summarize(store, run))
    else:
        say(outcome)
