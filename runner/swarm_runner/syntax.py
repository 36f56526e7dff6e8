"""Reads what a source file defines from its syntax tree."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_LONGEST_FILE = 1_000_000
_TEST_CALL = re.compile(r"(it|test|specify|scenario)(\.only|\.concurrent)?")
_TEST_MACRO = re.compile(r"(TYPED_)?TEST(_\w+)?")
_TEST_NAME = re.compile(r"[Tt]est|Benchmark|Fuzz")
_TEST_ATTRIBUTE = re.compile(r"#\[(\w+::)?\w*test\b|@\w*Test\b")


class Definition(NamedTuple):
    """A function, type, variable or test. What a function defines for its own use is none."""

    name: str
    owner: str
    """The class or the like that holds it. Empty at the top of the file."""
    text: str
    is_private: bool
    is_test: bool

    @property
    def full_name(self) -> str:
        return ".".join(filter(None, [self.owner, self.name]))


class Outline(NamedTuple):
    definitions: tuple[Definition, ...] = ()
    imported: frozenset[str] = frozenset()
    """Each name in a statement that brings names into the file."""
    has_errors: bool = False
    """Some of the file could not be parsed, so it may define more."""


class Parsed(NamedTuple):
    root: "SgNode"
    language: str
    functions: frozenset[str]
    """The kinds of node that are functions, named or not."""


class _Grammar(NamedTuple):
    """Each field but the first holds kinds of node, with spaces between them."""

    language: str
    functions: str
    types: str = ""
    variables: str = ""
    imports: str = ""
    calls: str = ""
    """Those that may declare a test, as `it("boils", ...)` does."""
    closures: str = ""


_JAVASCRIPT = _Grammar(
    "javascript",
    functions="function_declaration generator_function_declaration method_definition",
    types="class_declaration",
    variables="variable_declarator assignment_expression",
    imports="import_statement export_clause object_pattern",
    calls="call_expression",
    closures="arrow_function function_expression",
)
_TYPESCRIPT = _JAVASCRIPT._replace(
    language="typescript",
    types="class_declaration abstract_class_declaration interface_declaration type_alias_declaration enum_declaration",
    variables="variable_declarator assignment_expression public_field_definition",
)
_C = _Grammar(
    "c",
    functions="function_definition",
    types="struct_specifier enum_specifier union_specifier type_definition",
    variables="preproc_def preproc_function_def",
)
_GRAMMARS = {
    "py pyi": _Grammar(
        "python", "function_definition", "class_definition", "assignment", "import_statement import_from_statement"
    ),
    "js jsx mjs cjs": _JAVASCRIPT,
    "ts mts cts": _TYPESCRIPT,
    "tsx": _TYPESCRIPT._replace(language="tsx"),
    "go": _Grammar(
        "go",
        functions="function_declaration method_declaration",
        types="type_spec type_alias",
        variables="const_spec var_spec",
        closures="func_literal",
    ),
    "rs": _Grammar(
        "rust",
        functions="function_item function_signature_item macro_definition",
        types="struct_item enum_item union_item trait_item type_item",
        variables="const_item static_item",
        imports="use_declaration",
    ),
    "java": _Grammar(
        "java",
        functions="method_declaration constructor_declaration",
        types="class_declaration interface_declaration enum_declaration record_declaration",
        imports="import_declaration",
    ),
    "c": _C,
    "h cc cpp cxx hh hpp hxx": _C._replace(
        language="cpp", types=f"{_C.types} class_specifier alias_declaration", imports="using_declaration"
    ),
    "rb": _Grammar("ruby", "method singleton_method", "class module", "assignment", "alias", "call", "do_block block"),
    "php": _Grammar(
        "php",
        functions="function_definition method_declaration",
        types="class_declaration interface_declaration trait_declaration enum_declaration",
        imports="namespace_use_declaration",
    ),
    "sh bash": _Grammar("bash", "function_definition"),
}
_BY_SUFFIX = {f".{suffix}": grammar for suffixes, grammar in _GRAMMARS.items() for suffix in suffixes.split()}


def can_outline(path: str) -> bool:
    return PurePosixPath(path).suffix in _BY_SUFFIX


def parse(path: str, text: str) -> Parsed | None:
    """The file's syntax tree. None for a language that has no grammar here."""
    if not can_outline(path) or not text or len(text) > _LONGEST_FILE:
        return None
    from ast_grep_py import SgRoot  # noqa: PLC0415 (most attempts parse nothing, and an actor starts sooner without it)

    grammar = _BY_SUFFIX[PurePosixPath(path).suffix]
    root = SgRoot(text.encode(errors="replace").decode(), grammar.language).root()
    return Parsed(root, grammar.language, frozenset(f"{grammar.functions} {grammar.closures}".split()))


def outline_of(path: str, text: str) -> Outline:
    """The file's outline, which is empty if it cannot be parsed."""
    parsed = parse(path, text)
    if parsed is None:
        return Outline()
    root = parsed.root
    grammar = _BY_SUFFIX[PurePosixPath(path).suffix]
    imports = " ".join(node.text() for node in _nodes(root, grammar.imports))
    return Outline(
        definitions=tuple(_Reader(root, grammar).definitions()),
        imported=frozenset(re.findall(r"\w+", imports)),
        has_errors=root.find(kind="ERROR") is not None,
    )


