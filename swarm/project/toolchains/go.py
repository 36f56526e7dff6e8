"""Go modules."""

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import Guess, Toolchain


def _guesses(folder: Folder) -> list[Guess]:
    if "go.mod" not in folder.files:
        return []
    return [Guess("go test ./...", "go mod download", copy=folder.untracked("go.sum"), needs=("go",))]


TOOLCHAIN = Toolchain(
    name="Go",
    manifests=("go.mod",),
    suffixes=(".go",),
    guesses=_guesses,
    is_workspace=lambda folder: False,  # `./...` stops at a nested module
    lock_commands=lambda folder: {"go.sum": "go mod tidy"},
)
