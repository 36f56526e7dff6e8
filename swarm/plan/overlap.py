"""Makes scopes whose zones overlap take turns."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from swarm.backlog.scc import components
from swarm.plan.globs import Pattern, meeting_pairs, patterns_meet, patterns_of
from swarm.plan.graph import families, family_waits, in_order
from swarm.plan.scope import Scope
from swarm_runner.zone import in_zone, is_glob


def zones_overlap(a: Sequence[str], b: Sequence[str], shared: Sequence[str] = ()) -> bool:
    return overlapping_entries(a, b, shared) is not None


def overlapping_entries(a: Sequence[str], b: Sequence[str], shared: Sequence[str] = ()) -> tuple[str, str] | None:
    """An entry of each zone that can both match one path."""
    left, right = (
        [(entry, pattern) for entry in unshared(zone, shared) for pattern in patterns_of(entry)] for zone in (a, b)
    )
    return next(((one, other) for one, p in left for other, q in right if patterns_meet(p, q)), None)


def unshared(zone: Iterable[str], shared: Sequence[str]) -> list[str]:
    """The entries that reach beyond what anyone may touch."""

    def is_shared(entry: str) -> bool:
        exact = re.sub(r"[^/]*[*?\[].*", "", entry, flags=re.DOTALL) if is_glob(entry) else entry
        return entry in shared or (bool(exact) and in_zone(shared, exact))

    return [entry for entry in zone if not (shared and is_shared(entry))]


def link_overlaps(scopes: Sequence[Scope], shared: Sequence[str]) -> list[Scope]:
    """Add `after` edges until a path of edges orders each two overlapping scopes: a chain, not a clique.

    The earlier scope goes first, unless stages or the edges already there force the other way.
    """
    groups = sorted(families(scopes), key=lambda family: family[0].stage)
    waits = family_waits(groups)
    turns = _Turns([unshared({entry for scope in family for entry in scope.zone}, shared) for family in groups])
    before = turns.take(range(len(groups)))
    if any(other > number for number, others in waits.items() for other in others):
        before = turns.take(_untangled(waits, before))
    linked = {}
    for number, family in enumerate(groups):
        earlier = [scope.id for other in sorted(before[number]) for scope in groups[other]]
        for scope in family if earlier else ():
            known = {*scope.depends_on, *scope.after}
            linked[scope.id] = (*scope.after, *(name for name in earlier if name not in known))
    return [replace(scope, after=linked[scope.id]) if scope.id in linked else scope for scope in scopes]


def _untangled(waits: dict[int, list[int]], wishes: dict[int, set[int]]) -> list[int]:
    """An order that keeps all of `waits`, and those `wishes` that are on no cycle."""
    order = []
    for knot in components({number: sorted({*others, *wishes[number]}) for number, others in waits.items()}):
        inside = set(knot)
        order += in_order({number: [other for other in waits[number] if other in inside] for number in sorted(knot)})
    return order


class _Turns:
    """Works on distinct patterns, so that a thousand scopes on one file cost a thousand steps."""

    def __init__(self, zones: Sequence[Sequence[str]]) -> None:
        numbers: dict[Pattern, int] = {}
        of_entry = {
            entry: [numbers.setdefault(pattern, len(numbers)) for pattern in patterns_of(entry)]
            for entry in sorted({entry for zone in zones for entry in zone})
        }
        self._held = [{pattern for entry in zone for pattern in of_entry[entry]} for zone in zones]
        pairs = list(meeting_pairs(list(numbers)))
        degree = Counter(pattern for pair in pairs for pattern in pair)
        # The narrower pattern of a pair does the work for both, or `src/` would visit all its files on every turn.
        self._wider = defaultdict(list)
        for pair in pairs:
            narrow, wide = sorted(pair, key=degree.__getitem__)
            self._wider[narrow].append(wide)

    def take(self, order: Iterable[int]) -> dict[int, set[int]]:
        """For each zone, the zones just before it when they go in this order."""
        zones = list(order)
        last: dict[int, int] = {}
        narrower_since: defaultdict[int, dict[int, int]] = defaultdict(dict)
        before: list[set[int]] = []
        for turn, zone in enumerate(zones):
            earlier = set()
            for pattern in self._held[zone]:
                own = last.get(pattern, -1)
                earlier.add(own)
                earlier.update(narrower_since.pop(pattern, {}).values())
                earlier.update(last[wide] for wide in self._wider.get(pattern, ()) if last.get(wide, -1) > own)
            earlier -= {-1}
            before.append(earlier.difference(*(before[other] & earlier for other in earlier)))
            for pattern in self._held[zone]:
                last[pattern] = turn
                for wide in self._wider.get(pattern, ()):
                    narrower_since[wide][pattern] = turn
        return {zone: {zones[turn] for turn in turns} for zone, turns in zip(zones, before, strict=True)}
