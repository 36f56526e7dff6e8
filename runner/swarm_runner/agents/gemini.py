"""Gemini CLI."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from swarm_runner.adapter import Activity, Call, Command, Event, Failed, FinalText, Started, Used
from swarm_runner.agents.streams import JsonLines, provider_failure, tool_use

_RETRY = re.compile(r"Attempt (\d+) failed")


class Gemini(JsonLines):
    program = "gemini"
    login = "run `gemini` and log in, or set GEMINI_API_KEY"

    def __init__(self) -> None:
        self._text = ""

    def command(self, call: Call) -> Command:
        argv = [self.program, "--skip-trust", "-o", "stream-json"]
        if not call.read_only:  # the default approval mode offers no tool that writes
            policy = call.scratch / "policy.toml"
            rule = '[[rule]]\ntoolName = {}\ndecision = "allow"\npriority = 100\n'
            policy.write_text("".join(rule.format(json.dumps(tool)) for tool in call.tools or ["run_shell_command"]))
            argv += ["--approval-mode", "auto_edit", "--policy", str(policy)]
        argv += [f"--model={call.model}"] if call.model else []
        argv += ["--resume", call.resume] if call.resume else []
        state = Path(call.env.get("GEMINI_CLI_HOME") or call.home) / ".gemini"
        return Command(argv, state=[state], settings=[state / name for name in ("settings.json", "extensions")])

    def diagnostic(self, line: str) -> Iterator[Event]:
        # While it retries, for up to four minutes, only stderr tells.
        if retry := _RETRY.match(line):
            yield provider_failure(line, end_now=int(retry[1]) >= 2)
        elif re.search(r"Please set an Auth method|Invalid auth method|must specify the GEMINI_API_KEY", line):
            yield Failed("auth", line)
        elif not line.startswith(" "):
            yield Activity(line)

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        match event["type"]:
            case "init":
                yield Started(event["session_id"])
            case "message" if event["role"] == "assistant":
                self._text += event["content"]
            case "tool_use":
                yield FinalText(self._text)
                self._text = ""
                yield tool_use(event["tool_name"], event["parameters"])
            case "result":
                failed = event["status"] != "success"
                yield provider_failure(event["error"]["message"]) if failed else FinalText(self._text)
                yield Used(event["stats"]["input_tokens"], event["stats"]["output_tokens"], covers="turn")
