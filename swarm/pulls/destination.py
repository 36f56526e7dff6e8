"""Where a run's pull requests go: which project on which forge, and which branch of it."""

from collections.abc import Collection
from dataclasses import replace

from swarm.coordinator.branches.run_remote import remote_of
from swarm.coordinator.state.run_state import RunState
from swarm.forge.locate import address_of_remote, connect, default_of_gh
from swarm.forge.model import Address, ForgeError, PullRequest
from swarm.forge.remotes import sibling_url
from swarm.forge.sources import is_project_name
from swarm.pulls.journal import Journal
from swarm.pulls.remote import fetch_branches
from swarm.settings.load import load_settings
from swarm.settings.model import Settings
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import Remote
from swarm_runner.system.output import one_line

_CLOCK_MARGIN_SECONDS = 24 * 3600


class Destination:
    """The branches are in `source`. The requests are in `project`, which for a fork is the one it was forked from."""

    def __init__(self, store: Store, state: RunState, chosen_project: str | None = None) -> None:
        self._git = Git(store.repository.root)
        self._state = state
        self._journal = Journal(store, state.run)
        self._tips: dict[str, str] = {}

        remote = remote_of(state.config, self._git)
        assert remote
        self.remote = remote
        # Today's settings, since `forge` is often set only after `swarm pr` has asked for it.
        settings = load_settings(store.repository)
        address = address_of_remote(self._git, settings, remote.name_or_url())
        self.source = connect(address).project()
        self.project = self.source

        name = chosen_project or self._journal.choice("repo") or self._agreed_project(address, settings)
        self.is_a_guess = name is None
        """Nothing shows that the user wants requests in the project that theirs was forked from."""
        name = name or self.source.forked_from or self.source.name
        if not is_project_name(address.kind, name):
            raise SwarmError(f"--repo cannot be {one_line(name)!r}: write OWNER/REPO.")
        self.forge = connect(replace(address, name=name))
        if name != self.source.name:
            self.project = self.forge.project()

        self._project_remote = remote
        if self.is_from_fork:
            self._project_remote = Remote(self._git, sibling_url(remote.address(), address.name, self.project.name))

    @property
    def is_from_fork(self) -> bool:
        return self.project.name != self.source.name

    def tip(self, branch: str) -> str:
        """The commit of a branch that requests are to be merged into. It is asked for once."""
        if branch not in self._tips:
            self._tips[branch] = self.fetch_tip(branch)
        return self._tips[branch]

    def fetch_tip(self, branch: str) -> str:
        """The branch's commit as it is now, where `tip` may give an earlier one."""
        found = fetch_branches(self._project_remote, [branch])
        if branch not in found:
            raise SwarmError(f"{self.project.url} has no branch {branch!r}: push it, or name another with --base.")
        return found[branch]

    def heads(self) -> dict[str, str]:
        """The commits of the run's branches on the remote."""
        return fetch_branches(self.remote, [self._state.branch("*"), self._state.merged_branch])

    def requests(self, heads: Collection[str], since: float) -> dict[str, PullRequest]:
        """The request of each branch that has one. Of several, an open one counts, and otherwise the newest.

        None of the branches existed before the time `since`.
        """
        found = self.forge.find_requests(self.source.name, heads, since - _CLOCK_MARGIN_SECONDS)
        found.sort(key=lambda request: (request.state == "open", request.number))
        requests = {request.head: request for request in found}
        # A forge's lists lose sight of a request when the fork that it came from is deleted.
        for head, url in self._journal.urls().items():
            if head in heads and head not in requests and (request := self.request_at(url, head)):
                requests[head] = request
        return requests

    def request_at(self, url: str, head: str) -> PullRequest | None:
        """The request at `url`, or None if that is no request to this project. A deleted one counts as closed."""
        number = url.rpartition("/")[2]
        if not url.startswith(f"{self.project.url}/") or not number.isdecimal():
            return None
        try:
            return replace(self.forge.request(int(number)), head=head)
        except ForgeError as error:
            if error.status != 404:
                raise
        return PullRequest(
            int(number),
            url,
            "closed",
            author="",
            title="",
            body="",
            head=head,
            head_commit="",
            base="",
            merge_commit=None,
        )

    def _agreed_project(self, address: Address, settings: Settings) -> str | None:
        """The project that gets the requests.

        None for a fork, unless earlier requests or a setting of `gh` show which.
        """
        upstream = self.source.forked_from
        if upstream is None:
            return self.source.name
        urls = self._journal.urls().values()
        if any(url.startswith(f"{self.source.url}/") for url in urls):
            return self.source.name
        if any(f"/{upstream}/" in url for url in urls):
            return upstream
        if address.kind == "github":
            return default_of_gh(self._git, settings)
        return None
