"""From a request to a run that is ready to be driven."""

import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from swarm.backlog.reading import read_backlog
from swarm.coordinator.launch import preflight
from swarm.coordinator.launch.reuse import Finished, finished_earlier
from swarm.coordinator.policy.model_choice import DEFAULT_ROLE
from swarm.coordinator.state.config import Checks
from swarm.coordinator.state.events import AttemptCheckpoint, PlanUpdated, RunCreated, RunWarned
from swarm.coordinator.state.paths import scope_file, write_report
from swarm.plan.folder import default_folder, holds_scopes, load_plan, write_plan
from swarm.plan.options import PlanOptions
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.scopefile import fingerprint
from swarm.plan.validate import validate
from swarm.settings.load import load_settings
from swarm.settings.model import Settings
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.push import pinned_url
from swarm_runner.locations import Repository
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed

CLAIMS = ("chain", "ends")


@dataclass(frozen=True)
class RunRequest:
    backlog: PlanOptions | None = None
    """None runs the scope files as they stand."""
    flags: Mapping[str, object] = field(default_factory=dict)
    """Settings that override all others."""
    run_id: str | None = None
    again: bool = False
    watch: bool = False
    claim: str = "chain"
    fleet: str | None = None
    sync: bool = False
    integrate: bool = False


@dataclass(frozen=True)
class Launch:
    run: str
    plan: Plan
    config: RunCreated
    fingerprints: dict[str, str]
    carried: dict[str, Finished]
    warnings: list[str]


def prepare(store: Store, request: RunRequest, *, dry: bool = False) -> Launch:
    """Check everything and plan. Only the scope files are written, and with `dry` nothing."""
    repository, git = store.repository, Git(store.repository.root)
    run = request.run_id or runs.new_id()
    runs.check_unused(store, run)
    settings = load_settings(repository, request.flags)
    preflight.check_depth(settings)
    preflight.check_commit_message(settings)
    base = preflight.find_base(git, settings.base)
    preflight.check_git(git)
    preflight.check_branch_names(git, run)
    remote = preflight.find_remote(git, settings, base)
    plan = _plan(repository, settings, request, dry)
    _check_request(request, plan, remote)
    used = {DEFAULT_ROLE} if request.watch else set()
    used |= {scope.role or DEFAULT_ROLE for scope in plan.scopes}
    roles = preflight.resolve_roles(git, settings, base, sorted(used), here=not request.fleet)
    if not request.fleet:
        preflight.check_machine(settings)

    fingerprints = {name: fingerprint(text) for name, text in plan.texts.items()}
    finished = {} if request.again else finished_earlier(store, fingerprints, base.commit)
    merged = {name for name, earlier in finished.items() if earlier.in_base}
    carried = {name: earlier for name, earlier in finished.items() if name not in merged}
    config = RunCreated(
        settings=settings.model_copy(update={"notify": ()}),  # its URLs hold secrets, and are read afresh
        in_files=Checks.of(load_settings(repository)),
        roles=roles,
        base=base,
        remote=remote,
        push_url=pinned_url(git, remote) if remote else None,
        push_batch=preflight.push_batch(git, settings, remote, on_fleet=bool(request.fleet)),
        checkout=str(repository.root),
        source=plan.options,
        merged_before=sorted(merged),
        watch=request.watch,
        claim=request.claim,
        fleet=request.fleet,
        sync=request.sync,
        integrate=request.integrate,
    )
    warnings = [*plan.warnings, *(preflight.remote_warnings(git, remote, base) if remote else [])]
    if merged:
        warnings.append(f"Left out, as finished earlier and already in {base.ref}: {listed(sorted(merged))} (--again).")
    plan = replace(plan, scopes=[scope for scope in plan.scopes if scope.id not in merged])
    return Launch(run, plan, config, fingerprints, carried, warnings)


def create_run(store: Store, launch: Launch) -> str:
    run, plan = launch.run, launch.plan
    planned = PlanUpdated(scopes=plan.scopes, fingerprints=launch.fingerprints, task_titles=plan.task_titles)
    carried = [
        AttemptCheckpoint(scope=name, work=earlier.work, from_run=earlier.run)
        for name, earlier in launch.carried.items()
    ]
    warned = [RunWarned(text=text) for text in launch.warnings]
    with store.transaction():
        runs.create(store, run, "backlog", launch.config)
        events.append(store, run, planned, *carried, *warned)
        for scope in plan.scopes:
            write_atomically(scope_file(store, run, scope.id), plan.texts[scope.id])
        write_report(store, run, "run", {"kind": "backlog", **launch.config.to_data()})
    return run


def _plan(repository: Repository, settings: Settings, request: RunRequest, dry: bool) -> Plan:
    options, folder = request.backlog, default_folder(repository)
    if options is None or holds_scopes(Path(options.source)):
        plan = load_plan(Path(options.source) if options else folder)
    elif request.watch and _is_blank(options):
        plan = Plan([], {}, replace(options, source=str(Path(options.source).resolve())))
    elif dry:
        with tempfile.TemporaryDirectory(dir=repository.state_dir) as scratch:
            with suppress(FileNotFoundError):
                shutil.copytree(folder, scratch, dirs_exist_ok=True)
            plan = write_plan(make_plan(repository, settings, options), Path(scratch))
        plan = replace(plan, files={}, warnings=[text.replace(scratch, str(folder)) for text in plan.warnings])
    else:
        plan = write_plan(make_plan(repository, settings, options), folder)
    validate(plan.scopes, settings)
    return plan


def _is_blank(options: PlanOptions) -> bool:
    if not Path(options.source).exists():
        return False
    return not read_backlog(options.source, format=options.format, unit=options.unit, labels=options.labels).tasks


def _check_request(request: RunRequest, plan: Plan, remote: str | None) -> None:
    source = plan.options.source if plan.options else None
    if not plan.scopes and not request.watch:
        raise SwarmError(f"{source or 'The plan'} has no open tasks: add one, or see why with `swarm plan --explain`.")
    if request.claim not in CLAIMS:
        raise SwarmError(f"--claim is {' or '.join(CLAIMS)}, not {request.claim!r}.")
    if (request.watch or request.sync) and source in (None, "-"):
        raise SwarmError("--watch and --sync need a backlog that can be read again: name a file.")
    if request.fleet and not remote:
        raise SwarmError("A fleet's commits travel through a git remote: add one, and do not pass --no-push.")
