"""The values that a node sees, and the filling of placeholders with them."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from swarm.recipe.format import arithmetic, placeholders
from swarm.recipe.format.arguments import Argument, BadValueError, as_list, as_text, convert, is_truthy
from swarm.recipe.format.model import Node
from swarm.recipe.format.placeholders import Calculation, Part, Reference

MAX_DEPTH = 5
MAX_LENGTH = 1 << 20
_ABSENT = object()
Layers = tuple[Mapping[str, object], ...]


class MissingValueError(BadValueError):
    def __init__(self, name: str) -> None:
        super().__init__(f"`{name}` has no value: pass --set {name}=VALUE, or give it a default.")


@dataclass(frozen=True)
class Values:
    given: Mapping[str, object]
    """From the caller and from swarm. They are text, and never expanded."""
    values: Layers = ()
    defaults: Layers = ()
    arguments: Mapping[str, Argument] = field(default_factory=dict)
    expanding: tuple[str, ...] = ()
    """The names being expanded. One that mentions itself means the value that it shadows."""
    _found: dict[str, object] = field(default_factory=dict, init=False)

    def inside(self, node: Node) -> "Values":
        return Values(
            {**self.given, **node.facts} if node.facts else self.given,
            (node.values, *self.values),
            (node.defaults, *self.defaults),
            self.arguments if node.arguments is None else node.arguments,
        )

    def for_copy(self, index: int, count: int) -> "Values":
        counters = {"index": index, "prev": (index - 1) % count, "next": (index + 1) % count, "repeat": count}
        return replace(self, given={**self.given, **counters})

    def get(self, name: str) -> object:
        """None if it has no value."""
        value = self._find(name)
        return None if value is _ABSENT else value

    def fill(self, text: str) -> str:
        return as_text(self._evaluate(text))

    def _evaluate(self, text: str) -> object:
        """A lone placeholder keeps its value's type, so that a default can hand an array on."""
        parts = placeholders.parse(text)
        if len(parts) == 1:
            return self._resolve(parts[0])
        pieces, length = [], 0
        for part in parts:
            pieces.append(as_text(self._resolve(part)))
            length += len(pieces[-1])
            if length > MAX_LENGTH:
                raise BadValueError("a value grows past 1 MiB: pass large text in a file or on stdin.")
        return "".join(pieces)

    def _resolve(self, part: Part) -> object:
        if isinstance(part, str):
            return part
        if isinstance(part, Calculation):
            return f"{self._calculate(part.expression):0{part.width}d}"
        value = self._select(part)
        present = value is not _ABSENT
        if part.choices:
            return part.choices[0 if present and is_truthy(value) else 1]
        if part.fallback is not None and not (present and is_truthy(value)):
            return part.fallback
        if not present and part.default is None:
            raise MissingValueError(part.name)
        return self._typed(part.name, part.type, value if present else part.default)

    def _select(self, reference: Reference) -> object:
        value = self._find(reference.name)
        if value is _ABSENT or not (reference.item or reference.length):
            return value
        items = as_list(reference.name, value)
        if reference.item is None:
            return len(items)
        index = self._calculate(reference.item)
        if 0 <= index < len(items):
            return items[index]
        if reference.required:
            raise BadValueError(f"`{reference.name}` has {len(items)} items, so there is no item {index}.")
        return _ABSENT

    def _calculate(self, expression: ast.expr) -> int:
        try:
            counters = {name: int(self.fill(f"{{{name}}}")) for name in arithmetic.names(expression)}
            return arithmetic.evaluate(expression, counters)
        except ZeroDivisionError:
            raise BadValueError(f"`{ast.unparse(expression)}` divides by zero.") from None
        except ValueError:
            raise BadValueError(f"`{ast.unparse(expression)}` only has a value inside `repeat`.") from None

    def _find(self, name: str) -> object:
        if name not in self._found:
            written = list(self._written(name))[self.expanding.count(name) :]
            value = self.given.get(name, _ABSENT)
            if value is _ABSENT and written:
                value = self._expand(name, written[0])
            argument = self.arguments.get(name)
            self._found[name] = self._typed(name, argument.type, value) if argument else value
        return self._found[name]

    def _typed(self, name: str, kind: str | None, value: object) -> object:
        left_empty = value == "" and name not in self.given and kind != "array"
        return value if value is _ABSENT or left_empty else convert(name, kind, value)

    def _written(self, name: str) -> Iterator[object]:
        yield from (layer[name] for layer in (*self.values, *self.defaults) if name in layer)
        if name in self.arguments and self.arguments[name].default is not None:
            yield self.arguments[name].default

    def _expand(self, name: str, value: object) -> object:
        if isinstance(value, list):
            return [self._expand(name, item) for item in value]
        if not isinstance(value, str) or len({*self.expanding, name}) > MAX_DEPTH:
            return value
        try:
            parts = placeholders.parse(value)
        except BadValueError:  # such as JSON
            return value
        if '{"' in value and all(isinstance(part, str) for part in parts):  # JSON again, whose `}}` is no escape
            return value
        try:
            return replace(self, expanding=(*self.expanding, name))._evaluate(value)
        except MissingValueError:
            return _ABSENT if len(parts) == 1 else value
