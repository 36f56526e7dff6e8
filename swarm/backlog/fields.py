"""Finds the `Name: value` lines of a task, and puts their values into its draft."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from swarm.backlog.draft import Draft, Reference
from swarm.backlog.inline import mask_code
from swarm.backlog.status import BOX, field_status, read_priority
from swarm.backlog.task import Task
from swarm.backlog.values import read_command, read_files
from swarm.backlog.vocabulary import FIELD_NAMES, NOTHING, fold, phrases

_NAME = r"[*_`]{0,3}(?P<name>[^\W\d_][\w '’()/\u0300-\u036f-]{0,40}?)[*_`]{0,3} ?[:：](?:\*\*|__|[*_](?=\s))?[ \t]*"
_FIELD = re.compile(rf"[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(?:[^\w\s*`\[#|-]{{1,3}} ?)?{_NAME}")
_NEXT_FIELD = re.compile(rf"(?:\s[|·•—]\s+|[.;,]?\s(?=\*\*)|[.;]\s(?=[A-Z])){_NAME}")
_TITLE = re.compile(r"\s*(?:#{1,6}\s+|\*\*(?=.*\*\*\s*$))(?P<name>[^:]{1,40}):?\W*$")
"""A field's name as a heading, or alone in bold."""
_BULLET = re.compile(r"\s*(?:[-*+]|\d+[.)])\s+")
_STEP = re.compile(rf"\s*(?:[-*+]|\d+[.)])\s+{BOX}")
_FENCE = re.compile(r"\s*(?:[-*+]\s+)?(?:(`{3,})[^`]*$|(~{3,})|(<!--)(?!.*-->))")

_POLICIES = ("timeout", "retry", "backoff", "on_failure", "critical", "final", "stage")
_RUNS_THINGS = ("verify", "role", *_POLICIES)
_CHOICES = {"needs": ("success", "completion"), "context": ("none", "logs", "explicit", "all")}
_MAY_CONTINUE = ("files", "depends", "blocks", "verify", "needs", "tags", "labels")
_SIZES = ("xs", "s", "m", "l", "xl", "small", "medium", "large", "in", "out")
BLOCKED_BY = phrases(
    "blocked by, blockedby, blocked on, blockers, bloqué par, blockiert durch, bloqueado por, bloqueada por"
)


class Field(NamedTuple):
    name: str
    """What swarm calls it."""
    value: str
    line: int = 0
    """Its index among the lines that were searched."""
    column: int = 0
    label: str = ""
    """What the backlog calls it."""


def field_name(line: str) -> str | None:
    """What swarm calls the field that this line starts, if it knows it."""
    match = _FIELD.match(line) or _TITLE.match(line)
    if match is None:
        return None
    return FIELD_NAMES.get(fold(match["name"]))


