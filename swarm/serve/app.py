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
from swarm.serve.backlog_routes import backlog_routes
from swarm.serve.runs_api import routes, runners
from swarm.serve.runs_api.dispatch import Dispatcher, Timing
from swarm.serve.runs_api.runner import Runner, RunnerOptions, registration_of
from swarm.serve.runs_api.wire import RefusalError
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import locked
from swarm_runner.system.output import printable
from swarm_runner.system.signals import stop_signals

_STATIC = Path(__file__).parent / "static"


@dataclass(frozen=True)
class ServeOptions:
    host: str
    port: int
    token: str | None
    folders: Sequence[Path]
    names: Sequence[str]
    timing: Timing
    runner: RunnerOptions | None


def serve(store: Store, options: ServeOptions, on_ready: Callable[[str], None], tell: Callable[[str], None]) -> None:
    """Until a signal comes. `on_ready` gets the dashboard's address."""
    if options.token is None and not is_loopback(options.host):
        raise SwarmError("--no-auth would let the whole network run code here: use it on loopback only.")
    with ExitStack() as held:
        try:
            held.enter_context(locked(store.folder / "serve.lock", wait=False))
        except BlockingIOError:
            raise SwarmError("This repository is being served already: use that server, or stop it.") from None
        listener = held.enter_context(_listen(options.host, options.port))
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host)
        url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        dispatcher, is_signalled = Dispatcher(store, options.timing), held.enter_context(stop_signals())
        runner = None
        if options.runner:
            runner = _own_runner(store, url, options.token, options.runner, is_signalled, tell)
        app = _app(dispatcher, options, is_signalled)
        config = uvicorn.Config(app, log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=15)
        on_ready(f"{url}/?token={quote(options.token, safe='')}" if options.token else f"{url}/")
        # Off the main thread uvicorn leaves signals alone, so the runner can report before the server goes.
        server = uvicorn.Server(config)
        thread = threading.Thread(target=lambda: asyncio.run(_run(server, listener, dispatcher, is_signalled, runner)))
        thread.start()
        thread.join()


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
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
    serving = asyncio.create_task(server.serve([listener]))
    timers = asyncio.create_task(_keep_waking(dispatcher.store))
    if runner:
        runner.start()
    while not serving.done() and not (is_signalled() and not (runner and runner.is_alive())):
        await asyncio.sleep(0.5)
        try:
            dispatcher.sweep()
        except (sqlite3.Error, RefusalError) as error:
            logging.getLogger("swarm").warning("The queue cannot be swept: %s", error)
    timers.cancel()
    dispatcher.close()
    server.should_exit = True
    await serving


async def _keep_waking(store: Store) -> None:
    while True:
        try:
            await asyncio.to_thread(wake_due, store)
        except (sqlite3.Error, OSError) as error:
            logging.getLogger("swarm").warning("Timers cannot be checked: %s", error)
        await asyncio.sleep(1)


def _app(dispatcher: Dispatcher, options: ServeOptions, is_closing: Callable[[], bool]) -> Gate:
    app = FastAPI(title="swarm", version=__version__, docs_url=None, redoc_url=None)
    app.include_router(routes.runner_routes(dispatcher))
    app.include_router(routes.client_routes(dispatcher, options.folders))
    app.include_router(routes.session_routes(dispatcher))
    app.include_router(backlog_routes(dispatcher.store, options.folders, is_closing))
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
    names = {name.lower() for name in (options.host, *options.names, *[socket.gethostname()] * is_public)}
    return Gate(app, options.token, names, is_public)


async def _explain(_: Request, error: Exception) -> JSONResponse:
    if isinstance(error, RequestValidationError):
        problems = [{name: problem[name] for name in ("loc", "msg", "type")} for problem in error.errors()]
        return JSONResponse({"detail": problems}, 422)
    status, facts = (error.status, error.facts) if isinstance(error, RefusalError) else (400, {})
    message = printable(str(error))
    # The reference puts a duplicate runner's facts at the top, and its runners read them under "detail".
    return JSONResponse(
        {**facts, "message": message, "detail": facts | {"message": message} if facts else message}, status
    )
