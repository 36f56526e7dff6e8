"""The settings with which a run goes on: its own, under the flags of `resume` and corrections to the settings files."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from swarm.coordinator.launch import preflight
from swarm.coordinator.launch.renaming import why_names_stay
from swarm.coordinator.state.config import Checks, storable
from swarm.coordinator.state.events import RunConfigured
from swarm.coordinator.state.run_state import RunState
from swarm.settings.load import apply_flags, load_settings
from swarm.settings.model import Role, Settings
from swarm.store.database import Store
from swarm_runner.branch_names import BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import PushError, Remote, RemoteError
from swarm_runner.locations import Repository
from swarm_runner.model import updated
from swarm_runner.system.output import one_line


class Reconfiguration(NamedTuple):
    event: RunConfigured
    notes: list[str]
    """A sentence for each setting that was taken up from the files."""
    branch_prefix: str
    """If it is new, the caller renames the branches before it records the event."""


class _Destination(NamedTuple):
    url: str | None
    note: str = ""


def reconfigure(
    store: Store, state: RunState, flags: Mapping[str, object], *, live: bool = False, afresh: bool = False
) -> Reconfiguration:
    """Raises SwarmError if the run could not go on that way. `live` is for a run that still has its process.

    With `afresh` its own settings count for nothing, as for a new run.
    """
    config = state.config
    git = Git(store.repository.root)
    is_local = not config.fleet

    from_files = load_settings(store.repository)
    in_files = Checks.of(from_files)
    corrected = {
        name: getattr(in_files, name)
        for name in _edited_since(state, from_files)
        if flags.get(name) is None and getattr(in_files, name) != getattr(state.settings, name)
    }
    reviewers = _corrected_reviewers(store.repository, state)
    corrected_roles = _roles_with_corrected_network(state, from_files) | reviewers
    changes = {"agents": state.agents, "roles": state.settings.roles | corrected_roles, **corrected}
    stored = state.settings.model_copy(update=changes)
    settings = apply_flags(stored, flags)
    if afresh:
        settings = storable(load_settings(store.repository, flags))

    preflight.check_depth(settings)
    preflight.check_git(git)
    if is_local:
        preflight.check_machine(settings)
    roles = {
        name: updated(role, network=settings.role_networks.get(name, settings.network))
        for name, role in config.roles.items()
    }
    if afresh or any(flags.get(name) for name in ("agent", "agent_cmd", "model")):
        roles = preflight.resolve_roles(git, settings, config.base, roles, here=is_local)
    roles = roles | preflight.resolve_roles(git, settings, config.base, reviewers, here=is_local)
    remote = config.remote if settings.push else None
    if config.pr and remote is None:
        raise SwarmError(f"Run {state.run} opens pull requests, so it has to push: do not pass --no-push.")
    notes = [_note(name, value) for name, value in corrected.items()]
    notes += [f"The role {name} has changed in the settings, so the run goes on with that." for name in reviewers]
    notes += [
        _note(f"roles.{name}.network", role.network) for name, role in corrected_roles.items() if name not in reviewers
    ]
    destination = _destination(git, state, remote)
    if destination.note:
        notes.append(destination.note)
    pushed_to = Remote(git, remote, destination.url) if remote else None
    theirs = _branches_on(pushed_to)
    prefix = state.settings.branch_prefix
    wanted = _wanted_prefix(settings, from_files, flags)
    if wanted != prefix:
        if reason := why_names_stay(git, state, theirs, live=live):
            notes.append(f"`branch_prefix` has changed, but this run keeps its names under {prefix}, since {reason}.")
        else:
            prefix = wanted
            notes.append(_note("branch_prefix", prefix))
            if pushed_to and theirs:
                preflight.check_names_on_remote(BranchNames(prefix, state.run), pushed_to, theirs)
    event = RunConfigured(
        settings=updated(settings, branch_prefix=prefix),
        roles=roles,
        remote=remote,
        push_url=destination.url,
        remote_answered=theirs is not None,
        push_batch=preflight.push_batch(settings, pushed_to, on_fleet=not is_local),
        in_files=in_files,
        live=live,
    )
    return Reconfiguration(event, notes, prefix)


def _wanted_prefix(settings: Settings, from_files: Settings, flags: Mapping[str, object]) -> str:
    """Files that say nothing change nothing, since the run may have got its prefix from a variable."""
    if flags.get("branch_prefix") is None and "branch_prefix" in from_files.model_fields_set:
        return from_files.branch_prefix
    return settings.branch_prefix


def _corrected_reviewers(repository: Repository, state: RunState) -> dict[str, Role]:
    """The reviewers' roles that the files now define differently. No flag can correct those."""
    roles = load_settings(repository).roles
    return {
        name: roles[name]
        for name in state.settings.reviewers
        if name in roles and roles[name] != state.settings.roles.get(name)
    }


def _roles_with_corrected_network(state: RunState, from_files: Settings) -> dict[str, Role]:
    """The run's roles whose own `network` the files have added, changed or dropped."""
    before = state.config.in_files.role_networks
    if before is None:
        before = state.settings.role_networks
    now = from_files.role_networks
    return {
        name: updated(state.settings.roles.get(name, Role()), network=now.get(name))
        for name in state.settings.roles | state.config.roles
        if now.get(name) != before.get(name)
    }


def _branches_on(remote: Remote | None) -> dict[str, str] | None:
    """None if there is no remote, or it does not answer."""
    if remote is None:
        return None
    try:
        return remote.list("refs/heads/*")
    except RemoteError:
        return None


def _destination(git: Git, state: RunState, remote: str | None) -> _Destination:
    """An agent may have changed the remote's URL, so a new one is only used once the old one takes no pushes."""
    pinned = state.config.push_url
    if remote is None or pinned is None:
        return _Destination(pinned)
    current = Remote(git, remote).url
    if current == pinned:
        return _Destination(pinned)
    for url in pinned.splitlines():
        try:
            Remote(git, remote, url).check_takes_pushes(
                state.config.base.commit, f"refs/heads/{state.branch('_probe')}"
            )
        except PushError:
            return _Destination(current, f"{one_line(url)} takes no pushes, so they go to {one_line(current)}.")
    return _Destination(pinned, f"The URL of {remote} has changed. This run still pushes to {one_line(pinned)}.")


def _edited_since(state: RunState, from_files: Settings) -> list[str]:
    """Only an edit counts, since a flag that the run was started with outranks what the files said all along."""
    before = state.config.in_files
    names = [name for name in Checks.model_fields if name in Settings.model_fields]
    edited = [name for name in names if getattr(before, name) != getattr(from_files, name)]
    # These values are the defaults, so writing one down would not show as an edit.
    for name, strict in (("sandbox", True), ("network", False)):
        if name in from_files.model_fields_set and getattr(from_files, name) == strict:
            edited.append(name)
    return edited


def _note(name: str, value: str | int | Collection[str] | None) -> str:
    spelled = {"copied": "copy", "linked": "link", "kept": "keep"}.get(name, name)
    if isinstance(value, bool):
        value = str(value).lower()
    if not value:
        return f"`{spelled}` has been taken out of the settings, so the run goes on without it."
    shown = str(value) if isinstance(value, str | int) else ", ".join(value)
    return f"`{spelled}` has changed in the settings, so the run goes on with: {one_line(shown, 200)}"
