"""From a request to a run that is ready to be driven."""

import os
import shlex
import shutil
import tempfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

from swarm.backlog.reading import BY_AGENT
from swarm.coordinator.launch import claims, preflight, with_pulls
from swarm.coordinator.launch.edited_scopes import wording_in_backlog
from swarm.coordinator.launch.reuse import Finished, finished_earlier, rejected_earlier
from swarm.coordinator.policy.model_choice import DEFAULT_ROLE
from swarm.coordinator.state.config import RUN_VERSION, Checks, Claim, storable
from swarm.coordinator.state.events import (
    AttemptCheckpoint,
    BranchEdited,
    PlanUpdated,
    RunCreated,
    RunWarned,
    ScopeRejectedEarlier,
    UsageAdded,
)
from swarm.coordinator.state.paths import scope_file, write_report
from swarm.forge.sources import is_forge_source
from swarm.plan.agent_reading import Reader, Settled
from swarm.plan.folder import holds_scopes, load_plan, write_plan
from swarm.plan.options import PlanOptions, default_folder
from swarm.plan.overlap import without_turn_taking
from swarm.plan.plan import Plan
from swarm.plan.planner import EmptyBacklogError, make_plan
from swarm.plan.record import read_record
from swarm.plan.scopefile import fingerprint
from swarm.plan.staleness import backlog_changed
from swarm.plan.validate import validate
from swarm.settings.load import load_settings, misplaced_settings
from swarm.settings.model import Settings
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.branch_names import BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import Remote
from swarm_runner.locations import Repository
from swarm_runner.model import Usage
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed
from swarm_runner.worktree.entries import check_entries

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
    pr: bool = False
    claim: str = "chain"
    fleet: str | None = None
    sync: bool = False
    yes: bool = False
    """Run the plan even if the reading of its backlog is a guess."""
    confirm: Callable[[str], bool] | None = None
    """Asks the user about such a guess, where no agent can read the backlog."""
    ask: Callable[[str], str] | None = None
    """Gets the user's answer about an unclear task."""
    tell: Callable[[str], None] = field(default=lambda _: None)

    @property
    def is_standing(self) -> bool:
        return self.watch and self.pr

    def settings_flags(self) -> Mapping[str, object]:
        """A standing run has no merged branch."""
        if not self.is_standing:
            return self.flags
        if self.flags.get("integrate"):
            raise SwarmError("With --watch --pr the work is merged through its pull requests: leave out --integrate.")
        return {**self.flags, "integrate": False}


@dataclass(frozen=True)
class Launch:
    run: str
    plan: Plan
    config: RunCreated
    fingerprints: dict[str, str]
    carried: dict[str, Finished]
    rejections: list[ScopeRejectedEarlier]
    warnings: list[str]
    lasting: list[str]
    """Those of the `warnings` that say what the run leaves out. The others may cease to be true at any time."""
    reading_usage: Usage | None = None
    """Of the agent that read the backlog."""

    @property
    def branch_names(self) -> BranchNames:
        return BranchNames(self.config.settings.branch_prefix, self.run)


