"""Fills a whole recipe with values before anything runs, so that a missing or wrong one costs nothing."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from swarm.recipe.format.arguments import BadValueError, is_truthy
from swarm.recipe.format.fields import at, timer_seconds, whole_number
from swarm.recipe.format.loader import check_width
from swarm.recipe.format.model import MAX_STEPS, Failure, Node, Recipe
from swarm.recipe.format.steps import Step
from swarm.recipe.format.values import Values

_GROUP_NUMBERS = ("repeat", "concurrency", "min_successful")


def bind(recipe: Recipe, given: Mapping[str, object]) -> Step:
    root = _Binder().step(recipe.root, Values(given), "")
    _make_ids_unique(root)
    return root


def bind_artifacts(recipe: Recipe, given: Mapping[str, object]) -> dict[str, str]:
    values = Values(given).inside(recipe.root)
    if len(recipe.root.children) == 1 and not recipe.root.is_list:  # they may come from a recipe it delegates to
        values = values.inside(recipe.root.children[0])
    paths = {}
    for name, path in recipe.artifacts.items():
        with at(recipe.root.place / "artifacts" / name):
            paths[name] = values.fill(path)
    return paths


class _Binder:
    def __init__(self) -> None:
        self._count = 0

    def step(self, node: Node, outer: Values, name: str) -> Step:
        values = outer.inside(node)
        return self._copies(node, values, name) if "repeat" in node.numbers else self._single(node, values, name)

    def _copies(self, node: Node, values: Values, name: str) -> Step:
        """The group takes `parallel`, `concurrency` and `min_successful`, and each copy the other fields."""
        if not _may_run(node, values):
            return Step(name or "step-1")
        count = _number(node, "repeat", values) or 1
        group = _group(node, values, name, count)
        numbers = {key: value for key, value in node.numbers.items() if key not in _GROUP_NUMBERS}
        copy = replace(node, parallel=False, numbers=numbers)
        if node.failure and group.min_successful is not None:
            copy = replace(copy, failure=Failure.BRANCH)  # the quorum decides, not the first copy to fail
        for index in range(count):
            group.children.append(self._single(copy, values.for_copy(index, count), _child_name(group, index)))
        return group

    def _single(self, node: Node, values: Values, name: str) -> Step:
        self._count += not node.children
        if self._count > MAX_STEPS:
            raise node.place.error(f"with its repeats, the recipe has more than {MAX_STEPS} steps: split it.")
        with at(node.place / "when"):
            wanted = node.when if isinstance(node.when, bool) else is_truthy(values.fill(node.when))
        label = _label(node, values, strict=wanted)
        name = label or name
        if not wanted:
            return Step(name or "step-1", label)
        for index, argument in enumerate(node.arguments or ()):
            with at(node.place / "args" / index):
                values.get(argument)
        step = _group(node, values, name, len(node.children) if node.is_list else 1)
        step.label, step.needs_evidence = label, node.needs_evidence
        step.parallel = node.parallel and node.is_list
        step.attempts = _number(node, "retry", values) or 1
        step.timeout = (_number(node, "timeout", values) or 0) / 1000
        step.delay = (_number(node, "delay", values) or 0) / 1000
        if node.output:
            with at(node.place / "output"):
                step.output = values.fill(node.output)
        self._fill_body(step, node, values)
        if node.recover and step.attempts > 1:
            recover = node.recover if node.recover.failure is not None else replace(node.recover, failure=Failure.ROOT)
            step.recover = self.step(recover, values, f"{step.id or 'run'}.recover")
        return step

    def _fill_body(self, step: Step, node: Node, values: Values) -> None:
        for index, child in enumerate(node.children):
            step.children.append(self.step(child, values, _child_name(step, index) if node.is_list else step.id))
        if node.children and not node.is_list:
            step.label = step.label or step.children[0].label
        for cause, text in node.wait.items():
            with at(node.place / "wait" / cause):
                filled = values.fill(text)
                if not filled:
                    raise BadValueError('is empty: name what to wait for, or write "*" for any.')
                step.wait[cause] = timer_seconds(filled) if cause == "timer" else filled
        if node.words:
            with at(node.place if node.place.path else node.place / "template"):
                step.argv = [filled for word in node.words if (filled := values.fill(word)) or not word]
                if not step.argv:
                    raise BadValueError("the command is empty once its values are filled in.")
        if joined := _runs_joined(step.argv):
            step.argv, step.wait = [], {"child": joined}
        if not node.children:
            step.id = step.id or "step-1"


def _group(node: Node, values: Values, name: str, count: int) -> Step:
    quorum = _number(node, "min_successful", values)
    check_width(node, count, quorum)
    return Step(
        name,
        parallel=node.parallel,
        concurrency=_number(node, "concurrency", values),
        min_successful=quorum,
        failure=node.failure or Failure.CONTINUE,
    )


def _runs_joined(argv: list[str]) -> str | None:
    """A step that is only `swarm join` becomes a wait, which needs no process."""
    named = [word for word in argv[2:] if word != "--json"]
    if argv[:2] != ["swarm", "join"] or any(word.startswith("-") for word in named):
        return None
    return " ".join(named) or "*"


def _may_run(node: Node, values: Values) -> bool:
    """A condition that needs a copy's counters is left to each copy."""
    if isinstance(node.when, bool) or re.search("index|prev|next|repeat", node.when):
        return bool(node.when)
    with at(node.place / "when"):
        return is_truthy(values.fill(node.when))


def _label(node: Node, values: Values, *, strict: bool) -> str | None:
    try:
        return " ".join(values.fill(node.label or "").split())[:200] or None
    except BadValueError as error:
        if strict:
            raise (node.place / "label").error(str(error)) from None
        return None


def _number(node: Node, name: str, values: Values) -> int | None:
    written = node.numbers.get(name)
    if not isinstance(written, str):
        return written
    with at(node.place / name):
        text = values.fill(written)
        return whole_number(name, text) if text or name == "repeat" else None


def _child_name(group: Step, index: int) -> str:
    return f"{group.id}.{index + 1}" if group.id else f"{'branch' if group.parallel else 'step'}-{index + 1}"


def _make_ids_unique(root: Step) -> None:
    leaves = root.leaves()
    uses = Counter(leaf.id for leaf in leaves)
    numbers: Counter[str] = Counter()
    for leaf in leaves:
        name = leaf.id
        while uses[name] > 1 and leaf.id in uses:
            numbers[name] += 1
            leaf.id = f"{name}-{numbers[name]}"
        uses[leaf.id] = 1
