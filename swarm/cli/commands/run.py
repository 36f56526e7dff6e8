"""`swarm run` and `swarm resume`."""

import sys
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from swarm.cli.commands import plan as planning
from swarm.cli.common import JsonFlag, RunArgument, note, print_json, require_extra, say, warn

if TYPE_CHECKING:
    from swarm.store.database import Store

Agents = Annotated[int | None, typer.Option(metavar="N", help="How many agents work at once. Default: 4.")]
Agent = Annotated[str | None, typer.Option(metavar="NAME", help="An agent CLI. Default: the one that is installed.")]
AgentCmd = Annotated[str | None, typer.Option(metavar="CMD", help="Any program, which reads its prompt on stdin.")]
Model = Annotated[str | None, typer.Option(metavar="NAME", help="The model, as the agent spells it.")]
Verify = Annotated[str | None, typer.Option(metavar="CMD", help="A shell line that each branch has to pass.")]
Retry = Annotated[int | None, typer.Option(metavar="N", help="Attempts for each scope, in all. Default: 2.")]
Timeout = Annotated[str | None, typer.Option(metavar="TIME", help="For the agent, and for verify. Default: 30m.")]
Budget = Annotated[str | None, typer.Option(metavar="AMOUNT", help="For the run: dollars (5) or tokens (2M).")]
ScopeBudget = Annotated[str | None, typer.Option(metavar="AMOUNT", help="The same, for each scope.")]
Sandbox = Annotated[bool, typer.Option("--sandbox", help="Let agents write only their worktree (Linux).")]
NoPush = Annotated[bool, typer.Option("--no-push", help="Keep the branches local.")]
Detach = Annotated[bool, typer.Option("--detach", help="Run in the background, and return once it has started.")]


