"""Fills a whole recipe with values before anything runs, so that a missing or wrong one costs nothing.

It turns a tree of `Node`s into a tree of `Step`s: placeholders are filled, `when` is decided, `repeat` is unrolled, and
each leaf gets an id.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from swarm.recipe.format.arguments import BadValueError, is_truthy
from swarm.recipe.format.arithmetic import COUNTERS
from swarm.recipe.format.fields import at, timer_seconds, whole_number
from swarm.recipe.format.limits import MAX_STEPS, check_width
from swarm.recipe.format.model import Failure, Node, Recipe
from swarm.recipe.format.steps import Step, Wait
from swarm.recipe.format.values import Values

_GROUP_NUMBERS = ("repeat", "concurrency", "min_successful")
_ID_OF_A_LONE_STEP = "step-1"
_LONGEST_LABEL = 200


def bind(recipe: Recipe, given: Mapping[str, object]) -> Step:
    root = _Binder().step(recipe.root, Values(given), name="")
    _make_ids_unique(root)
    return root


def bind_artifacts(recipe: Recipe, given: Mapping[str, object]) -> dict[str, str]:
    root = recipe.root
    values = Values(given).inside(root)
    if root.is_wrapper:  # the artifacts may come from a recipe that this one delegates to
        values = values.inside(root.children[0])
    paths = {}
    for name, path in recipe.artifacts.items():
        with at(root.place / "artifacts" / name):
            paths[name] = values.fill(path)
    return paths


class _Binder:
    def __init__(self) -> None:
        self._leaf_count = 0

    def step(self, node: Node, outer: Values, name: str) -> Step:
        """`name` becomes the step's id, unless it has a label."""
        values = outer.inside(node)
        if "repeat" in node.numbers:
            return self._copies(node, values, name)
        return self._single(node, values, name)

    def _copies(self, node: Node, values: Values, name: str) -> Step:
        """The group takes `parallel`, `concurrency` and `min_successful`, and each copy the other fields."""
        if not _condition_needs_counters(node) and not _is_wanted(node, values):
            return Step(name or _ID_OF_A_LONE_STEP)
        count = _number(node, "repeat", values) or 1
        group = _new_step(node, values, name, width=count)
        numbers = {key: value for key, value in node.numbers.items() if key not in _GROUP_NUMBERS}
        copy = replace(node, parallel=False, numbers=numbers)
        if group.failure > Failure.CONTINUE and group.min_successful is not None:
            copy = replace(copy, failure=Failure.BRANCH)  # the quorum decides, not the first copy to fail
        for index in range(count):
            child = self._single(copy, values.for_copy(index, count), _child_name(group, index))
            group.children.append(child)
        return group

    def _single(self, node: Node, values: Values, name: str) -> Step:
        self._count(node)
        is_wanted = _is_wanted(node, values)
        label = _label(node, values, strict=is_wanted)
        name = label or name
        if not is_wanted:
            return Step(name or _ID_OF_A_LONE_STEP, label)
        _check_arguments(node, values)
        step = _new_step(node, values, name, node.width)
        step.label = label
        _fill_options(step, node, values)
        if node.children:
            self._fill_children(step, node, values)
        else:
            _fill_leaf(step, node, values)
        if node.recover and step.attempts > 1:
            step.recover = self._recovery(node.recover, values, step)
        return step

    def _count(self, node: Node) -> None:
        if not node.children:
            self._leaf_count += 1
        if self._leaf_count > MAX_STEPS:
            raise node.place.error(f"with its repeats, the recipe has more than {MAX_STEPS} steps: split it.")

    def _fill_children(self, step: Step, node: Node, values: Values) -> None:
        if node.is_wrapper:  # to the reader of the recipe, the two are one step
            child = self.step(node.children[0], values, step.id)
            step.children.append(child)
            step.label = step.label or child.label
            return
        for index, inner in enumerate(node.children):
            step.children.append(self.step(inner, values, _child_name(step, index)))

    def _recovery(self, recover: Node, values: Values, step: Step) -> Step:
        if recover.failure is None:
            recover = replace(recover, failure=Failure.ROOT)
        return self.step(recover, values, f"{step.id or 'run'}.recover")


def _new_step(node: Node, values: Values, name: str, width: int) -> Step:
    """A step with the fields that say how its `width` children run together."""
    quorum = _number(node, "min_successful", values)
    check_width(node, width, quorum)
    return Step(
        name,
        parallel=node.parallel,
        concurrency=_number(node, "concurrency", values),
        min_successful=quorum,
        failure=node.failure or Failure.CONTINUE,
    )


