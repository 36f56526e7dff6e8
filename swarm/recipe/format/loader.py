"""Turns a recipe file and its imports into one checked tree of nodes."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from swarm.recipe.format import lookup, placeholders
from swarm.recipe.format.document import check_plain, read_document
from swarm.recipe.format.fields import Fields, at
from swarm.recipe.format.model import MAX_NESTING, MAX_PARALLEL, MAX_STEPS, NUMBER_FIELDS, Failure, Node, Recipe
from swarm.recipe.format.position import Place, RecipeError
from swarm.recipe.format.split_command import split_words
from swarm_runner.locations import Repository

MAX_IMPORT_DEPTH = 32
_NODE_FIELDS = {
    *("template", "wait", "name", "label", "description", "parallel", "failure", "recover", "when", "output"),
    *("accept_output", "args", "defaults", "values", "actor_context", *NUMBER_FIELDS),
}
_FILE_FIELDS = {"async", "disabled", "imports", "artifacts", "retire_when", "mailbox", "control", "singleton"}


def load_recipe(reference: str, repository: Repository | None) -> Recipe:
    """`reference` is a path or a name."""
    is_name = "/" not in reference and not reference.lower().endswith(lookup.SUFFIXES)
    named = lookup.available(repository).get(reference) if is_name else None
    file = named[1] if named else lookup.find(reference, Path.cwd(), repository)
    if file is None:
        raise RecipeError(f"There is no recipe {reference!r}: give a .json or .md file, or see `swarm recipe list`.")
    return _Loader(repository).load(file.resolve())


def inline_recipe(template: object, repository: Repository | None, cwd: Path) -> Recipe:
    """A command, an array of steps or a whole recipe that has no file."""
    document = template if isinstance(template, dict) else {"template": template}
    place = Place("the inline recipe")
    check_plain(document, place)
    return _File(_Loader(repository), Fields(document, place), None, cwd).recipe()


class _Import(NamedTuple):
    recipe: Recipe
    defaults: Mapping[str, object]
    values: Mapping[str, object]


class _Loader:
    """Reads each file once, and notices cycles."""

    def __init__(self, repository: Repository | None) -> None:
        self.repository = repository
        self.warnings: list[str] = []
        self._loaded: dict[Path, Recipe] = {}
        self._chain: list[Path] = []

    def load(self, file: Path) -> Recipe:
        if file not in self._loaded:
            self._chain.append(file)
            self._loaded[file] = _File(self, Fields(*read_document(file)), file, file.parent).recipe()
            self._chain.pop()
        return self._loaded[file]

    def load_import(self, file: Path, place: Place) -> Recipe:
        if file in self._chain:
            cycle = " -> ".join(link.name for link in (*self._chain[self._chain.index(file) :], file))
            raise place.error(f"the imports form a cycle ({cycle}): remove one.")
        if len(self._chain) > MAX_IMPORT_DEPTH:
            raise place.error(f"imports are nested more than {MAX_IMPORT_DEPTH} deep: flatten them.")
        recipe = self.load(file)
        if recipe.disabled:
            raise place.error(f"{file} is disabled: enable it, or stop importing it.")
        return recipe


class _File:
    def __init__(self, loader: _Loader, top: Fields, file: Path | None, folder: Path) -> None:
        self._loader, self._top, self._file, self._folder = loader, top, file, folder
        self._imports = {alias: self._import(alias, spec) for alias, spec in top.mapping("imports").items()}

    def recipe(self) -> Recipe:
        top = self._top
        root = replace(self._object(top, is_top=True), facts=self._facts())
        _check_size(root)
        delegate = self._delegate(top.data.get("template"), top.place / "template")
        inherited = delegate.recipe if delegate else Recipe("", None, root)
        return Recipe(
            name=self._file.stem if self._file else "inline",
            file=self._file,
            root=root,
            description=top.get("description", str) or inherited.description,
            detached=inherited.detached if top.get("async", bool) is None else top.data["async"],
            disabled=bool(top.get("disabled", bool)),
            singleton=bool(top.get("singleton", bool)),
            retire_when=top.choice("retire_when", "children_terminal") or inherited.retire_when,
            artifacts=_artifacts(top) or inherited.artifacts,
            mailbox=_mailbox(top) or inherited.mailbox,
            warnings=tuple(self._loader.warnings),
        )

    def _import(self, alias: str, spec: object) -> _Import:
        fields = Fields(spec if isinstance(spec, dict) else {"from": spec}, self._top.place / "imports" / alias)
        self._loader.warnings += fields.unknown(("from", "defaults", "values"))
        reference = fields.get("from", str)
        if not reference:
            raise fields.place.error('must be a recipe\'s name or path, or an object with "from".')
        file = lookup.find(reference, self._folder, self._loader.repository)
        if file is None:
            raise fields.place.error(f"there is no recipe {reference!r}: check the name or path.")
        recipe = self._loader.load_import(file, fields.place)
        return _Import(recipe, fields.mapping("defaults"), fields.mapping("values"))

    def _facts(self) -> dict[str, object]:
        facts: dict[str, object] = {"recipe_dir": self._folder, "skill_dir": lookup.skill_folder(self._folder)}
        for alias, (recipe, defaults, values) in self._imports.items():
            facts |= {f"{alias}.name": recipe.name, f"{alias}.file": recipe.file}
            facts |= {f"{alias}.defaults.{key}": value for key, value in {**recipe.root.defaults, **defaults}.items()}
            facts |= {f"{alias}.values.{key}": value for key, value in {**recipe.root.values, **values}.items()}
        return facts

    def _node(self, data: object, place: Place) -> Node:
        return self._object(Fields(data, place)) if isinstance(data, dict) else self._template(data, place)

    def _object(self, fields: Fields, *, is_top: bool = False) -> Node:
        self._loader.warnings += fields.unknown(_NODE_FIELDS | _FILE_FIELDS if is_top else _NODE_FIELDS)
        body = self._body(fields, is_top)
        failure = fields.choice("failure", "continue", "branch", "root")
        recover = fields.data.get("recover")
        node = replace(
            body,
            place=fields.place,
            label=fields.text("label"),
            parallel=bool(fields.get("parallel", bool)),
            failure=Failure[failure.upper()] if failure else None,
            recover=None if recover is None else self._node(recover, fields.place / "recover"),
            when=fields.condition(),
            output=fields.output(),
            needs_evidence=bool(fields.choice("accept_output", "review_evidence")),
            numbers=fields.numbers(),
            arguments=fields.arguments(),
            defaults=fields.mapping("defaults"),
            values=fields.mapping("values"),
        )
        count = node.numbers.get("repeat", len(node.children) if node.is_list else 1)
        if isinstance(count, int):
            check_width(node, count, node.numbers.get("min_successful"))
        return node

    def _body(self, fields: Fields, is_top: bool) -> Node:
        template, place = fields.data.get("template"), fields.place
        if "wait" in fields.data:
            if template is not None:
                raise (place / "wait").error("a step waits or runs a template, not both: make it two steps.")
            return Node(place, wait=fields.wait())
        if template is not None:
            if delegate := self._delegate(template, place / "template"):
                return _embed(delegate, fields)
            nested = self._node(template, place / "template")
            return Node(place, children=(nested,)) if isinstance(template, dict) else nested
        alias = None if is_top else fields.get("name", str)
        if alias is None:
            raise place.error("`template` is missing: give a command, or an array of steps.")
        if alias not in self._imports:
            raise (place / "name").error(f"{alias!r} is not imported: add it to `imports`.")
        return _embed(self._imports[alias], fields)

    def _template(self, template: object, place: Place) -> Node:
        if isinstance(template, list) and template:
            steps = tuple(self._node(step, place / index) for index, step in enumerate(template))
            return Node(place, children=steps, is_list=True)
        if delegate := self._delegate(template, place):
            return _embed(delegate, Fields({}, place))
        words = split_words(template) if isinstance(template, str) else []
        if not words:
            raise place.error("must be a command, an array of steps or an object, and not empty.")
        with at(place):
            for word in words:
                placeholders.parse(word)
        return Node(place, words=tuple(words))

    def _delegate(self, template: object, place: Place) -> _Import | None:
        """The recipe that a one-word template names. A recipe's own name means the program of that name."""
        if not isinstance(template, str) or len(template.split()) != 1:
            return None
        if template in self._imports:
            return self._imports[template]
        if "/" in template and not template.lower().endswith(lookup.SUFFIXES):
            return None
        file = lookup.find(template.strip(), self._folder, self._loader.repository)
        if file is None or (file == self._file and template == file.stem):
            return None
        return _Import(self._loader.load_import(file, place), {}, {})


