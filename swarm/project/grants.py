"""Turns what the sandbox refused the project's own set-up and verify into settings, for `init` and `doctor`."""

import ipaddress
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from swarm.project.finding import Finding
from swarm.settings.model import Settings
from swarm_runner.locations import Repository, swarm_home
from swarm_runner.sandbox.hosts import Host
from swarm_runner.sandbox.refusals import Refusal, looks_like_a_key

Ask = Callable[[str], bool]
"""Puts a question to the user. Where there is nobody to ask, the answer is no."""

_SYSTEM = ("/bin", "/boot", "/dev", "/etc", "/lib", "/opt", "/run", "/sbin", "/usr", "/var")
_HOLDING_KEYS = (".config", ".local/share", "Library/Keychains")
_PRIVATE_DOMAINS = (".local", ".internal", ".lan", ".localhost", ".home.arpa")


class Granter:
    def __init__(self, repository: Repository, ask: Ask) -> None:
        self._repository = repository
        self._ask = ask
        self._answers: dict[Refusal, bool] = {}
        self.granted: list[Refusal] = []
        """What has proved to be needed."""

    def allowed_of(self, refusals: Sequence[Refusal]) -> list[Refusal]:
        """The refusals whose grants may be tried. It asks once about each that is risky."""
        for refusal in refusals:
            if refusal not in self._answers:
                risk = self._risk_of(refusal)
                self._answers[refusal] = risk is None or self._ask(
                    f"The project fails in the sandbox without `{refusal.line}`. That {risk}. Allow it?"
                )
        return [refusal for refusal in refusals if self._answers[refusal]]

    def findings(self, file: Path) -> Iterator[Finding]:
        """`file` is where the grants were written."""
        if self.granted:
            lines = [f"The project needs more than the sandbox allows, so {file.name} now has:"]
            yield Finding("grants", "ok", "\n  ".join([*lines, *(grant.line for grant in self.granted)]))
        if declined := [refusal for refusal, is_allowed in self._answers.items() if not is_allowed]:
            lines = [f"These are not granted without your word. To allow one, add it to {file.name}:"]
            lines += [f"{refusal.line}  # {self._risk_of(refusal)}" for refusal in declined]
            yield Finding("grants", "warning", "\n  ".join(lines))

    def _risk_of(self, refusal: Refusal) -> str | None:
        if refusal.setting == "pass_env":
            return "gives agents a key"
        if refusal.setting == "hosts":
            return "lets agents use a local server" if _is_local(Host.parse(refusal.value)) else None
        named = Path(refusal.value).expanduser()
        path = named.resolve()
        if path.is_socket():
            return "lets agents use a local server"
        holders = [*(Path.home() / name for name in _HOLDING_KEYS), swarm_home(), *self._repository.checkouts]
        if looks_like_a_key(str(named)) or looks_like_a_key(str(path)):
            return "gives agents a key"
        if any(place.resolve().is_relative_to(path) for place in holders):
            return "may give agents a key"
        if refusal.setting == "writable" and self._is_used_outside(path):
            return "lets agents change files that you use"
        return None

    def _is_used_outside(self, path: Path) -> bool:
        """Whether it may hold programs, their settings, or the user's work."""
        programs = [Path(entry).resolve() for entry in os.get_exec_path() if entry.startswith("/")]
        if any(place.is_relative_to(path) for place in programs):
            return True
        installations = [folder.parent for folder in programs if not Path.home().is_relative_to(folder.parent)]
        if any(map(path.is_relative_to, [*map(Path, _SYSTEM), *programs, *installations, *self._repository.checkouts])):
            return True
        is_cache = "cache" in path.name.lower()
        return path.is_relative_to(Path.home().resolve()) and not is_cache


def with_grants(settings: Settings, grants: Sequence[Refusal]) -> Settings:
    added = {name: (*getattr(settings, name), *values) for name, values in by_setting(grants).items()}
    return settings.model_copy(update=added)


def by_setting(grants: Sequence[Refusal]) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for grant in grants:
        values.setdefault(grant.setting, []).append(grant.value)
    return values


def _is_local(host: Host) -> bool:
    """Whether the host is on this machine or its own network."""
    with suppress(ValueError):
        return not ipaddress.ip_address(host.name).is_global
    return "." not in host.name or "*" in host.name or host.name.endswith(_PRIVATE_DOMAINS)
