"""`swarm pr --follow`: stays with a run's pull requests, and has its agents answer what happens on them."""

import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from swarm.coordinator.state.fold import load_state
from swarm.forge.model import ForgeError
from swarm.integrate.verify import VerifyResult
from swarm.pulls.following import follow_once
from swarm.pulls.model import Pull, PullOptions
from swarm.pulls.pace import Pace
from swarm.pulls.pulls import open_session
from swarm.runs.drive import drive
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.system.files import locked

_MAX_FAILED_PASSES = 10


def follow_pulls(
    store: Store, run: str, options: PullOptions, on_progress: Callable[[str], None], *, once: bool
) -> list[Pull]:
    """Returns when no request is open, or with `once` after one pass."""
    with ExitStack() as held:
        try:
            held.enter_context(locked(store.run_dir(run) / "follow.lock", wait=False))
        except BlockingIOError:
            raise SwarmError(f"Another `swarm pr --follow` is following run {run}: stop that one first.") from None
        options = replace(options, following=True)
        make_pass = partial(_follow_once, store, run, options, on_progress, failed_trees={})
        pulls = make_pass()
        if once:
            return pulls
        return _keep_following(store, run, pulls, make_pass, on_progress)


def _keep_following(
    store: Store, run: str, pulls: list[Pull], make_pass: Callable[[], list[Pull]], on_progress: Callable[[str], None]
) -> list[Pull]:
    told: set[str] = set()
    pace = Pace()
    retry_in = 0.0
    failures = 0
    while waiting := [pull for pull in pulls if pull.is_worth_following]:
        for line in _news(pulls):
            if line not in told:
                told.add(line)
                on_progress(line)
        time.sleep(max(pace.next_pause(len(waiting)), retry_in))
        retry_in = 0

        before = events.last_seq(store, run)
        try:
            pulls = make_pass()
        except SwarmError as error:
            # A night of following meets outages, which pass.
            if isinstance(error, ForgeError) and error.retry_in is not None:
                retry_in = error.retry_in
            else:
                failures += 1
            if failures == _MAX_FAILED_PASSES:
                raise
            on_progress(f"{error} swarm keeps trying.")
            continue
        failures = 0
        if events.last_seq(store, run) != before:
            pace.hurry()
    return pulls


def _news(pulls: list[Pull]) -> list[str]:
    lines = []
    for pull in pulls:
        if pull.action in ("merged", "closed"):
            lines.append(f"{pull.id} is {pull.action}.")
        lines += [f"{pull.id}: {text}" for text in (pull.reason, *pull.notes, *pull.warnings) if text]
    still_open = sum(pull.is_open for pull in pulls)
    return [*lines, f"Following the open requests: {still_open}. Ctrl-C stops, and the same command carries on."]


def _follow_once(
    store: Store,
    run: str,
    options: PullOptions,
    on_progress: Callable[[str], None],
    failed_trees: dict[str, VerifyResult],
) -> list[Pull]:
    """Each request gets one round at most. The requests are looked at again after the agents have worked."""
    had_round: set[str] = set()
    earlier: dict[str, Pull] = {}
    while True:
        with open_session(store, run, options, on_progress, failed_trees) as session:
            pulls, queued = follow_once(session, had_round)

        for pull in pulls:
            first_look = earlier.setdefault(pull.id, pull)
            pull.warnings = list(dict.fromkeys([*first_look.warnings, *pull.warnings]))
            pull.is_changed |= first_look.is_changed or pull.on_remote != first_look.on_remote
            if first_look.action == "created" and pull.action == "updated":
                pull.action = "created"
        if not queued or runs.is_owned(store, run):  # a live run sees to them itself
            return pulls
        had_round |= queued
        _drive(store, run, queued)


def _drive(store: Store, run: str, queued: set[str]) -> None:
    drive(store, run)
    state = load_state(store, run)
    if state.is_called_off:
        raise Stopped
    is_finished = all(state.scopes[name].has_ended for name in queued)
    if not is_finished and state.end and not state.cost.exhausts(state.settings.budget):
        raise SwarmError(f"The agents could not work. {state.end.error or ''} `swarm pr --follow` tries again.")
