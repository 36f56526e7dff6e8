"""The parts of GitHub's and Gitea's answers that swarm reads. Gitea's API is modelled on GitHub's."""

from datetime import datetime

from pydantic import AliasPath, BaseModel, ConfigDict, Field

from swarm.forge import model


class Shape(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class User(Shape):
    login: str
    type: str = "User"


class Authored(Shape):
    user: User | None = None
    """None once the account is deleted."""

    @property
    def author(self) -> str:
        if self.user is None:
            return ""
        return self.user.login

    @property
    def by_bot(self) -> bool:
        return self.user is not None and self.user.type == "Bot"


class RepositoryName(Shape):
    full_name: str


class Repository(Shape):
    full_name: str
    html_url: str
    forked_from: str | None = Field(None, validation_alias=AliasPath("parent", "full_name"))
    default_branch: str | None = None


class Label(Shape):
    name: str


class Milestone(Shape):
    title: str


class RestIssue(Shape):
    number: int
    title: str
    body: str | None = None
    state: str = "open"
    html_url: str
    labels: list[Label] | None = None
    milestone: Milestone | None = None
    comments: int = 0
    updated_at: str = ""
    pull_request: object = None
    """Set when this is a pull request, since those are listed among the issues."""

    @property
    def project(self) -> str:
        return "/".join(self.html_url.split("/")[-4:-2])

    @property
    def label_names(self) -> tuple[str, ...]:
        return tuple(label.name for label in self.labels or ())

    def to_state(self) -> model.IssueState:
        return model.IssueState(self.state == "open", self.label_names)

    def to_issue(self, blocked_by: list["RestIssue"], sub_issues: list["RestIssue"]) -> model.Issue:
        milestone = None
        if self.milestone:
            milestone = self.milestone.title
        return model.Issue(
            project=self.project,
            number=self.number,
            title=self.title,
            body=self.body or "",
            url=self.html_url,
            labels=self.label_names,
            milestone=milestone,
            blocked_by=_open_links(blocked_by),
            sub_issues=_open_links(sub_issues),
            comment_count=self.comments,
            updated=self.updated_at,
        )


class Comment(Authored):
    id: int
    body: str | None = None
    html_url: str = ""
    updated_at: str = ""
    diff_hunk: str | None = None


class Branch(Shape):
    ref: str
    label: str = ""
    sha: str = ""
    repo: RepositoryName | None = None

    def is_in(self, project: str) -> bool:
        return self.repo is not None and self.repo.full_name.casefold() == project.casefold()


class PullRequest(Authored):
    number: int
    html_url: str
    state: str
    title: str
    body: str | None = None
    head: Branch
    base: Branch
    created_at: datetime
    merged_at: str | None = None
    merge_commit_sha: str | None = None

    def to_request(self, head: str) -> model.PullRequest:
        state: model.RequestState = "closed"
        merge_commit = None  # GitHub gives an open request the commit of a trial merge
        if self.state == "open":
            state = "open"
        elif self.merged_at:
            state = "merged"
            merge_commit = self.merge_commit_sha
        return model.PullRequest(
            number=self.number,
            url=self.html_url,
            state=state,
            author=self.author,
            title=self.title,
            body=self.body or "",
            head=head,
            head_commit=self.head.sha,
            base=self.base.ref,
            merge_commit=merge_commit,
        )


class Permission(Shape):
    permission: str

    @property
    def can_write(self) -> bool:
        return self.permission in ("write", "admin", "owner")


def _open_links(issues: list[RestIssue]) -> tuple[model.IssueLink, ...]:
    return tuple(model.IssueLink(issue.project, issue.number) for issue in issues if issue.state == "open")
