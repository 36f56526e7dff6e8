"""Gives a worktree servers of its own, such as a database: `[services.NAME]` in the settings.

Each runs under a supervisor (`service_supervisor.py`), which ends it as soon as this process lets go or dies.
"""

import os
import select
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import cached_property, partial
from pathlib import Path

from swarm_runner.model import PORTS_EACH, Service
from swarm_runner.sandbox.sandbox import Needs
from swarm_runner.sandbox.toolchains import programs_in
from swarm_runner.system import marks, reaper
from swarm_runner.system.files import remove_tree
from swarm_runner.system.output import excerpt
from swarm_runner.system.process import ProcessSpec, supervise
from swarm_runner.worktree.confinement import Confinement
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.worktree import Worktree

READY_SECONDS = 300
"""Long enough to pull an image."""
_SECONDS_WITHOUT_READY = 2
_POLL_SECONDS = 0.1
_NOBODY = 65534
_AS_NOBODY = f"setpriv --reuid={_NOBODY} --regid={_NOBODY} --clear-groups"


class ServiceError(SetupError):
    def __init__(self, message: str, output: str) -> None:
        super().__init__(message)
        self.output = output


class Services:
    def __init__(
        self,
        worktree: Worktree,
        specs: Mapping[str, Service],
        should_stop: Callable[[], bool],
        confinement: Confinement | None,
    ) -> None:
        self._confinement = confinement
        self._worktree = worktree
        self._specs = specs
        self._should_stop = should_stop

    @cached_property
    def variables(self) -> dict[str, str]:
        """The `env` of them all, as the shell expands it. Raises SetupError."""
        return {
            variable: self._expanded(name, variable)
            for name, service in self._specs.items()
            for variable in service.env
        }

    @contextmanager
    def running(self, env: Mapping[str, str]) -> Iterator[None]:
        """Runs the services. Each starts from an empty folder, once those before it are ready. Raises ServiceError."""
        with ExitStack() as started:
            for name in self._specs:
                started.enter_context(self._running(name, {**env, **self._own_variables(name)}))
            yield

    def _own_variables(self, name: str) -> dict[str, str]:
        """Services take the worktree's ports from the top down."""
        return {
            "SWARM_SERVICE_PORT": str(self._worktree.port + PORTS_EACH - 1 - list(self._specs).index(name)),
            "SWARM_SERVICE_DIR": str(self._worktree.temporary_folder / name),
            # PostgreSQL refuses to run as root, which is who runs swarm in many a container.
            "SWARM_UNPRIVILEGED": _AS_NOBODY if os.geteuid() == 0 else "",
        }

    def _expanded(self, name: str, variable: str) -> str:
        end = marks.new_mark()
        script = f"cat <<{end}\n{self._specs[name].env[variable]}\n{end}\n"
        env = {**self._worktree.environment, **self._own_variables(name), "PWD": str(self._worktree.path)}
        done = subprocess.run(["/bin/sh", "-c", script], env=env, stdin=subprocess.DEVNULL, capture_output=True)
        if done.returncode:
            raise SetupError(f"The shell cannot expand {variable} of [services.{name}]: write a plain `$` as `\\$`.")
        return os.fsdecode(done.stdout).removesuffix("\n")

    @contextmanager
    def _running(self, name: str, env: Mapping[str, str]) -> Iterator[None]:
        service = self._specs[name]
        folder = self._worktree.temporary_folder / name
        self._worktree.make_temporary_folder()
        remove_tree(folder)
        folder.mkdir(mode=0o700)
        if os.geteuid() == 0:
            os.chown(folder, _NOBODY, _NOBODY)
        log = self._worktree.own_folder / f"service-{name}.log"
        log.parent.mkdir(exist_ok=True)
        remove_tree(log)
        program = [sys.executable, "-P", "-m", "swarm_runner.worktree.service_supervisor"]
        env = {**marks.with_mark(env, marks.new_mark()), "PWD": str(self._worktree.path)}
        command = self._command(name, [*program, service.start, service.stop or "", str(folder)], env)
        with log.open("wb") as output:
            supervisor = subprocess.Popen(
                command.argv,
                cwd=self._worktree.path,
                env=command.env,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=output,
                start_new_session=True,
                preexec_fn=partial(marks.write_into_limit, marks.marks_in(env)) if sys.platform == "linux" else None,
            )
        with reaper.sparing(supervisor.pid), supervisor:  # which closes its stdin, and waits for it
            self._await_ready(name, supervisor, env, log)
            yield

    def _command(self, name: str, argv: Sequence[str], env: Mapping[str, str]) -> ProcessSpec:
        if self._confinement is None:
            return ProcessSpec(argv, env)
        service = self._specs[name]
        programs = list(programs_in(f"{service.start}\n{service.ready}\n{service.stop}"))
        # With no git folder to take back, it may outlast the block.
        with self._confinement(argv, env, Needs(programs=programs, git="none", unix_sockets=True)) as command:
            return ProcessSpec(command.argv, {**command.env, "TMPDIR": env["SWARM_SERVICE_DIR"]})

    def _await_ready(self, name: str, supervisor: "subprocess.Popen[bytes]", env: Mapping[str, str], log: Path) -> None:
        assert supervisor.stdout
        ready = self._specs[name].ready
        deadline = time.monotonic() + READY_SECONDS
        answer = bytearray()

        def failure(cause: str) -> ServiceError:
            output = excerpt(log.read_text(errors="replace") + answer.decode(errors="replace"))
            return ServiceError(f"The service {name} {cause}: correct [services.{name}] in the settings.", output)

        pause = _POLL_SECONDS if ready else _SECONDS_WITHOUT_READY
        while not self._should_stop():
            has_ended, _, _ = select.select([supervisor.stdout], [], [], pause)
            if has_ended and (code := int(supervisor.stdout.readline() or 1)):
                raise failure(f"did not start, since its `start` exited with {code}")
            if ready is None:
                return
            answer.clear()
            command = self._command(name, ["/bin/sh", "-c", ready], env)
            ended = supervise(
                command.argv,
                cwd=self._worktree.path,
                env=command.env,
                on_stdout=answer.extend,
                timeout=max(deadline - time.monotonic(), 1),
                should_stop=self._should_stop,
            )
            if ended.ok:
                return
            if time.monotonic() > deadline:
                raise failure(f"was not ready after {READY_SECONDS} s")
