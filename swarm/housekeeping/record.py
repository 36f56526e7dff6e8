"""The format of an exported run: a zip file with `run.json`, `commits.bundle`, and the run's folder under `files/`."""

from pydantic import BaseModel

from swarm.store.events import Json
from swarm.store.runs import Kind

FORMAT = "swarm-run"
VERSION = 1
RECORD_NAME = "run.json"
BUNDLE_NAME = "commits.bundle"
FILES_FOLDER = "files"


class EventRow(BaseModel):
    type: str
    at: float
    data: Json


class MessageRow(BaseModel):
    at: float
    envelope: Json


class EffectRow(BaseModel):
    kind: str
    args: Json
    result: Json | None


class RunExport(BaseModel):
    """`run.json`: all that the database holds of the run."""

    format: str
    version: int
    run: str
    kind: Kind
    created: float
    events: list[EventRow]
    messages: list[MessageRow]
    effects: list[EffectRow]
