"""GitHub issues, through the `gh` command and whatever login it has."""

import re
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlencode

from swarm.backlog.document import Document
from swarm.backlog.draft import Reading
from swarm.backlog.limits import check_limit
from swarm.backlog.status import heading_priority
from swarm.backlog.structured.records import record_draft
from swarm.backlog.structured.trees import Record, read_json
from swarm.backlog.vocabulary import STATUS_WORDS, fold
from swarm.gh import gh
from swarm_runner.errors import SwarmError

_REPOSITORY = re.compile(r"(?:\w[\w.-]*/(?!\.+$)[\w.-]+)?", re.ASCII)
_KEPT = ("number", "title", "body", "labels", "milestone")


def repository_of(source: str) -> str:
    """Empty for the repository that `gh` finds by itself."""
    name = source.removeprefix("github:")
    if not _REPOSITORY.fullmatch(name):
        raise SwarmError(f"{name!r} is not a repository on GitHub: write github:OWNER/REPO, or github: for this one.")
    return name


def read_issues(source: str, labels: Sequence[str]) -> Reading:
    query = {"state": "open", "per_page": 100, "direction": "asc"} | ({"labels": ",".join(labels)} if labels else {})
    route = f"repos/{repository_of(source) or '{owner}/{repo}'}/issues?{urlencode(query)}"
    data = gh(["api", "--paginate", route], cwd=Path.cwd())
    document = Document(data, "The answer of gh")
    pages = read_json(document)
    issues = [
        item for page in pages for item in (page if isinstance(page, list) else [page]) if isinstance(item, Record)
    ]
    check_limit(source, len(issues), "tasks")
    reading = Reading("github", "open GitHub issues")
    for issue in sorted(issues, key=lambda issue: issue.text("number").zfill(12)):
        address, is_issue = issue.text("html_url"), "pull_request" not in issue
        for key in set(issue).difference(_KEPT):
            del issue[key]
        if is_issue and (draft := record_draft(document, issue, trusted=False)):
            task = draft.task
            task.id, task.source, task.line, draft.places = f"#{task.id}", address, None, []
            for label in task.labels:
                task.priority = heading_priority(label) or task.priority
                task.status = "parked" if STATUS_WORDS.get(fold(label), "open")[0] == "parked" else task.status
            reading.drafts.append(draft)
    return reading
