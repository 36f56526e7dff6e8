"""The settings that `swarm init` writes, as each step of the proof improves on them."""

import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from swarm.coordinator.launch import preflight
from swarm.project import settings_file, timing
from swarm.project.addresses import Engine
from swarm.project.choice import Choice, Commands, choose, join, usable
from swarm.project.ci.sources import Check
from swarm.project.ci.trial import Added, CheckTrial
from swarm.project.discovery import Project, lock_commands, missing_programs
from swarm.project.finding import Finding, Status
from swarm.project.folder import Folder
from swarm.project.grants import Granter, by_setting
from swarm.project.proof import Prover
from swarm.project.servers import NOT_STARTED, PACKAGES, without_server
from swarm.project.settings_file import Machine, SettingLine
from swarm.settings.load import FILE_NAME, load_settings
from swarm.settings.model import Settings
from swarm_runner.agents.registry import first_installed
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.model import Service, updated
from swarm_runner.system.files import write_atomically
from swarm_runner.worktree.pool import claim_worktree

LONGEST_VERIFY_SECONDS = 4 * 60 * 60
_LINES_OF_OUTPUT = 8
_WORTH_A_SECOND_SLOT = (1, 10 * 60)
"""In seconds. A quicker verify has nothing to gain, and a slower one would keep the user waiting for the trial."""
_MOST_SLOWDOWN = 1.4
"""Of two at once, against one alone."""


