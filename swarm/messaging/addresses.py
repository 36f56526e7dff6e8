"""Addresses, and the shorthands that people type for them."""

import re
from typing import NamedTuple

from swarm.messaging.kinds import mail_of
from swarm.recipe.run.caller import OPERATOR, Caller
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

PART = r"[A-Za-z0-9_.-]{1,128}"
_NAMED = re.compile(rf"(?P<kind>run|room|session|tool):(?P<name>{PART})")
_BRANCH = re.compile(rf"branch:(?P<run>{PART})/(?P<actor>{PART})")
_FORMS = "coordinator, run:RUN, branch:RUN/ACTOR, room:RUN, session:ID or tool:RECIPE"


class Address(NamedTuple):
    """Written as `kind`, `kind:name` or `kind:name/actor`."""

    kind: str
    name: str = ""
    actor: str = ""

    @property
    def run(self) -> str | None:
        if self.kind in ("run", "room", "branch"):
            return self.name
        return None

    def __str__(self) -> str:
        text = self.kind
        if self.name:
            text += f":{self.name}"
        if self.actor:
            text += f"/{self.actor}"
        return text


def parse(text: str) -> Address:
    if text == OPERATOR:
        return Address(OPERATOR)
    if named := _NAMED.fullmatch(text):
        return Address(named["kind"], named["name"])
    if branch := _BRANCH.fullmatch(text):
        return Address("branch", branch["run"], branch["actor"])
    raise SwarmError(f"{one_line(text, 80)!r} is not an address: write {_FORMS}.")


def resolve(store: Store, text: str, caller: Caller, run: str | None = None) -> Address:
    """Like `parse`, but it also takes a run's id, the words `run` and `room`, and an actor's name.

    The last three are looked up in `run`, or else in the caller's run, or else in the latest.
    """
    if text == OPERATOR or not re.fullmatch(PART, text):
        return parse(text)
    run = run or caller.run
    if text in ("run", "room"):
        return Address(text, runs.find(store, run).id)
    if runs.get(store, text):
        return Address("run", text)
    if run or runs.every(store):
        found = runs.find(store, run)
        if text in mail_of(store, found.id).actors():
            return Address("branch", found.id, text)
    raise SwarmError(f"{text!r} is no run, actor or message here: write {_FORMS}.")
