"""`swarm integrate`: from a run's finished branches to one that passed verify."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from swarm.coordinator.launch.preflight import check_git
from swarm.coordinator.state.events import MergeNoted, Rejection, RunIntegrated
from swarm.coordinator.state.fold import load_state
from swarm.integrate import target
from swarm.integrate.changes import Change, finished_changes
from swarm.integrate.merge import Merger
from swarm.integrate.merge_queue import MergeQueue
from swarm.integrate.repair import Resolver
from swarm.integrate.splicing import Splicer
from swarm.integrate.verify import Verifier
from swarm.store import effects, events
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.push import PushError, push
from swarm_runner.system.files import locked
from swarm_runner.system.signals import stop_signals
from swarm_runner.worktree.pool import save_abandoned_work

MAX_ROUNDS = 5


@dataclass(frozen=True)
class MergeOptions:
    verify: str | None = None
    into: str | None = None
    repair: bool = True
    squash: bool | None = None
    approved_only: bool = False
    should_stop: Callable[[], bool] = bool


def integrate(store: Store, run: str, options: MergeOptions) -> RunIntegrated:
    """Safe to interrupt and to repeat: what was verified, repaired or merged is in the effect journal."""
    git = Git(store.repository.root)
    check_git(git)
    with publishing(store, run), stop_signals() as is_stopped:
        if any(not effect.result for kind in ("verify", "repair") for effect in effects.recorded(store, run, kind)):
            save_abandoned_work(store.repository)  # which also ends what a killed integration left running
        for _ in range(MAX_ROUNDS):
            integration = _Integration(store, run, options)
            outcome = integration.merge(lambda: is_stopped() or options.should_stop())
            if not outcome.commit or not options.into:
                return integration.conclude(outcome)
            try:
                if target.advance(git, options.into, integration.start, outcome.commit):
                    return integration.conclude(outcome.model_copy(update={"into": options.into}))
            except SwarmError as refusal:
                return integration.conclude(outcome.model_copy(update={"error": str(refusal)}))
            integration.tell(f"{options.into} has moved meanwhile: merging and verifying again.")
        error = f"{options.into} moved during each of {MAX_ROUNDS} tries: run the command again when it is quiet."
        return integration.conclude(outcome.model_copy(update={"error": error}))


@contextmanager
def publishing(store: Store, run: str) -> Iterator[None]:
    """One process at a time merges a run, or opens its pull requests."""
    with ExitStack() as held:
        try:
            held.enter_context(locked(store.run_dir(run) / "integration.lock", wait=False))
        except BlockingIOError:
            raise SwarmError(f"Run {run} is being integrated or published already: wait for that to end.") from None
        yield


class _Integration:
    def __init__(self, store: Store, run: str, options: MergeOptions) -> None:
        self._store, self._run, self._options = store, run, options
        self._state, self._git = load_state(store, run), Git(store.repository.root)
        self._branch = f"swarm/{run}-merged"
        self._earlier = effects.recorded(store, run, "merge")
        self.start: str = target.tip_of(self._git, options.into) if options.into else self._state.config.base.commit

    def tell(self, text: str) -> None:
        events.append(self._store, self._run, MergeNoted(text=text))

    def merge(self, is_stopped: Callable[[], bool]) -> RunIntegrated:
        state, options, settings = self._state, self._options, self._state.settings
        squash = settings.squash if options.squash is None else options.squash
        changes = finished_changes(state)
        splicer = Splicer(self._git, changes, squash)
        merger = Merger(self._git, squash, settings.shared, list(settings.regenerate), splicer)
        with ExitStack() as held:
            verifier = Verifier(self._store, state, self.start, held, is_stopped)
            resolver = Resolver(self._store, state, merger, verifier) if options.repair else None
            queue = MergeQueue(merger, verifier, resolver, options.verify or settings.verify, self.tell, self.start)
            landed = self._landed()
            queue.merged |= {change.id: change for change in changes if change.commit in landed}
            queue.rejected |= {c.id: why for c in changes if c.commit not in landed and (why := self._objection(c))}
            queue.work_through(changes)
            verified = bool(queue.merged and queue.commands()) and not queue.error_of_tip()
        outcome = RunIntegrated(
            run=self._run,
            branch=self._branch,
            commit=queue.tip if queue.merged else None,
            merged=list(queue.merged),
            rejected=[Rejection(id=c.id, reason=queue.rejected[c.id]) for c in changes if c.id in queue.rejected],
            repaired=queue.repaired,
            unfinished=[scope.id for scope in state.scopes.values() if scope.status != "done" and scope.needed],
            base=self.start,
            verified=verified,
            verify_runs=verifier.runs,
            log=str(verifier.log) if verifier.log.exists() else None,
            pushed=False,
            into=None,
            error=None,
        )
        if queue.merged and queue.commands() and not verified:
            return outcome.model_copy(
                update={"commit": None, "error": "The target holds these changes already, and fails verify."}
            )
        return outcome.model_copy(update=self._publish(queue)) if queue.merged else outcome

    def conclude(self, outcome: RunIntegrated) -> RunIntegrated:
        events.append(self._store, self._run, outcome)
        return outcome

    def _landed(self) -> set[str]:
        """The commits of changes that an earlier integration has put into the target, squashed or repaired as well."""
        landed = [effect for effect in self._earlier if self._git.is_ancestor(effect.args["commit"], self.start)]
        return {commit for effect in landed for commit in effect.args["changes"]}

    def _objection(self, change: Change) -> str | None:
        scope = change.scope
        if scope.verdict == "rejected":
            return "It was rejected in review" + (f": {scope.verdict_note}" if scope.verdict_note else ".")
        return "It has not been approved." if self._options.approved_only and scope.verdict != "approved" else None

    def _publish(self, queue: MergeQueue) -> Json:
        changes = [change.commit for change in queue.merged.values()]
        effect = effects.begin(self._store, self._run, "merge", {"commit": queue.tip, "changes": changes})
        own = [earlier.args["commit"] for earlier in self._earlier]
        target.replace_own(self._git, self._branch, queue.tip, own)
        if remote := self._state.config.remote:
            try:
                push(self._git, remote, queue.tip, f"refs/heads/{self._branch}", own, url=self._state.config.push_url)
            except PushError as error:
                return {"error": f"{error} The branch is here, and `swarm integrate` pushes it again."}
        effects.complete(self._store, effect, {"pushed": bool(remote)})
        return {"pushed": bool(remote)}
