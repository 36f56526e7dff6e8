"""Tells the code that nobody would write a test for: logging, messages, types, tuning and the like."""

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_KINDS = re.compile(
    r"(\w+_)?(comment|annotation)|decorator|attribute_item|type(_\w+)?|\w+_type|(import|include|use|package)\w*"
    r"|assert_statement|echo_statement|macro_invocation|preproc_include|(namespace_use|using)_declaration|ERROR"
)
_HOLDING_CODE = ("type_assertion_expression", "type_switch_statement", "type_case", "type_conversion_expression")
_CALL = re.compile(r"(\w+_)?call(_expression)?|method_invocation|(new|object_creation)_expression")
_CALLEE = re.compile(
    r"(^|\W)_*(log|logger|logging|console|warnings|slog|tracing|metrics|stderr|System\.(out|err))\W"
    r"|(^|\W)(f?print(f|ln)?|puts|perror|(error_|sys)?log\w*|debug|trace|warn\w*|deprecate\w*|_|n?gettext|sleep"
    r"|assert\w*|panic|errors\.New|\w*(Errorf?|Exception|Warning)|make|with_capacity|reserve|Grow|require(_relative)?"
    r"|TypeVar|cast)$",
    re.IGNORECASE,
)
_MATHS = re.compile(r"\b(math|np|numpy)\.log", re.IGNORECASE)
_NAMED = re.compile(
    r"[\w.$]*(help|description|message|msg|stacklevel|timeout\w*|version_*|__all__|__slots__|exc_info)\W{0,2}\s*[:=](?!=)",
    re.IGNORECASE,
)
_BINDINGS = ("assignment", "keyword_argument", "pair", "variable_declarator", "default_parameter", "const_spec")
_ROUTINE_CONDITION = re.compile(r"\(?(__name__ ==.*|(\w+\.)?TYPE_CHECKING|sys\.(version_info|platform).*)")
_PASSES_ON_AN_ERROR = re.compile(r"if err != nil \{\s*return [^\n]*\s*\}")
_RUSTS_TESTS = re.compile(r"#\[(cfg\(test\)|(\w+::)?test)\]")
_LONGEST_HEADING = 200


def is_aside(node: "SgNode") -> bool:
    """That holds for all that is inside it too."""
    kind = node.kind()
    if _KINDS.fullmatch(kind):
        return kind not in _HOLDING_CODE
    if _CALL.fullmatch(kind):
        callee = re.split(r"[( \n]", node.text()[:_LONGEST_HEADING].removeprefix("new "), maxsplit=1)[0]
        return _CALLEE.search(callee) is not None and not _MATHS.search(callee)
    if kind in _BINDINGS:
        return _NAMED.match(node.text()[:_LONGEST_HEADING].lstrip("\"'")) is not None
    if kind in ("if_statement", "if_expression"):
        return _is_routine_branch(node)
    if kind in ("mod_item", "function_item"):
        before = node.prev()
        return before is not None and _RUSTS_TESTS.match(before.text()) is not None
    if kind == "expression_statement":  # a docstring, or "use strict"
        return [part.kind() for part in node.named_children()] in (["string"], ["ellipsis"])
    return kind == "function_definition" and node.text().startswith("def __repr__")


def _is_routine_branch(branch: "SgNode") -> bool:
    condition = branch.field("condition")
    body = branch.field("consequence") or branch.field("body")
    if (condition and _ROUTINE_CONDITION.fullmatch(condition.text())) or _PASSES_ON_AN_ERROR.fullmatch(branch.text()):
        return True
    return body is not None and branch.field("alternative") is None and _only_logs(body)


def _only_logs(node: "SgNode") -> bool:
    if node.kind() in ("block", "statement_block", "compound_statement", "statement_list", "expression_statement"):
        return all(map(_only_logs, node.named_children()))
    return is_aside(node) and "panic" not in node.text()
