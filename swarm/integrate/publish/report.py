"""A run as a Markdown page."""

from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import summarize
from swarm.integrate.review.branches import review
from swarm.store.database import Store
from swarm_runner.system import templating


def render_report(store: Store, state: RunState) -> str:
    summary = summarize(store, state)
    return templating.render(
        "report.md.j2",
        overrides=store.repository.root / state.settings.templates,
        run=summary,
        branches=list(review(store, state)),
        cost=lambda figures: str(Tally(**figures)),
    )
