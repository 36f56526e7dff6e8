"""Any list of records in JSON or YAML, with keys that are named like the fields of a task."""

from swarm.backlog.draft import Reading
from swarm.backlog.source import Format, Source


def _read_json(source: Source) -> Reading:
    source.syntax = "json"  # --format may say so against the file's name
    reading = Reading("json", "a JSON list of tasks")
    source.lists.read(reading)
    return reading


def _read_yaml(source: Source) -> Reading:
    source.syntax = "yaml"
    reading = Reading("yaml", "a YAML list of tasks")
    source.lists.read(reading)
    return reading


JSON = Format("json", lambda source: source.syntax == "json", _read_json)
YAML = Format("yaml", lambda source: source.syntax == "yaml", _read_yaml)
