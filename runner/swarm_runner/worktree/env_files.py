"""Points a worktree's copy of `.env` at the worktree's own services, so that it has no address of the user's."""

import io
import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from dotenv.parser import parse_stream

_NAME = re.compile(r"\.env(rc|\..+)?|.+\.env")


def is_env_file(file: Path) -> bool:
    return bool(_NAME.fullmatch(file.name)) and file.is_file()


def override(file: Path, values: Mapping[str, str]) -> None:
    """Replace the value of each variable that both have. Every other line stays."""
    text = file.read_text(encoding="utf-8-sig", errors="surrogateescape")
    lines = []
    for binding in parse_stream(io.StringIO(text)):
        line = binding.original.string
        if binding.key and binding.key in values:
            line = f"{line.partition('=')[0].rstrip()}={shlex.quote(values[binding.key])}\n"
        lines.append(line)
    if "".join(lines) != text:
        mode = file.stat().st_mode
        file.unlink()  # it may be read-only
        file.touch(mode)
        file.write_text("".join(lines), encoding="utf-8", errors="surrogateescape")
