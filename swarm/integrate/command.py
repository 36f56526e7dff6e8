"""`swarm integrate`: asks the merge queue for a run's finished changes on a target, and publishes the result.

The queue does the merging (`coordinator/queue/rules.py`), in the run's process if it has one, and otherwise in this
one. This command sets the queue's input, waits until it has settled, pushes `swarm/RUN-merged`, and with `--into` moves
the user's branch.
"""

import os
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass

from swarm.coordinator.branches import target
from swarm.coordinator.branches.approval import has_outgrown_approval
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.launch.preflight import check_git, role_in_run
from swarm.coordinator.loop.main import serve_queue
from swarm.coordinator.policy.model_choice import RESOLVER_ROLE
from swarm.coordinator.queue import rules
from swarm.coordinator.state.events import MergeNoted, QueueReleased, QueueRequested, RunConfigured, RunIntegrated
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.integrate.locks import publishing, verdicts_held
from swarm.integrate.merged_branch import MergedBranch, Published
from swarm.integrate.outcome import outcome_of
from swarm.integrate.survey import BranchSurvey
from swarm.settings.load import load_settings
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.git import Git
from swarm_runner.system.process import never
from swarm_runner.system.reaper import ProcessId
from swarm_runner.system.signals import stop_signals

MAX_ROUNDS = 5


@dataclass(frozen=True)
class MergeOptions:
    verify: str | None = None
    into: str | None = None
    repair: bool | None = None
    squash: bool | None = None
    approved_only: bool = False
    is_follow_up: bool = False
    """It follows a run or a verdict. So it waits its turn, and does not pay again for what has failed."""
    should_stop: Callable[[], bool] = never

    @property
    def may_retry(self) -> bool:
        if self.repair is None:
            return not self.approved_only  # an approval does not cover a retry, which the user has not seen
        return self.repair


def integrate(store: Store, run: str, options: MergeOptions) -> RunIntegrated:
    """Safe to interrupt and to repeat: what was verified or retried is in the log. Raises Stopped."""
    check_git(Git(store.repository.root))
    with publishing(store, run, wait=options.is_follow_up), stop_signals() as is_signalled:
        return _Integration(store, run, options, lambda: is_signalled() or options.should_stop()).carry_out()


