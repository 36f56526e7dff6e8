"""A worktree with all that running commands in it takes: set-up, environment, sandbox and log."""

import re
import signal
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from swarm_runner.git import Git, GitError
from swarm_runner.git.command import config_variable
from swarm_runner.git.secrets import SecretScan
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.sandbox.refusals import Refusal
from swarm_runner.sandbox.sandbox import Needs
from swarm_runner.sandbox.toolchains import programs_in
from swarm_runner.system import reaper
from swarm_runner.system.masking import Masker
from swarm_runner.system.memory import MemoryLimit
from swarm_runner.system.output import CappedLog, Excerpt, Lines, listed, one_line, printable
from swarm_runner.system.process import Exit, ProcessSpec, supervise
from swarm_runner.system.slots import Need, Slots
from swarm_runner.worktree import copy_files, editable_installs, ignored_files
from swarm_runner.worktree.confinement import Confinement
from swarm_runner.worktree.environment import FORGE_TOKENS, Environment
from swarm_runner.worktree.excludes import hide_from_git
from swarm_runner.worktree.layers import is_venv
from swarm_runner.worktree.secret_values import known_secrets
from swarm_runner.worktree.services import ServiceError, Services
from swarm_runner.worktree.setup import Provisioner, SetupError
from swarm_runner.worktree.shared_hooks import hooks_preserved
from swarm_runner.worktree.worktree import Worktree

_MOST_REFUSALS_NAMED = 3
_TIMEOUT_PROGRAM_CODE = 124
_SHELL_SIGNAL_CODES = range(129, 128 + signal.NSIG)
# How make, npm and cargo pass on that what they ran was killed. Their own exit code does not tell.
_REPORT_OF_A_KILL = re.compile(
    r"\*\*\* .*\b(Killed|Terminated|Error (124|137|143))\b|\bsignal:? (\d+, )?SIG(KILL|TERM)"
)


@dataclass(frozen=True)
class Ran:
    """How a command went."""

    exit: Exit
    output: str
    command: str
    advice: str = ""
    """The fix, if it failed over the sandbox, a port, a database or memory."""

    @property
    def error(self) -> str:
        command = one_line(self.command, 80)
        if self.exit.ok:  # with known failures, the report counts as well as the exit code
            return f"Verify failed: `{command}` ended without running all of its tests."
        return f"Verify failed: `{command}` {self.exit}. {self.advice}".rstrip()

    @property
    def was_killed(self) -> bool:
        """True if a signal or a limit ended it, so that it says nothing of the code."""
        if self.exit.ok:
            return False
        if self.exit.ended_by or self.exit.code < 0:
            return True
        if self.exit.code == _TIMEOUT_PROGRAM_CODE or self.exit.code in _SHELL_SIGNAL_CODES:
            return True
        return bool(_REPORT_OF_A_KILL.search(self.output[-1000:]))


