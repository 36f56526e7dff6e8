"""Has read-only agents review the branches, and counts their votes."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

from swarm.coordinator.launch.assignments import provision_of
from swarm.coordinator.launch.preflight import role_in_run
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, UsageAdded, Vote
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.changes import Change, finished_changes
from swarm.integrate.review.branches import own_diff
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


def read_verdict(text: str) -> str:
    """Only a line of its own counts, and only if no other says the opposite."""
    found = {word.lower() for word in _VERDICT.findall(text)}
    return found.pop() if len(found) == 1 else "unreadable"


def convene(store: Store, run: str, roles: Sequence[str], quorum: int | None, only: Sequence[str] = ()) -> Json:
    """Review each branch that no person has judged and no quorum has approved. Returns the votes by scope."""
    quorum = len(roles) // 2 + 1 if quorum is None else quorum
    if not 1 <= quorum <= len(roles):
        raise SwarmError(f"The quorum is between 1 and the number of reviewers, {len(roles)}: add a --reviewer.")
    state, git = load_state(store, run), Git(store.repository.root)
    agents = [(role, agent_spec(role_in_run(git, state.config, role))) for role in roles]
    wanted = {state.find(name).id for name in only} or state.scopes.keys()
    due = [change for change in finished_changes(state) if change.id in wanted and _is_open(change)]
    with stop_signals() as is_stopped, ThreadPoolExecutor(state.agents) as pool:
        ballots = [[pool.submit(_vote, store, state, c, *agent, is_stopped) for agent in agents] for c in due]
        votes = {}
        for change, ballot in zip(due, ballots, strict=True):
            votes[change.id] = [vote.result() for vote in ballot]
            _record(store, state, change, votes[change.id], quorum)
    return {name: [vote.model_dump() for vote in cast] for name, cast in votes.items()}


def _is_open(change: Change) -> bool:
    scope = change.scope
    return scope.verdict is None or (scope.verdict, scope.verdict_by) == ("rejected", "reviewers")


def _vote(
    store: Store, state: RunState, change: Change, role: str, agent: AgentSpec, is_stopped: Callable[[], bool]
) -> Vote:
    if is_stopped():
        raise KeyboardInterrupt
    settings, folder = state.settings, _new_folder(store.run_dir(state.run) / "reviews" / change.id)
    prompt = templating.render(
        "prompts/review.md.j2",
        overrides=state.config.checkout_in(store.repository) / settings.templates,
        instructions=agent.instructions,
        scope=scope_file(store, state.run, change.id).read_text(encoding="utf-8"),
        start=change.start,
        diff=excerpt(own_diff(Git(store.repository.root), change.scope), 80_000, 20_000),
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
    write_atomically(folder / "review.md", "\n\n".join(filter(None, [outcome.summary, outcome.error])) + "\n")
    return Vote(
        role=role,
        verdict="unreadable" if outcome.failure else read_verdict(outcome.summary),
        file=str(folder / "review.md"),
    )


def _new_folder(parent: Path) -> Path:
    parent.mkdir(parents=True, exist_ok=True)
    for folder in (parent / str(number) for number in count(1)):
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        break
    return folder


def _record(store: Store, state: RunState, change: Change, votes: Sequence[Vote], quorum: int) -> None:
    verdicts = [vote.verdict for vote in votes]
    note = f"{verdicts.count('approve')} of {len(votes)} reviewers approved, with {quorum} needed"
    note += f"; {unread} gave no readable verdict." if (unread := verdicts.count("unreadable")) else "."
    judged = ScopeApproved if verdicts.count("approve") >= quorum else ScopeRejected
    with store.transaction():
        catch_up(store, state)
        if change.scope.commit == change.commit and _is_open(change):  # a person may have got there first
            events.append(store, state.run, judged(scope=change.id, note=note, by="reviewers", votes=tuple(votes)))
