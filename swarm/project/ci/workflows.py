"""Reads the jobs of GitHub's and GitLab's CI."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from swarm.project.folder import Folder, table
from swarm.text import with_plain_spaces

_WORKFLOW = re.compile(r"\.(github|gitea|forgejo)/workflows/[^/]+\.ya?ml")
_GITLAB = ".gitlab-ci.yml"
PRE_COMMIT = ".pre-commit-config.yaml"
_ON_A_CHANGE = {"push", "pull_request", "merge_group", "workflow_call"}
_LONGEST_FILE = 500_000
_MOST_LINES = 500
# The command behind each action. `args` takes the place of what follows the program.
_ACTIONS = {
    "astral-sh/ruff-action": "ruff check",
    "chartboost/ruff-action": "ruff check",
    "psf/black": "black --check .",
    "golangci/golangci-lint-action": "golangci-lint run",
}


@dataclass(frozen=True)
class CiCommand:
    text: str
    folder: str
    """Where it runs: empty, or ending in a slash."""
    title: str
    """Of its step, or else of its job."""


@dataclass
class CiJob:
    file: str
    lines: list[CiCommand] = field(default_factory=list)
    images: list[str] = field(default_factory=list)
    """Of its services."""
    variables: dict[str, str] = field(default_factory=dict)


class _Loader(yaml.SafeLoader):
    """Passes over tags such as GitLab's `!reference`."""


_Loader.add_multi_constructor("!", lambda loader, tag, node: None)


def read_yaml(folder: Folder, name: str) -> dict[Any, Any]:
    """The file's YAML, which is empty if it cannot be read."""
    text = with_plain_spaces(folder.text(name))
    try:
        return table(yaml.load(text, _Loader)) if len(text) <= _LONGEST_FILE else {}
    except (yaml.YAMLError, ValueError, RecursionError):
        return {}


def unreadable(top: Folder) -> list[str]:
    """A sentence for each file of CI whose checks are therefore missed."""
    names = sorted(name for name in top.files if _WORKFLOW.fullmatch(name) or name in (_GITLAB, PRE_COMMIT))
    problem = f"is not valid YAML, or is over {_LONGEST_FILE // 1000} kB, so its checks are left out"
    return [f"{name} {problem}: fix it and run `swarm init --force`." for name in names if not read_yaml(top, name)]


def jobs_of(top: Folder) -> list[CiJob]:
    """The CI jobs that have to pass on a change."""
    workflows = sorted(name for name in top.files if _WORKFLOW.fullmatch(name))
    return [*(job for name in workflows for job in _github_jobs(top, name)), *_gitlab_jobs(top)]


def _github_jobs(top: Folder, name: str) -> Iterator[CiJob]:
    workflow = read_yaml(top, name)
    triggers = workflow.get(True, workflow.get("on"))  # YAML reads a bare `on` as true
    if _ON_A_CHANGE.isdisjoint(triggers if isinstance(triggers, dict) else _texts(triggers)):
        return
    for title, job in _tables(table(workflow, "jobs")):
        found = CiJob(name, variables=_variables(workflow, "env") | _variables(job, "env"))
        found.images = [_image(service, "image") for service in table(job, "services").values()]
        defaults = table(workflow, "defaults", "run") | table(job, "defaults", "run")
        for step in map(table, entries(job.get("steps"))):
            found.variables |= _variables(step, "env")
            if True in (step.get("continue-on-error"), job.get("continue-on-error")):
                continue
            scripts = _texts(step.get("run")) or _action(step)
            folder = (defaults | step).get("working-directory")
            found.lines += _lines(scripts, folder, "".join(_texts(step.get("name"))) or title)
        yield found


def _action(step: dict[str, Any]) -> list[str]:
    command = _ACTIONS.get(str(step.get("uses")).partition("@")[0])
    if command and (arguments := _texts(table(step, "with").get("args"))):
        return [f"{command.split()[0]} {arguments[0]}"]
    return _texts(command)


def _gitlab_jobs(top: Folder) -> Iterator[CiJob]:
    pipeline = read_yaml(top, _GITLAB)
    for title, job in _tables(pipeline):
        if "script" not in job or job.get("when") == "manual":
            continue
        settings = pipeline | table(pipeline, "default") | job
        found = CiJob(_GITLAB, variables=_variables(pipeline, "variables") | _variables(job, "variables"))
        found.images = [_image(service, "name") for service in entries(settings.get("services"))]
        if job.get("allow_failure") is not True:
            found.lines = _lines([*_texts(settings.get("before_script")), *_texts(job["script"])], None, title)
        yield found


def _tables(section: dict[Any, Any]) -> list[tuple[str, dict[str, Any]]]:
    return [(str(name), table(value)) for name, value in section.items()]


def _lines(scripts: list[str], folder: object, title: str) -> list[CiCommand]:
    """The lines share one shell, so a `cd` holds for those after it."""
    prefix = _prefix("", folder if isinstance(folder, str) else "")
    lines = []
    for text in "\n".join(scripts).replace("\\\n", " ").splitlines()[:_MOST_LINES]:
        text = re.sub(r"\s+#.*", "", text).strip()
        if moved := re.fullmatch(r"cd ([\w./-]+)", text):
            prefix = _prefix(prefix, moved[1])
        elif text:
            lines.append(CiCommand(text, prefix, title))
    return lines


def _prefix(prefix: str, move: str) -> str:
    parts = prefix.split("/")[:-1]
    for part in move.split("/"):
        if part == "..":
            parts = parts[:-1]
        elif part not in ("", "."):
            parts.append(part)
    return "".join(f"{part}/" for part in parts)


def entries(value: object) -> list[object]:
    return value[:_MOST_LINES] if isinstance(value, list) else []


def _texts(value: object) -> list[str]:
    """A string, or those of a list. An anchor may have put another list inside."""
    items = [inner for item in entries(value) or [value] for inner in entries(item) or [item]]
    return [item for item in items if isinstance(item, str)]


def _variables(section: dict[str, Any], key: str) -> dict[str, str]:
    return {str(name): str(value) for name, value in table(section, key).items() if isinstance(value, str | int)}


def _image(service: object, key: str) -> str:
    return "".join(_texts(table(service).get(key, service)))
