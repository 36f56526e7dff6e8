"""What is checked before a run starts, so that a problem costs one sentence and no tokens."""

import os
import re
import shlex
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from swarm.coordinator.state.config import Base as Base
from swarm.coordinator.state.config import RunConfig
from swarm.settings.load import load_settings
from swarm.settings.model import MAX_PUSH_BATCH, Role, Settings
from swarm.settings.roles import agent_spec, role_of
from swarm_runner.agents.registry import require_agent
from swarm_runner.branch_names import DEFAULT_PREFIX, BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.messages import check_template
from swarm_runner.git.remote import Remote, RemoteError
from swarm_runner.locations import find_repository, swarm_home
from swarm_runner.model import updated
from swarm_runner.sandbox.policy import Backend
from swarm_runner.sandbox.probe import find_backend
from swarm_runner.system.output import listed
from swarm_runner.worktree.worktree import nesting_depth

OLDEST_GIT = (2, 38)
_CAUTIOUS_PUSH_BATCH = 3  # GitLab calls no webhook for a push of more branches, and any host may be a GitLab
_HAS_HOST = re.compile(r"(?!file://)[^/]+:")
_GITHUB = re.compile(r"(\w+://)?([^@/]+@)?(ssh\.)?github\.com[:/]", re.IGNORECASE)


def check_git(git: Git) -> None:
    version = tuple(map(int, re.findall(r"\d+", git.run("version"))[:2]))
    if version < OLDEST_GIT:
        raise SwarmError(f"git {version[0]}.{version[1]} is too old: install git 2.38 or newer.")
    # Left to itself git guesses an address from the host's name, and agents would sign commits with it.
    identity = git.call("-c", "user.useConfigOnly=true", "var", "GIT_COMMITTER_IDENT")
    if not identity.ok:
        raise SwarmError("git has no identity to commit with: set `git config user.name` and `git config user.email`.")


def find_base(git: Git, wanted: str | None) -> Base:
    checked_out = git.call("symbolic-ref", "--quiet", "--short", "HEAD").out
    ref = wanted or checked_out or "HEAD"
    if commit := git.resolve(wanted or "HEAD"):
        return Base(ref=ref, commit=commit)
    if wanted and git.resolve("HEAD"):
        raise SwarmError(f"The base {wanted!r} is not a branch, tag or commit here: fetch it, or correct --base.")
    git.run("rev-parse", "--git-dir")  # git may refuse the whole repository, and say why
    raise SwarmError("This repository has no commits: make a first one for the agents to start from.")


def find_remote(git: Git, settings: Settings, base: Base) -> str | None:
    """Where branches are pushed, or None if they stay local."""
    if not settings.push:
        return None
    remotes = git.run("remote").splitlines()
    if settings.remote:
        if settings.remote not in remotes:
            raise SwarmError(f"There is no remote {settings.remote!r}: add it, or correct the `remote` setting.")
        return settings.remote
    if len(remotes) < 2:
        return next(iter(remotes), None)
    for key in (f"branch.{base.ref}.pushRemote", "remote.pushDefault"):
        if (chosen := git.call("config", "--get", key).out) in remotes:
            return chosen
    if "origin" in remotes:
        return "origin"
    raise SwarmError(f"There are several remotes ({', '.join(remotes)}): name one with the `remote` setting.")


def push_batch(settings: Settings, remote: Remote | None, *, on_fleet: bool) -> int:
    """The most branches that may share a push."""
    # Many a pre-push hook, the pre-commit framework's among them, looks at one branch of a push and lets the rest by.
    if not remote or on_fleet or remote.has_pre_push_hook:
        return 1
    if settings.push_batch:
        return settings.push_batch
    if _HAS_HOST.match(remote.url) and not _GITHUB.match(remote.url):
        return _CAUTIOUS_PUSH_BATCH
    return MAX_PUSH_BATCH


class RemoteCheck(NamedTuple):
    has_answered: bool
    warnings: list[str]


def check_remote(git: Git, remote: Remote, base: Base, names: BranchNames) -> RemoteCheck:
    """Asks the remote and fetches nothing. Raises SwarmError if it has no room for the run's branches."""
    try:
        theirs = remote.list("refs/heads/*", "refs/tags/*")
    except RemoteError as error:
        silence = f"The remote {remote.name} does not answer ({error.cause})."
        return RemoteCheck(False, [f"{silence} What cannot be pushed is kept for `swarm resume`."])
    check_names_on_remote(names, remote, theirs)
    warnings = [_behind(git, remote.name, base, theirs), _ahead(git, remote.name, base, theirs)]
    return RemoteCheck(True, [warning for warning in warnings if warning])


def _behind(git: Git, remote: str, base: Base, theirs: Mapping[str, str]) -> str | None:
    tip = theirs.get(f"refs/heads/{base.ref}", base.commit)
    counted = git.call("rev-list", "--count", f"{base.commit}..{tip}")
    if counted.out == "0":
        return None
    distance = ""  # unknown until the commits are fetched
    if counted.ok:
        distance = f"{_commits(int(counted.out))} "
    return (
        f"The base is your {base.ref} at {base.commit[:10]}, which is {distance}behind {remote}/{base.ref}: "
        "pull first to start from the newest."
    )


