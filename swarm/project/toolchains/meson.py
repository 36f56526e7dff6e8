"""Meson projects."""

import re

from swarm.project.folder import Folder
from swarm.project.toolchains.cmake import build_folder
from swarm.project.toolchains.interface import C_SUFFIXES, Guess, Toolchain

_DEFINES_A_TEST = re.compile(r"^\s*test\s*\(", re.MULTILINE)


def _guesses(folder: Folder) -> list[Guess]:
    if "meson.build" not in folder.files:
        return []
    build_files = [name for name in folder.files if name.endswith("meson.build")]
    if not any(_DEFINES_A_TEST.search(folder.text(name)) for name in build_files):
        return []
    # Meson puts a .gitignore in its build folder, and `meson test` builds first.
    build = build_folder(folder)
    return [Guess(f"meson setup {build} && meson test -C {build} --print-errorlogs", needs=("meson",))]


TOOLCHAIN = Toolchain(
    name="Meson", manifests=("meson.build",), suffixes=C_SUFFIXES, guesses=_guesses, prefers_make=False
)