def prepare(store: Store, request: RunRequest, *, dry: bool = False) -> Launch:
    """Check everything and plan. Only the scope files are written, and with `dry` nothing."""
    repository = store.repository
    git = Git(repository.root)
    run = request.run_id or runs.new_id()
    runs.check_unused(store, run)
    settings = load_settings(repository, request.settings_flags())
    preflight.check_depth(settings)
    preflight.check_commit_message(settings)
    base = preflight.find_base(git, settings.base)
    preflight.check_git(git)
    names = BranchNames(settings.branch_prefix, run)
    preflight.check_branch_names(git, names)
    remote = preflight.find_remote(git, settings, base)

    reader = Reader(repository, settings, request.tell)
    if request.pr:
        with_pulls.check_requests_can_be_opened(git, settings, remote, base)
    if request.is_standing:
        plan = _standing_plan(reader, request, dry)
    else:
        plan = _read_and_plan(reader, request, dry)
    _check_request(request, plan, remote)
    if not dry:
        _settle_doubt(request, plan)
    roles = preflight.resolve_roles(git, settings, base, _roles_used(request, settings, plan), here=not request.fleet)
    if not request.fleet:
        preflight.check_machine(settings)
        check_entries(repository.root, settings.copied, settings.linked)

    fingerprints = {name: fingerprint(text) for name, text in plan.texts.items()}
    # Claims come first, so that a task which another run finishes meanwhile is found as one or the other.
    taken = claims.Claims(store, run).taken_from(plan, plan.scopes)
    finished = {}
    if not request.again:
        finished = finished_earlier(store, fingerprints, base.commit)
    merged = sorted(name for name, earlier in finished.items() if earlier.in_base)
    plan = _without(plan, {*merged, *taken})
    carried = {scope.id: finished[scope.id] for scope in plan.scopes if scope.id in finished}
    if taken and len(carried) == len(plan.scopes) and not request.watch:
        raise SwarmError(f"{claims.describe(taken)}, which leaves nothing to do: wait for it to end, or cancel it.")

    rejections = rejected_earlier(store, plan, fingerprints)

    warnings = [*misplaced_settings(settings, repository.root), *plan.warnings]
    if redone := sorted({rejection.scope for rejection in rejections} - carried.keys()):
        warnings.append(
            f"Rejected in an earlier run, and tried again with the reason given: {listed(redone)}. "
            "To drop a task, close it or take it out of the backlog."
        )
    pinned = None
    remote_answered = False
    if remote:
        pinned = Remote(git, remote)
        checked = preflight.check_remote(git, pinned, base, names)
        remote_answered = checked.has_answered
        if not request.is_standing:  # that starts from the remote's branch, whatever the checkout holds
            warnings += checked.warnings
    if request.is_standing and not (settings.budget or settings.reserve):
        warnings.append("Nothing limits what this run spends: pass `--budget 40/day`, say, or set `reserve`.")
    left_out = []
    if merged:
        left_out.append(f"Left out, as finished earlier and already in {base.ref}: {listed(merged)} (--again).")
    if taken:
        left_out.append(f"Left to another run ({listed(sorted(set(taken.values())))}): {listed(list(taken))}.")

    config = RunCreated(
        version=RUN_VERSION,
        settings=storable(settings),
        in_files=Checks.of(load_settings(repository)),
        roles=roles,
        base=base,
        remote=remote,
        push_url=pinned.url if pinned else None,
        remote_answered=remote_answered,
        push_batch=preflight.push_batch(settings, pinned, on_fleet=bool(request.fleet)),
        checkout=str(repository.root),
        source=plan.options,
        takes_guesses=request.yes or bool(plan.doubt),  # a guess that has come this far was confirmed
        merged_before=tuple(merged),
        watch=request.watch,
        pr=request.pr,
        claim=cast(Claim, request.claim),  # checked above
        fleet=request.fleet,
        sync=request.sync,
        integrate=settings.integrate,
    )
    return Launch(run, plan, config, fingerprints, carried, rejections, [*warnings, *left_out], left_out, reader.usage)


def create_run(store: Store, launch: Launch) -> str:
    """Raises SwarmError if another run has taken one of its tasks since `prepare`."""
    run = launch.run
    plan = launch.plan
    in_backlog = wording_in_backlog(store.repository, launch.config.settings, plan)
    planned = PlanUpdated(
        scopes=plan.scopes, fingerprints=launch.fingerprints, task_titles=plan.task_titles, in_backlog=in_backlog
    )
    carried: list[AttemptCheckpoint | BranchEdited] = []
    for name, earlier in launch.carried.items():
        carried.append(AttemptCheckpoint(scope=name, work=earlier.work, from_run=earlier.run))
        if earlier.edited_outside_zone:
            carried.append(BranchEdited(scope=name, work=earlier.work, tips=(), paths=earlier.edited_outside_zone))
    warned = [RunWarned(text=text, about=None if text in launch.lasting else "start") for text in launch.warnings]
    spent = [UsageAdded(usage=launch.reading_usage)] if launch.reading_usage else []
    with store.transaction():
        if taken := claims.Claims(store, run).taken_from(plan, plan.scopes):
            raise SwarmError(f"{claims.describe(taken)}. It began just now: run the command again for what it leaves.")
        runs.create(store, run, "backlog", launch.config)
        claims.note_starter(store, run)
        events.append(store, run, planned, *carried, *launch.rejections, *warned, *spent)
        for scope in plan.scopes:
            write_atomically(scope_file(store, run, scope.id), plan.texts[scope.id])
        write_report(store, run, "run", {"kind": "backlog", **launch.config.to_data()})
    return run


def _read_and_plan(reader: Reader, request: RunRequest, dry: bool) -> Plan:
    settled = _read_backlog(reader, request, dry) if request.backlog else _read_planned_backlog(reader, request, dry)
    return _plan(reader.repository, reader.settings, settled, watch=request.watch, dry=dry)


