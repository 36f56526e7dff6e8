"""Messages to and from the agents of a backlog run."""

import json

import pytest

from support import runs
from support.project import wait_for
from support.recipes import store_of
from support.runs import HOLD, WRITE
from swarm.messaging import inboxes

pytestmark = pytest.mark.slow

KEEP_PROMPT = 'cat > "$SCRATCH/$SWARM_SCOPE.prompt"\n'


def test_a_message_joins_the_actors_next_prompt_and_a_question_is_answered_by_that_attempt(project):
    script = KEEP_PROMPT + HOLD + WRITE + 'echo "Last words of $SWARM_SCOPE."'
    running = runs.start(project, ["A-1", "B-1"], script, "--agents", "1")
    runs.wait_until_held(project, "a-1")
    project.swarm("send", "agent-1", "Prefer tabs.")
    asking = project.start("ask", "branch:r/agent-1", "How did it go?")
    wait_for(lambda: len(inboxes.waiting(store_of(project), ["branch:r/agent-1"])) == 2)
    assert [entry["status"] for entry in project.json("inspect", "room:r")["roster"]] == ["working"]
    assert "it has agent-1" in project.swarm("send", "branch:r/agent-7", "hello", code=2).stderr
    assert "Send a note for an agent to" in project.swarm("send", "run:r", "hello", code=2).stderr
    assert "swarm assign" in project.swarm("send", "agent-1", "--type", "task.assign", code=2).stderr
    runs.release(project)
    runs.outcome(running)

    assert "Prefer tabs." not in (project.scratch / "a-1.prompt").read_text()
    assert "Prefer tabs." in (project.scratch / "b-1.prompt").read_text()
    assert asking.communicate()[0] == "Last words of b-1.\n"
    assert "has ended" in project.swarm("send", "agent-1", "Too late.", code=2).stderr


def test_an_interrupt_restarts_the_turn_at_once(project):
    running = runs.start(project, ["A-1"], f'if ! grep -q "Use tabs."; then {HOLD} fi\n{WRITE}')
    runs.wait_until_held(project, "a-1")
    project.swarm("send", "agent-1", "Use tabs.", "--interrupt")
    assert runs.scope(runs.outcome(running), "a-1")["attempts"] == 1


def test_an_agent_posts_to_the_room_and_gets_the_operators_answer(project):
    running = runs.start(
        project, ["A-1"], 'swarm-runner post "Starting."; swarm-runner ask "Which colour?" > colour.txt'
    )
    (question,) = wait_for(lambda: inboxes.waiting(store_of(project), ["coordinator"]))
    assert question.envelope.id[:8] in project.swarm("inbox").stdout
    project.swarm("send", question.envelope.id[:8], "Blue.")
    runs.outcome(running)

    assert project.git("show", "swarm/r/a-1:colour.txt") == "Blue."
    assert inboxes.waiting(store_of(project), ["coordinator"]) == []
    posts = project.json("inspect", "room:r", "--view", "messages")["messages"]
    assert "Starting." in json.dumps([post["summary"] for post in posts if post["type"] == "agent.note"])
