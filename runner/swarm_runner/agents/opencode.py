"""OpenCode."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from swarm_runner.adapter import Activity, Call, Command, Event, Failed, FinalText, Refused, Started, Used
from swarm_runner.agents.provider_errors import PATIENT_RETRIES, provider_failure
from swarm_runner.agents.streams import Json, JsonLines, describe_call

_FOLDERS = {"DATA": ".local/share", "STATE": ".local/state", "CACHE": ".cache", "CONFIG": ".config"}
_SETTINGS = ("opencode.json", "opencode.jsonc", "plugin", "plugins")
_GUARDED_PERMISSIONS = ("edit", "bash", "webfetch", "external_directory")
_REFUSAL = re.compile(r"rule which prevents|rejected permission")


class OpenCode(JsonLines):
    program = "opencode"
    login = "run `opencode auth login`"

    def __init__(self) -> None:
        self._dropped_in_a_row = 0

    def command(self, call: Call) -> Command:
        # Without --dir it goes by $PWD, and without --title it spends a request on finding one.
        argv = [self.program, "run", "--format", "json", "--dir", str(call.worktree), "--title", "swarm"]
        # A permission that is set to "ask" would end the run, with exit 0. This grants those, and no denied one.
        if not call.read_only:
            argv.append("--auto")
        if call.model:
            argv.append(f"--model={call.model}")
        if call.resume:
            argv += ["--session", call.resume]
        return Command(
            argv,
            env={"OPENCODE_PERMISSION": json.dumps(_permissions(call))},
            state=[_folder(call, kind) for kind in _FOLDERS],
            settings=[_folder(call, "CONFIG") / name for name in _SETTINGS],
            silent_commands=True,
        )

    def event(self, event: Json) -> Iterator[Event]:
        yield Started(event["sessionID"])
        match event["type"]:
            case "tool_use":
                self._dropped_in_a_row = 0
                yield _finished_call(event["part"])
            case "text":
                yield FinalText(event["part"]["text"])
            case "step_finish":
                yield from self._step(event["part"])
            case "error":
                yield _failure(event["error"])

    def _step(self, step: Json) -> Iterator[Event]:
        used = _used(step)
        yield used
        if step.get("reason") != "unknown" or used.output_tokens:
            self._dropped_in_a_row = 0
            return
        # It reports no error for a stream that broke off, and asks again at once, without end.
        self._dropped_in_a_row += 1
        if self._dropped_in_a_row >= PATIENT_RETRIES:
            yield Failed("model", "the stream keeps ending before the answer", end_now=True)


def _folder(call: Call, kind: str) -> Path:
    base = call.env.get(f"XDG_{kind}_HOME") or call.home / _FOLDERS[kind]
    return Path(base) / "opencode"


def _permissions(call: Call) -> Json:
    """Only denials are added. An "allow" here would replace the user's own rules for that tool."""
    wanted = set(call.tools)
    if not call.tools and not call.read_only:
        wanted |= {"edit", "bash"}
    if not call.tools and call.network:
        wanted.add("webfetch")
    denials = {name: "deny" for name in _GUARDED_PERMISSIONS if name not in wanted}
    own = _permissions_in(call.env.get("OPENCODE_PERMISSION", ""))
    # The last rule that matches wins, so the denials go last.
    return {name: rule for name, rule in own.items() if name not in denials} | denials


def _permissions_in(variable: str) -> Json:
    try:
        permissions = json.loads(variable)
    except ValueError:
        return {}
    if isinstance(permissions, dict):
        return permissions
    return {"*": permissions}


def _finished_call(part: Json) -> Event:
    text = describe_call(part["tool"], part["state"]["input"])
    if _REFUSAL.search(part["state"].get("error", "")):
        return Refused(text)
    return Activity(text)


def _used(step: Json) -> Used:
    tokens = step["tokens"]
    read = tokens["input"] + sum(tokens.get("cache", {}).values())
    written = tokens["output"] + tokens.get("reasoning", 0)
    return Used(read, written, step["cost"] or None)  # a model with no price is reported as free


def _failure(error: Json) -> Failed:
    details = error.get("data", {})
    message = details.get("message") or error["name"]
    if error["name"] == "ProviderAuthError":
        return provider_failure(message, 401)
    return provider_failure(message, details.get("statusCode"))
