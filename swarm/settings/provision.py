"""How the settings have a worktree made ready."""

from swarm.settings.model import Settings
from swarm_runner.model import Grants, Provision


def provision_of(settings: Settings, *, checks_collide: bool = False) -> Provision:
    given = {name: getattr(settings, name) for name in Provision.model_fields if name in Settings.model_fields}
    given["sandbox"] = grants_of(settings) if settings.sandbox else None
    return Provision(**given, checks_collide=checks_collide)


def grants_of(settings: Settings) -> Grants:
    return Grants(**{name: getattr(settings, name) for name in Grants.model_fields})
