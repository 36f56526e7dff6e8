"""Reads branches from a remote, without changing any of the user's refs."""

from collections.abc import Collection

from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.run_state import RunState
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, GitError
from swarm_runner.git.push import TIMEOUT_SECONDS, cause_in, pinned_url


def pinned_remote(git: Git, config: RunConfig) -> str:
    """The remote's name while that leads where the run pushed, and otherwise the URL that it had then."""
    assert config.remote
    if config.push_url and config.push_url != pinned_url(git, config.remote):
        return config.push_url.splitlines()[0]
    return config.remote


def url_of(git: Git, remote: str) -> str:
    """Where pushes go. It may hold a password, so it is never shown or stored."""
    return git.call("remote", "get-url", "--push", "--", remote).out or remote


def starting_branch(git: Git, state: RunState) -> str:
    """The name on the forge of the branch that the run started from."""
    ref = state.config.base.ref
    full_name = git.call("rev-parse", "--symbolic-full-name", "--verify", "--quiet", "--end-of-options", ref).out
    if ref != "HEAD" and full_name.startswith("refs/heads/"):
        return full_name.removeprefix("refs/heads/")
    if full_name.startswith("refs/remotes/"):
        return full_name.split("/", 3)[3]
    if ref == "HEAD" or git.resolve(ref):
        raise SwarmError(f"Run {state.run} did not start from a branch: name the one to merge into with --base.")
    return ref.removeprefix(f"{state.config.remote}/")  # it has been deleted here


def fetch_branches(git: Git, url: str, patterns: Collection[str]) -> dict[str, str]:
    """The commit of each branch that matches, by its name. The commits are in this repository afterwards."""
    listing = _call(git, "ls-remote", "--", url, *(f"refs/heads/{pattern}" for pattern in patterns))
    commits = {}
    for line in listing.splitlines():
        commit, _, ref = line.partition("\t")
        if ref.startswith("refs/heads/"):
            commits[ref.removeprefix("refs/heads/")] = commit

    found = git.run("cat-file", "--batch-check", stdin="".join(f"{commit}\n" for commit in commits.values()))
    missing = [f"refs/heads/{name}" for name, commit in commits.items() if f"{commit} missing" in found]
    if missing:
        options = ("--quiet", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules", "--refmap=")
        _call(git, "fetch", *options, "--", url, *missing)
    return commits


def _call(git: Git, *args: str) -> str:
    done = git.call(*args, timeout=TIMEOUT_SECONDS)
    if not done.ok:
        raise GitError(f"Cannot read the remote's branches ({cause_in(done.err)}): check that `git fetch` works.")
    return done.out