class _Reader:
    def __init__(self, root: "SgNode", grammar: _Grammar) -> None:
        self._root = root
        self._grammar = grammar
        self._has_locals = {*grammar.functions.split(), *grammar.closures.split()}
        self._exported: set[str] = set()
        """The names in JavaScript's `export { a }` and `module.exports = { a }`."""
        self._has_exports = False
        if grammar.functions == _JAVASCRIPT.functions:
            statements = [node for node in root.children() if re.match(r"(module\.)?exports?\b", node.text())]
            lists = [node.text() for node in statements if node.field("declaration") is None]
            self._exported = set(re.findall(r"\w+", " ".join(lists)))
            self._has_exports = bool(statements)

    def definitions(self) -> Iterator[Definition]:
        grammar = self._grammar
        for node in _nodes(self._root, f"{grammar.functions} {grammar.types} {grammar.variables}"):
            name = _name_of(node)
            ancestors = node.ancestors()
            if name and not any(ancestor.kind() in self._has_locals for ancestor in ancestors):
                owner = self._owner_of(node, ancestors)
                is_test = node.kind() in grammar.functions.split() and _is_test(node, name)
                yield Definition(name, owner, node.text(), self._is_private(node, name, owner), is_test)
        for call in _nodes(self._root, grammar.calls):
            if title := _title_of_test(call):
                yield Definition(title, "", call.text(), is_private=False, is_test=True)

    def _owner_of(self, node: "SgNode", ancestors: "list[SgNode]") -> str:
        if receiver := node.field("receiver"):  # Go's `(oven *Oven)`
            return "".join(re.findall(r"(\w+)(?:\[.*\])?\)$", receiver.text()))
        owners = []
        for ancestor in reversed(ancestors):
            if ancestor.kind() == "impl_item":
                owners.append(_text(ancestor.field("type")).partition("<")[0])
            elif ancestor.kind() in self._grammar.types.split():
                owners.append(_name_of(ancestor))
        return ".".join(filter(None, owners))

    def _is_private(self, node: "SgNode", name: str, owner: str) -> bool:
        """Whether only its own file or package is meant to use it."""
        if name.startswith(("_", "#")) and not name.endswith("__"):
            return True
        modifiers = re.findall(r"\w+", _before_name(node, name))
        match self._grammar.language:
            case "python":
                return node.kind() == "assignment" and not name.isupper()
            case "ruby":
                return any(earlier.text() == "private" for earlier in node.prev_all())
            case "go":
                return not name[0].isupper()
            case "rust":
                is_of_trait = any(up.kind() == "trait_item" or up.field("trait") for up in node.ancestors())
                return "pub" not in modifiers and not is_of_trait
            case "c" | "cpp":
                return "static" in modifiers and not owner
        if self._has_exports and not owner:
            is_exported = any(up.kind() == "export_statement" for up in node.ancestors())
            return not is_exported and name not in self._exported
        return "private" in modifiers


def _nodes(root: "SgNode", kinds: str) -> "list[SgNode]":
    if not kinds:
        return []
    return root.find_all(any=[{"kind": kind} for kind in kinds.split()])


def _name_of(node: "SgNode") -> str:
    """Empty for a node that only mentions a name, as `struct oven *next` does, or that binds several."""
    if node.kind().endswith("_specifier") and node.field("body") is None:
        return ""
    named = node.field("name") or node.field("left")
    declarator = node.field("declarator")
    while declarator:  # C wraps a name in its pointers and parameters
        if _TEST_MACRO.fullmatch(_text(declarator.field("declarator"))):
            return declarator.text()
        named = declarator
        declarator = declarator.field("declarator")
        if named.kind() == "reference_declarator":
            declarator = named.named_children()[-1]
    found = re.fullmatch(r"(?:[\w<>]+::|(?:module\.)?exports\.|\w+\.prototype\.)*([#~$\w-]+[?!=]?)", _text(named))
    return found[1] if found else ""


def _before_name(node: "SgNode", name: str) -> str:
    return re.split(rf"(?<!\w){re.escape(name)}(?!\w)", node.text(), maxsplit=1)[0]


def _is_test(function: "SgNode", name: str) -> bool:
    heading = _before_name(function, name)
    attributes = _text(function.prev()) if function.kind() == "function_item" else ""
    return bool(_TEST_NAME.match(name) or _TEST_MACRO.match(name) or _TEST_ATTRIBUTE.search(attributes or heading))


def _title_of_test(call: "SgNode") -> str:
    arguments = call.field("arguments")
    if arguments is None or not _TEST_CALL.fullmatch(_text(call.field("function") or call.field("method"))):
        return ""
    titles = [node for node in arguments.named_children()[:1] if node.kind() in ("string", "template_string")]
    return titles[0].text()[1:-1] if titles else ""


def _text(node: "SgNode | None") -> str:
    return node.text() if node else ""
