"""`swarm init`: guesses the settings, proves them, and writes swarm.toml."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from swarm.coordinator.launch import preflight
from swarm.project import settings_file
from swarm.project.choice import PATIENCE_SECONDS, Choice, choose, first_guess, join, usable
from swarm.project.discovery import Project, find_projects, lock_commands, missing_programs, syntax_errors
from swarm.project.finding import Finding, Status
from swarm.project.folder import Folder
from swarm.project.proof import Prover
from swarm.project.settings_file import Entry
from swarm.settings.load import FILE_NAME, load_settings, project_file
from swarm_runner.agents.registry import first_installed
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.system.files import write_atomically
from swarm_runner.worktree.pool import claim_worktree

MOST_PROJECTS = 20
_LINES_OF_OUTPUT = 8


@dataclass(frozen=True)
class Outcome:
    file: Path
    settings: list[Entry]
    findings: list[Finding]
    """What was proved, and what was not."""


def initialise(repository: Repository, start: Path, *, force: bool, tell: Callable[[str], None]) -> Outcome:
    """`start` is the folder that the command was given in. `tell` hears of each try, since they take a while."""
    existing = project_file(repository.root)
    if existing and not force:
        raise SwarmError(f"{existing.name} has settings already: edit them, or pass --force to start afresh.")
    top = Folder.top_of(repository.root)
    found = find_projects(top, start)
    projects = found[:MOST_PROJECTS]

    # The first guesses are written at once, so that someone who cannot wait for the proof has settings to start from.
    kept = usable([first_guess(project) for project in projects])
    written = _write(top, kept)
    findings: list[Finding] = []
    if projects:
        try:
            kept, findings = _try_in_a_worktree(repository, top, projects, tell)
        except SwarmError as error:
            findings = [Finding("verify", "warning", f"Nothing was proved, so these are first guesses. {error}")]
        written = _write(top, kept)

    findings += [Finding("manifest", "warning", error) for error in syntax_errors(top)]
    if len(found) > MOST_PROJECTS:
        detail = f"Only {MOST_PROJECTS} of {len(found)} were taken: run `swarm init --force` in the folder of one."
        findings.append(Finding("projects", "warning", detail))
    if not any(choice.guess.verify for choice in kept):
        detail = "No tests were found, so branches will be unverified until you set `verify`."
        findings.append(Finding("verify", "warning", detail))
    return Outcome(repository.root / FILE_NAME, written, findings)


def _try_in_a_worktree(
    repository: Repository, top: Folder, projects: Sequence[Project], tell: Callable[[str], None]
) -> tuple[list[Choice], list[Finding]]:
    """The choices to write, and what became of each project."""
    settings = load_settings(repository)
    settings = settings.model_copy(update={"timeout": min(settings.timeout, PATIENCE_SECONDS)})
    base = preflight.find_base(Git(repository.root), settings.base)
    log = repository.state_dir / "init.log"
    log.unlink(missing_ok=True)
    tell(f"Trying the settings in a worktree. Ctrl-C keeps the first guess, which is in {FILE_NAME} already.")
    with claim_worktree(repository) as worktree:
        prover = Prover(worktree, base, log)
        choices = [choose(top, project, prover, settings, tell) for project in projects]
        kept = usable(choices)
        findings = [_finding(choice, choice in kept, log) for choice in choices]
        if len(kept) > 1 and all(choice.passes_on_base for choice in kept):
            tell("Trying them together")
            together = prover.try_on_base(join(top, kept).applied_to(settings))
            findings.append(Finding("together", together.status, f"{together.detail}."))
    return kept, findings


def _write(top: Folder, choices: Sequence[Choice]) -> list[Entry]:
    entries = settings_file.entries(first_installed(), join(top, choices), lock_commands(top))
    write_atomically(top.root / FILE_NAME, settings_file.render(entries))
    return entries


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
