"""What a worktree needs besides the commit."""

from pydantic import ConfigDict

from swarm_runner.model.base import Model

PORTS_EACH = 10
"""How many ports a worktree has."""


class Service(Model):
    """A server that each worktree has for itself. All are shell lines, and the shell expands the values of `env`."""

    model_config = ConfigDict(extra="forbid")

    start: str
    ready: str | None = None
    stop: str | None = None
    env: dict[str, str] = {}


class Provision(Model):
    """How a worktree is made ready, and how its checks share the machine."""

    copied: tuple[str, ...] = ()
    linked: tuple[str, ...] = ()
    setup: str | None = None
    lock_files: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    """Ignored caches that stay in the worktree from one verify to the next."""
    services: dict[str, Service] = {}
    verify_slots: int = 1
    checks_collide: bool = False
    """Two checks have been seen to fail each other, so even quick ones take turns."""
