"""A runner: it takes turns from a server, and gives each to an agent in the folder that the turn names.

The calling thread sends heartbeats, one thread polls, and each turn has a thread of its own.
"""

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

from swarm.serve.refusals import RefusalError, confined
from swarm.serve.runs_api import runners
from swarm.serve.runs_api.wire import Ending, News, Orders, Registration, TurnToRun, Welcome
from swarm.settings.model import Settings
from swarm.settings.roles import agent_spec, role_of
from swarm_runner.agents.turn import Turn, TurnOutcome, run_turn
from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home
from swarm_runner.model import AgentSpec, Conversation, Usage
from swarm_runner.system import marks, reaper
from swarm_runner.system.files import locked, write_atomically
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import CappedLog, printable
from swarm_runner.worktree.worktree import nesting_depth

_PAUSE_SECONDS = 0.5
_REQUEST_SECONDS = 10
_EXECUTOR_TYPES = {"claude": "claude-code"}
"""Where the API's name for an agent differs from swarm's."""


@dataclass(frozen=True)
class RunnerOptions:
    settings: Settings
    folders: Sequence[Path]
    """Where agents may work. The first is the default."""
    tags: Sequence[str] = ()


@dataclass(frozen=True)
class _UnderWay:
    thread: threading.Thread
    stop: threading.Event


def registration_of(options: RunnerOptions) -> Registration:
    """What this runner tells the server of itself. Raises SwarmError if this machine cannot take turns."""
    if options.settings.sandbox and "sandbox" in options.settings.model_fields_set:
        raise SwarmError(
            "The sandbox confines worktrees, and a runner's agents work in place: set SWARM_SANDBOX=false."
        )
    agent = role_of(options.settings, "implementer").agent or "command"
    return Registration(
        hostname=socket.gethostname(),
        project_dir=str(options.folders[0]),
        executor_type=_EXECUTOR_TYPES.get(agent, agent),
        tags=list(options.tags),
    )


