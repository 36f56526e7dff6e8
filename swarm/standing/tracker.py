"""Keeps a standing run in step with its issues."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from swarm.backlog.structured.issues import quoted_comments, wanted_labels
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.policy.controls import stop_scope
from swarm.coordinator.state.events import ScopeWithdrawn, Withdrawal
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.records import ScopeState
from swarm.forge.locate import connect
from swarm.forge.model import Forge, ForgeError, Issue, unheard_warning
from swarm.review.judging import SendingBack
from swarm.standing import wording
from swarm.standing.concerns import Concerns
from swarm.standing.conversation import Conversation, issue_of
from swarm.standing.intake import Intake
from swarm.standing.target import Target, address_of_issues
from swarm_runner.errors import SwarmError

_ISSUES_LIKE_ONE_REQUEST = 6
"""Listing an issue can take a call for its blockers."""
_TRUSTED_SECONDS = 600
"""How long an issue that looks the same is taken to be the same. An edit of a comment need not change its look."""


class _Quiet(NamedTuple):
    since: float
    why_left_alone: str = ""


class Tracker:
    def __init__(self, ledger: Ledger, target: Target) -> None:
        self.ledger = ledger
        self.concerns = Concerns(ledger, "tracker")
        self._state = ledger.state
        self._target = target
        assert self._state.config.source
        self._labels = wanted_labels(self._state.config.source.labels)
        self._listed = 0
        self._quiet: dict[tuple[Issue, int], _Quiet] = {}
        """The issues whose comments called for nothing, each as it was listed and with its scope's attempts."""

    def cue(self) -> object:
        scopes = self._state.scopes.values()
        return [self._state.agents, *((scope.id, scope.status, scope.pull, scope.verdict) for scope in scopes)]

    def load(self) -> int:
        return self._listed // _ISSUES_LIKE_ONE_REQUEST

    def make_pass(self) -> None:
        forge = self._connect()
        issues = {issue.number: issue for issue in forge.open_issues(self._labels)}
        self._listed = len(issues)
        oldest = time.monotonic() - _TRUSTED_SECONDS
        self._quiet = {seen: quiet for seen, quiet in self._quiet.items() if quiet.since > oldest}

        catch_up(self.ledger.store, self._state)
        for number, scope in self._scopes():
            conversation = Conversation(self.ledger, forge, number)
            with self._apart(number):
                if number not in issues:
                    self._withdraw(forge, number, scope)
                elif question := wording.question(scope):
                    self._ask(conversation, issues[number], scope, question)
                self._say(conversation, scope)

        intake = Intake(self.ledger, forge, list(issues.values()), self._target)
        for issue in intake.new_issues():
            with self._apart(issue.number):
                if reason := intake.reason_to_wait(issue) or self._offer(intake, issue):
                    self.concerns.add(f"Issue #{issue.number} is not started: {reason}.")

    def _offer(self, intake: Intake, issue: Issue) -> str | None:
        """Has the issue taken if an agent is free. Returns why it is left to someone else."""
        if quiet := self._quiet.get((issue, 0)):
            return quiet.why_left_alone
        reason = intake.take(issue) if intake.has_room() else None
        if reason:
            self._quiet[issue, 0] = _Quiet(time.monotonic(), reason)
        return reason

    def say_if_cancelled(self) -> None:
        """After an interruption the run is expected back, and its comments stay as they are."""
        if self._state.end and self._state.end.cause == "cancel":
            forge = self._connect()
            for number, scope in self._scopes():
                self._say(Conversation(self.ledger, forge, number), scope)

    def _connect(self) -> Forge:
        return connect(address_of_issues(self.ledger.store, self._state))

    def _scopes(self) -> list[tuple[int, ScopeState]]:
        return [(number, scope) for scope in self._state.scopes.values() if (number := issue_of(scope))]

    @contextmanager
    def _apart(self, number: int) -> Iterator[None]:
        """Keeps one issue's trouble from the others. A rate limit is trouble for all."""
        try:
            yield
        except SwarmError as error:
            if isinstance(error, ForgeError) and error.retry_in:
                raise
            self.concerns.add(f"Issue #{number}: {error}")

    def _withdraw(self, forge: Forge, number: int, scope: ScopeState) -> None:
        reason = scope.withdrawn or self._why_unlisted(forge, number)
        if reason is None or (scope.withdrawn and scope.has_ended):
            return
        with self.ledger.transaction():
            if not scope.withdrawn:
                self.ledger.record([ScopeWithdrawn(scope=scope.id, reason=reason)])
            self.ledger.record(stop_scope(self._state, scope))

    def _why_unlisted(self, forge: Forge, number: int) -> Withdrawal | None:
        """Why an issue has left the list.

        None if it was only missed, as happens when a list changes between two of its pages.
        """
        try:
            issue = forge.issue_state(number)
        except ForgeError as error:
            if error.status not in (404, 410):
                raise
            return "closed"  # deleted, or moved to another project
        if not issue.is_open:
            return "closed"
        if issue.is_confidential:
            return "confidential"
        if not set(map(str.casefold, self._labels)) <= set(map(str.casefold, issue.labels)):
            return "unlabelled"
        return None

    def _ask(self, conversation: Conversation, issue: Issue, scope: ScopeState, question: str) -> None:
        answers = []
        if (issue, scope.number) not in self._quiet:
            answers = conversation.ask(scope, question)
        if not answers:
            self._await_answer(conversation, issue, scope)
            return
        number = scope.number
        sending_back = SendingBack(self.ledger.store, self.ledger.run, scope.id, quoted_comments(answers))
        with self.ledger.transaction():
            if scope.has_ended and scope.number == number:  # or `swarm revise` was quicker
                conversation.note_heard(scope.id, answers)
                sending_back.record()
        catch_up(self.ledger.store, self._state)

    def _await_answer(self, conversation: Conversation, issue: Issue, scope: ScopeState) -> None:
        seen = (issue, scope.number)
        if seen not in self._quiet:
            ignored = conversation.ignored()
            self._quiet[seen] = _Quiet(time.monotonic(), unheard_warning(ignored) if ignored else "")
        if reason := self._quiet[seen].why_left_alone:
            self.concerns.add(f"Issue #{issue.number} waits for an answer. {reason}")

    def _say(self, conversation: Conversation, scope: ScopeState) -> None:
        # Most likely the merge of its request has closed the issue, and the follower is about to see that.
        is_unsettled = scope.withdrawn == "closed" and scope.pull is not None and not scope.has_ended_pull
        if not is_unsettled:
            conversation.say(scope, wording.standing(self._state, scope))
