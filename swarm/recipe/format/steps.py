"""A recipe with its values filled in: exactly what will run. A run stores it, so later edits to the file are safe."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from typing import Any

from swarm.recipe.format.model import Failure


@dataclass
class Step:
    """A command, a wait or a group. One with none of these was left out by `when`."""

    id: str
    label: str | None = None
    argv: list[str] = field(default_factory=list)
    wait: dict[str, Any] = field(default_factory=dict)
    children: list["Step"] = field(default_factory=list)
    parallel: bool = False
    concurrency: int | None = None
    min_successful: int | None = None
    failure: int = Failure.CONTINUE
    attempts: int = 1
    recover: "Step | None" = None
    timeout: float = 0
    """In seconds, like `delay`."""
    delay: float = 0
    output: str | None = None
    needs_evidence: bool = False

    def walk(self, *, recovery: bool = True) -> Iterator["Step"]:
        yield self
        for child in (*self.children, *([self.recover] if recovery and self.recover else [])):
            yield from child.walk(recovery=recovery)

    def leaves(self, *, recovery: bool = True) -> list["Step"]:
        return [step for step in self.walk(recovery=recovery) if not step.children]

    def branches(self, outer: str | None = None) -> dict[str, str]:
        """Each leaf's name in addresses: the nearest label around it, or else its id."""
        label = self.label or outer
        names = {} if self.children else {self.id: plain_name(label or self.id)}
        for child in (*self.children, *([self.recover] if self.recover else [])):
            names |= child.branches(label)
        return names

    @property
    def left_out(self) -> bool:
        return not (self.argv or self.wait or self.children)

    def to_json(self) -> dict[str, Any]:
        blank = Step("")
        document = {item.name: getattr(self, item.name) for item in fields(self)}
        document |= {"children": [child.to_json() for child in self.children]}
        document |= {"recover": self.recover and self.recover.to_json()}
        return {name: value for name, value in document.items() if value != getattr(blank, name)}

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> "Step":
        step = replace(cls(""), **document)
        step.children = [cls.from_json(child) for child in document.get("children", ())]
        step.recover = cls.from_json(document["recover"]) if "recover" in document else None
        return step


def plain_name(text: str) -> str:
    """Fit for an address or a file name."""
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", text)[:60]


def file_stems(root: Step) -> dict[str, str]:
    """A file name for each step, whatever its label holds."""
    return {leaf.id: f"{number}-{plain_name(leaf.id)}" for number, leaf in enumerate(root.leaves(), 1)}
