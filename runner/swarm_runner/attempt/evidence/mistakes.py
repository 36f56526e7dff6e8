"""Makes the mistakes that a programmer might have made in a change's lines. Testers call them mutants.

The grammars name most nodes alike, so one set of rules serves all languages.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from enum import IntEnum
from itertools import chain, zip_longest
from typing import TYPE_CHECKING, NamedTuple

from swarm_runner.attempt.evidence.asides import is_aside
from swarm_runner.syntax import Parsed, parse
from swarm_runner.system.output import one_line

if TYPE_CHECKING:
    from ast_grep_py import SgNode


class Kind(IntEnum):
    """A line gets the first that fits. The earlier ones give a wrong answer, where the later ones often just crash."""

    COMPARISON = 0
    ARITHMETIC = 1
    CONSTANT = 2
    CONDITION = 3
    STATEMENT = 4
    RETURN = 5
    TEXT = 6


class Mistake(NamedTuple):
    path: str
    line: int
    """Counted from 1."""
    function: int
    """Where the function around it starts."""
    kind: Kind
    description: str
    """It completes "No test fails if"."""
    span: tuple[int, int]
    replacement: str

    def made_in(self, text: str) -> str:
        return text[: self.span[0]] + self.replacement + text[self.span[1] :]


class _Spelling(NamedTuple):
    negated: str = "!({})"
    no_statement: str = "{}"
    no_value: str | None = None
    """What any function may return, or nearly any."""


_SPELLINGS = {
    "python": _Spelling("not ({})", "pass", "None"),
    "javascript": _Spelling(no_value="null"),
    "typescript": _Spelling(no_value="null as never"),
    "tsx": _Spelling(no_value="null as never"),
    "go": _Spelling(no_statement=""),
    "rust": _Spelling(no_value="Default::default()"),
    "java": _Spelling(no_value="null"),
    "c": _Spelling(no_value="0"),
    "cpp": _Spelling(no_value="{}"),
    "ruby": _Spelling(no_statement="nil", no_value="nil"),
    "php": _Spelling(no_value="null"),
}
_COMPARISONS = {
    "==": "!=",
    "!=": "==",
    "===": "!==",
    "!==": "===",
    ">=": ">",
    ">": ">=",
    "<=": "<",
    "<": "<=",
    "is": "is not",
    "is not": "is",
    "in": "not in",
    "not in": "in",
}
_ARITHMETIC = {"+": "-", "-": "+", "*": "/", "/": "*", "//": "*", "%": "*", "+=": "-=", "-=": "+="}
_TRUTHS = {"true": "false", "false": "true", "True": "False", "False": "True"}
_OPERATION = re.compile(r"binary(_\w+)?|comparison_operator|(\w+_)?assignment(_\w+)?")
_BRANCH = re.compile(r"(els?_?)?(if|unless)(_\w+)?|else_if_clause|conditional(_expression)?|ternary_expression")
_NUMBER = re.compile(r"integer(_literal)?|float(_literal)?|number(_literal)?|int_literal|decimal_\w+_literal")
_TEXT = re.compile(r"(\w+_)?string(_literal)?")
_STATEMENT = re.compile(r"(expression|assignment|inc|dec|raise|throw|delete)_statement")
_OPEN_LOOP = re.compile(r"(while|loop|do|until)(_statement|_expression)?")
_RUBYS_BLOCKS = ("body_statement", "then", "else", "block_body")
_EMPTY_VALUE = re.compile(r"None|null(ptr)?|NULL|nil|undefined|self|this|0|false|False|\(\)")
_LONGEST_QUOTE = 50
_MOST_LINES = 2000
"""Of one file. More are not written by hand."""


def mistakes_in(path: str, text: str, lines: Collection[int]) -> list[Mistake] | None:
    """One for each of the `lines` that can have one. None if the language is not known."""
    parsed = parse(path, text)
    if parsed is None or parsed.language not in _SPELLINGS:
        return None
    by_line: dict[int, Mistake] = {}
    for mistake in _Maker(path, text, parsed).on(sorted(lines)[:_MOST_LINES]):
        if mistake.line not in by_line or mistake.kind < by_line[mistake.line].kind:
            by_line[mistake.line] = mistake
    return list(by_line.values())


def spread(mistakes: Iterable[Mistake]) -> list[Mistake]:
    """The mistakes in the order to try them: one from each function in turn, and the same for the same change."""

    def rank(mistake: Mistake) -> tuple[bool, int]:
        return mistake.kind >= Kind.RETURN, zlib.crc32(f"{mistake.line} {mistake.description}".encode())

    by_function = defaultdict(list)
    for mistake in sorted(mistakes, key=rank):
        by_function[mistake.path, mistake.function].append(mistake)
    return [mistake for mistake in chain.from_iterable(zip_longest(*by_function.values())) if mistake]


class _Change(NamedTuple):
    node: "SgNode"
    kind: Kind
    replacement: str
    description: str = ""


class _Maker:
    def __init__(self, path: str, text: str, parsed: Parsed) -> None:
        self._path = path
        self._text = text
        self._parsed = parsed
        self._spelling = _SPELLINGS[parsed.language]

    def on(self, lines: list[int]) -> Iterator[Mistake]:
        wanted = set(lines)
        waiting = [self._parsed.root]
        while waiting:
            node = waiting.pop()
            place = node.range()
            if wanted.isdisjoint(range(place.start.line + 1, place.end.line + 2)) or is_aside(node):
                continue
            mistakes = (self._mistake(change) for change in self._changes_to(node))
            yield from (mistake for mistake in mistakes if mistake.line in wanted)
            if not _TEXT.fullmatch(node.kind()):
                waiting += reversed(node.named_children())

    def _mistake(self, change: _Change) -> Mistake:
        place = change.node.range()
        function = self._function_around(change.node)
        return Mistake(
            path=self._path,
            line=place.start.line + 1,
            function=function.range().start.index if function else -1,
            kind=change.kind,
            description=change.description or f"{_quoted(change.node.text())} becomes {_quoted(change.replacement)}",
            span=(place.start.index, place.end.index),
            replacement=change.replacement,
        )

    def _changes_to(self, node: "SgNode") -> Iterator[_Change]:
        kind = node.kind()
        if _OPERATION.fullmatch(kind):
            yield from self._to_operator(node)
        if _BRANCH.fullmatch(kind):
            yield from self._to_condition(node)
        is_in_function = self._function_around(node) is not None
        # Outside a function, text in a call is mostly a name that something is registered under.
        if is_in_function or not (_TEXT.fullmatch(kind) and _kind_of(node.parent()).startswith("argument")):
            yield from _to_literal(node)
        if is_in_function:
            yield from self._to_statement(node)
            yield from self._to_result(node)

    def _to_operator(self, node: "SgNode") -> Iterator[_Change]:
        joins_text = any(_TEXT.fullmatch(part.kind()) or part.kind() == "list" for part in node.named_children())
        for token in (child for child in node.children() if not child.is_named()):
            operator = token.text()
            if operator == "in" and self._parsed.language != "python":
                continue
            if operator in _COMPARISONS:
                yield _Change(token, Kind.COMPARISON, _COMPARISONS[operator])
            elif operator in _ARITHMETIC and not joins_text and not _may_drive_a_loop(node):
                yield _Change(token, Kind.ARITHMETIC, _ARITHMETIC[operator])

    def _to_condition(self, branch: "SgNode") -> Iterator[_Change]:
        parts = branch.named_children()
        condition = branch.field("condition") or (parts[1] if branch.kind() == "conditional_expression" else None)
        if branch.kind() == "if_clause":  # of a comprehension
            condition = parts[0]
        if condition and condition.kind() in ("parenthesized_expression", "condition_clause"):
            condition = condition.named_children()[-1]
        if condition and not condition.kind().startswith(("let_", "declaration")):
            negated = self._spelling.negated.format(condition.text())
            yield _Change(condition, Kind.CONDITION, negated, f"the condition {_quoted(condition.text())} is negated")

    def _to_statement(self, node: "SgNode") -> Iterator[_Change]:
        is_statement = _STATEMENT.fullmatch(node.kind()) is not None
        if self._parsed.language == "ruby":
            is_statement = node.kind() in ("call", "assignment", "operator_assignment")
            is_statement &= _kind_of(node.parent()) in _RUBYS_BLOCKS
        elif self._parsed.language == "rust":
            is_statement &= node.text().endswith(";") and not node.text().startswith("return")
        if not is_statement or _may_drive_a_loop(node) or self._is_first_assignment(node):
            return
        if not any(map(is_aside, node.named_children())) or node.kind().startswith(("raise", "throw")):
            yield _Change(node, Kind.STATEMENT, self._spelling.no_statement, f"{_quoted(node.text())} is dropped")

    def _is_first_assignment(self, statement: "SgNode") -> bool:
        """Without it the name is unknown, and any test that gets there crashes."""
        target = re.match(r"([$\w.]+)\s*(:[^=]+)?=(?!=)|[\w, ]+,[\w ]+=", statement.text())
        function = self._function_around(statement)
        if target is None or function is None or self._parsed.language not in ("python", "ruby", "php"):
            return False
        before = self._text[function.range().start.index : statement.range().start.index]
        if "." in target[0]:
            return "__init__" in before
        return not target[1] or re.search(rf"(?<![\w.]){re.escape(target[1])}\b", before) is None

    def _to_result(self, node: "SgNode") -> Iterator[_Change]:
        values = node.named_children()
        is_rusts_last = self._parsed.language == "rust" and _kind_of(node.parent()) == "function_item"
        if node.kind() == "block" and is_rusts_last and values and not values[-1].text().endswith((";", "}")):
            values = values[-1:]
        elif node.kind() not in ("return_statement", "return_expression", "return"):
            return
        nothing = self._spelling.no_value
        if nothing and len(values) == 1 and not _EMPTY_VALUE.fullmatch(values[0].text()):
            description = f"it returns {_quoted(nothing.removesuffix(' as never'))} here"
            yield _Change(values[0], Kind.RETURN, nothing, description)

    def _function_around(self, node: "SgNode") -> "SgNode | None":
        return next((ancestor for ancestor in node.ancestors() if ancestor.kind() in self._parsed.functions), None)


def _to_literal(node: "SgNode") -> Iterator[_Change]:
    if node.kind() in ("true", "false", "boolean", "boolean_literal") and node.text() in _TRUTHS:
        yield _Change(node, Kind.CONSTANT, _TRUTHS[node.text()])
    elif _NUMBER.fullmatch(node.kind()) and re.fullmatch(r"(0|[1-9]\d{0,8})(\.\d+)?", node.text()):
        whole, point, fraction = node.text().partition(".")
        if not _may_drive_a_loop(node):
            yield _Change(node, Kind.CONSTANT, f"{int(whole) + 1}{point}{fraction}")
    elif _TEXT.fullmatch(node.kind()) and (quoted := re.fullmatch(r"""([rb]?["'])([^\s"']+["'])""", node.text())):
        # Text with spaces in it is for people.
        yield _Change(node, Kind.TEXT, f"{quoted[1]}X{quoted[2]}")


def _may_drive_a_loop(node: "SgNode") -> bool:
    """A mistake there would hang, which costs time and perhaps much memory."""
    for ancestor in node.ancestors():
        if _OPEN_LOOP.fullmatch(ancestor.kind()):
            return True
        if ancestor.kind() in ("for_statement", "for_clause") and ancestor.field("right") is None:
            body = ancestor.field("body")
            if body is None or node.range().start.index < body.range().start.index:
                return True
    return False


def _kind_of(node: "SgNode | None") -> str:
    return node.kind() if node else ""


def _quoted(code: str) -> str:
    return f"`{one_line(code.replace('`', ''), _LONGEST_QUOTE)}`"
