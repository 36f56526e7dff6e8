"""A worktree with all that running commands in it takes: set-up, environment, sandbox and log."""

import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from swarm_runner.git import Git
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import CappedLog, Excerpt, Lines, printable
from swarm_runner.system.process import Exit, supervise
from swarm_runner.worktree.editable_installs import worktree_python_env
from swarm_runner.worktree.sandbox import confine
from swarm_runner.worktree.setup import private_paths, provision
from swarm_runner.worktree.worktree import Worktree


class Ran(NamedTuple):
    exit: Exit
    output: str


class Workspace:
    def __init__(
        self,
        worktree: Worktree,
        log: Path,
        *,
        spec: Provision,
        observer: Observer,
        variables: Mapping[str, str] | None = None,
        sandbox: bool = False,
        timeout: float | None = None,
    ) -> None:
        self.worktree = worktree
        self.git = Git(worktree.path, observer.should_stop)
        self.checkout_git = Git(worktree.repository.root, observer.should_stop)
        self.observer = observer
        self.env = {**worktree.environment, **(variables or {})}
        self.mask = Masker(self.env)
        self.warnings: list[str] = []
        self.last_output = ""
        self._spec, self._sandbox, self._timeout = spec, sandbox, timeout
        self._python_env: dict[str, str] = {}
        self._log = CappedLog(log)

    def __enter__(self) -> "Workspace":
        return self

    def __exit__(self, *_: object) -> None:
        self._log.close()

    @property
    def private(self) -> Sequence[str]:
        """What swarm put in the worktree, which is neither committed nor cleaned away."""
        return private_paths(self.worktree.setup_memo)

    @property
    def command_env(self) -> dict[str, str]:
        return self.env | self._python_env

    def checkout(self, commit: str, branch: str | None = None) -> None:
        self.worktree.checkout(commit, branch, self.private)

    def set_up(self) -> None:
        """Raises SetupError, with the command's output in `last_output`."""
        checkout, path = self.worktree.repository.root, self.worktree.path
        provision(
            path, checkout, self._spec, lambda line: self.shell(line, setup=True).exit.ok, self.worktree.setup_memo
        )
        self._python_env, warnings = worktree_python_env(self.worktree.repository, path, self.env)
        self.warnings += [warning for warning in warnings if warning not in self.warnings]

    def shell(self, line: str, *, setup: bool = False) -> Ran:
        self.heading(f"$ {line}")
        argv = ["/bin/sh", "-c", line]
        ends = Excerpt()

        def on_line(text: str) -> None:
            ends.add(self.log(text) + "\n")

        lines = Lines(on_line, limit=1 << 20)
        ended = supervise(
            confine(argv, self.worktree.path, []) if self._sandbox and not setup else argv,
            cwd=self.worktree.path,
            env=self.command_env,
            on_stdout=lines,
            timeout=self._timeout,
            should_stop=self.observer.should_stop,
        )
        lines.flush()
        self.last_output = str(ends)
        return Ran(ended, self.last_output)

    def heading(self, text: str) -> None:
        self._log.write(f"── {time.strftime('%H:%M:%S')} {self.mask(text)}", keep=True)

    def log(self, line: str) -> str:
        """Returns the line as it was logged."""
        line = printable(self.mask(line))
        self._log.write(line)
        if line.strip():
            self.observer.on_line(line)
        return line
