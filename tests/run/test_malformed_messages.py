"""A message whose body does not fit its type is refused, and the run goes on."""

import pytest

from support.project import wait_for
from support.runs import HOLD, WRITE, outcome, release, start, statuses, wait_until_held
from swarm.store import mailbox
from swarm.store.database import Store
from swarm.store.mailbox import Envelope

ACTOR = "branch:r/agent-1"
ATTEMPT = {"scope": "a-1", "number": 1}
MALFORMED = [
    ("operator", "control.cancel", {"scope": 7}, "takes the id of a `scope`"),
    ("operator", "control.scale", {"agents": "2"}, "whole number"),
    ("operator", "control.scale", {"agents": 0}, "whole number"),
    ("operator", "control.assign", {"actor": "agent-1", "scope": 7}, "no scope '7'"),
    ("operator", "control.decide", None, "takes a `decision`"),
    ("operator", "control.dance", None, "does not take control.dance"),
    (ACTOR, "task.checkpoint", ATTEMPT, "work"),
    (ACTOR, "task.touched", ATTEMPT | {"touched": 7}, "touched"),
    (ACTOR, "zone.request", ATTEMPT | {"paths": 7}, "paths"),
]


@pytest.mark.slow
def test_malformed_messages_are_refused_and_the_run_goes_on(project):
    running = start(project, ["A-1"], WRITE + HOLD)
    wait_until_held(project, "a-1")
    store = Store.open(project.root)
    for sender, kind, body, reason in MALFORMED:
        envelope = Envelope("run:r", kind, sender, body=body)
        mailbox.send(store, envelope)
        wait_for(lambda sent=envelope.id: mailbox.get(store, sent).status == "dead")
        assert reason in mailbox.get(store, envelope.id).error
    release(project)
    assert statuses(outcome(running)) == {"a-1": "done"}
