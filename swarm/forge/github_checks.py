"""Works out which of a commit's check runs on GitHub are failures that still count.

Each event on a commit starts a new suite of check runs, and GitHub goes on listing the old ones. For Actions a suite is
one run of a workflow, and a check run is a job.
"""

from collections import Counter, defaultdict

from pydantic import AliasPath, Field

from swarm.forge.model import FailedCheck
from swarm.forge.wire import Shape

ACTIONS = "github-actions"
_FAILED = ("failure", "timed_out")
_CANCELLED = "It was cancelled, which is how GitHub ends a job that runs past its time limit."


class CheckRun(Shape):
    id: int
    name: str
    conclusion: str | None = None
    html_url: str | None = None
    suite: int = Field(0, validation_alias=AliasPath("check_suite", "id"))
    app: str | None = Field(None, validation_alias=AliasPath("app", "slug"))
    title: str | None = Field(None, validation_alias=AliasPath("output", "title"))
    summary: str | None = Field(None, validation_alias=AliasPath("output", "summary"))
    text: str | None = Field(None, validation_alias=AliasPath("output", "text"))

    @property
    def may_have_failed(self) -> bool:
        return self.conclusion in (*_FAILED, "cancelled")


class CheckRuns(Shape):
    check_runs: list[CheckRun]


class WorkflowRun(Shape):
    id: int
    name: str | None = None
    workflow_id: int
    event: str
    check_suite_id: int = 0
    conclusion: str | None = None


class WorkflowRuns(Shape):
    workflow_runs: list[WorkflowRun]


class Job(Shape):
    id: int
    name: str
    conclusion: str | None = None
    html_url: str | None = None

    def to_check_run(self, workflow: WorkflowRun) -> CheckRun:
        origin = {"check_suite": {"id": workflow.check_suite_id}, "app": {"slug": ACTIONS}}
        return CheckRun.model_validate(self.model_dump() | origin)


class Jobs(Shape):
    jobs: list[Job]


def failures(runs: list[CheckRun], workflows: list[WorkflowRun]) -> list[FailedCheck]:
    """Two of them have the same name only if they are one job, which ran for two events."""
    workflow_of = {workflow.check_suite_id: workflow for workflow in workflows}
    suites = defaultdict(list)
    for run in sorted(runs, key=lambda run: run.id):
        suites[run.suite].append(run)

    failed = []
    names: Counter[tuple[str, str]] = Counter()
    for suite, members in sorted(suites.items()):
        if workflow := workflow_of.get(suite):
            if any(other.event == workflow.event for other in _later_runs(workflow, workflows)):
                continue
            counted = _failed_jobs(members, workflow, workflows)
        else:
            counted = _failed_elsewhere(members, runs)
        for run in members:
            name = run.name
            event = ""
            if workflow:
                name = f"{workflow.name or workflow.workflow_id} / {run.name}"
                event = workflow.event
            names[name, event] += 1
            if names[name, event] > 1:
                name += f" ({names[name, event]})"
            if run in counted:
                failed.append(_converted(run, name))
    return failed


def _later_runs(workflow: WorkflowRun, workflows: list[WorkflowRun]) -> list[WorkflowRun]:
    return [other for other in workflows if other.workflow_id == workflow.workflow_id and other.id > workflow.id]


def _failed_jobs(jobs: list[CheckRun], workflow: WorkflowRun, workflows: list[WorkflowRun]) -> list[CheckRun]:
    """A job that timed out is `cancelled`. So is one that made way for a later run, or whose sibling failed."""
    failed = [job for job in jobs if job.conclusion in _FAILED]
    if failed or _later_runs(workflow, workflows):
        return failed
    return [job for job in jobs if job.conclusion == "cancelled"]


def _failed_elsewhere(suite: list[CheckRun], runs: list[CheckRun]) -> list[CheckRun]:
    """The failures of a suite whose workflow is not known.

    Two workflows may have jobs of one name, so no job hides another.
    """
    later = {(run.app, run.name) for run in runs if run.suite > suite[0].suite and run.app != ACTIONS}
    return [run for run in suite if run.conclusion in _FAILED and (run.app, run.name) not in later]


def _converted(run: CheckRun, name: str) -> FailedCheck:
    lines = [run.title, run.summary, run.text]
    if run.conclusion == "cancelled":
        lines.insert(0, _CANCELLED)
    job = None
    if run.app == ACTIONS:  # its jobs have the ids of their check runs
        job = str(run.id)
    return FailedCheck(name, "\n".join(filter(None, lines)), run.html_url or "", job)
