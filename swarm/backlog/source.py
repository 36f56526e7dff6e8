"""The interface between a backlog and the formats: each `Format` is shown a `Source`, and may read it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.markdown.entries import Unit
from swarm.backlog.markdown.reader import MarkdownBacklog
from swarm.backlog.structured.lists import TaskLists
from swarm.backlog.structured.trees import read_json, read_yaml
from swarm.text import read_bytes

Syntax = Literal["folder", "workbook", "markdown", "json", "yaml", "csv", "text"]

_SYNTAX_OF_SUFFIX: dict[str, Syntax] = {
    **dict.fromkeys((".json", ".jsonl", ".ndjson", ".jsonc"), "json"),
    **dict.fromkeys((".yaml", ".yml"), "yaml"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    **dict.fromkeys((".md", ".markdown", ".mdx"), "markdown"),
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), "workbook"),
}
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z')
_YAML = re.compile(
    r"^(?:tasks|userStories):[ \t]*\n(?:\s*#.*\n)*\s*- +\w+:|\A(?:---\n)?- +(?:title|id):.*\n +\w+:|"
    r"^development_status:",
    re.MULTILINE,
)


class Source:
    """A file, a folder or standard input. Each way of parsing it is done once, when a format first asks for it."""

    def __init__(self, path: Path, unit: Unit | None, data: bytes | None = None) -> None:
        """With `data`, the path is only a name for messages."""
        self.path = path
        self._unit = unit
        self._data = data

    @cached_property
    def syntax(self) -> Syntax:
        """By its suffix, or else by how it starts."""
        if self._data is None and self.path.is_dir():
            return "folder"
        if self.path.suffix.lower() in _SYNTAX_OF_SUFFIX:
            return _SYNTAX_OF_SUFFIX[self.path.suffix.lower()]
        if _JSON.match(self.document.text):
            return "json"
        if _YAML.search(self.document.text[:5000]):
            return "yaml"
        return "text"

    @property
    def may_be_markdown(self) -> bool:
        return self.syntax in ("markdown", "text")

    @property
    def holds_records(self) -> bool:
        return self.syntax in ("json", "yaml")

    @cached_property
    def document(self) -> Document:
        data = read_bytes(self.path) if self._data is None else self._data
        return Document(data, str(self.path))

    @cached_property
    def markdown(self) -> MarkdownBacklog:
        return MarkdownBacklog(self.document, self._unit)

    @cached_property
    def lists(self) -> TaskLists:
        document = self.document
        starts_like_json = document.text.lstrip().startswith(("{", "["))
        if self.syntax == "json" or (self.syntax != "yaml" and starts_like_json):
            return TaskLists(document, read_json(document))
        return TaskLists(document, [read_yaml(document) or []])


@dataclass(frozen=True)
class Format:
    name: str
    """What --format calls it."""
    recognizes: Callable[[Source], bool]
    read: Callable[[Source], Reading]
    takes_unit: bool = False
    """Whether --unit means anything to it."""
