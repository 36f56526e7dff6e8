"""aider. It prints prose, in which its own lines stand between the model's."""

import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from swarm_runner.adapter import Activity, Call, Command, Event, Failed, FinalText, Started, Used
from swarm_runner.agents.provider_errors import PATIENT_RETRIES, provider_failure
from swarm_runner.system.output import Excerpt

_QUIET = (
    "--yes-always --no-pretty --no-stream --no-fancy-input --no-check-update --no-analytics --no-show-release-notes "
    "--no-show-model-warnings --no-detect-urls --no-gitignore --no-auto-commits --no-dirty-commits "
    "--no-suggest-shell-commands"
)
_TOKENS = re.compile(r"Tokens: ([\d.]+k?) sent,.*?([\d.]+k?) received")
_COST = re.compile(r"(?:^Tokens: .*|^)Cost: \$([\d.]+) message")
_ERROR = re.compile(r"litellm\.(\w+Error|Timeout)\b")
_RETRY = re.compile(r"Retrying in [\d.]+ seconds")
_BANNER = re.compile(r"Aider v|Model:|Main model:|Weak model:|Git repo:|Repo-map:|Applied edit")
_STATUSES = {
    "AuthenticationError": 401,
    "PermissionDeniedError": 403,
    "NotFoundError": 404,
    "Timeout": 408,
    "RateLimitError": 429,
    "InternalServerError": 500,
    "ServiceUnavailableError": 503,
}


class Aider:
    program = "aider"
    login = "set your provider's API key, as aider's manual describes"

    def __init__(self) -> None:
        self._history: str | None = None
        self._text = Excerpt()
        self._error: Failed | None = None
        self._retries = 0

    def command(self, call: Call) -> Command:
        history = call.scratch / "chat.md"
        self._history = str(history)
        argv = [self.program, *_QUIET.split(), "--message-file", "/dev/stdin", "--chat-history-file", str(history)]
        argv += ["--input-history-file", str(call.scratch / "input")]
        if call.read_only:
            argv += ["--chat-mode", "ask"]
        if call.model:
            argv.append(f"--model={call.model}")
        if call.resume:
            with suppress(OSError):
                shutil.copyfile(call.resume, history)
            argv.append("--restore-chat-history")
        return Command(argv, env={"COLUMNS": "2000"}, state=[call.home / ".aider"], litter=[".aider.tags.cache.v*"])

    def read(self, line: str, *, stderr: bool) -> Iterator[Event]:
        if self._history:
            yield Started(self._history)
            self._history = None
        if error := _ERROR.match(line):
            # The model could write such a line too, but then a count of tokens follows and clears it.
            self._error = replace(provider_failure(line, _STATUSES.get(error[1])), end_now=False)
            yield self._error
        elif self._error and _RETRY.match(line):
            self._retries += 1
            yield replace(self._error, end_now=self._retries >= PATIENT_RETRIES)
        elif tokens := _TOKENS.match(line):
            yield FinalText(str(self._text).strip())
            yield Used(_count(tokens[1]), _count(tokens[2]))
            self._text = Excerpt()
            self._error = None
            self._retries = 0
        elif stderr or _BANNER.match(line):
            yield Activity(line)
        else:
            self._text.add(line + "\n")
        if cost := _COST.search(line):
            yield Used(dollars=float(cost[1]))


def _count(text: str) -> int:
    """A number of tokens as aider prints it, such as `850` or `2.4k`."""
    if text.endswith("k"):
        return round(float(text.removesuffix("k")) * 1000)
    return round(float(text))