def prose_lines(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Those outside fences and comments."""
    closer = ""
    for index, line in enumerate(lines):
        if closer:
            if closer in line:
                closer = ""
            continue
        fence = _FENCE.match(line)
        if fence:
            closer = fence[1] or fence[2] or "-->"
        else:
            yield index, line


def find_fields(lines: Sequence[str]) -> Iterator[Field]:
    """The fields that swarm knows."""
    return (found for found in labelled_values(lines) if found.name)


def labelled_values(lines: Sequence[str]) -> Iterator[Field]:
    """Everything that is written like a field. The name is empty where swarm does not know the label."""
    step_indent = None  # set while inside a checkbox under the task
    for index, line in prose_lines(lines):
        if step_indent is not None and line.strip() and indent_of(line) <= step_indent:
            step_indent = None
        if step_indent is None and _STEP.match(line):
            step_indent = indent_of(line)
            continue
        for label, start, end in _on_one_line(line):
            name = FIELD_NAMES.get(fold(label), "")
            if step_indent is not None and name != "files":
                continue  # a step's status is not the task's
            value = line[start:end].strip()
            if name in _MAY_CONTINUE and end == len(line):
                value = "\n".join([value, *_continuation(lines, index, value)]).strip()
            yield Field(name, value, index, start, label)


def apply_field(draft: Draft, name: str, value: str, *, trusted: bool = True, label: str = "") -> None:
    """Text that is not `trusted` may describe a task, and has no say in what is run or how."""
    task = draft.task
    word = value.strip("`*_.\"' ")
    if not value.strip() or (not trusted and name in _RUNS_THINGS):
        return
    if word.lower() in _CHOICES.get(name, ()):
        if trusted:
            task.policy[name] = word
    elif name in ("depends", "needs"):
        draft.needs.append(Reference(value, "declared", blocks_it=fold(label) in BLOCKED_BY))
    elif name == "blocks":
        draft.blocks.append(Reference(value, "declared by the task that blocks it"))
    elif name == "files":
        files = read_files(value)
        task.files += files.paths
        task.new_files += files.new
        task.files_hedge = task.files_hedge or files.hedge
    elif name == "priority":
        task.priority = read_priority(value) or 0
    elif name == "status":
        _apply_status(draft, value)
    elif fold(word) in NOTHING and name not in ("critical", "final"):
        return
    elif name == "verify":
        _apply_verify(draft, value)
    elif name == "tags":
        task.tags = _with_names(task.tags, value)
    elif name == "labels":
        task.labels = _with_names(task.labels, value)
    else:
        _apply_short_field(task, name, word)


def _apply_short_field(task: Task, name: str, word: str) -> None:
    """These fields' names are ordinary words too, so a whole sentence after one is only a remark."""
    if name == "scope":
        is_a_name = re.fullmatch(r"[\w.-]+(?: [\w-]+){0,2}", word)
        if is_a_name and word.lower() not in _SIZES:  # "Scope: small" is an estimate
            task.scope = word
    elif name == "role":
        if re.fullmatch(r"[\w.-]+", word):
            task.role = word
    elif name in _POLICIES:
        most_words = 2
        if name == "on_failure":  # it may hold a title
            most_words = 12
        if len(word.split()) <= most_words:
            task.policy[name] = word


def apply_description(draft: Draft, text: str) -> None:
    """Anyone may have written a description, so its fields only place the task."""
    for found in find_fields(text.split("\n")):
        if found.name in ("files", "depends", "blocks", "priority"):
            apply_field(draft, found.name, found.value, trusted=False, label=found.label)


def section_name(label: str, value: str) -> str:
    """The value 2 under "Phase" is the section "Phase 2"."""
    if value.isdecimal():
        return f"{label} {value}"
    return value


def indent_of(line: str) -> int:
    margin = line.removesuffix(line.lstrip())
    return len(margin.expandtabs(4))


def _with_names(known: list[str], value: str) -> list[str]:
    names = [name.strip("`*#[]\"'. -") for name in re.split(r"[,;、，\n]|\s(?=[#`])", value)]
    return list(dict.fromkeys([*known, *filter(None, names)]))


def _apply_status(draft: Draft, value: str) -> None:
    if draft.has_status:
        return
    draft.task.status = field_status(value) or "open"
    draft.status_text = value
    draft.has_status = True


def _apply_verify(draft: Draft, value: str) -> None:
    command = read_command(value)
    if not command:
        draft.remarks.append("has a Verify that is not run, since it reads as words: put only a command, in backticks")
    elif draft.task.verify:
        draft.task.verify = f"( {draft.task.verify}\n) && ( {command}\n)"
    else:
        draft.task.verify = command


def _on_one_line(line: str) -> Iterator[tuple[str, int, int]]:
    """Each label, with where its value starts and ends. `**Priority:** High | **Status:** Open` has two."""
    first = _FIELD.match(line) or _TITLE.match(line)
    if first is None:
        return
    label = first["name"]
    start = first.end()
    is_bare_command = FIELD_NAMES.get(fold(label)) == "verify" and not line.startswith("`", start)
    if not is_bare_command:
        for following in _NEXT_FIELD.finditer(mask_code(line[:2000]), start):
            if fold(following["name"]) in FIELD_NAMES or "**" in following[0]:
                yield label, start, following.start()
                label = following["name"]
                start = following.end()
    yield label, start, len(line)


def _continuation(lines: Sequence[str], index: int, value: str) -> Iterator[str]:
    """The list or fence under a field with no value, or the rest of a value that wraps."""
    own_indent = indent_of(lines[index])
    is_item = _BULLET.match(lines[index]) is not None
    following = lines[index + 1 : index + 500]
    previous = value
    for position, line in enumerate(following):
        text = line.strip()
        is_deeper = indent_of(line) > own_indent
        if not previous and text.startswith(("```", "~~~")):
            yield from _fenced(following[position + 1 :], own_indent)
            return
        if not text:
            if previous:
                return
            continue
        if re.match("#+ ", text) or (field_name(line) and not is_deeper):
            return
        if bullet := _BULLET.match(line):
            # Under a field that is itself a list item, only a nested list belongs to it.
            if value or indent_of(line) < own_indent or (is_item and not is_deeper):
                return
            previous = line[bullet.end() :].strip()
            yield previous
        elif previous.endswith((",", "\\")) or (not previous and (is_deeper or not is_item)):
            previous = text
            yield previous
        elif value or not is_deeper:
            return


def _fenced(lines: Sequence[str], margin: int) -> Iterator[str]:
    """A fence whose opening line is just before these lines."""
    yield "```"
    for line in lines:
        if line.strip().startswith(("```", "~~~")):
            yield "```"
            return
        yield line[min(margin, indent_of(line)) :]
