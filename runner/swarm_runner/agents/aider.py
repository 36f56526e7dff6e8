"""aider. It prints prose, in which its own lines stand between the model's."""

import re
import shutil
from collections.abc import Iterator
from contextlib import suppress

from swarm_runner.adapter import Activity, Call, Command, Event, Failed, FinalText, Started, Used
from swarm_runner.agents.streams import PATIENT_RETRIES, provider_failure
from swarm_runner.system.output import Excerpt

_QUIET = (
    "--yes-always --no-pretty --no-stream --no-fancy-input --no-check-update --no-analytics --no-show-release-notes "
    "--no-show-model-warnings --no-detect-urls --no-gitignore --no-auto-commits --no-dirty-commits "
    "--no-suggest-shell-commands"
)
_TOKENS = re.compile(r"Tokens: ([\d.]+k?) sent,.*?([\d.]+k?) received")
_COST = re.compile(r"(?:^Tokens: .*|^)Cost: \$([\d.]+) message")
_STATUSES = {"AuthenticationError": 401, "PermissionDeniedError": 403, "NotFoundError": 404, "RateLimitError": 429}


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
        argv += ["--chat-mode", "ask"] if call.read_only else []
        argv += [f"--model={call.model}"] if call.model else []
        if call.resume:
            with suppress(OSError):
                shutil.copyfile(call.resume, history)
            argv.append("--restore-chat-history")
        return Command(argv, {"COLUMNS": "2000"}, [call.home / ".aider"], litter=[".aider.tags.cache.v*"])

    def read(self, line: str, *, stderr: bool) -> Iterator[Event]:
        if self._history:
            yield Started(self._history)
            self._history = None
        if error := re.match(r"litellm\.(\w+Error)\b", line):
            # The model could write such a line too, but then a count of tokens follows and clears it.
            found = provider_failure(line, _STATUSES.get(error[1]))
            self._error = Failed(found.kind, line, found.retry_at)
            yield self._error
        elif self._error and re.match(r"Retrying in [\d.]+ seconds", line):
            self._retries += 1
            yield Failed(self._error.kind, self._error.message, self._error.retry_at, self._retries >= PATIENT_RETRIES)
        elif tokens := _TOKENS.match(line):
            yield FinalText(str(self._text).strip())
            yield Used(_count(tokens[1]), _count(tokens[2]))
            self._text, self._error, self._retries = Excerpt(), None, 0
        elif stderr or re.match(r"(Aider v|Model:|Main model:|Weak model:|Git repo:|Repo-map:|Applied edit)", line):
            yield Activity(line)
        else:
            self._text.add(line + "\n")
        if cost := _COST.search(line):
            yield Used(dollars=float(cost[1]))


def _count(text: str) -> int:
    return round(float(text.rstrip("k")) * (1000 if text.endswith("k") else 1))
