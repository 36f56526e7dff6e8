"""The parts of GitLab's answers that swarm reads."""

from pydantic import AliasPath, Field

from swarm.forge import model
from swarm.forge.wire import Shape

_STATES: dict[str, model.RequestState] = {"merged": "merged", "closed": "closed"}
"""The others are `opened`, and `locked` while it is being merged."""


class GitLabProject(Shape):
    id: int
    path_with_namespace: str
    web_url: str
    forked_from: str | None = Field(None, validation_alias=AliasPath("forked_from_project", "path_with_namespace"))
    default_branch: str | None = None


class User(Shape):
    username: str
    bot: bool = False


class Member(Shape):
    access_level: int


class GitLabIssue(Shape):
    iid: int
    title: str
    description: str | None = None
    state: str
    web_url: str
    reference: str = Field(validation_alias=AliasPath("references", "full"))
    labels: tuple[str, ...] = ()
    milestone: str | None = Field(None, validation_alias=AliasPath("milestone", "title"))
    user_notes_count: int = 0
    updated_at: str = ""
    issue_type: str = "issue"
    confidential: bool = False
    link_type: str | None = None
    """Set when it is listed among another issue's links."""

    def to_link(self) -> model.IssueLink:
        return model.IssueLink(self.reference.partition("#")[0], self.iid)

    def to_state(self) -> model.IssueState:
        return model.IssueState(self.state == "opened", self.labels, self.confidential)

    def to_issue(self, blocked_by: list[model.IssueLink], sub_issues: list[model.IssueLink]) -> model.Issue:
        return model.Issue(
            project=self.to_link().project,
            number=self.iid,
            title=self.title,
            body=self.description or "",
            url=self.web_url,
            labels=self.labels,
            milestone=self.milestone,
            blocked_by=tuple(blocked_by),
            sub_issues=tuple(sub_issues),
            comment_count=self.user_notes_count,
            updated=self.updated_at,
        )


class Widget(Shape):
    parent: int | None = Field(None, validation_alias=AliasPath("parent", "iid"))
    parent_project: str = Field("", validation_alias=AliasPath("parent", "namespace", "fullPath"))


class WorkItem(Shape):
    iid: int
    widgets: list[Widget]


class WorkItems(Shape):
    nodes: list[WorkItem] = Field([], validation_alias=AliasPath("data", "project", "workItems", "nodes"))


class Note(Shape):
    id: int
    body: str
    author: str = Field(validation_alias=AliasPath("author", "username"))
    author_id: int = Field(validation_alias=AliasPath("author", "id"))
    system: bool = False
    internal: bool = False
    resolved: bool | None = None
    path: str | None = Field(None, validation_alias=AliasPath("position", "new_path"))
    line: int | None = Field(None, validation_alias=AliasPath("position", "new_line"))
    first_line: int | None = Field(None, validation_alias=AliasPath("position", "line_range", "start", "new_line"))
    old_line: int | None = Field(None, validation_alias=AliasPath("position", "old_line"))
    old_first_line: int | None = Field(None, validation_alias=AliasPath("position", "line_range", "start", "old_line"))
    updated_at: str = ""

    @property
    def place(self) -> str | None:
        """A line that the request removes has only its old number."""
        if self.line:
            return model.place_of(self.path, self.line, self.first_line)
        return model.place_of(self.path, self.old_line, self.old_first_line, is_old=True)

    @property
    def is_public_remark(self) -> bool:
        """An agent's summary is published, so what it is told must not be internal."""
        return not self.system and not self.internal


class Discussion(Shape):
    id: str
    notes: list[Note]


class Commit(Shape):
    parent_ids: list[str]


class Pipeline(Shape):
    id: int
    project_id: int
    sha: str
    ref: str = ""

    def is_for(self, commit: str, parents: list[str]) -> bool:
        """For a moment after a push, a request still shows the pipeline of its previous commit."""
        return commit in (self.sha, *parents)


class Job(Shape):
    """A job of GitLab's own, a trigger job that starts another pipeline, or the status that another service posted."""

    id: int
    name: str
    status: str
    allow_failure: bool = False
    failure_reason: str | None = None
    description: str | None = None
    web_url: str | None = None
    target_url: str | None = None
    started_pipeline: int | None = Field(None, validation_alias=AliasPath("downstream_pipeline", "id"))
    started_in_project: int | None = Field(None, validation_alias=AliasPath("downstream_pipeline", "project_id"))

    @property
    def has_failed(self) -> bool:
        return self.status == "failed" and not self.allow_failure


class MergeRequest(Shape):
    iid: int
    web_url: str
    state: str
    author: str = Field("", validation_alias=AliasPath("author", "username"))
    title: str
    description: str | None = None
    source_project_id: int | None = None
    source_branch: str
    target_branch: str
    sha: str | None = None
    merge_commit_sha: str | None = None
    squash_commit_sha: str | None = None
    head_pipeline: Pipeline | None = None

    def to_request(self) -> model.PullRequest:
        merge_commit = None
        if self.state == "merged":  # a fast-forward makes no merge commit
            merge_commit = self.merge_commit_sha or self.squash_commit_sha or self.sha
        return model.PullRequest(
            number=self.iid,
            url=self.web_url,
            state=_STATES.get(self.state, "open"),
            author=self.author,
            title=self.title,
            body=self.description or "",
            head=self.source_branch,
            head_commit=self.sha or "",
            base=self.target_branch,
            merge_commit=merge_commit,
        )
