"""The scripted agent of `slow_suite.py`: `slow_suite_agent.py LOG [PROMPT...]`. It adds a function and its test."""

import re
import subprocess
import sys
import time
from pathlib import Path

TASKS = 24
TURN_SECONDS = 6.0
RETRY_SECONDS = 2.0
BAD_TASKS = (5, 17)
"""On their first try, these break the test of another module."""

FEE = "\n\ndef fee(amount):\n    if amount > 100:\n        return 0\n    return 5\n"


def module(number: int) -> str:
    return f"def base(amount):\n    return amount + {number}\n"


def tests(number: int) -> str:
    neighbour = (number + 1) % TASKS
    return (
        f"from shop import part{number}, part{neighbour}\n\n\n"
        f"def test_base():\n    assert part{number}.base(1) == {number + 1}\n\n\n"
        f"def test_neighbour():\n    assert part{neighbour}.base(-7) == {neighbour - 7}\n"
    )


def work(log: Path, prompt: str, is_ralphys: bool) -> None:
    number = int(re.search(r"Add a fee to shop/part(\d+)", prompt)[1])
    is_first_try = f"turn {number}\n" not in log.read_text()
    with log.open("a") as calls:
        calls.write(f"turn {number}\n")
    time.sleep(TURN_SECONDS if is_first_try else RETRY_SECONDS)

    source = module(number)
    if is_first_try and number in BAD_TASKS:
        source = source.replace("amount +", "abs(amount) +")
    Path(f"shop/part{number}.py").write_text(source + FEE)
    test = f"\n\ndef test_fee():\n    assert part{number}.fee(100) == 5\n    assert part{number}.fee(101) == 0\n"
    Path(f"tests/test_part{number}.py").write_text(tests(number) + test)

    # Each agent checks its work in the way that its prompt asks for.
    check = re.search(r"Check your work with `(.+?)`", prompt)
    command = "pytest -q" if is_ralphys else check and check[1]
    if command and subprocess.run(command, shell=True, capture_output=True).returncode and is_first_try:
        work(log, prompt, is_ralphys)
    elif is_ralphys:
        subprocess.run("git add -A && git commit -qm 'Add a fee'", shell=True, check=True)


if __name__ == "__main__":
    # ralphy calls it with the flags of Claude Code, and counts on it to test and to commit.
    flags = sys.argv[2:]
    work(Path(sys.argv[1]), " ".join([*flags, sys.stdin.read()]), is_ralphys=bool(flags))
    print('{"type": "result", "result": "Done.", "usage": {"input_tokens": 1, "output_tokens": 1}}')
