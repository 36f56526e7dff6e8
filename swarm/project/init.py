"""`swarm init`: guesses the settings, proves them, and writes swarm.toml."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from swarm.coordinator.launch import preflight
from swarm.project import settings_file
from swarm.project.choice import Choice, choose, first_guess, join, usable
from swarm.project.discovery import find_projects, lock_commands, missing_programs
from swarm.project.finding import Finding, Status
from swarm.project.folder import Folder
from swarm.project.proof import Prover
from swarm.project.settings_file import Entry
from swarm.settings.load import FILE_NAME, load_settings, project_file
from swarm.settings.model import Settings
from swarm_runner.agents.registry import first_installed
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.system.files import write_atomically
from swarm_runner.worktree.pool import claim_worktree

PATIENCE_SECONDS = 10 * 60
"""For each command that is tried."""
_LINES_OF_OUTPUT = 8
_NO_TESTS = Finding("verify", "warning", "No tests were found, so branches will be unverified until you set `verify`.")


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
    projects = find_projects(top, start)

    # The first guesses are written at once, so that someone who cannot wait for the proof has settings to start from.
    guesses = [first_guess(project) for project in projects]
    written = _write(top, usable(guesses))
    file = repository.root / FILE_NAME
    if not projects:
        return Outcome(file, written, [_NO_TESTS])
    try:
        settings = load_settings(repository)
        base = preflight.find_base(Git(repository.root), settings.base)
        preflight.check_machine(Settings(sandbox=settings.sandbox))
    except SwarmError as error:
        return Outcome(file, written, [Finding("verify", "warning", f"Nothing was tried. {error}")])

    tell(f"Trying the settings in a worktree. Ctrl-C keeps the first guess, which is in {FILE_NAME} already.")
    settings = settings.model_copy(update={"timeout": min(settings.timeout, PATIENCE_SECONDS)})
    log = repository.state_dir / "init.log"
    log.unlink(missing_ok=True)
    with claim_worktree(repository) as worktree:
        prover = Prover(worktree, base, log)
        choices = [choose(top, project, prover, settings, tell) for project in projects]
        kept = usable(choices)
        written = _write(top, kept)
        findings = [_finding(choice, choice in kept, log) for choice in choices]
        if len(kept) > 1 and all(choice.passes_on_base for choice in kept):
            tell("Trying them together")
            together = prover.try_on_base(join(top, kept).applied_to(settings))
            findings.append(Finding("together", together.status, f"{together.detail}."))
    if not any(choice.guess.verify for choice in kept):
        findings.append(_NO_TESTS)
    return Outcome(file, written, findings)


def _write(top: Folder, choices: Sequence[Choice]) -> list[Entry]:
    entries = settings_file.entries(first_installed(), join(top, choices), lock_commands(top))
    write_atomically(top.root / FILE_NAME, settings_file.render(entries))
    return entries


def _finding(choice: Choice, is_kept: bool, log: Path) -> Finding:
    proof = choice.proof
    sentences = []
    if proof is None:
        status: Status = "failed"
        sentences.append(f"Not tried, because `{missing_programs(choice.guess)[0]}` is not installed.")
    else:
        status = proof.status
        sentences += [f"{proof.detail}.", *proof.warnings]
    if not is_kept:
        sentences.append("It is left out of the settings, so changes to it will not be verified.")
    elif status != "ok":
        sentences.append(f"Correct {FILE_NAME}, then run `swarm doctor`.")
    if proof and proof.output.strip():
        ending = proof.output.strip().splitlines()[-_LINES_OF_OUTPUT:]
        sentences.append("\n    ".join([f"All output is in {log}. This command's ends with:", *ending]))
    return Finding(str(choice.project), status, " ".join(sentences))
