"""What a person reads beside a scope's diff, or in place of one, in the dashboard and in the terminal."""

import re

from swarm.coordinator.policy.agent_outcomes import skipped_for
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review.patches import as_unicode
from swarm.store.database import Store
from swarm_runner.scope_text import tasks_text
from swarm_runner.system.output import excerpt

_FENCE = re.compile(r"^`{4,}\n?", re.MULTILINE)


def task_text(store: Store, state: RunState, scope: ScopeState) -> str:
    """The text of the scope's task, without its title."""
    try:
        text = scope_file(store, state.run, scope.id).read_text(encoding="utf-8")
    except FileNotFoundError:
        return ""
    return tasks_text(text).strip().removeprefix(f"# {scope.spec.title}").strip()


def last_failure(scope: ScopeState) -> str:
    """What its agent would be told next, without the Markdown fences around verify's output."""
    if scope.status != "failed" or scope.question:
        return ""
    return as_unicode(excerpt(_FENCE.sub("", scope.feedback).strip(), 1000, 4000))


def held_up_by(state: RunState, scope: ScopeState) -> list[str]:
    """The scopes that start once this one is answered or retried."""
    if scope.status not in ("failed", "cancelled"):
        return []
    return [waiting.id for waiting in skipped_for(state, scope)]