def _standing_plan(reader: Reader, request: RunRequest, dry: bool) -> Plan:
    """Issues are planned one by one, as the run takes them."""
    options = request.backlog
    if options is None:
        raise SwarmError("--watch --pr needs the backlog: `swarm run github: --label agent --watch --pr`.")
    if is_forge_source(options.source):
        with_pulls.check_issues_can_be_followed(Git(reader.repository.root), reader.settings, options)
        if not dry:
            return Plan([], {}, options)
    plan = _read_and_plan(reader, request, dry)
    return replace(plan, scopes=list(map(without_turn_taking, plan.scopes)))


def _read_backlog(reader: Reader, request: RunRequest, dry: bool) -> Settled:
    """A guess is read by an agent first, unless the user takes it as it is."""
    options = request.backlog
    assert options
    if dry and options.unit:  # `--unit agent` would start one
        return Settled(options)
    if dry or request.yes:
        return reader.settle(options, agrees=lambda doubt: False)
    settled = reader.settle(options, agrees=lambda doubt: True)
    if request.ask and reader.settle_questions(settled.options, request.ask):
        return Settled(settled.options)
    return settled


def _read_planned_backlog(reader: Reader, request: RunRequest, dry: bool) -> Settled | None:
    """None runs the scope files as they stand. They are planned again after an agent's reading, or after answers."""
    planned = read_record(default_folder(reader.repository))
    options = planned.options
    if dry or request.yes or options is None or not os.path.isfile(options.source):  # noqa: PTH113 (never raises)
        return None
    if planned.doubt:
        settled = _read_backlog(reader, replace(request, backlog=options), dry)
        return settled if settled.options.unit == BY_AGENT else None
    if request.ask and reader.settle_questions(options, request.ask):
        return Settled(options)
    return None


def _plan(repository: Repository, settings: Settings, settled: Settled | None, *, watch: bool, dry: bool) -> Plan:
    options, backlog = settled or (None, None)
    folder = default_folder(repository)
    if options is None:
        plan = _load_plan(repository, folder)
    elif holds_scopes(Path(options.source)):
        plan = _load_plan(repository, Path(options.source))
    else:
        try:
            plan = make_plan(repository, settings, options, backlog)
        except EmptyBacklogError:
            if not watch or options.source == "-":
                raise
            return _awaiting_tasks(options)
        plan = _as_if_written(repository, plan, folder) if dry else write_plan(plan, folder)
    validate(plan.scopes, settings)
    return plan


def _awaiting_tasks(options: PlanOptions) -> Plan:
    if not is_forge_source(options.source):
        options = replace(options, source=str(Path(options.source).expanduser().resolve()))
    return Plan([], {}, options)


def _load_plan(repository: Repository, folder: Path) -> Plan:
    """It is not planned again unasked, since the user may have read it, and deleted the scopes that they don't want."""
    plan = load_plan(folder)
    if not (plan.options and backlog_changed(repository, folder)):
        return plan
    warning = (
        "The backlog has changed since it was planned, and this run follows the old plan. "
        f"To take up the changes: swarm run {shlex.quote(plan.options.source)}"
    )
    return replace(plan, warnings=[warning, *plan.warnings])


def _as_if_written(repository: Repository, plan: Plan, folder: Path) -> Plan:
    """The plan with the user's edits to the scope files in `folder`, which stays as it is."""
    with tempfile.TemporaryDirectory(dir=repository.state_dir) as scratch:
        with suppress(FileNotFoundError):
            shutil.copytree(folder, scratch, dirs_exist_ok=True)
        plan = write_plan(plan, Path(scratch))
    return replace(plan, files={}, warnings=[text.replace(scratch, str(folder)) for text in plan.warnings])


def _without(plan: Plan, names: set[str]) -> Plan:
    return replace(plan, scopes=[scope for scope in plan.scopes if scope.id not in names])


def _roles_used(request: RunRequest, settings: Settings, plan: Plan) -> list[str]:
    used = {scope.role or DEFAULT_ROLE for scope in plan.scopes}
    used.update(settings.reviewers)
    if request.watch:  # tasks are still to come
        used.add(DEFAULT_ROLE)
    return sorted(used)


def _settle_doubt(request: RunRequest, plan: Plan) -> None:
    """Nothing is spent on a guess without a yes."""
    if not plan.doubt or request.yes:
        return
    if request.confirm is None or not request.confirm(plan.doubt):
        raise SwarmError(f"{plan.doubt} Nothing was started: pass --unit, or --yes to run it as read.")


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
