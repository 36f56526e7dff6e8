"""Records what became of tasks in the backlog that they came from, as that backlog stands now."""

import os
import shlex
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from swarm.backlog.document import Document, Note, failure_note
from swarm.backlog.draft import Draft, Place
from swarm.backlog.marking import finishing_edits, manner_of
from swarm.backlog.reading import read_drafts
from swarm.backlog.structured.github import repository_of
from swarm.text import Edit, apply_edits, read_bytes
from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home
from swarm_runner.system.files import locked, write_atomically

_TRIES = 5


@dataclass(frozen=True)
class Outcome:
    task_id: str
    title: str
    done: bool
    error: str | None = None
    saved_ref: str | None = None


@dataclass
class WriteBack:
    """What this call did. A task that already says the right thing is in none of the lists."""

    marked: list[str] = field(default_factory=list)
    noted: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    """The tasks that are no longer in the backlog."""
    commands: list[str] = field(default_factory=list)
    """Shell lines for a person to run, where another tool owns the backlog."""
    changed: list[Path] = field(default_factory=list)


def write_back(
    source: str, outcomes: Sequence[Outcome], *, format: str | None = None, unit: str | None = None
) -> WriteBack:
    if source == "-":
        raise SwarmError("A backlog from standard input cannot be written back: plan from a file instead.")
    if source.startswith("github:"):
        return WriteBack(commands=[_gh_command(repository_of(source), outcome) for outcome in outcomes])
    with locked(swarm_home() / "write-back.lock"):
        for _ in range(_TRIES):
            result, edits = _work_out(source, outcomes, format, unit)
            if all(read_bytes(Path(document.name)) == document.data for document in edits):
                result.changed = [_save(document, own) for document, own in edits.items()]
                return result
    raise SwarmError(f"{source} keeps changing while it is read: close what writes to it, and run `swarm sync`.")


def _work_out(
    source: str, outcomes: Sequence[Outcome], format: str | None, unit: str | None
) -> tuple[WriteBack, dict[Document, list[Edit]]]:
    reading = read_drafts(source, format, unit)
    manner = manner_of(reading.drafts)
    notes = _notes_by_task(reading.drafts)
    result = WriteBack()
    edits: defaultdict[Document, list[Edit]] = defaultdict(list)
    for outcome, draft in _matches(outcomes, reading.drafts):
        if draft is None:
            result.missing.append(outcome.task_id)
            continue
        is_finished = draft.task.status == "done"
        if reading.format == "beads":
            result.commands += [] if is_finished else [_bd_command(draft.task.id, outcome)]
            continue
        old = notes.get(draft.task.id, [])
        new: list[tuple[Place, Edit]] = []
        if outcome.done and not is_finished:
            new = [(place, edit) for place in draft.places for edit in finishing_edits(place, manner)]
            result.marked.append(outcome.task_id)
        elif not is_finished:
            note = _note_edit(draft.places[0], outcome)
            if len(old) == 1 and old[0][1].text[old[0][1].text.index("[") :] in note.text:
                continue
            new = [(draft.places[0], note)]
            result.noted.append(outcome.task_id)
        for place, edit in new:
            edits[place.document].append(place.document.in_file(edit))
        for document, written in old:
            edits[document].append(written.removal)
    return result, edits


def _matches(outcomes: Sequence[Outcome], drafts: Sequence[Draft]) -> Iterator[tuple[Outcome, Draft | None]]:
    """By id, unless the tasks were renumbered meanwhile and the title shows which it is."""
    by_id = {draft.task.id: draft for draft in drafts}
    by_title = defaultdict(list)
    for known in drafts:
        by_title[known.task.title].append(known)
    seen = set()
    for outcome in outcomes:
        draft, titled = by_id.get(outcome.task_id), by_title.get(outcome.title, [])
        # A longer form of its id told the task apart from a namesake, which may be the one that is left.
        if len(titled) == 1 and not outcome.task_id.startswith((f"{titled[0].task.id}-", f"{titled[0].task.id}~")):
            draft = titled[0]
        if draft is None or draft.task.id not in seen:
            seen.add(draft and draft.task.id)
            yield outcome, draft


def _notes_by_task(drafts: Sequence[Draft]) -> dict[str, list[tuple[Document, Note]]]:
    """A note belongs to the last task that starts before it."""
    starts = defaultdict(list)
    for draft in drafts:
        for place in draft.places:
            starts[place.document].append((place.start, draft.task.id))
    notes = defaultdict(list)
    for document, tasks in starts.items():
        tasks.sort()
        for note in document.notes:
            if at := bisect_right(tasks, note.at, key=lambda task: task[0]):
                notes[tasks[at - 1][1]].append((document, note))
    return notes


def _note_edit(place: Place, outcome: Outcome) -> Edit:
    note = failure_note(outcome.error, outcome.saved_ref)
    if place.note_avoids:
        note = note.replace(place.note_avoids, "")
    note = note.encode(place.document.encoding, "replace").decode(place.document.encoding)
    return Edit(place.note_at, place.note_at, place.note_form[0] + note + place.note_form[1])


def _save(document: Document, edits: Sequence[Edit]) -> Path:
    path = Path(document.name).resolve()  # a link stays a link
    try:
        if not os.access(path, os.W_OK):
            raise PermissionError(0, "it is read-only")
        write_atomically(path, apply_edits(document.data, document.encoding, edits))
    except OSError as error:
        raise SwarmError(f"Cannot write {path} ({error.strerror}): fix that, and run `swarm sync`.") from None
    return path


def _gh_command(repository: str, outcome: Outcome) -> str:
    where = ["--repo", repository] if repository else []
    what = [] if outcome.done else ["--body", failure_note(outcome.error, outcome.saved_ref)]
    return shlex.join(
        ["gh", "issue", "close" if outcome.done else "comment", outcome.task_id.lstrip("#"), *where, *what]
    )


def _bd_command(name: str, outcome: Outcome) -> str:
    guard = ["--"] if name.startswith("-") else []
    if outcome.done:
        return shlex.join(["bd", "close", *guard, name])
    return shlex.join(["bd", "comments", "add", *guard, name, failure_note(outcome.error, outcome.saved_ref)])
