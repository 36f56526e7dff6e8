"""pi."""

from collections.abc import Iterator
from pathlib import Path

from swarm_runner.adapter import Call, Command, Event, Failed, FinalText, Started, ToolEnded, ToolStarted, Used
from swarm_runner.agents.provider_errors import provider_failure
from swarm_runner.agents.streams import Json, JsonLines, describe_call

_READING_TOOLS = ("read", "grep", "find", "ls")


class Pi(JsonLines):
    program = "pi"
    login = "run `pi` and then /login, or set your provider's API key"

    def __init__(self) -> None:
        self._errors_in_a_row = 0

    def command(self, call: Call) -> Command:
        argv = [self.program, "-p", "--mode", "json"]
        if call.tools:
            argv += ["--tools", ",".join(call.tools)]
        elif call.read_only:
            argv += ["--tools", ",".join(_READING_TOOLS)]
        if call.model:
            argv += ["--model", call.model]
        if call.resume:
            argv += ["--session", call.resume]
        state = Path(call.env.get("PI_CODING_AGENT_DIR") or call.home / ".pi" / "agent")
        return Command(argv, state=[state], settings=[state / "models.json", state / "extensions"])

    def diagnostic(self, line: str) -> Iterator[Event]:
        if line.startswith(("No API key found", "No models available")):  # said before any event
            yield Failed("auth", line)
        else:
            yield from super().diagnostic(line)

    def event(self, event: Json) -> Iterator[Event]:
        match event["type"]:
            case "session":
                yield Started(event["id"])
            case "tool_execution_start":
                yield ToolStarted(event["toolCallId"], describe_call(event["toolName"], event["args"]))
            case "tool_execution_end":
                yield ToolEnded(event["toolCallId"])
            case "message_end" if event["message"]["role"] == "assistant":
                yield self._answer(event["message"])
                yield _used(event["message"]["usage"])

    def _answer(self, message: Json) -> Event:
        if message.get("stopReason") in ("error", "aborted"):  # pi exits with 0 all the same
            self._errors_in_a_row += 1
            # One dropped stream is not worth pausing every agent for, so pi may try again once.
            error = message.get("errorMessage") or message["stopReason"]
            return provider_failure(error, end_now=self._errors_in_a_row > 1)
        self._errors_in_a_row = 0
        return FinalText("".join(block["text"] for block in message["content"] if block["type"] == "text"))


def _used(usage: Json) -> Used:
    read = usage["input"] + usage["cacheRead"] + usage["cacheWrite"]
    return Used(read, usage["output"], usage["cost"]["total"] or None)  # a model with no price is reported as free
