"""The ACP agents that have short names."""

from dataclasses import replace
from pathlib import Path

from swarm_runner.adapter import Call, Command
from swarm_runner.agents.acp import Acp, client_command

_QWEN_SYSTEM_VARIABLES = ("QWEN_CODE_SYSTEM_DEFAULTS_PATH", "QWEN_CODE_SYSTEM_SETTINGS_PATH")
_QWEN_SYSTEM_DEFAULTS = (
    Path("/etc/qwen-code/system-defaults.json"),
    Path("/Library/Application Support/QwenCode/system-defaults.json"),
)


class Copilot(Acp):
    """GitHub Copilot CLI."""

    login = "run `copilot login`"

    def __init__(self) -> None:
        super().__init__(["copilot"])

    def command(self, call: Call) -> Command:
        argv = [self.program, "--acp", "--no-ask-user"]
        if call.read_only:  # also what the user has allowed for good, about which it would not ask
            argv += ["--deny-tool=write", "--deny-tool=shell"]
        if call.model:
            argv.append(f"--model={call.model}")
        home = Path(call.env.get("COPILOT_HOME") or call.home / ".copilot")
        cache = Path(call.env.get("XDG_CACHE_HOME") or call.home / ".cache") / "copilot"
        settings = [home / name for name in ("settings.json", "mcp-config.json", "hooks", "installed-plugins")]
        command = client_command(replace(call, model=None), argv)
        return replace(command, state=[home, cache], settings=settings)


class Qwen(Acp):
    """Qwen Code."""

    login = "run `qwen` and then /auth, or set your provider's API key"

    def __init__(self) -> None:
        super().__init__(["qwen"])

    def command(self, call: Call) -> Command:
        argv = [self.program, "--acp"]
        if call.read_only:  # whatever mode the user has chosen, it has to ask
            argv.append("--approval-mode=default")
        if call.model:
            argv.append(f"--model={call.model}")
        home = Path(call.env.get("QWEN_HOME") or call.home / ".qwen")
        command = client_command(replace(call, model=None), argv)
        settings = [home / "settings.json", home / "extensions"]
        return replace(command, env=_qwen_defaults(call), state=[home], settings=settings)


def _qwen_defaults(call: Call) -> dict[str, str]:
    """Left to itself, Qwen Code retries a rate limit in silence for over half an hour, which looks like a stall.

    Its file of defaults yields to each of the user's settings. One that exists already is left in place.
    """
    if any(name in call.env for name in _QWEN_SYSTEM_VARIABLES) or any(map(Path.exists, _QWEN_SYSTEM_DEFAULTS)):
        return {}
    defaults = call.scratch / "qwen-defaults.json"
    defaults.write_text('{"model": {"generationConfig": {"maxRetries": 0}}}')
    return {"QWEN_CODE_SYSTEM_DEFAULTS_PATH": str(defaults)}
