"""Messages, and what `swarm inspect` found, for a person."""

from collections.abc import Sequence
from typing import Any, cast

from swarm.cli.common import STATUS_STYLES, Cell, say, show_table
from swarm.cli.views.recipe import show_interface
from swarm.cli.views.summary import show_summary
from swarm.cli.views.words import clock
from swarm.messaging.envelopes import text_of
from swarm.messaging.inboxes import SHORT_ID
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Message
from swarm.store.summary import RunSummary
from swarm_runner.system.output import one_line

_GENERATED_ID_LENGTH = 32
_LONGEST_QUESTION = 2000


def show_messages(messages: Sequence[Json], otherwise: str = "There are no messages.") -> None:
    if messages:
        show_table(("Id", "At", "From", "To", "Type", "Status", "Text"), [_row(message) for message in messages])
    else:
        say(otherwise)


def room_line(run: str, message: Message) -> str:
    envelope = message.envelope
    actor_prefix = f"branch:{run}/"
    who = envelope.sender.removeprefix(actor_prefix).replace(f"run:{run}", "run")
    if not envelope.to.startswith("room:"):
        who += f" → {envelope.to.removeprefix(actor_prefix)}"
    said = envelope.summary
    if not said and envelope.body is not None:
        said = str(envelope.body)
    return f"{clock(message.at)}  {who:<14}  {envelope.type:<19}  {one_line(said)}"


def _row(message: Json) -> list[Cell]:
    return [
        (_shown_id(message["id"]), "bold"),
        clock(message["received_at"]),
        message["from"],
        message["to"],
        message["type"],
        message["status"],
        _text(message),
    ]


def _shown_id(message_id: str) -> str:
    """Commands take the start of a generated id. One that a user chose is shown whole."""
    if len(message_id) == _GENERATED_ID_LENGTH and message_id.isalnum():
        return message_id[:SHORT_ID]
    return message_id


def _text(message: Json) -> str:
    whole = text_of(message["body"], message["summary"])
    if message["type"].endswith("question"):  # it cannot be answered from a summary
        text = one_line(whole, _LONGEST_QUESTION)
    else:
        text = one_line(message["summary"] or whole)
    if message["error"]:
        text += f" ({one_line(message['error'])})"
    return text


def show_inspection(store: Store, found: Json) -> None:
    if "scopes" in found:
        summary = cast(RunSummary, found)
        show_summary(store, summary)
    elif "args" in found:
        show_interface(found)
    else:
        for name, value in found.items():
            if name != "view":
                _show_field(name, value)


def _show_field(name: str, value: Any) -> None:
    if name == "messages":
        show_messages(value)
    elif name == "logs":
        for label, lines in value.items():
            say("\n".join([f"==> {label} <==", *lines]))
    elif name in ("accepts", "emits"):
        say(f"{name}: {', '.join(entry['type'] for entry in value)}")
    elif isinstance(value, list):
        _show_list(name, value)
    elif value not in (None, ""):
        say(f"{name.replace('_', ' ')}: {_value_text(name, value)}")


def _show_list(name: str, items: list[Any]) -> None:
    if not items:
        say(f"{name}: none")
    elif isinstance(items[0], dict):
        headers = [key.replace("_", " ").capitalize() for key in items[0]]
        show_table(headers, [[_cell(key, value) for key, value in row.items()] for row in items])
    else:
        say(f"{name}:")
        for item in items:
            say(f"  {item}")


def _cell(key: str, value: Any) -> Cell:
    text = _value_text(key, value)
    if key == "status":
        return (text, STATUS_STYLES.get(text, ""))
    return text


def _value_text(key: str, value: Any) -> str:
    if value is None:
        return ""
    if key == "last_seen":
        return clock(value)
    return one_line(str(value), 400)
