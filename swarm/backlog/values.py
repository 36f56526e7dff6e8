"""Tells the paths and commands in a field's value from the remarks around them."""

import re
from collections.abc import Iterator

from swarm.backlog.headline import mask_code
from swarm.backlog.vocabulary import NOTHING, fold

_SPAN = re.compile(r"``\s?(.+?)\s?``|`([^`]+)`")
_REMARK = re.compile(r"(?:^|\s)\([^()]*\)(?!/)|\s(?:[-–—]+|->|→)\s.*")
_ACTION = re.compile(r"^[*_]*[^\W\d_]+[*_]*:[*_]*\s")
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\([^()\s]*\)")
_POSITION = re.compile(r"(?::L?\d[\d,:–-]*|#L\d.*|::.*|:\w+\(\))$")
_PATHLIKE = re.compile(r"[/\\*]|\.\w*[A-Za-z]\w*$|file$")
_INCOMPLETE = re.compile(r"\betc\b|(?:^|\s)(?:\.\.\.|…)(?:\s|$)")

_PASSES = re.compile(r"(?i)\(.*\)|(?:must |should )?(?:pass(?:es)?|succeeds?|exits? (?:with )?0|(?:is |stays )?green)|")
_PROSE = re.compile(
    r"[A-Z][a-z]+\b(?![-_/=.]\w)|[^\0-\x7f]|(?:all|it|no|manual|manually|visually|check|confirm|ensure|by)\s+[a-z]"
)
_SMALL_WORDS = re.compile(r"\b(?:the|that|is|are|should|must|works|passes|shows|returns|que|les|der|die|das)\s|\w\.$")


def read_paths(value: str) -> list[str]:
    """Nothing if the list says that it is incomplete, since a declared zone is enforced."""
    if _INCOMPLETE.search(mask_code(value)):
        return []
    paths = (_POSITION.sub("", path) for line in value.split("\n") for path in _paths(line[:20_000]))
    return [path for path in dict.fromkeys(paths) if path and "://" not in path]


def read_command(value: str) -> str | None:
    if value.startswith("```\n"):
        lines = [line.strip().removeprefix("$ ") for line in value.strip("`\n").split("\n")]
        return "\n".join(["set -e"] * (len(lines) > 1) + lines) or None
    commands = [_command(line) for line in value.replace("\\\n", " ").split("\n")]
    if len(commands) > 1:
        return " && ".join(f"( {command}\n)" for command in commands) if all(commands) else None
    return commands[0]


def _paths(line: str) -> Iterator[str]:
    line = _ACTION.sub("", _LINK.sub(r"\1", line))
    for remark in reversed(list(_REMARK.finditer(mask_code(line)))):
        line = line[: remark.start()] + line[remark.end() :]
    parts = re.finditer(r"(?:\{[^{}]*\}|[^,;])+", mask_code(line))
    for part in (line[slice(*match.span())].strip() for match in parts):
        if spans := [(match[1] or match[2]).strip() for match in _SPAN.finditer(part)]:
            alone = not fold(_SPAN.sub("", part))
            named = [piece for span in spans for piece in re.split(r",\s*(?![^{]*\})", span)]
            yield from (span for span in named if not span.endswith(")") and (alone or _PATHLIKE.search(span)))
        elif fold(part) in NOTHING or not part.strip("-–—. ") + "." * (part == "."):
            continue
        elif len(words := [_bare(word) for word in part.split()]) == 1:
            yield words[0]
        elif re.fullmatch(r"\S+/[^/.\s*]+(?: [^/.\s*]+)* [^/\s*]+\.\w+", part) and " and " not in part:
            yield part
        else:
            yield from (word for word in words if _PATHLIKE.search(word) and word not in ("e.g", "i.e", "and/or"))


def _bare(word: str) -> str:
    word = word.strip("\"'")
    if re.fullmatch(r"\*\*[^*/][^*]*[^*/]\*\*\.?", word):
        word = word.rstrip(".")[2:-2]
    return re.sub(r"(?<=[\w/*])[.:]$", "", word)


def _command(line: str) -> str | None:
    quoted = re.sub(r"^(?i:run|execute):?\s+(?=`)", "", line.strip())
    if not quoted.startswith("`"):
        is_shell = re.search(r"[|&;$=<>\"']|\s--?\w", line)
        is_prose = _PROSE.match(line) or (not is_shell and (_SMALL_WORDS.search(line) or "`" in line))
        return None if is_prose else line.strip() or None
    spans = list(_SPAN.finditer(quoted))
    between = _SPAN.sub("", quoted[: spans[-1].end()]) if spans else "?"
    if re.sub(r"and|then|&&|[\s,;+]", "", between) or not _PASSES.fullmatch(quoted[spans[-1].end() :].strip(" .")):
        return None
    return " && ".join((span[1] or span[2]).strip() for span in spans)
