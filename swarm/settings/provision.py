"""How the settings have a worktree made ready."""

from swarm.settings.model import Settings
from swarm_runner.model import Provision


def provision_of(settings: Settings, *, checks_collide: bool = False) -> Provision:
    given = {name: getattr(settings, name) for name in Provision.model_fields if name in Settings.model_fields}
    return Provision(**given, checks_collide=checks_collide)
