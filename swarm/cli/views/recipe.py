"""What a recipe takes and gives."""

from swarm.cli.common import Cell, say, show_table
from swarm.recipe.format.arguments import as_text
from swarm.store.events import Json
from swarm_runner.system.output import one_line


def show_interface(described: Json) -> None:
    heading = f"{described['name']}  {described['file']}"
    traits = [trait for trait in ("async", "disabled") if described[trait]]
    if traits:
        heading += f"  ({', '.join(traits)})"
    say(heading)
    if described["description"]:
        say(described["description"])
    if described["args"]:
        say()
        show_table(("Value", "Type", "Default"), [_argument_row(argument) for argument in described["args"]])
    for name, path in described["artifacts"].items():
        say(f"Artifact {name}: {path}")
    for side, entries in described["mailbox"].items():
        say(f"{side.capitalize()}: {', '.join(entry['type'] for entry in entries)}")


def _argument_row(argument: Json) -> list[Cell]:
    default = "required"
    if not argument["required"]:
        default = one_line(as_text(argument["default"]), 80)
    return [argument["name"], argument["type"] or "string", default]
