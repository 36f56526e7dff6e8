"""pi."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from swarm_runner.adapter import Call, Command, Event, FinalText, Started, Used
from swarm_runner.agents.streams import JsonLines, provider_failure, tool_use


class Pi(JsonLines):
    program = "pi"
    login = "run `pi` and then /login, or set your provider's API key"

    def command(self, call: Call) -> Command:
        tools = call.tools or (("read", "grep", "find", "ls") if call.read_only else ())
        argv = [self.program, "-p", "--mode", "json"]
        argv += ["--tools", ",".join(tools)] if tools else []
        argv += ["--model", call.model] if call.model else []
        argv += ["--session", call.resume] if call.resume else []
        state = Path(call.env.get("PI_CODING_AGENT_DIR") or call.home / ".pi" / "agent")
        return Command(argv, state=[state], settings=[state / name for name in ("models.json", "extensions")])

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        match event["type"]:
            case "session":
                yield Started(event["id"])
            case "tool_execution_start":
                yield tool_use(event["toolName"], event["args"])
            case "message_end" if event["message"]["role"] == "assistant":
                yield from self._answer(event["message"])

    def _answer(self, message: dict[str, Any]) -> Iterator[Event]:
        if message.get("stopReason") in ("error", "aborted"):
            # pi exits with 0 all the same. Its HTTP client has retried by now.
            yield provider_failure(message.get("errorMessage") or message["stopReason"], end_now=True)
            return
        yield FinalText("".join(block["text"] for block in message["content"] if block["type"] == "text"))
        usage = message["usage"]
        # A model with no price in pi's list is reported as free.
        yield Used(
            usage["input"] + usage["cacheRead"] + usage["cacheWrite"], usage["output"], usage["cost"]["total"] or None
        )
