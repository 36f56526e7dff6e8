"""The only module that starts git."""

import logging
import os
import selectors
import shlex
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import IO

from swarm_runner.errors import SwarmError
from swarm_runner.system import reaper
from swarm_runner.system.files import as_input
from swarm_runner.system.masking import for_log
from swarm_runner.system.process import Confine, ProcessSpec, drain, never, watch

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
_SETTINGS = {"core.quotePath": "false", "core.fsmonitor": "false", **NO_UPKEEP, **REFTABLE_PATIENCE}
_OPTIONS = tuple(word for key, value in _SETTINGS.items() for word in ("-c", f"{key}={value}"))
LARGEST_DIFFED_BYTES = 5 << 20
"""Swarm's diffs take a larger file for a binary one, since a diff needs many times a file's size in memory."""
_DIFFING = ("diff", "diff-index", "diff-tree", "log")
_MEANT_TO_RUN_HOOKS = ("commit", "push", "hook", "merge", "config", "rev-parse")
"""The last two tell where hooks are. Plumbing has hooks too, and in a worktree their files may be an agent's."""
_CONFIG_VARIABLE = "GIT_CONFIG_PARAMETERS"
_SLOW_SECONDS = 0.25
_log = logging.getLogger("swarm.git")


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
    should_stop: Callable[[], bool] = never
    """Asked while a command is slow; true ends it."""
    variables: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Added to the environment."""
    inherited: Mapping[str, str] | None = field(default=None, compare=False, repr=False)
    """Takes the place of this process's environment."""
    confine: Confine | None = field(default=None, compare=False, repr=False)
    """Runs each command in a sandbox, for the sake of its hooks."""

    @property
    def unconfined(self) -> "Git":
        """A `Git` for what needs the user's keys. It lacks the sandbox's PATH, which leads to an agent's programs."""
        if self.confine is None:
            return self
        return Git(self.directory, self.should_stop)

    def call(
        self, *args: str, stdin: str | Path = "", env: Mapping[str, str] | None = None, timeout: float | None = None
    ) -> Completed:
        """Run git and report how it went. It has no terminal, so it cannot wait for a password."""
        environment = self._environment(env or {})
        if _log.isEnabledFor(logging.DEBUG):
            _log.debug("%s (in %s)", for_log(shlex.join(["git", *args]), environment), self.directory)
        argv = self._argv(args)
        with ExitStack() as held:
            command = ProcessSpec(argv, environment)
            if self.confine:
                command = held.enter_context(self.confine(argv, environment))
            # Reading has to work on a full disk, where no file can be made.
            source: IO[bytes] | int = subprocess.DEVNULL
            if stdin:
                source = held.enter_context(as_input(stdin if isinstance(stdin, Path) else os.fsencode(stdin)))
            process = self._start(command, source)
            try:
                return self._collect(process, timeout)
            finally:
                if process.poll() is None:
                    _end(process)

    def run(
        self, *args: str, stdin: str | Path = "", env: Mapping[str, str] | None = None, timeout: float | None = None
    ) -> str:
        """Git's output, less its last newline. Raises GitError if it fails."""
        done = self.call(*args, stdin=stdin, env=env, timeout=timeout)
        if not done.ok:
            reason = done.err or done.out or f"exit {done.code}"
            raise GitError(f"git {_verb(args)} failed: {reason}")
        return done.out

    def paths(self, *args: str, env: Mapping[str, str] | None = None) -> list[str]:
        """The entries of a command that was given `-z`."""
        return [path for path in self.run(*args, env=env).split("\0") if path]

    def resolve(self, revision: str) -> str | None:
        """The commit that `revision` names, if there is one."""
        done = self.call("rev-parse", "--quiet", "--verify", "--end-of-options", f"{revision}^{{commit}}")
        if not done.ok:
            return None
        return done.out

    def is_ancestor(self, ancestor: str, descendant: str) -> bool:
        return ancestor == descendant or self.call("merge-base", "--is-ancestor", ancestor, descendant).ok

    def changed_paths(self, old: str, new: str) -> list[str]:
        """The paths that differ between two commits."""
        return self.paths("diff-tree", "--name-only", *EVERY_PATH, old, new, env=NO_INDEX)

    def _environment(self, added: Mapping[str, str]) -> dict[str, str]:
        env = dict(self.inherited or os.environ)
        for name in REDIRECTING_VARIABLES:
            env.pop(name, None)
        return {**env, **NO_PROMPTS, **_IN_ENGLISH, **self.variables, **added}

    def _argv(self, args: tuple[str, ...]) -> list[str]:
        options = [*_OPTIONS]
        if args[0] in _DIFFING:  # for other commands the setting would change how files are stored and pushed
            options += ["-c", f"core.bigFileThreshold={LARGEST_DIFFED_BYTES}"]
        if not self.confine and _verb(args) not in _MEANT_TO_RUN_HOOKS:
            options += ["-c", f"core.hooksPath={os.devnull}"]
        return [_program(os.environ.get("PATH")), "-C", str(self.directory), *options, *args]

    def _start(self, command: ProcessSpec, stdin: IO[bytes] | int) -> "subprocess.Popen[bytes]":
        try:
            return subprocess.Popen(
                command.argv,
                cwd=self.directory if self.confine else None,
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=command.env,
                start_new_session=True,
                preexec_fn=reaper.lasting_mark(self.inherited or {}),
            )
        except ValueError:
            raise GitError("git cannot be given a name that holds a NUL character: remove it.") from None

    def _collect(self, process: "subprocess.Popen[bytes]", timeout: float | None) -> Completed:
        """Not `communicate`, which would wait for a hook's background child that holds the pipes open."""
        assert process.stdout and process.stderr
        out = bytearray()
        err = bytearray()
        slow_from = time.monotonic() + _SLOW_SECONDS
        if timeout is not None:
            timeout = max(timeout, _SLOW_SECONDS)

        def should_stop() -> bool:
            return time.monotonic() > slow_from and self.should_stop()

        with process.stdout, process.stderr, selectors.DefaultSelector() as pipes:
            pipes.register(process.stdout, selectors.EVENT_READ, out.extend)
            pipes.register(process.stderr, selectors.EVENT_READ, err.extend)
            cause = watch(process, pipes, should_stop, tick=_SLOW_SECONDS, timeout=timeout, ends_with_output=True)
            drain(pipes)
        if cause == "stop":
            return Completed(-signal.SIGTERM, "", "it was stopped")
        if cause == "timeout":
            return Completed(-signal.SIGTERM, "", f"no answer in {timeout:.0f} s")
        text = os.fsdecode(bytes(out)).removesuffix("\n")
        return Completed(process.wait(), text, err.decode(errors="replace").strip())


def config_variable(settings: Mapping[str, str], env: Mapping[str, str] = os.environ) -> dict[str, str]:
    """Added to `env`, it gives every git below these settings. It is the variable in which git hands down `-c`.

    Not `GIT_CONFIG_KEY_0` and its kin: some agents drop a variable named KEY, and git then refuses to run.
    """
    pairs = [f"{_quoted(key)}={_quoted(value)}" for key, value in settings.items()]
    return {_CONFIG_VARIABLE: " ".join([env.get(_CONFIG_VARIABLE, ""), *pairs]).strip()}


def _verb(args: tuple[str, ...]) -> str:
    return next((arg for arg in args if not arg.startswith("-") and "=" not in arg), "")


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
