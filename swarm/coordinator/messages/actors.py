"""What an actor and its coordinator tell each other.

Two more bodies are the runner's own: `task.assign` carries an `Assignment`, and `task.result` a `Result`.
"""

from typing import ClassVar

from swarm_runner.model import Model, Work
from swarm_runner.model.windows import Windows
from swarm_runner.observer import Touched


class Join(Model):
    sent_as: ClassVar[str] = "actor.join"
    pid: int
    started: float
    worktree: str | None = None


class AttemptId(Model):
    """Names an assignment. By itself, it is the body of the `control.cancel` that stops that attempt."""

    scope: str
    number: int


class AttemptMessage(AttemptId):
    """A message from an actor, about the attempt that it is making."""

    sent_as: ClassVar[str]


class Claim(AttemptMessage):
    sent_as = "task.claim"
    tasks: tuple[str, ...]
    branch: str
    zone: tuple[str, ...]


class Checkpoint(AttemptMessage):
    sent_as = "task.checkpoint"
    work: Work


class FilesTouched(AttemptMessage):
    sent_as = "task.touched"
    touched: Touched


class WindowsSeen(AttemptMessage):
    sent_as = "task.windows"
    windows: Windows


class AgentRequest(AttemptMessage):
    """Passes on an agent's `Request`, and has its fields."""

    text: str
    body: str
    paths: tuple[str, ...]
    patience: float


class AgentNote(AgentRequest):
    sent_as = "agent.note"


class ZoneRequest(AgentRequest):
    sent_as = "zone.request"


class Proposal(AgentRequest):
    sent_as = "task.propose"


class Question(AgentRequest):
    sent_as = "agent.question"
    question: str
    """The id of the message that put it to the operator, and that an answer replies to."""
