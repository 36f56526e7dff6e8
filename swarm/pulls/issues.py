"""Which issues a scope's pull request closes."""

import re
from dataclasses import replace

from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.forge.locate import address_of_source, connect
from swarm.forge.model import ForgeError
from swarm.forge.sources import is_forge_source, parse_source
from swarm.pulls.model import PullSession
from swarm.settings.load import load_settings

_ISSUE_ID = re.compile(r"#(\d+)")
_ORIGIN = re.compile(r"^<!-- from (?P<project>https?://\S+?)(?:/-)?/(?:issues|work_items)/\d+, task #", re.MULTILINE)


def issue_number(task: str) -> int | None:
    """The number in a task's id, or None unless the id has the form of an issue's."""
    match = _ISSUE_ID.fullmatch(task)
    return int(match[1]) if match else None


def issues_of(session: PullSession, scope: ScopeState) -> list[str]:
    """The scope's issues, as the project that gets the request refers to them: `#3`, or `OWNER/REPO#3`.

    A task of a file may be called #3 too, so only a backlog of issues counts.
    """
    source = session.state.config.source
    ids = [task for task in scope.spec.tasks if issue_number(task)]
    if not ids or source is None or not is_forge_source(source.source):
        return []

    project = session.destination.project
    home = _home_of_issues(session, scope, source.source)
    server = project.url.removesuffix(project.name)
    if home.casefold() == project.url.casefold():
        return ids
    if home.startswith(server):
        return [home.removeprefix(server) + number for number in ids]
    return []  # no request can close an issue on another server


def is_confidential(session: PullSession, scope: ScopeState) -> bool:
    """Whether one of its issues has been made confidential since it was read. Only GitLab has such issues."""
    source = session.state.config.source
    if source is None or not is_forge_source(source.source) or parse_source(source.source).kind != "gitlab":
        return False
    numbers = filter(None, map(issue_number, scope.spec.tasks))
    address = address_of_source(session.git, load_settings(session.store.repository), parse_source(source.source))
    home = _home_of_issues(session, scope, source.source)
    if home.startswith(f"{address.server}/"):
        address = replace(address, name=home.removeprefix(f"{address.server}/"))
    tracker = connect(address)
    try:
        return any(tracker.issue_state(number).is_confidential for number in numbers)
    except ForgeError as error:
        if error.status != 404:
            raise
        return True  # to a token that may not see a confidential issue, it is not there


def _home_of_issues(session: PullSession, scope: ScopeState, source: str) -> str:
    """The scope's file says where they were read. `gitea:` alone may mean another project by now."""
    text = scope_file(session.store, session.state.run, scope.id).read_text(encoding="utf-8")
    settings = load_settings(session.store.repository)
    origin = _ORIGIN.search(text)
    # Under the user's own template, the first such line could be from an issue's text.
    has_own_template = (session.store.repository.root / settings.templates / "scope.md.j2").exists()
    if origin and not has_own_template:
        return origin["project"]
    return address_of_source(session.git, settings, parse_source(source)).url
