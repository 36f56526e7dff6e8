"""Makefiles, written by hand or made by Autotools."""

import re
from collections.abc import Sequence
from dataclasses import replace

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import C_SUFFIXES, Guess, Toolchain, chain

_MAKEFILES = ("GNUmakefile", "makefile", "Makefile")
_TEST_TARGETS = ("test", "tests", "check")
_RULE = re.compile(r"^([\w -]+):(?!:?=)", re.MULTILINE)


def driving(folder: Folder, toolchain: Toolchain, guesses: Sequence[Guess]) -> list[Guess]:
    """A toolchain's guesses, joined by the Makefile's test target in each environment that they set up."""
    targets = _test_targets(folder)
    if not targets:
        return list(guesses)
    combined = []
    for guess in guesses:
        verify = chain(guess.activate, f"make {targets[0]}")
        through_make = replace(guess, verify=verify, needs=(*guess.needs, "make"))
        if toolchain.prefers_make:
            combined += [through_make, guess]
        else:
            combined.append(guess)
    return combined + _guesses(folder)


def _guesses(folder: Folder) -> list[Guess]:
    targets = _test_targets(folder)
    commands = [f"make {target}" for target in targets]
    # Many a test target takes for granted that the project has been built.
    commands += [f"make && make {target}" for target in targets[:1]]
    if "Makefile.am" in folder.files and "configure" in folder.tracked:
        commands.append("./configure && make check")
    if "Makefile.am" in folder.files:
        commands.append("autoreconf --install && ./configure && make check")
    for name in ("test", "tests"):
        commands += [f"make -C {name} {target}" for target in _test_targets(folder.below(f"{name}/"))]
    return [Guess(command, needs=("make",)) for command in commands]


def _test_targets(folder: Folder) -> list[str]:
    for name in _MAKEFILES:
        if name in folder.files:
            targets = " ".join(_RULE.findall(folder.text(name))).split()
            return [target for target in _TEST_TARGETS if target in targets]
    return []


TOOLCHAIN = Toolchain(name="make", manifests=(*_MAKEFILES, "Makefile.am"), suffixes=C_SUFFIXES, guesses=_guesses)
