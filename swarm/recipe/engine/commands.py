"""Runs the command of one step, with its stdout in one file and its log in another."""

import os
import resource
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from swarm.recipe.engine.cancellation import Stop
from swarm.recipe.engine.results import Ending, first_line
from swarm.recipe.format.steps import Step, file_stems
from swarm_runner.system import process
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import Lines, one_line

EVIDENCE = b"ACTOR_REVIEW_RESULT"
NO_EVIDENCE_CODE = 65
NOT_FOUND_CODE = 127
_INTERPRETERS = {".js": ("node", "bun", "deno"), ".mjs": ("node", "bun", "deno"), ".sh": ("bash", "sh")}
_TAIL = 4000
_LAST_WORDS = 300
_SHORTEST_TICK = 0.02
_LONGEST_TICK = 0.5
_FILES_PER_STEP = 8
_SPARE_FILES = 256
_MOST_FILES = 10_240  # macOS refuses more, even when it reports no limit


class Commands:
    """Performs steps for the engine. A stored run extends it with a journal and with waits."""

    def __init__(self, root: Step, cwd: Path, env: Mapping[str, str], folder: Path) -> None:
        self.cwd = cwd
        self.env = env
        self.folder = folder
        self.mask = Masker(env)
        self._stems = file_stems(root)
        folder.mkdir(parents=True, exist_ok=True)
        _allow_open_files(_FILES_PER_STEP * len(self._stems) + _SPARE_FILES)

    def perform(self, step: Step, stdin: Path | None, stop: Stop) -> Ending:
        if step.wait:
            return Ending("failed", 1, error=f"Step {step.id} waits, which only `swarm recipe run` can do.")
        return self.run_command(step, stdin, stop, self.env)

    def delay(self, step: Step, stop: Stop) -> None:
        stop.sleep(step.delay)

    def retries_used(self, step: Step) -> int:
        """How often the node has been retried, in this process or an earlier one."""
        return 0

    def retrying(self, step: Step) -> None:
        """Called after a node's recovery, before its next try."""

    def threads_changed(self, by: int) -> None:
        """Called as parallel groups start and end their threads."""

    def new_file(self, stem: str) -> Path:
        """An empty file for output that is handed on. It is not masked, so only its owner may read it."""
        file = self.folder / f".{stem}.{os.urandom(6).hex()}.out"
        file.touch(0o600)
        return file

    def log_of(self, step: Step) -> Path:
        return self.folder / f"{self._stems[step.id]}.log"

    def run_command(self, step: Step, stdin: Path | None, stop: Stop, env: Mapping[str, str]) -> Ending:
        stdout = self.new_file(self._stems[step.id])
        stdout_log = MaskedLog(self.log_of(step), self.mask)
        stderr_log = MaskedLog(self.log_of(step), self.mask)

        def on_stdout(chunk: bytes) -> None:
            _append(stdout, chunk)
            stdout_log.write(chunk)

        try:
            ended = process.supervise(
                self._resolve(step.argv),
                cwd=self.cwd,
                env=env,
                stdin=stdin or b"",
                on_stdout=on_stdout,
                on_stderr=stderr_log.write,
                should_stop=lambda: stop.reason() is not None,
                tick=_tick_for(stop),
            )
        except process.CommandNotFoundError as not_found:
            stderr_log.write(f"{not_found}\n".encode(errors="replace"))
            error = f"Step {step.id}: {stderr_log.tail.strip()}"
            return Ending("failed", NOT_FOUND_CODE, stdout, stderr_log.tail, error)
        finally:
            stdout_log.flush()
            stderr_log.flush()

        stderr = stderr_log.tail
        if ended.ended_by:
            return stop.ending(step.id)._replace(stdout=stdout, stderr=stderr)
        if ended.ok:
            return check_evidence(step, Ending("done", 0, stdout, stderr))
        error = _with_last_words(f"Step {step.id} {ended}", stderr.strip() or stdout_log.tail.strip())
        return Ending("failed", _as_shell_code(ended.code), stdout, stderr, error)

    def _resolve(self, argv: list[str]) -> list[str]:
        """Make the program's path absolute, and put an interpreter before a script."""
        program, *arguments = argv
        program = os.path.expanduser(program)  # noqa: PTH111 (never raises)
        if "/" in program:
            program = str(self.cwd / program)
        interpreters = _INTERPRETERS.get(Path(program).suffix)
        if not interpreters or not (self.cwd / program).is_file():
            return [program, *arguments]
        interpreter = self._first_installed(interpreters)
        if interpreter == "deno":
            return [interpreter, "run", program, *arguments]
        return [interpreter, program, *arguments]

    def _first_installed(self, programs: Sequence[str]) -> str:
        """With none installed it is the first, which the error then names."""
        for program in programs:
            if shutil.which(program, path=self.env.get("PATH")):
                return program
        return programs[0]


def _tick_for(stop: Stop) -> float:
    """How often to look at a silent step. One with a short timeout is looked at more often, so that it ends on time."""
    return min(_LONGEST_TICK, max(_SHORTEST_TICK, stop.remaining() / 10))


def _with_last_words(error: str, output: str) -> str:
    last_lines = " ".join(output.splitlines()[-3:])
    last_words = one_line(last_lines[-_LAST_WORDS:], _LAST_WORDS)
    if last_words:
        return f"{error}: {last_words}"
    return f"{error}."


def _as_shell_code(code: int) -> int:
    """Python reports death by signal N as -N, and a shell as 128 + N."""
    if code > 0:
        return code
    return 128 - code


def check_evidence(step: Step, ending: Ending) -> Ending:
    """Fail a step with `accept_output` whose output lacks the marker."""
    if not step.needs_evidence or first_line(ending.stdout) == EVIDENCE:
        return ending
    error = f"The output of step {step.id} does not start with {EVIDENCE.decode()}."
    return ending._replace(status="failed", code=NO_EVIDENCE_CODE, error=error)


class MaskedLog:
    """One stream's share of a log: whole lines, with secrets masked."""

    def __init__(self, file: Path, mask: Masker) -> None:
        self._file = file
        self._mask = mask
        self._complete: list[str] = []
        self._lines = Lines(self._complete.append)
        self.tail = ""
        """The end of what it has written."""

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
    ceiling = _MOST_FILES if hard == resource.RLIM_INFINITY else hard
    wanted = min(count, ceiling)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
