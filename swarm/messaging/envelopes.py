"""Checks envelopes that come from outside."""

import json
import re
from collections.abc import Mapping
from typing import Any

from swarm.messaging import addresses, inboxes
from swarm.recipe.format.nesting import level_sizes
from swarm.recipe.run.caller import Caller
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

SIZE_LIMIT = 1 << 20
_MAX_NESTING = 100
_TYPE = re.compile(r"[A-Za-z][A-Za-z0-9_.:-]{0,127}")
_ID = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.:/-]{0,199}")
_TEXT_FIELDS = ("to", "type", "from", "summary", "reply_to", "correlation_id", "id")
_FIELDS = (*_TEXT_FIELDS, "body", "metadata")


def compose(
    store: Store, document: Mapping[str, Any], caller: Caller, *, run: str | None = None, default_type: str = "note"
) -> Envelope:
    """Like `read_envelope`, but "to" may be a shorthand, or the id of a message to answer."""
    fields = dict(document)
    to = fields.get("to")
    if isinstance(to, str):
        try:
            fields["to"] = str(addresses.resolve(store, to, caller, run))
        except SwarmError:
            question = inboxes.lookup(store, to)
            if question is None:
                raise
            _address_as_reply(fields, question.envelope)
            default_type = "reply"
        _check_not_empty(fields)
    fields.setdefault("type", default_type)
    return read_envelope(fields, caller.address)


def read_envelope(document: Mapping[str, Any], sender: str) -> Envelope:
    """`sender` stands in for a missing "from". Unknown keys are dropped."""
    fields = {name: document[name] for name in _FIELDS if document.get(name) is not None}
    _check_fields(fields)
    _check_size(fields)
    fields.setdefault("from", sender)
    addresses.parse(fields["from"])  # raises unless it is an address
    if isinstance(fields.get("body"), str):
        fields.setdefault("summary", one_line(fields["body"]))
    return Envelope.from_json(fields)


def text_of(body: object, summary: str) -> str:
    """What a message says, for a person or an agent to read."""
    if body is None:
        return summary
    if isinstance(body, str):
        return body
    return json.dumps(body, ensure_ascii=False)


def _address_as_reply(fields: Json, question: Envelope) -> None:
    fields["to"] = question.sender
    fields["reply_to"] = question.id
    fields.setdefault("correlation_id", question.correlation_id)


def _check_not_empty(fields: Json) -> None:
    if fields["to"].startswith("tool:"):  # a recipe may need no values
        return
    if all(fields.get(name) is None for name in ("type", "body", "summary")):
        raise SwarmError("The message is empty: give it a text, a body or a type.")


def _check_fields(fields: Json) -> None:
    for name in ("to", "type"):
        if name not in fields:
            raise SwarmError(f"A message needs `{name}`: add it.")
    for name in _TEXT_FIELDS:
        if name in fields and not isinstance(fields[name], str):
            raise SwarmError(f"A message's `{name}` must be text.")
    if "metadata" in fields and not isinstance(fields["metadata"], dict):
        raise SwarmError("A message's `metadata` must be a JSON object.")
    if not _TYPE.fullmatch(fields["type"]):
        shown = one_line(fields["type"], 60)
        raise SwarmError(f"{shown!r} is not a message type: start with a letter, then use letters, digits and _.:-")
    if "id" in fields and not _ID.fullmatch(fields["id"]):
        raise SwarmError("A message's id is up to 200 letters, digits and _.:/- and starts with a letter or digit.")


def _check_size(fields: Json) -> None:
    for depth, _ in enumerate(level_sizes(fields), start=1):
        if depth >= _MAX_NESTING:
            raise SwarmError(f"A message may be nested {_MAX_NESTING} levels deep: flatten it.")
    try:
        encoded = json.dumps(fields, ensure_ascii=False, allow_nan=False).encode()
    except ValueError:
        raise SwarmError("A message holds only UTF-8 text and finite numbers: encode anything else.") from None
    if len(encoded) > SIZE_LIMIT:
        raise SwarmError("A message may have 1 MiB: put the rest in a file, and send its path.")
