"""What swarm has to know about a toolchain."""

from collections.abc import Callable
from dataclasses import dataclass

from swarm.project.folder import Folder

C_SUFFIXES = (".c", ".cc", ".cpp", ".cxx", ".h", ".hh", ".hpp")


@dataclass(frozen=True)
class Guess:
    """One way in which a project might be set up and tested. Lines and paths start from the project's folder."""

    verify: str | None
    """None when no tests were found."""
    setup: str | None = None
    copy: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    """The programs that have to be installed."""
    activate: str | None = None
    """Lets another command, such as `make test`, find what `setup` installed."""
    is_last_resort: bool = False
    """Not worth its time once the set-up of an earlier guess has worked."""


@dataclass(frozen=True)
class Toolchain:
    name: str
    manifests: tuple[str, ...]
    """A subfolder is looked at only if it holds one of these files."""
    suffixes: tuple[str, ...]
    """Of its source files."""
    guesses: Callable[[Folder], list[Guess]]
    """The likeliest first. Empty when the folder holds no such project."""
    is_workspace: Callable[[Folder], bool] = lambda folder: True
    """Whether the project's commands also cover the projects of this toolchain below it."""
    lock_commands: Callable[[Folder], dict[str, str]] = lambda folder: {}
    """For each kind of lock file, the line that brings it up to date with the manifest."""
    prefers_make: bool = True
    """Whether a `test` target in a Makefile is likelier than the toolchain's own command."""


def chain(*lines: str | None) -> str:
    """A shell line that runs each of `lines` for as long as they succeed."""
    return " && ".join(line for line in lines if line)
