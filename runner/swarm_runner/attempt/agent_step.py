"""The part of an attempt in which the agent works."""

import shlex
import sys
import time
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from swarm_runner.agents.turn import Turn, TurnOutcome, run_turn
from swarm_runner.attempt import channel
from swarm_runner.attempt.changed_lines import touched_in_worktree
from swarm_runner.attempt.declarations import Declaration, declared_in
from swarm_runner.attempt.prompt import meeting_of
from swarm_runner.attempt.quick_check import offer_to_agent
from swarm_runner.attempt.start import Start
from swarm_runner.attempt.verifying.runners import REPORT_VARIABLE
from swarm_runner.attempt.verifying.suite import report_file
from swarm_runner.model import PORTS_EACH, Assignment, AttemptError, Failure, Usage
from swarm_runner.observer import PATIENCE
from swarm_runner.scope_text import text_for_agent
from swarm_runner.system import templating
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed
from swarm_runner.worktree.workspace import Workspace

_LOOK_SECONDS = 2.0


class AgentStep:
    """Writes the prompt, runs the agent, and passes on its requests and its progress meanwhile."""

    def __init__(
        self, workspace: Workspace, assignment: Assignment, start: Start, variables: Mapping[str, str]
    ) -> None:
        self._workspace = workspace
        self._assignment = assignment
        self._start = start
        self._variables = variables
        self._observer = workspace.observer
        # Named outright, since the worktree's `.git` leads to the agent's own git folder while it works.
        places = {"GIT_DIR": str(workspace.worktree.own_folder.parent), "GIT_WORK_TREE": str(workspace.worktree.path)}
        self._git = replace(workspace.git, variables=places)
        self._notes: list[str] = []
        self._refused: list[str] = []
        self._interrupted = False
        self._next_look = time.monotonic() + _LOOK_SECONDS
        self.channel = channel.Channel(assignment.attempt_dir / "channel", workspace.observer, workspace.mask)
        self.usage = Usage()
        self.conversation = assignment.conversation
        self.declaration: Declaration | None = None
        self.sandbox_refusals = ""

    @property
    def refusals(self) -> str:
        """A sentence on the tool calls that the CLI's permissions refused, or nothing."""
        if not self._refused:
            return ""
        return f"Permissions refused these tool calls: {listed(self._refused)}."

    def error_for(self, failure: Failure, outcome: TurnOutcome) -> AttemptError:
        """An agent that the sandbox kept from even beginning would fail every task in the same way."""
        if self.sandbox_refusals and failure in ("crash", "auth", "model") and not self._has_begun():
            failure = "environment"
        error = f"{outcome.error} {self.sandbox_refusals}".strip()
        return AttemptError(failure, error, outcome.output, outcome.retry_at)

    def _has_begun(self) -> bool:
        return bool(self.usage.input_tokens or touched_in_worktree(self._git, self._start.given))

    def run(self) -> TurnOutcome:
        """One turn, started again whenever a message interrupts it."""
        continuing = self._start.work is not None
        while True:
            self._interrupted = False
            self.channel.declaration = None  # the message that interrupted it may be the answer
            outcome = run_turn(self._turn(self._prompt(continuing)))
            self.sandbox_refusals = self._workspace.report_refusals(outcome.failure_text)
            self.channel.pump()
            self.declaration = self.channel.declaration or declared_in(outcome.summary)
            self.usage += outcome.usage
            self._refused += outcome.refused
            self.conversation = outcome.conversation or self.conversation
            self._observer.on_usage(self.usage)
            if not self._interrupted or self._observer.should_stop():
                return outcome
            self._workspace.heading("interrupted by a message; starting the turn again")
            continuing = True

    def _prompt(self, continuing: bool) -> str:
        assignment = self._assignment
        self._notes += self._observer.notes()
        prompt = templating.render(
            assignment.template,
            overrides=assignment.template_overrides,
            assignment=assignment,
            task=text_for_agent(assignment.text, assignment.title),
            start=self._start.commit,
            parents=self._start.parents,
            conflicts=self._start.conflicts,
            meeting=meeting_of(self._workspace.checkout_git, assignment, self._start),
            was_cut_short=assignment.work is not None and assignment.work.state == "crashed",
            has_quick_check=offer_to_agent(self._workspace, assignment, self._start.commit, self.channel.folder),
            ports=PORTS_EACH - len(assignment.provision.services),
            ask_seconds=PATIENCE,
            continuing=continuing,
            notes=self._notes,
            own_command=_own_command(),
            swarm_runner=_own_command() if self._observer.takes_requests else None,
        )
        write_atomically(assignment.attempt_dir / "prompt.md", self._workspace.mask(prompt))
        return prompt

    def _turn(self, prompt: str) -> Turn:
        assignment = self._assignment
        env = {**self._workspace.command_env, **self._variables}
        env[channel.VARIABLE] = str(self.channel.folder)
        env[REPORT_VARIABLE] = str(report_file(self._workspace.worktree))  # the agent runs verify too
        return Turn(
            spec=assignment.agent,
            prompt=prompt,
            worktree=self._workspace.worktree.path,
            env=env,
            folder=assignment.attempt_dir,
            on_line=self._log,
            on_usage=lambda usage: self._observer.on_usage(self.usage + usage),
            conversation=self.conversation,
            writable=(self.channel.requests,),
            branch=assignment.branch,
            confinement=self._workspace.confinement,
            readable=self._readable(),
            mask=self._workspace.mask,
            timeout=assignment.timeout,
            stall_timeout=assignment.stall_timeout,
            should_stop=self._tick,
            allowance=assignment.allowance.less(self.usage),
            checkout=assignment.repo,
        )

    def _readable(self) -> list[Path]:
        """What the prompt points to, and what `swarm-runner` needs."""
        slots = self._workspace.slots
        logs = [Path(briefing.log) for briefing in self._assignment.briefings if briefing.log]
        return [self._assignment.attempt_dir, slots.folder, slots.landing, *logs]

    def _log(self, line: str) -> None:
        self._workspace.log(line)

    def _tick(self) -> bool:
        """Called many times a second while the agent works. True ends its turn."""
        self.channel.pump()
        if time.monotonic() > self._next_look:
            self._report_changed_lines()
        self._interrupted = self._observer.is_interrupted()
        return self._interrupted or self._observer.should_stop()

    def _report_changed_lines(self) -> None:
        began = time.monotonic()
        self._observer.on_touched(touched_in_worktree(self._git, self._start.commit))
        # In a large or busy repository, look less often: never for more than a hundredth of the time.
        self._next_look = began + max(_LOOK_SECONDS, 100 * (time.monotonic() - began))


def _own_command() -> str:
    """How the agent calls `swarm-runner`, which need not be on its PATH."""
    script = Path(sys.executable).with_name("swarm-runner")
    if script.exists():
        return shlex.quote(str(script))
    return shlex.join([sys.executable, "-P", "-m", "swarm_runner"])
