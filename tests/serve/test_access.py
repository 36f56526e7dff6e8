"""Who may use `swarm serve`, which runs code for whoever can."""

import httpx
import pytest

from support.server import TOKEN, Server


@pytest.fixture
def server(project):
    return Server(project, "--no-runner")


def test_access_is_guarded(project, server):
    def status(headers, route="/api/runs"):
        return server.http.get(route, headers=headers).status_code

    assert status({}) == 200
    assert status({"Origin": server.url}) == 200
    assert status({"Host": "localhost"}) == 200

    assert status({"Authorization": "Bearer wrong"}) == 401
    assert status({"Authorization": ""}, f"/api/runs?token={TOKEN}") == 401

    assert status({"Host": "other.example"}) == 403
    assert status({"Origin": "http://127.0.0.1:1"}) == 403
    assert status({"Sec-Fetch-Site": "same-site"}) == 403

    whole = b" " * (2 << 20)
    in_chunks = iter([b" " * (1 << 19)] * 3)
    for body in (whole, in_chunks):
        assert server.http.post("/runs", content=body, headers={"Connection": "close"}).status_code == 413
    for body in (b"[" * 100_000, b'{"type": "start_session", "prompt": "\\ud800"}', b"{}"):
        assert server.http.post("/runs", content=body, headers={"Content-Type": "application/json"}).is_client_error

    (project.root / "link").symlink_to(project.scratch)
    for folder in (project.scratch, project.root / "link", project.root / ".."):
        server.submit(project_dir=str(folder), status=403)

    # The running server holds the repository, so neither of these can come to listen.
    assert "already" in project.swarm("serve", "--port", 0, code=2).stderr
    assert "loopback" in project.swarm("serve", "--port", 0, "--no-auth", "--host", "0.0.0.0", code=2).stderr


def test_a_generated_token_is_private_and_its_address_gives_a_cookie(project):
    server = Server(project, "--no-runner", env={"SWARM_TOKEN": "", "SWARM_HOME": str(project.scratch)})
    assert (project.scratch / "token").stat().st_mode & 0o077 == 0
    with httpx.Client(follow_redirects=True) as browser:
        assert browser.get(f"{server.url}/api/runs").status_code == 401
        assert str(browser.get(server.printed).url) == f"{server.url}/"
        assert browser.get(f"{server.url}/api/runs").json() == {"runs": []}


def test_a_runner_elsewhere_needs_the_token_and_works_only_in_its_own_folder(project, server):
    words = ("runner", "--url", server.url, "--tags", "gpu", "--agent-cmd", "cat")
    assert "refused" in project.swarm(*words, code=2).stderr
    runner = project.start(*words, env={"SWARM_TOKEN": TOKEN}, cwd=project.scratch)
    assert server.result(server.submit("echo", additional_demands={"tags": ["gpu"]})) == "echo"
    assert "outside the allowed" in server.reaches(server.submit(project_dir=str(project.root)), "failed")["error"]
    runner.terminate()
    assert (runner.wait(), server.call("GET", "/runners")) == (0, {"runners": []})
