"""A recipe with its values filled in: exactly what will run. A run stores it, so later edits to the file are safe."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import TypedDict

from swarm.recipe.format.model import Failure
from swarm.store.events import Json


class Wait(TypedDict, total=False):
    """What a step waits for. Each text is names with spaces between, or `*` for any."""

    message: str
    signal: str
    child: str
    timer: float
    """In seconds."""


@dataclass
class Step:
    """A command, a wait or a group. One with none of these was left out by `when`."""

    id: str
    """Unique among the leaves. A group may share its id, or have none."""
    label: str | None = None
    argv: list[str] = field(default_factory=list)
    wait: Wait = field(default_factory=Wait)
    children: list["Step"] = field(default_factory=list)
    parallel: bool = False
    concurrency: int | None = None
    min_successful: int | None = None
    failure: Failure = Failure.CONTINUE
    attempts: int = 1
    recover: "Step | None" = None
    timeout: float = 0
    """In seconds, like `delay`."""
    delay: float = 0
    output: str | None = None
    """Text that is handed on in place of its stdout."""
    needs_evidence: bool = False

    @property
    def left_out(self) -> bool:
        return not (self.argv or self.wait or self.children)

    def walk(self, *, recovery: bool = True) -> Iterator["Step"]:
        """This step and all inside it, each before its children. Stored runs count steps in this order."""
        yield self
        for inner in self._inner(recovery=recovery):
            yield from inner.walk(recovery=recovery)

    def leaves(self, *, recovery: bool = True) -> list["Step"]:
        return [step for step in self.walk(recovery=recovery) if not step.children]

    def branches(self, outer_label: str | None = None) -> dict[str, str]:
        """Each leaf's name in addresses, by its id: the nearest label around it, or else the id."""
        label = self.label or outer_label
        names = {}
        if not self.children:
            names[self.id] = plain_name(label or self.id)
        for inner in self._inner(recovery=True):
            names |= inner.branches(label)
        return names

    def to_json(self) -> Json:
        """Fields that have their default are left out."""
        document = {item.name: getattr(self, item.name) for item in fields(self)}
        document["children"] = [child.to_json() for child in self.children]
        if self.recover:
            document["recover"] = self.recover.to_json()
        blank = Step("")
        return {name: value for name, value in document.items() if value != getattr(blank, name)}

    @classmethod
    def from_json(cls, document: Json) -> "Step":
        given = {"id": "", **document}
        given["children"] = [cls.from_json(child) for child in document.get("children", [])]
        given["failure"] = Failure(document.get("failure", Failure.CONTINUE))
        if "recover" in document:
            given["recover"] = cls.from_json(document["recover"])
        return cls(**given)

    def _inner(self, *, recovery: bool) -> list["Step"]:
        if recovery and self.recover:
            return [*self.children, self.recover]
        return self.children


def plain_name(text: str) -> str:
    """The text, made fit for an address or a file name."""
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", text)[:60]


def file_stems(root: Step) -> dict[str, str]:
    """A file name for each step, whatever its label holds."""
    return {leaf.id: f"{number}-{plain_name(leaf.id)}" for number, leaf in enumerate(root.leaves(), start=1)}
