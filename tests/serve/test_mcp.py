import asyncio

from mcp import Client, StdioServerParameters

from support.runs import WRITE, backlog


def test_a_client_takes_a_backlog_to_a_merged_branch(project):
    swarm, *words = project.command("mcp")
    program = StdioServerParameters(command=swarm, args=words, cwd=project.root, env=project.environment())

    async def converse():
        async with Client(program) as client:

            async def call(tool, is_error=False, **arguments):
                result = await client.call_tool(tool, arguments)
                assert bool(result.is_error) == is_error, result.content
                assert len(result.content[0].text) < 1000
                return result.content[0].text

            assert len((await client.list_tools()).tools) == 8
            assert "no runs yet" in await call("wait", is_error=True)
            assert "after a-1" in await call("plan", backlog=str(backlog(project, "A-1", "B-1; Depends on: A-1")))
            await call("run", settings={"agent_cmd": project.agent(WRITE)})
            assert "2 done" in await call("wait", seconds=120)
            assert "+b-1" in await call("review", scope="b-1")
            await call("review", scope="b-1", action="reject")
            assert "b-1 was left out" in await call("integrate", into="main")
            listener = (await call("spawn", recipe='[{"wait": {"message": "*"}}]')).split()[1]
            await call("message", to=listener, text="Ahoy")
            assert "Ahoy" in await call("wait", run=listener, seconds=120)
            assert "Ahoy" in await call("inspect", target=listener, view="messages")

    asyncio.run(converse())
    assert sorted(path.name for path in project.root.glob("*.txt")) == ["a-1.txt"]
