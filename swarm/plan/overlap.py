"""Makes scopes whose zones overlap take turns."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

from swarm.backlog.scc import components
from swarm.plan.globs import Pattern, meeting_pairs, patterns_meet, patterns_of
from swarm.plan.graph import families, family_waits, in_order
from swarm.plan.scope import Scope
from swarm_runner.zone import in_zone

_FROM_FIRST_WILDCARD = re.compile(r"[^/]*[*?\[].*", re.DOTALL)


def zones_overlap(a: Sequence[str], b: Sequence[str], shared: Sequence[str] = ()) -> bool:
    return overlapping_entries(a, b, shared) is not None


def overlapping_entries(a: Sequence[str], b: Sequence[str], shared: Sequence[str] = ()) -> tuple[str, str] | None:
    """An entry of each zone that can both match one path."""
    others = [(entry, pattern) for entry in unshared(b, shared) for pattern in patterns_of(entry)]
    for entry in unshared(a, shared):
        for pattern in patterns_of(entry):
            for other_entry, other_pattern in others:
                if patterns_meet(pattern, other_pattern):
                    return entry, other_entry
    return None


def unshared(zone: Iterable[str], shared: Sequence[str]) -> list[str]:
    """The entries that reach beyond what anyone may touch."""
    return [entry for entry in zone if not _is_shared(entry, shared)]


def link_overlaps(scopes: Sequence[Scope], shared: Sequence[str]) -> list[Scope]:
    """Add `after` edges until a path of edges orders each two overlapping scopes: a chain, not a clique.

    The earlier scope goes first, unless stages or the edges already there force the other way. An added edge is
    also in `prefers_after`, unless it leads to the scope that first creates a file of both.
    """
    groups = sorted(families(scopes), key=lambda family: family[0].stage)
    waits = family_waits(groups)
    zones = [unshared({entry for scope in family for entry in scope.zone}, shared) for family in groups]
    turns = _Turns(zones)
    order = list(range(len(groups)))
    before = turns.take(order)
    waits_for_a_later_one = any(other > number for number, others in waits.items() for other in others)
    if waits_for_a_later_one:
        order = _order_without_cycles(waits, before)
        before = turns.take(order)

    creators = _first_creators(groups, order, shared)
    linked = {}
    for number, family in enumerate(groups):
        earlier = [scope.id for other in sorted(before[number] | creators[number]) for scope in groups[other]]
        binding = {scope.id for other in creators[number] for scope in groups[other]}
        for scope in family:
            linked[scope.id] = _waiting_for(scope, earlier, binding)
    return [linked[scope.id] for scope in scopes]


def mark_new_files(scopes: Sequence[Scope], is_new_file: Callable[[str], bool]) -> list[Scope]:
    """Fill in `Scope.creates`."""
    holders = Counter(entry for scope in scopes for entry in scope.zone)
    contested = {entry for entry, count in holders.items() if count > 1 and is_new_file(entry)}
    return [replace(scope, creates=tuple(entry for entry in scope.zone if entry in contested)) for scope in scopes]


def _first_creators(
    groups: Sequence[Sequence[Scope]], order: Sequence[int], shared: Sequence[str]
) -> dict[int, set[int]]:
    """For each family, the others that are the first to create one of its new files.

    Git cannot merge two new files of one name. Once the first is there, the rest only change it.
    """
    first_creator: dict[str, int] = {}
    others = {}
    for number in order:
        created = [path for scope in groups[number] for path in scope.creates if path in scope.zone]
        firsts = {first_creator.setdefault(path, number) for path in unshared(created, shared)}
        others[number] = firsts - {number}
    return others


def _waiting_for(scope: Scope, earlier: Sequence[str], binding: Collection[str]) -> Scope:
    known = {*scope.depends_on, *scope.after}
    added = [name for name in earlier if name not in known]
    after = (*scope.after, *added)
    preferred = {*scope.prefers_after, *added}.difference(binding)
    return replace(scope, after=after, prefers_after=tuple(name for name in after if name in preferred))


def _is_shared(entry: str, shared: Sequence[str]) -> bool:
    if not shared:
        return False
    if entry in shared:
        return True
    exact_part = _FROM_FIRST_WILDCARD.sub("", entry)
    return bool(exact_part) and in_zone(shared, exact_part)


def _order_without_cycles(waits: dict[int, list[int]], wishes: dict[int, set[int]]) -> list[int]:
    """An order that keeps all of `waits`, and those `wishes` that are on no cycle."""
    all_edges = {number: sorted({*others, *wishes[number]}) for number, others in waits.items()}
    order = []
    for component in components(all_edges):
        inside = set(component)
        required = {number: [other for other in waits[number] if other in inside] for number in sorted(component)}
        order += in_order(required)
    return order


class _Turns:
    """Finds which zone has to wait for which. Zones and patterns are known by their numbers.

    It works on distinct patterns, so that a thousand scopes on one file cost a thousand steps.
    """

    def __init__(self, zones: Sequence[Sequence[str]]) -> None:
        numbers: dict[Pattern, int] = {}
        numbers_of_entry = {}
        for entry in sorted({entry for zone in zones for entry in zone}):
            numbers_of_entry[entry] = [numbers.setdefault(pattern, len(numbers)) for pattern in patterns_of(entry)]
        self._patterns = [{number for entry in zone for number in numbers_of_entry[entry]} for zone in zones]

        pairs = list(meeting_pairs(list(numbers)))
        degree = Counter(pattern for pair in pairs for pattern in pair)
        # The narrower pattern of a pair does the work for both, or `src/` would visit all its files on every turn.
        self._wider: defaultdict[int, list[int]] = defaultdict(list)
        for pair in pairs:
            narrow, wide = sorted(pair, key=lambda pattern: degree[pattern])
            self._wider[narrow].append(wide)

    def take(self, order: Sequence[int]) -> dict[int, set[int]]:
        """For each zone, the zones just before it when they go in this order."""
        last_turn: dict[int, int] = {}
        # For a wide pattern: the last turn of each narrower one that was held since it was held itself.
        narrower_turns: defaultdict[int, dict[int, int]] = defaultdict(dict)
        turns_before: list[set[int]] = []
        for turn, zone in enumerate(order):
            earlier = set()
            for pattern in self._patterns[zone]:
                if pattern in last_turn:
                    earlier.add(last_turn[pattern])
                earlier.update(narrower_turns.pop(pattern, {}).values())
                for wide in self._wider[pattern]:
                    if last_turn.get(wide, -1) > last_turn.get(pattern, -1):
                        earlier.add(last_turn[wide])
            implied = {other for near in earlier for other in turns_before[near] & earlier}
            turns_before.append(earlier - implied)
            for pattern in self._patterns[zone]:
                last_turn[pattern] = turn
                for wide in self._wider[pattern]:
                    narrower_turns[wide][pattern] = turn
        return {zone: {order[turn] for turn in turns} for zone, turns in zip(order, turns_before, strict=True)}
