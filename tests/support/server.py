"""A real `swarm serve`, and a client that holds its token."""

import json

import httpx

from support.project import wait_for

TOKEN = "test-token"


class Server:
    def __init__(self, project, *more, env=None):
        self._project = project
        self._more = more
        self._env = {"SWARM_TOKEN": TOKEN, **(env or {})}
        self.port = 0
        self.start()
        self.http = httpx.Client(base_url=self.url, headers={"Authorization": f"Bearer {TOKEN}"}, timeout=90)

    def start(self):
        with (self._project.scratch / "serve.log").open("a") as log:
            self.process = self._project.start("serve", "--port", self.port, *self._more, env=self._env, stderr=log)
        self.printed = self.process.stdout.readline().split()[-1]
        self.port = httpx.URL(self.printed).port
        self.url = f"http://127.0.0.1:{self.port}"

    def crash_and_restart(self):
        self.process.kill()
        self.process.wait()
        self.start()

    def call(self, method, route, body=None, status=200):
        answer = self.http.request(method, route, json=body, headers={"Connection": "close"})
        assert answer.status_code == status, answer.text
        if not answer.content:
            return None
        return answer.json()

    def submit(self, prompt="Do it", status=200, **fields):
        return self.call("POST", "/runs", {"type": "start_session", "prompt": prompt, **fields}, status)

    def register(self, hostname="one", status=200, **fields):
        body = {"hostname": hostname, "project_dir": "/work", "executor_type": "test", **fields}
        return self.call("POST", "/runner/register", body, status)["runner_id"]

    def poll(self, runner, status=200):
        return self.call("GET", f"/runner/runs?runner_id={runner}", status=status)

    def report(self, runner, run, news, status=200, **fields):
        self.call("POST", f"/runner/runs/{run['run_id']}/{news}", {"runner_id": runner, **fields}, status)

    def look(self, run):
        return self.call("GET", f"/runs/{run['run_id']}")

    def reaches(self, run, *statuses):
        def once_there():
            seen = self.look(run)
            if seen["status"] in statuses:
                return seen
            return None

        return wait_for(once_there)

    def result(self, run):
        ended = self.reaches(run, "completed", "failed")
        assert ended["status"] == "completed", json.dumps(ended)
        return self.call("GET", f"/sessions/{run['session_id']}/result")["result"]
