"""The two helper steps of the packaged `best-of` recipe: `compare CANDIDATES SCOPE` and `choose CANDIDATES BRANCH`."""

import json
import re
import sys
from pathlib import Path

from swarm.text import read_text
from swarm_runner.git import Git
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.files import write_json
from swarm_runner.system.output import excerpt
from swarm_runner.system.startup import start_up

_DONE = re.compile(r"^--- branch: .* status: done ---\n(?=\{)", re.MULTILINE)
_DIFF_ENDS = 30_000


def compare(joined: str, file: Path, scope: Path) -> str:
    """From the attempts' results, the task and each passing attempt's diff, for the judge."""
    git, sections, candidates = Git(Path.cwd()), [f"# The task\n\n{read_text(scope).text}"], []
    for header in _DONE.finditer(joined):
        result, _ = json.JSONDecoder().raw_decode(joined, header.end())
        diff = git.run("diff", "--no-color", "--no-ext-diff", result["start"], result["commit"], "--")
        candidates.append({"branch": result["branch"], "commit": result["commit"], "size": len(diff)})
        sections.append(f"# {result['branch']}\n\n{result['summary']}\n\n{excerpt(diff, _DIFF_ENDS, _DIFF_ENDS)}")
    write_json(file, {"version": 1, "candidates": candidates})
    return "\n\n".join(sections)


def choose(verdict: str, file: Path, branch: str) -> str:
    """Point `branch` at the attempt that the verdict names last."""
    candidates = {item["branch"].rpartition("/")[2]: item for item in json.loads(file.read_bytes())["candidates"]}
    named = [name for name in re.findall(r"attempt-[0-9]+", verdict) if name in candidates]
    best = candidates[named[-1]] if named else min(candidates.values(), key=lambda item: item["size"])
    Git(Path.cwd()).run("update-ref", f"refs/heads/{branch}", best["commit"])
    reason = "the judge's choice" if named else "the smallest change, since the judge named none"
    return f"{verdict.strip()}\n\n{branch} is {best['branch']}: {reason}.".strip()


def main(action: str, candidates: str, target: str) -> None:
    start_up()
    with exit_codes():
        stdin, file = sys.stdin.buffer.read().decode(errors="replace"), Path(candidates)
        text = compare(stdin, file, Path(target)) if action == "compare" else choose(stdin, file, target)
        sys.stdout.buffer.write(f"{text}\n".encode(errors="replace"))


if __name__ == "__main__":
    main(*sys.argv[1:])
