"""Runs one service until stdin closes, as it does when swarm dies too. Its arguments are `START STOP FOLDER`.

If START ends, its exit code goes to stdout. In the end STOP is run, all that is left is ended, and FOLDER is removed.
"""

import os
import select
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from swarm_runner.system import marks, reaper
from swarm_runner.system.files import remove_tree
from swarm_runner.system.signals import stop_signals

STOP_SECONDS = 60
_POLL_SECONDS = 0.05


def main(start: str, stop: str, folder: str) -> None:
    # Only the service carries this mark, so ending it does not end this process's own caller.
    mark = marks.new_mark()
    reaper.adopt_orphans()
    with stop_signals() as is_signalled:
        service = _shell(start, mark)
        has_ended = False
        while not is_signalled() and not select.select([sys.stdin], [], [], _POLL_SECONDS)[0]:
            if not has_ended and service.poll() is not None:
                has_ended = True
                with suppress(BrokenPipeError):
                    os.write(sys.stdout.fileno(), f"{service.returncode}\n".encode())
        if stop:
            with suppress(subprocess.TimeoutExpired):
                _shell(stop, mark).wait(STOP_SECONDS)
        reaper.end_command(mark, service.pid, service.poll)
        remove_tree(Path(folder))


def _shell(line: str, mark: str) -> "subprocess.Popen[bytes]":
    env = marks.with_mark(os.environ, mark)
    return subprocess.Popen(
        ["/bin/sh", "-c", line], env=env, stdin=subprocess.DEVNULL, stdout=sys.stderr, start_new_session=True
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
