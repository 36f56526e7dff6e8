"""CMake projects, tested with ctest."""

import re

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import C_SUFFIXES, Guess, Toolchain, chain

_ENABLES_TESTS = re.compile(r"enable_testing\s*\(|include\s*\(\s*CTest\b|add_subdirectory\s*\(\s*tests?\b", re.I)
_TEST_OPTION = re.compile(r"^\s*option\s*\(\s*((?:\w+_)?(?:TESTS?|TESTING))\s", re.I | re.M)
_TURNS_OFF = re.compile(r"(^|_)(NO|DISABLE|SKIP)_", re.I)


def _guesses(folder: Folder) -> list[Guess]:
    lists = folder.text("CMakeLists.txt")
    if not _ENABLES_TESTS.search(lists):
        return []
    options = "".join(f" -D{name}=ON" for name in _TEST_OPTION.findall(lists) if not _TURNS_OFF.search(name))
    return [Guess(_verify(folder, choice), needs=("cmake", "ctest")) for choice in (options, "")]


def _verify(folder: Folder, options: str) -> str:
    build = build_folder(folder)
    steps = [f"cmake -S . -B {build}{options}"]
    if not folder.ignores(f"{build}/"):
        # Otherwise an agent that runs this line would leave the build among its changes.
        steps.append(f"echo '*' > {build}/.gitignore")
    steps.append(f"cmake --build {build}")
    steps.append(f"ctest --test-dir {build} --output-on-failure --no-tests=error")
    return chain(*steps)


def build_folder(folder: Folder) -> str:
    """A name under which the project keeps no files of its own."""
    if any(name.split("/")[0].lower() == "build" for name in folder.tracked):
        return "_build"
    return "build"


TOOLCHAIN = Toolchain(
    name="CMake", manifests=("CMakeLists.txt",), suffixes=C_SUFFIXES, guesses=_guesses, prefers_make=False
)
