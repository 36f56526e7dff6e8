"""The commands that steer a run."""

from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, RunOption, print_json, say
from swarm.cli.completion import scope_ids
from swarm.cli.views.words import counted
from swarm.coordinator.messages.operators import Assign, Cancel, Decide, Order, Pause, Scale
from swarm.runs import control
from swarm.runs.kinds import summarize
from swarm.runs.lookup import find_run
from swarm.store.database import Store


def cancel_command(
    run: RunArgument = None,
    scope: Annotated[
        str | None, typer.Option(metavar="SCOPE", help="Only this scope; the run goes on.", autocompletion=scope_ids)
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Stop a run or one scope, and save its work."""
    if scope:
        _steer(run, Cancel(scope=scope), outcome=f"Scope {scope} is being cancelled.", as_json=as_json)
        return
    store = Store.open()
    run = find_run(store, run)
    was_going = control.cancel_run(store, run)
    _report(store, run, _stopped(run, "cancelled", was_going=was_going), as_json=as_json)


def kill_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Stop a run at once with SIGKILL, and save its work."""
    store = Store.open()
    run = find_run(store, run)
    was_going = control.kill_run(store, run)
    _report(store, run, _stopped(run, "killed", was_going=was_going), as_json=as_json)


def pause_command(run: RunArgument = None, as_json: JsonFlag = False) -> None:
    """Start no new attempts until `swarm resume`."""
    outcome = "The run is paused: running attempts finish, and `swarm resume` continues."
    _steer(run, Pause(), outcome=outcome, as_json=as_json)


def scale_command(
    agents: Annotated[int, typer.Argument(metavar="N", help="The new number of agents.")],
    run: RunArgument = None,
    as_json: JsonFlag = False,
) -> None:
    """Change how many agents work at once."""
    outcome = f"Now up to {counted(agents, 'agent')} at once. No attempt is cut short."
    _steer(run, Scale(agents=agents), outcome=outcome, as_json=as_json)


def assign_command(
    actor: Annotated[str, typer.Argument(metavar="ACTOR", help="An actor's name, such as agent-2.")],
    task: Annotated[
        str, typer.Argument(metavar="TASK", help="A task or scope that has not started.", autocompletion=scope_ids)
    ],
    run: RunOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Choose what an agent works on next."""
    outcome = f"{actor} takes {task} as soon as both are ready."
    _steer(run, Assign(actor=actor, scope=task), outcome=outcome, as_json=as_json)


def decide_command(
    decision: Annotated[str, typer.Argument(metavar="resume|skip|restart|abort")],
    run: RunArgument = None,
    as_json: JsonFlag = False,
) -> None:
    """Choose what happens after a critical scope has failed."""
    _steer(run, Decide(decision=decision), outcome=f"The run has your decision: {decision}.", as_json=as_json)


def _steer(run: str | None, order: Order, *, outcome: str, as_json: bool) -> None:
    store = Store.open()
    run = find_run(store, run, "backlog")
    control.steer(store, run, order)
    _report(store, run, outcome, as_json=as_json)


def _stopped(run: str, status: str, *, was_going: bool) -> str:
    if not was_going:
        return f"Run {run} had ended already."
    return f"Run {run} is {status}. Its work is saved: `swarm resume {run}` continues."


def _report(store: Store, run: str, outcome: str, *, as_json: bool) -> None:
    if as_json:
        print_json(summarize(store, run))
    else:
        say(outcome)
