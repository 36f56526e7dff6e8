"""A run as a Markdown page."""

from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import summarize
from swarm.review.attention import by_attention
from swarm.review.branches import review
from swarm.store.database import Store
from swarm.store.summary import current_warnings, shown_status
from swarm_runner.system import templating


def render_report(store: Store, state: RunState) -> str:
    reviews = list(review(store, state))
    attention = by_attention(state, reviews)
    branches = {entry.id: entry.to_json() for entry in reviews}
    summary = summarize(store, state)
    return templating.render(
        "report.md.j2",
        overrides=store.repository.root / state.settings.templates,
        run=summary,
        status_of=shown_status,
        warnings=current_warnings(summary),
        branches=list(branches.values()),
        attention=attention,
        branches_by_attention=[branches[item.scope] for item in attention if item.scope in branches],
        cost=lambda figures: str(Tally(**figures)),
    )
