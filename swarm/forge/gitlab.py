"""GitLab, through python-gitlab, with the token in GITLAB_TOKEN. The library pages, and waits out rate limits."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal, TypeVar

import gitlab
import requests
from gitlab.base import RESTObject
from gitlab.const import AccessLevel
from gitlab.v4.objects import ProjectMergeRequest
from pydantic import ValidationError
from requests.adapters import HTTPAdapter
from urllib3 import Retry

from swarm.forge import gitlab_wire as wire
from swarm.forge import rest
from swarm.forge.model import (
    LATEST_REQUESTS,
    Address,
    Comment,
    FailedCheck,
    Forge,
    ForgeError,
    ForgeProject,
    Issue,
    IssueLink,
    IssueState,
    NewRequest,
    PullRequest,
    given,
)
from swarm.forge.wire import Shape

S = TypeVar("S", bound=Shape)
_Role = Literal["writer", "bot", "other"]

_PARENTS_QUERY = """
query($path: ID!, $iids: [String!]) {
  project(fullPath: $path) {
    workItems(iids: $iids, first: 50) {
      nodes { iid widgets { ... on WorkItemWidgetHierarchy { parent { iid namespace { fullPath } } } } }
    }
  }
}
"""
_TASKS_IN_A_QUERY = 50


def connect(address: Address) -> Forge:
    return GitLab(address)


class _Session(requests.Session):
    """Repeats reads that fail, and keeps the token from a server that a redirect leads to, such as a log's store."""

    def __init__(self) -> None:
        super().__init__()
        retry = Retry(
            total=2,
            backoff_factor=0.5,
            status_forcelist=(500, 502, 503, 504),
            allowed_methods=("GET",),
            raise_on_status=False,
            respect_retry_after_header=False,
        )
        for scheme in ("http://", "https://"):
            self.mount(scheme, HTTPAdapter(max_retries=retry))

    def rebuild_auth(self, prepared_request: requests.PreparedRequest, response: requests.Response) -> None:
        super().rebuild_auth(prepared_request, response)
        if self.should_strip_auth(response.url, prepared_request.url or ""):
            prepared_request.headers.pop("PRIVATE-TOKEN", None)


