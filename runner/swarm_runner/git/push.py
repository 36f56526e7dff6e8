"""Pushes commits to the place that a run started with, and asks the remote whether it has them.

Agents share the user's git config, so a remote's name can come to mean another place in the middle of a run. A run
therefore notes `pinned_url` at its start, and hands it to these functions as `url`.
"""

import posixpath
import re
import time
import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from swarm_runner.git import Git, GitError
from swarm_runner.git.hooks import with_config
from swarm_runner.system.output import one_line

TIMEOUT_SECONDS = 300
_PAUSES_SECONDS = (0.2, 1.0)
_PINNED_REMOTE = "swarm-pinned"
_NOT_HELD = "the remote does not hold the commit afterwards"
_LOCKED = re.compile(r"\block\b(?<![.-]lock)")
_HAS_HOST = re.compile(r"[^/]+:")
_ABOUT_CONTENT = re.compile(
    r"too (large|big)|large files?|file ?size|size limit|exceeds?\b.*\b(size|[KMG]i?B)|secret|private key|leak"
    r"|commit message|merge commit|file (name|path|type|extension)|GH001|GH009",
    re.IGNORECASE,
)


class _Place(NamedTuple):
    """Where pushes go."""

    urls: list[str]
    has_moved: bool
    """The remote's name has come to mean another place."""


class PushError(GitError):
    def __init__(self, remote: str, ref: str, output: str) -> None:
        super().__init__(f"Pushing {ref.removeprefix('refs/heads/')} to {remote} failed: {cause_in(output)}")
        self.output = output

    def is_about_content(self, paths: Sequence[str]) -> bool:
        """Whether other commits could get through. `paths` are those that the refused commits touch."""
        if _is_from_pre_push_hook(self.output):
            return True
        if "[remote rejected]" not in self.output:
            return False
        reason = _remotes_words(self.output)
        words = {word.rstrip(".") for word in re.findall(r"[\w./@+-]+", reason)}
        return bool(_ABOUT_CONTENT.search(reason)) or not words.isdisjoint(paths)


def pinned_url(git: Git, remote: str) -> str:
    """Where a push to `remote` from the user's checkout goes, with no password or token, so that it can be stored.

    A remote with several push URLs gives one a line.
    """
    urls = _configured_urls(git, remote) or [remote]
    return "\n".join(_absolute(_without_credentials(url), git.directory) for url in urls)


def push(git: Git, remote: str, commit: str, ref: str, replaces: Sequence[str] = (), *, url: str | None = None) -> None:
    """Push one ref, or raise PushError. Only a commit in `replaces` is ever overwritten.

    The `pre-push` hook runs in `git.directory`.
    """
    pauses = list(_PAUSES_SECONDS)
    while True:
        options = []
        if replaces:
            held = remote_commits(git, remote, ref, url=url).get(ref)
            if held in replaces:
                options.append(f"--force-with-lease={ref}:{held}")
        missing, output = try_push(git, remote, {ref: commit}, *options, url=url)
        if not missing:
            return
        if _is_final(output) or git.should_stop() or not pauses:
            raise PushError(remote, ref, output)
        time.sleep(pauses.pop(0))


def try_push(
    git: Git, remote: str, commits: Mapping[str, str], *options: str, url: str | None = None
) -> tuple[list[str], str]:
    """Push each ref's commit, once. Returns the refs that do not hold their commits afterwards, and why."""
    pusher = git
    name = remote
    place = _place_of(git, remote, url)
    # By name where that still means the same place, since hooks and `remote.NAME.*` settings go by the name.
    if place.has_moved:
        pusher = _pinned(git, remote, place.urls)
        name = _PINNED_REMOTE
    refspecs = [f"{commit}:{ref}" for ref, commit in commits.items()]
    flags = ("--porcelain", "--no-follow-tags", "--recurse-submodules=no", *options)
    done = pusher.call("push", *flags, "--", name, *refspecs, timeout=TIMEOUT_SECONDS)

    held = _list_refs(_pinned(git, remote, place.urls), [_pattern_for(list(commits))])
    missing = [ref for ref, commit in commits.items() if held.get(ref) != commit]
    if done.ok:
        return missing, _NOT_HELD
    return missing, f"{done.out}\n{done.err}".strip()


