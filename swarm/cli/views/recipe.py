"""What a recipe takes and gives."""

from typing import Any

from swarm.cli.common import say, show_table
from swarm.recipe.format.arguments import as_text
from swarm_runner.system.output import one_line


def show_interface(described: dict[str, Any]) -> None:
    flags = [flag for flag in ("async", "disabled") if described[flag]]
    say(f"{described['name']}  {described['file']}" + (f"  ({', '.join(flags)})" if flags else ""))
    if described["description"]:
        say(described["description"])
    if described["args"]:
        say()
        rows = [
            [
                item["name"],
                item["type"] or "string",
                "required" if item["required"] else one_line(as_text(item["default"]), 80),
            ]
            for item in described["args"]
        ]
        show_table(("Value", "Type", "Default"), rows)
    for name, path in described["artifacts"].items():
        say(f"Artifact {name}: {path}")
    for side, entries in described["mailbox"].items():
        say(f"{side.capitalize()}: {', '.join(entry['type'] for entry in entries)}")
