"""A change on its way through the merge queue, and the other work that it meets."""

from typing import Literal, NamedTuple

from swarm_runner.model.base import Model

WorkState = Literal["unfinished", "crashed", "finished", "verified"]


class Parent(Model):
    """A finished scope whose commit the work starts on."""

    scope: str
    commit: str
    required: bool = True
    """One that is not required is left out if it conflicts with the others."""


class Briefing(Model):
    """What the agent is told of another scope."""

    scope: str
    title: str = ""
    status: str = "done"
    summary: str = ""
    log: str = ""


class Change(NamedTuple):
    """The commits after `start`, up to `commit`."""

    start: str
    commit: str


class MergeRules(Model):
    """How a run merges the files that many tasks change. Both fields are zones."""

    by_union: tuple[str, ...] = ()
    """Both sides' lines are always kept."""
    regenerated: tuple[str, ...] = ()
    """A command writes them anew after the merge, so their conflicts do not count."""


class LandedTask(Model):
    """Another task of the run, whose work an attempt finds in its start."""

    scope: str
    title: str = ""
    summary: str = ""
    commit: str = ""
    """The commit that brought it in. Its change is the difference from that commit's first parent."""
    verify: str | None = None
    """Its own `Verify:` command."""


class Work(Model):
    """Earlier work to carry on from: the commits after `start` up to `commit`."""

    start: str
    commit: str
    state: WorkState = "unfinished"
    """Finished work needs no agent, and verified work only a push, unless it has to move to a new start."""
    summary: str = ""
    verified_by: tuple[str, ...] | None = None
    """The verify commands that passed on `commit`. None when that is not known, so verify runs again."""
    passed_quick_check: bool = False
    """Its tests are known to pass without the rest of the suite."""

    @property
    def change(self) -> Change:
        return Change(self.start, self.commit)

    @property
    def is_finished(self) -> bool:
        return self.state in ("finished", "verified")

    def has_passed(self, commands: tuple[str, ...]) -> bool:
        """Whether each of these verify commands is known to have passed on `commit`."""
        if self.state != "verified" or self.verified_by is None:
            return False
        return set(commands) <= set(self.verified_by)


class Landing(Model):
    """What the step "verify" needs to know of its batch. The assignment's work is the batch's last change."""

    alone: Work
    """That change as its agent left it, before it was moved."""
    is_done: bool = False
    """Its scope is done already, so it has passed by itself."""
    verified: str
    """The commit under the batch: one that has passed, or the target."""
    ahead: dict[str, str] = {}
    """The batch's other scopes, in order, with their commits."""
    regenerate: dict[str, str] = {}
    """The shell line that rewrites each of these zone entries. Only those that are due."""
    tries_start: bool = False
    """`verified` is a target that is not known to pass."""
    follows_failure: bool = False
    """It is a step in the bisection of a red batch."""
    has_failed: bool = False
    """This very commit has failed before."""
    failing_files: tuple[str, ...] | None = None
    """Set if the change is a suspect, of which only these tests are tried."""


class Suspect(Model):
    """The first change of a red batch at which the tests of these files fail."""

    scope: str
    files: tuple[str, ...]
