"""What clients and runners send. Unknown fields are ignored, since other implementations add their own."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AliasChoices, BaseModel, Field

Name = Annotated[str, Field(max_length=4096, pattern=r"^[^\x00]*$")]
SessionId = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_.-]{0,127}$")]
Tags = Annotated[list[Name], Field(max_length=100)]


class RefusalError(Exception):
    def __init__(self, status: int, message: str, **facts: object) -> None:
        super().__init__(message)
        self.status, self.facts = status, facts


class Demands(BaseModel):
    hostname: Name | None = None
    project_dir: Name | None = None
    executor_type: Name | None = None
    tags: Tags | None = None


class NewRun(BaseModel):
    type: Literal["start_session", "resume_session"]
    prompt: str = Field(min_length=1)
    session_id: SessionId | None = None
    agent_name: Name | None = None
    project_dir: Name | None = None
    parent_session_id: SessionId | None = None
    execution_mode: Literal["sync", "async_poll", "async_callback"] = "sync"
    additional_demands: Demands | None = None


class Registration(BaseModel):
    hostname: Name
    project_dir: Name
    executor_type: Name = Field(validation_alias=AliasChoices("executor_type", "executor_profile"))
    tags: Tags | None = None


class Report(BaseModel):
    runner_id: Name
    error: str | None = Field(default=None, max_length=500_000)
    result: str | None = Field(default=None, max_length=500_000)
    """The agent's last words."""
    executor_session_id: Name | None = None
    """The agent's own id for the conversation, which a later turn resumes."""


class Binding(BaseModel):
    executor_session_id: Name | None = None


class SessionEvent(BaseModel):
    role: str | None = None
    content: list[dict[str, Any]] | None = None


def confined(path: str, allowed: Sequence[Path]) -> Path:
    """`path`, with links followed, if that is in an allowed folder. A relative one starts at the first."""
    resolved = Path(os.path.realpath(allowed[0] / path.replace("\0", "")))
    if not any(resolved.is_relative_to(folder) for folder in allowed):
        raise RefusalError(403, f"{path} is outside the allowed folders: add it with --allow.")
    return resolved
