"""What `swarm inspect` found, for a person."""

from typing import Any

from swarm.cli.common import STATUS_STYLES, Cell, say, show_table
from swarm.cli.views.messages import show_messages
from swarm.cli.views.recipe import show_interface
from swarm.cli.views.summary import show_summary
from swarm.cli.views.words import clock
from swarm.store.events import Json
from swarm_runner.system.output import one_line


def show_inspection(found: Json) -> None:
    if "scopes" in found:
        show_summary(found)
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
        say(f"{name.replace('_', ' ')}: {_text(name, value)}")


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
    text = _text(key, value)
    if key == "status":
        return (text, STATUS_STYLES.get(text, ""))
    return text


def _text(key: str, value: Any) -> str:
    if value is None:
        return ""
    if key == "last_seen":
        return clock(value)
    return one_line(str(value), 400)
