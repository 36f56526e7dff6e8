"""Messages and inspections for a person."""

from collections.abc import Sequence
from typing import Any

from swarm.cli.common import STATUS_STYLES, Cell, say, show_table
from swarm.cli.views.narration import clock
from swarm.messaging.envelopes import text_of
from swarm.messaging.inboxes import SHORT_ID
from swarm_runner.system.output import one_line

Json = dict[str, Any]


def show_messages(messages: Sequence[Json], otherwise: str = "There are no messages.") -> None:
    if messages:
        show_table(("Id", "At", "From", "To", "Type", "Status", "Text"), [_row(message) for message in messages])
    else:
        say(otherwise)


def show_inspection(found: Json) -> None:
    if "scopes" in found:
        from swarm.cli.views.summary import show_summary

        show_summary(found)
    elif "args" in found:
        from swarm.cli.views.recipe import show_interface

        show_interface(found)
    else:
        for name, value in found.items():
            if name != "view":
                _show_field(name, value)


def _show_field(name: str, value: Any) -> None:
    if name == "messages":
        show_messages(value)
    elif name == "logs":
        say("\n".join(line for label, lines in value.items() for line in (f"==> {label} <==", *lines)))
    elif name in ("accepts", "emits"):
        say(f"{name}: {', '.join(entry['type'] for entry in value)}")
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        headers = [key.replace("_", " ").capitalize() for key in value[0]]
        show_table(headers, [[_cell(key, cell) for key, cell in row.items()] for row in value])
    elif isinstance(value, list):
        say(f"{name}:" + ("".join(f"\n  {item}" for item in value) or " none"))
    elif value not in (None, ""):
        say(f"{name.replace('_', ' ')}: {_cell(name, value)[0]}")


def _cell(key: str, value: Any) -> tuple[str, str]:
    text = "" if value is None else clock(value) if key == "last_seen" else one_line(str(value), 400)
    return text, STATUS_STYLES.get(text, "") if key == "status" else ""


def _row(message: Json) -> list[Cell]:
    is_generated = len(message["id"]) == 32 and message["id"].isalnum()
    is_asked = message["type"].endswith("question")
    text = text_of(message["body"], message["summary"]) if is_asked or not message["summary"] else message["summary"]
    return [
        (message["id"][:SHORT_ID] if is_generated else message["id"], "bold"),
        clock(message["received_at"]),
        message["from"],
        message["to"],
        message["type"],
        message["status"],
        one_line(text, 2000 if is_asked else 200) + (f" ({one_line(message['error'])})" if message["error"] else ""),
    ]
