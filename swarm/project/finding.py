"""One line of what `swarm init` or `swarm doctor` reports."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["ok", "warning", "failed"]


@dataclass(frozen=True)
class Finding:
    name: str
    status: Status
    detail: str
