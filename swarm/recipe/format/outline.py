"""A recipe's steps as indented lines."""

from collections.abc import Iterator

from swarm.recipe.format.model import Node


def outline(node: Node, indent: str = "", prefix: str = "") -> Iterator[str]:
    flags = ", ".join(_flags(node))
    adds_nothing = not (flags or node.label or node.recover)
    if len(node.children) == 1 and adds_nothing:
        yield from outline(node.children[0], indent, prefix)
        return
    line = indent + prefix
    if node.label:
        line += f"{node.label}: "
    line += _action(node)
    if flags:
        line += f"  [{flags}]"
    yield line
    deeper = indent + "  "
    for child in node.children:
        yield from outline(child, deeper)
    if node.recover:
        yield from outline(node.recover, deeper, prefix="to recover, ")


def _action(node: Node) -> str:
    if node.wait:
        return "wait for " + " or ".join(f"{cause} {name}" for cause, name in node.wait.items())
    if node.words:
        return " ".join(_quoted_if_needed(word) for word in node.words)
    if node.parallel:
        return "in parallel"
    return "in order"


def _quoted_if_needed(word: str) -> str:
    if len(word.split()) == 1:
        return word
    return repr(word)


def _flags(node: Node) -> Iterator[str]:
    for name, value in node.numbers.items():
        yield f"{name} {value}"
    if node.parallel and not node.children:
        yield "parallel"
    if node.failure is not None:
        yield f"failure {node.failure.name.lower()}"
    if node.when is not True:
        as_written = str(node.when).replace("?1:0}", "}")  # undoes what `Fields.condition` adds
        yield f"when {as_written}"
    if node.output:
        yield f"output {node.output}"
    if node.needs_evidence:
        yield "accept_output review_evidence"
