"""What a recipe asks of its caller, worked out without values and without running anything."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from swarm.recipe.format import arithmetic, placeholders
from swarm.recipe.format.arguments import BadValueError
from swarm.recipe.format.model import Node, Recipe
from swarm.recipe.format.placeholders import Calculation, Part, Reference
from swarm.recipe.format.position import Place
from swarm.recipe.run.launch import run_values
from swarm.store.events import Json

_INJECTED = {*run_values("", Path()), "current_model", "current_thinking"}


def describe(recipe: Recipe) -> Json:
    """Raises RecipeError for a placeholder that no value could fill."""
    survey = _Survey()
    survey.visit(recipe.root, {}, in_repeat=False)
    top = replace(
        recipe.root, children=(), recover=None, numbers={}, label=None, words=tuple(recipe.artifacts.values())
    )
    survey.visit(top, {}, in_repeat=False, optional=bool(recipe.root.children) and not recipe.root.is_list)
    return {
        "name": recipe.name,
        "file": recipe.file and str(recipe.file),
        "description": recipe.description,
        "async": recipe.detached,
        "disabled": recipe.disabled,
        "args": list(survey.arguments.values()),
        "artifacts": dict(recipe.artifacts),
        "mailbox": dict(recipe.mailbox),
        "warnings": list(recipe.warnings),
    }


class _Survey:
    def __init__(self) -> None:
        self.arguments: dict[str, Json] = {}

    def visit(self, node: Node, outer: dict[str, object], *, in_repeat: bool, optional: bool = False) -> None:
        declared = (node.arguments or {}).values()
        known: dict[str, object] = {item.name: item.default for item in declared if item.default is not None}
        written = {**node.defaults, **node.values}.items()
        known |= {**outer, **{name: value for name, value in written if value != f"{{{name}}}"}, **node.facts}
        for item in declared:
            self._note(item.name, item.type, known.get(item.name), required=False)
        in_repeat = in_repeat or "repeat" in node.numbers
        optional = optional or node.when is not True
        for place, text in _texts(node):
            for part in placeholders.parse(text):
                _check(part, place, known, in_repeat)
                self._use(part, known, optional, set())
        for child in (*node.children, *([node.recover] if node.recover else [])):
            self.visit(child, known, in_repeat=in_repeat, optional=optional)

    def _use(self, part: Part, known: dict[str, object], optional: bool, seen: set[str]) -> None:
        if not isinstance(part, Reference) or part.name in (*_INJECTED, *arithmetic.COUNTERS, *seen):
            return
        value = known.get(part.name, part.default if part.fallback is None else part.fallback)
        if "." not in part.name and not isinstance(value, Path):
            needed = part.required and part.name not in known and not optional
            self._note(part.name, part.type, value, required=needed)
        seen.add(part.name)
        for inner in _parts_of(value):
            self._use(inner, known, optional or not part.required, seen)

    def _note(self, name: str, kind: str | None, default: object, *, required: bool) -> None:
        entry = self.arguments.setdefault(name, {"name": name, "type": None, "default": default, "required": False})
        entry["type"] = entry["type"] or kind
        entry["required"] |= required


def _texts(node: Node) -> Iterator[tuple[Place, str]]:
    yield from ((node.place, word) for word in node.words)
    yield from ((node.place / "wait" / cause, text) for cause, text in node.wait.items())
    fields = {"label": node.label, "when": node.when, "output": node.output, **node.numbers}
    yield from ((node.place / name, text) for name, text in fields.items() if isinstance(text, str))


def _parts_of(value: object) -> tuple[Part, ...]:
    try:
        return placeholders.parse(value) if isinstance(value, str) else ()
    except BadValueError:
        return ()


def _check(part: Part, place: Place, known: dict[str, object], in_repeat: bool) -> None:
    if isinstance(part, str):
        return
    expression = part.expression if isinstance(part, Calculation) else part.item
    if expression and not in_repeat and any(name not in known for name in arithmetic.names(expression)):
        raise place.error(f"`{arithmetic.names(expression)[0]}` only has a value inside `repeat`.")
    if isinstance(part, Reference) and "." in part.name and part.required and part.name not in known:
        raise place.error(f"`{part.name}` does not exist: check the alias in `imports`, and the key.")
