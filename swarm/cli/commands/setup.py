"""`swarm init`, `doctor`, `config` and `roles`."""

import json
from typing import Annotated

import typer

from swarm.cli.common import Cell, JsonFlag, print_json, say, show_table
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import BAD_INPUT
from swarm_runner.system.output import one_line, printable

_MARKS = {"ok": ("✓", "green"), "warning": ("!", "yellow"), "failed": ("✗", "red")}


def init_command(
    force: Annotated[bool, typer.Option("--force", help="Replace the settings that exist.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Detect the agent and the test command, and write swarm.toml."""
    from swarm.project.detection import detect, settings_text
    from swarm.settings.load import FILE_NAME, project_file
    from swarm_runner.locations import find_repository
    from swarm_runner.system.files import write_atomically

    root = find_repository().root
    if (existing := project_file(root)) and not force:
        raise SwarmError(f"{existing.name} has settings already: edit them, or pass --force to start afresh.")
    guesses = detect(root)
    write_atomically(root / FILE_NAME, settings_text(guesses))
    if as_json:
        print_json({"file": str(root / FILE_NAME), "settings": guesses})
        return
    say(f"Wrote {FILE_NAME}:\n\n{settings_text(guesses)}")
    for name in ("agent", "verify"):
        if not guesses[name]:
            say(f"Nothing was found for `{name}`: fill it in.")
    say("Next: swarm doctor\n      swarm run BACKLOG")


def doctor_command(as_json: JsonFlag = False) -> None:
    """Check git, settings, remote, agents, disk and verify."""
    from swarm.project.doctor import examine
    from swarm_runner.locations import find_repository

    findings = []
    for finding in examine(find_repository()):
        findings.append(finding)
        mark, colour = _MARKS[finding.status]
        typer.echo(f"{typer.style(mark, colour)} {finding.name:9} {printable(finding.detail)}", err=as_json)
    is_sound = all(finding.status != "failed" for finding in findings)
    if as_json:
        print_json({"ok": is_sound, "checks": [finding._asdict() for finding in findings]})
    raise typer.Exit(0 if is_sound else BAD_INPUT)


def config_command(as_json: JsonFlag = False) -> None:
    """Show each setting, and where it came from."""
    from swarm.settings.load import NAMES, layers, merge
    from swarm_runner.locations import find_repository

    settings, origins = merge(layers(find_repository()))
    values = settings.model_dump(mode="json")
    values |= {name: str(limit) for name in ("budget", "scope_budget") if (limit := getattr(settings, name))}
    shown = {name: {"value": values[field], "origin": origins.get(field, "default")} for name, field in NAMES.items()}
    if as_json:
        print_json({"settings": shown})
        return
    rows: list[list[Cell]] = []
    for name, setting in shown.items():
        style, value = "dim" if setting["origin"] == "default" else "bold", setting["value"]
        text = "" if value is None else json.dumps(value, ensure_ascii=False)
        rows.append([(name, style), (text, style), (setting["origin"], style)])
    show_table(("Setting", "Value", "From"), rows)


def roles_command(as_json: JsonFlag = False) -> None:
    """List the roles that a task can pick with `Role:`."""
    from swarm.settings.load import load_settings
    from swarm.settings.roles import role_names, role_of
    from swarm_runner.agents.registry import first_installed
    from swarm_runner.locations import find_repository

    settings = load_settings(find_repository())
    if not (settings.agent or settings.agent_cmd):
        settings = settings.model_copy(update={"agent": first_installed()})
    roles = {name: role_of(settings, name, detect=False) for name in role_names(settings)}
    if as_json:
        print_json({"roles": [{"name": name, **role.model_dump(mode="json")} for name, role in roles.items()]})
        return
    rows: list[list[Cell]] = [
        [
            (name, "bold"),
            one_line(role.agent or role.agent_cmd or "none installed", 40),
            ", ".join(role.models) or "default",
            ", ".join(role.tools) or ("read-only" if role.read_only else "default"),
            ", ".join(role.tags),
            (one_line(role.instructions, 50), "dim"),
        ]
        for name, role in roles.items()
    ]
    show_table(("Role", "Agent", "Models", "Tools", "Tags", "Instructions"), rows)
    say('\nAdd one in swarm.toml:\n  [roles.docs]\n  agent = "codex"\n  instructions = "Write for newcomers."')
