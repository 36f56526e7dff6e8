"""`swarm init`: guesses the settings, proves them, and writes swarm.toml."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from swarm.project.addresses import find_addresses
from swarm.project.choice import first_guess, join, usable
from swarm.project.ci.sources import find_checks
from swarm.project.ci.workflows import jobs_of, unreadable
from swarm.project.discovery import find_projects, syntax_errors
from swarm.project.draft import DraftSettings
from swarm.project.finding import Finding
from swarm.project.folder import Folder
from swarm.project.grants import Ask, Granter
from swarm.project.servers import service_for
from swarm.project.settings_file import SettingLine
from swarm.settings.load import FILE_NAME, project_file
from swarm_runner.errors import SwarmError
from swarm_runner.file_kinds import is_document, is_test
from swarm_runner.locations import Repository
from swarm_runner.system.output import one_line

MOST_PROJECTS = 20


@dataclass(frozen=True)
class InitResult:
    file: Path
    settings: list[SettingLine]
    findings: list[Finding]
    """What was proved, and what was not."""


def initialise(
    repository: Repository, start: Path, *, force: bool, tell: Callable[[str], None], ask: Ask
) -> InitResult:
    """`start` is the folder that the command was given in. `tell` hears of each try, since they take a while."""
    existing = project_file(repository.root)
    if existing and not force:
        raise SwarmError(f"{existing.name} has settings already: edit them, or pass --force to start afresh.")
    top = Folder.top_of(repository.root)
    found = find_projects(top, start)
    projects = found[:MOST_PROJECTS]

    jobs = jobs_of(top)
    folders = list({folder.prefix: folder for folder in (top, *(project.folder for project in projects))}.values())
    addresses = find_addresses(folders, jobs)
    services = {engine: service_for(engine, addresses[engine]) for engine in addresses}

    # The first guesses are written at once, so that someone who cannot wait for the proof has settings to start from.
    guessed = join(top, usable([first_guess(project) for project in projects]))
    granter = Granter(repository, ask)
    draft = DraftSettings(repository, top, guessed, services, granter, tell)
    draft.write()
    try:
        draft.prove(projects, find_checks(top, folders, jobs))
    except SwarmError as error:
        draft.findings = [Finding("verify", "warning", f"Nothing was proved, so these are first guesses. {error}")]
    except KeyboardInterrupt:
        tell(f"\n{FILE_NAME} has the best settings so far: `swarm doctor` tries them, and --force starts afresh.")
        raise
    written = draft.write()

    findings = [*draft.findings, *granter.findings(repository.root / FILE_NAME)]
    findings += [Finding("manifest", "warning", error) for error in [*syntax_errors(top), *unreadable(top)]]
    if len(found) > MOST_PROJECTS:
        detail = f"Only {MOST_PROJECTS} of {len(found)} were taken: run `swarm init --force` in the folder of one."
        findings.append(Finding("projects", "warning", detail))
    if not draft.has_tests:
        findings.append(Finding("verify", "warning", _without_tests(top)))
    return InitResult(repository.root / FILE_NAME, written, findings)


def _without_tests(top: Folder) -> str:
    tests = sorted(name for name in top.files if is_test(name) and not is_document(name))
    if tests:
        return f"swarm knows no command that runs tests such as {one_line(tests[0])}: set `verify` to yours."
    return "swarm knows no command that tests this project, so no test will run until you set `verify`."
