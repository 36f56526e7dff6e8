"""Adds to the project's settings, and leaves the rest of the file as its author wrote it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import tomlkit

from swarm.settings.load import FILE_NAME, project_file
from swarm.text import Edit, apply_edits, decode, read_bytes
from swarm_runner.system.files import write_atomically


def extend_lists(root: Path, additions: Mapping[str, Sequence[str]]) -> Path:
    """Returns the file that holds the settings. They must have been read without an error."""
    file = project_file(root) or root / FILE_NAME
    if not additions:
        return file
    data = read_bytes(file) if file.exists() else b"version = 1\n"
    before = decode(data, str(file))
    document = tomlkit.parse(before.text)
    table = document if file.name == FILE_NAME else document.setdefault("tool", {}).setdefault("swarm", {})
    for name, values in additions.items():
        held = table.get(name, [])
        if isinstance(held, str) or not held:
            table[name] = [*filter(None, [held]), *values]
        else:
            held.extend(values)
    rewritten = Edit(0, len(before.text), tomlkit.dumps(document))
    write_atomically(file.resolve(), apply_edits(data, before.encoding, [rewritten]))
    return file