class Workspace:
    def __init__(
        self,
        worktree: Worktree,
        log: Path,
        *,
        spec: Provision,
        observer: Observer,
        variables: Mapping[str, str] | None = None,
        timeout: float | None = None,
    ) -> None:
        self.worktree = worktree
        self.git = Git(worktree.path, observer.should_stop)
        self.checkout_git = Git(worktree.repository.root, observer.should_stop)
        self.observer = observer
        self.env = {**worktree.environment, **(variables or {})}
        known = known_secrets(worktree.repository.root, spec, self.env)
        self.secrets = SecretScan(self.checkout_git, known)
        self.mask = Masker(self.env)
        self.mask.add(known)
        self.confinement = Confinement(worktree, spec, spec.sandbox, self._note_refusal) if spec.sandbox else None
        self.spec = spec
        self.slots = Slots.of(worktree.repository, spec.verify_slots, observer.should_stop, self._note_waiting)
        self.runs: Counter[Need] = Counter()
        """How often verify was started here, whole and as the quick check."""
        self.has_collided = False
        self.warnings: list[str] = []
        self.flakes: list[str] = []
        self.run_warnings: list[str] = []
        """Those that are about no one scope, so that a run gives each once."""
        self.last_output = ""
        self.set_aside: list[str] = []
        """What the agent made and its commit lacks. It is known once the worktree has been swept."""
        self._timeout = timeout
        self._provisioner = Provisioner(worktree, spec)
        self._services = Services(worktree, spec.services, observer.should_stop, self.confinement)
        self._running_services = ExitStack()
        self._layers: Mapping[Path, Path] = {}
        self._import_roots: list[Path] = []
        self._has_agents_files = False
        self._agents_git_settings: Mapping[str, str] = {}
        self._log = CappedLog(log)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._log:
            self._running_services.close()
            reaper.end_unmarked_in(self.worktree.path)
            if self.confinement:
                self.confinement.close()
            self.set_aside_ignored_files()  # the scope's next attempt may get another worktree

    @property
    def private(self) -> Sequence[str]:
        """What swarm put in the worktree, which is never committed."""
        memo = self._provisioner.memo
        return sorted({*memo.placed, *memo.unignored})

    @property
    def command_env(self) -> dict[str, str]:
        """The environment variables for verify and the agent."""
        env = {name: value for name, value in self._env_with_tools().items() if name not in FORGE_TOKENS}
        if self._agents_git_settings:
            env |= config_variable(self._agents_git_settings, env)
        return env

    @property
    def hook_git(self) -> Git:
        """A `Git` for commands that run the user's hooks, which need the same tools as verify."""
        git = replace(self.git, inherited=self._env_with_tools())
        return self.confinement.for_hooks(git) if self.confinement else git

    @property
    def refusals(self) -> Sequence[Refusal]:
        """All that the sandbox has refused here."""
        return self.confinement.refusals if self.confinement else ()

    def make_pristine(self, commit: str) -> None:
        """Hold `commit`, plus what `setup`, `copy` and `link` provide. Raises SetupError."""
        self.checkout(commit)  # detached, so that a command that commits cannot move a branch
        self.set_up()

    def hold(self, commit: str) -> None:
        """Have the files of `commit` in the worktree, to be read. Whatever else lies there may stay."""
        if self.git.resolve("HEAD") != commit:
            self.checkout(commit)

    def checkout(self, commit: str, branch: str | None = None) -> None:
        """Hold `commit`, what the last set-up provided, and the caches to keep. All else goes."""
        self._running_services.close()
        self._agents_git_settings = {}
        if not self._has_agents_files and self._provisioner.memo.shelf:  # the last holder crashed
            self._set_aside_ignored_files()
        self.worktree.checkout(commit, branch, self._set_aside)
        self._set_aside_additions_to_copies()
        self._provisioner.sweep(self._set_aside)
        self._note_folder_for_ignored(None)
        self._layers = self._provisioner.layers

    def set_up(self) -> None:
        """Comes after `checkout`. Raises SetupError, with the command's output in `last_output`."""
        with self._naming_refusals():
            self._provisioner.set_up(self._run_setup, self._services.variables)
        venvs = [folder for folder in self._provided_folders() if is_venv(folder)]
        redirection = editable_installs.redirect(self.worktree.repository, self.worktree.path, self.env, venvs)
        self._import_roots = redirection.roots
        if self.confinement:
            self.confinement.imported = redirection.other_projects
        self.warnings += [warning for warning in redirection.warnings if warning not in self.warnings]

    def start_services(self) -> None:
        """Comes after `set_up`, and they run until the next checkout. Raises SetupError, like `set_up`."""
        self._running_services.close()
        if not self.spec.services:
            return
        self.heading(f"starting {listed(list(self.spec.services))}")
        with self._naming_refusals():
            try:
                self._running_services.enter_context(self._services.running(self.command_env))
            except ServiceError as error:
                self.last_output = "\n".join(map(self.log, error.output.splitlines()))
                self.report_refusals(self.last_output)
                raise

    @contextmanager
    def fresh_services(self) -> Iterator[None]:
        with self._running_services:
            self.start_services()
            yield

    def expect_agent(self, run: str, scope: str) -> None:
        """Give back the files that the scope's last agent made and did not commit, and keep this agent's later."""
        folder = ignored_files.folder_of(self.worktree.repository, run) / scope
        self._note_folder_for_ignored(folder)
        ignored_files.take_back(folder, self.worktree.path)
        self._agents_git_settings = hide_from_git(self.worktree, self.private)

    def set_aside_ignored_files(self) -> None:
        """If an agent has worked since the last checkout, move its ignored files to the scope's folder for them."""
        if self._has_agents_files:
            self._set_aside_ignored_files()

    def shell(
        self,
        line: str,
        variables: Mapping[str, str] | None = None,
        *,
        gives_way: bool = False,
        limit: float | None = None,
        memory: MemoryLimit | None = None,
    ) -> Ran:
        """If it `gives_way`, it is stopped as soon as a landing needs the machine. `limit` replaces the timeout."""
        return self._run(line, {**self.command_env, **(variables or {})}, gives_way, limit, memory)

    def report_refusals(self, failure: str = "") -> str:
        """What the sandbox refused the last command, in sentences. `failure` is its output, if it failed."""
        if self.confinement is None:
            return ""
        for line in failure.splitlines():
            self.confinement.read(line)
        return " ".join(map(str, self.confinement.report(failure)[:_MOST_REFUSALS_NAMED]))

    def heading(self, text: str) -> None:
        self._log.write(f"── {time.strftime('%H:%M:%S')} {self.mask(text)}", keep=True)

    def log(self, line: str) -> str:
        """Returns the line as it was logged."""
        line = printable(self.mask(line))
        self._log.write(line)
        if line.strip():
            self.observer.on_line(line)
        return line

    @property
    def _environment(self) -> Environment:
        env = self.env | self._services.variables
        return Environment(self.worktree.repository, self.worktree.path, env, self._layers)

    def _note_waiting(self) -> None:
        self.log("swarm: Waiting for another check on this machine.")

    def _env_with_tools(self) -> dict[str, str]:
        return self._environment.for_commands(self._provided_folders(), self._import_roots)

    def _provided_folders(self) -> list[Path]:
        memo = self._provisioner.memo
        return [self.worktree.path / path for path in {*memo.installed, *memo.placed, *memo.kept}]

    def _note_refusal(self, sentence: str) -> None:
        self.log(f"swarm: {sentence}")
        self.run_warnings.append(sentence)

    @contextmanager
    def _naming_refusals(self) -> Iterator[None]:
        earlier = len(self.refusals)
        try:
            yield
        except SetupError as error:
            refused = self.refusals[earlier:][:_MOST_REFUSALS_NAMED]
            raise SetupError(" ".join(map(str, [error, *refused]))) from error

    def _run_setup(self, line: str) -> bool:
        with nullcontext() if self.confinement else hooks_preserved(self.worktree.repository):
            return self._run(line, self._environment.for_setup()).exit.ok

    def _launch(self, line: str, env: Mapping[str, str]) -> AbstractContextManager[ProcessSpec]:
        argv = ["/bin/sh", "-c", line]
        if self.confinement is None:
            return nullcontext(ProcessSpec(argv, env))
        return self.confinement(argv, env, Needs(programs=list(programs_in(line))))

    def _run(
        self,
        line: str,
        env: Mapping[str, str],
        gives_way: bool = False,
        limit: float | None = None,
        memory: MemoryLimit | None = None,
    ) -> Ran:
        self.heading(f"$ {line}")
        ends = Excerpt()

        def on_line(text: str) -> None:
            ends.add(self.log(text) + "\n")
            if self.confinement:
                self.confinement.read(text)

        lines = Lines(on_line, limit=1 << 20)
        with self._launch(line, env) as command:
            ended = supervise(
                command.argv,
                cwd=self.worktree.path,
                env=command.env,
                on_stdout=lines,
                timeout=limit or self._timeout,
                memory=memory,
                should_stop=lambda: self.observer.should_stop() or (gives_way and self.slots.is_wanted()),
            )
        lines.flush()
        self.last_output = str(ends)
        refused = self.report_refusals("" if ended.ok else self.last_output)
        return Ran(ended, self.last_output, line, advice=refused)

    def _note_folder_for_ignored(self, folder: Path | None) -> None:
        """It is noted on disk, so that whoever takes over after a crash sets the files aside too."""
        self._has_agents_files = folder is not None
        memo = self._provisioner.memo
        if folder:
            memo.shelf = str(folder.relative_to(self.worktree.repository.state_dir))
            self._provisioner.remember(memo)
        elif memo.shelf:
            memo.shelf = None
            self._provisioner.remember(memo)

    def _set_aside_ignored_files(self) -> None:
        with suppress(GitError):  # in a damaged worktree, there is no telling what git ignores
            self._set_aside_additions_to_copies()
            self._set_aside(self._provisioner.ignored_strays())
        self._note_folder_for_ignored(None)

    def _set_aside_additions_to_copies(self) -> None:
        memo = self._provisioner.memo
        if memo.shelf:
            self._set_aside(list(copy_files.additions(self.worktree.path, self.worktree.repository.root, memo.placed)))

    def _set_aside(self, paths: Sequence[str]) -> None:
        """Files that no agent made, such as those of an earlier verify, are not worth a place."""
        name = self._provisioner.memo.shelf
        made = sorted(path for path in paths if not ignored_files.is_scratch(path))
        if name is None or not made:
            return
        folder = self.worktree.repository.state_dir / name
        too_large = ignored_files.put(folder, self.worktree.path, made)
        if not self._has_agents_files:  # they are those of another scope, whose attempt crashed
            return
        self.set_aside += made
        self.heading(f"not in the commit, so taken out of the worktree: {listed(made, 20)}")
        if too_large:
            limit = f"over the {ignored_files.MAX_MEGABYTES} MB that are kept of an agent's ignored files"
            self.warnings.append(f"Not kept, being {limit}: {listed(too_large)}.")
