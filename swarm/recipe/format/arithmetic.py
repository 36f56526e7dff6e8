"""The integer expressions of `repeat`, such as `(index+1)*2`."""

import ast
import operator
import re
from collections.abc import Callable, Mapping

COUNTERS = ("index", "prev", "next", "repeat")
_EXPRESSION = re.compile(rf"(?:{'|'.join(COUNTERS)}|[0-9+*/%() -]){{1,200}}")
_OPERATORS: dict[type[ast.AST], Callable[..., int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: lambda left, right: _divide(left, right),
    ast.Mod: lambda left, right: left - right * _divide(left, right),
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def parse(text: str) -> ast.expr | None:
    if not _EXPRESSION.fullmatch(text):
        return None
    try:
        tree = ast.parse(text.strip(), mode="eval").body
    except SyntaxError:
        return None
    return tree if all(map(_is_allowed, ast.walk(tree))) else None


def names(tree: ast.expr) -> list[str]:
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


def _divide(left: int, right: int) -> int:
    """Rounds toward zero."""
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)
