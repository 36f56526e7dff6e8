"""How steps and groups end, and the text that a parallel group hands on."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from swarm.recipe.format.model import Failure
from swarm.recipe.format.steps import Step

_CHUNK = 1 << 16


class Ending(NamedTuple):
    """One try of one command or wait."""

    status: Literal["done", "failed", "timeout", "cancelled"]
    code: int = 0
    stdout: Path | None = None
    stderr: str = ""
    """Only its end."""
    error: str | None = None


@dataclass(frozen=True)
class Result:
    output: Path | None = None
    """The next step's stdin."""
    failure: int | None = None
    """How far its failure reaches, if it reports one upward."""
    cause: Ending | None = None
    """The failure that it ended on."""
    errors: tuple[str, ...] = ()
    """Every failure inside it that no retry repaired."""
    progressed: bool = False
    """Whether any step inside it succeeded."""

    @property
    def usable(self) -> bool:
        return self.cause is None and bool(first_line(self.output))


def failed(ending: Ending, reach: int = Failure.CONTINUE) -> Result:
    return Result(failure=reach, cause=ending, errors=(ending.error,) if ending.error else ())


def first_line(file: Path | None) -> bytes:
    """The start of the first line that is not blank."""
    if file is None:
        return b""
    with file.open("rb") as stream:
        return next(filter(None, map(bytes.strip, iter(lambda: stream.readline(_CHUNK), b""))), b"")


def write_join(file: Path, group: Step, results: Sequence[Result]) -> None:
    with file.open("wb") as joined:
        if group.min_successful is not None:
            joined.write(_quorum_header(results, group.min_successful).encode())
        for number, (child, result) in enumerate(zip(group.children, results, strict=True), 1):
            cause = result.cause
            status = "done" if cause is None else "timeout" if cause.status == "timeout" else "failed"
            header = f"--- branch: {child.label or f'branch {number}'} status: {status} ---\n"
            joined.write((header + (_failure_lines(cause) if cause else "")).encode(errors="replace"))
            if cause is None and result.output and result.output.stat().st_size:
                with result.output.open("rb") as output:
                    shutil.copyfileobj(output, joined)
                    output.seek(-1, 2)
                    joined.write(b"" if output.read() == b"\n" else b"\n")


def _quorum_header(results: Sequence[Result], minimum: int) -> str:
    usable = sum(result.usable for result in results)
    status = "complete" if usable == len(results) else "degraded" if usable >= minimum else "insufficient_data"
    return f"--- parallel_status: {status} usable: {usable} expected: {len(results)} minimum: {minimum} ---\n"


def _failure_lines(cause: Ending) -> str:
    rejected = ""
    if cause.stdout:
        with cause.stdout.open("rb") as stream:
            rejected = stream.read(_CHUNK).decode(errors="replace").strip()
    lines = {"exit": str(cause.code), "rejected_stdout": rejected, "stderr": cause.stderr.strip()}
    return "".join(f"{name}: {text}\n" for name, text in lines.items() if text)
