"""Works out the commit that an attempt starts on, brings earlier work onto it, and readies it for the agent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from swarm_runner.attempt.merging.markers import still_in_conflict, with_clear_markers
from swarm_runner.attempt.own_issues import own_issues
from swarm_runner.attempt.regenerate import restore_broken_files
from swarm_runner.branch_names import names_around
from swarm_runner.git import Git, merge
from swarm_runner.git.messages import UNCOMMITTED_SUBJECT, MessageDraft, MessageWriter, own_message
from swarm_runner.git.move import Conflicts, move_change
from swarm_runner.model import Assignment, AttemptError, Failure, Parent, Work, updated
from swarm_runner.worktree.setup import SetupError
from swarm_runner.worktree.workspace import Workspace


@dataclass(frozen=True)
class Start:
    commit: str
    """The base with the parents' work. The scope's own change is all that comes after it."""
    parents: Sequence[str] = ()
    parents_left_out: Sequence[str] = ()
    conflicts: Sequence[str] = ()
    """Files with markers in them, for the agent to resolve."""
    work: Work | None = None
    """Earlier work, on top of `commit`."""

    @property
    def given(self) -> str:
        """What the worktree holds when the agent begins."""
        if self.work:
            return self.work.commit
        return self.commit


def find_start(git: Git, assignment: Assignment, messages: MessageWriter) -> Start:
    def merge_message(parent: Parent) -> str:
        branch = names_around(assignment.branch).of(parent.scope)
        return messages.write(MessageDraft(parent.scope, scope=parent.scope, merged_branch=branch))

    stack = merge.stack(git, assignment.base, assignment.parents, assignment.shared, merge_message)
    start = Start(stack.commit, stack.scopes, stack.left_out, stack.conflicts)
    work = assignment.work
    if work is None:
        return start
    if not git.is_ancestor(work.start, work.commit):
        # The start of a dead actor's work is worked out afterwards, and its merges may be worded in another way.
        work = updated(work, start=start.commit)
        if not git.is_ancestor(work.start, work.commit):
            return start
    if work.start == start.commit:
        unresolved = [] if work.is_finished else still_in_conflict(git, work.change)
        return replace(start, conflicts=list(dict.fromkeys([*start.conflicts, *unresolved])), work=work)
    return _with_work_moved(git, assignment, messages, start, work)


def set_up_for_agent(workspace: Workspace, assignment: Assignment, start: Start) -> str:
    """The worktree holds `start.given`. Returns the subject that the earlier work had, if its commits were undone."""
    if start.work and assignment.step == "work":  # the merge queue writes them anew before it lands the work
        restore_broken_files(workspace.git, start.commit, start.given, assignment.scrutiny.generated)
    try:
        workspace.set_up()
        workspace.start_services()
    except SetupError as error:
        if not start.work and not start.conflicts:  # otherwise the agent may be the one to fix it
            failure: Failure = "scope_environment" if start.parents else "environment"
            raise AttemptError(failure, str(error), workspace.last_output) from error
    if start.work is None:
        return ""
    subject = _undo_uncommitted(workspace.git)
    if start.work.state == "crashed" and assignment.recover:
        ran = workspace.shell(assignment.recover)
        if not ran.exit.ok:
            raise AttemptError("scope_environment", f"The recover command {ran.exit}.", ran.output)
    return subject


def draft_for(assignment: Assignment, summary: str, subject: str = "") -> MessageDraft:
    draft = MessageDraft(
        assignment.title, summary, assignment.scope, assignment.tasks, subject=subject, issues=own_issues(assignment)
    )
    if assignment.step == "whole":
        return draft
    return replace(draft, trailers=(f"Swarm-Scope: {assignment.scope}",))  # the queue makes no merge commit for it


def _with_work_moved(git: Git, assignment: Assignment, messages: MessageWriter, start: Start, work: Work) -> Start:
    """The work becomes one commit on the new start. Nothing has verified that commit."""
    moved = move_change(git, work.change, start.commit, assignment.merge_rules)
    conflicts = list(start.conflicts)
    if isinstance(moved, Conflicts):
        conflicts += moved.paths
        moved = replace(moved, tree=with_clear_markers(git, moved, work.change, start.commit, assignment.scope))
    subject = own_message(git, work.start, work.commit)
    is_finished = work.is_finished and not conflicts
    if is_finished:
        files = tuple(git.changed_paths(start.commit, moved.tree))
        message = messages.write(replace(draft_for(assignment, work.summary, subject), files=files))
    else:
        message = uncommitted_message(subject)
    commit = merge.commit_tree(git, moved.tree, [start.commit], message)
    moved_work = Work(start=start.commit, commit=commit, state="finished" if is_finished else "unfinished")
    return replace(start, conflicts=conflicts, work=moved_work)


def uncommitted_message(subject: str) -> str:
    """The message for work that the next agent finds uncommitted. `subject` is for the commit that it becomes."""
    return f"{UNCOMMITTED_SUBJECT}\n\n{subject}\n"


def _undo_uncommitted(git: Git) -> str:
    """If HEAD only stores files, leave them staged, for the commit hooks to see. Returns the subject that it kept."""
    message = git.run("log", "-1", "--no-show-signature", "--format=%B", "HEAD", "--")
    heading, _, subject = message.strip().partition("\n\n")
    if heading != UNCOMMITTED_SUBJECT:
        return ""
    git.run("update-ref", "HEAD", "HEAD^")
    return subject
