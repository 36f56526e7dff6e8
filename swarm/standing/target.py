"""Keeps a standing run's base at the tip of the branch that its requests go to."""

import threading
from functools import cached_property

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.events import TargetMoved
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.run_state import RunState
from swarm.forge.locate import address_of_source
from swarm.forge.model import Address
from swarm.forge.sources import parse_source
from swarm.pulls.destination import Destination
from swarm.pulls.journal import Journal
from swarm.pulls.remote import starting_branch
from swarm.settings.load import load_settings
from swarm.store.database import Store
from swarm_runner.git import Git


class Target:
    """The branch that a standing run's work is to reach. Threads may share it."""

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._ledger = Ledger(store, run)
        self._turn = threading.Lock()
        """Without it, an older tip could be recorded after a newer one."""

    def refresh(self) -> None:
        """Fetches the branch, so that new scopes start from its tip. Raises SwarmError."""
        ledger = self._ledger
        with self._turn:
            catch_up(self._store, ledger.state)
            chosen = Journal(self._store, ledger.run).choice("base")
            tip = self._destination.fetch_tip(chosen or starting_branch(Git(self._store.repository.root), ledger.state))
            if tip != ledger.state.config.base.commit:
                with ledger.transaction():
                    ledger.record([TargetMoved(commit=tip)])

    @cached_property
    def _destination(self) -> Destination:
        return unattended_destination(self._store, self._ledger.state)


def unattended_destination(store: Store, state: RunState) -> Destination:
    """Nobody can be asked, so a fork keeps its requests, unless they are for the issues of its upstream."""
    destination = Destination(store, state)
    if not destination.is_a_guess:
        return destination
    project = destination.source
    if state.config.follows_issues and address_of_issues(store, state).name == destination.project.name:
        project = destination.project
    Journal(store, state.run).note_choice("repo", project.name)
    return Destination(store, state)


def address_of_issues(store: Store, state: RunState) -> Address:
    assert state.config.source
    source = parse_source(state.config.source.source)
    return address_of_source(Git(store.repository.root), load_settings(store.repository), source)
