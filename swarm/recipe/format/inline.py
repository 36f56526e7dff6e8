"""What `swarm spawn` is given: a recipe, a template or a command."""

import re
from collections.abc import Sequence
from pathlib import Path

from swarm.recipe.format import lookup
from swarm.recipe.format.document import read_json
from swarm.recipe.format.loader import inline_recipe, load_recipe
from swarm.recipe.format.model import Node, Recipe
from swarm.recipe.format.position import Place
from swarm_runner.locations import Repository


def recipe_from_words(words: Sequence[str], repository: Repository | None, cwd: Path) -> Recipe:
    """Several words are a command exactly as it is, with no placeholders."""
    if len(words) > 1:
        literal = tuple(word.replace("{", "{{").replace("}", "}}") for word in words)
        return Recipe("inline", None, Node(Place("the command"), words=literal))
    (text,) = words
    if re.match(r'\s*(\[\s*["{\[]|\{\s*")', text):
        return inline_recipe(read_json(text, "the inline recipe"), repository, cwd)
    is_word = len(text.split()) == 1
    if (is_word and text.lower().endswith(lookup.SUFFIXES)) or lookup.find(text, cwd, repository):
        return load_recipe(text, repository)
    if is_word and "{" not in text and not _is_program(text):
        return load_recipe(text, repository)  # says that there is no such recipe
    return inline_recipe(text, repository, cwd)


def _is_program(word: str) -> bool:
    from shutil import which

    return "/" in word or bool(which(word)) or word.endswith((".sh", ".js", ".mjs"))
