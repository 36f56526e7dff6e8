"""Writes the message of every commit that swarm makes.

A `Draft` says what a commit is about. `MessageWriter` words it in several ways, best first, and takes the first that
the repository's `commit-msg` hook accepts. It runs the hook itself, because `git commit-tree` runs none.
"""

import re
import tempfile
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from swarm_runner.errors import SwarmError
from swarm_runner.git.command import Completed, Git, GitError
from swarm_runner.git.convention import Convention, learn_convention
from swarm_runner.git.hooks import has_hook
from swarm_runner.system.output import excerpt, one_line

UNCOMMITTED_SUBJECT = "Save uncommitted work"
"""Marks a commit that only stores files. The next attempt undoes it, so it never reaches a pushed branch."""
TEMPLATE_NAMES = ("title", "summary", "type", "task", "tasks", "scope")

_PLACEHOLDER = re.compile(r"\{\{\s*(\w+)\s*\}\}|\{(\w+)\}")
_HOOK_SECONDS = 300
_BODY_WIDTH = 72


class MessageError(GitError):
    """The `commit-msg` hook accepts no message that swarm can write."""

    def __init__(self, subject: str, output: str) -> None:
        super().__init__(
            f'The commit-msg hook refused "{subject}" ({one_line(output, 160)}): '
            "set `commit_message` to a template that it accepts."
        )
        self.output = output


@dataclass(frozen=True)
class Draft:
    """What a commit is about."""

    title: str
    summary: str = ""
    scope: str = ""
    tasks: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    """What it changes. They suggest its type or area."""
    subject: str = ""
    """A subject to keep as it is if the hook allows, such as the agent's own. See `own_subject`."""
    merged_branch: str = ""
    """For a merge commit, the branch that it brings in."""
    trailers: tuple[str, ...] = ()
    """Lines to put before the `Swarm-Task` trailers."""


