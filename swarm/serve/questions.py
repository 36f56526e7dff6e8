"""The questions that working agents have put to the user with `swarm-runner ask`."""

from dataclasses import dataclass

from swarm.coordinator.state.run_state import RunState
from swarm.messaging import sending
from swarm.messaging.envelopes import compose, text_of
from swarm.recipe.run.caller import OPERATOR, Caller
from swarm.serve.refusals import RefusalError
from swarm.store import mailbox
from swarm.store.database import Store
from swarm.store.events import Json


@dataclass(frozen=True)
class OpenQuestion:
    id: str
    scope: str
    text: str


def open_questions(store: Store, state: RunState) -> list[OpenQuestion]:
    """The open questions of attempts that still run.

    An answer to any other would reach an agent that has another task.
    """
    if not state.running:
        return []
    scope_of = {f"branch:{state.run}/{scope.latest.actor}": scope for scope in state.running.values()}
    questions = []
    for message in mailbox.queued(store, OPERATOR):
        envelope = message.envelope
        scope = scope_of.get(envelope.sender)
        if envelope.type == "agent.question" and scope and message.at >= scope.latest.began:
            questions.append(OpenQuestion(envelope.id, scope.id, text_of(envelope.body, envelope.summary)))
    return questions


def answer(store: Store, state: RunState, question_id: str, text: str) -> Json:
    """Returns the receipt of the message."""
    if not any(question.id == question_id for question in open_questions(store, state)):
        raise RefusalError(409, "That question is not open any more: it has its answer, or its agent has finished.")
    caller = Caller()
    return sending.send(store, compose(store, {"to": question_id, "body": text}, caller), caller)
