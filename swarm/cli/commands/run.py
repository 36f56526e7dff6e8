"""`swarm run`.

From the command to the push, a run passes through these files, in this order:

1. `coordinator/launch/prepare.py` checks everything, plans, and stores the run.
2. `driving.py` starts it, in this process or in the background, and shows how it goes.
3. `runs/drive.py` adds the hooks, and `runs/backlog_run.py` starts the coordinator.
4. `coordinator/loop/main.py` assigns the scopes to actors.
5. `swarm_runner/attempt/run.py` runs the agent, verifies its commit and pushes it.
"""

import sys
from typing import Annotated

import typer

from swarm.cli.commands import flags
from swarm.cli.commands.driving import start_run
from swarm.cli.common import JsonFlag, from_extra, note, tell, warn
from swarm.cli.views.launch import introduction, show_dry_run
from swarm.cli.views.plan import reading, tasks_as_read
from swarm.cli.views.words import counted
from swarm.coordinator.launch.prepare import RunRequest, create_run
from swarm.plan.options import PlanOptions
from swarm.project import timing
from swarm.runs.starting import prepare_run, reopen_standing_run
from swarm.store.database import Store
from swarm_runner.errors import SwarmError


def run_command(
    backlog: Annotated[
        str | None,
        typer.Argument(metavar="BACKLOG", help="The backlog to plan and run. Default: the scopes planned earlier."),
    ] = None,
    agents: flags.Agents = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    model: flags.Model = None,
    verify: flags.Verify = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check everything, and show what would run.")] = False,
    detach: flags.Detach = False,
    watch: Annotated[bool, typer.Option("--watch", help="Keep running, and start tasks as they are added.")] = False,
    pr: Annotated[
        bool, typer.Option("--pr", help="Open a pull request for each finished scope. With --watch, follow it too.")
    ] = False,
    sync: Annotated[bool, typer.Option("--sync", help="Afterwards, write the results into the backlog.")] = False,
    fleet: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="Run on workers, through Temporal.")] = None,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help="Do not ask, even if swarm had to guess what the backlog's tasks are.")
    ] = False,
    as_json: JsonFlag = False,
    only: flags.Only = None,
    section: flags.Section = None,
    label: flags.Label = None,
    limit: flags.Limit = None,
    again: Annotated[
        bool,
        typer.Option("--again", help="Redo tasks that an earlier run finished.", rich_help_panel=flags.WHICH_TASKS),
    ] = False,
    ordered: flags.Ordered = False,
    group_by: flags.GroupBy = None,
    claim: Annotated[
        str,
        typer.Option(
            metavar="chain|ends",
            help="Start the longest chain first, or from both ends of the backlog.",
            rich_help_panel=flags.WHICH_TASKS,
        ),
    ] = "chain",
    format: flags.Format = None,
    unit: flags.Unit = None,
    scout: flags.Scout = False,
    budget: flags.Budget = None,
    scope_budget: flags.ScopeBudget = None,
    timeout: flags.Timeout = None,
    retry: flags.Retry = None,
    evidence: flags.Evidence = None,
    reviewers: flags.Reviewers = None,
    known_failures: flags.KnownFailures = False,
    sandbox: flags.Sandbox = False,
    base: flags.Base = None,
    integrate: Annotated[
        bool | None,
        typer.Option(
            "--integrate/--no-integrate",
            help="Put each finished change through the merge queue as the run goes on. On by default.",
            rich_help_panel=flags.BRANCHES,
        ),
    ] = None,
    no_push: flags.NoPush = False,
    run_id: Annotated[
        str | None,
        typer.Option(metavar="ID", help="The run's name, as in swarm/ID/SCOPE.", rich_help_panel=flags.BRANCHES),
    ] = None,
) -> None:
    """Have agents work on the scopes; verify and push each branch."""
    store = Store.open()
    plan_options = PlanOptions(
        source=backlog or "",
        format=format,
        unit=unit,
        labels=tuple(label or ()),
        only=tuple(only or ()),
        sections=tuple(section or ()),
        limit=limit,
        group_by=group_by,
        ordered=ordered,
        scout=scout,
    )
    overrides = {
        "agents": agents,
        "agent": agent,
        "agent_cmd": agent_cmd,
        "model": model,
        "verify": verify,
        "evidence": evidence,
        "reviewers": reviewers or None,
        "base": base,
        "retry": retry,
        "timeout": timeout,
        "budget": budget,
        "scope_budget": scope_budget,
        "integrate": integrate,
        **flags.switches(sandbox=sandbox, no_push=no_push, known_failures=known_failures),
    }
    request = RunRequest(
        backlog=_backlog_to_plan(plan_options),
        flags=overrides,
        run_id=run_id,
        again=again,
        watch=watch,
        pr=pr,
        claim=claim,
        fleet=fleet,
        sync=sync,
        yes=yes,
        confirm=_confirm_guess,
        ask=_ask_about_task if sys.stdin.isatty() else None,
        tell=note,
    )

    if not dry_run and (standing := reopen_standing_run(store, request)):
        tell(f"Run {standing} goes on where it stopped, with today's settings.", as_json=as_json)
        start_run(store, standing, detach=detach, as_json=as_json)
        return
    launch = prepare_run(store, request, dry=dry_run)
    if fleet:
        _describe_fleet(fleet)
    if launch.plan.backlog and launch.plan.backlog.is_agents_reading:
        tell(reading(launch.plan), as_json=as_json)
        tell("\n".join(tasks_as_read(launch.plan)), as_json=as_json)
    tell(introduction(launch), as_json=as_json)
    for warning in launch.warnings:
        warn(warning)
    if dry_run:
        show_dry_run(
            launch, timing.estimate(store.repository, launch.config.settings, launch.plan.scopes), as_json=as_json
        )
        return
    run = create_run(store, launch)
    start_run(store, run, detach=detach, as_json=as_json)


def _backlog_to_plan(options: PlanOptions) -> PlanOptions | None:
    if options.source:
        return options
    if options != PlanOptions(source=""):
        raise SwarmError("Options that choose or group tasks need the backlog: `swarm run BACKLOG ...`.")
    return None


def _confirm_guess(doubt: str) -> bool:
    if not sys.stdin.isatty():
        return False
    note(doubt)
    return typer.confirm("Run it as read?", err=True)


def _ask_about_task(question: str) -> str:
    note(question)
    return str(typer.prompt("Your answer, or nothing to leave it out", default="", show_default=False, err=True))


def _describe_fleet(address: str) -> None:
    list_workers = from_extra("fleet", "swarm.fleet.connection:list_workers")
    workers = list_workers(address)
    room = sum(worker.agents for worker in workers)
    note(f"The fleet at {address} has {counted(len(workers), 'worker')}, with room for {counted(room, 'agent')}.")
