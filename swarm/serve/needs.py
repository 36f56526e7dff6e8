"""What needs the user in a backlog run, most pressing first.

The order is that of `review/attention.py`. A live run adds two kinds: an agent that is `asking` while it
works, and a critical scope that awaits a `decision`.
"""

import threading
from dataclasses import dataclass
from typing import Literal, NamedTuple

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review import branches
from swarm.review.attention import by_attention
from swarm.review.entry import Review
from swarm.review.kinds import Kind
from swarm.serve.questions import open_questions
from swarm.store.database import Store
from swarm_runner.git import Git

_MOST_REVIEWS_AT_ONCE = 20
"""Each takes several git commands. The page shows what there is, and asks again for the rest."""


@dataclass(frozen=True)
class Need:
    scope: str
    title: str
    kind: Kind | Literal["asking", "decision"]
    why: str
    question_id: str | None = None
    commit: str | None = None
    """Only a finished branch has one."""
    verdict: str | None = None


class Needs(NamedTuple):
    items: list[Need]
    is_complete: bool
    """False while some branches have not been read."""


class _Read(NamedTuple):
    standing: object
    """All that the review depends on."""
    review: Review | None


class NeedsReader:
    """Reads a branch again only when something about it has changed."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._read: dict[str, _Read] = {}
        """By branch."""
        self._lock = threading.Lock()

    def read(self, state: RunState) -> Needs:
        finished = [scope for scope in state.scopes.values() if scope.status == "done"]
        with self._lock:
            tips = _branch_tips(Git(self._store.repository.root))
            standings = {scope.id: _standing(state, scope, tips) for scope in finished}
            outdated = [name for name, standing in standings.items() if not self._is_current(state, name, standing)]
            self._review(state, {name: standings[name] for name in outdated[:_MOST_REVIEWS_AT_ONCE]})
            known = [self._read.get(state.branch(scope.id)) for scope in finished]
        reviews = [read.review for read in known if read and read.review]
        return Needs(needs_of(self._store, state, reviews), is_complete=len(outdated) <= _MOST_REVIEWS_AT_ONCE)

    def _is_current(self, state: RunState, name: str, standing: object) -> bool:
        read = self._read.get(state.branch(name))
        return read is not None and read.standing == standing

    def _review(self, state: RunState, standings: dict[str, object]) -> None:
        if not standings:
            return
        reviews = {}
        for review in branches.review(self._store, state, list(standings)):
            reviews[review.id] = review.without_diffs()  # which are large, and not needed here
        for name, standing in standings.items():
            self._read[state.branch(name)] = _Read(standing, reviews.get(name))


def needs_of(store: Store, state: RunState, reviews: list[Review]) -> list[Need]:
    """Of the finished branches, only those in `reviews`."""
    needs: dict[str, Need] = {}

    def title(name: str) -> str:
        return state.scopes[name].spec.title

    for question in open_questions(store, state):
        asking = Need(question.scope, title(question.scope), "asking", question.text, question_id=question.id)
        needs[question.scope] = asking  # the latest, since the agent has given up on any before it

    deciding = None
    if state.undecided and not state.end:
        deciding = state.undecided[0]
    by_id = {review.id: review for review in reviews}
    branch_needs = []
    for item in by_attention(state, reviews):
        if review := by_id.get(item.scope):
            commit = review.commit
            branch_needs.append(
                Need(item.scope, title(item.scope), item.kind, item.why, commit=commit, verdict=review.verdict)
            )
        elif item.kind == "judged":
            branch_needs.append(Need(item.scope, title(item.scope), item.kind, item.why, verdict="approved"))
        elif item.scope != deciding:
            needs[item.scope] = Need(item.scope, title(item.scope), item.kind, item.why)
    if deciding:
        needs[deciding] = Need(deciding, title(deciding), "decision", state.scopes[deciding].error or "")
    return [*needs.values(), *branch_needs]


def _branch_tips(git: Git) -> dict[str, str]:
    listing = git.run("for-each-ref", "--format=%(refname:lstrip=2) %(objectname)", "refs/heads/")
    return dict(line.split(" ") for line in listing.splitlines())


def _standing(state: RunState, scope: ScopeState, tips: dict[str, str]) -> object:
    """The tips are in it because a person may commit to the branch, or to the base, and no event says so."""
    return (
        scope.commit,
        scope.verdict,
        scope.approved_change,
        scope.merged_into,
        scope.evidence,
        scope.notes,
        tips.get(state.branch(scope.id)),
        tips.get(state.config.base.ref),
    )
