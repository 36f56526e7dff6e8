"""How any route says no."""

import os
from collections.abc import Sequence
from pathlib import Path


class RefusalError(Exception):
    """Becomes an answer with this HTTP status, and with the message and the facts as its JSON."""

    def __init__(self, status: int, message: str, **facts: object) -> None:
        super().__init__(message)
        self.status = status
        self.facts = facts


def confined(path: str, allowed: Sequence[Path]) -> Path:
    """`path`, with links followed, if that is in an allowed folder. A relative one starts at the first."""
    resolved = Path(os.path.realpath(allowed[0] / path.replace("\0", "")))
    if not any(resolved.is_relative_to(folder) for folder in allowed):
        raise RefusalError(403, f"{path} is outside the allowed folders: add it with --allow.")
    return resolved
