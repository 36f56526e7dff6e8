"""OpenCode."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from swarm_runner.adapter import Call, Command, Event, FinalText, Started, Used
from swarm_runner.agents.streams import JsonLines, provider_failure, tool_use

_FOLDERS = {"DATA": ".local/share", "STATE": ".local/state", "CACHE": ".cache", "CONFIG": ".config"}


class OpenCode(JsonLines):
    program = "opencode"
    login = "run `opencode auth login`"

    def command(self, call: Call) -> Command:
        allowed = call.tools or (() if call.read_only else ("edit", "bash"))
        # "ask" would end the run, with exit 0, where "deny" lets the model try another way.
        permissions = dict.fromkeys(("edit", "bash", "webfetch", "external_directory"), "deny")
        permissions |= dict.fromkeys(allowed, "allow")
        # Without --dir it goes by $PWD, and without --title it spends a request on finding one.
        argv = [self.program, "run", "--format", "json", "--dir", str(call.worktree), "--title", "swarm"]
        argv += [f"--model={call.model}"] if call.model else []
        argv += ["--session", call.resume] if call.resume else []
        state = [
            Path(call.env.get(f"XDG_{kind}_HOME") or call.home / usual) / "opencode" for kind, usual in _FOLDERS.items()
        ]
        settings = [state[-1] / name for name in ("opencode.json", "opencode.jsonc", "plugin", "plugins")]
        return Command(argv, {"OPENCODE_PERMISSION": json.dumps(permissions)}, state, settings)

    def event(self, event: dict[str, Any]) -> Iterator[Event]:
        part = event.get("part", {})
        yield Started(event["sessionID"])
        match event["type"]:
            case "tool_use":
                yield tool_use(part["tool"], part["state"]["input"])
            case "text":
                yield FinalText(part["text"])
            case "step_finish":
                tokens = part["tokens"]
                read = tokens["input"] + sum(tokens.get("cache", {}).values())
                yield Used(read, tokens["output"] + tokens.get("reasoning", 0), part["cost"] or None)
            case "error":
                error, data = event["error"], event["error"].get("data", {})
                status = 401 if error["name"] == "ProviderAuthError" else data.get("statusCode")
                yield provider_failure(data.get("message") or error["name"], status)