def run_command(
    backlog: Annotated[
        str | None, typer.Argument(metavar="BACKLOG", help="Plan this first. Default: the scopes as planned.")
    ] = None,
    agents: Agents = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    model: Model = None,
    verify: Verify = None,
    base: Annotated[str | None, typer.Option(metavar="REF", help="Where branches start. Default: HEAD.")] = None,
    retry: Retry = None,
    timeout: Timeout = None,
    budget: Budget = None,
    scope_budget: ScopeBudget = None,
    sandbox: Sandbox = False,
    run_id: Annotated[str | None, typer.Option(metavar="ID", help="The run's name, as in swarm/ID/SCOPE.")] = None,
    no_push: NoPush = False,
    again: Annotated[bool, typer.Option("--again", help="Redo tasks that an earlier run finished.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check everything, and show what would run.")] = False,
    detach: Detach = False,
    watch: Annotated[bool, typer.Option("--watch", help="Stay, and take up tasks as the backlog changes.")] = False,
    claim: Annotated[
        str, typer.Option(metavar="chain|ends", help="Longest chain first, or from both ends of the backlog.")
    ] = "chain",
    sync: Annotated[bool, typer.Option("--sync", help="Afterwards, write the results into the backlog.")] = False,
    integrate: Annotated[bool, typer.Option("--integrate", help="Afterwards, merge the branches into one.")] = False,
    fleet: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="Run on workers, through Temporal.")] = None,
    format: planning.FormatOption = None,
    unit: planning.UnitOption = None,
    label: planning.LabelOption = None,
    only: planning.OnlyOption = None,
    section: planning.SectionOption = None,
    limit: planning.LimitOption = None,
    group_by: planning.GroupByOption = None,
    ordered: planning.OrderedFlag = False,
    scout: planning.ScoutFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Have agents work on the scopes; verify and push each branch."""
    from swarm.cli.views.launch import introduction, show_dry_run
    from swarm.coordinator.launch.prepare import RunRequest, create_run, prepare
    from swarm.plan.options import PlanOptions
    from swarm.store.database import Store
    from swarm_runner.errors import SwarmError

    store = Store.open()
    labels, ids, sections = tuple(label or ()), tuple(only or ()), tuple(section or ())
    options = PlanOptions(backlog or "", format, unit, labels, ids, sections, limit, group_by, ordered, scout)
    if backlog is None and options != PlanOptions(""):
        raise SwarmError("Options that choose or group tasks need the backlog: `swarm run BACKLOG ...`.")
    flags = _flags(agents, agent, agent_cmd, model, verify, retry, timeout, budget, scope_budget, no_push)
    flags |= {"base": base, "sandbox": sandbox or None}
    request = RunRequest(options if backlog else None, flags, run_id, again, watch, claim, fleet, sync, integrate)
    launch = prepare(store, request, dry=dry_run)
    if fleet:
        require_extra("fleet", "temporalio")
        from swarm.fleet.connection import list_workers

        present = list_workers(fleet)
        note(f"The fleet at {fleet} has {len(present)} workers, with room for {sum(one.agents for one in present)}.")
    (note if as_json else say)(introduction(launch))
    for warning in launch.warnings:
        warn(warning)
    if dry_run:
        show_dry_run(launch, as_json)
    else:
        carry_out(store, create_run(store, launch), detach=detach, as_json=as_json)


def resume_command(
    run: RunArgument = None,
    agents: Agents = None,
    agent: Agent = None,
    agent_cmd: AgentCmd = None,
    model: Model = None,
    verify: Verify = None,
    retry: Retry = None,
    timeout: Timeout = None,
    budget: Budget = None,
    scope_budget: ScopeBudget = None,
    no_push: NoPush = False,
    detach: Detach = False,
    as_json: JsonFlag = False,
) -> None:
    """Continue a run that crashed, failed, was stopped or is paused."""
    from swarm.runs.kinds import open_run
    from swarm.store import runs
    from swarm.store.database import Store

    store = Store.open()
    found = runs.find(store, run).id
    flags = _flags(agents, agent, agent_cmd, model, verify, retry, timeout, budget, scope_budget, no_push)
    reopened = open_run(store, found).reopen(flags)
    for text in reopened.notes:
        note(text)
    if reopened.needs_driving:
        carry_out(store, found, detach=detach, as_json=as_json)
    report_background(store, found, as_json)


def carry_out(store: "Store", run: str, *, detach: bool = False, as_json: bool = False) -> NoReturn:
    """Drive a run that is ready, show how it goes, and exit with its code."""
    from swarm.cli.views.summary import finish
    from swarm.store import ownership

    if detach:
        ownership.start_detached(store, run)
        report_background(store, run, as_json)
    drive_in_view(store, run, as_json=as_json)
    finish(store, run, as_json)


def drive_in_view(store: "Store", run: str, *, as_json: bool = False) -> None:
    from swarm.cli.views.live import TICK_SECONDS, showing
    from swarm.runs import drive
    from swarm.runs.kinds import open_run
    from swarm.store import events
    from swarm.store.following import tailing

    has_actors = open_run(store, run).has_actors
    attended = has_actors and sys.stdin.isatty() and (sys.stderr if as_json else sys.stdout).isatty()
    with showing(store, run, as_json=as_json, animate=has_actors, ask=attended) as show:
        if not any(events.read(store, run, types=["run.started"])):
            show(list(events.read(store, run, types=["attempt.checkpoint"])))
        with tailing(store, run, show, tick=TICK_SECONDS):
            drive.drive(store, run, attended=attended)


def report_background(store: "Store", run: str, as_json: bool) -> NoReturn:
    from swarm.runs.kinds import summarize

    if as_json:
        print_json(summarize(store, run))
    else:
        say(f"Run {run} goes on in the background.\nNext: swarm watch {run}")
    raise typer.Exit


def _flags(*values: object) -> dict[str, object]:
    names = ("agents", "agent", "agent_cmd", "model", "verify", "retry", "timeout", "budget", "scope_budget", "no_push")
    flags = dict(zip(names, values, strict=True))
    flags["push"] = False if flags.pop("no_push") else None
    return flags
