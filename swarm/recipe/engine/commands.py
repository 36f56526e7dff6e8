"""Runs the command of one step, with its stdout in one file and its log in another."""

import os
import resource
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from swarm.recipe.engine.cancellation import Stop
from swarm.recipe.engine.results import Ending, first_line
from swarm.recipe.format.steps import Step, file_stems
from swarm_runner.system import process
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import Lines, one_line

EVIDENCE = b"ACTOR_REVIEW_RESULT"
NO_EVIDENCE_CODE, NOT_FOUND_CODE = 65, 127
_INTERPRETERS = {".js": ("node", "bun", "deno"), ".mjs": ("node", "bun", "deno"), ".sh": ("bash", "sh")}
_TAIL = 4000
_TICK = 0.5  # how often a silent step is looked at, and so all that it costs


class Commands:
    """The engine's way to the world. A recipe run extends it with a journal and with waits."""

    def __init__(
        self,
        root: Step,
        cwd: Path,
        env: Mapping[str, str],
        folder: Path,
    ) -> None:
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

    def retries_used(self, step: Step) -> int:
        return 0

    def retrying(self, step: Step) -> None:
        """Called after a node's recovery, before its next try."""

    def threads_changed(self, by: int) -> None:
        """Called as parallel groups start and end their threads."""

    def new_file(self, stem: str) -> Path:
        file = self.folder / f".{stem}.{os.urandom(6).hex()}.out"
        file.touch(0o600)
        return file

    def log_of(self, step: Step) -> Path:
        return self.folder / f"{self._stems[step.id]}.log"

    def run_command(self, step: Step, stdin: Path | None, stop: Stop, env: Mapping[str, str]) -> Ending:
        stdout = self.new_file(self._stems[step.id])
        out, err = MaskedLog(self.log_of(step), self.mask), MaskedLog(self.log_of(step), self.mask)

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
                tick=min(_TICK, max(0.02, stop.remaining() / 10)),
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


def check_evidence(step: Step, ending: Ending) -> Ending:
    if not step.needs_evidence or first_line(ending.stdout) == EVIDENCE:
        return ending
    error = f"The output of step {step.id} does not start with {EVIDENCE.decode()}."
    return ending._replace(status="failed", code=NO_EVIDENCE_CODE, error=error)


class MaskedLog:
    """One stream's share of a log: whole lines, with secrets masked."""

    def __init__(self, file: Path, mask: Masker) -> None:
        self._file, self._mask = file, mask
        self._complete: list[str] = []
        self._lines = Lines(self._complete.append)
        self.tail = ""

    def write(self, chunk: bytes) -> None:
        self._lines(chunk)
        self._store()

    def flush(self) -> None:
        self._lines.flush()
        self._store()

    def _store(self) -> None:
        if self._complete:
            text = self._mask("\n".join(self._complete) + "\n")
            self._complete.clear()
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