def _ahead(git: Git, remote: str, base: Base, theirs: Mapping[str, str]) -> str | None:
    """Every branch holds the base's history, so pushing one publishes all of that."""
    published = "".join(f"^{commit}\n" for commit in theirs.values())
    # The remote may have moved on to commits that are not here. Then its tracking branches tell what it had.
    options = ("--ignore-missing", "--no-commit-header", "--format=%h %s", "--stdin")
    listing = git.run("rev-list", *options, base.commit, "--not", f"--remotes={remote}", stdin=published or "\n")
    unpushed = listing.splitlines()
    if not unpushed:
        return None
    return (
        f"{base.ref} has {_commits(len(unpushed))} that you have not pushed ({listed(unpushed, 3)}). Pushing the "
        f"branches publishes that on {remote}: to avoid it, pass --no-push, or another --base."
    )


def _commits(count: int) -> str:
    if count == 1:
        return "1 commit"
    return f"{count:,} commits"


def check_branch_names(git: Git, names: BranchNames) -> None:
    """Raises SwarmError if a new run's branches or refs would meet existing ones."""
    check_names_are_free(names, git.run("for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads").splitlines())
    if saved := git.run("for-each-ref", "--count=1", "--format=%(refname)", f"refs/swarm/{names.run}"):
        raise SwarmError(f"The run id {names.run} has been used ({saved} exists): choose another.")


def check_names_are_free(names: BranchNames, branches: Iterable[str], place: str = "here") -> None:
    """Raises SwarmError if one of the `branches` is in the way of the run's, or would be taken for one of them."""
    for branch in branches:
        if names.prefix.startswith(f"{branch}/"):
            raise SwarmError(
                f"A branch named `{branch}` {place} keeps git from making branches under {names.prefix}: rename it, "
                "or set another `branch_prefix`."
            )
        if branch == names.folder or names.covers(branch):
            raise SwarmError(
                f"The name {names.folder} has been used ({branch} exists {place}): choose another run id, or another "
                "`branch_prefix`."
            )


def check_names_on_remote(names: BranchNames, remote: Remote, refs: Iterable[str]) -> None:
    branches = [ref.removeprefix("refs/heads/") for ref in refs if ref.startswith("refs/heads/")]
    if names.prefix == DEFAULT_PREFIX:  # what lies there is swarm's, as of a deleted run with the same id
        branches = [branch for branch in branches if not names.covers(branch)]
    check_names_are_free(names, branches, f"on {remote.name}")


def resolve_roles(git: Git, settings: Settings, base: Base, used: Iterable[str], *, here: bool) -> dict[str, Role]:
    """The roles as the run stores them. Their agents have to be installed only if they run `here`."""
    roles = {}
    for name in used:
        role = role_of(settings, name, detect=here)
        if here and role.agent_cmd:
            role = updated(role, agent_cmd=_anchored(git, base, agent_spec(role).command))
        if here:
            require_agent(agent_spec(role))
        roles[name] = role
    return roles


def role_in_run(git: Git, config: RunConfig, name: str) -> Role:
    """A role for work on this machine after a run: one that the run knows, or one added to the settings since."""
    if name in config.roles and not config.fleet:
        require_agent(agent_spec(config.roles[name]))
        return config.roles[name]
    added = load_settings(find_repository(git.directory)).roles
    settings = updated(config.settings, roles=config.settings.roles | added)
    return resolve_roles(git, settings, config.base, [name], here=True)[name]


def check_machine(settings: Settings) -> None:
    """Raises SwarmError if this machine cannot make a run's attempts."""
    _check_home()
    check_sandbox(settings)
    program = re.match(r"\s*([\w.+-]+)(?:\s|$)", settings.verify or "")
    if program and not settings.setup:  # set-up may be what installs it
        lookup = subprocess.run(["/bin/sh", "-c", 'command -v -- "$1"', "sh", program[1]], capture_output=True)
        if lookup.returncode:
            raise SwarmError(
                f"The verify command needs `{program[1]}`, which is not installed: install it or fix the command."
            )


def check_sandbox(settings: Settings) -> Backend | None:
    """The sandbox's backend, or None if it is off. Raises SwarmError if it does not hold."""
    return find_backend(closes_network=not settings.network) if settings.sandbox else None


def check_commit_message(settings: Settings) -> None:
    if settings.commit_message:
        check_template(settings.commit_message)


def check_depth(settings: Settings) -> None:
    depth = nesting_depth()
    if depth >= settings.max_depth:
        raise SwarmError(f"This would be swarm number {depth + 1} inside another, past max_depth: raise that setting.")


def _check_home() -> None:
    folder = swarm_home() / "worktrees"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise SwarmError(
            f"swarm cannot write its worktrees in {folder} ({error.strerror}): fix the permissions, or set SWARM_HOME "
            "to another folder."
        ) from None


def _anchored(git: Git, base: Base, command: Iterable[str]) -> str:
    """Agents start in a worktree, which lacks a program or script that was named from here and is not committed."""
    words = list(command)
    for place, word in enumerate(words[:2]):
        is_on_path = place == 0 and "/" not in word
        is_local = not is_on_path and not word.startswith("/") and os.path.isfile(word)  # noqa: PTH113 (never raises)
        if is_local and not git.call("cat-file", "-e", f"{base.commit}:{word.removeprefix('./')}").ok:
            words[place] = str(Path(word).absolute())
    return shlex.join(words)
