"""`swarm spawn`, `join` and `wake`: runs in the background, and waiting for them."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swarm.cli.commands.recipe import RunIdOption, SetOption, read_values
from swarm.cli.common import JsonFlag, note, parse_time, print_json, say
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import WORK_FAILED

if TYPE_CHECKING:
    from swarm.store.database import Store


def spawn_command(
    what: Annotated[
        list[str],
        typer.Argument(
            metavar="RECIPE | -- COMMAND",
            help="A recipe's file or name, a template in one argument, or a command's words after --.",
        ),
    ],
    assignments: SetOption = None,
    run_id: RunIdOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Start a recipe or a command in the background, and print the run's id."""
    from swarm.recipe.format.inline import recipe_from_words
    from swarm.recipe.run.caller import current_caller
    from swarm.recipe.run.launch import Launch, spawn
    from swarm.store.database import Store

    store = Store.open()
    recipe = recipe_from_words(what, store.repository, Path.cwd())
    launch = Launch(recipe, read_values(recipe, assignments or ()), run_id, caller=current_caller(store))
    report_spawned(store, spawn(store, launch), as_json)


def join_command(
    named: Annotated[
        list[str] | None, typer.Argument(metavar="RUN", help="Default, in a step: all of its run's children.")
    ] = None,
    timeout: Annotated[str | None, typer.Option(metavar="TIME", help="Give up after this long, with exit 1.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Wait for runs to end, and print their output."""
    from swarm.messaging.joining import join
    from swarm.recipe.run.caller import current_caller
    from swarm.store.database import Store

    store = Store.open()
    reports = join(store, named or (), current_caller(store), parse_time(timeout, "--timeout") if timeout else math.inf)
    if as_json:
        print_json({"runs": reports})
    else:
        for report in reports:
            note(" ".join(filter(None, [f"Run {report['run']} is {report['status']}.", report["error"]])))
            if report["output"]:
                say(report["output"].removesuffix("\n"))
    if any(report["status"] != "done" for report in reports):
        raise typer.Exit(WORK_FAILED)


def wake_command(
    run: Annotated[str | None, typer.Argument(metavar="RUN", help="Default: every run that is due.")] = None,
    signal: Annotated[str | None, typer.Option(metavar="NAME", help="Send RUN this signal.")] = None,
    body: Annotated[str | None, typer.Option(metavar="JSON", help="The signal's payload.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Wake suspended runs whose timers are due, or send one a signal."""
    from swarm.cli.commands.messages import parse_json
    from swarm.messaging import sending, waking
    from swarm.recipe.run.caller import current_caller
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    if (signal and not run) or (body and not signal):
        raise SwarmError("A signal needs a run and a name: `swarm wake RUN --signal NAME`.")
    if run is None:
        woken, otherwise = waking.wake_due(store), "No run is due."
    else:
        run = runs.find(store, run, "recipe").id
        if signal:
            woke = sending.signal(store, run, signal, parse_json(body, "--body"), current_caller(store))["woke"]
            otherwise = f"Run {run} has the signal, and takes it when a step waits for it."
        else:
            woke = waking.wake(store, run)
            otherwise = f"Run {run} is {runs.status(store, run)}, and nothing is due: see `swarm status {run}`."
        woken = [run] if woke else []
    if as_json:
        print_json({"woken": woken})
    else:
        say(f"Woke {', '.join(woken)}." if woken else otherwise)


def report_spawned(store: "Store", run: str, as_json: bool) -> None:
    """Only the id goes to stdout, for `$(swarm spawn ...)`."""
    from swarm.recipe.run.summary import summarize

    if as_json:
        print_json(summarize(store, run))
    else:
        say(run)
        note(f"It runs in the background. Next: swarm watch {run}")