class DraftSettings:
    def __init__(
        self,
        repository: Repository,
        top: Folder,
        commands: Commands,
        services: Mapping[Engine, Service],
        granter: Granter,
        tell: Callable[[str], None],
    ) -> None:
        self._repository = repository
        self._top = top
        self._commands = commands
        self._services = dict(services)
        self._slots: int | None = None
        self._timeout: str | None = None
        self._granter = granter
        self._tell = tell
        self.has_tests = bool(commands.verify)
        self.findings: list[Finding] = []

    def write(self) -> list[SettingLine]:
        services = {str(name): service for name, service in self._services.items()}
        machine = Machine(services, by_setting(self._granter.granted), self._slots, self._timeout)
        entries = settings_file.entries(first_installed(), self._commands, machine, lock_commands(self._top))
        write_atomically(self._top.root / FILE_NAME, settings_file.render(entries))
        return entries

    def prove(self, projects: Sequence[Project], checks: Sequence[Check]) -> None:
        if not projects and not checks and not self._services:
            return
        usual = load_settings(self._repository)
        settings = updated(usual, timeout=max(usual.timeout, LONGEST_VERIFY_SECONDS))
        base = preflight.find_base(Git(self._repository.root), settings.base)
        preflight.check_sandbox(settings)
        log = self._repository.state_dir / "init.log"
        log.unlink(missing_ok=True)
        self._tell(f"Trying the settings in a worktree. Ctrl-C keeps the best so far, which are in {FILE_NAME}.")
        with claim_worktree(self._repository) as worktree:
            prover = Prover(worktree, base, log, self._granter)
            self._try_services(prover, settings)
            settings = updated(settings, services=settings.services | self._services)
            seconds = self._choose_tests(prover, settings, projects)
            if seconds is None:
                return
            self.write()
            trial = CheckTrial(self._top, prover, settings, self._tell)
            self._take(trial.equip(self._commands))
            if checks:
                seconds += self._take(trial.add(checks, self._commands))
            self._fit_to_machine(prover, self._commands.applied_to(settings), seconds, usual.timeout)

    def _try_services(self, prover: Prover, settings: Settings) -> None:
        for name, service in self._services.items():
            keeps_off = "Until then, worktrees get an address that leads nowhere, and not that of your own."
            finding = Finding(name, "ok", "Each worktree gets a server of its own.")
            if service.start == NOT_STARTED:
                fix = f"install it and run `swarm init --force`, or write the `start` of [services.{name}]"
                finding = Finding(
                    name, "warning", f"The server of {PACKAGES[name]} is not installed: {fix}. {keeps_off}"
                )
            else:
                self._tell(f"Trying a server of {PACKAGES[name]}")
                if not prover.try_on_base(
                    updated(settings, services={name: service}, verify=None, setup=None)
                ).passes_on_base:
                    self._services[name] = without_server(service)
                    fix = f"see {prover.log}, and write the `start` of [services.{name}]"
                    finding = Finding(name, "warning", f"Its server did not start: {fix}. {keeps_off}")
            self.findings.append(finding)

    def _choose_tests(self, prover: Prover, settings: Settings, projects: Sequence[Project]) -> float | None:
        """Chooses the test commands. Returns how long they take, or None if they do not pass."""
        choices = [choose(self._top, project, prover, settings, self._tell) for project in projects]
        kept = usable(choices)
        self._commands = join(self._top, kept)
        self.has_tests = bool(self._commands.verify)
        self.findings += [_finding(choice, choice in kept, prover.log) for choice in choices]
        if not all(choice.passes_on_base for choice in kept):
            return None
        if len(kept) > 1:
            self._tell("Trying them together")
            together = prover.try_on_base(self._commands.applied_to(settings))
            self.findings.append(Finding("together", together.status, f"{together.detail}."))
            return together.seconds if together.passes_on_base else None
        return sum(choice.proof.seconds for choice in kept if choice.proof)

    def _take(self, added: Added) -> float:
        """Writes the added checks into the settings. Returns how much longer verify takes."""
        self._commands = added.commands
        self.findings += added.findings
        self.write()
        return added.seconds

    def _fit_to_machine(self, prover: Prover, settings: Settings, seconds: float, usual_timeout: float) -> None:
        if not settings.verify:
            return
        timing.remember(self._repository, settings.verify, seconds)
        if 2 * seconds > usual_timeout:
            self._timeout = f"{math.ceil(3 * seconds / 60)}m"
        if not _WORTH_A_SECOND_SLOT[0] <= seconds <= _WORTH_A_SECOND_SLOT[1]:
            return
        self._tell("Trying two verify runs at once")
        pair = prover.try_two_at_once(settings)
        slowest = max(proof.seconds for proof in pair)
        detail = f"Verify takes {seconds:.0f} s alone, and {slowest:.0f} s with two at once, so they take turns."
        if not all(proof.passes_on_base for proof in pair):
            detail = "Verify fails with two at once, so they take turns."
        elif slowest <= _MOST_SLOWDOWN * seconds:
            self._slots = 2
            detail = f"Two verify runs pass at once, in {slowest:.0f} s against {seconds:.0f} s for one."
        self.findings.append(Finding("slots", "ok", detail))


def _finding(choice: Choice, is_kept: bool, log: Path) -> Finding:
    status: Status = "failed"
    lines = ["Not tried."]
    if choice.proof:
        status = choice.proof.status
        lines = [f"{choice.proof.detail}.", *choice.proof.warnings]
    lines += _circumstances(choice)
    if not is_kept:
        lines.append("It is left out of the settings, so its tests will not run.")
    elif status != "ok":
        lines.append(f"Correct that or {FILE_NAME}, then run `swarm doctor`.")
    if choice.proof and choice.proof.output.strip():
        lines.append(f"The output is in {log}. It ends:")
        lines += [f"  {line}" for line in choice.proof.output.strip().splitlines()[-_LINES_OF_OUTPUT:]]
    return Finding(str(choice.project), status, "\n".join(lines))


def _circumstances(choice: Choice) -> list[str]:
    """Why the choice may not be the one that the user expects."""
    project = choice.project
    lines = [f"`{verify}` was tried first, and did not stand the proof." for verify in choice.passed_over]
    for program in missing_programs(project.guesses[0]):
        lines.append(f"The project uses `{program}`, which is not installed: install it and run `swarm init --force`.")
    if not choice.passes_on_base:
        for name in project.folder.untracked(*project.toolchain.manifests):
            lines.append(f"{project.folder.prefix}{name} is not committed, so a worktree lacks it.")
    return lines
