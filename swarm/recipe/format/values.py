"""The values that a node sees, and the filling of placeholders with them.

A name is looked up in this order, and the first to have it wins:

1. what the caller and swarm gave;
2. the `values` of the node, and then of each node around it;
3. their `defaults`, in the same order;
4. the default in `args`.

What a recipe writes (2 to 4) may hold placeholders itself. They are filled as the node that uses the value sees them.
"""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from swarm.recipe.format import arithmetic, placeholders
from swarm.recipe.format.arguments import Argument, BadValueError, as_list, as_text, convert, is_truthy
from swarm.recipe.format.model import Node
from swarm.recipe.format.placeholders import Calculation, Part, Reference

MAX_DEPTH = 5
MAX_LENGTH = 1 << 20
_ABSENT = object()  # None will not do, since a value may be null

Layers = tuple[Mapping[str, object], ...]
"""One mapping for each node, innermost first."""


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
    _cache: dict[str, object] = field(default_factory=dict, init=False)

    def inside(self, node: Node) -> "Values":
        arguments = node.arguments
        if arguments is None:
            arguments = self.arguments
        return Values(
            given={**self.given, **node.facts},
            values=(node.values, *self.values),
            defaults=(node.defaults, *self.defaults),
            arguments=arguments,
        )

    def for_copy(self, index: int, count: int) -> "Values":
        """The values of one of the `count` copies that `repeat` makes."""
        counters = {"index": index, "prev": (index - 1) % count, "next": (index + 1) % count, "repeat": count}
        return replace(self, given={**self.given, **counters})

    def get(self, name: str) -> object:
        """The placeholder's value, or None if it has none."""
        value = self._find(name)
        if value is _ABSENT:
            return None
        return value

    def fill(self, text: str) -> str:
        return as_text(self._evaluate(text))

    # Filling placeholders.

    def _evaluate(self, text: str) -> object:
        """A lone placeholder keeps its value's type, so that a default can hand an array on."""
        parts = placeholders.parse(text)
        if len(parts) == 1:
            return self._resolve(parts[0])
        pieces = []
        length = 0
        for part in parts:
            piece = as_text(self._resolve(part))
            length += len(piece)
            if length > MAX_LENGTH:
                raise BadValueError("a value grows past 1 MiB: pass large text in a file or on stdin.")
            pieces.append(piece)
        return "".join(pieces)

    def _resolve(self, part: Part) -> object:
        if isinstance(part, str):
            return part
        if isinstance(part, Calculation):
            return str(self._calculate(part.expression)).zfill(part.width)
        return self._resolve_reference(part)

    def _resolve_reference(self, reference: Reference) -> object:
        value = self._select(reference)
        if reference.choices:
            if _is_present_and_truthy(value):
                return reference.choices.if_truthy
            return reference.choices.if_falsy
        if reference.fallback is not None and not _is_present_and_truthy(value):
            return reference.fallback
        if value is _ABSENT:
            if reference.default is None:
                raise MissingValueError(reference.name)
            value = reference.default
        return self._convert(reference.name, reference.type, value)

    def _select(self, reference: Reference) -> object:
        """The named value, or the item or length of it that the reference asks for."""
        value = self._find(reference.name)
        if value is _ABSENT:
            return _ABSENT
        if reference.length:
            return len(as_list(reference.name, value))
        if reference.item is None:
            return value
        items = as_list(reference.name, value)
        index = self._calculate(reference.item)
        if 0 <= index < len(items):
            return items[index]
        if reference.required:
            raise BadValueError(f"`{reference.name}` has {len(items)} items, so there is no item {index}.")
        return _ABSENT

    def _calculate(self, expression: ast.expr) -> int:
        try:
            counters = {name: int(self.fill("{" + name + "}")) for name in arithmetic.names(expression)}
            return arithmetic.evaluate(expression, counters)
        except ZeroDivisionError:
            raise BadValueError(f"`{ast.unparse(expression)}` divides by zero.") from None
        except ValueError:
            raise BadValueError(f"`{ast.unparse(expression)}` only has a value inside `repeat`.") from None

    # Looking names up.

    def _find(self, name: str) -> object:
        if name not in self._cache:
            value = self._look_up(name)
            if name in self.arguments:
                value = self._convert(name, self.arguments[name].type, value)
            self._cache[name] = value
        return self._cache[name]

    def _look_up(self, name: str) -> object:
        if name in self.given:
            return self.given[name]
        written = self._written(name)
        being_expanded = self.expanding.count(name)
        if being_expanded >= len(written):
            return _ABSENT
        return self._expand(name, written[being_expanded])

    def _written(self, name: str) -> list[object]:
        """All that the recipe writes for the name. Each shadows those after it."""
        written = [layer[name] for layer in self.values + self.defaults if name in layer]
        argument = self.arguments.get(name)
        if argument and argument.default is not None:
            written.append(argument.default)
        return written

    def _convert(self, name: str, kind: str | None, value: object) -> object:
        if value is _ABSENT:
            return value
        # An empty default makes an argument optional, whatever its type.
        if value == "" and name not in self.given and kind != "array":
            return value
        return convert(name, kind, value)

    def _expand(self, name: str, value: object) -> object:
        """Fill the placeholders in a value that the recipe writes."""
        if isinstance(value, list):
            return [self._expand(name, item) for item in value]
        depth = len({*self.expanding, name})
        if not isinstance(value, str) or depth > MAX_DEPTH or not _is_template(value):
            return value
        try:
            return replace(self, expanding=(*self.expanding, name))._evaluate(value)
        except MissingValueError:
            is_lone_placeholder = len(placeholders.parse(value)) == 1
            if is_lone_placeholder:
                return _ABSENT
            return value


def _is_present_and_truthy(value: object) -> bool:
    return value is not _ABSENT and is_truthy(value)


def _is_template(text: str) -> bool:
    """False for text such as JSON, whose braces are not placeholders and whose `}}` is no escape."""
    try:
        parts = placeholders.parse(text)
    except BadValueError:
        return False
    has_placeholders = any(not isinstance(part, str) for part in parts)
    return has_placeholders or '{"' not in text
