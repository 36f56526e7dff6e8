"""Rust packages and workspaces."""

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import Guess, Toolchain


def _guesses(folder: Folder) -> list[Guess]:
    if "Cargo.toml" not in folder.files:
        return []
    commands = ["cargo test"]
    if _is_workspace(folder):
        commands.insert(0, "cargo test --workspace")
    lock_files = folder.untracked("Cargo.lock")
    return [Guess(command, "cargo fetch", copy=lock_files, needs=("cargo",)) for command in commands]


def _is_workspace(folder: Folder) -> bool:
    return "workspace" in folder.toml("Cargo.toml")


TOOLCHAIN = Toolchain(
    name="Rust",
    manifests=("Cargo.toml",),
    suffixes=(".rs",),
    guesses=_guesses,
    is_workspace=_is_workspace,
    # Unlike `generate-lockfile`, this keeps the versions that are locked already.
    lock_commands=lambda folder: {"Cargo.lock": "cargo update --workspace"},
)
