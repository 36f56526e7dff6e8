"""The names of backlogs that are a forge's issues, such as `gitea:OWNER/REPO`."""

import re
from dataclasses import dataclass

from swarm.forge.model import TITLES, Kind
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

KINDS: dict[str, Kind] = {"github": "github", "gitlab": "gitlab", "gitea": "gitea", "forgejo": "gitea"}
"""By the word that a user writes. Forgejo has Gitea's API."""

_NAME_PART = re.compile(r"(?!\.+\Z)[\w.-]{1,255}", re.ASCII)


@dataclass(frozen=True)
class Source:
    kind: Kind
    name: str
    """Empty for the project that this checkout belongs to."""


def is_forge_source(source: str) -> bool:
    word, colon, _ = source.partition(":")
    return bool(colon) and word in KINDS


def parse_source(source: str) -> Source:
    word, _, name = source.partition(":")
    kind = KINDS[word]
    name = name.removesuffix("/").removesuffix(".git")
    if name and not is_project_name(kind, name):
        raise SwarmError(
            f"{one_line(name)!r} is not a repository on {TITLES[kind]}: write {word}:OWNER/REPO, or {word}: for "
            "this one. The setting `forge_url` names the server."
        )
    return Source(kind, name)


def is_project_name(kind: Kind, name: str) -> bool:
    parts = name.split("/")
    if len(parts) < 2 or name.startswith("-"):
        return False
    if len(parts) > 2 and kind != "gitlab":  # only GitLab has groups within groups
        return False
    return all(_NAME_PART.fullmatch(part) for part in parts)
