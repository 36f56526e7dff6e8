"""Checks envelopes that come from outside."""

import json
import re
from collections.abc import Mapping
from typing import Any

from swarm.messaging import addresses, inboxes
from swarm.recipe.run.caller import Caller
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

SIZE_LIMIT = 1 << 20
_MAX_NESTING = 100
_TYPE = re.compile(r"[A-Za-z][A-Za-z0-9_.:-]{0,127}")
_ID = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.:/-]{0,199}")
_TEXT_FIELDS = ("to", "type", "from", "summary", "reply_to", "correlation_id", "id")


def compose(
    store: Store, document: Mapping[str, Any], caller: Caller, *, run: str | None = None, default_type: str = "note"
) -> Envelope:
    """Like `read_envelope`, but "to" may be a shorthand, or the id of a message to answer."""
    to, fields = document.get("to"), dict(document)
    if isinstance(to, str):
        try:
            fields["to"] = str(addresses.resolve(store, to, caller, run))
        except SwarmError:
            if (answered := inboxes.lookup(store, to)) is None:
                raise
            question, default_type = answered.envelope, "reply"
            fields = {
                "correlation_id": question.correlation_id,
                **fields,
                "to": question.sender,
                "reply_to": question.id,
            }
        is_empty = all(fields.get(name) is None for name in ("type", "body", "summary"))
        if is_empty and not fields["to"].startswith("tool:"):
            raise SwarmError("The message is empty: give it a text, a body or a type.")
    return read_envelope({"type": default_type, **fields}, caller.address)


def read_envelope(document: Mapping[str, Any], sender: str) -> Envelope:
    """`sender` stands in for a missing "from". Unknown keys are dropped."""
    fields = {name: document[name] for name in (*_TEXT_FIELDS, "body", "metadata") if document.get(name) is not None}
    for name in ("to", "type"):
        if name not in fields:
            raise SwarmError(f"A message needs `{name}`: add it.")
    for name in _TEXT_FIELDS:
        if not isinstance(fields.get(name, ""), str):
            raise SwarmError(f"A message's `{name}` must be text.")
    if not isinstance(fields.get("metadata", {}), dict):
        raise SwarmError("A message's `metadata` must be a JSON object.")
    if not _TYPE.fullmatch(fields["type"]):
        kind = one_line(fields["type"], 60)
        raise SwarmError(f"{kind!r} is not a message type: start with a letter, then use letters, digits and _.:-")
    if not _ID.fullmatch(fields.get("id", "new")):
        raise SwarmError("A message's id is up to 200 letters, digits and _.:/- and starts with a letter or digit.")
    _check_size(fields)
    addresses.parse(fields.setdefault("from", sender))
    if isinstance(fields.get("body"), str):
        fields.setdefault("summary", one_line(fields["body"]))
    return Envelope.from_json(fields)


def text_of(body: object, summary: str) -> str:
    if body is None:
        return summary
    return body if isinstance(body, str) else json.dumps(body, ensure_ascii=False)


def _check_size(fields: dict[str, Any]) -> None:
    level: list[Any] = [fields]
    for _ in range(_MAX_NESTING):
        members = (item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list))
        level = [item for group in members for item in group]
    if level:
        raise SwarmError(f"A message may be nested {_MAX_NESTING} levels deep: flatten it.")
    try:
        size = len(json.dumps(fields, ensure_ascii=False, allow_nan=False).encode())
    except ValueError:
        raise SwarmError("A message holds only UTF-8 text and finite numbers: encode anything else.") from None
    if size > SIZE_LIMIT:
        raise SwarmError("A message may have 1 MiB: put the rest in a file, and send its path.")
