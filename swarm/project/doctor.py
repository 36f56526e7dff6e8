"""Tries what a run needs, one thing at a time."""

import shutil
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from swarm.coordinator.launch import preflight
from swarm.settings.load import load_settings
from swarm.settings.model import Settings
from swarm.settings.roles import role_names
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import Repository, swarm_home
from swarm_runner.model import Provision
from swarm_runner.observer import Observer
from swarm_runner.system.output import one_line
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace

_SPARE_BYTES = 500 << 20


class Finding(NamedTuple):
    name: str
    status: Literal["ok", "warning", "failed"]
    detail: str


class _CautionError(SwarmError):
    """A run would work, though not as well as it could."""


def examine(repository: Repository) -> Iterator[Finding]:
    doctor = _Doctor(repository)
    yield (git := _finding("git", doctor.git_and_base))
    yield _finding("settings", doctor.settings_files)
    if git.status == "ok":
        for check in (doctor.remote, doctor.agents, doctor.disk, doctor.verify):
            yield _finding(check.__name__, check)


def _finding(name: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(name, "ok", check())
    except SwarmError as error:
        return Finding(name, "warning" if isinstance(error, _CautionError) else "failed", str(error))


class _Doctor:
    def __init__(self, repository: Repository) -> None:
        self._repository, self._git = repository, Git(repository.root)
        self._settings = Settings()

    @property
    def _base(self) -> preflight.Base:
        return preflight.find_base(self._git, self._settings.base)

    def git_and_base(self) -> str:
        preflight.check_git(self._git)
        preflight.check_branch_names(self._git, runs.new_id())
        return f"{self._git.run('version')}, on {self._base.ref}"

    def settings_files(self) -> str:
        self._settings = load_settings(self._repository)
        runs.every(Store(self._repository))
        return "valid"

    def remote(self) -> str:
        remote = preflight.find_remote(self._git, self._settings, self._base)
        if remote is None:
            raise _CautionError("Branches will stay local: to have them pushed, `git remote add origin URL`.")
        trial = self._git.call(
            "push", "--dry-run", "--no-verify", "--", remote, "HEAD:refs/heads/swarm/doctor", timeout=30
        )
        if not trial.ok:
            cause = one_line(trial.err.partition("\n")[0])
            raise SwarmError(f"Pushing to {remote} would fail ({cause}): check its URL and your credentials.")
        for warning in preflight.remote_warnings(self._git, remote, self._base):
            raise _CautionError(warning)
        return f"{remote} takes pushes"

    def agents(self) -> str:
        roles = preflight.resolve_roles(self._git, self._settings, self._base, role_names(self._settings), here=True)
        return "installed: " + ", ".join(dict.fromkeys(role["agent"] or role["agent_cmd"] for role in roles.values()))

    def disk(self) -> str:
        sizes = self._git.run("ls-tree", "-r", "--format=%(objectsize)", self._base.commit).split()
        needed = self._settings.agents * sum(int(size) for size in sizes if size.isdigit()) + _SPARE_BYTES
        home = next(folder for folder in (swarm_home(), *swarm_home().parents) if folder.exists())
        free = min(shutil.disk_usage(folder).free for folder in (home, self._repository.common_dir))
        if free < needed:
            raise SwarmError(
                f"{free >> 20:,} MB are free, and the worktrees need about {needed >> 20:,}: free some, try "
                "`swarm clean`, or point SWARM_HOME at another disk."
            )
        return f"{free / 2**30:.1f} GB free"

    def verify(self) -> str:
        settings, base, log = self._settings, self._base, self._repository.state_dir / "doctor.log"
        preflight.check_machine(settings)
        if not settings.verify:
            raise _CautionError("Branches will be unverified: set `verify` in swarm.toml, or run `swarm init`.")
        log.unlink(missing_ok=True)
        spec = Provision(**{name: getattr(settings, name) for name in Provision.model_fields})
        with (
            claim_worktree(self._repository) as worktree,
            Workspace(
                worktree, log, spec=spec, observer=Observer(), sandbox=settings.sandbox, timeout=settings.timeout
            ) as workspace,
        ):
            workspace.checkout(base.commit)
            try:
                workspace.set_up()
            except SetupError as error:
                raise SwarmError(f"{error} Its output is in {log}.") from None
            ended = workspace.shell(settings.verify).exit
        if not ended.ok:
            raise SwarmError(
                f"`{settings.verify}` {ended} on a clean copy of {base.ref}: fix that, or add what it lacks with "
                f"`setup`, `copy` or `link`. Its output is in {log}."
            )
        for warning in workspace.warnings:
            raise _CautionError(warning)
        return f"`{settings.verify}` passes on {base.ref}"
