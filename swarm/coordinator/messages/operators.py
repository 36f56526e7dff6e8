"""An operator's orders to a backlog run. `policy/controls.py` says what follows from each."""

from typing import ClassVar, get_args

from pydantic import ConfigDict, ValidationError

from swarm.settings.model import MAX_AGENTS
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.model import Model


class _Order(Model):
    action: ClassVar[str]
    """The message's type is `control.ACTION`."""
    advice: ClassVar[str] = ""
    """For the sender of a body that does not fit."""


class Cancel(_Order):
    action = "cancel"
    advice = "control.cancel takes the id of a `scope`, or no body to cancel the whole run."
    scope: str | None = None


class Kill(_Order):
    action = "kill"


class Pause(_Order):
    action = "pause"


class Continue(_Order):
    action = "continue"


class Scale(_Order):
    model_config = ConfigDict(strict=True)

    action = "scale"
    advice = f"The number of agents is a whole number from 1 to {MAX_AGENTS:,}."
    agents: int


class Assign(_Order):
    model_config = ConfigDict(coerce_numbers_to_str=True)  # a task's id may be a number

    action = "assign"
    advice = "control.assign takes the name of an `actor` and the id of a `scope`."
    actor: str
    scope: str


class Decide(_Order):
    action = "decide"
    advice = "control.decide takes a `decision`: resume, skip, restart or abort."
    decision: str


Order = Cancel | Kill | Pause | Continue | Scale | Assign | Decide
_BY_ACTION: dict[str, type[Order]] = {order.action: order for order in get_args(Order)}


def read_order(run: str, kind: str, body: Json) -> Order:
    """`kind` and `body` are whatever the sender wrote. Raises SwarmError if they are not an order."""
    order = _BY_ACTION.get(kind.removeprefix("control."))
    if order is None:
        raise SwarmError(
            f"A backlog run does not take {kind}: it takes control.cancel, kill, pause, continue, scale, assign and "
            f"decide. Send a note for an agent to branch:{run}/ACTOR."
        )
    try:
        return order.model_validate(body)
    except ValidationError:
        raise SwarmError(order.advice) from None
