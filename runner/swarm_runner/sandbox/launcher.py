"""Applies a policy to its own process, and becomes the command. Its arguments are `POLICY PROGRAM ARGUMENT...`."""

import json
import os
import signal
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from swarm_runner.sandbox.policy import Policy

PROCESS_NAME = "swarm-sandbox"
"""Of the processes that stand between swarm and a command in namespaces. They pass on no signals."""
CANNOT_CONFINE = 125
_NOT_FOUND = 127


def launch(policy: Policy, argv: Sequence[str]) -> list[str]:
    """The command that runs `argv` confined."""
    return [*isolated_python(__name__), json.dumps(policy._asdict()), *argv]


def isolated_python(module: str) -> list[str]:
    """Calls the module's `main`, in a Python that loads nothing from the environment or the current folder."""
    specs = [find_spec("swarm_runner"), find_spec("nono_py")]
    roots = [str(Path(spec.origin).parents[1]) for spec in specs if spec and spec.origin]
    code = f"import sys; sys.path += {roots!a}; import {module} as module; module.main()"
    return [sys.executable, "-I", "-S", "-c", code]


def main() -> None:
    policy = Policy(**json.loads(sys.argv[1]))
    argv = sys.argv[2:]
    try:
        _confine(policy)
    except (OSError, RuntimeError, ValueError, ImportError) as error:
        _fail(f"swarm: The sandbox cannot start: {error}", CANNOT_CONFINE)
    # Python ignores these two, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    try:
        os.execvp(argv[0], argv)
    except OSError as error:
        _fail(f"swarm: {argv[0]}: {error.strerror}", _NOT_FOUND)


def _confine(policy: Policy) -> None:
    if policy.backend == "namespaces":
        from swarm_runner.sandbox import namespaces

        namespaces.enter(policy, PROCESS_NAME)
    else:
        from swarm_runner.sandbox import kernel_rules

        kernel_rules.apply(policy)


def _fail(message: str, code: int) -> None:
    print(message, file=sys.stderr, flush=True)
    os._exit(code)
