"""Claude Code."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from swarm_runner.adapter import Call, Command, Event, FinalText, Started, Used
from swarm_runner.agents.streams import PATIENT_RETRIES, JsonLines, provider_failure, tool_use

_READING = ("Read", "Glob", "Grep")
_LONG_DELAY_SECONDS = 30


class Claude(JsonLines):
    program = "claude"
    login = "run `claude` and log in, or set ANTHROPIC_API_KEY"

    def __init__(self) -> None:
        self._counted: set[str] = set()
        self._resets_at: float | None = None

    def command(self, call: Call) -> Command:
        tools = call.tools or (_READING if call.read_only else (*_READING, "Edit", "Write", "Bash"))
        offered = dict.fromkeys(tool.partition("(")[0] for tool in tools)
        # Allowing a file tool by name would allow it outside the worktree too.
        allowed = [tool for tool in tools if tool not in (*_READING, "Edit", "Write")]
        argv = [self.program, "-p", "--output-format", "stream-json", "--verbose", f"--tools={','.join(offered)}"]
        argv += [] if call.read_only else ["--permission-mode", "acceptEdits"]
        argv += [f"--allowedTools={','.join(allowed)}"] if allowed else []
        argv += [f"--model={call.model}"] if call.model else []
        argv += [f"--resume={call.resume}"] if call.resume else []
        state = Path(call.env.get("CLAUDE_CONFIG_DIR") or call.home / ".claude")
        settings = [state / name for name in ("settings.json", "hooks", "plugins", "commands", "agents", "skills")]
        return Command(argv, {"CLAUDECODE": None}, [state], settings)

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        match event["type"], event.get("subtype"):
            case "system", "init":
                yield Started(event["session_id"])
            case "system", "api_retry":
                yield self._retry(event)
            case "rate_limit_event", _ if event["rate_limit_info"]["status"] == "rejected":
                self._resets_at = float(event["rate_limit_info"]["resetsAt"])
            case "assistant", _ if not event.get("error"):
                yield from self._message(event["message"])
            case "result", _:
                yield from self._result(event)

    def _retry(self, event: dict[str, Any]) -> Event:
        status, delay = event.get("error_status"), event.get("retry_delay_ms", 0) / 1000
        is_long = delay > _LONG_DELAY_SECONDS
        message = f"API error {status}: {event.get('error')}" if status else "connection error"
        failed = provider_failure(message, status, end_now=is_long or event.get("attempt", 0) >= PATIENT_RETRIES)
        return replace(failed, retry_at=self._resets_at or (time.time() + delay if is_long else None))

    def _message(self, message: dict[str, Any]) -> Iterator[Event]:
        if message["id"] not in self._counted:  # each block of a message repeats its usage
            self._counted.add(message["id"])
            yield Used(_input_tokens(message.get("usage", {})))
        for block in message["content"]:
            if block["type"] == "text":
                yield FinalText(block["text"])
            elif block["type"] == "tool_use":
                yield tool_use(block["name"], block["input"])

    def _result(self, event: dict[str, Any]) -> Iterator[Event]:
        if event.get("is_error"):  # the subtype says "success" even then
            message = event.get("result") or " ".join(event.get("errors", ())) or event["subtype"]
            failed = provider_failure(message, 429 if self._resets_at else event.get("api_error_status"))
            yield replace(failed, retry_at=self._resets_at or failed.retry_at)
        else:
            yield FinalText(event.get("result") or "")
        yield Used(_input_tokens(event["usage"]), event["usage"].get("output_tokens"), covers="turn")
        yield Used(dollars=event.get("total_cost_usd"), covers="conversation")


def _input_tokens(usage: dict[str, Any]) -> int:
    names = ("input_tokens", "cache_read_input_tokens", "cache_creation_input_tokens")
    return sum(usage.get(name) or 0 for name in names)
