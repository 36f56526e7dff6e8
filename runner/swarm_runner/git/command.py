"""The only module that starts git."""

import os
import selectors
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import IO

from swarm_runner.errors import SwarmError
from swarm_runner.system.files import as_input, pump

# Set inside hooks and aliases, these would point git at another repository than the one it is started in.
REDIRECTING_VARIABLES = (
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_COMMON_DIR",
    "GIT_OBJECT_DIRECTORY",
    "GIT_NAMESPACE",
    "GIT_PREFIX",
)
_REDIRECTING_BYTES = frozenset(map(os.fsencode, REDIRECTING_VARIABLES))
NO_PROMPTS = {"GIT_TERMINAL_PROMPT": "0", "GCM_INTERACTIVE": "never", "SSH_ASKPASS_REQUIRE": "never"}
NO_INDEX = {"GIT_INDEX_FILE": ""}
"""For comparing commits, when git would spend most of its time loading an index that it does not use."""
EVERY_PATH = ("-r", "-z", "--no-renames", "--ignore-submodules=none")
"""Makes `diff-tree` list both ends of a rename, and the submodules that the project says to overlook."""
_IN_ENGLISH = {"LANGUAGE": "C", "LC_MESSAGES": "C"}  # some of its messages are read
NO_UPKEEP = {"gc.auto": "0", "maintenance.auto": "false"}
"""Automatic upkeep detaches from its parent. It would outlive the run, or be ended and leave half a pack behind."""
REFTABLE_PATIENCE = {"reftable.lockTimeout": "10000"}
"""A reftable has one lock for all refs, for which git would wait only a tenth of a second."""
_SETTINGS = {"core.quotePath": "false", **NO_UPKEEP, **REFTABLE_PATIENCE}
_OPTIONS = tuple(word for key, value in _SETTINGS.items() for word in ("-c", f"{key}={value}"))
_CONFIG_VARIABLE = "GIT_CONFIG_PARAMETERS"
_TICK = 0.25


class GitError(SwarmError):
    """A git command failed."""


@dataclass(frozen=True)
class Completed:
    code: int
    out: str
    err: str

    @property
    def ok(self) -> bool:
        return self.code == 0


@dataclass(frozen=True)
class Git:
    directory: Path
    should_stop: Callable[[], bool] = bool
    """Asked while a command is slow; true ends it."""
    variables: Mapping[str, str] = field(default_factory=dict, compare=False)

    def call(
        self, *args: str, stdin: str = "", env: Mapping[str, str] | None = None, timeout: float | None = None
    ) -> Completed:
        """Run git and report how it went. It has no terminal, so it cannot wait for a password."""
        with as_input(os.fsencode(stdin)) if stdin else nullcontext(subprocess.DEVNULL) as source:
            process = self._start(args, source, {**self.variables, **(env or {})})
        try:
            return self._collect(process, timeout)
        finally:
            if process.poll() is None:
                _end(process)

    def run(
        self, *args: str, stdin: str = "", env: Mapping[str, str] | None = None, timeout: float | None = None
    ) -> str:
        """Git's output, less its last newline. Raises GitError if it fails."""
        done = self.call(*args, stdin=stdin, env=env, timeout=timeout)
        if not done.ok:
            verb = next(arg for arg in args if not arg.startswith("-") and "=" not in arg)
            raise GitError(f"git {verb} failed: {done.err or done.out or f'exit {done.code}'}")
        return done.out

    def paths(self, *args: str, env: Mapping[str, str] | None = None) -> list[str]:
        """The entries of a command that was given `-z`."""
        return [path for path in self.run(*args, env=env).split("\0") if path]

    def resolve(self, revision: str) -> str | None:
        """The commit that `revision` names, if there is one."""
        done = self.call("rev-parse", "--quiet", "--verify", "--end-of-options", f"{revision}^{{commit}}")
        return done.out if done.ok else None

    def is_ancestor(self, ancestor: str, descendant: str) -> bool:
        return self.call("merge-base", "--is-ancestor", ancestor, descendant).ok

    def changed_paths(self, old: str, new: str) -> list[str]:
        """Between two commits."""
        return self.paths("diff-tree", "--name-only", *EVERY_PATH, old, new, env=NO_INDEX)

    def _start(
        self, args: tuple[str, ...], stdin: IO[bytes] | int, env: Mapping[str, str]
    ) -> "subprocess.Popen[bytes]":
        inherited = {name: value for name, value in os.environb.items() if name not in _REDIRECTING_BYTES}
        added = {os.fsencode(name): os.fsencode(value) for name, value in {**NO_PROMPTS, **_IN_ENGLISH, **env}.items()}
        try:
            return subprocess.Popen(
                ["git", "-C", self.directory, *_OPTIONS, *args],
                executable=_program(os.environ.get("PATH")),
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=inherited | added,
                start_new_session=True,
            )
        except ValueError:
            raise GitError("git cannot be given a name that holds a NUL character: remove it.") from None

    def _collect(self, process: "subprocess.Popen[bytes]", timeout: float | None) -> Completed:
        """`communicate` with a timeout would sleep before it sees the exit, for as long as most commands take."""
        assert process.stdout and process.stderr
        out, err, exited = bytearray(), bytearray(), False
        started = looked = time.monotonic()
        with process.stdout, process.stderr, selectors.PollSelector() as pipes:
            pipes.register(process.stdout, selectors.EVENT_READ, out.extend)
            pipes.register(process.stderr, selectors.EVENT_READ, err.extend)
            while pipes.get_map():
                if pump(pipes, _TICK) and time.monotonic() - looked < _TICK:
                    continue
                if exited or not pipes.get_map():  # a hook's background child may hold the pipes open
                    break
                exited, looked = process.poll() is not None, time.monotonic()
                if not exited and self.should_stop():
                    return Completed(-signal.SIGTERM, "", "it was stopped")
                if not exited and timeout is not None and looked - started > timeout:
                    return Completed(-signal.SIGTERM, "", f"no answer in {timeout:.0f} s")
        text = os.fsdecode(bytes(out)).removesuffix("\n")
        return Completed(process.wait(), text, err.decode(errors="replace").strip())


def config_variable(settings: Mapping[str, str], env: Mapping[str, str] = os.environ) -> dict[str, str]:
    """Added to `env`, it gives every git below these settings. It is the variable in which git hands down `-c`.

    Not `GIT_CONFIG_KEY_0` and its kin: some agents drop a variable named KEY, and git then refuses to run.
    """
    pairs = [f"{_quoted(key)}={_quoted(value)}" for key, value in settings.items()]
    return {_CONFIG_VARIABLE: " ".join([env.get(_CONFIG_VARIABLE, ""), *pairs]).strip()}


def _quoted(word: str) -> str:
    return "'" + word.replace("'", r"'\''") + "'"


@cache
def _program(search_path: str | None) -> str:
    if program := shutil.which("git", path=search_path):
        return program
    raise SwarmError("git is not installed or not on PATH: install git 2.38 or newer.")


def _end(process: "subprocess.Popen[bytes]") -> None:
    # SIGTERM first: git then removes its lock files.
    for signal_number in (signal.SIGTERM, signal.SIGKILL):
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal_number)
        with suppress(subprocess.TimeoutExpired):
            process.wait(5)
            return
