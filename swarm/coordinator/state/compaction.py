"""Takes a merged scope out of a standing run's log, so that the log does not grow with the work that is done.

This is the one place where entries are removed. What remains folds to the same state as the whole log would, since:

- no other scope stands on the retired one, or waits for it;
- what it cost stays, added to the other costs of the same quarter of an hour;
- of the events that pile up without naming a scope, only the latest ones bear on the state.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.cost import Tally
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import LogEntry
from swarm.store.lifecycle import RunContinued, RunSuspended
from swarm_runner.model import Usage

_PILING_UP = {
    kind.stored_as
    for kind in (
        ev.ActorIdle,
        ev.ConcernsListed,
        ev.MergeNoted,
        ev.ProviderLimited,
        ev.RunWarned,
        ev.ScopeRetired,
        ev.TargetFailed,
        ev.TargetMoved,
        ev.TroubleEnded,
        ev.WindowsReported,
        RunContinued,
        RunSuspended,
    )
}
_KEPT_OF_EACH = 20
_PERIOD_SECONDS = 15 * 60
"""Midnight, when a daily budget begins again, lies between two such periods in every time zone."""
_RECENT_SECONDS = 2 * 24 * 3600


def compact(store: Store, run: str, scope: str) -> None:
    """Call it in the transaction that has just logged `ScopeRetired`."""
    entries = list(events.read(store, run))
    own = [entry for entry in entries if _is_about(entry, scope)]
    unattributed = [entry for entry in entries if entry.type == ev.UsageAdded.stored_as and not entry.data.get("scope")]
    plans = [entry for entry in entries if entry.type == ev.PlanUpdated.stored_as and scope in _planned(entry)]

    events.delete(store, run, [entry.seq for entry in (*own, *unattributed, *plans, *_outdated(entries))])
    for entry in _summed_usage([*own, *unattributed], now=entries[-1].at):
        events.insert(store, run, entry)
    for entry in plans:
        others = [spec for spec in entry.data["scopes"] if spec["id"] != scope]
        if others or entry.data.get("followups"):  # their count names the next one
            events.insert(store, run, entry._replace(data={**entry.data, "scopes": others}))


def _is_about(entry: LogEntry, scope: str) -> bool:
    return entry.data.get("scope") == scope and entry.type != ev.ScopeRetired.stored_as


def _planned(entry: LogEntry) -> list[str]:
    return [spec["id"] for spec in entry.data["scopes"]]


def _outdated(entries: Sequence[LogEntry]) -> Iterator[LogEntry]:
    piles = defaultdict(list)
    for entry in entries:
        if entry.type in _PILING_UP:
            subject = [entry.data.get(field) for field in ("actor", "provider", "source", "about")]
            piles[entry.type, *subject].append(entry)
    for pile in piles.values():
        yield from pile[:-_KEPT_OF_EACH]


def _summed_usage(entries: Sequence[LogEntry], now: float) -> Iterator[LogEntry]:
    """Each sum takes the place of the latest entry in it."""
    sums: dict[tuple[float, bool], Tally] = defaultdict(Tally)
    latest = {}
    for entry in sorted(entries, key=lambda entry: entry.seq):
        usage = _usage_in(entry)
        if usage is None:
            continue
        period = entry.at // _PERIOD_SECONDS if now - entry.at < _RECENT_SECONDS else 0
        group = (period, usage.dollars is None)  # a sum would hide that a price is missing
        sums[group].add(usage)
        latest[group] = entry
    for group, total in sums.items():
        usage = Usage(input_tokens=total.input_tokens, output_tokens=total.output_tokens, dollars=total.dollars)
        yield latest[group]._replace(type=ev.UsageAdded.stored_as, data=ev.UsageAdded(usage=usage).to_data())


def _usage_in(entry: LogEntry) -> Usage | None:
    match ev.CATALOG.decode(entry):
        case ev.UsageAdded(usage=usage):
            return usage
        case ev.AttemptEnded(result=result):
            return result.usage
    return None
