"""Does an actor's imports, and forks for each request on stdin. It has no thread and never opens the database."""

import gc
import importlib
import marshal
import os
import signal
import socket
import sys
from contextlib import suppress
from typing import NoReturn

from swarm_runner.system.exits import BUG
from swarm_runner.system.startup import start_up

_MODULES = ("swarm.coordinator.actor_process", "swarm.coordinator.actor", "swarm_runner.attempt.run", "platformdirs")


def main() -> None:
    start_up()
    _warm_up()
    signal.signal(signal.SIGCHLD, _reap)
    requests, nursery = socket.socket(fileno=sys.stdin.fileno()), os.getpid()
    while descriptors := socket.recv_fds(requests, 1, 4)[1]:
        with suppress(OSError):  # the coordinator sees the line close
            if os.fork() == 0:
                _be_actor(descriptors, nursery)
        for descriptor in descriptors:
            os.close(descriptor)


def _reap(*_: object) -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


def _warm_up() -> None:
    gc.disable()
    for module in _MODULES:
        importlib.import_module(module)
    from swarm_runner import model
    from swarm_runner.system import templating

    for kind in model.Model.__subclasses__():
        kind.model_rebuild()
    templating.preload(model.Assignment.model_fields["template"].default)
    gc.freeze()  # or a collection in each fork would copy all the pages that they share
    gc.enable()


def _be_actor(descriptors: list[int], nursery: int) -> NoReturn:
    from swarm.coordinator import actor_process

    code, line = BUG, socket.socket(fileno=descriptors[0])
    try:
        line.set_inheritable(False)
        os.setsid()
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        for standard, given in enumerate(descriptors[1:]):
            os.dup2(given, standard)
            os.close(given)
        line.sendall(str(os.getpid()).encode())
        (action, checkout, run, name, _), cwd, env = marshal.load(line.makefile("rb"))
        os.chdir(cwd)
        os.environ.clear()
        os.environ.update(env)
        # It leaves when its parent dies, and the nursery dies with the coordinator.
        actor_process.main(action, checkout, run, name, str(nursery))
        code = 0
    except SystemExit as ending:
        code = ending.code if isinstance(ending.code, int) else BUG
    finally:
        with suppress(OSError):
            sys.stderr.flush()
            line.sendall(bytes([code]))
        os._exit(code)


if __name__ == "__main__":
    main()
