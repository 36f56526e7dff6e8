"""200 runners take 5,000 runs across a SIGKILL of the server: `python benchmarks/runners.py`."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.load import hammer
from support.project import throwaway_project

RUNNERS, RUNS = 200, 5000


def main() -> None:
    with throwaway_project() as project:
        load = hammer(project, RUNNERS, RUNS)
    once = sum(count == 1 for count in load.claims.values())
    print(f"{RUNNERS} runners completed {load.completed:,} runs in {load.seconds:.0f} s; {once:,} were claimed once.")
    sys.exit(once != RUNS)


if __name__ == "__main__":
    main()
