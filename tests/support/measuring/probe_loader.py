"""Makes this process load swarm's modules with their probes. Every Python that a measured test starts runs it first."""

import builtins
import marshal
import mmap
import os
from contextlib import suppress
from importlib.machinery import SourceFileLoader

FOLDER_VARIABLE = "TEST_PROBES"
HITS = "__statement_ran__"
"""The name through which a probe reaches the shared file."""


def install():
    folder = os.environ[FOLDER_VARIABLE]
    plain_code = SourceFileLoader.get_code

    def probed_code(loader, module):
        with suppress(FileNotFoundError), open(f"{folder}/code/{module}", "rb") as file:  # noqa: PTH123
            code = marshal.loads(file.read())
            if code.co_filename == loader.path:  # and not some other copy of swarm
                return code
        return plain_code(loader, module)

    # In the sandbox the file cannot be written, and the process goes unmeasured. pathlib would slow every start.
    with suppress(OSError), open(f"{folder}/hits", "r+b") as hits:  # noqa: PTH123
        setattr(builtins, HITS, mmap.mmap(hits.fileno(), 0))
        SourceFileLoader.get_code = probed_code


if __name__ == "__main__":
    install()
