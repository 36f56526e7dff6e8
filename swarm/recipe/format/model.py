"""A recipe as it is written, with its imports in place and its placeholders still open."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import Literal

from swarm.recipe.format.arguments import Argument
from swarm.recipe.format.position import KeyPath
from swarm.store.events import Json

NUMBER_FIELDS = {"timeout": 0, "delay": 0, "retry": 1, "concurrency": 1, "min_successful": 0, "repeat": 1}
"""The fields that hold a whole number, with the least that each may be."""

MailboxSide = Literal["accepts", "emits"]
WaitCause = Literal["message", "signal", "timer", "child"]


class Failure(IntEnum):
    """How far a failure reaches. The strictest wins."""

    CONTINUE = 0
    BRANCH = 1
    ROOT = 2


@dataclass(frozen=True)
class Node:
    """A command, a wait or a group: it has one of `words`, `wait` and `children`."""

    place: KeyPath
    words: tuple[str, ...] = ()
    wait: Mapping[WaitCause, str] = field(default_factory=dict)
    children: tuple["Node", ...] = ()
    is_list: bool = False
    """Whether its children were written as an array."""
    label: str | None = None
    parallel: bool = False
    failure: Failure | None = None
    recover: "Node | None" = None
    when: bool | str = True
    output: str | None = None
    needs_evidence: bool = False
    numbers: Mapping[str, int | str] = field(default_factory=dict)
    """Those of the `NUMBER_FIELDS` that it has. Text is a placeholder."""
    arguments: Mapping[str, Argument] | None = None
    """None if it keeps those of the node around it."""
    defaults: Mapping[str, object] = field(default_factory=dict)
    values: Mapping[str, object] = field(default_factory=dict)
    facts: Mapping[str, object] = field(default_factory=dict)
    """What the node's file knows of itself and its imports, such as `recipe_dir`."""

    @property
    def is_wrapper(self) -> bool:
        """Whether it only puts fields around one nested template, or around an import."""
        return bool(self.children) and not self.is_list

    @property
    def width(self) -> int:
        """How many steps it runs in order or in parallel, before `repeat`."""
        return len(self.children) or 1

    @property
    def inner(self) -> tuple["Node", ...]:
        """The step's children and its `recover`."""
        if self.recover:
            return (*self.children, self.recover)
        return self.children


@dataclass(frozen=True)
class Recipe:
    name: str
    file: Path | None
    root: Node
    description: str = ""
    detached: bool = False
    """The file's `async`."""
    disabled: bool = False
    singleton: bool = False
    retire_when: str | None = None
    artifacts: Mapping[str, str] = field(default_factory=dict)
    mailbox: Mapping[MailboxSide, list[Json]] = field(default_factory=dict)
    """`accepts` and `emits`, each entry with at least a "type"."""
    warnings: tuple[str, ...] = ()
