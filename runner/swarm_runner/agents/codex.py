"""Codex."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from swarm_runner.adapter import Activity, Call, Command, Event, FinalText, Started, Used
from swarm_runner.agents.streams import JsonLines, provider_failure, tool_use


class Codex(JsonLines):
    program = "codex"
    login = "run `codex login`, or set CODEX_API_KEY"

    def command(self, call: Call) -> Command:
        argv = [self.program, "exec", "--json", "-c", "approval_policy=never"]
        if call.sandboxed:  # its own sandbox cannot start inside swarm's
            argv += ["--sandbox", "danger-full-access"]
        elif call.read_only:
            argv += ["--sandbox", "read-only"]
        else:
            argv += ["--sandbox", "workspace-write", *(f"--add-dir={path}" for path in call.writable if path.exists())]
        argv += [f"--model={call.model}"] if call.model else []
        argv += ["resume", call.resume, "-"] if call.resume else ["-"]
        state = Path(call.env.get("CODEX_HOME") or call.home / ".codex")
        # With its home in the temporary folder it does not install its sandbox, and can write nothing.
        env = {"TMPDIR": str(call.scratch)} if state.is_relative_to(call.env.get("TMPDIR") or "/tmp") else {}
        return Command(argv, env, [state], [state / "config.toml"])

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        item = event.get("item", {})
        match event["type"], item.get("type"):
            case "thread.started", _:
                yield Started(event["thread_id"])
            case "item.started", "command_execution":
                yield tool_use("shell", item)
            case "item.completed", "file_change":
                yield Activity("edit " + ", ".join(change["path"] for change in item["changes"]))
            case "item.completed", "agent_message":
                yield FinalText(item["text"])
            case "turn.completed", _:
                yield Used(event["usage"]["input_tokens"], event["usage"]["output_tokens"], covers="conversation")
            case "turn.failed", _:
                yield provider_failure(event["error"]["message"])
            case "error", _:  # also a retry or a warning, after which the turn goes on
                yield Activity(event["message"])
