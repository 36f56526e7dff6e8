"""Runs the command of one step, with its stdout in one file and its log in another."""

import os
import re
import resource
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from swarm.recipe.results import Ending, first_line
from swarm.recipe.steps import Step
from swarm.recipe.stopping import Stop
from swarm_runner import process
from swarm_runner.masking import Masker
from swarm_runner.output import one_line

EVIDENCE = b"ACTOR_REVIEW_RESULT"
NO_EVIDENCE_CODE, NOT_FOUND_CODE = 65, 127
_INTERPRETERS = {".js": ("node", "bun", "deno"), ".mjs": ("node", "bun", "deno"), ".sh": ("bash", "sh")}
_TAIL = 4000
_LONGEST_LINE = 1 << 16


class Commands:
    """The engine's way to the world. A recipe run extends it with a journal and with waits."""

    def __init__(self, root: Step, cwd: Path, env: Mapping[str, str], folder: Path) -> None:
        self.cwd, self.env, self.folder = cwd, env, folder
        self.mask = Masker(env)
        self._stems = file_stems(root)
        folder.mkdir(parents=True, exist_ok=True)
        _allow_open_files(8 * len(self._stems) + 256)

    def perform(self, step: Step, stdin: Path | None, stop: Stop) -> Ending:
        if step.wait:
            return Ending("failed", 1, error=f"Step {step.id} waits, which only `swarm recipe run` can do.")
        return self.run_command(step, stdin, stop, self.env)

    def delay(self, step: Step, stop: Stop) -> None:
        stop.sleep(step.delay)

    def retrying(self, step: Step) -> None:
        """Called before a node's recovery and its next try."""

    def threads_changed(self, by: int) -> None:
        """Called as parallel groups start and end their threads."""

    def new_file(self, stem: str) -> Path:
        file = self.folder / f"{stem}.{os.urandom(6).hex()}.out"
        file.touch(0o600)
        return file

    def log_of(self, step: Step) -> Path:
        return self.folder / f"{self._stems[step.id]}.log"

    def run_command(self, step: Step, stdin: Path | None, stop: Stop, env: Mapping[str, str]) -> Ending:
        stdout = self.new_file(self._stems[step.id])
        out, err = _Log(self.log_of(step), self.mask), _Log(self.log_of(step), self.mask)

        def on_stdout(chunk: bytes) -> None:
            _append(stdout, chunk)
            out.write(chunk)

        try:
            ended = process.supervise(
                self._resolve(step.argv),
                cwd=self.cwd,
                env=env,
                stdin=stdin or b"",
                on_stdout=on_stdout,
                on_stderr=err.write,
                should_stop=lambda: stop.reason() is not None,
            )
        except process.CommandNotFoundError as error:
            err.write(f"{error}\n".encode(errors="replace"))
            return Ending("failed", NOT_FOUND_CODE, stdout, err.tail, f"Step {step.id}: {err.tail.strip()}")
        finally:
            out.flush()
            err.flush()
        if ended.ended_by:
            return stop.ending(step.id)._replace(stdout=stdout, stderr=err.tail)
        if ended.ok:
            return check_evidence(step, Ending("done", 0, stdout, err.tail))
        last_words = one_line(" ".join((err.tail.strip() or out.tail.strip()).splitlines()[-3:])[-300:], 300)
        error_text = f"Step {step.id} {ended}{f': {last_words}' if last_words else '.'}"
        return Ending("failed", ended.code if ended.code > 0 else 128 - ended.code, stdout, err.tail, error_text)

    def _resolve(self, argv: list[str]) -> list[str]:
        program = os.path.expanduser(argv[0])  # noqa: PTH111 (never raises)
        if "/" in program:
            program = str(self.cwd / program)
        interpreters = _INTERPRETERS.get(Path(program).suffix, ())
        if not interpreters or not (self.cwd / program).is_file():
            return [program, *argv[1:]]
        from shutil import which

        found = next((name for name in interpreters if which(name, path=self.env.get("PATH"))), interpreters[0])
        return [found, *(["run"] if found == "deno" else []), program, *argv[1:]]


def file_stems(root: Step) -> dict[str, str]:
    """A file name for each step, whatever its label holds."""
    leaves = enumerate(root.leaves(recovery=True), 1)
    return {leaf.id: f"{number}-{re.sub(r'[^A-Za-z0-9_.-]+', '-', leaf.id)[:60]}" for number, leaf in leaves}


def check_evidence(step: Step, ending: Ending) -> Ending:
    if not step.needs_evidence or first_line(ending.stdout) == EVIDENCE:
        return ending
    error = f"The output of step {step.id} does not start with {EVIDENCE.decode()}."
    return ending._replace(status="failed", code=NO_EVIDENCE_CODE, error=error)


class _Log:
    """One stream's share of a log: whole lines, with secrets masked."""

    def __init__(self, file: Path, mask: Masker) -> None:
        self._file, self._mask = file, mask
        self._pending = b""
        self.tail = ""

    def write(self, chunk: bytes) -> None:
        lines, newline, self._pending = (self._pending + chunk).rpartition(b"\n")
        self._store(lines + newline)
        if len(self._pending) > _LONGEST_LINE:
            self.flush()

    def flush(self) -> None:
        self._store(self._pending and self._pending + b"\n")
        self._pending = b""

    def _store(self, data: bytes) -> None:
        if data:
            text = self._mask(data.decode(errors="replace"))
            self.tail = (self.tail + text)[-_TAIL:]
            _append(self._file, text.encode())


def _append(file: Path, data: bytes) -> None:
    with file.open("ab") as stream:  # not held open, since a thousand steps may run at once
        stream.write(data)


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = min(count, 10_240 if hard == resource.RLIM_INFINITY else hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
