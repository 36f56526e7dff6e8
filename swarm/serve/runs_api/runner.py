"""A runner: it takes turns from a server, and gives each to an agent in the folder that the turn names."""

import os
import socket
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx

from swarm.serve.runs_api import runners
from swarm.serve.runs_api.runners import Row
from swarm.serve.runs_api.wire import RefusalError, Registration, confined
from swarm.settings.model import Settings
from swarm.settings.roles import agent_spec, role_of
from swarm_runner.agents.turn import Turn, TurnOutcome, run_turn
from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home
from swarm_runner.model import Conversation, Usage
from swarm_runner.system import reaper
from swarm_runner.system.files import locked, write_atomically
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import CappedLog, printable
from swarm_runner.worktree.worktree import nesting_depth

_PAUSE_SECONDS = 0.5


@dataclass(frozen=True)
class RunnerOptions:
    settings: Settings
    folders: Sequence[Path]
    """Where agents may work. The first is the default."""
    tags: Sequence[str] = ()


def registration_of(options: RunnerOptions) -> Registration:
    """Raises SwarmError if this machine cannot take turns."""
    if options.settings.sandbox:
        raise SwarmError(
            "The sandbox confines worktrees, and a runner's agents work in place: set SWARM_SANDBOX=false."
        )
    agent = role_of(options.settings, "implementer").agent or "command"
    executor = "claude-code" if agent == "claude" else agent
    folder = str(options.folders[0])
    return Registration(hostname=socket.gethostname(), project_dir=folder, executor_type=executor, tags=[*options.tags])


