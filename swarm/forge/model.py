"""What swarm asks of a forge, in words that fit all three. A GitLab merge request is a `PullRequest` too."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed

Kind = Literal["github", "gitlab", "gitea"]
RequestState = Literal["open", "merged", "closed"]

TITLES: dict[Kind, str] = {"github": "GitHub", "gitlab": "GitLab", "gitea": "Gitea"}
MAX_LIST_ENTRIES = 100_000
LATEST_REQUESTS = 50


class ForgeError(SwarmError):
    """The forge refused a call, or could not be reached."""

    def __init__(self, message: str, *, status: int | None = None, retry_in: float | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.retry_in = retry_in
        """Set when the trouble may pass: the seconds after which another try makes sense."""


@dataclass(frozen=True)
class Address:
    """Where a repository is hosted."""

    kind: Kind
    server: str
    """The root of the web site, such as https://github.com, with no slash at its end."""
    name: str
    """OWNER/REPO. On GitLab it may have more parts."""

    @property
    def url(self) -> str:
        return f"{self.server}/{self.name}"


@dataclass(frozen=True)
class ForgeProject:
    name: str
    """As the forge spells it today, which differs from a remote's after a rename."""
    url: str
    forked_from: str | None
    closing_branch: str | None = None
    """Only a request that is merged into this branch closes issues. None if any branch will do."""


@dataclass(frozen=True)
class IssueLink:
    """An open issue that another one waits for."""

    project: str
    number: int


@dataclass(frozen=True)
class Issue:
    project: str
    number: int
    title: str
    body: str
    url: str
    labels: tuple[str, ...]
    milestone: str | None
    blocked_by: tuple[IssueLink, ...]
    sub_issues: tuple[IssueLink, ...]
    comment_count: int
    updated: str


@dataclass(frozen=True)
class IssueState:
    is_open: bool
    labels: tuple[str, ...]
    is_confidential: bool = False


@dataclass(frozen=True)
class Comment:
    id: str
    """Unique within its issue or request."""
    author: str
    body: str
    url: str
    by_writer: bool
    """True only when the forge confirmed that its author can push to the repository, and is no bot."""
    by_bot: bool = False
    updated: str = ""
    """When it was written or last edited. A later time sorts after an earlier one."""
    place: str | None = None
    """The file and lines that it is about."""
    code: str = ""
    """The part of the diff that ends at those lines, if the forge gives it."""
    thread: str | None = None
    """Where an answer goes. None is the request's main conversation."""
    is_settled: bool = False
    """It asks for nothing: it is an approval, or its thread has been resolved."""

    @property
    def by_swarm(self) -> bool:
        """Whether it begins with one of swarm's marks. Its author does not tell, since swarm posts as the user."""
        return self.body.startswith("<!-- swarm: ")


@dataclass(frozen=True)
class PullRequest:
    number: int
    url: str
    state: RequestState
    author: str
    title: str
    body: str
    head: str
    head_commit: str
    base: str
    merge_commit: str | None
    """The commit that its merge left at the tip of its base."""


@dataclass(frozen=True)
class NewRequest:
    source: str
    """The project that holds the head branch: this one, or a fork of it."""
    head: str
    base: str
    title: str
    body: str
    draft: bool


@dataclass(frozen=True)
class FailedCheck:
    name: str
    summary: str
    url: str
    job: str | None = None
    """What `Forge.check_log` needs, if the forge itself ran the check."""


class Forge(Protocol):
    """One project on a forge. Answers about people's access are remembered, so connect anew for each pass."""

    def project(self) -> ForgeProject: ...

    def open_issues(self, labels: Sequence[str]) -> list[Issue]:
        """The open issues that have all of the labels. Confidential ones are left out, with a warning."""

    def issue_state(self, number: int) -> IssueState: ...

    def login(self) -> str:
        """The login of the token's user."""

    def issue_comments(self, number: int) -> list[Comment]:
        """The issue's comments, oldest first, without GitLab's internal and system notes."""

    def add_issue_comment(self, number: int, text: str) -> str:
        """Returns the id that it has in `issue_comments`."""

    def edit_issue_comment(self, number: int, comment: str, text: str) -> None: ...

    def open_requests(self) -> list[PullRequest]:
        """The project's open requests, whoever opened them."""

    def find_requests(self, source: str, heads: Collection[str], since: float) -> list[PullRequest]:
        """The requests from these branches of the project `source`. Those made before `since` may be left out."""

    def latest_requests(self) -> list[PullRequest]:
        """The project's requests that changed last, in any state: as many as one call gives."""

    def request(self, number: int) -> PullRequest: ...

    def is_queued(self, request: PullRequest) -> bool:
        """Whether it waits in a merge queue, so that its branch takes no push."""

    def create_request(self, new: NewRequest) -> PullRequest: ...

    def edit_request(self, number: int, *, title: str | None, body: str | None, base: str | None) -> None:
        """Changes a request's title, body or base. What is None stays as it is."""

    def comments(self, request: PullRequest) -> list[Comment]:
        """All that people have published on the request: the conversation, reviews, and remarks on lines."""

    def reply(self, request: PullRequest, thread: str | None, text: str) -> None: ...

    def failed_checks(self, request: PullRequest) -> list[FailedCheck]:
        """The checks whose latest result on the request's head commit is a failure."""

    def check_log(self, check: FailedCheck) -> str:
        """The check's log. It is empty when the forge has none, or does not show it to this token."""


def from_writers(comments: Iterable[Comment]) -> list[Comment]:
    """The comments on an issue that its agent may hear."""
    return [comment for comment in comments if comment.by_writer and not comment.by_swarm]


def unheard_warning(authors: Iterable[str]) -> str:
    return f"No agent hears {listed(sorted(set(authors)))}: the forge does not show that they have write access."


def given(**fields: str | None) -> dict[str, str]:
    """The fields of an edit that are not None."""
    return {name: value for name, value in fields.items() if value is not None}


def place_of(path: str | None, line: int | None, first_line: int | None = None, *, is_old: bool = False) -> str | None:
    """`line` is the last of a range. `is_old` says that the numbers are those from before the request's change."""
    if not path or not line:
        return path or None
    place = f"{path}:{line}"
    if first_line and first_line < line:
        place = f"{path}:{first_line}-{line}"
    if is_old:
        return f"{place}, as the file was before the change"
    return place
