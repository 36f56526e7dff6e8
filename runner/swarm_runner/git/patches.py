"""The lines that differ between two commits, file by file."""

from dataclasses import dataclass, field

from swarm_runner.git.command import EVERY_PATH, NO_INDEX, Git

_PATCH = ("-p", "-U0", "--no-ext-diff", "--no-textconv")


@dataclass
class FilePatch:
    status: str
    """Git's letter: A for added, D for deleted, M for modified."""
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    is_binary: bool = False


def file_patches(git: Git, old: str, new: str) -> dict[str, FilePatch]:
    """By path. A renamed file is one that was deleted and one that was added, and a binary file has no lines."""
    output = git.run("diff-tree", "--raw", *EVERY_PATH, *_PATCH, old, new, env=NO_INDEX)
    listing, _, patch = output.partition("\0\0")
    fields = listing.split("\0")
    patches = {path: FilePatch(details[-1]) for details, path in zip(fields[::2], fields[1::2], strict=False)}

    # The sections come in the order of the listing, which spares us git's quoting of paths.
    sections = iter(f"\n{patch}".split("\ndiff --git ")[1:])
    for file in patches.values():
        # A file that became a link, or the reverse, is shown as deleted and then as added.
        count = 2 if file.status == "T" else 1
        for _ in range(count):
            _read_section(next(sections, ""), file)
    return patches


def _read_section(section: str, file: FilePatch) -> None:
    header, _, hunks = section.partition("\n@@")
    file.is_binary = "\nBinary files " in header
    for line in hunks.split("\n"):
        if line.startswith("+"):
            file.added.append(line[1:])
        elif line.startswith("-"):
            file.removed.append(line[1:])
