"""Keeps a reading beside the scope files, with a copy of the text that its line numbers count in."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

import yaml
from pydantic import ValidationError

from swarm.backlog.document import Document
from swarm.backlog.proposed.checking import explained, problems_of
from swarm.backlog.proposed.model import Proposal
from swarm.backlog.status import BOX
from swarm.text import read_bytes, read_text
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import one_line

_MARKS = re.compile(rf"{BOX}|~~|\[DONE\]|\s+")
_LEAST_LIKENESS = 0.7
_MOST_PAIRS_COMPARED = 10_000


class KeptReading:
    def __init__(self, folder: Path, backlog: Path) -> None:
        place = os.path.relpath(backlog.expanduser().resolve(), folder.resolve())
        name = f"{backlog.stem[:80]}-{hashlib.sha256(os.fsencode(place)).hexdigest()[:6]}"
        self.file = folder / f"{name}.reading.yaml"
        self._copy = folder / f"{name}.read.txt"

    def exists(self) -> bool:
        return self.file.is_file() and self._copy.is_file()

    def load(self) -> tuple[Proposal, Document]:
        """With the text that was read. Raises SwarmError if the user's edits have spoilt it."""
        text = read_text(self.file).text
        earlier = Document(read_bytes(self._copy), str(self._copy))
        try:
            proposal = Proposal.model_validate(yaml.load(text, yaml.BaseLoader))
            problems = problems_of(proposal, earlier)
        except ValidationError as errors:
            problems = explained(errors)
        except (yaml.YAMLError, RecursionError) as error:
            problems = [f"It is not valid YAML: {one_line(str(error))}."]
        if problems:
            raise SwarmError(f"{self.file} cannot be used. {problems[0]} Correct that, or delete the file.")
        return proposal, earlier

    def save(self, proposal: Proposal, document: Document) -> None:
        fields = {"version": proposal.version} | proposal.model_dump(exclude_defaults=True)
        heading = f"# An agent's reading, which you may edit. The numbers are lines of {self._copy.name}.\n"
        write_atomically(self._copy, document.text)
        write_atomically(self.file, heading + yaml.safe_dump(fields, sort_keys=False, allow_unicode=True, width=120))


def follow_lines(before: Sequence[str], after: Sequence[str]) -> dict[int, int]:
    """The number that each line has now, unless it is gone. One that was ticked, moved or slightly reworded is not."""
    old, new = ([_MARKS.sub("", line) for line in lines] for lines in (before, after))
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    found = {block.a + step: block.b + step for block in blocks for step in range(block.size)}
    gone = [index for index in range(len(old)) if index not in found and old[index]]
    come = sorted({index for index in range(len(new)) if new[index]} - set(found.values()))
    if len(gone) * len(come) <= _MOST_PAIRS_COMPARED:
        for _, was, now in sorted(_alike(old, gone, new, come), reverse=True):
            if was not in found and now in come:
                found[was] = now
                come.remove(now)
    return {was + 1: now + 1 for was, now in found.items()}


def _alike(old: list[str], gone: list[int], new: list[str], come: list[int]) -> Iterator[tuple[float, int, int]]:
    for was in gone:
        for now in come:
            matcher = SequenceMatcher(None, old[was][:300], new[now][:300])
            if matcher.quick_ratio() >= _LEAST_LIKENESS and matcher.ratio() >= _LEAST_LIKENESS:
                yield matcher.ratio(), was, now
