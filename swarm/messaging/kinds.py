"""All that messaging needs to know of whether a run is of a backlog or of a recipe.

This is messaging's part of `RunKind`, which lies in a higher layer and cannot be imported here.
"""

from collections.abc import Callable
from typing import Protocol

from swarm.messaging.answer import Answer
from swarm.messaging.backlog_mail import BacklogMail
from swarm.messaging.recipe_mail import RecipeMail
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.mailbox import Envelope, Message


class RunMail(Protocol):
    """One stored run, as the receiver of messages."""

    handles_own_messages: bool
    """Whether the run's process takes and settles each message at once. If not, they wait to be claimed."""

    def actors(self) -> list[str]:
        """The names that can follow `branch:RUN/`."""

    def silent_members(self) -> dict[str, str]:
        """The status of each actor that is in the room without having to post there, by address."""

    def check_takes(self, envelope: Envelope, actor: str) -> None:
        """Raises SwarmError if it refuses the envelope. `actor` is empty unless the envelope is for one."""

    def answer_once_handled(self, question: Message) -> Answer | None:
        """What stands for a reply to a question that was handled without one."""

    def answer_once_done(self, output: str) -> Answer | None:
        """What stands for a reply when the run has ended well without one."""

    def announce_end(self) -> None:
        """Tell whoever started it, if they asked to be told."""


_KINDS: dict[runs.Kind, Callable[[Store, str], RunMail]] = {"backlog": BacklogMail, "recipe": RecipeMail}


def mail_of(store: Store, run: str) -> RunMail:
    return _KINDS[runs.find(store, run).kind](store, run)
