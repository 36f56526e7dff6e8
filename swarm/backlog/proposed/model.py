"""What the agent proposes, and the user may edit."""

import re
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

from swarm.backlog.task import Status

MOST_LINES = 3000
"""Of a backlog that an agent reads."""


def _parse_lines(value: object) -> object:
    if isinstance(value, list):
        value = ", ".join(map(str, value))
    numbers: list[int] = []
    for part in filter(str.strip, str(value or "").split(",")):
        span = re.fullmatch(r"\s*(\d{1,5})\s*(?:[-–]\s*(\d{1,5})\s*)?", part)
        if span is None or int(span[2] or span[1]) < int(span[1]):
            raise ValueError('write line numbers as in "12-20, 31"')
        numbers = list(dict.fromkeys([*numbers, *range(int(span[1]), int(span[2] or span[1]) + 1)]))
    return numbers


def runs_of(lines: list[int]) -> list[range]:
    """The stretches of consecutive numbers."""
    runs: list[range] = []
    for number in lines:
        if runs and runs[-1].stop == number:
            runs[-1] = range(runs[-1].start, number + 1)
        else:
            runs.append(range(number, number + 1))
    return runs


def spelled(lines: list[int]) -> str:
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs_of(lines))


Lines = Annotated[list[int], BeforeValidator(_parse_lines), PlainSerializer(spelled)]
"""Counted from 1."""


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True, coerce_numbers_to_str=True)


class ProposedTask(_Part):
    id: str = ""
    """swarm fills it in, so that it outlasts an edit to the title."""
    title: str = ""
    """Words of its first line. Without it, that whole line."""
    lines: Lines = Field(min_length=1)
    status: Status = "open"
    why: str = ""
    context: Lines = Field(default_factory=list)
    needs: Lines = Field(default_factory=list)
    """A line of each task whose work it needs."""
    after: Lines = Field(default_factory=list)
    """A line of each task that it only prefers to follow."""
    files: list[str] = Field(default_factory=list)
    question: str = ""
    """What has to be settled first, if it is too vague or too large to start."""
    answer: str = ""
    """The user's."""


class Aside(_Part):
    lines: Lines
    why: str = ""


class Proposal(_Part):
    version: Annotated[Literal[1], BeforeValidator(lambda value: 1 if value == "1" else value)] = 1
    shared: Lines = Field(default_factory=list)
    """What every task's agent should know."""
    tasks: list[ProposedTask]
    not_tasks: list[Aside] = Field(default_factory=list)

    @property
    def accounted_for(self) -> set[int]:
        parts = [self.shared, *(aside.lines for aside in self.not_tasks)]
        parts += [[*task.lines, *task.context] for task in self.tasks]
        return {number for lines in parts for number in lines}

    def owners(self) -> dict[int, ProposedTask]:
        return {number: task for task in self.tasks for number in task.lines}
