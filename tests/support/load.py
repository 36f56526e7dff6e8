"""Long-polling runners against a real server, which is killed and started again halfway."""

import asyncio
import json
import time
from collections import Counter
from typing import NamedTuple

from support.server import TOKEN, Server


class Load(NamedTuple):
    claims: Counter
    """How often each session's run was handed to a runner."""
    completed: int
    seconds: float


async def call(port, method, route, body=None):
    """Tries until the server answers. It is bare HTTP, since a client library would be the bottleneck."""
    data = json.dumps(body).encode() if body else b""
    head = f"{method} {route} HTTP/1.0\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {TOKEN}\r\n"
    head += f"Content-Type: application/json\r\nContent-Length: {len(data)}\r\n\r\n"
    while True:
        try:
            reader, writer = await asyncio.open_connection("127.0.0.1", port)
            try:
                writer.write(head.encode() + data)
                answer = await reader.read()
            finally:
                writer.close()
            status = int(answer.split()[1])
            return status, None if status == 204 else json.loads(answer.partition(b"\r\n\r\n")[2])
        except (OSError, IndexError, ValueError):
            await asyncio.sleep(0.1)


def hammer(project, runners, runs):
    # A claim whose answer died with the server waits again after this timeout.
    server = Server(project, "--no-runner", env={"RUNNER_HEARTBEAT_TIMEOUT": "15"})
    claims, completed, port = Counter(), set(), server.port

    async def work(runner):
        while True:
            status, answer = await call(port, "GET", f"/runner/runs?runner_id={runner}")
            if status != 204:
                claims[answer["run"]["session_id"]] += 1
                for news in ("started", "completed"):
                    route = f"/runner/runs/{answer['run']['run_id']}/{news}"
                    assert (await call(port, "POST", route, {"runner_id": runner}))[0] == 200
                completed.add(answer["run"]["run_id"])

    async def submit(numbers):
        for number in numbers:
            new = {"type": "start_session", "prompt": "Work", "session_id": f"ses_{number}"}
            assert (await call(port, "POST", "/runs", new))[0] in (200, 409)  # 409: the first answer was lost

    async def until(count):
        while len(completed) < count:
            await asyncio.sleep(0.005)

    async def main():
        async with asyncio.TaskGroup() as group:
            workers = [group.create_task(work(runner)) for runner in registered]
            for first in range(8):
                group.create_task(submit(range(first, runs, 8)))
            await until(runs // 2)
            await asyncio.to_thread(server.crash_and_restart)
            await until(runs)
            for worker in workers:
                worker.cancel()

    registered = [server.register(f"host-{number}") for number in range(runners)]
    began = time.monotonic()
    asyncio.run(main())
    return Load(claims, len(completed), time.monotonic() - began)
