"""Chooses the issues that a standing run takes next, and plans them.

It takes only as many as it has agents for. So an issue is claimed, and read, just before work on it starts.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, count

from swarm.backlog.reading import backlog_of_issues
from swarm.backlog.structured.issues import quoted_comments
from swarm.backlog.task import Task
from swarm.coordinator.launch.claims import Claims
from swarm.coordinator.loop.backlog_edits import BacklogEdits
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.events import ScopeRequeued, ScopeRestored
from swarm.coordinator.state.records import ScopeState
from swarm.forge.closing import closing_requests
from swarm.forge.model import Forge, Issue, PullRequest, from_writers
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.scopefile import with_front_matter
from swarm.standing import wording
from swarm.standing.conversation import Conversation, ConversationRecord, issue_of, keep_record
from swarm.standing.target import Target
from swarm_runner.system.output import listed


class Intake:
    """Turns issues into scopes, during one pass."""

    def __init__(self, ledger: Ledger, forge: Forge, issues: Sequence[Issue], target: Target) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._forge = forge
        self._issues = issues
        self._target = target
        assert self._state.config.source
        self._options = self._state.config.source

    def new_issues(self) -> list[Issue]:
        """The most urgent first, and then the oldest."""
        new = filter(self._is_new, self._issues)
        return sorted(new, key=lambda issue: (-self._task(issue).priority, issue.number))

    def take(self, issue: Issue) -> str | None:
        """Takes the issue into the run. Returns why not, if someone else has it."""
        conversation = Conversation(self._ledger, self._forge, issue.number)
        if rival := conversation.rival_claim():
            return f"another swarm has claimed it, in {rival.url}"
        plan = self._plan(issue, conversation)
        if taken := Claims(self._ledger.store, self._state.run).taken_from(plan, plan.scopes):
            return f"the run {listed(list(taken.values()))} has it"
        edits = BacklogEdits(self._ledger, plan)
        self._target.refresh()
        record = conversation.claim(plan.scopes[0].id, wording.TAKEN)
        if record is None:
            return "another swarm has claimed it"
        self._record(plan, edits, record, conversation)
        return None

    def _record(self, plan: Plan, edits: BacklogEdits, record: ConversationRecord, conversation: Conversation) -> None:
        (spec,) = plan.scopes
        with self._ledger.transaction():
            if spec.id in self._state.scopes:
                edits.compare(spec)
                edits.record()
                self._restore(self._state.scopes[spec.id], conversation)
            else:
                edits.add(spec)
                edits.record()
            keep_record(self._ledger, spec.id, record)

    def _restore(self, scope: ScopeState, conversation: Conversation) -> None:
        """Unfinished work goes on, and its agent hears what has been said meanwhile."""
        self._ledger.record([ScopeRestored(scope=scope.id)])
        if scope.status != "done":
            news = f"{scope.revision}\n\n{quoted_comments(conversation.unheard(scope.id))}".strip()
            self._ledger.record([ScopeRequeued(scope=scope.id, revision=news)])

    def has_room(self) -> bool:
        return self._state.counts["pending"] + self._state.counts["running"] < self._state.agents

    def _is_new(self, issue: Issue) -> bool:
        """Whether the run has not had it, or has let go of it since."""
        scope = self._latest_scope(issue.number)
        return scope is None or bool(scope.withdrawn and scope.has_ended)

    def _latest_scope(self, number: int) -> ScopeState | None:
        return next((scope for scope in reversed(self._state.scopes.values()) if issue_of(scope) == number), None)

    def reason_to_wait(self, issue: Issue) -> str | None:
        task = self._task(issue)
        if task.status != "open":
            return f"it is {task.hold.kind if task.hold else task.status}"
        listed_here = {(other.project.casefold(), other.number) for other in self._issues}
        outside = [link for link in issue.blocked_by if (link.project.casefold(), link.number) not in listed_here]
        waits = [f"{link.project}#{link.number}" for link in outside]
        waits += [name for name in task.depends_on if not _can_be_built_on(self._scope_of_task(name))]
        if waits:
            return f"it waits for {listed(waits)}"
        requests = self._closing.get(issue.number, [])
        if others := [request.url for request in requests if not self._state.owns_branch(request.head)]:
            return f"it has the open request {others[0]}"
        return None

    def _plan(self, issue: Issue, conversation: Conversation) -> Plan:
        heard = from_writers(conversation.comments)
        backlog = backlog_of_issues(self._options.source, self._issues, {issue.number: heard})
        task = next(task for task in backlog.tasks if task.id == f"#{issue.number}")
        alone = replace(backlog, tasks=[replace(task, depends_on={})])
        plan = make_plan(self._ledger.store.repository, self._state.settings, self._options, alone)

        (planned,) = plan.scopes
        lower = filter(None, map(self._scope_of_task, task.depends_on))
        unmerged = tuple(scope.id for scope in lower if not scope.is_merged)
        spec = replace(planned, id=self._scope_id(issue, planned.id, conversation), depends_on=unmerged)
        return replace(plan, scopes=[spec], texts={spec.id: with_front_matter(plan.texts[planned.id], spec)})

    def _scope_id(self, issue: Issue, usual: str, conversation: Conversation) -> str:
        """Kept work goes on under its name. After a request has ended, new work needs a branch of its own."""
        scope = self._latest_scope(issue.number)
        if scope and not scope.has_ended_pull:
            return scope.id
        used = conversation.earlier_scopes() | set(self._state.scopes)
        return next(name for name in chain([usual], (f"{usual}-{number}" for number in count(2))) if name not in used)

    def _scope_of_task(self, name: str) -> ScopeState | None:
        return self._latest_scope(int(name.removeprefix("#")))

    def _task(self, issue: Issue) -> Task:
        return self._tasks[f"#{issue.number}"]

    @cached_property
    def _tasks(self) -> dict[str, Task]:
        return {task.id: task for task in backlog_of_issues(self._options.source, self._issues, {}).tasks}

    @cached_property
    def _closing(self) -> dict[int, list[PullRequest]]:
        return closing_requests(self._forge, self._forge.project())


def _can_be_built_on(scope: ScopeState | None) -> bool:
    if scope is None:
        return False
    return scope.is_merged or (scope.is_usable and not scope.withdrawn and not scope.has_ended_pull)
