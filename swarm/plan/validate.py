"""Refuses scopes that could deadlock or race, before anything starts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from swarm.plan.graph import cycles, families, family_waits, in_order
from swarm.plan.scope import Scope
from swarm_runner.errors import SwarmError

if TYPE_CHECKING:
    from swarm.settings.model import Settings

_SHOWN = 20


class InvalidPlan(SwarmError):
    def __init__(self, problems: Sequence[str]) -> None:
        more = [f"… and {len(problems) - _SHOWN:,} more."] if len(problems) > _SHOWN else []
        listed = "\n  ".join([f"The plan has {len(problems):,} problems:", *problems[:_SHOWN], *more])
        super().__init__(problems[0] if len(problems) == 1 else listed)
        self.problems = problems


def validate(scopes: Sequence[Scope], settings: "Settings") -> None:
    by_id = {scope.id: scope for scope in scopes}
    counts = Counter(scope.id for scope in scopes)
    found = [f"{count} scopes have the id {name}: give each its own." for name, count in counts.items() if count > 1]
    for scope in scopes:
        found += _bad_edges(scope, by_id)
        if scope.role is not None and scope.role not in settings.roles:
            found.append(f"{scope.id} has the role {scope.role!r}: define it under [roles] in swarm.toml, or drop it.")
    found += _bad_fallbacks(by_id)
    groups = families(scopes)
    can_race = any(scope.critical or scope.final for scope in scopes)
    found += list(_deadlocks(groups, by_id)) or (_races(groups) if can_race else ())
    if found:
        raise InvalidPlan(found)


def cycle_problem(names: Sequence[str], fix: str = "Remove one of these dependencies.") -> str:
    shown = names if len(names) <= 60 else [*names[:40], f"({len(names) - 50:,} more)", *names[-10:]]
    return f"There is a dependency cycle: {' -> '.join(shown)}. {fix}"


def cautions(scopes: Sequence[Scope]) -> Iterator[str]:
    """What is allowed, but may not be meant."""
    finals = {scope.id for scope in scopes if scope.final}
    for scope in scopes if finals else ():
        for name in (*scope.depends_on, *scope.after):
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
        if (name := scope.on_failure) is None:
            continue
        if name not in by_id:
            yield f"{scope.id} has {name} as on_failure, and there is no such scope: correct the id, or remove it."
        elif sources.setdefault(name, scope.id) != scope.id:
            yield f"{name} is the on_failure of both {sources[name]} and {scope.id}: give each its own."
        elif by_id[name].stage != scope.stage:
            yield f"{name} is the on_failure of {scope.id}, but in another stage: put both in one."
        elif scope.id in by_id[name].depends_on and by_id[name].needs == "success":
            yield f"{name} runs only if {scope.id} fails, yet depends on its success: remove that dependency."


def _deadlocks(groups: Sequence[Sequence[Scope]], by_id: Mapping[str, Scope]) -> Iterator[str]:
    waits = {name: [n for n in (*scope.depends_on, *scope.after) if n in by_id] for name, scope in by_id.items()}
    if plain := cycles(waits):
        yield from map(cycle_problem, plain)
        return
    if not any(scope.on_failure for scope in by_id.values()):
        return
    family_of = {scope.id: family for family in groups for scope in family}
    for scope in by_id.values():
        if scope.on_failure and scope.on_failure in by_id:
            waits[scope.on_failure].append(scope.id)
        outside = [family for name in waits[scope.id] if (family := family_of[name]) is not family_of[scope.id]]
        waits[scope.id] += [family[-1].id for family in outside]
    why = "An on_failure scope waits for its source, and the source's dependents wait for it: remove one of these."
    yield from (cycle_problem(cycle, why) for cycle in cycles(waits))


def _races(groups: Sequence[Sequence[Scope]]) -> Iterator[str]:
    """Two critical scopes could suspend the run at once, and either of two final ones could end it."""
    waits = family_waits(groups)
    rank = {number: place for place, number in enumerate(in_order(waits))}
    rivals = defaultdict(list)
    for number in rank:
        for scope in groups[number]:
            for flag in ("critical", "final"):
                if getattr(scope, flag):
                    rivals[flag, scope.stage, scope.priority].append((number, scope.id))
    for (flag, _, _), members in rivals.items():
        for (first, one), (second, other) in pairwise(members):
            if not _waits_for(second, first, waits, rank):
                yield (
                    f"{one} and {other} are both {flag}, with the same stage and priority, so they would race: "
                    "give them different priorities, or make one depend on the other."
                )


def _waits_for(later: int, earlier: int, waits: Mapping[int, Sequence[int]], rank: Mapping[int, int]) -> bool:
    seen, waiting = {later}, [later]
    while waiting and earlier not in seen:
        found = {other for other in waits[waiting.pop()] if rank[other] >= rank[earlier]} - seen
        seen |= found
        waiting += found
    return earlier in seen
