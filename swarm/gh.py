"""Private. Calls GitHub's `gh` command, with whatever login it has."""

import os
from collections.abc import Sequence
from pathlib import Path

from swarm.text import SIZE_LIMIT
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line
from swarm_runner.system.process import supervise

_TIMEOUT_SECONDS = 600


def gh(arguments: Sequence[str], *, cwd: Path, stdin: str = "") -> bytes:
    out, err = bytearray(), bytearray()
    ended = supervise(
        ["gh", *arguments],
        cwd=cwd,
        env={**os.environ, "GH_PROMPT_DISABLED": "1", "NO_COLOR": "1", "CLICOLOR_FORCE": "0", "GH_FORCE_TTY": ""},
        on_stdout=out.extend,
        on_stderr=err.extend,
        stdin=stdin.encode(errors="replace"),
        timeout=_TIMEOUT_SECONDS,
        should_stop=lambda: len(out) > SIZE_LIMIT,
    )
    if len(out) > SIZE_LIMIT:
        raise SwarmError(f"gh's answer is past the limit of {SIZE_LIMIT >> 20} MB: choose fewer issues with --label.")
    if not ended.ok:
        cause = one_line(err.decode(errors="replace")) or f"it {ended}"
        raise SwarmError(f"gh failed ({cause}): check the repository's name, and `gh auth status`.")
    return bytes(out)
