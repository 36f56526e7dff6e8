"""The only module that lists, fetches from and pushes to the repository's remote.

An unconfined agent shares the user's git config, so a remote's name can come to mean another place in the middle
of a run. A run therefore notes `Remote.url` at its start, and every later `Remote` is pinned to that.
"""

import posixpath
import re
import time
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from swarm_runner.git import Git, GitError
from swarm_runner.git.hooks import has_hook, run_hook, with_config
from swarm_runner.git.push_output import NOT_HELD, Kind, cause_in, diagnose, names_a_path
from swarm_runner.locations import find_repository

_ANSWER_SECONDS = 30
_TRANSFER_SECONDS = 300
_PAUSES_SECONDS = (0.2, 1.0)
_PINNED_REMOTE = "swarm-pinned"
_HAS_HOST = re.compile(r"[^/]+:")
_PUSH = ("push", "--porcelain", "--no-follow-tags", "--recurse-submodules=no")
_FETCH = ("fetch", "--quiet", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules", "--refmap=", "--stdin")
_FILTERS = {"refs/heads/": "--heads", "refs/tags/": "--tags"}


class RemoteError(GitError):
    """The remote could not be read."""

    def __init__(self, remote: str, output: str) -> None:
        self.output = output
        self.cause = cause_in(output)
        self.kind: Kind = diagnose(output).kind
        super().__init__(f"The remote {remote} does not answer ({self.cause}): check that `git fetch` works.")


class PushError(GitError):
    def __init__(self, remote: str, ref: str, output: str) -> None:
        self.output = output
        self.cause = cause_in(output)
        diagnosis = diagnose(output, ref)
        self.kind: Kind = diagnosis.kind
        self.is_about_names = diagnosis.is_about_names and ref.startswith("refs/heads/")
        """Branches with another prefix could get through."""
        self.is_guess = diagnosis.is_guess
        """The remote's words do not tell whether it would refuse other branches."""
        super().__init__(f"Pushing {ref.removeprefix('refs/heads/')} to {remote} failed: {self.cause}")

    def is_about_content(self, paths: Sequence[str]) -> bool:
        """Whether other commits could get through. `paths` are those that the refused commits touch."""
        return self.kind == "content" or names_a_path(self.output, paths)


class Refused(NamedTuple):
    """What a push did not get through."""

    missing: list[str]
    """The refs that do not hold their commits afterwards. Empty if all went well."""
    output: str

    @property
    def cause(self) -> str:
        return cause_in(self.output)


class _Urls(NamedTuple):
    """What the config says of a remote, with `pushurl`, `insteadOf` and `pushInsteadOf` applied."""

    fetch: str
    push: list[str]


class _Route(NamedTuple):
    """How one git command reaches the pinned place."""

    git: Git
    name: str


class Remote:
    def __init__(self, git: Git, name: str, url: str | None = None) -> None:
        """`name` is a remote's name or a URL. Without `url`, it is pinned to where its pushes go now."""
        self._git = git
        self._given = name
        self.name = _without_credentials(name)
        self.url = url or "\n".join(_absolute(_without_credentials(each), git.directory) for each in self._urls().push)
        """Has no password or token, so that it can be stored. Several push URLs take a line each."""

    @cached_property
    def has_pre_push_hook(self) -> bool:
        return has_hook(self._git, "pre-push")

    def address(self) -> str:
        """The first URL that pushes go to. It may hold a password, so it is never shown or stored."""
        return self._pinned_urls(self._urls())[0]

    def name_or_url(self) -> str:
        """The remote's name while that leads to the pinned place, and otherwise the pinned URL."""
        if self._has_moved(self._urls()):
            return self.url.splitlines()[0]
        return self.name

    def list(self, *patterns: str) -> dict[str, str]:
        """The commit of each ref that matches, by the ref's full name. Raises RemoteError."""
        return self._list(self._urls(), patterns)

    def fetch(self, *patterns: str) -> dict[str, str]:
        """Like `list`, and the commits are in this repository afterwards. No ref here moves."""
        urls = self._urls()
        commits = self._list(urls, patterns)
        if not commits:
            return commits
        found = self._git.run("cat-file", "--batch-check", stdin="\n".join(set(commits.values())) + "\n")
        missing = [line.removesuffix(" missing") for line in found.splitlines() if line.endswith(" missing")]
        if missing:
            self._download(urls, missing)
        return commits

    def download(self, *refs: str) -> None:
        """Like `fetch`, for a caller that knows what these refs hold. It spares the remote a listing."""
        self._download(self._urls(), refs)

    def push(
        self, commit: str, ref: str, replaces: Sequence[str] = (), *, hook_git: Callable[[str], Git] | None = None
    ) -> None:
        """Push one ref, or raise PushError. Only a commit in `replaces` is ever overwritten.

        A `pre-push` hook tests the files around it. If there is one, `hook_git` gives a git among the commit's files.
        """
        git = self._git
        if hook_git and self.has_pre_push_hook:
            git = hook_git(commit)
        options = []
        if git.confine:  # the push needs the user's keys, and the hook must not have them
            self._run_pre_push_hook(git, commit, ref)
            git = self._git
            options = ["--no-verify"]
        pauses = [*_PAUSES_SECONDS]
        while True:
            urls = self._urls(git)
            refused = self._push(git, urls, {ref: commit}, [*options, *self._lease(urls, ref, replaces)])
            if not refused.missing:
                return
            error = PushError(self.name, ref, refused.output)
            if error.is_guess and self._holds_others_beside(urls, ref):
                error.kind = "branch"
            if error.kind != "outage" or self._git.should_stop() or not pauses:
                raise error
            time.sleep(pauses.pop(0))

    def push_many(self, commits: Mapping[str, str]) -> Refused:
        """Push each ref's commit, in one try that overwrites nothing."""
        return self._push(self._git, self._urls(), commits, ())

    def replace(self, ref: str, old: str, new: str | None) -> None:
        """Move `ref` if it still holds `old`, or raise PushError. None deletes it.

        No `pre-push` hook runs, so `new` must bring no file that the hook has not seen.
        """
        self._push_without_hook(new or "", ref, f"--force-with-lease={ref}:{old}", _TRANSFER_SECONDS)

    def check_takes_pushes(self, commit: str, ref: str) -> None:
        """Raises PushError unless the remote lets this user begin a push. Nothing is sent."""
        self._push_without_hook(commit, ref, "--dry-run", _ANSWER_SECONDS)

    def _run_pre_push_hook(self, confined: Git, commit: str, ref: str) -> None:
        """As `git push` would. The part that Git LFS has in it uploads files, so that is done outside."""
        urls = self._urls()
        try:
            held = self._list(urls, [ref]).get(ref, "0" * len(commit))
        except RemoteError as error:
            raise PushError(self.name, ref, error.output) from None
        update = f"{commit} {commit} {ref} {held}\n"
        confined = replace(confined, variables={**confined.variables, "GIT_LFS_SKIP_PUSH": "1"})
        url = self.url.splitlines()[0]
        done = run_hook(confined, "pre-push", self.name, url, stdin=update, timeout=_TRANSFER_SECONDS)
        if not done.ok:
            raise PushError(self.name, ref, f"{done.out}\n{done.err}\nerror: failed to push some refs".strip())
        if any(find_repository(self._git.directory).common_dir.glob("lfs/objects/*")):
            git, name = self._route_for_pushing(self._git, urls)
            done = git.call("lfs", "pre-push", name, url, stdin=update, timeout=_TRANSFER_SECONDS)
            if not done.ok:
                raise PushError(self.name, ref, done.err)

    def _push(self, git: Git, urls: _Urls, commits: Mapping[str, str], options: Sequence[str]) -> Refused:
        git, name = self._route_for_pushing(git, urls)
        refspecs = [f"{commit}:{ref}" for ref, commit in commits.items()]
        done = git.call(*_PUSH, *options, "--", name, *refspecs, timeout=_TRANSFER_SECONDS)
        output = NOT_HELD
        if not done.ok:
            output = f"{done.out}\n{done.err}".strip()
        try:
            held = self._list(urls, [_pattern_for([*commits])], _TRANSFER_SECONDS)
        except RemoteError as error:
            held = {}
            if done.ok:
                output = error.output
        return Refused([ref for ref, commit in commits.items() if held.get(ref) != commit], output)

    def _push_without_hook(self, commit: str, ref: str, option: str, timeout: float) -> None:
        git, name = self._route_for_pushing(self._git, self._urls())
        done = git.call(*_PUSH, "--no-verify", option, "--", name, f"{commit}:{ref}", timeout=timeout)
        if not done.ok:
            raise PushError(self.name, ref, f"{done.out}\n{done.err}".strip())

    def _lease(self, urls: _Urls, ref: str, replaces: Sequence[str]) -> Sequence[str]:
        """The options that let a push overwrite what `ref` holds, if that is one of `replaces`."""
        if not replaces:
            return ()
        try:
            held = self._list(urls, [ref]).get(ref)
        except RemoteError:
            return ()  # the push says what is wrong
        if held not in replaces:
            return ()
        return (f"--force-with-lease={ref}:{held}",)

    def _holds_others_beside(self, urls: _Urls, ref: str) -> bool:
        """Whether the remote has taken another ref in the same folder, and so does not refuse them all."""
        try:
            return bool(self._list(urls, [f"{posixpath.dirname(ref)}/*"]).keys() - {ref})
        except RemoteError:
            return False

    def _download(self, urls: _Urls, wanted: Sequence[str]) -> None:
        git, name = self._route_for_reading(urls)
        done = git.call(*_FETCH, "--", name, stdin="\n".join(wanted) + "\n", timeout=_TRANSFER_SECONDS)
        if not done.ok:
            raise RemoteError(self.name, done.err)

    def _list(self, urls: _Urls, patterns: Sequence[str], timeout: float = _ANSWER_SECONDS) -> dict[str, str]:
        git, name = self._route_for_reading(urls)
        listing = git.call("ls-remote", *_filters_for(patterns), "--", name, *patterns, timeout=timeout)
        if not listing.ok:
            raise RemoteError(self.name, listing.err)
        commits = {}
        for line in listing.out.splitlines():
            commit, _, ref = line.partition("\t")
            commits[ref] = commit
        return commits

    # A route goes by name where that still means the pinned place, since hooks and `remote.NAME.*` settings do.

    def _route_for_pushing(self, git: Git, urls: _Urls) -> _Route:
        if self._has_moved(urls):
            return _pinned(git, self.name, self._pinned_urls(urls))
        return _Route(git, self._given)

    def _route_for_reading(self, urls: _Urls) -> _Route:
        if self._has_moved(urls) or urls.fetch != urls.push[0]:
            return _pinned(self._git, self.name, self._pinned_urls(urls))
        return _Route(self._git, self._given)

    def _pinned_urls(self, urls: _Urls) -> Sequence[str]:
        if self._has_moved(urls):
            return self.url.splitlines()
        return urls.push  # these have the credentials

    def _has_moved(self, urls: _Urls) -> bool:
        return [_without_credentials(url) for url in urls.push] != self.url.splitlines()

    def _urls(self, git: Git | None = None) -> _Urls:
        """The config is read anew each time, since an agent may have changed it."""
        listing = (git or self._git).call("remote", "--verbose").out
        found = re.findall(rf"^{re.escape(self._given)}\t(.*) \((fetch|push)\)", listing, re.MULTILINE)
        fetch = next((url for url, use in found if use == "fetch"), "")
        return _Urls(fetch, [url for url, use in found if use == "push"] or [self._given])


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


def _pinned(git: Git, remote: str, urls: Sequence[str]) -> _Route:
    """A route that leads to `urls` whatever the config says, and shares the remote-tracking refs of `remote`."""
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
    return _Route(git, _PINNED_REMOTE)


def _filters_for(patterns: Sequence[str]) -> list[str]:
    """git matches patterns only after the remote has sent every ref, and a forge has one for each pull request."""
    if not all(pattern.startswith(tuple(_FILTERS)) for pattern in patterns):
        return []
    return [flag for folder, flag in _FILTERS.items() if any(pattern.startswith(folder) for pattern in patterns)]


def _pattern_for(refs: Sequence[str]) -> str:
    if len(refs) == 1:
        return refs[0]
    return f"{posixpath.commonpath(refs)}/*"
