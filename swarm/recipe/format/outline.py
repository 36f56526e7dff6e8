"""A recipe's steps as indented lines."""

from collections.abc import Iterator

from swarm.recipe.format.model import Node


def outline(node: Node, indent: str = "", prefix: str = "") -> Iterator[str]:
    flags = ", ".join(_flags(node))
    if len(node.children) == 1 and not (flags or node.label or node.recover):
        yield from outline(node.children[0], indent, prefix)
        return
    heading = f"{indent}{prefix}{f'{node.label}: ' if node.label else ''}{_action(node)}"
    yield f"{heading}  [{flags}]" if flags else heading
    for child in node.children:
        yield from outline(child, f"{indent}  ")
    if node.recover:
        yield from outline(node.recover, f"{indent}  ", "to recover, ")


def _action(node: Node) -> str:
    if node.wait:
        return "wait for " + " or ".join(f"{cause} {name}" for cause, name in node.wait.items())
    if node.words:
        return " ".join(repr(word) if len(word.split()) != 1 else word for word in node.words)
    return "in parallel" if node.parallel else "in order"


def _flags(node: Node) -> Iterator[str]:
    yield from (f"{name} {value}" for name, value in node.numbers.items())
    if node.parallel and not node.children:
        yield "parallel"
    if node.failure is not None:
        yield f"failure {node.failure.name.lower()}"
    if node.when is not True:
        yield f"when {str(node.when).replace('?1:0}', '}')}"
    if node.output:
        yield f"output {node.output}"
    if node.needs_evidence:
        yield "accept_output review_evidence"
