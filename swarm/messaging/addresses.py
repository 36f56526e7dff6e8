"""Addresses, and the shorthands that people type for them."""

import re
from typing import NamedTuple

from swarm.recipe.run.caller import OPERATOR, Caller
from swarm.recipe.run.journal import Journal
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

PART = r"[A-Za-z0-9_.-]{1,128}"
_ADDRESS = re.compile(rf"(coordinator)|(run|room|session|tool):({PART})|(branch):({PART})/({PART})")
_FORMS = "coordinator, run:RUN, branch:RUN/ACTOR, room:RUN, session:ID or tool:RECIPE"


class Address(NamedTuple):
    kind: str
    name: str = ""
    actor: str = ""

    @property
    def run(self) -> str | None:
        return self.name if self.kind in ("run", "room", "branch") else None

    def __str__(self) -> str:
        return self.kind + (self.name and f":{self.name}") + (self.actor and f"/{self.actor}")


def parse(text: str) -> Address:
    found = _ADDRESS.fullmatch(text)
    if not found:
        raise SwarmError(f"{one_line(text, 80)!r} is not an address: write {_FORMS}.")
    return Address(*filter(None, found.groups()))


def resolve(store: Store, text: str, caller: Caller, run: str | None = None) -> Address:
    """Also takes `run`, `room` or an actor's name, for `run`, the caller's run or the latest, and a bare run id."""
    if text == OPERATOR or not re.fullmatch(PART, text):
        return parse(text)
    if text in ("run", "room"):
        return Address(text, runs.find(store, run or caller.run).id)
    if runs.get(store, text):
        return Address("run", text)
    if run or caller.run or runs.every(store):
        found = runs.find(store, run or caller.run).id
        if text in actors_of(store, found):
            return Address("branch", found, text)
    raise SwarmError(f"{text!r} is no run, actor or message here: write {_FORMS}.")


def actors_of(store: Store, run: str) -> list[str]:
    """Those that the run has hired, or that its recipe names."""
    if runs.find(store, run).kind == "recipe":
        names = list(Journal(store, run).root.branches().values())
    else:
        names = [name for event in events.read(store, run, types=["actor.hired"]) for name in event.data["actors"]]
    return list(dict.fromkeys(names))
