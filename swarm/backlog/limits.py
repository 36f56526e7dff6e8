"""How large a backlog may be. Its size in bytes is limited where it is read, in `swarm.text`."""

from swarm_runner.errors import SwarmError

LIMITS = {"tasks": 100_000, "lines": 1_000_000, "levels of nesting": 50, "dependencies": 1_000_000}


def check_limit(name: str, count: int, what: str) -> None:
    if count > LIMITS[what]:
        raise SwarmError(f"{name} has more than the limit of {LIMITS[what]:,} {what}: split or simplify it.")
