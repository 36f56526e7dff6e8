"""Keeps the machine from going to sleep while a run goes on. The screen may still lock."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from wakepy import keep

_log = logging.getLogger("swarm.awake")


@contextmanager
def kept_awake() -> Iterator[None]:
    """Where that cannot be done, as on a server, the run goes on all the same."""
    held = ExitStack()
    with _harmless():
        mode = held.enter_context(keep.running(on_fail="pass"))
        _log.debug("The machine is kept awake: %s", mode.active)
    try:
        yield
    finally:
        with _harmless():
            held.close()


@contextmanager
def _harmless() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        _log.debug("The machine's sleep cannot be controlled: %s", error)
