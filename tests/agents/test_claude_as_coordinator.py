import json
import subprocess

import pytest

from support.mock_model import MockModel
from support.real_agents import CHOSEN, configure
from support.runs import WRITE, backlog
from support.server import Server

pytestmark = [pytest.mark.agents, pytest.mark.skipif("claude" not in CHOSEN, reason="needs Claude Code")]


def test_claude_code_runs_a_backlog_over_mcp(project):
    new = {"backlog": str(backlog(project, "A-1", "B-1")), "settings": {"agent_cmd": project.agent(WRITE)}}
    calls = [("run", new), ("wait", {"seconds": 120}), ("integrate", {"into": "main"})]
    script = [{"tool": f"swarm__{tool}", "args": args} for tool, args in calls]
    with MockModel([*script, {"text": "Merged."}]) as model:
        options = {"cwd": project.root, "env": project.environment(configure("claude", model.url)), "check": True}
        options["env"]["PATH"] += f":{project.environment()['PATH']}"
        options["env"]["CLAUDE_CODE_MCP_STARTUP_WAIT_MS"] = "60000"  # it would go on without swarm after two seconds
        subprocess.run(["claude", "mcp", "add", "swarm", "--", "swarm", "mcp"], **options)
        subprocess.run(["claude", "-p", "--tools=Read", "--allowedTools=mcp__swarm"], input=b"Go.", **options)
    assert sorted(path.name for path in project.root.glob("*.txt")) == ["a-1.txt", "b-1.txt"]


def test_the_runs_api_resumes_a_conversation_of_claude_code(project):
    with MockModel([{"text": "Noted."}]) as model:
        server = Server(project, "--agent", "claude", env=configure("claude", model.url))
        first = server.submit("The word is mooring.", additional_demands={"executor_type": "claude-code"})
        assert server.result(first) == "Noted."
        server.result(server.submit("What was the word?", type="resume_session", session_id=first["session_id"]))
    assert all(text in json.dumps(model.requests[-1]["body"]) for text in ("is mooring", "What was the word"))