class GitLab:
    def __init__(self, address: Address) -> None:
        self._address = address
        self._client = gitlab.Gitlab(
            address.server,
            private_token=rest.token_from("GITLAB_TOKEN"),
            timeout=rest.TIMEOUT_SECONDS,
            per_page=100,
            keep_base_url=True,
            session=_Session(),
        )
        self._project = self._client.projects.get(address.name, lazy=True)
        self._roles: dict[int, _Role] = {}

    def project(self) -> ForgeProject:
        with self._errors():
            project = self._read_project(self._address.name)
        return ForgeProject(project.path_with_namespace, project.web_url, project.forked_from, project.default_branch)

    def open_issues(self, labels: Sequence[str]) -> list[Issue]:
        with self._errors():
            listing = self._project.issues.list(iterator=True, state="opened", **given(labels=",".join(labels) or None))
            issues = self._publishable(self._all(wire.GitLabIssue, listing))
            children = self._children([issue for issue in issues if issue.issue_type == "task"])
            return [issue.to_issue(self._blockers(issue), children[issue.iid]) for issue in issues]

    def issue_state(self, number: int) -> IssueState:
        with self._errors():
            return wire.GitLabIssue.model_validate(self._project.issues.get(number).asdict()).to_state()

    def login(self) -> str:
        with self._errors():
            return wire.User.model_validate(self._client.http_get("/user")).username

    def issue_comments(self, number: int) -> list[Comment]:
        url = f"{self._address.url}/-/issues/{number}"
        with self._errors():
            listing = self._project.issues.get(number, lazy=True).notes.list(iterator=True, sort="asc")
            return [self._converted(note, url, None) for note in self._all(wire.Note, listing) if note.is_public_remark]

    def add_issue_comment(self, number: int, text: str) -> str:
        with self._errors():
            created = self._project.issues.get(number, lazy=True).notes.create({"body": text})
            return f"note-{wire.Note.model_validate(created.asdict()).id}"

    def edit_issue_comment(self, number: int, comment: str, text: str) -> None:
        with self._errors():
            self._project.issues.get(number, lazy=True).notes.update(comment.removeprefix("note-"), {"body": text})

    def open_requests(self) -> list[PullRequest]:
        with self._errors():
            listing = self._project.mergerequests.list(iterator=True, state="opened")
            return [request.to_request() for request in self._all(wire.MergeRequest, listing)]

    def find_requests(self, source: str, heads: Collection[str], since: float) -> list[PullRequest]:
        found = []
        with self._errors():
            source_id = self._read_project(source).id
            for head in heads:
                listing = self._project.mergerequests.list(iterator=True, source_branch=head, state="all")
                for request in self._all(wire.MergeRequest, listing):
                    if request.source_project_id == source_id:
                        found.append(request.to_request())
        return found

    def latest_requests(self) -> list[PullRequest]:
        with self._errors():
            page = self._project.mergerequests.list(
                state="all", order_by="updated_at", per_page=LATEST_REQUESTS, get_all=False
            )
            return [request.to_request() for request in self._all(wire.MergeRequest, page)]

    def is_queued(self, request: PullRequest) -> bool:
        """A request on a merge train takes a push, and leaves the train."""
        return False

    def request(self, number: int) -> PullRequest:
        with self._errors():
            return wire.MergeRequest.model_validate(self._project.mergerequests.get(number).asdict()).to_request()

    def create_request(self, new: NewRequest) -> PullRequest:
        title = new.title
        if new.draft:
            title = f"Draft: {title}"
        with self._errors():
            fields = {
                "source_branch": new.head,
                "target_branch": new.base,
                "target_project_id": self._read_project(self._address.name).id,
                "title": title,
                "description": new.body,
            }
            # A request from a fork is posted to the fork.
            created = self._client.projects.get(new.source, lazy=True).mergerequests.create(fields)
            return wire.MergeRequest.model_validate(created.asdict()).to_request()

    def edit_request(self, number: int, *, title: str | None, body: str | None, base: str | None) -> None:
        with self._errors():
            self._project.mergerequests.update(number, given(title=title, description=body, target_branch=base))

    def comments(self, request: PullRequest) -> list[Comment]:
        comments = []
        with self._errors():
            for discussion in self._all(wire.Discussion, self._handle(request).discussions.list(iterator=True)):
                for note in discussion.notes:
                    if note.is_public_remark:
                        comments.append(self._converted(note, request.url, discussion.id))
        return comments

    def reply(self, request: PullRequest, thread: str | None, text: str) -> None:
        with self._errors():
            if thread:
                self._handle(request).discussions.get(thread, lazy=True).notes.create({"body": text})
            else:
                self._handle(request).notes.create({"body": text})

    def failed_checks(self, request: PullRequest) -> list[FailedCheck]:
        with self._errors():
            details = wire.MergeRequest.model_validate(self._project.mergerequests.get(request.number).asdict())
            pipeline = details.head_pipeline
            if pipeline is None or not pipeline.is_for(request.head_commit, self._parents_of(pipeline)):
                return []
            # A fork's pipeline may run in the fork.
            commit = self._client.projects.get(pipeline.project_id, lazy=True).commits.get(pipeline.sha, lazy=True)
            statuses = self._all(wire.Job, commit.statuses.list(iterator=True))
            # Last, or a job that has only just appeared would pass for another service's check, which has no log.
            failed, job_names = self._failed_jobs(pipeline.project_id, pipeline.id)

        for status in statuses:  # these also have what other services report
            if status.has_failed and status.name not in job_names:
                failed.append(FailedCheck(status.name, status.description or "", status.target_url or ""))
        return failed

    def check_log(self, check: FailedCheck) -> str:
        if check.job is None:
            return ""
        project, _, job = check.job.partition("/")
        try:
            with self._errors():
                log = self._client.projects.get(project, lazy=True).jobs.get(job, lazy=True).trace()
        except ForgeError as error:
            if error.retry_in is not None:
                raise
            return ""
        return log.decode(errors="replace")

    def _publishable(self, issues: list[wire.GitLabIssue]) -> list[wire.GitLabIssue]:
        """A branch and a merge request cannot be confidential, and would give away the title and the fix."""
        for issue in issues:
            if issue.confidential:
                rest.warn_once(f"{issue.reference} is left out: it is confidential, and work on it would be published.")
        return [issue for issue in issues if not issue.confidential]

    def _failed_jobs(self, project: int, pipeline: int) -> tuple[list[FailedCheck], set[str]]:
        """The failed jobs of a pipeline and its child pipelines, and the names of all their jobs.

        A child may fail while its parent passes.
        """
        handle = self._client.projects.get(project, lazy=True).pipelines.get(pipeline, lazy=True)
        jobs = self._all(wire.Job, handle.jobs.list(iterator=True))
        triggers = self._all(wire.Job, handle.bridges.list(iterator=True))
        names = {job.name for job in [*jobs, *triggers]}
        failed = [
            FailedCheck(job.name, job.failure_reason or "", job.web_url or "", f"{project}/{job.id}")
            for job in jobs
            if job.has_failed
        ]
        for trigger in triggers:
            in_child: list[FailedCheck] = []
            # Another project's logs may be private, and what the agent is told can end up in its published summary.
            if trigger.started_pipeline and trigger.started_in_project == project:
                in_child, child_names = self._failed_jobs(project, trigger.started_pipeline)
                names |= child_names
            if not trigger.allow_failure:
                failed += [replace(check, name=f"{trigger.name} / {check.name}") for check in in_child]
            if trigger.has_failed and not in_child:
                failed.append(FailedCheck(trigger.name, trigger.failure_reason or "", trigger.web_url or ""))
        return failed, names

    def _parents_of(self, pipeline: wire.Pipeline) -> list[str]:
        """The parents of the pipeline's commit, if GitLab made that by merging the request into its base."""
        if not pipeline.ref.endswith(("/merge", "/train")):
            return []
        commit = self._client.projects.get(pipeline.project_id, lazy=True).commits.get(pipeline.sha)
        return wire.Commit.model_validate(commit.asdict()).parent_ids

    def _blockers(self, issue: wire.GitLabIssue) -> list[IssueLink]:
        try:
            listing = self._project.issues.get(issue.iid, lazy=True).links.list(iterator=True)
        except gitlab.GitlabListError as error:
            if error.response_code in (401, 403):  # links are shown only to those who are logged in
                return []
            raise
        links = self._all(wire.GitLabIssue, listing)
        return [link.to_link() for link in links if link.link_type == "is_blocked_by" and link.state == "opened"]

    def _children(self, tasks: list[wire.GitLabIssue]) -> defaultdict[int, list[IssueLink]]:
        """The tasks by their parent's number.

        REST lists tasks among the issues, and only GraphQL tells whose they are.
        """
        children = defaultdict(list)
        for first in range(0, len(tasks), _TASKS_IN_A_QUERY):
            links = {task.iid: task.to_link() for task in tasks[first : first + _TASKS_IN_A_QUERY]}
            variables = {"path": self._address.name, "iids": [str(number) for number in links]}
            question = {"query": _PARENTS_QUERY, "variables": variables}
            answer = self._client.http_post(f"{self._address.server}/api/graphql", post_data=question)
            for item in wire.WorkItems.model_validate(answer).nodes:
                for widget in item.widgets:
                    if widget.parent and widget.parent_project.casefold() == links[item.iid].project.casefold():
                        children[widget.parent].append(links[item.iid])
        return children

    def _converted(self, note: wire.Note, url: str, thread: str | None) -> Comment:
        role = self._role_of(note.author_id)
        return Comment(
            id=f"note-{note.id}",
            author=note.author,
            body=note.body,
            url=f"{url}#note_{note.id}",
            by_writer=role == "writer",
            by_bot=role == "bot",
            updated=note.updated_at,
            place=note.place,
            thread=thread,
            is_settled=bool(note.resolved),
        )

    def _role_of(self, user: int) -> _Role:
        if user not in self._roles:
            self._roles[user] = self._read_role(user)
        return self._roles[user]

    def _read_role(self, user: int) -> _Role:
        """Each access token of a project or a group is a member too, with the token's role."""
        try:
            member = wire.Member.model_validate(self._project.members_all.get(user).asdict())
            if member.access_level < AccessLevel.DEVELOPER:
                return "other"
            account = wire.User.model_validate(self._client.users.get(user).asdict())
        except gitlab.GitlabGetError as error:
            if error.response_code not in (403, 404):
                raise
            return "other"
        if account.bot:
            return "bot"
        return "writer"

    def _handle(self, request: PullRequest) -> ProjectMergeRequest:
        return self._project.mergerequests.get(request.number, lazy=True)

    def _read_project(self, name: str) -> wire.GitLabProject:
        return wire.GitLabProject.model_validate(self._client.projects.get(name).asdict())

    def _all(self, shape: type[S], listing: Iterable[RESTObject]) -> list[S]:
        entries = []
        for entry in listing:
            entries.append(shape.model_validate(entry.asdict()))
            rest.check_length(self._address, len(entries))
        return entries

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except ValidationError as error:
            raise rest.unexpected_answer(self._address, error) from None
        except requests.RequestException as error:
            raise rest.unreachable(self._address, str(error)) from None
        except gitlab.GitlabError as error:
            if error.response_code == 429:
                raise rest.rate_limited(self._address, 60) from None
            if error.response_code is None:
                raise rest.unreachable(self._address, str(error.error_message)) from None
            raise rest.refusal(self._address, error.response_code, str(error.error_message)) from None
