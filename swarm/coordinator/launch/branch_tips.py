"""Reads where a run's branches point, here and on the remote."""

from collections.abc import Collection
from dataclasses import dataclass, field

from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.run_state import RunState
from swarm_runner.git import Git
from swarm_runner.git.push import pinned_url
from swarm_runner.system.output import one_line

_LISTING_SECONDS = 20
_FETCH_SECONDS = 300
_QUIET_FETCH = ("fetch", "--quiet", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules")


@dataclass
class Tips:
    """The commit of each scope's branch, by the scope's id."""

    local: dict[str, str]
    remote: dict[str, str] = field(default_factory=dict)
    warning: str | None = None
    """Set if the remote could not be asked. `remote` then has what was last fetched or pushed."""


def read_tips(git: Git, state: RunState, known: Collection[str]) -> Tips:
    """Fetches the remote's commits, but for the `known` ones."""
    prefix = f"refs/heads/{state.branch('')}"
    local = _refs_under(git, prefix)
    remote = state.config.remote
    if remote is None:
        return Tips(local)

    place = _place_of_pushes(git, state.config, remote)
    answer = git.call("ls-remote", "--", place, f"{prefix}*", timeout=_LISTING_SECONDS)
    if answer.ok:
        theirs = _parse_listing(answer.out, prefix)
        lacking = [prefix + name for name, commit in theirs.items() if commit not in known and not git.resolve(commit)]
        if lacking:
            answer = git.call(*_QUIET_FETCH, "--", place, *lacking, timeout=_FETCH_SECONDS)
        if answer.ok:
            return Tips(local, theirs)

    cause = one_line(answer.err.partition("\n")[0])
    warning = f"The remote {remote} does not answer ({cause}), so any commits that others pushed there are not seen."
    return Tips(local, _refs_under(git, f"refs/remotes/{remote}/{state.branch('')}"), warning)


def remote_tip(git: Git, state: RunState, branch: str) -> str | None:
    """What one branch holds on the remote, fetched. None if it is not there, or the remote does not answer."""
    if state.config.remote is None:
        return None
    ref = f"refs/heads/{branch}"
    place = _place_of_pushes(git, state.config, state.config.remote)
    commit = _parse_listing(git.call("ls-remote", "--", place, ref, timeout=_LISTING_SECONDS).out, ref).get("")
    if commit is None:
        return None
    if not git.resolve(commit):
        git.call(*_QUIET_FETCH, "--", place, ref, timeout=_FETCH_SECONDS)
    return git.resolve(commit)


def _place_of_pushes(git: Git, config: RunConfig, remote: str) -> str:
    """The remote's name, with its credentials and settings, if a fetch by that name goes where the run pushes."""
    configured = pinned_url(git, remote)
    pinned = config.push_url or configured
    fetch_url = git.call("remote", "get-url", "--", remote).out
    push_url = git.call("remote", "get-url", "--push", "--", remote).out
    if pinned == configured and fetch_url == push_url:
        return remote
    return pinned.partition("\n")[0]


def _refs_under(git: Git, prefix: str) -> dict[str, str]:
    return _parse_listing(git.call("for-each-ref", "--format=%(objectname)%09%(refname)", prefix).out, prefix)


def _parse_listing(listing: str, prefix: str) -> dict[str, str]:
    commits = {}
    for line in listing.splitlines():
        commit, _, ref = line.partition("\t")
        if ref.startswith(prefix):
            commits[ref.removeprefix(prefix)] = commit
    return commits
