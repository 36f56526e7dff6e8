import json
import os
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import wakepy

from support.project import wait_for
from support.runs import HOLD, WRITE, release, start
from swarm.runs.awake import kept_awake


@pytest.fixture
def service():
    """A server that takes Apprise's `json://` notices."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.notices.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(200)
            self.end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.notices = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.slow
def test_a_question_and_the_end_are_sent_and_a_bad_target_harms_nothing(project, service):
    desktop = project.scratch / ("osascript" if sys.platform == "darwin" else "notify-send")
    desktop.write_text('#!/bin/sh\necho "$@" >> "$SCRATCH/desktop"; exit 1')
    desktop.chmod(0o755)
    targets = ["desktop", "nonsense://hunter2", f"json://127.0.0.1:{service.server_port}/hunter2"]
    project.write({"swarm.toml": f"notify = {targets}"})
    script = f"swarm-runner ask 'Tabs or $(spaces)?' &\n{HOLD}{WRITE}"
    process = start(project, ["A-1"], script, env={"PATH": f"{project.scratch}:{project.environment()['PATH']}"})
    wait_for(lambda: service.notices)
    release(project)
    out, err = process.communicate()

    assert (process.returncode, json.loads(out)["status"]) == (0, "done")
    assert [notice["message"] for notice in service.notices] == ["a-1 asks: Tabs or $(spaces)?", "1 done."]
    assert "run r ended (done)" in (project.scratch / "desktop").read_text()
    assert err.count("did not reach") == 2
    assert "hunter2" not in err + project.swarm("events", "--json").stdout


def test_the_machine_is_kept_awake_during_the_block_only():
    os.environ["WAKEPY_FAKE_SUCCESS"] = "yes"
    with kept_awake():
        assert wakepy.current_mode().active
    assert wakepy.modecount() == 0


def test_where_it_cannot_be_kept_awake_nothing_is_said_and_errors_pass(recwarn):
    os.environ["WAKEPY_FORCE_FAILURE"] = "yes"
    with pytest.raises(KeyError), kept_awake():
        raise KeyError
    assert not recwarn
