"""Reads a recipe file, JSON or Markdown, into plain data."""

import json
import re
from pathlib import Path
from typing import Any

from swarm.recipe.format.model import MAX_NESTING
from swarm.recipe.format.position import Place, RecipeError
from swarm.text import read_text

SIZE_LIMIT = 1 << 20
_FRONT_MATTER = re.compile(r"\A\s*?---[ \t]*\n(.*?)^---[ \t]*$", re.DOTALL | re.MULTILINE)
_RECIPE_FENCES = ("template", "command", "command-template", "json", "recipe")


def read_document(file: Path) -> tuple[dict[str, Any], Place]:
    text = read_text(file, limit=SIZE_LIMIT).text
    name = str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)
    is_markdown = file.suffix.lower() == ".md"
    place = Place(name, "" if is_markdown else text)
    try:
        document = _read_markdown(text, place) if is_markdown else read_json(text, name)
    except RecursionError:
        raise _too_deep(place) from None
    if not isinstance(document, dict):
        raise place.error('a recipe is an object, such as {"template": "echo hello"}.')
    check_plain(document, place)
    return document, place


def check_plain(document: object, place: Place) -> None:
    """Refuse what is nested too deeply, and YAML aliases that multiply."""
    level, count = [document], 0
    for _ in range(MAX_NESTING):
        members = [item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list)]
        count += sum(map(len, members))
        if count > SIZE_LIMIT:
            raise place.error("the recipe holds over a million values: split it.")
        level = [item for group in members for item in group]
    if level:
        raise _too_deep(place)


def _too_deep(place: Place) -> RecipeError:
    return place.error(f"the recipe is nested more than {MAX_NESTING} levels deep: flatten it.")


def read_json(text: str, name: str, lines_before: int = 0) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        line = error.lineno + lines_before
        raise RecipeError(f"{name}:{line}:{error.colno}: this is not valid JSON ({error.msg}).") from None
    except ValueError:
        raise RecipeError(f"{name}: a number has too many digits.") from None


def _read_markdown(text: str, place: Place) -> dict[str, Any]:
    from markdown_it import MarkdownIt

    front = _FRONT_MATTER.match(text)
    fields = _read_front_matter(front[1], place) if front else {}
    body = "\n" * front[0].count("\n") + text[front.end() :] if front else text
    fences = [token for token in MarkdownIt().parse(body) if token.type == "fence"]
    marked = [fence for fence in fences if fence.info.strip().lower() in _RECIPE_FENCES]
    if not marked and len(fences) != 1:
        if "template" in fields:
            return fields
        raise place.error("a Markdown recipe needs one fenced block, marked `template` or `json`.")
    fence = (marked or fences)[0]
    content = fence.content.strip()
    if fence.info.strip().lower() != "json" and not re.match(r'\[\s*["{\[]|\{\s*"', content):
        return fields | {"template": content}
    block = read_json(fence.content, place.file, fence.map[0] + 1 if fence.map else 0)
    return fields | (block if isinstance(block, dict) else {"template": block})


def _read_front_matter(text: str, place: Place) -> dict[str, Any]:
    import yaml

    try:
        fields = yaml.safe_load(text) or {}
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        line, problem = mark.line + 2 if mark else 1, getattr(error, "problem", None) or "a value cannot be read"
        raise RecipeError(f"{place.file}:{line}: the front matter is not valid YAML ({problem}).") from None
    if not isinstance(fields, dict):
        raise place.error("the front matter must be `name: value` lines.")
    if isinstance(fields.get("args"), str):
        fields["args"] = re.split(r",\s*(?![^()]*\))", fields["args"])
    return fields
