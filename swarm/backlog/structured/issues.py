"""The open issues of a project on GitHub, GitLab or Gitea, as tasks."""

import re
import shlex
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from swarm.backlog.draft import Draft, Reading, Reference
from swarm.backlog.fields import apply_description, apply_field
from swarm.backlog.status import heading_priority
from swarm.backlog.task import Passage, Task
from swarm.backlog.vocabulary import STATUS_WORDS, fold
from swarm.forge.locate import address_of_source, connect
from swarm.forge.model import TITLES, Comment, Forge, Issue, IssueLink, from_writers
from swarm.forge.sources import parse_source
from swarm.settings.load import load_settings
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.locations import find_repository
from swarm_runner.system.output import excerpt

MAX_COMMENTS = 20
"""Only an issue's latest comments go into its task."""

_ISSUE_IN_A_CHECKLIST = re.compile(r"^[ \t]*[-*+] \[ \] #(\d{1,9})\b", re.MULTILINE)
_known_comments: dict[Issue, list[Comment]] = {}
"""`--watch` reads the issues each minute, and would use up the rate limit on comments that have not changed."""


def read_issues(source: str, labels: Sequence[str]) -> Reading:
    named = parse_source(source)
    repository = None
    with suppress(SwarmError):  # planning works outside a repository too
        repository = find_repository()
    forge = connect(address_of_source(Git(Path.cwd()), load_settings(repository), named))

    issues = forge.open_issues(wanted_labels(labels))
    return reading_of_issues(source, issues, {issue.number: _comments(forge, issue) for issue in issues})


def wanted_labels(labels: Sequence[str]) -> list[str]:
    """Each value of --label may be a list with commas."""
    return [label.strip() for label in ",".join(labels).split(",") if label.strip()]


def reading_of_issues(source: str, listed: Sequence[Issue], comments: Mapping[int, Sequence[Comment]]) -> Reading:
    """`comments` has those of people with write access, by the issue's number."""
    kind = parse_source(source).kind
    # An issue is listed twice when a new one pushes it onto the next page.
    issues = {issue.number: issue for issue in listed}
    drafts = {number: _draft(issues[number], comments.get(number, ())) for number in sorted(issues)}

    reading = Reading(kind, f"open {TITLES[kind]} issues", list(drafts.values()))
    for issue in issues.values():
        _link_blockers(issue, drafts)
        _link_sub_issues(issue, drafts)
    return reading


def quoted_comments(comments: Sequence[Comment]) -> str:
    """For an agent."""
    return "\n\n".join(map(_quoted, comments[-MAX_COMMENTS:]))


def sync_command(source: str, task_id: str, note: str | None) -> str:
    """The shell line that leaves a note on a task's issue or, without a note, closes it."""
    named = parse_source(source)
    number = task_id.lstrip("#")
    where = []
    if named.name:
        where = ["--repo", named.name]
    if note is None:
        program = {"github": "gh", "gitlab": "glab", "gitea": "tea"}[named.kind]
        if named.kind == "gitea":
            return shlex.join([program, "issue", "close", *where, number])
        return shlex.join([program, "issue", "close", number, *where])
    if named.kind == "github":
        return shlex.join(["gh", "issue", "comment", number, *where, "--body", note])
    if named.kind == "gitlab":
        return shlex.join(["glab", "issue", "note", number, *where, "--message", note])
    return shlex.join(["tea", "comment", *where, number, note])


def _comments(forge: Forge, issue: Issue) -> list[Comment]:
    if issue.comment_count == 0:
        return []
    if issue not in _known_comments:
        _known_comments[issue] = from_writers(forge.issue_comments(issue.number))
    return _known_comments[issue]


def _draft(issue: Issue, comments: Sequence[Comment]) -> Draft:
    """Anyone can write an issue, so its text places the task, and has no say in what is run."""
    description = issue.body.replace("\r\n", "\n").strip()
    task = Task(f"#{issue.number}", " ".join(issue.title.split()), body=description, source=issue.url)
    draft = Draft(task)
    apply_description(draft, description)

    if comments:
        task.background = (Passage("Maintainers' comments", quoted_comments(comments)),)
    if issue.milestone:
        task.section = (issue.milestone,)
    apply_field(draft, "labels", "\n".join(issue.labels), trusted=False)
    for label in task.labels:
        task.priority = heading_priority(label) or task.priority
        meaning = STATUS_WORDS.get(fold(label))
        if meaning and meaning.status == "parked":
            task.status = "parked"
    return draft


def _quoted(comment: Comment) -> str:
    text = comment.body.replace("\r\n", "\n").strip()
    return f"{comment.author} wrote:\n\n{excerpt(text, 6000, 2000)}"


def _link_blockers(issue: Issue, drafts: dict[int, Draft]) -> None:
    draft = drafts[issue.number]
    for link in issue.blocked_by:
        if _is_among(link, issue, drafts):
            draft.needs.append(Reference(f"#{link.number}", "it is marked as blocked by it"))
        else:
            draft.remarks.append(
                f"will start without {link.project}#{link.number}, which blocks it: not in this backlog"
            )


def _link_sub_issues(issue: Issue, drafts: dict[int, Draft]) -> None:
    """A parent comes after its parts. Gitea has no sub-issues, so a checklist of issues counts as well."""
    listed = [IssueLink(issue.project, int(number)) for number in _ISSUE_IN_A_CHECKLIST.findall(issue.body)]
    for link in dict.fromkeys([*issue.sub_issues, *listed]):
        if link.number != issue.number and _is_among(link, issue, drafts):
            # Not firm, since a part may be marked as blocked by its parent.
            drafts[issue.number].needs.append(Reference(f"#{link.number}", "it is one of its sub-issues", firm=False))


def _is_among(link: IssueLink, issue: Issue, drafts: dict[int, Draft]) -> bool:
    return link.project.casefold() == issue.project.casefold() and link.number in drafts