def _fill_options(step: Step, node: Node, values: Values) -> None:
    step.needs_evidence = node.needs_evidence
    step.parallel = node.parallel and node.is_list
    step.attempts = _number(node, "retry", values) or 1
    step.timeout = _seconds(node, "timeout", values)
    step.delay = _seconds(node, "delay", values)
    if node.output:
        with at(node.place / "output"):
            step.output = values.fill(node.output)


def _fill_leaf(step: Step, node: Node, values: Values) -> None:
    step.id = step.id or _ID_OF_A_LONE_STEP
    if node.wait:
        step.wait = _wait(node, values)
        return
    argv = _argv(node, values)
    joined = _runs_joined(argv)
    if joined:
        step.wait = {"child": joined}
    else:
        step.argv = argv


def _wait(node: Node, values: Values) -> Wait:
    wait = Wait()
    for cause, text in node.wait.items():
        with at(node.place / "wait" / cause):
            filled = values.fill(text)
            if not filled:
                raise BadValueError('is empty: name what to wait for, or write "*" for any.')
            if cause == "timer":
                wait["timer"] = timer_seconds(filled)
            else:
                wait[cause] = filled
    return wait


def _argv(node: Node, values: Values) -> list[str]:
    """A word that its placeholders leave empty is dropped. One that was given empty stays."""
    place = node.place
    if not place.path:
        place = place / "template"
    argv = []
    with at(place):
        for word in node.words:
            filled = values.fill(word)
            if filled or not word:
                argv.append(filled)
        if not argv:
            raise BadValueError("the command is empty once its values are filled in.")
    return argv


def _runs_joined(argv: list[str]) -> str | None:
    """The runs named by a step that is only `swarm join`. Such a step becomes a wait, which needs no process."""
    if argv[:2] != ["swarm", "join"]:
        return None
    named = [word for word in argv[2:] if word != "--json"]
    if any(word.startswith("-") for word in named):
        return None
    return " ".join(named) or "*"


def _check_arguments(node: Node, values: Values) -> None:
    """Looking a value up checks its type, also for an argument that no command uses."""
    for index, argument in enumerate(node.arguments or ()):
        with at(node.place / "args" / index):
            values.get(argument)


def _condition_needs_counters(node: Node) -> bool:
    """Such a `when` is left to each copy."""
    condition = node.when
    return isinstance(condition, str) and any(counter in condition for counter in COUNTERS)


def _is_wanted(node: Node, values: Values) -> bool:
    if isinstance(node.when, bool):
        return node.when
    with at(node.place / "when"):
        return is_truthy(values.fill(node.when))


def _label(node: Node, values: Values, *, strict: bool) -> str | None:
    """Unless it is `strict`, a label that cannot be filled is no error."""
    try:
        filled = values.fill(node.label or "")
    except BadValueError as error:
        if strict:
            raise (node.place / "label").error(str(error)) from None
        return None
    on_one_line = " ".join(filled.split())
    return on_one_line[:_LONGEST_LABEL] or None


def _number(node: Node, name: str, values: Values) -> int | None:
    written = node.numbers.get(name)
    if not isinstance(written, str):
        return written
    with at(node.place / name):
        text = values.fill(written)
        if not text and name != "repeat":  # an empty value leaves the field unset
            return None
        return whole_number(name, text)


def _seconds(node: Node, name: str, values: Values) -> float:
    milliseconds = _number(node, name, values) or 0
    return milliseconds / 1000


def _child_name(group: Step, index: int) -> str:
    number = index + 1
    if group.id:
        return f"{group.id}.{number}"
    if group.parallel:
        return f"branch-{number}"
    return f"step-{number}"


def _make_ids_unique(root: Step) -> None:
    """Leaves that share the id `test` become `test-1`, `test-2` and so on, skipping ids that are taken."""
    leaves = root.leaves()
    uses = Counter(leaf.id for leaf in leaves)
    taken = set(uses)
    last_number: Counter[str] = Counter()
    for leaf in leaves:
        name = leaf.id
        if uses[name] == 1:
            continue
        while leaf.id in taken:
            last_number[name] += 1
            leaf.id = f"{name}-{last_number[name]}"
        taken.add(leaf.id)
