import asyncio
import json

import pytest
from mcp import Client, StdioServerParameters

from support.project import files_at, wait_for
from support.runs import WRITE, backlog, run


@pytest.fixture
def program(project):
    swarm, *words = project.command("mcp")
    return StdioServerParameters(command=swarm, args=words, cwd=project.root, env=project.environment())


def test_a_client_takes_a_backlog_to_a_merged_branch(project, program):
    async def converse():
        async with Client(program) as client:

            async def call(tool, is_error=False, **arguments):
                result = await client.call_tool(tool, arguments)
                assert bool(result.is_error) == is_error, result.content
                assert len(result.content[0].text) < 1000
                return result.content[0].text

            hints = {tool.name: tool.annotations for tool in (await client.list_tools()).tools}
            assert len(hints) == 8
            assert [name for name in hints if hints[name].read_only_hint] == ["inspect", "wait"]
            assert (hints["plan"].destructive_hint, hints["integrate"].destructive_hint) == (False, True)
            assert "no runs yet" in await call("wait", is_error=True)
            assert "after a-1" in await call("plan", backlog=str(backlog(project, "A-1", "B-1; Depends on: A-1")))
            await call("run", settings={"agent_cmd": project.agent(WRITE), "integrate": True})
            assert "2 done" in await call("wait", seconds=120)
            assert "+b-1" in await call("review", scope="b-1")
            line = json.loads(await call("review", scope="b-1", action="reject"))["integration"]["branch"]
            assert sorted(files_at(project.remote, line)) == ["README.md", "a-1.txt"]
            assert "b-1 was left out" in await call("integrate", into="main")
            listener = (await call("spawn", recipe='[{"wait": {"message": "*"}}]')).split()[1]
            await call("message", to=listener, text="Ahoy")
            assert "Ahoy" in await call("wait", run=listener, seconds=120)
            assert "Ahoy" in await call("inspect", target=listener, view="messages")

    asyncio.run(converse())
    assert sorted(path.name for path in project.root.glob("*.txt")) == ["a-1.txt"]


@pytest.mark.slow
def test_a_cancelled_integration_ends_its_verify_and_moves_nothing(project, program):
    verify = 'if [ -e a-1.txt ] && [ -e b-1.txt ]; then touch "$SCRATCH/verifying"; sleep 300; fi'
    run(project, ["A-1", "B-1"], WRITE, "--verify", verify)
    before = project.git("rev-parse", "main")

    def is_verifying():
        return any(process.info["name"] == "sleep" for process in project.processes())

    async def converse():
        async with Client(program) as client:
            integrating = asyncio.create_task(client.call_tool("integrate", {"into": "main"}))
            await asyncio.to_thread(wait_for, (project.scratch / "verifying").exists)
            integrating.cancel()
            await asyncio.to_thread(wait_for, lambda: not is_verifying())
            assert "2 done" in (await client.call_tool("inspect", {"target": "run:r"})).content[0].text

    asyncio.run(converse())
    assert project.git("rev-parse", "main") == before
