"""JSON and YAML as plain lists, records and texts that remember where they are written."""

import json
import re
from collections.abc import Iterator
from typing import TypeAlias

from swarm.backlog.document import Document
from swarm.backlog.draft import Span
from swarm.backlog.limits import check_limit
from swarm.text import Edit
from swarm_runner.errors import SwarmError

Value: TypeAlias = "str | list[Value] | Record"
"""Numbers and booleans stay as they are written, so that the id 2.10 is not 2.1. A null is empty."""

_SPACE = re.compile(r"(?:\s|//[^\n]*)*")
_COMMA = re.compile(r"(?:\s|//[^\n]*)*(,?)(?:\s|//[^\n]*)*")
_SCALARS = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)
_LONGEST_ALIAS = 10_000


class Record(dict[str, Value]):
    def __init__(self, start: int, *, is_json: bool, is_inline: bool = False) -> None:
        super().__init__()
        self.start = start
        """Where its first key is written."""
        self.spans: dict[str, Span] = {}
        """Where each text is written, inside its quotes."""
        self.is_json = is_json
        self.is_inline = is_inline

    def text(self, key: str) -> str:
        return value.strip() if isinstance(value := self.get(key), str) else ""

    def records(self, key: str) -> list["Record"]:
        return [item for item in value if isinstance(item, Record)] if isinstance(value := self.get(key), list) else []

    def addition(self, document: Document, key: str, value: str) -> Edit:
        """Puts a key before the first, laid out like it."""
        before = document.text[document.text.rfind("\n", 0, self.start) + 1 : self.start]
        if not self.is_json and not self.is_inline:
            return Edit(self.start, self.start, f"{key}: {value}\n{' ' * len(before)}")
        return Edit(self.start, self.start, f'"{key}": {value},' + (" " if before.strip() else f"\n{before}"))


def read_json(document: Document) -> list[Value]:
    """All the values in a file: one, or one a line. Comments and trailing commas are allowed."""
    values, at = [], _skip(document.text, 0)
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
    import yaml

    # Backlog.md writes `assignee: @me`, which YAML does not allow.
    text = re.sub(r"(?m)(^\s*(?:-|\w+:) +\[?)@", r"\1_", document.text[start:end])
    events = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    anchors: dict[str, Value] = {}

    def inside() -> Iterator[yaml.Event]:
        while not isinstance(event := next(events), yaml.CollectionEndEvent):
            yield event

    def build(event: yaml.Event, depth: int) -> Value:
        check_limit(document.name, depth, "levels of nesting")
        value: Value
        if isinstance(event, yaml.ScalarEvent):
            value = "" if not event.style and event.value in ("~", "null") else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [build(item, depth + 1) for item in inside()]
        elif isinstance(event, yaml.MappingStartEvent):
            value = Record(
                start + _span(event)[bool(event.flow_style)], is_json=False, is_inline=bool(event.flow_style)
            )
            for key in inside():
                name, item = str(build(key, depth + 1)), next(events)
                value[name] = build(item, depth + 1)
                if isinstance(item, yaml.ScalarEvent) and item.style not in ("|", ">"):
                    first, last = _span(item)
                    value.spans[name] = (start + first + bool(item.style), start + last - bool(item.style))
        else:
            return anchors.get(getattr(event, "anchor", ""), "")
        # Only what is small and flat can be used again, so aliases cannot multiply a file.
        flat = value if isinstance(value, list) else [value]
        if event.anchor and all(isinstance(item, str) for item in flat) and len(str(flat)) < _LONGEST_ALIAS:
            anchors[event.anchor] = value
        return value

    try:
        return next((build(event, 1) for event in events if isinstance(event, yaml.NodeEvent)), "")
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f", line {document.line_at(start + min(mark.index, len(text)))}," if mark else ""
        problem = getattr(error, "problem", None) or "it holds a control character"
        raise SwarmError(f"{document.name}{where} is not valid YAML ({problem}): correct it.") from None


def _span(event: object) -> Span:
    return event.start_mark.index, event.end_mark.index  # type: ignore[attr-defined]


def _skip(text: str, at: int) -> int:
    space = _SPACE.match(text, at)
    assert space
    return space.end()


def _json_value(document: Document, at: int, depth: int) -> tuple[Value, int]:
    text = document.text
    if not text.startswith(("{", "["), at):
        scalar, end = _SCALARS.raw_decode(text, at)
        return scalar if isinstance(scalar, str) else "" if scalar is None else text[at:end], end
    check_limit(document.name, depth, "levels of nesting")
    closer = "}" if text[at] == "{" else "]"
    at = _skip(text, at + 1)
    record = Record(at, is_json=True)
    items: list[Value] = []
    while not text.startswith(closer, at):
        value, end = _json_value(document, at, depth + 1)
        if closer == "]":
            items.append(value)
        elif isinstance(value, str) and text.startswith(":", colon := _skip(text, end)):
            at = _skip(text, colon + 1)
            record[value], end = _json_value(document, at, depth + 1)
            if isinstance(record[value], str):
                record.spans[value] = (at + 1, end - 1) if text[at] == '"' else (at, end)
        else:
            raise json.JSONDecodeError("Expecting a key and a colon", text, at)
        comma = _COMMA.match(text, end)
        assert comma
        at = comma.end()
        if not comma[1] and not text.startswith(closer, at):
            raise json.JSONDecodeError(f"Expecting ',' or '{closer}'", text, at)
    return record if closer == "}" else items, at + 1
