"""Gitea and Forgejo, with the token in GITEA_TOKEN."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import count
from typing import TypeVar
from urllib.parse import quote, urlencode, urlsplit

import httpx

from swarm.forge import rest, wire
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

_NOT_SHOWN = (401, 403, 404)
_OWNED_BY_A_PERSON = 405
"""What Gitea answers when asked for the teams of a repository that no organisation owns."""


class _Comment(wire.Comment):
    """A comment in the conversation or on a line, or a whole review."""

    state: str = ""
    dismissed: bool = False
    comments_count: int = 0
    path: str | None = None
    position: int | None = None
    original_position: int | None = None
    resolver: wire.User | None = None


class _Status(wire.Shape):
    context: str
    status: str
    description: str | None = None
    target_url: str | None = None


class _Statuses(wire.Shape):
    statuses: list[_Status] | None = None


class _Job(wire.Shape):
    id: int
    html_url: str


class _Jobs(wire.Shape):
    jobs: list[_Job] | None = None


class _Team(wire.Shape):
    id: int
    permission: str
    units_map: dict[str, str] | None = None

    @property
    def can_write(self) -> bool:
        access = (self.units_map or {}).get("repo.code", self.permission)
        return wire.Permission(permission=access).can_write


class _Membership(wire.Shape):
    is_owner: bool


def connect(address: Address) -> Forge:
    return Gitea(address)


@cache
def _client() -> httpx.Client:
    # It drops the token when a redirect leads to another server.
    return httpx.Client(timeout=rest.TIMEOUT_SECONDS, follow_redirects=True)


def _send(address: Address, method: str, route: str, body: object) -> rest.Response:
    headers = {}
    if token := rest.token_from("GITEA_TOKEN", "FORGEJO_TOKEN"):
        headers["Authorization"] = f"token {token}"
    url = f"{address.server}/api/v1/{route}"
    content = bytearray()
    try:
        # After a redirect, a write would be sent again as a read, and seem to have worked.
        with _client().stream(method, url, json=body, headers=headers, follow_redirects=method == "GET") as response:
            for chunk in response.iter_bytes():
                content += chunk
                if len(content) > rest.MAX_ANSWER_BYTES:
                    raise rest.too_large(address)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise rest.unreachable(address, str(error) or type(error).__name__) from None
    return rest.Response(response.status_code, dict(response.headers), bytes(content))


class Gitea(SharedRoutes):
    def __init__(self, address: Address) -> None:
        super().__init__(address, rest.Api(address, partial(_send, address)))

    def project(self) -> ForgeProject:
        found = self._api.get(wire.Repository, self._root)
        return ForgeProject(found.full_name, found.html_url, found.forked_from)

    def open_issues(self, labels: Sequence[str]) -> list[Issue]:
        wanted = {label.casefold() for label in labels}
        issues = []
        # Gitea's own filter lists every issue when a label does not exist, so the labels are compared here.
        for issue in self._list(list[wire.RestIssue], f"{self._root}/issues", state="open", type="issues"):
            if wanted <= {label.casefold() for label in issue.label_names}:
                # With dependencies turned off, the route is not found.
                blockers = self._list_if_shown(list[wire.RestIssue], f"{self._root}/issues/{issue.number}/dependencies")
                issues.append(issue.to_issue(blockers or [], []))
        return issues

    def open_requests(self) -> list[PullRequest]:
        pulls = self._list(list[wire.PullRequest], f"{self._root}/pulls", state="open")
        return [pull.to_request(pull.head.label) for pull in pulls]

    def find_requests(self, source: str, heads: Collection[str], since: float) -> list[PullRequest]:
        """Gitea cannot filter by branch, so this reads the requests from the newest back to `since`."""
        found = []
        for pull in self._list(list[wire.PullRequest], f"{self._root}/pulls", state="all"):
            if pull.created_at.timestamp() < since:
                break
            # The label keeps the branch's name after the branch is deleted, and `ref` does not.
            if pull.head.label in heads and pull.head.is_in(source):
                found.append(pull.to_request(pull.head.label))
        return found

    def latest_requests(self) -> list[PullRequest]:
        route = f"{self._root}/pulls?state=all&sort=recentupdate&limit={LATEST_REQUESTS}"
        return [pull.to_request(pull.head.label) for pull in self._api.get(list[wire.PullRequest], route)]

    def is_queued(self, request: PullRequest) -> bool:
        """Gitea has no merge queue."""
        return False

    def request(self, number: int) -> PullRequest:
        pull = self._api.get(wire.PullRequest, f"{self._root}/pulls/{number}")
        return pull.to_request(pull.head.label)

    def create_request(self, new: NewRequest) -> PullRequest:
        body = {"head": new.head, "base": new.base, "title": new.title, "body": new.body}
        if new.source != self._address.name:
            body["head"] = f"{new.source.partition('/')[0]}:{new.head}"
        if new.draft:
            body["title"] = f"WIP: {new.title}"
        response = self._api.send("POST", f"{self._root}/pulls", body)
        return self._api.parse(wire.PullRequest, response).to_request(new.head)

    def comments(self, request: PullRequest) -> list[Comment]:
        route = f"{self._root}/pulls/{request.number}/reviews"
        on_lines = []
        comments = self.issue_comments(request.number)
        for review in self._list(list[_Comment], route):
            if review.state in ("PENDING", "REQUEST_REVIEW") or review.dismissed:
                continue
            comments.append(self._converted("review", review, is_settled=review.state == "APPROVED"))
            if review.comments_count:
                on_lines += self._api.get(list[_Comment], f"{route}/{review.id}/comments")
        # Only the first comment of a thread says that it is resolved.
        resolved = {(comment.path, comment.position) for comment in on_lines if comment.resolver}
        for comment in on_lines:
            comments.append(self._converted("line", comment, is_settled=(comment.path, comment.position) in resolved))
        return comments

    def reply(self, request: PullRequest, thread: str | None, text: str) -> None:
        """Gitea has no route for an answer to a line's comment, so every answer joins the conversation."""
        self.add_issue_comment(request.number, text)

    def failed_checks(self, request: PullRequest) -> list[FailedCheck]:
        statuses: list[_Status] = []
        for page in count(1):
            route = f"{self._root}/commits/{request.head_commit}/status?limit=50&page={page}"
            new = [status for status in self._api.get(_Statuses, route).statuses or () if status not in statuses]
            if not new:
                break
            statuses += new
            rest.check_length(self._address, len(statuses))

        failed = []
        for status in statuses:
            if status.status in ("failure", "error"):
                url = status.target_url or ""
                job = None
                if "/actions/runs/" in url:
                    job = urlsplit(url).path
                failed.append(FailedCheck(status.context, status.description or "", url, job))
        return failed

    def check_log(self, check: FailedCheck) -> str:
        """A status of Gitea Actions links to its job's page, and only the list of jobs tells that job's id."""
        if check.job is None:
            return ""
        try:
            for job in self._failed_jobs():
                if urlsplit(job.html_url).path == check.job:
                    log = self._api.send("GET", f"{self._root}/actions/jobs/{job.id}/logs")
                    return log.body.decode(errors="replace")
        except ForgeError as error:
            if error.retry_in is not None:
                raise
        return ""

    def _failed_jobs(self) -> list[_Job]:
        route = f"{self._root}/actions/jobs?status=failure&limit=50"
        jobs: list[_Job] = []
        for page in count(1):
            new = [job for job in self._api.get(_Jobs, f"{route}&page={page}").jobs or () if job not in jobs]
            if not new:
                break
            jobs += new
            rest.check_length(self._address, len(jobs))
        return jobs

    def issue_comments(self, number: int) -> list[Comment]:
        comments = self._list(list[_Comment], f"{self._root}/issues/{number}/comments")
        return [self._converted("comment", comment, is_settled=False) for comment in comments]

    def _converted(self, kind: str, comment: _Comment, *, is_settled: bool) -> Comment:
        return Comment(
            id=f"{kind}-{comment.id}",
            author=comment.author,
            body=comment.body or "",
            url=comment.html_url,
            by_writer=self._can_write(comment.author),
            updated=comment.updated_at,
            place=place_of(comment.path, comment.position or comment.original_position, is_old=not comment.position),
            code=comment.diff_hunk or "",
            is_settled=is_settled,
        )

    def _can_write(self, login: str) -> bool:
        if login not in self._access:
            route = f"{self._root}/collaborators/{quote(login, safe='')}/permission"
            permission = self._get_if_shown(wire.Permission, route)
            # Only an administrator is told about others, and the answer leaves out what a team's rights give.
            is_confirmed = permission is not None and permission.can_write
            self._access[login] = is_confirmed or self._is_evidently_a_writer(login)
        return self._access[login]

    def _is_evidently_a_writer(self, login: str) -> bool:
        """Issues can be assigned to writers, but in an organisation also to the members of a team that only reads."""
        if login not in self._assignees:
            return False
        if not self._is_organisation():
            return True
        teams = self._list_if_shown(list[_Team], f"{self._root}/teams") or []
        if teams and all(team.can_write for team in teams):
            return True
        user = quote(login, safe="")
        for team in teams:
            if team.can_write:
                member = self._get_if_shown(wire.User, f"teams/{team.id}/members/{user}")
                if member is not None:
                    return True
        owner = self._address.name.partition("/")[0]
        membership = self._get_if_shown(_Membership, f"users/{user}/orgs/{owner}/permissions")
        return membership is not None and membership.is_owner

    def _is_organisation(self) -> bool:
        """Only a clear "no" counts, and not a refusal to say."""
        try:
            self._api.send("GET", f"{self._root}/teams")
        except ForgeError as error:
            if error.retry_in is not None:
                raise
            return error.status != _OWNED_BY_A_PERSON
        return True

    @cached_property
    def _assignees(self) -> set[str]:
        return {user.login for user in self._get_if_shown(list[wire.User], f"{self._root}/assignees") or ()}

    def _get_if_shown(self, shape: type[T], route: str) -> T | None:
        try:
            return self._api.get(shape, route)
        except ForgeError as error:
            if error.status in _NOT_SHOWN:
                return None
            raise

    def _list_if_shown(self, shape: type[list[T]], route: str) -> list[T] | None:
        try:
            return list(self._list(shape, route))
        except ForgeError as error:
            if error.status in _NOT_SHOWN:
                return None
            raise

    def _list(self, shape: type[list[T]], route: str, **query: str) -> Iterator[T]:
        """The server chooses the size of a page. Some routes give no total, and some put all on every page."""
        seen = 0
        previous: list[T] = []
        for page in count(1):
            response = self._api.send("GET", f"{route}?{urlencode({**query, 'limit': 50, 'page': page})}")
            entries = self._api.parse(shape, response)
            if not entries or entries == previous:
                return
            yield from entries
            seen += len(entries)
            if response.headers.get("x-total-count") == str(seen):
                return
            rest.check_length(self._address, seen)
            previous = entries
