"""Carries an agent's requests out of an attempt, and the replies back in.

It is made of files because a sandboxed agent may have no network and cannot write the database.
"""

import os
import time
from contextlib import suppress
from pathlib import Path

from swarm_runner.attempt.declarations import LONGEST_NOTE, MOST_NOTES, Declaration
from swarm_runner.errors import SwarmError
from swarm_runner.observer import Observer, Reply, Request
from swarm_runner.system.files import write_atomically
from swarm_runner.system.masking import Masker

VARIABLE = "SWARM_CHANNEL"
MAX_REQUEST_BYTES = 64_000
MAX_REQUESTS = 200
_GRACE_SECONDS = 5
"""The attempt answers by itself when patience runs out, and that answer needs time to arrive."""


class Channel:
    """The attempt's end. The agent may write `requests` and only read `replies`."""

    def __init__(self, folder: Path, observer: Observer, mask: Masker) -> None:
        self.folder = folder
        self.requests = folder / "requests"
        self.requests.mkdir(parents=True, exist_ok=True)
        self.granted: list[str] = []
        self.declaration: Declaration | None = None
        self.notes: list[str] = []
        self._observer = observer
        self._mask = mask
        self._open: list[Request] = []
        self._count = 0

    def pump(self) -> None:
        """Pass on new requests, and write the replies that have come."""
        for file in _waiting(self.requests):
            with suppress(OSError, ValueError):
                self._accept(Request.model_validate_json(self._mask(_take(file))))
        for request in list(self._open):
            reply = self._observer.reply_to(request)
            if reply:
                self._open.remove(request)
                self._answer(request, reply)

    def _accept(self, request: Request) -> None:
        if request.kind == "blocked" or request.kind == "already_done":
            self._answer(request, self._declare(Declaration(request.kind, request.text)))
            return
        if request.kind == "note":
            self._answer(request, self._note(request.text.strip()))
            return
        if not self._observer.takes_requests:
            self._answer(request, Reply(ok=False, text="Nobody listens: this attempt is not part of a live run."))
            return
        self._count += 1
        if self._count > MAX_REQUESTS:
            self._answer(request, Reply(ok=False, text=f"This attempt has used up its {MAX_REQUESTS} requests."))
            return
        self._observer.on_request(request)
        self._open.append(request)

    def _note(self, text: str) -> Reply:
        if not 0 < len(text) <= LONGEST_NOTE:
            return Reply(ok=False, text=f"A note has 1 to {LONGEST_NOTE} characters: say it in a sentence or two.")
        if len(self.notes) >= MOST_NOTES:
            return Reply(ok=False, text=f"A turn may leave {MOST_NOTES} notes: put the rest in your summary.")
        self.notes.append(text)
        return Reply(ok=True, text="Noted for the reviewer. Go on.")

    def _declare(self, declaration: Declaration) -> Reply:
        if not declaration.text.strip():
            return Reply(ok=False, text="The text is empty: say what you need to know, or where the task is done.")
        self.declaration = declaration
        return Reply(ok=True, text="Noted. End your turn now.")

    def _answer(self, request: Request, reply: Reply) -> None:
        if request.kind == "zone" and reply.ok:
            self.granted += request.paths
        write_atomically(self.folder / "replies" / request.id, reply.model_dump_json())


def folder_of_agent() -> Path:
    if VARIABLE not in os.environ:
        raise SwarmError("This command is for an agent inside `swarm run`; from outside, use `swarm send`.")
    return Path(os.environ[VARIABLE])


def request_and_wait(request: Request) -> Reply | None:
    """The agent's end. None if no reply came in time."""
    folder = folder_of_agent()
    content = request.model_dump_json().encode()
    if len(content) > MAX_REQUEST_BYTES:
        raise SwarmError(f"A request may have {MAX_REQUEST_BYTES:,} bytes: shorten it.")
    write_atomically(folder / "requests" / f"{time.time_ns()}-{request.id}.json", content)
    reply = folder / "replies" / request.id
    deadline = time.monotonic() + request.patience + _GRACE_SECONDS
    while not reply.exists():
        if time.monotonic() > deadline:
            return None
        time.sleep(0.05)
    return Reply.model_validate_json(reply.read_bytes())


def _waiting(folder: Path) -> list[Path]:
    with suppress(OSError):  # the agent may have removed it
        return sorted(file for file in folder.iterdir() if file.name.endswith(".json"))
    return []


def _take(file: Path) -> str:
    """The agent made this file, so it may be a link, a pipe or huge."""
    try:
        with os.fdopen(os.open(file, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK), "rb") as stream:
            return (stream.read(MAX_REQUEST_BYTES) or b"").decode()
    finally:
        file.unlink()
