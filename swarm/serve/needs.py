"""What needs the user in a backlog run, most pressing first.

The order is that of `review/attention.py`. Steering adds three kinds: an agent that is `asking` while it
works, a critical scope that awaits a `decision`, and a scope that the user has `stopped`.
"""

import threading
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from swarm.coordinator.branches.landed import trunks_of
from swarm.coordinator.branches.merged_work import merged_work
from swarm.coordinator.state.run_state import RunState
from swarm.review import branches
from swarm.review.attention import by_attention
from swarm.review.entry import Review
from swarm.review.kinds import Kind
from swarm.serve.questions import open_questions
from swarm.serve.versions import checksum, ref_tips, version_of
from swarm.store.database import Store
from swarm_runner.git import Git

_MOST_REVIEWS_AT_ONCE = 100
"""The page shows what there is, and asks again for the rest."""


@dataclass(frozen=True)
class Need:
    scope: str
    title: str
    kind: Kind | Literal["asking", "decision", "stopped"]
    why: str
    question_id: str | None = None
    commit: str | None = None
    """Only a finished branch has one."""
    verdict: str | None = None
    held_by: str | None = None
    """The branch of the user's, such as main, that has its work already."""
    version: int = 0
    """It changes whenever the branch's review may have."""


class Needs(NamedTuple):
    items: list[Need]
    is_complete: bool
    """False while some branches have not been read."""


class _Read(NamedTuple):
    version: int
    review: Review | None


class _Holders(NamedTuple):
    version: int
    by_scope: dict[str, str]


class NeedsReader:
    """Reads a branch again only when something about it has changed."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._git = Git(store.repository.root)
        self._read: dict[str, _Read] = {}
        """By branch."""
        self._holders: dict[str, _Holders] = {}
        """By run."""
        self._lock = threading.Lock()

    def read(self, state: RunState) -> Needs:
        with self._lock:
            tips = ref_tips(self._git, state)
            versions = _versions(state, tips)
            outdated = [name for name, version in versions.items() if not self._is_current(state, name, version)]
            self._review(state, {name: versions[name] for name in outdated[:_MOST_REVIEWS_AT_ONCE]})
            known = {name: self._read.get(state.branch(name)) for name in versions}
            holders = self._find_holders(state, tips)
        reviews = {name: read.review for name, read in known.items() if read and read.review}
        items = []
        for need in needs_of(self._store, state, list(reviews.values())):
            review = reviews.get(need.scope)
            held_by = _holder_of(review, holders) if review else None
            items.append(replace(need, held_by=held_by, version=versions.get(need.scope, 0)))
        items.sort(key=lambda need: need.held_by or "")
        return Needs(items, is_complete=len(outdated) <= _MOST_REVIEWS_AT_ONCE)

    def holder_of(self, state: RunState, review: Review) -> str | None:
        """The branch of the user's that has this work already."""
        with self._lock:
            return _holder_of(review, self._find_holders(state, ref_tips(self._git, state)))

    def _find_holders(self, state: RunState, tips: dict[str, str]) -> dict[str, str]:
        version = checksum((_target_tips(state, tips), [scope.commit for scope in state.scopes.values()]))
        known = self._holders.get(state.run)
        if known is None or known.version != version:
            known = _Holders(version, {})
            targets = trunks_of(self._git, state)
            for work in merged_work(self._store, state, targets):
                for name in work.scopes:
                    known.by_scope.setdefault(name, work.branch)
            self._holders[state.run] = known
        # The forge tells of a merge before this clone has fetched it.
        merged = [scope.id for scope in state.scopes.values() if scope.pull and scope.pull.state == "merged"]
        return dict.fromkeys(merged, state.config.base.ref) | known.by_scope

    def _is_current(self, state: RunState, name: str, version: int) -> bool:
        read = self._read.get(state.branch(name))
        return read is not None and read.version == version

    def _review(self, state: RunState, versions: dict[str, int]) -> None:
        if not versions:
            return
        reviews = {}
        for review in branches.review(self._store, state, list(versions)):
            reviews[review.id] = review.without_diffs()  # which are large, and not needed here
        for name, version in versions.items():
            self._read[state.branch(name)] = _Read(version, reviews.get(name))


def needs_of(store: Store, state: RunState, reviews: list[Review]) -> list[Need]:
    """What in the run needs the user. A finished branch counts only if it is in `reviews`."""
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
    for scope in state.scopes.values():
        # One that a cancelled run had yet to start has no error, and needs nothing but a resume.
        if scope.status == "cancelled" and scope.error:
            needs[scope.id] = Need(scope.id, title(scope.id), "stopped", scope.error)
    if deciding:
        needs[deciding] = Need(deciding, title(deciding), "decision", state.scopes[deciding].error or "")
    return [*needs.values(), *branch_needs]


def _holder_of(review: Review, holders: dict[str, str]) -> str | None:
    """`holders` goes by what the agents left, so it says nothing of a branch that a person has changed since."""
    if review.edited:
        return None
    return holders.get(review.id)


def _versions(state: RunState, tips: dict[str, str]) -> dict[str, int]:
    """The version of each finished scope's review."""
    targets = _target_tips(state, tips)
    return {
        scope.id: checksum((version_of(state, scope), tips.get(f"refs/heads/{state.branch(scope.id)}"), targets))
        for scope in state.scopes.values()
        if scope.status == "done"
    }


def _target_tips(state: RunState, tips: dict[str, str]) -> dict[str, str]:
    own = f"refs/heads/{state.branch('')}"
    return {ref: commit for ref, commit in tips.items() if not ref.startswith(own)}
