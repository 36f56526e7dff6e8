"""What the benchmarks share: a throw-away repository with a bare remote, and one scripted agent."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

SWARM = str(Path(sys.executable).with_name("swarm"))
_TOOLS = Path(__file__).parents[1] / ".bench"

# Finds its task in its arguments or on stdin, takes the time that the task states, and commits one file.
AGENT = """#!/bin/sh
job=$({ echo "$@"; cat; } | grep -oE 'job[0-9]+ in [0-9]+' | head -n 1)
[ "${job##* }" = 0 ] || sleep "${job##* }"
echo "$job" > "${job%% *}.txt"
git add "${job%% *}.txt" && git commit -qm "$job"
echo '{"type": "result", "result": "Done.", "usage": {"input_tokens": 1, "output_tokens": 1}}'
"""


class Arena:
    def __init__(self, folder: Path, files: int, seconds: Sequence[int]) -> None:
        self.folder, self.repo = folder, folder / "repo"
        self.titles = [f"Do job{number} in {length} s" for number, length in enumerate(seconds)]
        self.agent = folder / "bin" / "claude"
        self.agent.parent.mkdir()
        self.agent.write_text(AGENT)
        self.agent.chmod(0o755)
        (folder / ".gitconfig").write_text("[user]\nname = Bench\nemail = bench@example.com\n[gc]\nauto = 0\n")
        self.env = {"HOME": str(folder), "PATH": f"{self.agent.parent}:{os.environ['PATH']}", "LANG": "C.UTF-8"}
        # Confined agents are scripts from this folder, and are counted in that file.
        (folder / "calls").touch()
        self.env |= {"SWARM_READABLE": str(Path(__file__).parent), "SWARM_WRITABLE": str(folder / "calls")}
        for number in range(files):
            path = self.repo / "src" / f"part{number // 100}" / f"file{number}.py"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"VALUE = {number}\n")
        (self.repo / "backlog.md").write_text("".join(f"- [ ] {title}\n" for title in self.titles))
        tasks = "".join(f"  - title: {title}\n    completed: false\n    parallel_group: 1\n" for title in self.titles)
        (self.repo / "tasks.yaml").write_text(f"tasks:\n{tasks}")
        self.run("git", "init", "-q", "-b", "main")
        self.run("git", "add", ".")
        self.run("git", "commit", "-qm", "Start")
        self.run("git", "gc", "-q")
        self.run("git", "clone", "-q", "--bare", ".", "../remote.git")
        self.run("git", "remote", "add", "origin", str(folder / "remote.git"))
        os.sync()

    def run(self, *command: str, cwd: Path | None = None, stdin: str = "") -> str:
        done = subprocess.run(command, cwd=cwd or self.repo, env=self.env, input=stdin, capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def swarm(self, *words: str) -> dict:
        return json.loads(self.run(SWARM, *words, "--json"))

    def check_holds_every_job(self, revision: str) -> None:
        found = self.run("git", "ls-tree", "--name-only", revision).count("job")
        if found != len(self.titles):
            sys.exit(f"{revision} holds {found} of {len(self.titles)} jobs.")


def installed_ralphy() -> str:
    program = _TOOLS / "node_modules" / ".bin" / "ralphy"
    if not program.exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", _TOOLS, "ralphy-cli@4.7.2"], check=True)
    return str(program)


@contextmanager
def arena(files: int, seconds: Sequence[int]) -> Iterator[Arena]:
    with tempfile.TemporaryDirectory(prefix="swarm-bench-") as folder:
        yield Arena(Path(folder), files, seconds)
