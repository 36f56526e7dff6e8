"""GitHub and GitHub Enterprise, through `gh`."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import TypeVar
from urllib.parse import quote, urlencode

from pydantic import AliasPath, Field

from swarm.forge import gh_command, rest, wire
from swarm.forge.model import (
    Address,
    Comment,
    FailedCheck,
    Forge,
    ForgeError,
    Issue,
    NewRequest,
    Project,
    PullRequest,
    given,
    place_of,
)

T = TypeVar("T")

_NEXT_QUERY = re.compile(r'<[^>?]*\?([^>]*)>;\s*rel="next"')
_MAINTAINERS = ("OWNER", "MEMBER", "COLLABORATOR")
_FAILED = ("failure", "timed_out", "error")
_REVIEWERS_QUERY = """
query($owner: String!, $name: String!, $number: Int!) {
  repository(owner: $owner, name: $name) {
    pullRequest(number: $number) { reviews(last: 100) { nodes { author { login } authorCanPushToRepository } } }
  }
}
"""


class _Issue(wire.Issue):
    blockers: int = Field(0, validation_alias=AliasPath("issue_dependencies_summary", "blocked_by"))
    children: int = Field(0, validation_alias=AliasPath("sub_issues_summary", "total"))


class _Comment(wire.Comment):
    """In the conversation, on a line, or a whole review."""

    author_association: str = "NONE"
    state: str = ""
    path: str | None = None
    line: int | None = None
    original_line: int | None = None
    in_reply_to_id: int | None = None
    pull_request_review_id: int | None = None


class _CheckRun(wire.Shape):
    id: int
    name: str
    conclusion: str | None = None
    html_url: str | None = None
    app: str | None = Field(None, validation_alias=AliasPath("app", "slug"))
    title: str | None = Field(None, validation_alias=AliasPath("output", "title"))
    summary: str | None = Field(None, validation_alias=AliasPath("output", "summary"))
    text: str | None = Field(None, validation_alias=AliasPath("output", "text"))


class _Status(wire.Shape):
    context: str
    state: str
    description: str | None = None
    target_url: str | None = None


class _CheckRuns(wire.Shape):
    check_runs: list[_CheckRun]


class _Statuses(wire.Shape):
    statuses: list[_Status]


class _Reviewer(wire.Shape):
    login: str = Field("", validation_alias=AliasPath("author", "login"))
    can_push: bool = Field(validation_alias="authorCanPushToRepository")


class _Reviewers(wire.Shape):
    nodes: list[_Reviewer] = Field(
        [], validation_alias=AliasPath("data", "repository", "pullRequest", "reviews", "nodes")
    )


def connect(address: Address) -> Forge:
    return GitHub(address)


class GitHub:
    def __init__(self, address: Address) -> None:
        self._address = address
        self._api = rest.Api(address, partial(gh_command.send, address))
        self._root = f"repos/{address.name}"
        self._access: dict[str, bool] = {"": False}
        self._tells_access = True

    def project(self) -> Project:
        return self._api.get(wire.Repository, self._root).to_project()

    def open_issues(self, labels: Sequence[str]) -> list[Issue]:
        query = {"state": "open", "direction": "asc"}
        if labels:
            query["labels"] = ",".join(labels)
        issues = []
        for issue in self._list(list[_Issue], "issues", **query):
            if issue.pull_request is not None:
                continue
            blocked_by: list[wire.Issue] = []
            sub_issues: list[wire.Issue] = []
            if issue.blockers:
                blocked_by = self._list(list[wire.Issue], f"issues/{issue.number}/dependencies/blocked_by")
            if issue.children:
                sub_issues = self._list(list[wire.Issue], f"issues/{issue.number}/sub_issues")
            issues.append(issue.to_issue(blocked_by, sub_issues))
        return issues

    def maintainers_comments(self, issue: Issue) -> list[Comment]:
        comments = []
        for comment in self._list(list[_Comment], f"issues/{issue.number}/comments"):
            can_write = self._can_write(comment.author)
            if can_write or (can_write is None and comment.author_association in _MAINTAINERS):
                text = comment.body or ""
                comments.append(Comment(str(comment.id), comment.author, text, comment.html_url, bool(can_write)))
        return comments

    def find_requests(self, source: str, heads: Collection[str], since: float) -> list[PullRequest]:
        owner = source.partition("/")[0]
        found = []
        for head in heads:
            for pull in self._list(list[wire.PullRequest], "pulls", head=f"{owner}:{head}", state="all"):
                if pull.head.ref == head and pull.head.is_in(source):
                    found.append(pull.to_request(head))
        return found

    def request(self, number: int) -> PullRequest:
        pull = self._api.get(wire.PullRequest, f"{self._root}/pulls/{number}")
        return pull.to_request(pull.head.ref)

    def create_request(self, new: NewRequest) -> PullRequest:
        owner = new.source.partition("/")[0]
        body = {"head": f"{owner}:{new.head}", "base": new.base, "title": new.title, "body": new.body}
        if new.source != self._address.name:  # an organisation may own both the project and its fork
            body["head_repo"] = new.source
        response = self._api.send("POST", f"{self._root}/pulls", {**body, "draft": new.draft})
        return self._api.parse(wire.PullRequest, response).to_request(new.head)

    def edit_request(self, number: int, *, title: str | None, body: str | None, base: str | None) -> None:
        self._api.send("PATCH", f"{self._root}/pulls/{number}", given(title=title, body=body, base=base))

    def comments(self, request: PullRequest) -> list[Comment]:
        talk = self._list(list[_Comment], f"issues/{request.number}/comments")
        reviews = self._list(list[_Comment], f"pulls/{request.number}/reviews")
        on_lines = self._list(list[_Comment], f"pulls/{request.number}/comments")
        writers = self._writers_among([*talk, *reviews, *on_lines], request)
        withheld = {review.id for review in reviews if review.state in ("PENDING", "DISMISSED")}

        def converted(kind: str, comment: _Comment, thread: str | None = None) -> Comment:
            return Comment(
                id=f"{kind}-{comment.id}",
                author=comment.author,
                body=comment.body or "",
                url=comment.html_url,
                by_writer=comment.author in writers,
                place=place_of(comment.path, comment.line or comment.original_line),
                thread=thread,
                is_settled=comment.state == "APPROVED",
            )

        comments = [converted("comment", comment) for comment in talk]
        comments += [converted("review", review) for review in reviews if review.id not in withheld]
        for comment in on_lines:
            if comment.pull_request_review_id not in withheld:
                comments.append(converted("line", comment, thread=str(comment.in_reply_to_id or comment.id)))
        return comments

    def reply(self, request: PullRequest, thread: str | None, text: str) -> None:
        route = f"issues/{request.number}/comments"
        if thread:
            route = f"pulls/{request.number}/comments/{thread}/replies"
        self._api.send("POST", f"{self._root}/{route}", {"body": text})

    def failed_checks(self, request: PullRequest) -> list[FailedCheck]:
        commit = f"commits/{request.head_commit}"
        failed = []
        for runs in self._pages(_CheckRuns, f"{commit}/check-runs", filter="latest"):
            failed += [_failed_run(run) for run in runs.check_runs if run.conclusion in _FAILED]
        for page in self._pages(_Statuses, f"{commit}/status"):
            for status in page.statuses:
                if status.state in _FAILED:
                    failed.append(FailedCheck(status.context, status.description or "", status.target_url or ""))
        return failed

    def check_log(self, check: FailedCheck) -> str:
        if check.job is None:
            return ""
        try:
            return self._api.send("GET", f"{self._root}/actions/jobs/{check.job}/logs").body.decode(errors="replace")
        except ForgeError as error:
            if error.retry_in is not None:
                raise
            return ""  # it has expired, or is too large

    def _writers_among(self, comments: list[_Comment], request: PullRequest) -> set[str]:
        """An author's association does not tell: members and collaborators may have read access only."""
        writers = {comment.author for comment in comments if self._can_write(comment.author)}
        if self._tells_access:
            return writers
        # Anyone is told whether the author of a review can push.
        owner, _, name = self._address.name.partition("/")
        question = {"query": _REVIEWERS_QUERY, "variables": {"owner": owner, "name": name, "number": request.number}}
        reviewers = self._api.parse(_Reviewers, self._api.send("POST", "graphql", question)).nodes
        writers |= {reviewer.login for reviewer in reviewers if reviewer.can_push and reviewer.login}
        writers |= {comment.author for comment in comments if comment.author_association == "OWNER"}
        return writers

    def _can_write(self, login: str) -> bool | None:
        """None if GitHub does not say, which it does only to those who can push themselves."""
        if login not in self._access and self._tells_access:
            route = f"{self._root}/collaborators/{quote(login, safe='')}/permission"
            try:
                self._access[login] = self._api.get(wire.Permission, route).can_write
            except ForgeError as error:
                if error.status == 404:  # a bot
                    self._access[login] = False
                elif error.status in (401, 403):
                    self._tells_access = False
                else:
                    raise
        return self._access.get(login)

    def _list(self, shape: type[list[T]], route: str, **query: str) -> list[T]:
        return [entry for page in self._pages(shape, route, **query) for entry in page]

    def _pages(self, shape: type[T], route: str, **query: str) -> Iterator[T]:
        """Of the link to the next page only the query is used, so that no call goes anywhere else."""
        page_size = 100
        next_query = urlencode({**query, "per_page": page_size})
        pages = 0
        while True:
            response = self._api.send("GET", f"{self._root}/{route}?{next_query}")
            yield self._api.parse(shape, response)
            link = _NEXT_QUERY.search(response.headers.get("link", ""))
            if link is None or link[1] == next_query:
                return
            next_query = link[1]
            pages += 1
            rest.check_length(self._address, pages * page_size)


def _failed_run(run: _CheckRun) -> FailedCheck:
    summary = "\n".join(filter(None, [run.title, run.summary, run.text]))
    job = None
    if run.app == "github-actions":  # its jobs have the ids of their check runs
        job = str(run.id)
    return FailedCheck(run.name, summary, run.html_url or "", job)
