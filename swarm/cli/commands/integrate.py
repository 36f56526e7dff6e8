"""`swarm integrate`."""

from typing import Annotated

import typer

from swarm.cli.common import JsonFlag, RunArgument, note, print_json, say


def integrate_command(
    run: RunArgument = None,
    verify: Annotated[
        str | None, typer.Option(metavar="CMD", help="What the result has to pass. Default: the run's.")
    ] = None,
    into: Annotated[str | None, typer.Option(metavar="BRANCH", help="Fast-forward this local branch to it.")] = None,
    no_repair: Annotated[bool, typer.Option("--no-repair", help="Report what does not merge; start no agent.")] = False,
    squash: Annotated[
        bool | None, typer.Option("--squash/--merge", help="One commit a scope, or merge commits.")
    ] = None,
    approved: Annotated[
        bool, typer.Option("--approved", help="Only approved branches, not all but the rejected.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Merge the finished branches into one that passes verify."""
    from swarm.cli.views.live import showing
    from swarm.cli.views.summary import integration_facts, integration_failed
    from swarm.integrate.command import MergeOptions
    from swarm.runs.drive import integrate_with_hooks
    from swarm.store import runs
    from swarm.store.database import Store
    from swarm.store.following import tailing

    store = Store.open()
    found = runs.find(store, run, "backlog").id
    with showing(store, found, as_json=as_json, animate=False) as show, tailing(store, found, show):
        outcome = integrate_with_hooks(
            store, found, MergeOptions(verify, into, not no_repair, squash, approved)
        ).to_data()
    if as_json:
        print_json(outcome)
    (note if as_json else say)("\n".join(integration_facts(outcome)))
    if outcome["commit"] and not into and not as_json:
        say(f"Next: swarm integrate {found} --into BRANCH\n      swarm pr {found} --single")
    raise typer.Exit(integration_failed(outcome))
