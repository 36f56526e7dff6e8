"""The `RunMail` of a backlog's run. Its coordinator reads every message, and passes some on to agents."""

from swarm.coordinator.state.events import ActorHired
from swarm.messaging.answer import Answer
from swarm.store import events, mailbox
from swarm.store.database import Store
from swarm.store.mailbox import Envelope, Message
from swarm_runner.errors import SwarmError

# Types that start like this pass between the run and its actors, and nobody else may send them.
_PROTOCOL = ("task.", "actor.", "zone.", "request.", "awaiting_assignment", "agent.question")


class BacklogMail:
    handles_own_messages = True

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def actors(self) -> list[str]:
        names: list[str] = []
        for hired in events.of_kind(self._store, self._run, ActorHired):
            names += hired.actors
        return list(dict.fromkeys(names))

    def silent_members(self) -> dict[str, str]:
        """None: each actor posts when it joins."""
        return {}

    def check_takes(self, envelope: Envelope, actor: str) -> None:
        if envelope.type.startswith(_PROTOCOL):
            raise SwarmError(f"Only the run and its actors send {envelope.type}: use `swarm assign`, or another type.")
        if not actor:
            return
        actors = self.actors()
        if actor not in actors:
            listed = ", ".join(actors) or "none yet"
            raise SwarmError(f"Run {self._run} has no actor {actor!r}: it has {listed}.")

    def answer_once_handled(self, question: Message) -> Answer | None:
        """An agent answers with the last words of the attempt that got the question."""
        actor = question.envelope.to
        results = mailbox.between(self._store, actor, f"room:{self._run}", of_type="task.result", after=question.seq)
        if not results:
            return None
        result = results[-1].envelope.body
        if result["failure"] == "stopped":
            return Answer("target_cancelled", error=result["error"])
        if result["failure"] and not result["summary"]:
            return Answer("target_failed", error=result["error"])
        return Answer("replied", text=result["summary"])

    def answer_once_done(self, output: str) -> Answer | None:
        """None: its result is its branches, and not what it printed."""
        return None

    def announce_end(self) -> None:
        """Nothing to do: its hooks and notices tell of its end."""