def remote_commits(git: Git, remote: str, *patterns: str, url: str | None = None) -> dict[str, str]:
    """What the refs that match hold, in the place where pushes go. Empty when it cannot be reached."""
    place = _place_of(git, remote, url)
    return _list_refs(_pinned(git, remote, place.urls), patterns)


def cause_in(output: str) -> str:
    """Why a push failed, in one line that has the remote's own words."""
    if _is_from_pre_push_hook(output):
        said = output.rpartition("error: failed to push")[0].strip()
        return one_line(f"the pre-push hook refused it. {said[-300:]}", 400)
    for line in output.splitlines():
        if "rejected]" in line or line.startswith("fatal:"):
            verdict = line.rpartition("\t")[2]
            return one_line(f"{verdict} {_remotes_words(output)}", 400)
    return one_line(output)


def _place_of(git: Git, remote: str, url: str | None) -> _Place:
    configured = _configured_urls(git, remote)  # these have the credentials
    if url and not _is_same_place(configured, url):
        return _Place(url.splitlines(), has_moved=True)
    return _Place(configured or [remote], has_moved=False)


def _list_refs(pinned: Git, patterns: Sequence[str]) -> dict[str, str]:
    listing = pinned.call("ls-remote", "--", _PINNED_REMOTE, *patterns, timeout=TIMEOUT_SECONDS)
    commits = {}
    for line in listing.out.splitlines():
        commit, _, ref = line.partition("\t")
        commits[ref] = commit
    return commits


def _configured_urls(git: Git, remote: str) -> list[str]:
    """With `pushurl`, `insteadOf` and `pushInsteadOf` applied."""
    return git.call("remote", "get-url", "--push", "--all", "--", remote).out.splitlines()


def _is_same_place(configured: Sequence[str], pinned: str) -> bool:
    return [_without_credentials(url) for url in configured] == pinned.splitlines()


def _without_credentials(url: str) -> str:
    """Over HTTP a token may stand in the user's place. Over SSH the user is part of the address."""
    if url.startswith(("http://", "https://")):
        return re.sub(r"://[^/]*@", "://", url, count=1)
    return re.sub(r"(://[^/:@]*):[^/]*@", r"\1@", url, count=1)


def _absolute(url: str, checkout: Path) -> str:
    """A relative path means nothing in a worktree."""
    if _HAS_HOST.match(url) or url.startswith(("/", "~")) or not (checkout / url).exists():
        return url
    return str((checkout / url).resolve())


def _pinned(git: Git, remote: str, urls: Sequence[str]) -> Git:
    """A git that knows `_PINNED_REMOTE`, which leads to `urls` and shares the remote-tracking refs of `remote`."""
    for url in urls:
        # git rewrites a URL once, by the longest `insteadOf` that fits. No rule in the config can outdo this one.
        alias = f"swarm-{uuid.uuid4().hex}:"
        settings = {
            f"url.{url}.insteadOf": alias,
            f"remote.{_PINNED_REMOTE}.url": alias,
            f"remote.{_PINNED_REMOTE}.pushurl": alias,
        }
        git = with_config(git, settings)
    if re.fullmatch(r"\w[\w-]*", remote):
        git = with_config(git, {f"remote.{_PINNED_REMOTE}.fetch": f"+refs/heads/*:refs/remotes/{remote}/*"})
    return git


def _pattern_for(refs: Sequence[str]) -> str:
    if len(refs) == 1:
        return refs[0]
    return f"{posixpath.commonpath(refs)}/*"


def _remotes_words(output: str) -> str:
    lines = [line.removeprefix("remote:") for line in output.splitlines() if line.startswith("remote:")]
    return " ".join(" ".join(lines).split())


def _is_from_pre_push_hook(output: str) -> bool:
    """git does not name the hook. It gives up with no verdict on any ref, and with no complaint about the line."""
    lost_the_line = re.search(r"^(fatal: .*(remote|unable to access)|error: RPC failed)", output, re.MULTILINE)
    has_verdict = re.search(r"^!\t", output, re.MULTILINE)
    return "error: failed to push some refs" in output and not has_verdict and not lost_the_line


def _is_final(output: str) -> bool:
    """Whether the same push would fail again. A lost connection or a locked ref may pass."""
    if output == _NOT_HELD or _is_from_pre_push_hook(output):
        return True
    return "rejected]" in output and not _LOCKED.search(output)
