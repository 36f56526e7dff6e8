"""Brings each scope's branch to where its request should stand, from the lowest up."""

from contextlib import closing
from functools import cached_property, partial

from swarm.coordinator.branches.landed import Trunk
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.launch.assignments import verify_commands
from swarm.coordinator.state.events import BranchEdited, ScopeMoved
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.records import Placement, ScopeState
from swarm.integrate.verify import Verifier, VerifyResult
from swarm.pulls import commits
from swarm.pulls.description import point_at
from swarm.pulls.issues import is_confidential, issues_of
from swarm.pulls.journal import Push
from swarm.pulls.model import Obstacle, Pull, PullSession, last_good_span
from swarm.pulls.placing import OtherPulls, Placer, Trial
from swarm.pulls.survey import PullSurvey
from swarm.store import events
from swarm_runner.git.commits import tree_of
from swarm_runner.git.remote import PushError
from swarm_runner.model import Change, Work
from swarm_runner.system.output import listed
from swarm_runner.system.signals import stop_signals
from swarm_runner.worktree.registration import is_checked_out_by_user


def arrange_branches(session: PullSession) -> list[Pull]:
    """Arranges the branch of each scope that has finished at some time, after those that it stands on."""
    survey = PullSurvey(session)
    with (
        stop_signals() as is_signalled,
        closing(
            QueueWorkspace(session.store, session.state, lambda: is_signalled() or session.options.is_stopped())
        ) as workspace,
    ):
        arranger = _Arranger(session, survey, workspace)
        pulls = []
        for scope in survey.in_order():
            pull = survey.look_at(scope)
            if pull.action in ("created", "updated"):
                with survey.holding_on_error(pull):
                    arranger.arrange(scope, pull)
            if pull.request or pull.error or scope.status == "done":
                pulls.append(pull)
            workspace.check_not_stopped()
        return pulls


def verified_work(session: PullSession, scope: ScopeState, span: Change) -> Work:
    commands = verify_commands(session.state.settings, scope.spec)
    return Work(start=span.start, commit=span.commit, state="verified", summary=scope.summary, verified_by=commands)


