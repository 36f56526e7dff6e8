"""The shape of a plan: its longest chain, how wide it gets, and its drawing."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from swarm.plan.graph import families, family_waits, in_order
from swarm.plan.scope import Scope
from swarm_runner.system.output import one_line

_MERMAID_SYNTAX = re.compile(r'["#&<>`%\\$]')


@dataclass(frozen=True)
class Shape:
    longest_chain: list[str]
    useful_agents: int
    """The most scopes that run at once, if all take equally long and none waits for an agent."""


def shape_of(scopes: Sequence[Scope], *, integrate: bool = False) -> Shape:
    """Fallbacks are not counted, since they run only in place of another scope.

    A run that will `integrate` merges as it goes, and lets no agent idle for an edge that is only a preference.
    """
    if integrate:
        scopes = [replace(scope, after=scope.binding_after) for scope in scopes]
    groups = sorted(families(scopes), key=lambda family: family[0].stage)
    waits = family_waits(groups)
    depth: dict[int, int] = {}  # the length of the longest chain that ends at a family
    previous: dict[int, int | None] = {}  # the family before it in that chain
    deepest: int | None = None  # of the stages so far, all of which the next stage waits for
    for _, stage in groupby(in_order(waits), key=lambda number: groups[number][0].stage):
        members = list(stage)
        for number in members:
            earlier = list(waits[number])
            if deepest is not None:
                earlier.append(deepest)
            previous[number] = max(earlier, key=lambda other: depth[other], default=None)
            depth[number] = 1 + max((depth[other] for other in earlier), default=0)
        deepest = max(members, key=lambda member: depth[member])

    chain = []
    link = deepest
    while link is not None:
        chain.append(groups[link][0].id)
        link = previous[link]
    scopes_at_depth = Counter(depth.values())
    return Shape(longest_chain=chain[::-1], useful_agents=max(scopes_at_depth.values(), default=0))


def mermaid(scopes: Sequence[Scope]) -> str:
    node = {scope.id: f"s{number}" for number, scope in enumerate(scopes, 1)}
    lines = ["flowchart TD", *_nodes(scopes, node)]
    for scope in scopes:
        lines += (f"    {node[name]} --> {node[scope.id]}" for name in scope.depends_on)
        lines += (f"    {node[name]} -.-> {node[scope.id]}" for name in scope.after)
        if scope.on_failure:
            lines.append(f"    {node[scope.id]} -. on failure .-> {node[scope.on_failure]}")
    return "\n".join(lines)


def _nodes(scopes: Sequence[Scope], node: dict[str, str]) -> Iterator[str]:
    staged = len({scope.stage for scope in scopes}) > 1
    for stage, members in groupby(sorted(scopes, key=lambda scope: scope.stage), key=lambda scope: scope.stage):
        lines = [f'    {node[scope.id]}["{_label(scope)}"]' for scope in members]
        if staged:
            lines = [f'    subgraph stage{stage} ["Stage {stage}"]', *lines, "    end"]
        yield from lines


def _label(scope: Scope) -> str:
    text = scope.id
    if scope.title:
        text += f": {one_line(scope.title, 60)}"
    return _MERMAID_SYNTAX.sub(lambda match: f"#{ord(match[0])};", text)