class Runner:
    def __init__(self, url: str, token: str | None, options: RunnerOptions, tell: Callable[[str], None]) -> None:
        self._options, self._registration, self._tell = options, registration_of(options), tell
        self._id = runners.runner_id(self._registration)
        self._folder = swarm_home() / "runners" / self._id
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        is_local = httpx.URL(url).host in ("127.0.0.1", "localhost", "::1")
        self._http = httpx.Client(base_url=url, headers=headers, timeout=10, trust_env=not is_local)
        self._mark = reaper.new_mark()
        access = {"SWARM_URL": url, "SWARM_DEPTH": str(nesting_depth() + 1)} | ({"SWARM_TOKEN": token} if token else {})
        self._env = reaper.with_mark(os.environ | access, self._mark)
        self._slots = threading.Semaphore(options.settings.agents)
        self._working: dict[str, tuple[threading.Thread, threading.Event]] = {}
        self._leaving = threading.Event()
        self._failure: SwarmError | None = None

    def serve(self, is_stopped: Callable[[], bool]) -> None:
        """Until it is stopped or dismissed. Turns under way are then ended, and reported as failed."""
        welcome = self._register()
        with locked(self._folder / "lock"):
            with suppress(FileNotFoundError):  # what this runner left running when it was killed
                reaper.end_marked((self._folder / "mark").read_text())
            write_atomically(self._folder / "mark", self._mark)
            self._tell(f"Runner {self._id} takes runs in {self._options.folders[0]}.")
            threading.Thread(target=self._keep_polling, args=(welcome["poll_timeout_seconds"],), daemon=True).start()
            beat_at = time.monotonic()
            while not self._leaving.wait(0.1) and not is_stopped():
                if time.monotonic() - beat_at > welcome["heartbeat_interval_seconds"] / 2:
                    beat_at = time.monotonic()
                    self._send("POST", "/runner/heartbeat", json={"runner_id": self._id})
            self._leaving.set()
            for thread, _ in list(self._working.values()):
                thread.join()
            self._send("DELETE", f"/runners/{self._id}", params={"self": "true"})
        if self._failure:
            raise self._failure

    def _register(self) -> Row:
        try:
            answer = self._http.post("/runner/register", json=self._registration.model_dump())
            document: Row = answer.json()
        except (httpx.HTTPError, ValueError) as error:
            raise SwarmError(f"No Runs API answers at {self._http.base_url} ({error}): check --url.") from None
        if answer.is_error:
            raise SwarmError(f"The server refused this runner: {document.get('message') or document.get('detail')}")
        return document

    def _keep_polling(self, patience: float) -> None:
        """It polls also with every slot taken, since stop commands come this way."""
        while not self._leaving.is_set():
            is_full = len(self._working) >= self._options.settings.agents
            query = {"runner_id": self._id} | ({"busy": "true"} if is_full else {})
            answer = self._send("GET", "/runner/runs", params=query, timeout=patience + 10)
            if answer is None or answer.is_server_error:
                self._leaving.wait(_PAUSE_SECONDS)
            elif answer.is_error:
                self._failure = SwarmError(
                    f"The server turned this runner away ({answer.status_code}): start it again."
                )
                self._leaving.set()
            elif answer.content:
                self._obey(answer.json())

    def _obey(self, orders: Row) -> None:
        for run in orders.get("stop_runs", ()):
            if working := self._working.get(run):
                working[1].set()
            else:
                self._report(run, "stopped")
        if orders.get("deregistered"):
            self._leaving.set()
        if (turn := orders.get("run")) and not self._leaving.is_set():
            stop = threading.Event()
            thread = threading.Thread(target=self._take, args=(turn, stop))
            self._working[turn["run_id"]] = (thread, stop)
            thread.start()

    def _take(self, turn: Row, stop: threading.Event) -> None:
        run = turn["run_id"]
        try:
            if not self._report(run, "started"):
                return
            try:
                with self._slots:
                    outcome = self._converse(turn, lambda: stop.is_set() or self._leaving.is_set())
            except (SwarmError, RefusalError, OSError) as error:
                outcome = TurnOutcome("environment", str(error), Usage())
            news = "stopped" if stop.is_set() and outcome.failure else "failed" if outcome.failure else "completed"
            conversation = outcome.conversation.id if outcome.conversation else None
            self._report(run, news, error=outcome.error, result=outcome.summary, executor_session_id=conversation)
            self._tell(f"{run} {news}. {outcome.error}")
        finally:
            del self._working[run]

    def _converse(self, turn: Row, should_stop: Callable[[], bool]) -> TurnOutcome:
        settings, session = self._options.settings, turn["session_id"]
        directory = confined(turn["project_dir"] or ".", self._options.folders)
        if not directory.is_dir():
            raise SwarmError(f"There is no folder {directory} on {self._registration.hostname}: correct project_dir.")
        spec, earlier = agent_spec(role_of(settings, turn["agent_name"] or "implementer")), None
        if turn["type"] == "resume_session" and spec.name:
            answer = self._send("GET", f"/sessions/{session}/affinity")
            if known := answer and answer.is_success and answer.json()["affinity"].get("executor_session_id"):
                earlier = Conversation(agent=spec.name, id=known, directory=str(directory))
        env = self._env | {"SWARM_SESSION": session, "AGENT_SESSION_ID": session}
        folder, mask = confined(turn["run_id"], [self._folder]), Masker(env)
        with CappedLog(folder / "log.txt") as log:
            return run_turn(
                Turn(
                    spec=spec,
                    prompt="\n\n".join(filter(None, ["" if earlier else spec.instructions, turn["prompt"]])),
                    worktree=directory,
                    env=env,
                    folder=folder,
                    on_line=lambda line: log.write(printable(mask(line))),
                    conversation=earlier,
                    timeout=settings.timeout,
                    stall_timeout=settings.stall_timeout,
                    should_stop=should_stop,
                )
            )

    def _report(self, run: str, news: str, **facts: str | None) -> bool:
        """Keeps trying through a restart of the server. False if the turn is not this runner's any more."""
        body = {"runner_id": self._id, "status": "success" if news == "completed" else news, **facts}
        while True:
            answer = self._send("POST", f"/runner/runs/{run}/{news}", json=body)
            if answer and not answer.is_server_error:
                return answer.is_success
            if self._leaving.wait(_PAUSE_SECONDS):
                return False

    def _send(self, method: str, route: str, **options: Any) -> httpx.Response | None:
        with suppress(httpx.TransportError):
            return self._http.request(method, route, **options)
        return None
