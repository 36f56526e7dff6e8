"""Chooses the back end, by trying whether it really holds on this machine."""

import json
import os
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from swarm_runner.errors import SwarmError
from swarm_runner.sandbox.launcher import launch
from swarm_runner.sandbox.policy import Backend, Policy
from swarm_runner.sandbox.private_network import PrivateNetwork
from swarm_runner.system.output import one_line

_SECONDS = 60
_TRIAL = """
import json, socket, sys
folder, port = sys.argv[1:]
def works(action):
    try:
        action()
    except OSError:
        return False
    return True
print(json.dumps({
    "its own folder cannot be written": not works(lambda: open(folder + "/own/file", "w")),
    "it lets a write through": works(lambda: open(folder + "/read/file", "w")),
    "it lets a read through": works(lambda: open(folder + "/hidden/file")),
    "it lets a connection through": bool(port) and works(lambda: socket.create_connection(("127.0.0.1", port), 5)),
}))
"""
_FIX_ON_LINUX = "Allow user namespaces (`sysctl kernel.apparmor_restrict_unprivileged_userns=0` on Ubuntu)"
WEAKER = (
    "Private namespaces are forbidden here, so the sandbox uses Landlock. It does not stop changes to files' modes or "
    "to the agent's own settings, or connections to high ports by IP address."
)


@cache
def find_backend(*, closes_network: bool) -> Backend:
    """Raises SwarmError if none holds."""
    candidates: list[Backend] = ["namespaces", "landlock"] if sys.platform == "linux" else ["seatbelt"]
    faults = []
    for backend in candidates:
        try:
            fault = _fault_of(backend, closes_network)
        except (OSError, subprocess.TimeoutExpired) as error:
            fault = str(error)
        if not fault:
            return backend
        faults.append(f"{backend}: {one_line(fault, 200)}")
    fix = f"{_FIX_ON_LINUX}, or use Linux 6.7 or newer" if sys.platform == "linux" else "Leave any other sandbox"
    raise SwarmError(
        f"The sandbox does not hold on this machine ({'; '.join(faults)}), so no agent is run. {fix}. "
        "To run agents with all of your own rights instead, set `sandbox = false`."
    )


def _fault_of(backend: Backend, closes_network: bool) -> str:
    with ExitStack() as held:
        folder = Path(held.enter_context(tempfile.TemporaryDirectory(prefix="swarm-probe-")))
        for name in ("own", "read", "hidden"):
            (folder / name).mkdir()
        (folder / "hidden/file").touch()
        readable = [f"{folder}/read", sys.prefix, sys.base_prefix]
        policy = Policy(backend, hidden=[str(folder.parent)], readable=readable, writable=[f"{folder}/own"])
        port = ""
        if closes_network:
            port = str(held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1])
            policy = policy._replace(ports=[])
        if backend == "namespaces":
            network = PrivateNetwork(held)
            policy = policy._replace(namespaces=[network.users, network.network])
        argv = launch(policy, [os.path.realpath(sys.executable), "-I", "-S", "-c", _TRIAL, str(folder), port])
        done = subprocess.run(argv, cwd="/", stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS)
    if done.returncode:
        return done.stderr.decode(errors="replace").strip().rpartition("\n")[2] or f"exit {done.returncode}"
    return ", ".join(fault for fault, is_there in json.loads(done.stdout).items() if is_there)
