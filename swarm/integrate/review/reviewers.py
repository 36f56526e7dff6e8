"""Has read-only agents review the branches, and counts their votes."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Literal

from swarm.coordinator.launch.assignments import provision_of
from swarm.coordinator.launch.holdings import Holdings
from swarm.coordinator.launch.preflight import role_in_run
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, UsageAdded, Vote
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.changes import Change, current_changes
from swarm.integrate.review.branches import patch_of
from swarm.settings.roles import agent_spec
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.attempt.consult import consult
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.model import AgentSpec
from swarm_runner.observer import Stoppable
from swarm_runner.system import templating
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import excerpt
from swarm_runner.system.signals import stop_signals

_VERDICT = re.compile(
    r"^[\s*_#`]*verdict[*_]*:[\s*_`]*(approve|reject)(?:e?d)?[\s*_`.]*$", re.IGNORECASE | re.MULTILINE
)


def read_verdict(text: str) -> Literal["approve", "reject", "unreadable"]:
    """Only a line of its own counts, and only if no other says the opposite."""
    found = {word.lower() for word in _VERDICT.findall(text)}
    if found == {"approve"}:
        return "approve"
    if found == {"reject"}:
        return "reject"
    return "unreadable"


def convene(store: Store, run: str, roles: Sequence[str], quorum: int | None, only: Sequence[str] = ()) -> Json:
    """Review each branch that no person has judged and no quorum has approved. Returns the votes by scope."""
    if quorum is None:
        quorum = len(roles) // 2 + 1
    if not 1 <= quorum <= len(roles):
        raise SwarmError(f"The quorum is between 1 and the number of reviewers, {len(roles)}: add a --reviewer.")

    state = load_state(store, run)
    git = Git(store.repository.root)
    agents = {role: agent_spec(role_in_run(git, state.config, role)) for role in roles}
    wanted = {state.find(name).id for name in only} or state.scopes.keys()
    changes = current_changes(state, Holdings(store, state))
    due = [change for change in changes if change.id in wanted and _is_open(change.scope)]
    finished_as = {change.id: change.scope.commit for change in due}

    votes = {}
    with stop_signals() as is_stopped, ThreadPoolExecutor(state.agents) as pool:
        ballots = {
            change.id: [pool.submit(_vote, store, state, change, role, agents[role], is_stopped) for role in roles]
            for change in due
        }
        for name, ballot in ballots.items():
            cast = [vote.result() for vote in ballot]
            _record(store, state, _verdict(name, cast, quorum), finished_as[name])
            votes[name] = [vote.model_dump() for vote in cast]
    return votes


def _is_open(scope: ScopeState) -> bool:
    if scope.verdict is None:
        return True
    return scope.verdict == "rejected" and scope.verdict_by == "reviewers"


def _vote(
    store: Store, state: RunState, change: Change, role: str, agent: AgentSpec, is_stopped: Callable[[], bool]
) -> Vote:
    if is_stopped():
        raise KeyboardInterrupt
    settings = state.settings
    folder = _new_folder(store.run_dir(state.run) / "reviews" / change.id)
    prompt = templating.render(
        "prompts/review.md.j2",
        overrides=state.config.checkout_in(store.repository) / settings.templates,
        instructions=agent.instructions,
        scope=scope_file(store, state.run, change.id).read_text(encoding="utf-8"),
        start=change.start,
        diff=excerpt(patch_of(Git(store.repository.root), change.start, change.commit), 80_000, 20_000),
    )
    outcome = consult(
        store.repository,
        change.commit,
        agent,
        prompt,
        folder,
        observer=Stoppable(is_stopped),
        timeout=settings.timeout,
        sandbox=settings.sandbox,
        provision=provision_of(settings),
    )
    events.append(store, state.run, UsageAdded(scope=change.id, usage=outcome.usage))
    if is_stopped():
        raise KeyboardInterrupt

    file = folder / "review.md"
    write_atomically(file, "\n\n".join(text for text in (outcome.summary, outcome.error) if text) + "\n")
    if outcome.failure:
        return Vote(role=role, verdict="unreadable", file=str(file))
    return Vote(role=role, verdict=read_verdict(outcome.summary), file=str(file))


def _new_folder(parent: Path) -> Path:
    """Making the folder claims its number, since reviewers work side by side."""
    number = 1
    while True:
        try:
            (parent / str(number)).mkdir(parents=True)
        except FileExistsError:
            number += 1
        else:
            return parent / str(number)


def _verdict(scope: str, votes: Sequence[Vote], quorum: int) -> ScopeApproved | ScopeRejected:
    verdicts = [vote.verdict for vote in votes]
    approvals = verdicts.count("approve")
    note = f"{approvals} of {len(votes)} reviewers approved, with {quorum} needed"
    if unreadable := verdicts.count("unreadable"):
        note += f"; {unreadable} gave no readable verdict"
    judged = ScopeApproved if approvals >= quorum else ScopeRejected
    return judged(scope=scope, note=f"{note}.", by="reviewers", votes=tuple(votes))


def _record(store: Store, state: RunState, verdict: ScopeApproved | ScopeRejected, finished_as: str | None) -> None:
    """Unless a person has judged the scope, or sent it back, while the reviewers read."""
    with store.transaction():
        catch_up(store, state)
        scope = state.scopes[verdict.scope]
        if scope.commit == finished_as and _is_open(scope):
            events.append(store, state.run, verdict)
