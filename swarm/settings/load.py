"""Reads the settings from their layers: flag, `SWARM_*` variable, project file, user file."""

import difflib
import os
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, get_origin

from pydantic import ValidationError

from swarm.settings.model import Role, Settings
from swarm.settings.shared_files import usually_shared
from swarm.text import read_text
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository

FILE_NAME = "swarm.toml"
NAMES = {field.alias or name: name for name, field in Settings.model_fields.items()}
"""Each setting as users spell it, with its field."""
# Setting one of a pair clears the other in the layers below.
_RIVALS = {"agent": "agent_cmd", "agent_cmd": "agent", "model": "models", "models": "model"}
_NOT_VARIABLES = ("version", "roles", "hooks", "regenerate")


class Layer(NamedTuple):
    origin: str
    values: Mapping[str, Any]


def load_settings(repository: Repository | None, flags: Mapping[str, object] | None = None) -> Settings:
    """Flags that are None are not given."""
    settings, _ = merge([*layers(repository), *_flag_layers(flags or {})])
    if settings.integrate and repository:
        shared = dict.fromkeys([*settings.shared, *usually_shared(repository.root)])
        settings = settings.model_copy(update={"shared": tuple(shared)})
    return settings


def apply_flags(stored: Settings, flags: Mapping[str, object]) -> Settings:
    return merge([Layer("the run's settings", stored.model_dump(mode="json")), *_flag_layers(flags)])[0]


def layers(repository: Repository | None) -> Iterator[Layer]:
    """From the weakest up."""
    if (personal := user_file()).is_file():
        yield Layer(str(personal), _read(personal))
    if file := project_file(repository.root if repository else Path.cwd()):
        document = _read(file)
        yield Layer(file.name, document if file.name == FILE_NAME else document.get("tool", {}).get("swarm", {}))
    for name, field in NAMES.items():
        if name not in _NOT_VARIABLES and (value := os.environ.get(variable := f"SWARM_{name.upper()}")):
            is_list = get_origin(Settings.model_fields[field].annotation) is tuple
            yield Layer(variable, {name: [part.strip() for part in value.split(",")] if is_list else value})


def merge(stack: Iterable[Layer]) -> tuple[Settings, dict[str, str]]:
    """The settings, and the origin of each field that is not at its default."""
    values: dict[str, Any] = {}
    origins: dict[str, str] = {}
    for layer in stack:
        given = _checked(layer).model_dump(exclude_unset=True)
        for name in _outdated_by(given, values):
            values.pop(name, None)
            origins.pop(name, None)
        for name, value in given.items():
            values[name] = values.get(name, {}) | value if isinstance(value, dict) else value
            origins[name] = layer.origin
    return Settings.model_validate(values), origins


def _outdated_by(given: Mapping[str, Any], below: Mapping[str, Any]) -> list[str]:
    """The settings of the layers below that make no sense beside those `given`."""
    outdated = [_RIVALS[name] for name, value in given.items() if value and name in _RIVALS]
    # The `acp` agent is the one that goes together with a command.
    if (given.get("agent") or below.get("agent")) == "acp":
        outdated = [name for name in outdated if name not in ("agent", "agent_cmd")]
    # One CLI's flags mean nothing to another.
    for name in ("agent", "agent_cmd"):
        if given.get(name) and given[name] != below.get(name) and (below.get("agent") or below.get("agent_cmd")):
            outdated.append("agent_args")
    return outdated


def project_file(root: Path) -> Path | None:
    if (root / FILE_NAME).is_file():
        return root / FILE_NAME
    pyproject = root / "pyproject.toml"
    return pyproject if pyproject.is_file() and b"tool.swarm" in pyproject.read_bytes() else None


def user_file() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "swarm" / FILE_NAME


def _flag_layers(flags: Mapping[str, object]) -> list[Layer]:
    given = {name: value for name, value in flags.items() if value is not None}
    stack = []
    if given.get("agent") and given.get("agent_cmd"):
        if given["agent"] != "acp":
            raise SwarmError("--agent and --agent-cmd both name the agent: give one, or `--agent acp`.")
        stack.append(Layer("--agent", {"agent": given.pop("agent"), "agent_cmd": given.pop("agent_cmd")}))
    # The agent comes first, so that it does not outdate a flag that was given with it.
    for name in sorted(given, key=lambda name: name not in ("agent", "agent_cmd")):
        stack.append(Layer(f"--{name.replace('_', '-')}", {name: given[name]}))
    return stack


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path).text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SwarmError(f"{path} is not valid TOML ({error}): fix that place.") from None


def _checked(layer: Layer) -> Settings:
    if not isinstance(layer.values, Mapping):
        raise SwarmError(f"{layer.origin}: the settings have to be a table, as in [tool.swarm].")
    try:
        settings = Settings.model_validate(layer.values)
    except ValidationError as errors:
        raise SwarmError(f"{layer.origin}: {_explained(errors)}") from None
    if settings.agent not in (None, "", "acp") and settings.agent_cmd:
        raise SwarmError(f"{layer.origin}: `agent` and `agent_cmd` both name the agent: keep one.")
    return settings


def _explained(errors: ValidationError) -> str:
    error = errors.errors()[0]
    place = ".".join(map(str, error["loc"]))
    if place == "version" and error["input"] == "1":
        return "the version is a number: write `version = 1`, without quotes."
    if place == "version":
        return f"this swarm reads settings of version 1, not {error['input']!r}: upgrade swarm."
    if error["type"] == "extra_forbidden":
        known = Role.model_fields if len(error["loc"]) > 1 else NAMES
        close = difflib.get_close_matches(str(error["loc"][-1]), known, 1)
        fix = f"did you mean `{close[0]}`?" if close else "`swarm config` lists them."
        return f"there is no setting `{place}`: {fix}"
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "it should").replace("tuple", "list")
    return f"`{place}` cannot be used: {message}."
