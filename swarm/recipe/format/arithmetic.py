"""The integer expressions of `repeat`, such as `(index+1)*2`."""

import ast
import operator
import re
from collections.abc import Callable, Mapping

COUNTERS = ("index", "prev", "next", "repeat")
_EXPRESSION = re.compile(rf"(?:{'|'.join(COUNTERS)}|[0-9+*/%() -]){{1,200}}")


def _divide(left: int, right: int) -> int:
    """Round toward zero, where Python's `//` rounds down."""
    quotient = abs(left) // abs(right)
    has_same_signs = (left < 0) == (right < 0)
    if has_same_signs:
        return quotient
    return -quotient


def _remainder(left: int, right: int) -> int:
    return left - right * _divide(left, right)


_OPERATORS: dict[type[ast.AST], Callable[..., int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: _divide,
    ast.Mod: _remainder,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def parse(text: str) -> ast.expr | None:
    """The arithmetic expression in the text, or None if it is not one."""
    if not _EXPRESSION.fullmatch(text):
        return None
    try:
        tree = ast.parse(text.strip(), mode="eval").body
    except SyntaxError:
        return None
    if not all(_is_allowed(node) for node in ast.walk(tree)):
        return None
    return tree


def names(tree: ast.expr) -> list[str]:
    """The counters that it uses."""
    return [node.id for node in ast.walk(tree) if isinstance(node, ast.Name)]


def evaluate(tree: ast.expr, counters: Mapping[str, int]) -> int:
    match tree:
        case ast.Name(name):
            return counters[name]
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](evaluate(operand, counters))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](evaluate(left, counters), evaluate(right, counters))
    return int(ast.literal_eval(tree))


def _is_allowed(node: ast.AST) -> bool:
    if isinstance(node, ast.Name):
        return node.id in COUNTERS
    if isinstance(node, ast.Constant):
        return isinstance(node.value, int)
    return isinstance(node, (ast.BinOp, ast.UnaryOp, ast.Load, *_OPERATORS))
