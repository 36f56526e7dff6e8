"""The two helper steps of the packaged `best-of` recipe: `compare CANDIDATES SCOPE` and `choose CANDIDATES BRANCH`.

Stored runs name this module in their commands, so it keeps its path.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from swarm.store.events import Json
from swarm.text import read_text
from swarm_runner.git import Git
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.files import write_json
from swarm_runner.system.output import excerpt
from swarm_runner.system.startup import start_up

_HEADER_OF_A_RESULT = re.compile(r"^--- branch: .* status: done ---\n(?=\{)", re.MULTILINE)
_ATTEMPT_NAME = re.compile(r"attempt-[0-9]+")
_DIFF_ENDS = 30_000


class _Candidate(NamedTuple):
    """An attempt that passed. `compare` leaves these in a file for `choose`."""

    branch: str
    commit: str
    size: int
    """The length of its diff."""

    @property
    def name(self) -> str:
        return self.branch.rpartition("/")[2]


def compare(joined: str, file: Path, scope: Path) -> str:
    """Turn the attempts' joined output into what the judge reads: the task, and each passing attempt's diff."""
    git = Git(Path.cwd())
    sections = [f"# The task\n\n{read_text(scope).text}"]
    candidates = []
    for result in _passing_results(joined):
        diff = git.run("diff", "--no-color", "--no-ext-diff", result["start"], result["commit"], "--")
        candidates.append(_Candidate(result["branch"], result["commit"], size=len(diff)))
        sections.append(f"# {result['branch']}\n\n{result['summary']}\n\n{excerpt(diff, _DIFF_ENDS, _DIFF_ENDS)}")
    write_json(file, {"version": 1, "candidates": [candidate._asdict() for candidate in candidates]})
    return "\n\n".join(sections)


def choose(verdict: str, file: Path, branch: str) -> str:
    """Point `branch` at the attempt that the verdict names last."""
    candidates = [_Candidate(**fields) for fields in json.loads(file.read_bytes())["candidates"]]
    best = _named_last(verdict, candidates)
    reason = "the judge's choice"
    if best is None:
        best = min(candidates, key=lambda candidate: candidate.size)
        reason = "the smallest change, since the judge named none"
    Git(Path.cwd()).run("update-ref", f"refs/heads/{branch}", best.commit)
    return f"{verdict.strip()}\n\n{branch} is {best.branch}: {reason}.".strip()


def _passing_results(joined: str) -> Iterator[Json]:
    for header in _HEADER_OF_A_RESULT.finditer(joined):
        result, _ = json.JSONDecoder().raw_decode(joined, header.end())
        yield result


def _named_last(verdict: str, candidates: list[_Candidate]) -> _Candidate | None:
    by_name = {candidate.name: candidate for candidate in candidates}
    for name in reversed(_ATTEMPT_NAME.findall(verdict)):
        if name in by_name:
            return by_name[name]
    return None


def main(action: str, candidates: str, target: str) -> None:
    start_up()
    with exit_codes():
        stdin = sys.stdin.buffer.read().decode(errors="replace")
        if action == "compare":
            text = compare(stdin, Path(candidates), scope=Path(target))
        else:
            text = choose(stdin, Path(candidates), branch=target)
        sys.stdout.buffer.write(f"{text}\n".encode(errors="replace"))


if __name__ == "__main__":
    main(*sys.argv[1:])
