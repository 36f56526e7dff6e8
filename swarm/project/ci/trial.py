"""Tries the checks that the project names on the base, and adds those that pass to verify, the quickest first."""

import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from swarm.project.choice import Commands
from swarm.project.ci.sources import Check, other_hooks
from swarm.project.ci.tools import in_environment, installs_for, lacking
from swarm.project.ci.workflows import PRE_COMMIT
from swarm.project.finding import Finding
from swarm.project.folder import Folder
from swarm.project.proof import Level, Proof, Prover
from swarm.project.toolchains.interface import chain
from swarm.settings.model import Settings
from swarm_runner.attempt.verifying.steps import steps_of
from swarm_runner.system.output import listed, one_line

MOST_CHECKS = 30


@dataclass
class _Tried:
    passed: dict[str, Proof] = field(default_factory=dict)
    """By the line that runs each from the top of the repository."""
    installs: list[str] = field(default_factory=list)
    sources: dict[str, str] = field(default_factory=dict)
    """For each tool that has passed, the file that named it."""
    left_out: list[tuple[Check, str]] = field(default_factory=list)


class Added(NamedTuple):
    commands: Commands
    findings: list[Finding]
    seconds: float
    """How long the checks take."""


class CheckTrial:
    def __init__(self, top: Folder, prover: Prover, settings: Settings, tell: Callable[[str], None]) -> None:
        self._top = top
        self._prover = prover
        self._settings = settings
        self._tell = tell

    def equip(self, commands: Commands) -> Added:
        """Has the set-up install the tools that the test command itself took from the user's PATH."""
        if not self._lacking(commands):
            return Added(commands, [], 0)
        worktree = self._prover.worktree.path
        self._try(replace(commands, verify=None))  # the last guess that was tried may be another
        own = _as_checks(self._top, commands.verify)
        installs = [line for check in own for line in installs_for(check, worktree, commands.setup or "")]
        equipped = replace(commands, setup=_with_installs(commands.setup, installs))
        if installs:
            self._tell(f"Trying with the tools that verify calls: {equipped.setup}")
            if self._try(equipped).passes_on_base:
                commands = equipped
            else:
                self._try(replace(commands, verify=None))
        findings = []
        if tools := self._lacking(commands):
            detail = f"Verify takes {listed(tools)} from your PATH, so it may fail elsewhere: install that in `setup`."
            findings.append(Finding("tools", "warning", detail))
        return Added(commands, findings, 0)

    def _lacking(self, commands: Commands) -> list[str]:
        """Those of verify's tools that the user has, and the worktree has not."""
        own = _as_checks(self._top, commands.verify)
        tools = [tool for check in own for tool in lacking(check, self._prover.worktree.path)]
        return list(filter(shutil.which, dict.fromkeys(tools)))

    def add(self, checks: Sequence[Check], commands: Commands) -> Added:
        tried = _Tried(left_out=[(check, f"only {MOST_CHECKS} are tried") for check in checks[MOST_CHECKS:]])
        for own in _as_checks(self._top, commands.verify):
            tried.sources |= dict.fromkeys(own.tools, own.source)
        self._try_each(checks[:MOST_CHECKS], commands, tried)

        lines = sorted(tried.passed, key=lambda line: tried.passed[line].seconds)
        setup = _with_installs(commands.setup, tried.installs)
        extended = replace(commands, verify=chain(*lines, commands.verify) or None, setup=setup)
        if setup != commands.setup and not self._try(extended).passes_on_base:
            detail = f"With its tools installed, verify fails. So these are left out: {_quoted(lines)}."
            return Added(commands, [Finding("checks", "warning", detail)], 0)
        return Added(extended, self._findings(lines, tried), sum(proof.seconds for proof in tried.passed.values()))

    def _try_each(self, checks: Sequence[Check], commands: Commands, tried: _Tried) -> None:
        worktree = self._prover.worktree.path
        self._try(replace(commands, verify=None))
        installs = {check: installs_for(check, worktree, commands.setup or "") for check in checks}
        # One set-up serves them all. Where two files pin one tool, the closer to CI is installed last.
        setup = _with_installs(commands.setup, [line for check in reversed(checks) for line in installs[check]])
        if (
            setup != commands.setup
            and self._try(replace(commands, verify=None, setup=setup)).level is Level.SETUP_FAILS
        ):
            self._tell("  Their tools could not be installed.")
            setup = commands.setup
            installs = {check: [] for check in checks}
            self._try(replace(commands, verify=None))

        for check in checks:
            if all(tried.sources.get(tool, check.source) != check.source for tool in check.tools):
                continue
            if check.source == PRE_COMMIT and "pre-commit" in tried.sources:
                continue
            if "${{" in check.line:
                tried.left_out.append((check, "it needs a value that only CI has"))
                continue
            if tools := lacking(check, worktree):
                tried.left_out.append((check, f"`setup` does not install {listed(tools)}"))
                continue
            line = check.folder.from_the_top(in_environment(check, worktree).line)
            line = f"({line})" if check.folder.prefix else line
            self._tell(f"Trying {line}")
            proof = self._try(replace(commands, verify=line, setup=setup))
            if proof.passes_on_base:
                tried.passed[line] = proof
                tried.installs += installs[check]
                tried.sources |= dict.fromkeys(check.tools, check.source)
            else:
                tried.left_out.append((check, _reason(proof)))

    def _try(self, commands: Commands) -> Proof:
        return self._prover.try_on_base(commands.applied_to(self._settings))

    def _findings(self, lines: Sequence[str], tried: _Tried) -> list[Finding]:
        findings = []
        if lines:
            findings.append(Finding("checks", "ok", f"These pass on the base, so verify runs them: {_quoted(lines)}."))
        left_out = [
            f"  `{one_line(check.line, 100)}` of {check.source}: {reason}"
            for check, reason in tried.left_out
            if not check.stands_for and not check.tools <= tried.sources.keys()
        ]
        if "pre-commit" not in tried.sources and (hooks := other_hooks(self._top)):
            left_out.append(f"  the hooks {listed(hooks, 10)}: `pre-commit run --all-files` does not pass here")
        if left_out:
            advice = f"Add any that matter to `verify`. The output is in {self._prover.log}."
            detail = "\n".join(
                ["These are left out, so your CI may fail work that swarm has passed:", *left_out, advice]
            )
            findings.append(Finding("left out", "warning", detail))
        return findings


def _as_checks(top: Folder, verify: str | None) -> list[Check]:
    if not verify:
        return []
    return [
        Check(step.line, top if step.folder == "." else top.below(f"{step.folder}/"), "verify")
        for step in steps_of(verify)
    ]


def _with_installs(setup: str | None, installs: Sequence[str]) -> str | None:
    if not installs:
        return setup
    is_elsewhere = setup and any(step.folder != "." for step in steps_of(setup))
    return chain(f"({setup})" if is_elsewhere else setup, *dict.fromkeys(installs))


def _reason(proof: Proof) -> str:
    if "not found" in proof.output[-200:]:
        return "its program is not installed"
    return "it fails on the base"


def _quoted(lines: Sequence[str]) -> str:
    return ", ".join(f"`{one_line(line, 100)}`" for line in lines)
