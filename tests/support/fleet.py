"""A real Temporal server, and workers on clones of their own."""

import socket

from support.project import git, wait_for

AT_WORK = 'echo "$SWARM_SCOPE@$WORKER" >> "$SCRATCH/calls"; echo "$WORKER" > "$SWARM_SCOPE.txt"\n'


class Fleet:
    def __init__(self, project):
        self._project = project
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self._port = probe.getsockname()[1]
        self.flag = ("--fleet", f"127.0.0.1:{self._port}")
        self.workers = {}
        self.start_server()

    def start_server(self):
        self.server = self._start("server", "fleet", "dev", "--port", self._port)
        wait_for(self._is_listening)  # first, since a `swarm` that asks takes the CPU from the server that starts
        wait_for(lambda: self._project.swarm("fleet", "status", *self.flag, code=None).returncode == 0)

    def hire(self, name, *more, agents=1, env=None):
        git(self._project.scratch, "clone", "-q", self._project.remote, name)
        options = {"cwd": self._project.scratch / name, "env": {"WORKER": name, **(env or {})}}
        self.workers[name] = self._start(name, "worker", *self.flag, "--agents", agents, *more, **options)

    def listed(self):
        return self._project.json("fleet", "status", *self.flag)["workers"]

    def wait_for_workers(self):
        logs = [self._project.scratch / f"{name}.log" for name in self.workers]
        wait_for(lambda: all(" serves " in log.read_text() for log in logs))
        wait_for(lambda: len(self.listed()) == len(self.workers))

    def _is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self._port)) == 0

    def _start(self, name, *words, **options):
        with (self._project.scratch / f"{name}.log").open("a") as log:
            return self._project.start(*words, stdout=log, stderr=log, **options)