class MessageWriter:
    def __init__(
        self, checkout: Git, base: str, template: str | None = None, hook_git: Callable[[], Git] | None = None
    ) -> None:
        """`checkout` and `base` are where the convention is learnt. `template` is the setting `commit_message`.

        `hook_git` gives a git in a worktree that is set up, and is called only if there is a hook to run. Hooks never
        run in the user's checkout, since some stash what they find there. Without `hook_git`, none is run.
        """
        self._checkout = checkout
        self._base = base
        self._template = template
        self._hook_git = hook_git

    @cached_property
    def has_hook(self) -> bool:
        return self._hook_git is not None and has_hook(self._checkout, "prepare-commit-msg", "commit-msg")

    def write(self, draft: Draft) -> str:
        """The message for `git commit-tree`, with what the hooks add to it. Raises MessageError."""
        wording, edited = self._first_accepted(draft)
        if draft.merged_branch:
            return wording  # the same merge has to give the same commit each time, and a hook may add a random id
        return edited

    def choose(self, draft: Draft) -> str:
        """The message for `git commit`, which lets the hooks add to it by itself. Raises MessageError."""
        wording, _ = self._first_accepted(draft)
        return wording

    def accepts(self, message: str) -> bool:
        """Whether the hook accepts the message of a commit that exists."""
        return self._run_hooks(message, prepare=False).ok

    @cached_property
    def _convention(self) -> Convention:
        return learn_convention(self._checkout, self._base)

    def _first_accepted(self, draft: Draft) -> tuple[str, str]:
        """A wording, and the same after the hooks' edits."""
        refusals: dict[str, str] = {}
        for wording in self._wordings(draft):
            if wording in refusals:
                continue
            verdict = self._run_hooks(wording)
            if verdict.ok:
                return wording, verdict.out
            refusals[wording] = verdict.err
            if verdict.code < 0:  # it was stopped, or timed out
                break
        best, complaint = next(iter(refusals.items()))
        raise MessageError(best.partition("\n")[0], excerpt(complaint))

    def _wordings(self, draft: Draft) -> Iterator[str]:
        trailers = [*draft.trailers, *(f"Swarm-Task: {one_line(task)}" for task in draft.tasks)]
        body = _body(draft)
        for heading in self._headings(draft):
            if "\n" in heading:  # a template of several lines lays out the body too
                yield _paragraphs(heading, "\n".join(trailers))
            else:
                yield _paragraphs(heading, body, "\n".join(trailers))
        # An agent's summary can break a rule by itself, with a long link for example.
        for heading in self._headings(draft):
            yield _paragraphs(heading.partition("\n")[0], "\n".join(trailers))
        identity = self._checkout.call("var", "GIT_COMMITTER_IDENT").out.rpartition(">")[0]
        for heading in self._headings(draft):
            yield _paragraphs(heading.partition("\n")[0], body, "\n".join([*trailers, f"Signed-off-by: {identity}>"]))

    def _headings(self, draft: Draft) -> Iterator[str]:
        """Subjects, best first. That of the user's template may have a body below it."""
        if draft.subject:
            yield draft.subject
        convention = self._convention
        title = one_line(draft.subject or draft.title or draft.scope)
        ticket = one_line(next(iter(draft.tasks), ""))
        if draft.merged_branch:
            if convention.style == "plain":
                yield one_line(f"Merge {draft.scope}: {title}".removesuffix(f": {draft.scope}"), 90)
            yield f"Merge branch '{draft.merged_branch}'"  # git's own words, which linters let by
            title = f"Merge {draft.scope}"
        if self._template:
            yield self._filled_template(self._template, draft, title)
        yield convention.subject(title, ticket, draft.files)
        # A hook can be newer than the history, so try what hooks most often ask for.
        conventional = Convention("typed", first_letter="lower")
        yield conventional.subject(title, ticket, draft.files)
        yield replace(conventional, needs_scope=True, width=50).subject(title, ticket, draft.files)
        for form in ("{}: ", "[{}] ", "{} "):
            yield Convention("ticket", ticket_form=form).subject(title, ticket, draft.files)
        yield replace(convention, width=50).subject(title, ticket, draft.files)

    def _filled_template(self, template: str, draft: Draft, title: str) -> str:
        check_template(template)
        tasks = [one_line(task) for task in draft.tasks] or [draft.scope]
        values = {
            "title": title,
            "summary": _body(draft),
            "type": self._convention.type_of(title, draft.files),
            "task": tasks[0],
            "tasks": ", ".join(tasks),
            "scope": draft.scope,
        }
        return _PLACEHOLDER.sub(lambda found: values[found[1] or found[2]], template).strip()

    def _run_hooks(self, message: str, prepare: bool = True) -> Completed:
        """`out` is the message after the hooks' edits, and `err` is what a hook that refused it said."""
        if self._hook_git is None or not self.has_hook:
            return Completed(0, message, "")
        git = self._hook_git()
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "COMMIT_EDITMSG"
            file.write_text(message, encoding="utf-8", errors="replace")
            calls: list[tuple[str, ...]] = [("commit-msg", "--", str(file))]
            if prepare:
                calls.insert(0, ("prepare-commit-msg", "--", str(file), "message"))
            for call in calls:
                ran = git.call("hook", "run", "--ignore-missing", *call, timeout=_HOOK_SECONDS)
                if not ran.ok:
                    return Completed(ran.code, message, f"{ran.out}\n{ran.err}".strip())
            return Completed(0, file.read_text(encoding="utf-8", errors="replace"), "")


def check_template(template: str) -> None:
    """Raises SwarmError if the setting `commit_message` uses a name that has no value."""
    for found in _PLACEHOLDER.finditer(template):
        name = found[1] or found[2]
        if name not in TEMPLATE_NAMES:
            raise SwarmError(f"`commit_message` has no value for {found[0]}: use {', '.join(TEMPLATE_NAMES)}.")


def own_subject(git: Git, start: str, commit: str, *others: str) -> str:
    """The subject that a squash of `start..commit` keeps: that of its first commit, leaving out those of `others`."""
    options = ("--reverse", "--topo-order", "--no-merges", "--no-show-signature", "--format=%s")
    # A rebase may have put copies of the start's own commits under `commit`.
    commits = ("--cherry-pick", "--right-only", f"{start}...{commit}", "--not", *others)
    for subject in git.run("log", *options, *commits, "--").splitlines():
        if subject and subject != UNCOMMITTED_SUBJECT:
            return subject
    return ""


def _body(draft: Draft) -> str:
    """The summary, wrapped as git's tools and commit linters expect."""
    lines = []
    for line in excerpt(draft.summary.strip(), 1500, 500).splitlines():
        lines.append(textwrap.fill(line, _BODY_WIDTH, break_long_words=False, break_on_hyphens=False))
    return "\n".join(lines)


def _paragraphs(*paragraphs: str) -> str:
    return "\n\n".join(filter(None, paragraphs)).replace("\0", "") + "\n"