def check_width(node: Node, count: int, quorum: object) -> None:
    if node.parallel and count > MAX_PARALLEL:
        raise node.place.error(f"{count} parallel steps are over the limit of {MAX_PARALLEL}: split the group.")
    if count > MAX_STEPS:
        raise _too_many_steps(node.place)
    if isinstance(quorum, int) and quorum > count:
        raise (node.place / "min_successful").error(f"{quorum} is more than the {count} steps here: lower it.")


def _too_many_steps(place: Place) -> RecipeError:
    return place.error(f"the recipe has more than {MAX_STEPS} steps: split it.")


def _check_size(root: Node) -> None:
    """Imports can multiply a small file."""
    level, steps = [root], 0
    for _ in range(MAX_NESTING):
        steps += sum(not node.children for node in level)
        if steps + sum(len(node.children) for node in level) > MAX_STEPS:
            raise _too_many_steps(root.place)
        level = [child for node in level for child in (*node.children, node.recover) if child]
    if level:
        raise root.place.error(f"with its imports, the recipe is nested more than {MAX_NESTING} deep: flatten it.")


def _embed(imported: _Import, caller: Fields) -> Node:
    """Later wins: the recipe's defaults, the import's defaults and values, the node's defaults and values."""
    root, overridden = imported.recipe.root, {**caller.mapping("defaults"), **caller.mapping("values")}

    def merged(*layers: Mapping[str, object]) -> dict[str, object]:
        return {name: value for layer in layers for name, value in layer.items() if name not in overridden}

    root = replace(root, defaults=merged(root.defaults, imported.defaults), values=merged(root.values, imported.values))
    return Node(caller.place, children=(root,))


