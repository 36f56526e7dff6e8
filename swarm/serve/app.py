"""Puts the routes together, and serves them."""

import asyncio
import logging
import socket
import sqlite3
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import uvicorn
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles

from swarm import __version__
from swarm.messaging.waking import wake_due
from swarm.serve.access import Gate, is_loopback
from swarm.serve.backlog_routes import review_routes, run_routes
from swarm.serve.dashboard_routes import dashboard_routes
from swarm.serve.feed import RunList
from swarm.serve.refusals import RefusalError
from swarm.serve.runs_api import runners
from swarm.serve.runs_api.client_routes import client_routes
from swarm.serve.runs_api.dispatch import Dispatcher, Timing
from swarm.serve.runs_api.runner import Runner, RunnerOptions, registration_of
from swarm.serve.runs_api.runner_routes import runner_routes
from swarm.serve.runs_api.session_routes import session_routes
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import locked
from swarm_runner.system.output import printable
from swarm_runner.system.signals import stop_signals

_STATIC = Path(__file__).parent / "static"
_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}
"""Where to reach a server that listens on every address."""

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ServeOptions:
    host: str
    port: int
    token: str | None
    folders: Sequence[Path]
    """Where a request may have agents work, or a backlog read."""
    names: Sequence[str]
    """What clients may call this server, besides its address."""
    timing: Timing
    runner: RunnerOptions | None


def serve(store: Store, options: ServeOptions, on_ready: Callable[[str], None], tell: Callable[[str], None]) -> None:
    """Runs the server until a signal comes. `on_ready` gets the dashboard's address."""
    if options.token is None and not is_loopback(options.host):
        raise SwarmError("--no-auth would let the whole network run code here: use it on loopback only.")
    with ExitStack() as held:
        try:
            held.enter_context(locked(store.folder / "serve.lock", wait=False))
        except BlockingIOError:
            raise SwarmError("This repository is being served already: use that server, or stop it.") from None
        listener = held.enter_context(_listen(options.host, options.port))
        url = _url_of(options.host, port=listener.getsockname()[1])
        dispatcher = Dispatcher(store, options.timing)
        is_signalled = held.enter_context(stop_signals())
        runner = None
        if options.runner:
            runner = _own_runner(store, url, options.token, options.runner, is_signalled, tell)
        app = _app(dispatcher, options, is_signalled)
        config = uvicorn.Config(app, log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=15)
        server = uvicorn.Server(config)
        on_ready(_dashboard_address(url, options.token))
        # Off the main thread uvicorn leaves signals alone, so the runner can report before the server goes.
        thread = threading.Thread(target=lambda: asyncio.run(_run(server, listener, dispatcher, is_signalled, runner)))
        thread.start()
        thread.join()


def _url_of(host: str, port: int) -> str:
    host = _LOOPBACK_FOR.get(host, host)
    if ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{port}"


def _dashboard_address(url: str, token: str | None) -> str:
    if not token:
        return f"{url}/"
    return f"{url}/?token={quote(token, safe='')}"


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET
    if ":" in host:
        family = socket.AF_INET6
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise SwarmError(
            f"Cannot listen on {host}:{port} ({error.strerror}): choose another --host or --port."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _own_runner(
    store: Store,
    url: str,
    token: str | None,
    options: RunnerOptions,
    is_stopped: Callable[[], bool],
    tell: Callable[[str], None],
) -> threading.Thread:
    runners.remove(store, runners.runner_id(registration_of(options)))  # it went with the server before this one

    def work() -> None:
        try:
            Runner(url, token, options, tell).serve(is_stopped)
        except SwarmError as error:
            tell(str(error))

    return threading.Thread(target=work)


async def _run(
    server: uvicorn.Server,
    listener: socket.socket,
    dispatcher: Dispatcher,
    is_signalled: Callable[[], bool],
    runner: threading.Thread | None,
) -> None:
    def is_time_to_close() -> bool:
        is_runner_working = runner is not None and runner.is_alive()
        return is_signalled() and not is_runner_working

    serving = asyncio.create_task(server.serve([listener]))
    timers = asyncio.create_task(_keep_waking(dispatcher.store))
    if runner:
        runner.start()
    while not serving.done() and not is_time_to_close():
        await asyncio.sleep(0.5)
        try:
            dispatcher.sweep()
        except (sqlite3.Error, RefusalError) as error:
            _log.warning("The queue cannot be swept: %s", error)
    timers.cancel()
    dispatcher.close()
    server.should_exit = True
    await serving


async def _keep_waking(store: Store) -> None:
    """Wakes the recipe runs whose timers are due."""
    while True:
        try:
            await asyncio.to_thread(wake_due, store)
        except (sqlite3.Error, OSError) as error:
            _log.warning("Timers cannot be checked: %s", error)
        await asyncio.sleep(1)


def _app(dispatcher: Dispatcher, options: ServeOptions, is_closing: Callable[[], bool]) -> Gate:
    app = FastAPI(title="swarm", version=__version__, docs_url=None, redoc_url=None)
    app.include_router(runner_routes(dispatcher))
    app.include_router(client_routes(dispatcher, options.folders))
    app.include_router(session_routes(dispatcher))
    store = dispatcher.store
    run_list = RunList(store)
    app.include_router(run_routes(store, run_list, options.folders))
    app.include_router(review_routes(store, is_closing))
    app.include_router(dashboard_routes(store, run_list, is_closing))
    app.mount("/static", StaticFiles(directory=_STATIC))
    for kind in (RefusalError, SwarmError, RequestValidationError, UnicodeError, OSError):
        app.add_exception_handler(kind, _explain)

    @app.get("/", include_in_schema=False)
    async def dashboard() -> FileResponse:
        return FileResponse(_STATIC / "index.html")

    @app.get("/health", tags=["Runs API"])
    async def health() -> dict[str, str]:
        return {"status": "healthy"}

    is_public = not is_loopback(options.host)
    names = [options.host, *options.names]
    if is_public:
        names.append(socket.gethostname())
    return Gate(app, options.token, {name.lower() for name in names}, is_public)


async def _explain(_: Request, error: Exception) -> JSONResponse:
    if isinstance(error, RequestValidationError):
        problems = [{name: problem[name] for name in ("loc", "msg", "type")} for problem in error.errors()]
        return JSONResponse({"detail": problems}, 422)
    message = printable(str(error))
    if not isinstance(error, RefusalError):
        return JSONResponse({"message": message, "detail": message}, 400)
    if not error.facts:
        return JSONResponse({"message": message, "detail": message}, error.status)
    # The Runs API's own server puts a duplicate runner's facts at the top, and its runners read them under "detail".
    facts = error.facts | {"message": message}
    return JSONResponse(facts | {"detail": facts}, error.status)
