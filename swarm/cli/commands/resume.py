"""`swarm resume`."""

from swarm.cli.commands import flags
from swarm.cli.commands.driving import report_background, start_run
from swarm.cli.common import JsonFlag, RunArgument, note
from swarm.runs.kinds import open_run
from swarm.runs.lookup import find_run
from swarm.store.database import Store


def resume_command(
    run: RunArgument = None,
    agents: flags.Agents = None,
    agent: flags.Agent = None,
    agent_cmd: flags.AgentCmd = None,
    model: flags.Model = None,
    verify: flags.Verify = None,
    known_failures: flags.KnownFailures = False,
    evidence: flags.Evidence = None,
    retry: flags.Retry = None,
    timeout: flags.Timeout = None,
    budget: flags.Budget = None,
    scope_budget: flags.ScopeBudget = None,
    no_push: flags.NoPush = False,
    detach: flags.Detach = False,
    as_json: JsonFlag = False,
) -> None:
    """Continue a run that crashed, failed, was stopped or is paused."""
    store = Store.open()
    run = find_run(store, run)
    overrides = {
        "agents": agents,
        "agent": agent,
        "agent_cmd": agent_cmd,
        "model": model,
        "verify": verify,
        "evidence": evidence,
        "retry": retry,
        "timeout": timeout,
        "budget": budget,
        "scope_budget": scope_budget,
        **flags.switches(no_push=no_push, known_failures=known_failures),
    }
    reopened = open_run(store, run).reopen(overrides)
    for text in reopened.notes:
        note(text)
    if reopened.needs_driving:
        start_run(store, run, detach=detach, as_json=as_json)
    else:
        report_background(store, run, as_json=as_json)