def _artifacts(top: Fields) -> dict[str, str]:
    declared = top.mapping("artifacts").items()
    paths = {name: spec.get("path") if isinstance(spec, dict) else spec for name, spec in declared}
    fields = Fields(paths, top.place / "artifacts")
    for name in paths:
        if not fields.text(name):
            raise (fields.place / name).error("must be a path.")
    return {name: str(path) for name, path in paths.items()}


def _mailbox(top: Fields) -> dict[Any, list[dict[str, Any]]]:
    mailbox = Fields(top.mapping("mailbox"), top.place / "mailbox")
    lists = {side: (mailbox.get(side, list), mailbox.place / side) for side in ("accepts", "emits")}
    if isinstance(top.data.get("control"), list) and not lists["accepts"][0]:
        lists["accepts"] = (top.data["control"], top.place / "control")
    return {
        side: [_mailbox_entry(entry, place / index) for index, entry in enumerate(entries)]
        for side, (entries, place) in lists.items()
        if entries
    }


def _mailbox_entry(entry: object, place: Place) -> dict[str, Any]:
    fields = Fields(entry if isinstance(entry, dict) else {"type": entry}, place)
    if not fields.get("type", str):
        raise place.error('must be a message type, or an object with "type".')
    kinds = {"type": str, "requires_response": bool, "summary": str}
    return {name: fields.get(name, kind) for name, kind in kinds.items() if name in fields.data}
