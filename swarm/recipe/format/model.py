"""A recipe as it is written, with its imports in place and its placeholders still open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import Literal

from swarm.recipe.format.arguments import Argument
from swarm.recipe.format.position import Place
from swarm.store.events import Json

MAX_PARALLEL = 1024
MAX_STEPS = 10_000
MAX_NESTING = 100
NUMBER_FIELDS = {"timeout": 0, "delay": 0, "retry": 1, "concurrency": 1, "min_successful": 0, "repeat": 1}
"""With the least that each may be."""

MailboxSide = Literal["accepts", "emits"]


class Failure(IntEnum):
    """How far a failure reaches. The strictest wins."""

    CONTINUE = 0
    BRANCH = 1
    ROOT = 2


@dataclass(frozen=True)
class Node:
    """Has one of `words`, `wait` and `children`."""

    place: Place
    words: tuple[str, ...] = ()
    wait: Mapping[str, str] = field(default_factory=dict)
    children: tuple["Node", ...] = ()
    is_list: bool = False
    """False for flags around one nested template."""
    label: str | None = None
    parallel: bool = False
    failure: Failure | None = None
    recover: "Node | None" = None
    when: bool | str = True
    output: str | None = None
    needs_evidence: bool = False
    numbers: Mapping[str, int | str] = field(default_factory=dict)
    arguments: Mapping[str, Argument] | None = None
    defaults: Mapping[str, object] = field(default_factory=dict)
    values: Mapping[str, object] = field(default_factory=dict)
    facts: Mapping[str, object] = field(default_factory=dict)
    """What the node's file knows of itself and its imports, such as `recipe_dir`."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in (*self.children, *([self.recover] if self.recover else [])):
            yield from child.walk()


@dataclass(frozen=True)
class Recipe:
    name: str
    file: Path | None
    root: Node
    description: str = ""
    detached: bool = False
    disabled: bool = False
    singleton: bool = False
    retire_when: str | None = None
    artifacts: Mapping[str, str] = field(default_factory=dict)
    mailbox: Mapping[MailboxSide, list[Json]] = field(default_factory=dict)
    """`accepts` and `emits`, each entry with at least a "type"."""
    warnings: tuple[str, ...] = ()
