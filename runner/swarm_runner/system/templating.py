"""Renders the Jinja templates. Values are inserted as text and never rendered again."""

import re
from functools import cache
from pathlib import Path

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from swarm_runner.errors import SwarmError
from swarm_runner.locations import TEMPLATES
from swarm_runner.system.output import excerpt, one_line, printable


def render(name: str, /, *, overrides: Path | None = None, **values: object) -> str:
    """Render `templates/<name>`, or the file of that name under `overrides`."""
    try:
        return _environment(overrides).get_template(name).render(values)
    except (jinja2.TemplateError, UnicodeDecodeError) as error:
        line = f", line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else ""
        raise SwarmError(f"The template {name}{line} cannot be used ({error}): fix or remove your copy.") from error


def preload(name: str) -> None:
    _environment(None).get_template(name)


@cache
def _environment(overrides: Path | None) -> jinja2.Environment:
    if overrides and not overrides.is_dir():
        return _environment(None)
    packaged = jinja2.FileSystemLoader(TEMPLATES)
    own = [jinja2.FileSystemLoader(overrides, encoding="utf-8-sig")] if overrides else []
    # The sandbox is for a repository's own templates, and slows the rendering of a large plan.
    kind = SandboxedEnvironment if own else jinja2.Environment
    environment = kind(
        # The prefix lets an override extend the template that it replaces.
        loader=jinja2.ChoiceLoader([*own, packaged, jinja2.PrefixLoader({"swarm": packaged})]),
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"plain": _plain, "quoted": _quoted}
    return environment


def _plain(text: str) -> str:
    """One line of Markdown that reads as `text`, with no link, tag, mention or table cell in it."""
    return re.sub(r"[\\`*_\[\]<>|#&~!$]", r"\\\g<0>", one_line(text, 1000)).replace("@", "@\u200b")


def _quoted(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{excerpt(printable(text).strip(), 3000, 1000)}\n{fence}"
