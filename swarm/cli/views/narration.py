"""A run's events in words."""

from typing import NamedTuple

from swarm.cli.views.limits import moment
from swarm.cli.views.words import clock, short
from swarm.coordinator.state import events as ev
from swarm.recipe.run import events as recipe_events
from swarm.store.events import Catalog, Event, LogEntry
from swarm.store.lifecycle import RunContinued, RunStarted, RunSuspended
from swarm_runner.system.output import listed, one_line

_LONGEST_LINE = 400
_WHY_RETRIED = {
    "unproven": "no test checks its change",
    "review": "its reviewers ask for changes",
    "lost_lines": "its merge lost other work, or brought back what was taken out",
    "undoes": "it undoes a task that has landed",
}
# Of both kinds of run, since an agent may spawn a recipe. Each kind has its own `run.created`, which is not narrated.
_EVENTS = [*recipe_events.CATALOG.kinds.values(), *ev.CATALOG.kinds.values()]
_CATALOG = Catalog(kind for kind in _EVENTS if kind.stored_as != ev.RunCreated.stored_as)


class Remark(NamedTuple):
    text: str
    style: str = ""


class Narrator:
    """Puts the events of one run into words, in their order."""

    def __init__(self) -> None:
        self._has_told_of_a_stop = False

    def narrate(self, entry: LogEntry) -> Remark | None:
        """The event in words, or None if a person need not see it."""
        event = _CATALOG.decode(entry)
        remark = _about_scope(event) or _about_merge_queue(event) or _about_step(event) or _about_run(event)
        if isinstance(event, RunSuspended | ev.RunHalting):
            self._has_told_of_a_stop = True
        elif isinstance(event, RunContinued | RunStarted) and self._has_told_of_a_stop:
            self._has_told_of_a_stop = False
            remark = Remark("▸ the run goes on")
        if remark is None:
            return None
        return Remark(f"{clock(entry.at)} {one_line(remark.text, _LONGEST_LINE)}", remark.style)


def _about_scope(event: Event | None) -> Remark | None:
    match event:
        case ev.AttemptAssigned(step="land"):
            return Remark(f"▸ {event.scope} is being pushed", "dim")
        case ev.AttemptAssigned(step="verify"):
            return Remark(f"▸ the merge queue verifies the batch up to {event.scope}", "dim")
        case ev.AttemptAssigned(number=1):
            return Remark(f"▸ {event.scope} started on {event.actor}", "dim")
        case ev.AttemptAssigned():
            return Remark(f"▸ {event.scope} started on {event.actor} again", "dim")
        case ev.AttemptCheckpoint() if event.from_run:
            return Remark(f"· {event.scope} was finished by run {event.from_run}, and needs no agent", "dim")
        case ev.BranchEdited():
            return Remark(f"· {event.scope} goes on from a person's commits on its branch", "dim")
        case ev.ScopeDone():
            return Remark(f"✓ {event.scope} done: {event.branch}", "green")
        case ev.ScopeRetrying() if event.feedback:
            return Remark(f"↻ {event.scope} will be retried: {event.feedback.splitlines()[0]}", "yellow")
        case ev.ScopeSentBack():
            return Remark(f"↻ {event.scope} will be retried: {_WHY_RETRIED[event.reason]}", "yellow")
        case ev.EvidenceGathered() if event.evidence.has_no_code:
            return Remark(f"· {event.scope}: {event.evidence.reason}", "dim")
        case ev.EvidenceGathered():
            return Remark(f"· {event.scope} is {event.evidence.level}: {event.evidence.reason}", "dim")
        case ev.ScopeFailed() if event.question:
            return Remark(f"? {event.scope} is blocked: {event.question}", "bold")
        case ev.ScopeFailed():
            return Remark(f"✗ {event.scope} failed: {event.error}", "red")
        case ev.ScopeSkipped():
            return Remark(f"- {event.scope} skipped: {event.error}", "yellow")
        case ev.ScopeCancelled():
            return Remark(f"- {event.scope} cancelled", "yellow")
        case ev.PullChanged(state="open"):
            return Remark(f"✓ {event.scope} has a pull request: {event.url}", "green")
        case ev.PullChanged():
            return Remark(f"· {event.scope} was {event.state}: {event.url}")
        case ev.ScopeWithdrawn(reason="unlabelled"):
            return Remark(f"- {event.scope} is set aside, since its issue has lost the label", "yellow")
        case ev.ScopeWithdrawn():
            return Remark(f"· the issue of {event.scope} is {event.reason}", "dim")
        case ev.ScopeRestored():
            return Remark(f"+ the issue of {event.scope} is back")
        case ev.AgentAsked():
            return Remark(f"? {event.scope} asks (`swarm inbox` to answer): {event.text}", "bold")
        case ev.FleetWaiting():
            return Remark(f"! {event.scope} waits. {event.reason}", "yellow")
    return None


