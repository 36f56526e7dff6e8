"""What `swarm serve` and `swarm runner` do. Importing this needs the `serve` extra."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from swarm.cli.common import note, parse_time, report, warn
from swarm.coordinator.launch.preflight import check_depth
from swarm.serve.access import find_token, is_loopback
from swarm.serve.app import ServeOptions, serve
from swarm.serve.runs_api.dispatch import Timing
from swarm.serve.runs_api.runner import Runner, RunnerOptions, registration_of
from swarm.settings.load import load_settings
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository, find_repository
from swarm_runner.system.signals import stop_signals


def start_server(
    *,
    host: str,
    port: int,
    host_names: Sequence[str],
    with_runner: bool,
    with_auth: bool,
    folders: Sequence[Path],
    tags: Sequence[str],
    overrides: Mapping[str, object],
    as_json: bool,
) -> None:
    store = Store.open()
    runner_options = _runner_options(store.repository, [store.repository.root, *folders], tags, overrides)
    runner = None
    if with_runner and _can_run_agents(runner_options):
        runner = runner_options
    token = None
    if with_auth:
        token = find_token()
    options = ServeOptions(
        host=host,
        port=port,
        token=token,
        folders=runner_options.folders,
        names=host_names,
        timing=_timing_from_variables(),
        runner=runner,
    )

    def announce(url: str) -> None:
        report({"url": url}, f"The dashboard is at {url}", as_json=as_json)

    serve(store, options, announce, note)


def start_runner(*, url: str, folders: Sequence[Path], tags: Sequence[str], overrides: Mapping[str, object]) -> None:
    if "://" not in url:
        url = f"http://{url}"
    try:
        address = urlsplit(url)
        # Reading the port also checks it.
        is_local = is_loopback(address.hostname or "") and address.port != 0
    except ValueError as error:
        raise SwarmError(f"--url cannot be used ({error}): write it like http://127.0.0.1:8765.") from None
    token = parse_qs(address.query).get("token", [""])[0]
    # This machine's own token is sent to no other.
    if not token and (is_local or "SWARM_TOKEN" in os.environ):
        token = find_token()

    repository = None
    with suppress(SwarmError):
        repository = find_repository()
    options = _runner_options(repository, [Path.cwd(), *folders], tags, overrides)
    url_without_token = address._replace(query="").geturl()
    with stop_signals() as is_stopped:
        Runner(url_without_token, token or None, options, note).serve(is_stopped)


def _runner_options(
    repository: Repository | None, folders: Sequence[Path], tags: Sequence[str], overrides: Mapping[str, object]
) -> RunnerOptions:
    settings = load_settings(repository, overrides)
    check_depth(settings)
    return RunnerOptions(settings=settings, folders=[folder.expanduser().resolve() for folder in folders], tags=tags)


def _can_run_agents(options: RunnerOptions) -> bool:
    try:
        registration_of(options)
    except SwarmError as error:
        warn(f"The server runs no runner. {error}")
        return False
    return True


def _timing_from_variables() -> Timing:
    given = {}
    for field in fields(Timing):
        variable = f"RUNNER_{field.name.upper()}"
        if variable in os.environ:
            given[field.name] = parse_time(os.environ[variable], variable)
    return Timing(**given)
