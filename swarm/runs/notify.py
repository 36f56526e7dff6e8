"""Tells the user when a run ends, stops or has a question. Nothing that goes wrong here can harm the run."""

import html
import importlib
import importlib.util
import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from swarm.coordinator.state.events import AgentAsked
from swarm.runs.kinds import summarize
from swarm.settings.load import load_settings
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.events import Catalog, LogEntry
from swarm.store.following import tailing
from swarm.store.lifecycle import RunEnded, RunSuspended
from swarm.store.summary import count_statuses
from swarm_runner.errors import SwarmError
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import one_line

DESKTOP = "desktop"
PATIENCE_SECONDS = 10
"""How long the end of a run waits for its notices to be delivered."""

_NOTICED = Catalog([AgentAsked, RunSuspended, RunEnded])
_LONGEST_BODY = 1000
# The text comes as arguments, so that none of it is read as AppleScript.
_APPLESCRIPT = "on run argv\ndisplay notification (item 2 of argv) with title (item 1 of argv)\nend run"
_SCOPE_STATUSES = ("done", "queued", "rejected", "blocked", "failed", "skipped", "cancelled", "pending")

# Apprise logs its failures with parts of the URLs in them.
logging.getLogger("apprise").propagate = False


class Notice(NamedTuple):
    title: str
    body: str


@contextmanager
def notifying(store: Store, run: str) -> Iterator[None]:
    """Send notices of what happens during the block to the targets of the `notify` setting."""
    targets = _targets(store, run)
    if not targets:
        yield
        return
    sender = _Sender(targets)

    def on_events(new: list[LogEntry]) -> None:
        for entry in new:
            if notice := _notice_of(store, run, entry):
                sender.send(notice)

    try:
        with tailing(store, run, on_events):
            yield
    except Exception as error:  # such as a full disk, when no event can say so
        sender.send(Notice(f"swarm: run {run} stopped", f"{error} `swarm resume {run}` goes on."))
        raise
    finally:
        sender.finish()


def _targets(store: Store, run: str) -> list[str]:
    """Those that can be used. The URLs hold secrets, so they are read from the settings and never stored."""
    if runs.find(store, run).parent:  # its parent speaks for it
        return []
    try:
        targets = list(load_settings(store.repository).notify)
    except SwarmError:
        return []
    if any(target != DESKTOP for target in targets) and not importlib.util.find_spec("apprise"):
        _warn("A URL in `notify` needs the extra `notify`: install swarm again as `swarm-worktrees[notify]`.")
        return [target for target in targets if target == DESKTOP]
    return targets


def _notice_of(store: Store, run: str, entry: LogEntry) -> Notice | None:
    name = f"swarm: {store.repository.root.name}: run {run}"
    match _NOTICED.decode(entry):
        case AgentAsked() as question:
            return Notice(f"{name} has a question", f"{question.scope} asks: {question.text}")
        case RunSuspended() as suspended:
            return Notice(f"{name} is waiting", suspended.reason)
        case RunEnded() as ended:
            sentences = [_count_scopes(store, run), ended.error]
            body = " ".join(filter(None, sentences)) or f"`swarm status {run}` shows more."
            return Notice(f"{name} ended ({ended.status})", body)
    return None


def _count_scopes(store: Store, run: str) -> str:
    """Such as `3 done, 1 failed.`"""
    counts = count_statuses(summarize(store, run))
    if not counts:
        return ""
    return ", ".join(f"{counts[status]} {status}" for status in _SCOPE_STATUSES if counts[status]) + "."


class _Sender:
    """Each delivery has a thread of its own, so that a service that hangs holds up neither the run nor the others."""

    def __init__(self, targets: Sequence[str]) -> None:
        self._targets = targets
        self._mask = Masker(os.environ)
        self._threads: list[threading.Thread] = []
        self._has_failed: set[str] = set()

    def send(self, notice: Notice) -> None:
        notice = Notice(one_line(notice.title), one_line(self._mask(notice.body), _LONGEST_BODY))
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        for target in self._targets:
            thread = threading.Thread(target=self._deliver, args=(target, notice), daemon=True)
            thread.start()
            self._threads.append(thread)

    def finish(self) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))

    def _deliver(self, target: str, notice: Notice) -> None:
        try:
            if target == DESKTOP:
                _show_on_desktop(notice)
            else:
                _send_to_url(target, notice)
        except SwarmError as error:
            self._report(target, str(error))
        except Exception as error:  # its text may hold the URL
            self._report(target, type(error).__name__)

    def _report(self, target: str, cause: str) -> None:
        if target not in self._has_failed:
            self._has_failed.add(target)
            place = self._targets.index(target) + 1
            _warn(f"A notice did not reach target {place} of `notify`: {cause}.")


def _show_on_desktop(notice: Notice) -> None:
    argv = ["notify-send", "--app-name=swarm", "--", notice.title, html.escape(notice.body, quote=False)]
    if sys.platform == "darwin":
        argv = ["osascript", "-e", _APPLESCRIPT, notice.title, notice.body]
    try:
        shown = subprocess.run(argv, stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE_SECONDS / 2)
    except FileNotFoundError:
        raise SwarmError(f"`{argv[0]}` is not installed") from None
    if shown.returncode != 0:
        raise SwarmError(f"`{argv[0]}` exited with {shown.returncode}")


def _send_to_url(url: str, notice: Notice) -> None:
    apprise = importlib.import_module("apprise")  # an extra
    services = apprise.Apprise()
    if not services.add(url):
        raise SwarmError("it is neither `desktop` nor a URL that Apprise knows")
    if not services.notify(title=notice.title, body=notice.body, body_format=apprise.NotifyFormat.TEXT):
        raise SwarmError("the service did not take it; check the URL")


def _warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)