class Runner:
    def __init__(self, url: str, token: str | None, options: RunnerOptions, tell: Callable[[str], None]) -> None:
        self._options = options
        self._tell = tell
        self._registration = registration_of(options)
        self._id = runners.runner_id(self._registration)
        self._folder = swarm_home() / "runners" / self._id
        self._http = _client(url, token)
        self._mark = marks.new_mark()
        self._env = marks.with_mark(os.environ | _access_for_agents(url, token), self._mark)
        self._slots = threading.Semaphore(options.settings.agents)
        self._under_way: dict[str, _UnderWay] = {}
        self._leaving = threading.Event()
        self._failure: SwarmError | None = None

    def serve(self, is_stopped: Callable[[], bool]) -> None:
        """Takes turns until it is stopped or dismissed. Turns under way are then ended, and reported as failed."""
        welcome = self._register()
        with locked(self._folder / "lock"):
            self._end_leftovers()
            self._tell(f"Runner {self._id} takes runs in {self._options.folders[0]}.")
            threading.Thread(target=self._keep_polling, args=(welcome.poll_timeout_seconds,), daemon=True).start()
            self._keep_beating(welcome.heartbeat_interval_seconds / 2, is_stopped)
            self._leaving.set()
            for turn in list(self._under_way.values()):
                turn.thread.join()
            self._send("DELETE", f"/runners/{self._id}", params={"self": "true"})
        if self._failure:
            raise self._failure

    def _register(self) -> Welcome:
        try:
            answer = self._http.post("/runner/register", json=self._registration.model_dump())
            document = answer.json()
            if not answer.is_error:
                return Welcome.model_validate(document)
        except (httpx.HTTPError, ValueError) as error:
            raise SwarmError(f"No Runs API answers at {self._http.base_url} ({error}): check --url.") from None
        raise SwarmError(f"The server refused this runner: {document.get('message') or document.get('detail')}")

    def _end_leftovers(self) -> None:
        """Ends what this runner left running when it was killed, and notes how to do the same for this process."""
        mark_file = self._folder / "mark"
        with suppress(FileNotFoundError):
            reaper.end_marked(mark_file.read_text())
        write_atomically(mark_file, self._mark)

    def _keep_beating(self, interval: float, is_stopped: Callable[[], bool]) -> None:
        last_beat = time.monotonic()
        while not self._leaving.wait(0.1) and not is_stopped():
            if time.monotonic() - last_beat > interval:
                last_beat = time.monotonic()
                self._send("POST", "/runner/heartbeat", json={"runner_id": self._id})

    def _keep_polling(self, patience: float) -> None:
        """Polls the server even with every slot taken, since stop commands come this way."""
        while not self._leaving.is_set():
            query = {"runner_id": self._id}
            if len(self._under_way) >= self._options.settings.agents:
                query["busy"] = "true"
            answer = self._send("GET", "/runner/runs", params=query, timeout=patience + _REQUEST_SECONDS)
            if answer is None or answer.is_server_error:
                self._leaving.wait(_PAUSE_SECONDS)
            elif answer.is_error:
                message = f"The server turned this runner away ({answer.status_code}): start it again."
                self._failure = SwarmError(message)
                self._leaving.set()
            elif answer.content:
                self._obey(Orders.model_validate(answer.json()))

    def _obey(self, orders: Orders) -> None:
        for run_id in orders.stop_runs:
            if turn := self._under_way.get(run_id):
                turn.stop.set()
            else:
                self._report(run_id, "stopped")
        if orders.deregistered:
            self._leaving.set()
        if orders.run and not self._leaving.is_set():
            stop = threading.Event()
            thread = threading.Thread(target=self._take, args=(orders.run, stop))
            self._under_way[orders.run.run_id] = _UnderWay(thread, stop)
            thread.start()

    def _take(self, job: TurnToRun, stop: threading.Event) -> None:
        try:
            if self._report(job.run_id, "started"):
                self._carry_out(job, stop)
        finally:
            del self._under_way[job.run_id]

    def _carry_out(self, job: TurnToRun, stop: threading.Event) -> None:
        try:
            with self._slots:
                outcome = self._converse(job, lambda: stop.is_set() or self._leaving.is_set())
        except (SwarmError, RefusalError, OSError) as error:
            outcome = TurnOutcome("environment", str(error), Usage())
        ending = _ending_of(outcome, was_stopped=stop.is_set())
        conversation_id = None
        if outcome.conversation:
            conversation_id = outcome.conversation.id
        self._report(
            job.run_id, ending, error=outcome.error, result=outcome.summary, executor_session_id=conversation_id
        )
        self._tell(f"{job.run_id} {ending}. {outcome.error}")

    def _converse(self, job: TurnToRun, should_stop: Callable[[], bool]) -> TurnOutcome:
        settings = self._options.settings
        directory = confined(job.project_dir or ".", self._options.folders)
        if not directory.is_dir():
            raise SwarmError(f"There is no folder {directory} on {self._registration.hostname}: correct project_dir.")
        spec = agent_spec(role_of(settings, job.agent_name or "implementer"))
        earlier = self._earlier_conversation(job, spec, directory)
        prompt = job.prompt
        if spec.instructions and earlier is None:
            prompt = f"{spec.instructions}\n\n{prompt}"

        env = self._env | {"SWARM_SESSION": job.session_id, "AGENT_SESSION_ID": job.session_id}
        folder = confined(job.run_id, [self._folder])
        mask = Masker(env)
        with CappedLog(folder / "log.txt") as log:
            return run_turn(
                Turn(
                    spec=spec,
                    prompt=prompt,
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

    def _earlier_conversation(self, job: TurnToRun, spec: AgentSpec, directory: Path) -> Conversation | None:
        if job.type != "resume_session" or not spec.name:
            return None
        answer = self._send("GET", f"/sessions/{job.session_id}/affinity")
        if answer is None or not answer.is_success:
            return None
        conversation_id = answer.json()["affinity"].get("executor_session_id")
        if not conversation_id:
            return None
        return Conversation(agent=spec.name, id=conversation_id, directory=str(directory))

    def _report(self, run_id: str, news: News, **facts: str | None) -> bool:
        """Keeps trying through a restart of the server. False if the turn is not this runner's any more."""
        body = {"runner_id": self._id, "status": news, **facts}
        if news == "completed":
            body["status"] = "success"
        while True:
            answer = self._send("POST", f"/runner/runs/{run_id}/{news}", json=body)
            if answer and not answer.is_server_error:
                return answer.is_success
            if self._leaving.wait(_PAUSE_SECONDS):
                return False

    def _send(self, method: str, route: str, **options: Any) -> httpx.Response | None:
        """The server's response, or None if the server cannot be reached."""
        try:
            return self._http.request(method, route, **options)
        except httpx.TransportError:
            return None


def _client(url: str, token: str | None) -> httpx.Client:
    headers = {}
    if token:
        headers["Authorization"] = f"Bearer {token}"
    # A proxy from the environment could not reach this machine's own server.
    is_local = httpx.URL(url).host in ("127.0.0.1", "localhost", "::1")
    return httpx.Client(base_url=url, headers=headers, timeout=_REQUEST_SECONDS, trust_env=not is_local)


def _access_for_agents(url: str, token: str | None) -> dict[str, str]:
    """The variables with which an agent can start child sessions."""
    variables = {"SWARM_URL": url, "SWARM_DEPTH": str(nesting_depth() + 1)}
    if token:
        variables["SWARM_TOKEN"] = token
    return variables


def _ending_of(outcome: TurnOutcome, *, was_stopped: bool) -> Ending:
    if not outcome.failure:
        return "completed"
    if was_stopped:
        return "stopped"
    return "failed"
