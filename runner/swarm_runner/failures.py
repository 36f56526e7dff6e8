"""What each kind of failure says of the work, in one table. `Failure` in `model/` says what each one is."""

from enum import Flag, auto

from swarm_runner.model import Failure


class Trait(Flag):
    NONE = 0
    REFUNDED = auto()
    """It uses up no attempt."""
    SPARES_WORK = auto()
    """Work that was finished before it stays finished. A crash is then the actor's, a provider's error a reviewer's."""
    CUTS_SHORT = auto()
    """It may leave the work half written."""
    PAUSES_PROVIDER = auto()
    """No agent uses the same provider for a while."""
    NO_AGENT_CAN_WORK = auto()
    """Another try straight away would end in the same way, whatever the task."""


_NO_FAULT = Trait.REFUNDED | Trait.SPARES_WORK
_PROVIDER = _NO_FAULT | Trait.PAUSES_PROVIDER | Trait.NO_AGENT_CAN_WORK

_TRAITS: dict[Failure, Trait] = {
    "auth": _NO_FAULT | Trait.NO_AGENT_CAN_WORK,
    "environment": _NO_FAULT | Trait.NO_AGENT_CAN_WORK,
    "rate_limit": _PROVIDER,
    "model": _PROVIDER,
    "unknown_model": _PROVIDER,
    "budget": _NO_FAULT,
    "scope_environment": _NO_FAULT,
    "stopped": _NO_FAULT,
    "remote_down": _NO_FAULT,
    "push": Trait.SPARES_WORK,
    "batch": _NO_FAULT,
    "base_red": Trait.SPARES_WORK,
    "crash": Trait.SPARES_WORK | Trait.CUTS_SHORT,
    "timeout": Trait.CUTS_SHORT,
    "stall": Trait.CUTS_SHORT,
    "branch": Trait.CUTS_SHORT,
}
"""Any other failure is the work's own fault."""


def traits(failure: Failure | None) -> Trait:
    if failure is None:
        return Trait.NONE
    return _TRAITS.get(failure, Trait.NONE)
