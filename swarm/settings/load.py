"""Reads the settings from their layers: flag, `SWARM_*` variable, project file, user file."""

import difflib
import os
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, get_origin

from pydantic import ValidationError

from swarm.settings.model import Role, Settings
from swarm.settings.shared_files import usually_shared
from swarm.text import fix_for_pasted_text, read_text
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository
from swarm_runner.model import Service, updated

FILE_NAME = "swarm.toml"
NAMES = {field.alias or name: name for name, field in Settings.model_fields.items()}
"""Each setting as users spell it, with its field."""
# Setting one of a pair clears the other in the layers below.
_RIVALS = {"agent": "agent_cmd", "agent_cmd": "agent", "model": "models", "models": "model"}
# The user's own needs and the project's add up.
_GRANTS = ("readable", "writable", "hosts", "pass_env")
_MOVE_IT_UP = "move it above that table's heading."
_NOT_VARIABLES = ("version", "roles", "hooks", "regenerate", "services")


class Layer(NamedTuple):
    origin: str
    values: Mapping[str, Any]


def load_settings(repository: Repository | None, flags: Mapping[str, object] | None = None) -> Settings:
    """Flags that are None are not given."""
    settings, _ = merge([*layers(repository), *_flag_layers(flags or {})])
    if repository:
        shared = dict.fromkeys([*settings.shared, *usually_shared(repository.root)])
        settings = updated(settings, shared=tuple(shared))
    return settings


def apply_flags(stored: Settings, flags: Mapping[str, object]) -> Settings:
    below = Layer("the run's settings", stored.model_dump(mode="json"))
    settings, _ = merge([below, *_flag_layers(flags)])
    return settings


def misplaced_settings(settings: Settings, root: Path) -> list[str]:
    """Warnings. In TOML, a line that is added at the end of a file joins the last table, and two take any key."""
    missing_files = [name for name in settings.regenerate if name in NAMES and not (root / name).exists()]
    found = [("regenerate", name) for name in missing_files]
    found += [("hooks", name) for name in settings.hooks if name in NAMES]
    return [f"The setting `{name}` is inside [{table}], and has no effect: {_MOVE_IT_UP}" for table, name in found]


def layers(repository: Repository | None) -> Iterator[Layer]:
    """The sources of settings, from the weakest up."""
    personal = user_file()
    if personal.is_file():
        yield Layer(str(personal), _read(personal))
    root = Path.cwd()
    if repository:
        root = repository.root
    file = project_file(root)
    if file:
        yield _project_layer(file)
    yield from _variable_layers()


def _project_layer(file: Path) -> Layer:
    document = _read(file)
    if file.name == FILE_NAME:
        return Layer(file.name, document)
    return Layer(file.name, document.get("tool", {}).get("swarm", {}))


def _variable_layers() -> Iterator[Layer]:
    for name, field in NAMES.items():
        variable = f"SWARM_{name.upper()}"
        value = os.environ.get(variable)
        if name in _NOT_VARIABLES or not value:
            continue
        is_list = get_origin(Settings.model_fields[field].annotation) is tuple
        if is_list:
            yield Layer(variable, {name: [part.strip() for part in value.split(",")]})
        else:
            yield Layer(variable, {name: value})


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
            if isinstance(value, dict):  # a table adds to the same table below
                value = values.get(name, {}) | value
            elif name in _GRANTS:
                value = tuple(dict.fromkeys([*values.get(name, ()), *value]))
            values[name] = value
            origins[name] = layer.origin
    return Settings.model_validate(values), origins


def _outdated_by(given: Mapping[str, Any], below: Mapping[str, Any]) -> list[str]:
    """The settings of the layers below that make no sense beside those `given`."""
    outdated = [_RIVALS[name] for name, value in given.items() if value and name in _RIVALS]
    # The `acp` agent is the one that goes together with a command.
    if (given.get("agent") or below.get("agent")) == "acp":
        outdated = [name for name in outdated if name not in ("agent", "agent_cmd")]
    # One CLI's flags mean nothing to another.
    had_agent = below.get("agent") or below.get("agent_cmd")
    names_another = any(given.get(name) and given[name] != below.get(name) for name in ("agent", "agent_cmd"))
    if had_agent and names_another:
        outdated.append("agent_args")
    return outdated


def project_file(root: Path) -> Path | None:
    if (root / FILE_NAME).is_file():
        return root / FILE_NAME
    pyproject = root / "pyproject.toml"
    if pyproject.is_file() and b"tool.swarm" in pyproject.read_bytes():
        return pyproject
    return None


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
    text = read_text(path).text
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SwarmError(f"{path} is not valid TOML ({error}): {_fix_for_toml(text, str(error))}.") from None


def _fix_for_toml(text: str, problem: str) -> str:
    line = re.search(r"at line (\d+)", problem)  # before Python 3.14, only the message has it
    pasted = line and fix_for_pasted_text(text, int(line[1]))
    if pasted:
        return pasted
    if problem.startswith(("Unescaped '\\'", "Invalid hex")):
        return "put text with backslashes in single quotes, or write paths with /"
    if problem.startswith("Invalid value"):
        return 'put text in quotes, as in verify = "make test", and write true and false in lower case'
    if problem.startswith("Cannot overwrite"):
        return "it is set twice, so keep one"
    return "fix that place"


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
    if error["type"] == "missing":
        return f"`{place}` is missing: add it."
    if error["type"] == "extra_forbidden":
        return f"there is no setting `{place}`: {_suggestion(error['loc'])}"
    if place.startswith("hooks.") and isinstance(error["input"], dict) and error["input"]:
        # TOML reads the dot in `run.ended = ...` as a table.
        event = f"{error['loc'][-1]}.{next(iter(error['input']))}"
        return f'the name of a hook needs quotes: write `"{event}" = ...`.'
    if error["type"] == "tuple_type" and isinstance(error["input"], str):
        return f'`{place}` is a list: write it in brackets, as in ["a", "b"].'
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "it should").replace("tuple", "list")
    return f"`{place}` cannot be used: {message}."


def _suggestion(place: tuple[int | str, ...]) -> str:
    known = list(NAMES)
    if len(place) > 1:
        known = list((Service if place[0] == "services" else Role).model_fields)
    close = difflib.get_close_matches(str(place[-1]), known, n=1)
    if close:
        return f"did you mean `{close[0]}`?"
    if place[-1] in NAMES:
        return f"a {str(place[0]).removesuffix('s')} cannot have it, so {_MOVE_IT_UP}"
    return "`swarm config` lists them."
