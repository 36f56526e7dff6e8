import json

import pytest

from support.project import wait_for
from support.recipes import gate, output_of, reaches, save, sh, store_of, tally, times
from swarm.cli.views.messages import show_inspection
from swarm.messaging import addresses, envelopes, inboxes, sending
from swarm.recipe.run.caller import Caller
from swarm.runs import inspect
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError


def send(project, to, body="hello", **fields):
    store = store_of(project)
    return sending.send(store, envelopes.compose(store, {"to": to, "body": body, **fields}, Caller()), Caller())


def claim(project, address="coordinator", **options):
    return [message.envelope.body for message in inboxes.claim(store_of(project), [address], Caller(), **options)]


def inspected(project, address, view):
    return inspect.inspect(store_of(project), addresses.parse(address), view)


def sleeper(project):
    project.swarm("spawn", '{"label": "a", "wait": {"signal": "end"}}', "--run-id", "r")
    reaches(project, "r", "suspended")


def test_an_id_is_delivered_once_and_claimed_by_one_process(project):
    envelope = json.dumps({"to": "session:s", "type": "job", "id": "one", "body": [1], "unknown": "dropped"})
    senders = [project.start("send", envelope, "--json") for _ in range(3)]
    assert sorted(json.loads(sender.communicate()[0])["delivered"] for sender in senders) == [False, False, True]
    claimers = [project.start("inbox", "claim", "session:s") for _ in range(3)]
    (taken,) = [json.loads(out) for claimer in claimers if (out := claimer.communicate()[0])]
    assert (taken["id"], taken["body"], taken["status"], "unknown" in taken) == ("one", [1], "claimed", False)
    assert sorted(claimer.returncode for claimer in claimers) == [0, 1, 1]


def test_a_senders_messages_stay_in_order_through_nacks_and_dead_letters(project):
    for name in ("a1", "a2", "b1"):
        send(project, "coordinator", name, id=name, **{"from": f"session:{name[0]}"})
    assert claim(project) + claim(project) + claim(project) == ["a1", "b1"]
    for _ in range(2):
        inboxes.settle(store_of(project), "a1", "nack", "not now")
        assert claim(project) == ["a1"]
    assert "a1 is dead" in project.swarm("inbox", "nack", "a1", "--error", "never").stdout
    assert "(never)" in project.swarm("inbox", "dead").stdout
    project.swarm("inbox", "requeue", "a1")
    assert claim(project, limit=5) == ["a1", "a2"]
    project.swarm("inbox", "ack", "a1", "a2", "b1")
    assert inboxes.waiting(store_of(project), ["coordinator"]) == inboxes.dead_letters(store_of(project)) == []


def test_what_a_step_claims_and_does_not_ack_is_delivered_again(project):
    steps = ["swarm inbox claim --wait 10m", {"wait": {"message": "*"}}, "cat"]
    project.swarm("spawn", save(project, "worker", steps), "--run-id", "r")
    project.swarm("send", "r", "-", input="from stdin\n")
    assert json.loads(output_of(project, "r"))["body"] == "from stdin"


def test_a_topic_fans_out_once_and_wakes_its_followers(project):
    project.swarm(
        "spawn", save(project, "fan", ["swarm topic follow news", {"wait": {"message": "*"}}]), "--run-id", "r"
    )
    project.swarm("topic", "follow", "news", "session:stays")
    project.swarm("topic", "follow", "news")
    project.swarm("topic", "unfollow", "news")
    reaches(project, "r", "suspended")
    assert sorted(project.json("topic", "list")["topics"][0]["followers"]) == ["run:r", "session:stays"]
    assert [project.json("topic", "publish", "news", "extra", "--id", "n1")["delivered"] for _ in "12"] == [True, False]
    assert json.loads(output_of(project, "r"))["metadata"] == {"topic": "news"}
    assert claim(project, "session:stays", limit=5) == ["extra"]
    assert "extra" not in claim(project, limit=5)


@pytest.mark.slow
def test_a_message_to_a_tool_runs_its_recipe_once(project):
    save(project, "greet", [tally("called"), "echo {input=nobody} {mood=}"], args=["input", "mood"])
    first, again = (project.json("send", "tool:greet", "you", "--id", "call") for _ in "12")
    assert (first["run"], first["delivered"], again["delivered"]) == (again["run"], True, False)
    assert (output_of(project, first["run"]), times(project, "called")) == ("you\n", 1)
    assert project.swarm("ask", "tool:greet", "--body", '{"mood": "glad"}').stdout == "nobody glad\n"
    assert [item["name"] for item in inspected(project, "tool:greet", "schema")["args"]] == ["input", "mood"]


