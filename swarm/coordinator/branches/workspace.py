"""The one worktree in which a command runs the user's hooks, or verifies a commit that is not in the merge queue."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cached_property

from swarm.coordinator.state.paths import integration_log
from swarm.coordinator.state.run_state import RunState
from swarm.settings.provision import provision_of
from swarm.store.database import Store
from swarm_runner.attempt.publish import hook_git
from swarm_runner.errors import Stopped
from swarm_runner.git import Git
from swarm_runner.observer import Stoppable
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace
from swarm_runner.worktree.worktree import Worktree


class QueueWorkspace:
    """The worktree is claimed when it is first needed, since many a command has nothing to run."""

    def __init__(self, store: Store, state: RunState, is_stopped: Callable[[], bool]) -> None:
        self._store = store
        self._state = state
        self._claims = ExitStack()
        self._open_for_hooks = ExitStack()
        self._ready_for_hooks: dict[str, Git] = {}
        """Has an entry for the commit that the worktree holds, until something else uses the worktree."""
        self.observer = Stoppable(is_stopped)
        self.log = integration_log(store, state.run)

    def close(self) -> None:
        with self._claims:
            self._open_for_hooks.close()

    def check_not_stopped(self) -> None:
        if self.observer.should_stop():
            raise Stopped

    def take_worktree(self) -> Worktree:
        """The queue's worktree, for a caller that checks out a commit of its own."""
        self._ready_for_hooks.clear()
        self._open_for_hooks.close()
        return self._worktree

    def open(self) -> Workspace:
        settings = self._state.settings
        return Workspace(
            self.take_worktree(),
            self.log,
            spec=provision_of(settings),
            observer=self.observer,
            variables={"SWARM_RUN": self._state.run},
            timeout=settings.timeout,
        )

    def hook_git(self, commit: str) -> Git:
        """A git that runs the user's hooks among the files of `commit`, with the tools that set-up installs."""
        if commit not in self._ready_for_hooks:
            workspace = self._open_for_hooks.enter_context(self.open())  # they need its sandbox
            with suppress(SetupError):  # the hook may need nothing from it
                workspace.make_pristine(commit)
            self._ready_for_hooks[commit] = hook_git(workspace)
        return self._ready_for_hooks[commit]

    @cached_property
    def _worktree(self) -> Worktree:
        return self._claims.enter_context(claim_worktree(self._store.repository))