class _Arranger:
    def __init__(self, session: PullSession, survey: PullSurvey, workspace: QueueWorkspace) -> None:
        self._session = session
        self._git = session.git
        self._survey = survey
        self._workspace = workspace
        self._latest = load_state(session.store, session.state.run)

    def arrange(self, scope: ScopeState, pull: Pull) -> None:
        assert pull.span
        if Trunk(self._git, self._session.destination.tip(pull.target)).holds(pull.span.start, pull.commit):
            pull.is_in_target = True
            pull.skip(f"{pull.target} holds its change already.")
            return
        if pull.request is None and is_confidential(self._session, scope):
            pull.skip("Its issue is now confidential or gone, and a request would publish it.")
            return

        # Only verify can show that it does without something, and a branch with people's commits sheds nothing.
        has_peoples_commits = bool(self._session.journal.peoples_commits(scope.id))
        can_shed = bool(verify_commands(self._session.state.settings, scope.spec)) and not has_peoples_commits
        around, dropped = self._survey.other_pulls(scope, pull, keep_all=not can_shed or pull.request is not None)
        if dropped and (not can_shed or self._survey.depends_on_any(scope, dropped)):
            self._leave_on(pull, dropped)
            return

        placer = Placer(self._session, pull, around, partial(self._prove, scope), issues_of(self._session, scope))
        # A merge that left out the user's unpushed commits would undo them once they are pushed.
        cannot_move = has_peoples_commits and self._holds_unpublished_base(pull)
        if cannot_move or (pull.request and placer.is_in_place() and not self._leaves_its_stack(scope, pull, around)):
            self._stay(scope, pull, placer.where_it_is())
        else:
            self._move(scope, pull, placer, dropped)
        if pull.action in ("created", "updated"):
            self._choose_base(pull)

    def _leaves_its_stack(self, scope: ScopeState, pull: Pull, around: OtherPulls) -> bool:
        """Whether the request no longer stands on another.

        It then needs a push, even if it would merge as it is: a change of base starts no checks.
        """
        assert pull.request
        if around.available or self._session.destination.is_from_fork:
            return False
        # A forge changes the base itself when the branch below is deleted.
        was_stacked = scope.placement is not None and bool(scope.placement.parents)
        return was_stacked or self._session.state.owns_branch(pull.request.base)

    def _move(self, scope: ScopeState, pull: Pull, placer: Placer, dropped: list[Pull]) -> None:
        trial = placer.search()
        if trial.span and (taint := self._survey.verdicts.why_tainted(trial.span.commit)):
            pull.skip(taint)
        elif trial.span:
            self._adopt(scope, pull, trial.span, trial.below)
        elif dropped:
            self._leave_on(pull, dropped)
        else:
            pull.obstacle = trial.obstacle
            pull.notes.append(_explained(trial.obstacle))
            if self._holds_unpublished_base(pull):
                pull.notes.append(f"It holds commits that were not on {pull.target} when the run started.")
            self._stay(scope, pull, placer.where_it_is())

    def _leave_on(self, pull: Pull, dropped: list[Pull]) -> None:
        """Holds or skips a request that needs these scopes, for which this pass has found no open request."""
        names = listed([lower.id for lower in dropped])
        if all(lower.error for lower in dropped):
            pull.hold(f"It waits for {names}, which it was made on.")
        else:
            pull.skip(f"It holds the commits of a scope that was rejected, or has no open request: {names}.")

    def _stay(self, scope: ScopeState, pull: Pull, trial: Trial) -> None:
        assert trial.span
        if taint := self._survey.verdicts.why_tainted(trial.span.commit):
            pull.skip(taint)
            return
        pull.below = trial.below
        proof = self._prove(scope, trial.span.commit)
        if not proof.error:
            self._adopt(scope, pull, Change(trial.span.start, proof.commit), trial.below)
            return
        if pull.on_remote == pull.commit:
            pull.notes.append(f"Its head, {pull.commit[:10]}, does not pass. {proof.error}")
            return
        # The commits that fail are the user's own, and only here.
        pull.hold(f"Your commits on {pull.head} were not pushed. {proof.error}")

    def _adopt(self, scope: ScopeState, pull: Pull, span: Change, below: list[Pull]) -> None:
        """Makes a verified change the scope's: on the remote, then in the run, then in the local branch."""
        if span.commit != pull.on_remote:
            if pull.request and self._session.destination.forge.is_queued(pull.request):
                pull.hold("It is in the merge queue, where its branch takes no push.")
                return
            # Which checks a push starts depends on the base at that moment.
            point_at(self._session, pull, self._base_of(pull, span, below))
            try:
                self._push(pull, span)
            except PushError as error:
                pull.push_failed = True
                pull.hold(f"{error} Run `swarm pr` again.")
                return
        pull.span = span
        pull.below = below

        placement = Placement(span.start, ())
        # The coordinator would squash a branch that it restacks, so it is not told what people's commits stand on.
        if below and not self._session.journal.peoples_commits(scope.id):
            trunk = self._git.run("merge-base", span.start, self._session.destination.tip(pull.target))
            placement = Placement(trunk, tuple(lower.id for lower in below))
        if span != last_good_span(scope) or placement != scope.placement:
            work = verified_work(self._session, scope, span)
            moved = ScopeMoved(scope=scope.id, base=placement.base, parents=placement.parents, work=work)
            edits = self._survey.branch_reader.adopt([scope])  # their files join the zone
            self._record(scope, [*edits, moved])
        self._update_local_branch(scope, pull)

    def _record(self, scope: ScopeState, new: list[BranchEdited | ScopeMoved]) -> None:
        """Records the events, unless the scope was sent back during this pass: they would cancel its revision."""
        store = self._session.store
        with store.transaction():
            catch_up(store, self._latest)
            now = self._latest.scopes[scope.id]
            if now.status == "done" and now.number == scope.number:
                events.append(store, self._latest.run, *new)

    def _push(self, pull: Pull, span: Change) -> None:
        self._session.journal.note_push(Push(scope=pull.id, start=span.start, commit=span.commit))
        ref = f"refs/heads/{pull.head}"
        remote = self._session.destination.remote
        remote.push(span.commit, ref, list(filter(None, [pull.on_remote])), hook_git=self._workspace.hook_git)
        pull.is_changed = True
        self._session.on_progress(f"Pushed {pull.head} at {span.commit[:10]}.")

    def _update_local_branch(self, scope: ScopeState, pull: Pull) -> None:
        ref = f"refs/heads/{pull.head}"
        local = self._git.resolve(ref)
        if local is None or local == pull.commit:
            return
        if local not in scope.offered and not self._git.is_ancestor(local, pull.commit):
            pull.warnings.append(f"Your branch {pull.head} has commits that the request lacks.")
        elif is_checked_out_by_user(self._session.store.repository, pull.head):
            pull.warnings.append(f"You have {pull.head} checked out, so it was moved only on the remote.")
        else:
            self._git.call("update-ref", "-m", "swarm pr", ref, pull.commit, local)

    def _choose_base(self, pull: Pull) -> None:
        """Sets the request's base, and notes which other changes then show in its diff."""
        assert pull.span
        pull.base = self._base_of(pull, pull.span, pull.below)
        hidden = [each for top in pull.below if top.head == pull.base for each in (top, *top.all_below())]
        shown = [lower.id for lower in pull.all_below() if lower not in hidden]
        if shown:
            pull.notes.append(f"Until they are merged, it also shows the changes of {listed(shown)}.")

    def _base_of(self, pull: Pull, span: Change, below: list[Pull]) -> str:
        """A request has one base, in the project that it is sent to."""
        if not below or self._session.destination.is_from_fork:
            return pull.target
        current = pull.request and pull.request.base
        top = next((lower for lower in below if lower.head == current), below[-1])
        heads = [lower.commit for lower in below]
        # A branch that waits for its agent still holds older commits of the one below, and is pointed at that.
        if pull.obstacle or not commits.history(self._git, span.start, heads, "--no-merges"):
            return top.head
        return pull.target

    def _holds_unpublished_base(self, pull: Pull) -> bool:
        base = self._session.state.config.base.commit
        is_published = self._git.is_ancestor(base, self._session.destination.tip(pull.target))
        return not is_published and self._git.is_ancestor(base, pull.commit)

    def _prove(self, scope: ScopeState, commit: str) -> VerifyResult:
        commands = verify_commands(self._session.state.settings, scope.spec)
        if commit == scope.commit:
            return VerifyResult(commit)
        failed_trees = self._session.failed_trees
        key = f"{tree_of(self._git, commit)} {commands}"
        if key in failed_trees:
            return failed_trees[key]
        runs_before = self._verifier.runs
        proof = self._verifier.prove(commit, commands)
        if self._verifier.runs > runs_before:
            self._session.on_progress(f"Tried {scope.id} at {commit[:10]}: {proof.error or 'it passes verify.'}")
        if proof.error and not proof.was_killed:
            failed_trees[key] = proof
        return proof

    @cached_property
    def _verifier(self) -> Verifier:
        session = self._session
        start = session.destination.tip(session.target)
        return Verifier(session.store, session.state, start, self._workspace)


def _explained(obstacle: Obstacle | None) -> str:
    if obstacle is None:
        return "It was not moved, since what it would stand on conflicts or fails verify by itself."
    if obstacle.failure:
        return f"It fails on top of {obstacle.place}. {obstacle.failure.error}"
    return f"It conflicts with {obstacle.place} in {listed(obstacle.conflicts)}."
