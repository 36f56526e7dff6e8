"""Finds the `Name: value` lines of a task, and puts their values into its draft."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from swarm.backlog.draft import Draft, Reference
from swarm.backlog.headline import mask_code
from swarm.backlog.status import BOX, field_status, read_priority
from swarm.backlog.values import read_command, read_paths
from swarm.backlog.vocabulary import FIELD_NAMES, NOTHING, fold

_NAME = r"[*_`]{0,3}(?P<name>[^\W\d_][\w '’()/\u0300-\u036f-]{0,40}?)[*_`]{0,3} ?[:：](?:\*\*|__|[*_](?=\s))?[ \t]*"
_FIELD = re.compile(rf"[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(?:[^\w\s*`\[#|-]{{1,3}} ?)?{_NAME}")
_NEXT_FIELD = re.compile(rf"(?:\s[|·•—]\s+|[.;,]?\s(?=\*\*)|[.;]\s(?=[A-Z])){_NAME}")
_TITLE = re.compile(r"\s*(?:#{1,6}\s+|\*\*(?=.*\*\*\s*$))(?P<name>[^:]{1,40}):?\W*$")
_BULLET = re.compile(r"\s*(?:[-*+]|\d+[.)])\s+")
_STEP = re.compile(rf"\s*(?:[-*+]|\d+[.)])\s+{BOX}")
_FENCE = re.compile(r"\s*(?:[-*+]\s+)?(?:(`{3,})[^`]*$|(~{3,})|(<!--)(?!.*-->))")

_RUNS_THINGS = ("verify", "role", "timeout", "retry", "backoff", "on_failure", "critical", "final", "stage")
_CHOICES = {"needs": ("success", "completion"), "context": ("none", "logs", "explicit", "all")}
_SIZES = ("xs", "s", "m", "l", "xl", "small", "medium", "large", "in", "out")


class Field(NamedTuple):
    name: str
    value: str
    line: int = 0
    """Its index among the lines that were searched."""
    column: int = 0


def field_name(line: str) -> str | None:
    match = _FIELD.match(line) or _TITLE.match(line)
    return FIELD_NAMES.get(fold(match["name"])) if match else None


def prose_lines(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Those outside fences and comments."""
    closer = ""
    for index, line in enumerate(lines):
        if closer:
            closer = "" if closer in line else closer
        elif fence := _FENCE.match(line):
            closer = fence[1] or fence[2] or "-->"
        else:
            yield index, line


def find_fields(lines: Sequence[str]) -> Iterator[Field]:
    step_indent = None
    for index, line in prose_lines(lines):
        if step_indent is not None and line.strip() and indent_of(line) <= step_indent:
            step_indent = None
        if step_indent is None and _STEP.match(line):
            step_indent = indent_of(line)
        elif match := _FIELD.match(line) or _TITLE.match(line):
            for name, start, end in _on_one_line(line, match):
                if step_indent is None or name == "files":  # a step's status is not the task's
                    value = line[start:end].strip()
                    if name in ("files", "depends", "blocks", "verify", "needs", "tags", "labels") and end == len(line):
                        value = "\n".join([value, *_continuation(lines, index, value)]).strip()
                    yield Field(name, value, index, start)


def apply_field(draft: Draft, name: str, value: str, *, trusted: bool = True) -> None:
    """Text that is not `trusted` may describe a task, and has no say in what is run or how."""
    task = draft.task
    word = value.strip("`*_.\"' ")
    if not value.strip() or (not trusted and name in _RUNS_THINGS):
        return
    if name in _CHOICES and word.lower() in _CHOICES[name]:
        task.policy |= {name: word} if trusted else {}
    elif name in ("depends", "needs"):
        draft.needs.append(Reference(value, "declared"))
    elif name == "blocks":
        draft.blocks.append(Reference(value, "declared by the task that blocks it"))
    elif name == "files":
        task.files += read_paths(value)
    elif name == "priority":
        task.priority = read_priority(value) or 0
    elif name == "status":
        _apply_status(draft, value)
    elif fold(word) in NOTHING and name not in ("critical", "final"):
        return
    elif name == "verify":
        _apply_verify(draft, value)
    elif name in ("tags", "labels"):
        names = (tag.strip("`*#[]\"'. -") for tag in re.split(r"[,;\n]|\s(?=[#`])", value))
        known = task.tags if name == "tags" else task.labels
        known[:] = dict.fromkeys([*known, *filter(None, names)])
    # From here on the names are ordinary words too, so a sentence after one is only a remark.
    elif name == "scope" and re.fullmatch(r"[\w.-]+(?: [\w-]+){0,2}", word) and word.lower() not in _SIZES:
        task.scope = word
    elif name == "role" and re.fullmatch(r"[\w.-]+", word):
        task.role = word
    elif name in _RUNS_THINGS[2:] and len(word.split()) <= (12 if name == "on_failure" else 2):
        task.policy[name] = word


def apply_description(draft: Draft, text: str) -> None:
    """Anyone may have written a description, so its fields only place the task."""
    for found in find_fields(text.split("\n")) if ":" in text or "#" in text else ():
        if found.name in ("files", "depends", "blocks", "priority"):
            apply_field(draft, found.name, found.value, trusted=False)


def indent_of(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _apply_status(draft: Draft, value: str) -> None:
    if draft.has_status:
        return
    status = field_status(value)
    if status is None and fold(value):
        draft.remarks.append(f"has the status {value[:40]!r}, which swarm does not know and reads as open")
    draft.task.status, draft.has_status = status or "open", True


def _apply_verify(draft: Draft, value: str) -> None:
    if command := read_command(value):
        earlier = draft.task.verify
        draft.task.verify = f"( {earlier}\n) && ( {command}\n)" if earlier else command
    else:
        draft.remarks.append("has a Verify that is not run, since it reads as words: put only a command, in backticks")


def _on_one_line(line: str, first: re.Match[str]) -> Iterator[tuple[str, int, int]]:
    """`**Priority:** High | **Status:** Open` is two fields."""
    name, start = FIELD_NAMES.get(fold(first["name"])), first.end()
    if ":" in line[start:] and (name != "verify" or line.startswith("`", start)):
        for match in _NEXT_FIELD.finditer(mask_code(line[:2000]), start):
            following = FIELD_NAMES.get(fold(match["name"]))
            if following or "**" in match[0]:
                if name:
                    yield name, start, match.start()
                name, start = following, match.end()
    if name:
        yield name, start, len(line)


def _continuation(lines: Sequence[str], index: int, value: str) -> Iterator[str]:
    """The list or fence under a field with no value, or the rest of a value that wraps."""
    own = indent_of(lines[index])
    is_item = _BULLET.match(lines[index]) is not None
    fence = False
    previous = value
    for line in lines[index + 1 : index + 500]:
        text = line.strip()
        if not value and text.startswith(("```", "~~~")) and (fence or not previous):
            yield "```"
            if fence:
                return
            fence = True
        elif fence:
            yield line[min(own, indent_of(line)) :]
        elif not text:
            if previous:
                return
        elif (text.startswith("#") and text.lstrip("#").startswith(" ")) or (
            field_name(line) and indent_of(line) <= own
        ):
            return
        elif bullet := _BULLET.match(line):
            if value or indent_of(line) < own + is_item:
                return
            yield (previous := line[bullet.end() :].strip())
        elif previous.endswith((",", "\\")) or (not previous and (not is_item or indent_of(line) > own)):
            yield (previous := text)
        elif value or indent_of(line) <= own:
            return
