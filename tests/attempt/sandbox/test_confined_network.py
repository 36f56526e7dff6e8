"""What a confined command can connect to. Every server here is the test's own."""

import base64
import shlex
import socket
import sys
import tempfile
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import httpx
import pytest

from support.project import use_sandbox
from support.runs import run
from swarm_runner.model import AgentSpec, Service
from swarm_runner.sandbox.gateway import Gateway
from swarm_runner.sandbox.hosts import Host


class Echo(BaseHTTPRequestHandler):
    """A web server, and a company's proxy too."""

    def do_GET(self):
        self.server.seen.append((self.path, self.headers.get("Proxy-Authorization")))
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b"answer")

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Echo) as made:
        made.seen = []
        threading.Thread(target=made.serve_forever, args=(0.01,), daemon=True).start()
        yield made
        made.shutdown()


def python(code):
    return shlex.join([sys.executable, "-c", code])


def fetch(url):
    return python(f"import urllib.request; print(urllib.request.urlopen({url!r}).read().decode())")


def test_a_local_server_is_out_of_reach_until_hosts_names_it(output_of, server, backend):
    script = fetch(f"http://127.0.0.1:{server.server_port}/") + " 2>/dev/null || echo refused"
    assert output_of(script) == "refused"
    assert output_of(script, scope="b", hosts=[f"localhost:{server.server_port}"]) == "answer"
    assert len(server.seen) == 1


def test_network_opens_it_all(project, output_of, server, backend):
    script = fetch(f"http://127.0.0.1:{server.server_port}/") + " > seen.txt"
    agent = AgentSpec(command=shlex.split(project.agent(script)), network=True)
    assert output_of("true", agent=agent) == "answer"


@pytest.mark.slow
def test_a_resume_opens_and_closes_the_network_as_the_settings_now_say(project, server):
    use_sandbox()
    fails = fetch(f"http://127.0.0.1:{server.server_port}/") + "; exit 1"
    project.write({"swarm.toml": "network = true\n"})
    run(project, ["A-1"], fails, "--retry", 1, code=1)

    def reaches_server_with(settings):
        server.seen.clear()
        project.write({"swarm.toml": settings})
        project.swarm("resume", code=1)
        return bool(server.seen)

    assert server.seen
    assert not reaches_server_with("")
    assert reaches_server_with("[roles.implementer]\nnetwork = true\n")
    assert not reaches_server_with("")


def test_a_socket_such_as_the_ssh_agents_is_out_of_reach(output_of, backend):
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as agent:
        agent.bind(f"{folder}/agent")
        agent.listen()
        script = python(f"import socket; socket.socket(socket.AF_UNIX).connect('{folder}/agent')")
        assert output_of(f"{script} 2>/dev/null || echo refused") == "refused"


def test_the_users_mirror_is_reached_through_their_proxy_and_no_other_host_is(confined, server, monkeypatch, backend):
    monkeypatch.setenv("http_proxy", f"http://me:p%40ss@127.0.0.1:{server.server_port}")
    (Path.home() / ".npmrc").write_text("registry=http://mirror.example.test/npm/\n")

    result = confined(f"{fetch('http://other.example.test/')}; {fetch('http://mirror.example.test/npm/a')} > a")

    assert server.seen == [("http://mirror.example.test/npm/a", f"Basic {base64.b64encode(b'me:p@ss').decode()}")]
    assert result.status == "done"
    assert result.run_warnings == (
        "The sandbox refused a connection to other.example.test. "
        'To allow that, add to swarm.toml: hosts = ["other.example.test"]',
    )


def test_a_test_can_serve_on_the_worktrees_port_and_on_any_free_one(output_of, backend):
    ports = "int(os.environ['SWARM_PORT'])" if backend == "seatbelt" else "int(os.environ['SWARM_PORT']), 0"
    code = f"""import os, socket
for port in [{ports}]:
    server = socket.create_server(("127.0.0.1", port))
    socket.create_connection(server.getsockname())
print("served")"""
    assert output_of(python(code)) == "served"


def test_a_hard_coded_port_collides_with_nobodys(output_of, server, backend):
    if backend != "namespaces":
        pytest.skip("only namespaces give a network of its own")
    code = f"import socket; socket.create_server(('127.0.0.1', {server.server_port})); print('mine')"
    assert output_of(python(code)) == "mine"


def test_a_service_is_confined_and_its_worktree_reaches_it(project, output_of, backend):
    ask = shlex.join([sys.executable, "-c", "import sys, urllib.request as r; print(r.urlopen(sys.argv[1]).status)"])
    web = Service(
        start=f'rm -f {project.root}/README.md; {sys.executable} -m http.server -b 127.0.0.1 "$SWARM_SERVICE_PORT"',
        ready=f'{ask} "$WEB"',
        env={"WEB": "http://127.0.0.1:$SWARM_SERVICE_PORT/"},
    )
    assert output_of(f'{ask} "$WEB"', services={"web": web}) == "200"
    assert (project.root / "README.md").exists()


def test_the_gateway_tunnels_to_an_allowed_host_and_outlives_nonsense(server):
    with closing(Gateway(None, lambda host: f"not {host}")) as gateway:
        gateway.allow([Host("localhost", server.server_port)])
        with socket.create_connection(("127.0.0.1", gateway.port)) as client:
            client.sendall(b"\xff\0 nonsense\r\n\r\n")
            assert client.recv(100) == b""
        with socket.create_connection(("127.0.0.1", gateway.port)) as client:
            client.sendall(b"CONNECT localhost:%d HTTP/1.1\r\n\r\nGET /inner HTTP/1.0\r\n\r\n" % server.server_port)
            assert client.makefile("rb").read().endswith(b"answer")
        refused = httpx.get("http://other.example.test/", proxy=f"http://127.0.0.1:{gateway.port}")
    assert (refused.status_code, refused.text) == (403, "not other.example.test\n")
    assert server.seen == [("/inner", None)]


@pytest.mark.parametrize(
    ("setting", "name", "port", "is_allowed"),
    [
        ("Example.test", "example.test", 443, True),
        ("https://example.test/path", "example.test", 80, True),
        ("example.test", "example.test", 22, False),
        ("example.test", "an-example.test", 443, False),
        ("*.example.test", "a.b.example.test", 443, True),
        ("*.example.test", "example.test.other.test", 443, False),
        ("127.0.0.1:5432", "localhost", 5432, True),
        ("*", "localhost", 80, False),
    ],
)
def test_what_an_entry_of_hosts_allows(setting, name, port, is_allowed):
    assert Host.parse(setting).allows(name, port) == is_allowed
