"""The scripted agent of `replay.py`: `replay_agent.py WORKLOAD LOG [PROMPT...]`.

It tags the lines that the real change touched. Like a real agent it works on whatever it is given, so two tasks
conflict only if neither saw the other. The final tree is the same in any order.
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

TURN_SECONDS = 3.0
RETRY_SECONDS = 1.0

Tags = dict[int, set[str]]


def render(size: int, tags: Tags) -> str:
    lines = [" ".join([f"L{number}", *sorted(tags.get(number, ()))]) for number in range(1, max(size, 1) + 1)]
    return "\n".join(lines) + "\n"


def read_tags(path: Path) -> Tags:
    """Of both sides, where the file has conflict markers."""
    tags: Tags = {}
    if path.exists():
        for number, rest in re.findall(r"^L(\d+)(.*)$", path.read_text(), re.MULTILINE):
            tags.setdefault(int(number), set()).update(rest.split())
    return tags


def work(workload: Path, log: Path, prompt: str, commits: bool) -> None:
    footprints = json.loads(workload.read_text())
    sizes = footprints["files"]
    marked = [name for name in sizes if Path(name).exists() and "<<<<<<<" in Path(name).read_text()]
    with log.open("a") as calls:
        calls.write("retry\n" if marked else "turn\n")
    time.sleep(RETRY_SECONDS if marked else TURN_SECONDS)

    task = re.search(r"Make change number (\d+)", prompt)
    edits = footprints["tasks"][int(task[1]) - 1] if task else {}
    for name in {*marked, *edits}:
        tags = read_tags(Path(name))
        for line in edits.get(name, ()):
            tags.setdefault(line, set()).add(f"R-{task[1]}")
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(render(sizes[name], tags))
    if commits:
        subprocess.run(["git", "add", "-f", "--", *marked, *edits], check=True)
        subprocess.run(["git", "commit", "-qm", "Make a change"], check=False)
    print('{"type": "result", "result": "Done.", "usage": {"input_tokens": 1, "output_tokens": 1}}')


if __name__ == "__main__":
    # ralphy calls it with the flags of Claude Code, and counts on it to commit.
    flags = sys.argv[3:]
    work(Path(sys.argv[1]), Path(sys.argv[2]), " ".join([*flags, sys.stdin.read()]), commits=bool(flags))