class _Integration:
    def __init__(self, store: Store, run: str, options: MergeOptions, is_stopped: Callable[[], bool]) -> None:
        self._store = store
        self._options = options
        self._is_stopped = is_stopped
        self._git = Git(store.repository.root, is_stopped)
        self._state = load_state(store, run)
        if self._state.config.is_standing:
            raise SwarmError(f"Run {run} has a pull request for each scope, and no merged branch: merge those.")
        self._lag: target.Lag | None = None
        if self._state.queue.request:  # that of a command that was killed
            self._record(QueueReleased(is_called_off=True))
        self._survey = BranchSurvey(store, self._state, self._git)

    def carry_out(self) -> RunIntegrated:
        first_target = self._survey.of_target(self._target())
        self._look_around()
        roles = self._resolver_role()
        request = self._request()
        self._check_not_stopped()
        self._record(*roles, request, first_target)
        try:
            with closing(QueueWorkspace(self._store, self._state, self._is_stopped)) as workspace:
                return self._merge_until_target_rests(MergedBranch(self._store, self._state, self._git, workspace))
        except BaseException:
            self._record(QueueReleased(is_called_off=True))
            raise

    def _merge_until_target_rests(self, branch: MergedBranch) -> RunIntegrated:
        into = self._options.into
        rounds = 1
        while True:
            self._await_queue()
            tip = self._state.queue.tip
            published = branch.publish(self._survey)
            with verdicts_held(self._store, self._state.run):
                catch_up(self._store, self._state)
                if not rules.is_settled(self._state) or self._state.queue.tip != tip:  # a verdict has come meanwhile
                    continue
                self._check_not_stopped()
                if not into or not published.commit:
                    return self._finish(published)
                try:
                    if self._lag:
                        target.check_can_pull_after(self._git, self._lag, self._state.queue.base, published.commit)
                    # With a git that is never stopped, since it may be writing the user's files.
                    if target.advance(Git(self._git.directory), into, self._state.queue.base, published.commit):
                        return self._finish(published, into=into)
                except SwarmError as refusal:
                    return self._finish(published._replace(error=str(refusal)))
            if rounds == MAX_ROUNDS:
                error = f"{into} moved during each of {MAX_ROUNDS} tries: run the command again when it is quiet."
                return self._finish(published._replace(error=error))
            rounds += 1
            moved = MergeNoted(text=f"{into} has moved meanwhile: merging and verifying again.")
            self._record(moved, self._survey.of_target(self._target()))

    def _await_queue(self) -> None:
        store = self._store
        run = self._state.run
        with store.listen(events.topic(run)) as bell:
            while True:
                self._check_not_stopped()
                catch_up(store, self._state)
                if rules.is_settled(self._state):
                    return
                if not runs.is_owned(store, run):
                    with suppress(runs.RunOwnedError):
                        serve_queue(store, run, self._is_stopped)
                        continue
                bell.wait()

    def _finish(self, published: Published, into: str | None = None) -> RunIntegrated:
        warnings = [self._lag.warning] if self._lag and into else []
        outcome = outcome_of(self._store, self._state, published, into, warnings)
        is_target_red = any(left.cause == "red_target" for left in outcome.rejected) and outcome.commit is None
        self._record(outcome, QueueReleased(is_called_off=is_target_red))
        return outcome

    def _target(self) -> str:
        if self._options.into:
            return target.tip_of(self._git, self._options.into)
        return self._survey.default_target()

    def _request(self) -> QueueRequested:
        options = self._options
        settings = self._state.settings
        squash = settings.squash if options.squash is None else options.squash
        outgrown = []
        if options.approved_only:
            branches = self._survey.branches.values()
            outgrown = [branch.id for branch in branches if has_outgrown_approval(self._git, settings, branch)]
        me = ProcessId.of(os.getpid())
        return QueueRequested(
            pid=me.pid,
            started=me.started,
            verify=options.verify,
            approved_only=options.approved_only,
            outgrown=tuple(outgrown),
            squash=squash and not self._state.config.integrate,
            may_mend=options.may_retry,
            tries_again=not options.is_follow_up,
        )

    def _resolver_role(self) -> list[Event]:
        """The role `resolver`, if the user has set it up, or if the run's own agents are on a fleet that is gone."""
        config = self._state.config
        if not self._options.may_retry or RESOLVER_ROLE in config.roles:
            return []
        is_far_away = config.fleet and not runs.is_owned(self._store, self._state.run)
        try:
            if is_far_away or RESOLVER_ROLE in config.settings.roles | load_settings(self._store.repository).roles:
                return [
                    RunConfigured(roles=config.roles | {RESOLVER_ROLE: role_in_run(self._git, config, RESOLVER_ROLE)})
                ]
        except SwarmError as error:  # most merges need no agent
            if not is_far_away:
                self._record(MergeNoted(text=f"The role {RESOLVER_ROLE} cannot be used. {error}"))
        return []

    def _look_around(self) -> None:
        """Says what the user may not expect of this merge."""
        options = self._options
        notes = []
        if self._survey.branches and self._survey.branch_reader.warning:
            notes.append(self._survey.branch_reader.warning)
        for branch in self._survey.branches.values():
            if branch.is_edited:
                notes.append(f"A person has changed the branch of {branch.id}, which is taken as they left it.")
        if options.squash is not None and self._state.config.integrate and not options.is_follow_up:
            notes.append("This run has one commit for each scope, so --squash and --merge change nothing.")
        if options.into:
            self._lag = target.behind_its_remote(self._git, options.into, self._state.config)
        self._record(*(MergeNoted(text=text) for text in notes))

    def _check_not_stopped(self) -> None:
        if self._is_stopped():
            raise Stopped

    def _record(self, *new: Event) -> None:
        events.append(self._store, self._state.run, *new)
        catch_up(self._store, self._state)