def _about_merge_queue(event: Event | None) -> Remark | None:
    match event:
        case ev.ChangeQueued():
            return Remark(f"· {event.scope} joins the merge queue, on top of {short(event.onto)}", "dim")
        case ev.ChangeLanded():
            return Remark(f"· {event.scope} landed at {short(event.commit)}", "dim")
        case ev.ChangeDeferred():
            return Remark(f"· {event.scope} waits to see what lands ahead of it", "dim")
        case ev.MergeRetrying():
            return Remark(f"↻ {event.scope} will be retried: {event.reason}", "yellow")
        case ev.BatchFailed():
            return Remark(f"! The batch up to {event.scope} fails, and its culprit is sought. {event.error}", "yellow")
        case ev.ChangeLeftOut() if event.cause not in ("rejected", "unapproved"):
            return Remark(f"- {event.scope} is left out of the merged branch: {event.reason}", "yellow")
        case ev.QueueRewound() if event.scopes:
            return Remark(
                f"↻ taken off the merged branch, to land again unless rejected: {listed(event.scopes)}", "yellow"
            )
    return None


def _about_run(event: Event | None) -> Remark | None:
    match event:
        case ev.ActorLost():
            return Remark(f"! {event.actor} died: its work is saved, and it starts again", "yellow")
        case ev.ProviderLimited():
            return Remark(f"! {event.provider} is paused until {moment(event.until)}: {event.error}", "yellow")
        case ev.PlanUpdated() if event.followups:
            proposed = [f"{scope.id}: {scope.title}" for scope in event.scopes if scope.id in event.fingerprints]
            return Remark(f"+ an agent adds the task {', '.join(proposed)}") if proposed else None
        case ev.PlanUpdated() if event.fingerprints and event.followups is not None:
            return Remark(f"+ planned: {', '.join(event.fingerprints)}")
        case ev.RunWarned():
            return Remark(f"! {event.text}", "yellow")
        case ev.ConcernsListed() if event.new:
            return Remark(f"! {' '.join(event.new)}", "yellow")
        case ev.TargetFailed():
            return Remark(f"! {event.warning}", "yellow")
        case RunSuspended():
            return Remark(f"! {event.reason}", "yellow")
        case ev.RunHalting():
            return Remark(f"! Stopping. {event.error}", "yellow")
        case ev.RunScaled():
            return Remark(f"· now up to {event.agents} agents", "dim")
        case ev.MergeNoted():
            return Remark(f"· {event.text}", "dim")
    return None


def _about_step(event: Event | None) -> Remark | None:
    match event:
        case recipe_events.StepStarted():
            return Remark(f"▸ {event.step} started", "dim")
        case recipe_events.StepEnded(status="done"):
            return Remark(f"✓ {event.step} done", "green")
        case recipe_events.StepEnded() if event.error:
            return Remark(f"✗ {event.error}", "red")
        case recipe_events.StepEnded():
            return Remark(f"- {event.step} {event.status}", "yellow")
        case recipe_events.StepRetrying():
            return Remark(f"↻ {event.step} will be retried", "yellow")
        case recipe_events.ChildSpawned():
            return Remark(f"+ {event.step or 'An agent'} spawned run {event.child}")
    return None
