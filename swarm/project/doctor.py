"""`swarm doctor`: tries what a run needs, one thing at a time."""

import shutil
from collections.abc import Callable, Iterator

from swarm.coordinator.launch import preflight
from swarm.project import timing
from swarm.project.addresses import addresses_in, variables_in
from swarm.project.finding import Finding
from swarm.project.folder import Folder
from swarm.project.grants import Ask, Granter, by_setting
from swarm.project.proof import Level, Prover
from swarm.settings.edit import extend_lists
from swarm.settings.load import load_settings
from swarm.settings.model import Settings
from swarm.settings.roles import role_names
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.branch_names import BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import PushError, Remote
from swarm_runner.locations import Repository, swarm_home
from swarm_runner.sandbox.probe import WEAKER
from swarm_runner.system.output import listed
from swarm_runner.worktree.copy_files import matches
from swarm_runner.worktree.env_files import is_env_file
from swarm_runner.worktree.pool import claim_worktree

_MEGABYTE = 2**20
_GIGABYTE = 2**30
_SPARE_BYTES = 500 * _MEGABYTE


class _CautionError(SwarmError):
    """A run would work, though not as well as it could."""


def examine(repository: Repository, ask: Ask) -> Iterator[Finding]:
    granter = Granter(repository, ask)
    doctor = _Doctor(repository, granter)
    git = _finding("git", doctor.check_git)
    yield git
    yield _finding("settings", doctor.check_settings)
    if git.status != "ok":
        return
    yield _finding("remote", doctor.check_remote)
    yield _finding("agents", doctor.check_agents)
    yield _finding("disk", doctor.check_disk)
    services = _finding("services", doctor.check_services)
    if services.detail:
        yield services
    sandbox = _finding("sandbox", doctor.check_sandbox)
    yield sandbox
    if sandbox.status == "failed":
        return
    yield _finding("verify", doctor.check_verify)
    yield from granter.findings(extend_lists(repository.root, by_setting(granter.granted)))


def _finding(name: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(name, "ok", check())
    except _CautionError as caution:
        return Finding(name, "warning", str(caution))
    except SwarmError as error:
        return Finding(name, "failed", str(error))


class _Doctor:
    """Each check returns what it saw, or raises an error that gives the fix."""

    def __init__(self, repository: Repository, granter: Granter) -> None:
        self._repository = repository
        self._granter = granter
        self._git = Git(repository.root)
        # The defaults stand in when the user's settings cannot be read, so that the other checks still run.
        self._settings = Settings()

    @property
    def _base(self) -> preflight.Base:
        return preflight.find_base(self._git, self._settings.base)

    @property
    def _names(self) -> BranchNames:
        return BranchNames(self._settings.branch_prefix, runs.new_id())

    def check_git(self) -> str:
        preflight.check_git(self._git)
        return f"{self._git.run('version')}, on {self._base.ref}"

    def check_settings(self) -> str:
        self._settings = load_settings(self._repository)
        runs.every(Store(self._repository))  # refuses a database that is damaged or from a newer swarm
        preflight.check_branch_names(self._git, self._names)
        return "valid"

    def check_remote(self) -> str:
        remote = preflight.find_remote(self._git, self._settings, self._base)
        if remote is None:
            raise _CautionError("Branches will stay local: to have them pushed, `git remote add origin URL`.")
        pinned = Remote(self._git, remote)
        try:
            pinned.check_takes_pushes("HEAD", f"refs/heads/{self._names.of('doctor')}")
        except PushError as error:
            raise SwarmError(
                f"Pushing to {remote} would fail ({error.cause}): check its URL and your credentials."
            ) from None
        warnings = preflight.check_remote(self._git, pinned, self._base, self._names).warnings
        if warnings:
            raise _CautionError(" ".join(warnings))
        return f"{remote} takes pushes"

    def check_agents(self) -> str:
        names = role_names(self._settings)
        roles = preflight.resolve_roles(self._git, self._settings, self._base, names, here=True).values()
        agents = dict.fromkeys(str(role.agent or role.agent_cmd) for role in roles)
        return f"installed: {', '.join(agents)}"

    def check_disk(self) -> str:
        sizes = self._git.run("ls-tree", "-r", "--format=%(objectsize)", self._base.commit).split()
        checkout_size = sum(int(size) for size in sizes if size.isdigit())  # a submodule has no size
        needed = (self._settings.agents + self._settings.verify_slots) * checkout_size + _SPARE_BYTES
        home = next(folder for folder in (swarm_home(), *swarm_home().parents) if folder.exists())
        free = min(shutil.disk_usage(folder).free for folder in (home, self._repository.common_dir))
        if free < needed:
            raise SwarmError(
                f"{free // _MEGABYTE:,} MB are free, and the worktrees need about {needed // _MEGABYTE:,}: "
                "free some, try `swarm clean`, or point SWARM_HOME at another disk."
            )
        return f"{free / _GIGABYTE:.1f} GB free"

    def check_services(self) -> str:
        settings = self._settings
        top = Folder.top_of(self._repository.root)
        placed = set(matches(top.root, [*settings.copied, *settings.linked]))
        files = [variables_in(top, name) for name in sorted(placed) if is_env_file(top.root / name)]
        replaced = {variable for service in settings.services.values() for variable in service.env}
        exposed = [name for found in addresses_in(files).values() for name in found.places if name not in replaced]
        if exposed:
            raise _CautionError(
                f"Agents get the address of your own database, in {listed(exposed)}: "
                "give each worktree its own under [services], which `swarm init --force` writes."
            )
        return listed(list(settings.services))

    def check_sandbox(self) -> str:
        backend = preflight.check_sandbox(self._settings)
        if backend == "landlock":
            raise _CautionError(WEAKER)
        return f"holds, with {backend}" if backend else "off, so agents have all of your own rights"

    def check_verify(self) -> str:
        preflight.check_machine(self._settings)
        unverified = _CautionError("Branches will be unverified: set `verify` in swarm.toml, or run `swarm init`.")
        if not self._settings.verify and not self._settings.setup:
            raise unverified
        log = self._repository.state_dir / "doctor.log"
        log.unlink(missing_ok=True)
        with claim_worktree(self._repository) as worktree:
            proof = Prover(worktree, self._base, log, self._granter).prove(self._settings)
        if proof.passes_on_base:
            if not self._settings.verify:
                raise unverified
            timing.remember(self._repository, self._settings.verify, proof.seconds)

        see_the_log = f"Its output is in {log}."
        if self._settings.sandbox and not proof.refusals:
            see_the_log += " To see whether the sandbox is the cause, try `SWARM_SANDBOX=false swarm doctor`."
        if proof.level is Level.SETUP_FAILS:
            raise SwarmError(f"{proof.detail}. {see_the_log}")
        if proof.status == "failed" and proof.refusals:  # tolerating those would hide every test that needs the same
            raise SwarmError(f"{proof.detail}. {see_the_log}")
        if proof.status == "failed":
            raise SwarmError(
                f"{proof.detail}: fix that, add what it lacks with `setup`, `copy` or `link`, "
                f"or tolerate the tests that fail with `known_failures = true`. {see_the_log}"
            )
        if proof.status == "warning":
            advice = "correct `verify` and `setup`, or try `swarm init --force`"
            raise _CautionError(" ".join([f"{proof.detail}: {advice}.", *proof.warnings]))
        if proof.warnings:
            raise _CautionError(" ".join(proof.warnings))
        return proof.detail
