"""`swarm review --interactive`: walks through what needs the user, with one key for each verdict.

Each verdict is stored at once, and names the commit that was shown. Agents start, and the merged branch is rebuilt,
only when the walk is over, so that no branch moves under the user.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from enum import Enum, auto

import typer

from swarm.cli.commands.driving import start_run
from swarm.cli.commands.verdicts import rebuild_in_view
from swarm.cli.common import say, warn
from swarm.cli.views.next_steps import branch_by_scope, landing_commands, suggesting
from swarm.cli.views.pager import page
from swarm.cli.views.review import branch_lines, stopped_lines
from swarm.coordinator.branches.approval import BranchMovedError
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review import branches, judging
from swarm.review.attention import Attention, of_stopped
from swarm.review.context import held_up_by, task_text
from swarm.review.entry import Review
from swarm.runs import verdicts
from swarm.runs.kinds import read_run
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import INTERRUPTED

_STOPPED_KEYS = {
    "question": {"c": "answer"},
    "failed": {"t": "try again", "c": "try again with advice"},
    "already_done": {"a": "agree", "c": "say what is missing"},
}


class _Next(Enum):
    ASK_AGAIN = auto()
    NEXT_SCOPE = auto()
    QUIT = auto()


def review_interactively(store: Store, run: str, target: str, queue: Sequence[Attention]) -> None:
    waiting = [item for item in queue if item.kind != "judged"]
    if not waiting:
        say(f"Nothing in run {run} waits for a verdict. `swarm review {run}` shows every branch.")
        return
    walk = _Walk(store, run, target)
    try:
        for number, item in enumerate(waiting, 1):
            say(f"\nScope {number} of {len(waiting)}")
            if walk.visit(item.scope) is _Next.QUIT:
                break
    except (KeyboardInterrupt, EOFError, typer.Abort):
        say(f"\n{walk.tally()}")
        if walk.has_work_for_agents:
            say(f"Next: swarm resume {run}")
        elif walk.needs_rebuilding:
            say(f"The merged branch still holds the rejected work.\nNext: swarm integrate {run}")
        raise typer.Exit(INTERRUPTED) from None

    say(f"\n{walk.tally()}")
    if walk.has_work_for_agents:  # which also rebuilds the merged branch
        start_run(store, run, detach=False, as_json=False)
    elif walk.needs_rebuilding:
        rebuild_in_view(store, run, as_json=False)
    if advice := suggesting(landing_commands(store, run, approved_only=True)):
        say(advice)


class _Walk:
    def __init__(self, store: Store, run: str, target: str) -> None:
        self._store = store
        self._run = run
        self._target = target
        self._merged_into = branch_by_scope(read_run(store, run).merged_work())
        self._counts: Counter[str] = Counter()
        self.has_work_for_agents = False
        self.needs_rebuilding = False

    def tally(self) -> str:
        counts = [f"{count} {verdict}" for verdict, count in self._counts.items()]
        return f"Run {self._run}: {', '.join(counts) or 'no verdicts'}."

    def visit(self, name: str) -> _Next:
        """The scope is read afresh, since an earlier verdict or a live run may have changed it."""
        while True:
            state = load_state(self._store, self._run)
            scope = state.scopes[name]
            if not scope.has_ended:
                say(f"{scope.id} is being worked on again, so it is left for later.")
                return _Next.NEXT_SCOPE
            branch = next(branches.review(self._store, state, [scope.id]), None)
            try:
                if branch is None:
                    return self._visit_stopped(state, scope)
                return self._visit_branch(branch, task_text(self._store, state, scope))
            except BranchMovedError as moved:
                warn(f"{moved} Nothing was recorded.")
            except SwarmError as refusal:
                warn(str(refusal))
                return _Next.NEXT_SCOPE

    def _visit_stopped(self, state: RunState, scope: ScopeState) -> _Next:
        item = of_stopped(scope)
        if item is None or item.kind not in _STOPPED_KEYS:
            return _Next.NEXT_SCOPE
        page(stopped_lines(item, scope, task_text(self._store, state, scope), held_up_by(state, scope)))
        while True:
            match _ask_key(scope.id, {**_STOPPED_KEYS[item.kind], "s": "skip", "q": "quit"}):
                case "q":
                    return _Next.QUIT
                case "a":
                    self._approve(scope.id, commit=state.config.base.commit)
                case "t":
                    self._revise(scope.id, "Try again.", commit=None)
                case "c":
                    if not self._send_back(scope.id, commit=None):
                        continue
            return _Next.NEXT_SCOPE

    def _visit_branch(self, branch: Review, task: str) -> _Next:
        keys = {"a": "approve", "r": "reject", "c": "comment", "s": "skip", "d": "diff"}
        if any(file.generated for file in branch.files):
            keys["g"] = "generated"
        keys["q"] = "quit"
        page(branch_lines(self._target, branch, self._merged_into.get(branch.id), task=task))
        step = _Next.ASK_AGAIN
        while step is _Next.ASK_AGAIN:
            step = self._act(_ask_key(branch.id, keys), branch, task)
        return step

    def _act(self, key: str, branch: Review, task: str) -> _Next:
        name = branch.id
        seen = branch.commit
        match key:
            case "q":
                return _Next.QUIT
            case "d" | "g":
                page(
                    branch_lines(self._target, branch, self._merged_into.get(branch.id), task=task, unfolded=key == "g")
                )
                return _Next.ASK_AGAIN
            case "a":
                self._approve(name, commit=seen)
            case "r":
                rejected = judging.reject(self._store, self._run, [name], commit=seen)
                self.needs_rebuilding |= rejected.needs_rebuilding
                for held in rejected.to_revert:
                    warn(held.advice)
                self._counts["rejected"] += 1
            case "c":
                if not self._send_back(name, commit=seen):
                    return _Next.ASK_AGAIN
        return _Next.NEXT_SCOPE

    def _send_back(self, name: str, *, commit: str | None) -> bool:
        """Asks for a comment, and revises the scope with it. Returns False if the user wrote nothing."""
        comment = typer.prompt("For the agent (empty to go back)", default="", show_default=False)
        if not comment.strip():
            return False
        self._revise(name, comment, commit=commit)
        return True

    def _approve(self, name: str, *, commit: str) -> None:
        self.needs_rebuilding |= judging.approve(self._store, self._run, [name], commit=commit).needs_rebuilding
        self._counts["approved"] += 1

    def _revise(self, name: str, comment: str, *, commit: str | None) -> None:
        revision = verdicts.revise(self._store, self._run, name, comment, commit=commit)
        self.has_work_for_agents |= revision.needs_driving
        self._counts["to be revised"] += 1


def _ask_key(scope: str, choices: Mapping[str, str]) -> str:
    """Asks for the next key. The prompt names the scope, whose heading a long diff has scrolled away."""
    menu = "  ".join(f"[{key}] {meaning}" for key, meaning in choices.items())
    typer.secho(f"\n{menu}\n{scope}: ", bold=True, nl=False)
    while True:
        # An arrow key arrives as several characters, the last of which is a letter, and so matches no choice.
        key = typer.getchar()
        if not key:  # the terminal has gone
            raise EOFError
        if key in choices:
            say(choices[key])
            return key
