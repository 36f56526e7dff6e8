"""Finds the programs in hidden folders that a command is meant to run, with the installations that they need.

Only the user's own environment is asked. A worktree's links are an agent's to make, and must not open anything.
"""

import os
import re
import shlex
import site
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from swarm_runner.locations import TEMPLATES
from swarm_runner.sandbox.policy import is_within

_IN_HOME = """
    .asdf .bun/bin .bun/install/global .cargo/bin .config/mise .deno/bin .dotnet .fnm .gem/ruby .ghcup .jdks .local/lib
    .local/share/fnm .local/share/gem/ruby .local/share/mise .local/share/uv/python .m2/toolchains.xml .nvm .pyenv
    .rbenv .rustup .rvm .sdkman .tool-versions .volta Library/Java Library/Python sdk
"""
_NAMING_VARIABLES = re.compile(
    r"(JAVA|ANDROID|MAVEN|GRADLE|RUSTUP|VOLTA|GEM)_HOME|(PYENV|RBENV|DOTNET|ANDROID_SDK)_ROOT|GOROOT|(NVM|ASDF_DATA)_DIR"
    r"|(PYTHON|NODE_|CLASS|GEM_|LD_LIBRARY_|PKG_CONFIG_|PLAYWRIGHT_BROWSERS_)PATH|VIRTUAL_ENV|CONDA_PREFIX"
    r"|SSL_CERT_(FILE|DIR)|\w+_CA_(BUNDLE|CERTS)|GIT_SSL_CAINFO|PIP_(CERT|CONSTRAINT|FIND_LINKS)"
)
_SIGNS_OF_AN_INSTALLATION = ("pyvenv.cfg", "lib", "libexec", "versions")
_SYSTEM_PROGRAMS = ("/bin", "/sbin", "/usr/bin", "/usr/sbin")
_SCRIPTS = (".sh", ".bash", ".py", ".js", ".mjs", ".rb")


@cache
def of_the_user(variables: frozenset[tuple[str, str]], hidden: tuple[str, ...]) -> list[Path]:
    """What PATH and its like name, the usual version managers, and swarm itself."""
    env = dict(variables)
    home = Path(env.get("HOME") or Path.home())
    named = [entry for name, value in env.items() if _NAMING_VARIABLES.fullmatch(name) for entry in _entries(value)]
    found = [*(home / name for name in _IN_HOME.split()), *named, *_swarm_itself()]
    found += installations([*_entries(env.get("PATH", "")), Path(sys.executable)], hidden)
    return [path for path in dict.fromkeys(found) if os.access(path, os.F_OK) and not _holds_any(path, hidden)]


def variables_that_count(env: Mapping[str, str]) -> frozenset[tuple[str, str]]:
    return frozenset(
        item for item in env.items() if item[0] in ("HOME", "PATH") or _NAMING_VARIABLES.fullmatch(item[0])
    )


def installations(places: Iterable[Path], hidden: Sequence[str]) -> list[Path]:
    """What it takes to run these programs, or all of those in these folders. It follows their links."""
    found: dict[Path, None] = {}
    waiting = list(places)
    while waiting:
        place = waiting.pop()
        if place in found or not os.access(place, os.F_OK) or _holds_any(place, hidden):
            continue
        found[place] = None
        if place.is_symlink():
            waiting.append(Path(os.path.normpath(place.parent.resolve() / place.readlink())))
        whole = _installation_of(place)
        if _is_hidden(place, hidden) and not _holds_any(whole, hidden):
            found[whole] = None
            waiting += _links_in(whole / "bin")
        if str(place) not in _SYSTEM_PROGRAMS:
            waiting += _links_in(place)
    return [path for path in found if _is_hidden(path, hidden) and path.parent not in found]


def programs_in(line: str) -> Iterator[Path]:
    """The programs and scripts that a shell line names by their whole path."""
    with suppress(ValueError):
        for word in shlex.split(re.sub(r"[;&|()]", " ", line)):
            path = Path(os.path.expanduser(word))  # noqa: PTH111 (never raises)
            is_file = path.is_absolute() and os.path.isfile(path)  # noqa: PTH113 (never raises)
            if is_file and (os.access(path, os.X_OK) or path.suffix in _SCRIPTS):
                yield path


def _installation_of(place: Path) -> Path:
    if "node_modules" in place.parts:
        return Path(*place.parts[: place.parts.index("node_modules") + 1])
    programs = place if place.is_dir() else place.parent
    prefix = programs.parent
    is_installation = any(os.access(prefix / sign, os.F_OK) for sign in _SIGNS_OF_AN_INSTALLATION)
    # ~/.local looks like one, and holds the data of every application.
    if programs.name in ("bin", "shims") and is_installation and prefix.name != ".local":
        return prefix
    return place


def _links_in(folder: Path) -> list[Path]:
    with suppress(OSError):
        return [Path(entry.path) for entry in os.scandir(folder) if entry.is_symlink() and entry.is_file()]
    return []


def _swarm_itself() -> list[Path]:
    """An agent calls `swarm-runner`."""
    packages = [find_spec(name) for name in ("swarm", "swarm_runner")]
    folders = [Path(package.origin).parent for package in packages if package and package.origin]
    folders += [Path(sys.prefix), Path(sys.base_prefix), TEMPLATES, Path(site.getusersitepackages())]
    return folders


def _entries(value: str) -> list[Path]:
    return [Path(entry) for entry in value.split(os.pathsep) if entry.startswith("/")]


def _is_hidden(path: Path, hidden: Sequence[str]) -> bool:
    real = str(path.parent.resolve() / path.name)
    return any(is_within(real, folder) for folder in hidden)


def _holds_any(path: Path, hidden: Sequence[str]) -> bool:
    return any(is_within(folder, os.path.realpath(path)) for folder in hidden)
