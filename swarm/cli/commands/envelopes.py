"""Reads the parts of a message from a command line, for `send`, `ask`, `wake` and `topic publish`."""

import json
import sys
from typing import Annotated, Any

import typer

from swarm.messaging.envelopes import SIZE_LIMIT
from swarm.store.events import Json
from swarm.text import decode
from swarm_runner.errors import SwarmError

Text = Annotated[str | None, typer.Argument(metavar="TEXT", help="The body, as text. `-` reads it from stdin.")]
Type = Annotated[str | None, typer.Option("--type", metavar="TYPE", help="The message's type, such as review.approve.")]
Body = Annotated[str | None, typer.Option("--body", metavar="JSON", help="The body, as JSON. `-` reads it from stdin.")]
Sender = Annotated[
    str | None, typer.Option("--from", metavar="ADDRESS", help="The sender. Default: coordinator, or this step.")
]
Id = Annotated[str | None, typer.Option("--id", metavar="ID", help="The message's id. No id is delivered twice.")]

_BYTES_PER_CHARACTER = 4


def read_body(text: str | None, body: str | None) -> Any:
    if text is not None and body is not None:
        raise SwarmError("A message has one body: give TEXT or --body, not both.")
    if body is not None:
        return parse_json(body, "--body")
    if text == "-":
        return _read_stdin()
    return text


def read_target(to: str, fields: Json, *, interrupt: bool) -> Json:
    """`to` is an address or a whole envelope. The fields that were given as flags override the envelope's."""
    document: Any = {"to": to}
    if to == "-" or to.lstrip().startswith("{"):
        document = parse_json(to, "The envelope")
    if not isinstance(document, dict):
        raise SwarmError('An envelope is a JSON object, such as {"to": "coordinator", "type": "note"}.')
    document.update({name: value for name, value in fields.items() if value is not None})
    if interrupt:
        metadata = document.setdefault("metadata", {})
        if isinstance(metadata, dict):  # anything else is refused when the envelope is checked
            metadata["interrupt"] = True
    return document


def parse_json(text: str | None, option: str) -> Any:
    if text is None:
        return None
    if text == "-":
        text = _read_stdin()
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise SwarmError(f'{option} is not valid JSON ({error}): write it like {{"name": "value"}}.') from None


def _read_stdin() -> str:
    data = sys.stdin.buffer.read(_BYTES_PER_CHARACTER * SIZE_LIMIT)
    return decode(data, "Standard input").text.removesuffix("\n")
