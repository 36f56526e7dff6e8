import sqlite3
from concurrent.futures import ThreadPoolExecutor

import pytest

from swarm.store import effects, events, mailbox, runs
from swarm.store.database import Store
from swarm.store.lifecycle import RunContinued, RunSuspended
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError


@pytest.fixture
def store(project):
    store = Store.open(project.root)
    runs.create(store, "r", "backlog", RunContinued())
    return store


def test_an_append_from_a_stale_reader_is_refused(store):
    events.append(store, "r", RunSuspended(reason="a"), expected_seq=1)
    with pytest.raises(events.ConcurrentAppendError):
        events.append(store, "r", RunSuspended(reason="b"), expected_seq=1)
    assert [event.type for event in events.read(store, "r")] == ["run.continued", "run.suspended"]


def test_a_failed_transaction_leaves_nothing_and_rings_nobody(store):
    with store.listen("room:r") as bell:
        with pytest.raises(ZeroDivisionError), store.transaction():
            mailbox.send(store, Envelope("room:r", "note"))
            events.append(store, "r", RunSuspended(reason=str(1 / 0)))
        assert not bell.wait(0)
        assert mailbox.history(store, "room:r") == []
        mailbox.send(store, Envelope("room:r", "note"))
        assert bell.wait(0)


def test_of_eight_claimers_exactly_one_wins(store):
    mailbox.send(store, Envelope("branch:r/a", "task.assign"))
    with ThreadPoolExecutor(8) as pool:
        claims = pool.map(lambda n: mailbox.claim(Store(store.repository), "branch:r/a", str(n)), range(8))
    assert sorted(map(len, claims)) == [0] * 7 + [1]


def test_a_run_has_one_owner_and_shows_as_exited_without_one(store):
    with runs.owned(store, "r"):
        assert runs.status(store, "r") == "running"
        with pytest.raises(runs.RunOwnedError), runs.owned(store, "r"):
            pass
    assert runs.status(store, "r") == "exited"


def test_an_effect_is_found_again_with_its_result(store):
    effects.complete(store, effects.begin(store, "r", "push", {"a": 1, "b": 2}), {"ok": True})
    assert effects.begin(store, "r", "push", {"b": 2, "a": 1}).result == {"ok": True}
    assert effects.begin(store, "r", "push", {"a": 2}).result is None


def test_a_database_from_a_newer_swarm_is_refused(store):
    sqlite3.connect(store.folder / "swarm.db").execute("PRAGMA user_version = 99")
    with pytest.raises(SwarmError, match="newer swarm"):
        runs.every(Store(store.repository))


@pytest.mark.parametrize("name", ["", "-x", "a/b", "a..b", "a.lock", "a-merged", "a b", "x" * 65])
def test_a_run_id_that_git_would_refuse_is_refused(store, name):
    with pytest.raises(SwarmError, match="run id"):
        runs.create(store, name, "backlog", RunContinued())
