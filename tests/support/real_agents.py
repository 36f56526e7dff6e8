"""Points each real agent CLI at the scripted model, with a dummy key and the test's throw-away HOME."""

import json
import os
from pathlib import Path

INSTALLED = Path(__file__).parents[2] / ".agents" / "bin"
ALL = ["claude", "codex", "pi", "gemini", "opencode", "aider", "copilot", "qwen"]
CHOSEN = os.environ.get("AGENTS", "").split() or ALL
PRICE = {"input": 3, "output": 15}


def configure(name, url):
    """The variables for `swarm`, after writing the CLI's own settings."""
    assert (INSTALLED / name).exists(), "run `make test-agents`"
    variables, files = globals()[f"_{name}"](url)
    for path, content in files.items():
        file = Path.home() / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(content if isinstance(content, str) else json.dumps(content))
    return variables | {"PATH": f"{INSTALLED}{os.pathsep}{os.environ['PATH']}"}


def _claude(url):
    quiet = dict.fromkeys(("CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC", "DISABLE_AUTOUPDATER", "DISABLE_TELEMETRY"), "1")
    return quiet | {"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": "dummy-key"}, {}


def _codex(url):
    provider = f'{{ name = "mock", base_url = "{url}/v1", env_key = "MOCK_KEY", wire_api = "responses" }}'
    lines = ['model = "mock-model"', 'model_provider = "mock"', f"model_providers.mock = {provider}"]
    lines += ["check_for_update_on_startup = false", "analytics.enabled = false"]
    return {"MOCK_KEY": "dummy-key"}, {".codex/config.toml": "\n".join(lines)}


def _pi(url):
    model = {"id": "mock-model", "cost": PRICE | {"cacheRead": 0, "cacheWrite": 0}}
    provider = {"baseUrl": url, "api": "anthropic-messages", "apiKey": "dummy-key", "models": [model]}
    variables = {"PI_OFFLINE": "1", "PI_TELEMETRY": "0", "SWARM_MODEL": "mock/mock-model"}
    return variables, {".pi/agent/models.json": {"providers": {"mock": provider}}}


def _gemini_settings(login):
    return {
        "security": {"auth": {"selectedType": login}},
        "privacy": {"usageStatisticsEnabled": False},
        "general": {"enableAutoUpdate": False, "enableAutoUpdateNotification": False},
    }


def _gemini(url):
    variables = {"GEMINI_API_KEY": "dummy-key", "GOOGLE_GEMINI_BASE_URL": url, "SWARM_MODEL": "gemini-2.5-pro"}
    return variables, {".gemini/settings.json": _gemini_settings("gemini-api-key")}


def _opencode(url):
    options = {"baseURL": f"{url}/v1", "apiKey": "dummy-key"}
    provider = {"npm": "@ai-sdk/openai-compatible", "options": options, "models": {"mock-model": {"cost": PRICE}}}
    settings = {"autoupdate": False, "share": "disabled", "enabled_providers": ["mock"], "provider": {"mock": provider}}
    quiet = {
        f"OPENCODE_DISABLE_{what}": "1" for what in ("AUTOUPDATE", "MODELS_FETCH", "LSP_DOWNLOAD", "DEFAULT_PLUGINS")
    }
    return quiet | {"OPENCODE_CONFIG_CONTENT": json.dumps(settings), "SWARM_MODEL": "mock/mock-model"}, {}


def _aider(url):
    variables = {"OPENAI_API_BASE": f"{url}/v1", "OPENAI_API_KEY": "dummy-key", "LITELLM_LOCAL_MODEL_COST_MAP": "True"}
    prices = {".aider/caches/model_prices_and_context_window.json": {"none": {}}}
    return variables | {"SWARM_MODEL": "openai/gpt-4o", "AIDER_EDIT_FORMAT": "diff"}, prices


def _copilot(url):
    provider = {"TYPE": "openai", "BASE_URL": f"{url}/v1", "API_KEY": "dummy-key"}
    variables = {f"COPILOT_PROVIDER_{name}": value for name, value in provider.items()}
    return variables | {"COPILOT_OFFLINE": "true", "COPILOT_AUTO_UPDATE": "false", "COPILOT_MODEL": "mock-model"}, {}


def _qwen(url):
    variables = {"OPENAI_BASE_URL": f"{url}/v1", "OPENAI_API_KEY": "dummy-key", "OPENAI_MODEL": "mock-model"}
    return variables, {".qwen/settings.json": _gemini_settings("openai")}
