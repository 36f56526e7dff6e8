"""GitHub and GitHub Enterprise, through `gh`."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, partial
from typing import TypeVar
from urllib.parse import quote, urlencode

from pydantic import AliasPath, Field

from swarm.forge import gh_command, rest, wire
from swarm.forge import github_checks as checks
from swarm.forge.etags import PAGE_SIZE
from swarm.forge.model import (
    LATEST_REQUESTS,
    Address,
    Comment,
    FailedCheck,
    Forge,
    ForgeError,
    ForgeProject,
    Issue,
    NewRequest,
    PullRequest,
    place_of,
)
from swarm.forge.shared_routes import SharedRoutes

T = TypeVar("T")

_NEXT_QUERY = re.compile(r'<[^>?]*\?([^>]*)>;\s*rel="next"')
_SECONDS_BETWEEN_WRITES = 1
"""As GitHub asks on its own servers."""
_QUEUE_QUERY = """
query($owner: String!, $name: String!, $number: Int!) {
  repository(owner: $owner, name: $name) { pullRequest(number: $number) { isInMergeQueue } }
}
"""
# Only `on User`, since GraphQL gives a bot a login that a person may have too.
_REVIEWERS = """
fragment reviewers on PullRequest {
  reviews(last: 100) { nodes { author { ... on User { login } } authorCanPushToRepository } }
}
"""
_REVIEWERS_QUERY = """
query($owner: String!, $name: String!, $number: Int!) {
  repository(owner: $owner, name: $name) { pullRequest(number: $number) { ...reviewers } }
}
"""
_LATEST_REVIEWERS_QUERY = """
query($owner: String!, $name: String!) {
  repository(owner: $owner, name: $name) {
    pullRequests(first: 50, orderBy: {field: UPDATED_AT, direction: DESC}) { nodes { ...reviewers } }
  }
}
"""


class _Issue(wire.RestIssue):
    blockers: int = Field(0, validation_alias=AliasPath("issue_dependencies_summary", "blocked_by"))
    children: int = Field(0, validation_alias=AliasPath("sub_issues_summary", "total"))


class _Comment(wire.Comment):
    """A comment in the conversation or on a line, or a whole review."""

    author_association: str = "NONE"
    state: str = ""
    path: str | None = None
    line: int | None = None
    start_line: int | None = None
    original_line: int | None = None
    original_start_line: int | None = None
    original_commit_id: str = ""
    side: str | None = None
    in_reply_to_id: int | None = None
    pull_request_review_id: int | None = None

    @property
    def place(self) -> str | None:
        """Where the comment is in the diff. It has no `line` once a later commit has changed those lines."""
        is_old = self.side == "LEFT"
        if self.line or not self.original_line:
            return place_of(self.path, self.line, self.start_line, is_old=is_old)
        place = place_of(self.path, self.original_line, self.original_start_line, is_old=is_old)
        return f"{place} in the earlier commit {self.original_commit_id[:10]}"

    def to_comment(self, kind: str, writers: set[str], thread: str | None = None) -> Comment:
        return Comment(
            id=f"{kind}-{self.id}",
            author=self.author,
            body=self.body or "",
            url=self.html_url,
            by_writer=self.author in writers,
            by_bot=self.by_bot,
            updated=self.updated_at,
            place=self.place,
            code=self.diff_hunk or "",
            thread=thread,
            is_settled=self.state == "APPROVED",
        )


class _Status(wire.Shape):
    context: str
    state: str
    description: str | None = None
    target_url: str | None = None


class _Statuses(wire.Shape):
    statuses: list[_Status]


class _Reviewer(wire.Shape):
    login: str = Field("", validation_alias=AliasPath("author", "login"))
    can_push: bool = Field(validation_alias="authorCanPushToRepository")


class _Reviewed(wire.Shape):
    reviewers: list[_Reviewer] = Field([], validation_alias=AliasPath("reviews", "nodes"))


class _Reviews(wire.Shape):
    """The reviews of one request, or of the latest requests."""

    one: _Reviewed | None = Field(None, validation_alias=AliasPath("data", "repository", "pullRequest"))
    latest: list[_Reviewed] = Field([], validation_alias=AliasPath("data", "repository", "pullRequests", "nodes"))

    @property
    def writers(self) -> set[str]:
        requests = filter(None, [self.one, *self.latest])
        return {reviewer.login for request in requests for reviewer in request.reviewers if reviewer.can_push}


class _Queued(wire.Shape):
    """A server that has no merge queue answers with an error, and no data."""

    is_queued: bool = Field(False, validation_alias=AliasPath("data", "repository", "pullRequest", "isInMergeQueue"))


def connect(address: Address) -> Forge:
    return GitHub(address)


class GitHub(SharedRoutes):
    def __init__(self, address: Address) -> None:
        pause = 0
        if gh_command.is_run_by_github(address.server):
            pause = _SECONDS_BETWEEN_WRITES
        super().__init__(address, rest.Api(address, partial(gh_command.send, address), seconds_between_writes=pause))
        self._tells_access = True

    def project(self) -> ForgeProject:
        found = self._api.get(wire.Repository, self._root)
        return ForgeProject(found.full_name, found.html_url, found.forked_from, closing_branch=found.default_branch)

    def open_issues(self, labels: Sequence[str]) -> list[Issue]:
        query = {"state": "open", "direction": "asc"}
        if labels:
            query["labels"] = ",".join(labels)
        issues = []
        for issue in self._list(list[_Issue], "issues", **query):
            if issue.pull_request is not None:
                continue
            blocked_by: list[wire.RestIssue] = []
            sub_issues: list[wire.RestIssue] = []
            if issue.blockers:
                blocked_by = self._list(list[wire.RestIssue], f"issues/{issue.number}/dependencies/blocked_by")
            if issue.children:
                sub_issues = self._list(list[wire.RestIssue], f"issues/{issue.number}/sub_issues")
            issues.append(issue.to_issue(blocked_by, sub_issues))
        return issues

    def issue_comments(self, number: int) -> list[Comment]:
        talk = self._list(list[_Comment], f"issues/{number}/comments")
        writers = self._writers_among(talk)
        return [comment.to_comment("comment", writers) for comment in talk]

    def open_requests(self) -> list[PullRequest]:
        return [pull.to_request(pull.head.ref) for pull in self._list(list[wire.PullRequest], "pulls", state="open")]

    def find_requests(self, source: str, heads: Collection[str], since: float) -> list[PullRequest]:
        owner = source.partition("/")[0]
        found = []
        for head in heads:
            for pull in self._list(list[wire.PullRequest], "pulls", head=f"{owner}:{head}", state="all"):
                if pull.head.ref == head and pull.head.is_in(source):
                    found.append(pull.to_request(head))
        return found

    def latest_requests(self) -> list[PullRequest]:
        route = f"{self._root}/pulls?state=all&sort=updated&direction=desc&per_page={LATEST_REQUESTS}"
        return [pull.to_request(pull.head.ref) for pull in self._api.get(list[wire.PullRequest], route)]

    def is_queued(self, request: PullRequest) -> bool:
        return self._query(_Queued, _QUEUE_QUERY, number=request.number).is_queued

    def request(self, number: int) -> PullRequest:
        pull = self._api.get(wire.PullRequest, f"{self._root}/pulls/{number}")
        return pull.to_request(pull.head.ref)

    def create_request(self, new: NewRequest) -> PullRequest:
        owner = new.source.partition("/")[0]
        body = {
            "head": f"{owner}:{new.head}",
            "base": new.base,
            "title": new.title,
            "body": new.body,
            "draft": new.draft,
        }
        if new.source != self._address.name:  # an organisation may own both the project and its fork
            body["head_repo"] = new.source
        try:
            response = self._api.send("POST", f"{self._root}/pulls", body)
        except ForgeError as error:
            if error.status != 422 or "fork_collab" not in str(error):
                raise
            # Only a token that can write to the fork may let the project's maintainers push there.
            response = self._api.send("POST", f"{self._root}/pulls", {**body, "maintainer_can_modify": False})
        return self._api.parse(wire.PullRequest, response).to_request(new.head)

    def comments(self, request: PullRequest) -> list[Comment]:
        talk = self._list(list[_Comment], f"issues/{request.number}/comments")
        reviews = self._list(list[_Comment], f"pulls/{request.number}/reviews")
        on_lines = self._list(list[_Comment], f"pulls/{request.number}/comments")
        writers = self._writers_among([*talk, *reviews, *on_lines], request)
        withheld = {review.id for review in reviews if review.state in ("PENDING", "DISMISSED")}

        comments = [comment.to_comment("comment", writers) for comment in talk]
        comments += [review.to_comment("review", writers) for review in reviews if review.id not in withheld]
        for comment in on_lines:
            if comment.pull_request_review_id not in withheld:
                comments.append(comment.to_comment("line", writers, thread=str(comment.in_reply_to_id or comment.id)))
        return comments

    def reply(self, request: PullRequest, thread: str | None, text: str) -> None:
        route = f"issues/{request.number}/comments"
        if thread:
            route = f"pulls/{request.number}/comments/{thread}/replies"
        self._api.send("POST", f"{self._root}/{route}", {"body": text})

    def failed_checks(self, request: PullRequest) -> list[FailedCheck]:
        failed = self._failed_runs(request.head_commit)
        for page in self._pages_if_shown("Commit statuses", _Statuses, f"commits/{request.head_commit}/status") or ():
            for status in page.statuses:
                if status.state in ("failure", "error"):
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

    def _failed_runs(self, commit: str) -> list[FailedCheck]:
        pages = self._pages_if_shown("Checks", checks.CheckRuns, f"commits/{commit}/check-runs", filter="latest")
        if pages is None:
            workflows = self._workflow_runs(commit)
            return checks.failures([job for workflow in workflows for job in self._jobs(workflow)], workflows)
        runs = [run for page in pages for run in page.check_runs]
        workflows = []
        if any(run.may_have_failed and run.app == checks.ACTIONS for run in runs):
            workflows = self._workflow_runs(commit)
        return checks.failures(runs, workflows)

    def _workflow_runs(self, commit: str) -> list[checks.WorkflowRun]:
        pages = self._pages_if_shown("Actions", checks.WorkflowRuns, "actions/runs", head_sha=commit)
        return [workflow for page in pages or () for workflow in page.workflow_runs]

    def _jobs(self, workflow: checks.WorkflowRun) -> list[checks.CheckRun]:
        if workflow.conclusion in ("success", "skipped"):
            return []
        pages = self._pages(checks.Jobs, f"actions/runs/{workflow.id}/jobs")
        return [job.to_check_run(workflow) for page in pages for job in page.jobs]

    def _writers_among(self, comments: list[_Comment], request: PullRequest | None = None) -> set[str]:
        """Of the associations only the owner's tells: members and collaborators may have read access only."""
        people = {comment.author for comment in comments if comment.author and not comment.by_bot}
        writers = {comment.author for comment in comments if comment.author_association == "OWNER"}
        writers |= set(filter(self._can_write, people - writers))
        # Anyone is told whether the author of a review can push.
        if not self._tells_access and request and people - writers:
            writers |= self._query(_Reviews, _REVIEWERS_QUERY + _REVIEWERS, number=request.number).writers
        if not self._tells_access and people - writers:
            writers |= self._latest_reviews.writers
        return people & writers

    @cached_property
    def _latest_reviews(self) -> _Reviews:
        return self._query(_Reviews, _LATEST_REVIEWERS_QUERY + _REVIEWERS)

    def _can_write(self, login: str) -> bool:
        """Whether the user may push. False too if GitHub does not say, as it tells only those who can push."""
        if login not in self._access and self._tells_access:
            route = f"{self._root}/collaborators/{quote(login, safe='')}/permission"
            try:
                self._access[login] = self._api.get(wire.Permission, route).can_write
            except ForgeError as error:
                if error.status == 404:  # no such user
                    self._access[login] = False
                elif error.status in (401, 403):
                    self._tells_access = False
                else:
                    raise
        return self._access.get(login, False)

    def _query(self, shape: type[T], query: str, **variables: int) -> T:
        owner, _, name = self._address.name.partition("/")
        question = {"query": query, "variables": {"owner": owner, "name": name, **variables}}
        return self._api.parse(shape, self._api.send("POST", "graphql", question))

    def _pages_if_shown(self, permission: str, shape: type[T], route: str, **query: str) -> list[T] | None:
        """A fine-grained token reads each kind of check only with a permission of its own."""
        try:
            return list(self._pages(shape, route, **query))
        except ForgeError as error:
            if error.status not in (403, 404):
                raise
        rest.warn_once(
            f"Agents may not hear of every failed check: the token cannot read {permission} of {self._address.url}. "
            "Give it read access to that, or use a classic token with the scope `repo`."
        )
        return None

    def _list(self, shape: type[list[T]], route: str, **query: str) -> list[T]:
        return [entry for page in self._pages(shape, route, **query) for entry in page]

    def _pages(self, shape: type[T], route: str, **query: str) -> Iterator[T]:
        """Of the link to the next page only the query is used, so that no call goes anywhere else."""
        next_query = urlencode({**query, "per_page": PAGE_SIZE})
        pages = 0
        while True:
            response = self._api.send("GET", f"{self._root}/{route}?{next_query}")
            yield self._api.parse(shape, response)
            link = _NEXT_QUERY.search(response.headers.get("link", ""))
            if link is None or link[1] == next_query:
                return
            next_query = link[1]
            pages += 1
            rest.check_length(self._address, pages * PAGE_SIZE)
