"""Refuses scopes that could deadlock or race, before anything starts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from swarm.plan.graph import cycles, edges_among, families, family_waits, in_order
from swarm.plan.scope import Scope
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError

_SHOWN = 20


class _Rival(NamedTuple):
    id: str
    family: int


class InvalidPlan(SwarmError):
    def __init__(self, problems: Sequence[str]) -> None:
        lines = list(problems[:_SHOWN])
        if len(problems) > 1:
            lines.insert(0, f"The plan has {len(problems):,} problems:")
        if len(problems) > _SHOWN:
            lines.append(f"… and {len(problems) - _SHOWN:,} more.")
        super().__init__("\n  ".join(lines))
        self.problems = problems


def validate(scopes: Sequence[Scope], settings: Settings) -> None:
    """Raises InvalidPlan with every problem that it finds."""
    by_id = {scope.id: scope for scope in scopes}
    problems = []
    for name, count in Counter(scope.id for scope in scopes).items():
        if count > 1:
            problems.append(f"{count} scopes have the id {name}: give each its own.")
    for scope in scopes:
        problems += _bad_edges(scope, by_id)
        if scope.role is not None and scope.role not in settings.roles:
            problems.append(
                f"{scope.id} has the role {scope.role!r}: define it under [roles] in swarm.toml, or drop it."
            )
    problems += _bad_fallbacks(by_id)
    groups = families(scopes)
    deadlocks = _deadlocks(groups, by_id)
    problems += deadlocks
    if not deadlocks:  # races are found along an order, which a cycle does not have
        problems += _races(groups)
    if problems:
        raise InvalidPlan(problems)


def cycle_problem(names: Sequence[str], fix: str = "Remove one of these dependencies.") -> str:
    if len(names) > 60:
        names = [*names[:40], f"({len(names) - 50:,} more)", *names[-10:]]
    return f"There is a dependency cycle: {' -> '.join(names)}. {fix}"


def cautions(scopes: Sequence[Scope]) -> Iterator[str]:
    """What is allowed, but may not be meant."""
    finals = {scope.id for scope in scopes if scope.final}
    for scope in scopes:
        for name in scope.waits_for:
            if name in finals:
                yield f"{scope.id} waits for {name}, which is final: once that succeeds, {scope.id} will not start."


def _bad_edges(scope: Scope, by_id: Mapping[str, Scope]) -> Iterator[str]:
    for field, names in (("depends_on", scope.depends_on), ("after", scope.after)):
        for name in names:
            if name not in by_id:
                yield f"{scope.id} has {name} in {field}, and there is no such scope: correct the id, or remove it."
            elif by_id[name].stage > scope.stage:
                yield (
                    f"{scope.id} (stage {scope.stage}) waits for {name} (stage {by_id[name].stage}), which cannot "
                    f"start until stage {scope.stage} ends: move one of them, or remove the dependency."
                )


def _bad_fallbacks(by_id: Mapping[str, Scope]) -> Iterator[str]:
    sources: dict[str, str] = {}
    for scope in by_id.values():
        name = scope.on_failure
        if name is None:
            continue
        if name not in by_id:
            yield f"{scope.id} has {name} as on_failure, and there is no such scope: correct the id, or remove it."
        elif sources.setdefault(name, scope.id) != scope.id:
            yield f"{name} is the on_failure of both {sources[name]} and {scope.id}: give each its own."
        elif by_id[name].stage != scope.stage:
            yield f"{name} is the on_failure of {scope.id}, but in another stage: put both in one."
        elif scope.id in by_id[name].depends_on and by_id[name].needs == "success":
            yield f"{name} runs only if {scope.id} fails, yet depends on its success: remove that dependency."


def _deadlocks(groups: Sequence[Sequence[Scope]], by_id: Mapping[str, Scope]) -> list[str]:
    waits = edges_among({scope.id: scope.waits_for for scope in by_id.values()})
    written_cycles = cycles(waits)
    if written_cycles or not any(scope.on_failure for scope in by_id.values()):
        return [cycle_problem(cycle) for cycle in written_cycles]

    # Fallbacks add waits that nobody wrote.
    family_of = {}
    for family in groups:
        for scope in family:
            family_of[scope.id] = family
    for scope in by_id.values():
        if scope.on_failure and scope.on_failure in by_id:
            waits[scope.on_failure].append(scope.id)
        for name in list(waits[scope.id]):
            if family_of[name] is not family_of[scope.id]:
                last_fallback = family_of[name][-1]
                waits[scope.id].append(last_fallback.id)
    why = "An on_failure scope waits for its source, and the source's dependents wait for it: remove one of these."
    return [cycle_problem(cycle, why) for cycle in cycles(waits)]


def _races(groups: Sequence[Sequence[Scope]]) -> Iterator[str]:
    """Two critical scopes could suspend the run at once, and either of two final ones could end it."""
    waits = family_waits(groups)
    order = in_order(waits)
    rank = {number: place for place, number in enumerate(order)}
    rivals: defaultdict[tuple[str, int, int], list[_Rival]] = defaultdict(list)
    for number in order:
        for scope in groups[number]:
            if scope.critical:
                rivals["critical", scope.stage, scope.priority].append(_Rival(scope.id, family=number))
            if scope.final:
                rivals["final", scope.stage, scope.priority].append(_Rival(scope.id, family=number))

    for (flag, _, _), members in rivals.items():
        for earlier, later in pairwise(members):
            if not _waits_for(later.family, earlier.family, waits, rank):
                yield (
                    f"{earlier.id} and {later.id} are both {flag}, with the same stage and priority, so they would "
                    "race: give them different priorities, or make one depend on the other."
                )


def _waits_for(later: int, earlier: int, waits: Mapping[int, Sequence[int]], rank: Mapping[int, int]) -> bool:
    """Whether a path of edges leads from `later` to `earlier`."""
    seen = {later}
    to_visit = [later]
    while to_visit and earlier not in seen:
        for other in waits[to_visit.pop()]:
            # What comes before `earlier` in the order cannot lead to it.
            if other not in seen and rank[other] >= rank[earlier]:
                seen.add(other)
                to_visit.append(other)
    return earlier in seen
