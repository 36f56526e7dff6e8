"""JSON and YAML as plain lists, records and texts that remember where they are written."""

import json
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

import yaml

from swarm.backlog.document import Document, Span
from swarm.backlog.limits import check_limit
from swarm.text import Edit
from swarm_runner.errors import SwarmError

Value: TypeAlias = "str | list[Value] | Record"
"""Numbers and booleans stay as they are written, so that the id 2.10 is not 2.1. A null is empty."""

_SPACE = re.compile(r"(?:\s|//[^\n]*)*")
_SCALARS = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)
_LONGEST_ALIAS = 10_000


class Record(dict[str, Value]):
    """A JSON object or a YAML mapping."""

    def __init__(self, start: int, *, is_json: bool, is_inline: bool = False) -> None:
        super().__init__()
        self.start = start
        """Where its first key is written."""
        self.spans: dict[str, Span] = {}
        """Where each text is written, inside its quotes."""
        self.is_json = is_json
        self.is_inline = is_inline

    def text(self, key: str) -> str:
        value = self.get(key)
        return value.strip() if isinstance(value, str) else ""

    def records(self, key: str) -> list["Record"]:
        value = self.get(key)
        if not isinstance(value, list):
            return []
        return [item for item in value if isinstance(item, Record)]

    def addition(self, document: Document, key: str, value: str) -> Edit:
        """Puts a key before the first, laid out like it."""
        line_start = document.starts[document.index_at(self.start)]
        column = self.start - line_start
        if not self.is_json and not self.is_inline:
            return Edit(self.start, self.start, f"{key}: {value}\n{' ' * column}")
        margin = document.text[line_start : min(self.start, line_start + 200)]
        gap = " " if margin.strip() else f"\n{margin}"
        return Edit(self.start, self.start, f'"{key}": {value},{gap}')


def as_list(value: Value) -> list[Value]:
    """People write one value where a list of one is meant."""
    if isinstance(value, list):
        return value
    return [value]


def read_json(document: Document) -> list[Value]:
    """All the values in a file: one, or one a line. Comments and trailing commas are allowed."""
    values = []
    at = _skip(document.text, 0)
    try:
        while at < len(document.text):
            value, end = _json_value(document, at, 1)
            values.append(value)
            at = _skip(document.text, end)
    except json.JSONDecodeError as error:
        line = document.line_at(min(error.pos, len(document.text)))
        raise SwarmError(f"{document.name}, line {line}, is not valid JSON ({error.msg}): correct it.") from None
    return values


def read_yaml(document: Document, start: int = 0, end: int | None = None) -> Value:
    """The first value in the file, or in a part of it."""
    # Backlog.md writes `assignee: @me`, which YAML does not allow.
    text = re.sub(r"(?m)(^[ \t]*(?:-|\w+:) +\[?)@", r"\1_", document.text[start:end])
    try:
        return _YamlBuilder(document.name, text, start).first_value()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = ""
        if mark:
            offset = start + min(mark.index, len(text))
            where = f", line {document.line_at(offset)},"
        problem = getattr(error, "problem", None) or "it holds a control character"
        raise SwarmError(f"{document.name}{where} is not valid YAML ({problem}): {_fix_for_yaml(text)}.") from None


def _fix_for_yaml(text: str) -> str:
    if re.search(r"(?m)^```", text):
        return "remove the lines of backticks around the text"
    if re.search(r"(?m)^ *\t", text):
        return "it is indented with tabs, so put spaces in their place"
    return "correct it"


class _YamlBuilder:
    """Builds values from the parser's events, since only those say where a value is written."""

    def __init__(self, name: str, text: str, offset: int) -> None:
        self._name = name
        self._offset = offset
        self._events = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        self._anchors: dict[str, Value] = {}

    def first_value(self) -> Value:
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                return self._value(event, 1)
        return ""

    def _value(self, event: yaml.Event, depth: int) -> Value:
        check_limit(self._name, depth, "levels of nesting")
        value: Value
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("~", "null")
            value = "" if is_null else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, depth + 1) for item in self._members()]
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._record(event, depth)
        else:
            return self._anchors.get(getattr(event, "anchor", ""), "")
        if event.anchor and _is_small_and_flat(value):  # so that aliases cannot multiply a file
            self._anchors[event.anchor] = value
        return value

    def _record(self, event: yaml.MappingStartEvent, depth: int) -> Record:
        start, after_brace = self._span(event)
        if event.flow_style:
            record = Record(after_brace, is_json=False, is_inline=True)
        else:
            record = Record(start, is_json=False)
        for key in self._members():
            name = str(self._value(key, depth + 1))
            item = next(self._events)
            record[name] = self._value(item, depth + 1)
            if isinstance(item, yaml.ScalarEvent) and item.style not in ("|", ">"):
                start, end = self._span(item)
                quote = len(item.style or "")
                record.spans[name] = (start + quote, end - quote)
        return record

    def _members(self) -> Iterator[yaml.Event]:
        """The first event of each member of the list or mapping that has just begun."""
        event = next(self._events)
        while not isinstance(event, yaml.CollectionEndEvent):
            yield event
            event = next(self._events)

    def _span(self, event: Any) -> Span:
        return self._offset + event.start_mark.index, self._offset + event.end_mark.index


def _is_small_and_flat(value: Value) -> bool:
    items = as_list(value)
    return all(isinstance(item, str) for item in items) and len(str(items)) < _LONGEST_ALIAS


def _skip(text: str, at: int) -> int:
    """Past spaces and comments."""
    space = _SPACE.match(text, at)
    assert space
    return space.end()


def _json_value(document: Document, at: int, depth: int) -> tuple[Value, int]:
    """The value that starts here, and where it ends."""
    text = document.text
    if text.startswith(("{", "["), at):
        check_limit(document.name, depth, "levels of nesting")
        if text[at] == "{":
            return _json_object(document, _skip(text, at + 1), depth)
        return _json_array(document, _skip(text, at + 1), depth)
    scalar, end = _SCALARS.raw_decode(text, at)
    if isinstance(scalar, bool):
        return text[at:end], end
    return scalar or "", end


def _json_array(document: Document, at: int, depth: int) -> tuple[Value, int]:
    items = []
    while not document.text.startswith("]", at):
        item, end = _json_value(document, at, depth + 1)
        items.append(item)
        at = _next_member(document.text, end, "]")
    return items, at + 1


def _json_object(document: Document, at: int, depth: int) -> tuple[Value, int]:
    text = document.text
    record = Record(at, is_json=True)
    while not text.startswith("}", at):
        key, end = _json_value(document, at, depth + 1)
        colon = _skip(text, end)
        if not isinstance(key, str) or not text.startswith(":", colon):
            raise json.JSONDecodeError("Expecting a key and a colon", text, at)
        start = _skip(text, colon + 1)
        record[key], end = _json_value(document, start, depth + 1)
        if text[start] == '"':
            record.spans[key] = (start + 1, end - 1)
        elif isinstance(record[key], str):
            record.spans[key] = (start, end)
        at = _next_member(text, end, "}")
    return record, at + 1


def _next_member(text: str, at: int, closer: str) -> int:
    at = _skip(text, at)
    if text.startswith(",", at):
        return _skip(text, at + 1)
    if not text.startswith(closer, at):
        raise json.JSONDecodeError(f"Expecting ',' or '{closer}'", text, at)
    return at
