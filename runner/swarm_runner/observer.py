"""How an attempt talks to whoever runs it."""

from collections.abc import Callable
from typing import Literal

from pydantic import Field

from swarm_runner.model import Model, Phase, Usage, Work
from swarm_runner.model.windows import Windows

NO_ANSWER = "No answer came in time. Decide for yourself or, if only a person can know, say that you are blocked."
PATIENCE = 100
"""How many seconds a request waits for its reply. It is under the time that agent CLIs give a shell command."""

Touched = dict[str, list[tuple[int, int]]]
"""For each path, the first and last line of each changed stretch, counted in the file as it was."""


class Request(Model):
    """What an agent asks of swarm from inside an attempt."""

    id: str = Field(pattern=r"^[0-9a-f]{32}$")
    kind: Literal["post", "ask", "zone", "propose", "note", "blocked", "already_done"]
    text: str = ""
    """The note, the question, the proposed task's title, or where the task is done already."""
    body: str = ""
    paths: tuple[str, ...] = ()
    patience: float = PATIENCE
    """How many seconds the agent waits."""


class Reply(Model):
    ok: bool
    text: str = ""


class Observer:
    """Is told how an attempt goes, and can steer it. This base class ignores everything. No method may block."""

    takes_requests = False

    def on_phase(self, phase: Phase) -> None:
        pass

    def on_line(self, line: str) -> None:
        pass

    def on_usage(self, usage: Usage) -> None:
        """The attempt's total so far."""

    def windows(self) -> Windows:
        """What all of the run's agents have reported of their subscriptions by now."""
        return ()

    def on_touched(self, touched: Touched) -> None:
        pass

    def on_checkpoint(self, work: Work) -> None:
        """The work has reached a state that need not be paid for again. It is pushed after "verified"."""

    def on_request(self, request: Request) -> None:
        pass

    def reply_to(self, request: Request) -> Reply | None:
        return None

    def notes(self) -> list[str]:
        """New messages for the prompt that is about to be written."""
        return []

    def is_interrupted(self) -> bool:
        """True while a new message should restart the agent's turn."""
        return False

    def should_stop(self) -> bool:
        return False


class Stoppable(Observer):
    """An observer that does nothing but stop the attempt."""

    def __init__(self, is_stopped: Callable[[], bool]) -> None:
        self._is_stopped = is_stopped

    def should_stop(self) -> bool:
        return self._is_stopped()