def test_a_room_keeps_a_roster_and_copies_to_recipients(project):
    sleeper(project)
    for actor, kind in (("b", "actor.join"), ("c", "actor.join"), ("c", "actor.leave")):
        send(project, "room:r", type=kind, **{"from": f"branch:r/{actor}"})
    send(project, "room", "look", metadata={"recipients": ["a", "branch:r/b"]})
    roster = {entry["address"]: entry["status"] for entry in inspected(project, "room:r", "roster")["roster"]}
    assert roster == {"branch:r/a": "waiting", "branch:r/b": "present", "branch:r/c": "left"}
    assert claim(project, "branch:r/a") == claim(project, "branch:r/b") == ["look"]
    with pytest.raises(SwarmError, match="is not in run r"):
        send(project, "room:r", **{"from": "run:other"})
    with pytest.raises(SwarmError, match="not an actor of run r"):
        send(project, "room:r", "half", metadata={"recipients": ["a", "branch:other/b"]})
    assert claim(project, "branch:r/a") == []


def test_every_view_can_be_shown(project, capsys):
    steps = [{"label": "a", "template": "echo hello log"}, {"wait": {"signal": "end"}}]
    save(project, "t", steps, mailbox={"emits": ["command.done"]}, artifacts={"report": "out.md"})
    project.swarm("recipe", "run", "t", "--run-id", "r")
    send(project, "a", "\x1b[2Jfor a")
    for address in ("run:r", "room:r", "branch:r/a", "coordinator", "session:all", "tool:t"):
        for view in inspect.VIEWS[addresses.parse(address).kind]:
            show_inspection(Store.open(project.root), inspected(project, address, view))
    shown = capsys.readouterr().out
    assert all(text in shown for text in ("hello log", "for a", "command.done", "out.md", "progress.json", "suspended"))
    assert "\x1b" not in shown


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"to": "branch:r/a/b"}, "is not an address"),
        ({"to": "run:nobody"}, "There is no run"),
        ({"to": "tool:nothing"}, "There is no recipe"),
        ({"to": "agent-9"}, "is no run, actor or message"),
        ({"type": "9 lives"}, "is not a message type"),
        ({"from": "me"}, "is not an address"),
        ({"metadata": []}, "must be a JSON object"),
        ({"summary": 5}, "must be text"),
        ({"body": None}, "is empty"),
        ({"body": float("nan")}, "finite numbers"),
        ({"body": "x" * (1 << 20)}, "may have 1 MiB"),
        ({"body": json.loads("[" * 200 + "]" * 200)}, "nested 100 levels"),
    ],
)
def test_a_bad_envelope_is_refused(project, fields, message):
    with pytest.raises(SwarmError, match=message):
        send(project, **{"to": "coordinator", **fields})


@pytest.mark.slow
def test_ask_prints_the_reply_and_a_step_can_ask_the_operator(project):
    relay = 'id=$(sed \'s/.*"id": "//; s/".*//\'); swarm send "$id" "$(swarm ask coordinator Which?)"'
    project.swarm("spawn", save(project, "relay", [{"wait": {"message": "question"}}, sh(relay)]), "--run-id", "r")
    asking = project.start("ask", "r", "Well?")
    (question,) = wait_for(lambda: inboxes.waiting(store_of(project), ["coordinator"]))
    assert "Which?" in project.swarm("inbox").stdout
    project.swarm("send", question.envelope.id, "Blue.")
    assert (asking.communicate()[0], asking.returncode) == ("Blue.\n", 0)


def test_asking_again_after_a_timeout_starts_no_duplicate(project):
    save(project, "slow", tally("started", f"{gate('go')}; echo at last"))
    first, second = (project.json("ask", "tool:slow", "--timeout", "0.1s", code=1) for _ in "12")
    assert first == second and first["outcome"] == "timed_out"
    (project.scratch / "go").touch()
    answer = project.json("ask", "tool:slow")
    assert (answer["outcome"], answer["text"], answer["run"]) == ("replied", "at last", first["run"])
    assert len(runs.every(store_of(project))) == times(project, "started") == 1


@pytest.mark.slow
@pytest.mark.parametrize(("end", "outcome"), [("fail", "failed"), ("crash", "failed"), ("cancel", "cancelled")])
def test_ask_tells_a_failed_target_from_a_cancelled_one(project, end, outcome):
    project.swarm("spawn", sh(f"{gate('fail')}; exit 1"), "--run-id", "r")
    asking = project.start("ask", "run:r", "Well?", "--json")
    wait_for(lambda: inboxes.waiting(store_of(project), ["run:r"]))
    if end == "cancel":
        project.swarm("cancel", "r")
    elif end == "crash":
        next(process for process in project.processes() if "swarm.runs.drive" in process.info["cmdline"]).kill()
    else:
        (project.scratch / "fail").touch()
    assert (json.loads(asking.communicate()[0])["outcome"], asking.returncode) == (f"target_{outcome}", 1)
