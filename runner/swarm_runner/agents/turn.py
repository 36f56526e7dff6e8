"""One turn of an agent: a prompt goes in, and an outcome comes out."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from swarm_runner.adapter import Adapter, Call, Command, Failed
from swarm_runner.agents.program import Program
from swarm_runner.agents.registry import adapter_for
from swarm_runner.agents.turn_state import Hearing
from swarm_runner.git.command import NO_UPKEEP, config_variable
from swarm_runner.model import AgentSpec, Conversation, Failure, Usage
from swarm_runner.system.files import remove_tree
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import CappedLog, Lines, excerpt, one_line, printable
from swarm_runner.system.process import CommandNotFoundError, Exit, supervise
from swarm_runner.worktree.sandbox import confine, needed_for_a_commit


@dataclass(frozen=True)
class Turn:
    spec: AgentSpec
    prompt: str
    worktree: Path
    env: Mapping[str, str]
    folder: Path
    """Takes `transcript.jsonl`."""
    on_line: Callable[[str], None]
    on_usage: Callable[[Usage], None] = lambda _: None
    conversation: Conversation | None = None
    writable: Sequence[Path] = ()
    sandbox: bool = False
    timeout: float | None = None
    stall_timeout: float | None = None
    should_stop: Callable[[], bool] = bool


@dataclass(frozen=True)
class TurnOutcome:
    failure: Failure | None
    error: str
    usage: Usage
    output: str = ""
    retry_at: float | None = None
    summary: str = ""
    conversation: Conversation | None = None


def run_turn(turn: Turn) -> TurnOutcome:
    earlier = turn.conversation
    # The CLIs keep a conversation by folder, so it cannot follow its scope to another worktree.
    if earlier and (earlier.agent, earlier.directory) == (turn.spec.name, str(turn.worktree)):
        outcome = _run(turn, earlier)
        if outcome.failure != "crash" or outcome.usage.input_tokens:
            return outcome
        turn.on_line("The conversation cannot be resumed; starting a new one.")
    return _run(turn, None)


def _run(turn: Turn, earlier: Conversation | None) -> TurnOutcome:
    adapter, mask = adapter_for(turn.spec), Masker(turn.env)
    used_before = earlier.usage if earlier else Usage()
    heard = Hearing(used_before, turn.on_line, turn.on_usage)
    try:
        ended = _listen(turn, adapter, _command(turn, adapter, earlier), heard, mask)
    except CommandNotFoundError as missing:
        return TurnOutcome("environment", str(missing), Usage())
    text = str(adapter.stdout) if isinstance(adapter, Program) else heard.text
    outcome = TurnOutcome(None, "", heard.usage, summary=printable(mask(excerpt(text.strip(), 4000, 28000))))
    if heard.conversation and turn.spec.name:
        place = {"agent": turn.spec.name, "id": heard.conversation, "directory": str(turn.worktree)}
        outcome = replace(outcome, conversation=Conversation(**place, usage=used_before + heard.usage))
    if ended.ok and not heard.failed:
        return outcome
    failure, error = _cause(turn, adapter, ended, heard.failed)
    retry_at = heard.failed.retry_at if heard.failed else None
    return replace(outcome, failure=failure, error=mask(error), output=mask(str(heard.output)), retry_at=retry_at)


def _command(turn: Turn, adapter: Adapter, earlier: Conversation | None) -> Command:
    spec, scratch = turn.spec, turn.folder / "agent"
    scratch.mkdir(parents=True, exist_ok=True)
    writable = [*turn.writable, *needed_for_a_commit(turn.worktree)] if spec.name else []
    resume = earlier.id if earlier else None
    call = Call(
        turn.worktree, scratch, turn.env, spec.model, spec.tools, spec.read_only, resume, writable, turn.sandbox
    )
    command = adapter.command(call)
    if not turn.sandbox:
        return command
    for path in command.state:
        with suppress(OSError):
            path.mkdir(parents=True, exist_ok=True)
    opened = [*turn.writable, scratch, *command.state]
    return replace(command, argv=confine(command.argv, turn.worktree, opened, command.settings))


def _listen(turn: Turn, adapter: Adapter, command: Command, heard: Hearing, mask: Masker) -> Exit:
    def hear(line: str, stderr: bool) -> None:
        if turn.spec.name and not stderr:
            transcript.write(mask(line))
        with suppress(LookupError, TypeError, ValueError, AttributeError, RecursionError):  # a line of unknown shape
            for event in adapter.read(line, stderr=stderr):
                heard.take(event)

    limit = 8 << 20 if turn.spec.name else 1 << 20
    out, err = Lines(lambda line: hear(line, False), limit), Lines(lambda line: hear(line, True), 1 << 20)
    env = {name: value for name, value in {**turn.env, **command.env}.items() if value is not None}
    with CappedLog(turn.folder / "transcript.jsonl") as transcript:
        ended = supervise(
            command.argv,
            cwd=turn.worktree,
            env=env | config_variable(NO_UPKEEP, env),
            on_stdout=out,
            on_stderr=err,
            stdin=turn.prompt.encode(errors="replace"),
            timeout=turn.timeout,
            stall_timeout=turn.stall_timeout,
            should_stop=lambda: turn.should_stop() or bool(heard.failed and heard.failed.end_now),
        )
        out.flush()
        err.flush()
    for path in [path for pattern in command.litter for path in turn.worktree.glob(pattern)]:
        remove_tree(path)
    return ended


def _cause(turn: Turn, adapter: Adapter, ended: Exit, failed: Failed | None) -> tuple[Failure, str]:
    name = turn.spec.name or "The agent"
    if failed and (failed.end_now or not ended.ended_by):
        said = one_line(failed.message, 300).rstrip(".")
        return failed.kind, {
            "auth": f"The credentials of {name} were refused ({said}): {adapter.login}, then `swarm resume`.",
            "rate_limit": f"{name} met a rate or usage limit ({said}).",
            "model": f"{name} cannot reach its model ({said}): check the model's name and the provider's status.",
            "crash": f"{name} failed: {said}.",
        }[failed.kind]
    if ended.ended_by == "timeout":
        return "timeout", f"{name} was ended after {turn.timeout:g} s (timeout)."
    if ended.ended_by == "stall":
        return "stall", f"{name} was ended after {turn.stall_timeout:g} s of silence (stall_timeout)."
    return "stopped" if ended.ended_by else "crash", f"{name} {ended}."
