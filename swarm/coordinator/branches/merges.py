"""The record of what swarm has put on a run's merged branch."""

from collections.abc import Sequence
from typing import NamedTuple

from swarm.coordinator.state.effect_kinds import MERGE
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store


class EarlierMerge(NamedTuple):
    commit: str
    changes: frozenset[str]
    """The commits of the changes that it holds, though maybe squashed or retried."""


def earlier_merges(store: Store, run: str) -> list[EarlierMerge]:
    """What the run's integrations came to, newest first."""
    recorded = reversed(MERGE.recorded(store, run))
    return [EarlierMerge(effect.args["commit"], frozenset(effect.args["changes"])) for effect in recorded]


def merges_holding(merges: Sequence[EarlierMerge], commit: str) -> list[str]:
    return [merge.commit for merge in merges if commit in merge.changes]


def merged_as(state: RunState, merges: Sequence[EarlierMerge], scope: str, commit: str) -> list[str]:
    """The commits that swarm is known to have put this version of the scope's change in."""
    queue = state.queue
    entry = queue.entries[scope]
    commits = merges_holding(merges, commit)
    if scope in queue.landed and entry.work.commit == commit and not entry.is_replaced:
        commits.append(queue.landed[scope])
    return commits


def own_tips(store: Store, state: RunState) -> list[str]:
    """Every commit that swarm may have put the merged branch at. Any other there is a person's."""
    return [*state.queue.tips, *(merge.commit for merge in earlier_merges(store, state.run))]
