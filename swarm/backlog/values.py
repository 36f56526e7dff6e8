"""Tells the paths and commands in a field's value from the remarks around them."""

import re
from dataclasses import dataclass, field

from swarm.backlog.inline import mask_code
from swarm.backlog.vocabulary import NOTHING, fold

_SPAN = re.compile(r"``\s?(.+?)\s?``|`([^`]+)`")
_REMARK = re.compile(r"(?:^|\s)\([^()]*\)(?!/)|（[^（）]*）|\s(?:[-–—]+|->|→)\s.*")
_ACTION = re.compile(r"^[*_]*[^\W\d_]+[*_]*:[*_]*\s")
"""As in "Modify: `a.py`"."""
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\(([^()\s]*)\)")
_BEFORE_THE_PATH = re.compile(r"^(?:https?://\S*?/blob/[^/]+/|(?:\.{0,2}/)+)")
_POSITION = re.compile(r"(?::[~L]?\d[\dL,:–+-]*|#L\d.*|::.*|:\w+\(\)|(?<=\w)\((?i:new|modify|edit)\))$")
_SYMBOL = re.compile(r"(\.[a-z]{1,5})[:#][A-Za-z_][\w.-]*$")
_PATHLIKE = re.compile(r"[/\\*]|\.\w*[A-Za-z]\w*$|file$")
_PATH_WITH_SPACES = re.compile(r"\S+/[^/.\s*]+(?: [^/.\s*]+)* [^/\s*]+\.\w+")
_LIST_ITEM = re.compile(r"(?:\{[^{}]*\}|\([^()]*\)|[^,;、，；])+")
_COMMA_OUTSIDE_BRACES = re.compile(r",\s*(?![^{]*\})")
_INCOMPLETE = re.compile(r"\betc\b|(?:^|\s)(?:\.\.\.|…)(?:\s|$)")
_NEW = re.compile(r"(?i)(?<![\w/.-])(?:new|creates?|created|nouveau|neu|nuevo|novo)(?![\w/.-])|新建|新增|新規|신규")
_HEDGE = re.compile(
    r"(?i)\b(?:maybe|perhaps|possibly|probably|likely|mainly|mostly|primarily|e\.g\.|such as|at least|wherever|"
    r"related|similar|equivalent|others?|elsewhere|tbd|(?:as|if|where) (?:needed|necessary|required)|"
    r"(?:and|plus|with) (?:its|their) \w+|(?:and|plus) (?:the )?(?:tests?|docs|callers))\b(?![/.]\w)|\?(?:\s|$)|"
    r"\+ ?tests?\b(?!/)|など|等(?:$|\W)|\s등\b"
)
_FILLER = re.compile(r"(?i)\b(?:and|et|und|y|e|only|new|files?|create|modify|edit|update|delete|lines?|l?\d+|in|the)\b")

_PASSES = re.compile(r"(?i)\(.*\)|(?:must |should )?(?:pass(?:es)?|succeeds?|exits? (?:with )?0|(?:is |stays )?green)|")
_PROSE = re.compile(
    r"[A-Z][a-z]+\b(?![-_/=.]\w)|[^\0-\x7f]|(?:all|it|no|manual|manually|visually|check|confirm|ensure|by)\s+[a-z]"
)
_SMALL_WORDS = re.compile(r"\b(?:the|that|is|are|should|must|works|passes|shows|returns|que|les|der|die|das)\s|\w\.$")
_SHELL_SYNTAX = re.compile(r"[|&;$=<>\"']|\s--?\w")


@dataclass
class FileList:
    """What a Files field says."""

    paths: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)
    hedge: str = ""
    """Words that leave the list open."""


def read_files(value: str) -> FileList:
    found = FileList()
    incomplete = _INCOMPLETE.search(mask_code(value))
    if incomplete:
        found.hedge = incomplete[0].strip()
        return found  # the paths are then found in the text, like any that it mentions
    for line in value.split("\n"):
        _add_line(found, _LINK.sub(_linked_path, line[:20_000]))
    found.paths = list(dict.fromkeys(found.paths))
    return found


def _add_line(found: FileList, line: str) -> None:
    hedge = _HEDGE.search(mask_code(line))
    if hedge:
        found.hedge = hedge[0].strip()

    # "Create: a.py, b.py" marks the whole line as new, and "a.py (new), b.py" one item.
    action = _ACTION.match(line)
    all_are_new = action is not None and _NEW.search(action[0]) is not None
    new_items = [item for item in _items(line) if _NEW.search(mask_code(item))]

    bare_list = _without_remarks(_ACTION.sub("", line))
    for item in _items(bare_list):
        written = _paths(item)
        for path in map(_without_position, written):
            if not path or "://" in path:
                continue
            found.paths.append(path)
            if all_are_new or any(path in new_item for new_item in new_items):
                found.new.append(path)
        if _has_other_words(item, written):
            found.hedge = found.hedge or item[:60]


def read_command(value: str) -> str | None:
    """The shell line in a Verify field, or None if it is a description in words."""
    if value.startswith("```\n"):
        lines = [line.strip().removeprefix("$ ") for line in value.strip("`\n").split("\n")]
        if len(lines) > 1:
            lines.insert(0, "set -e")
        return "\n".join(lines) or None
    commands = [_command(line) for line in value.replace("\\\n", " ").split("\n")]
    if len(commands) == 1:
        return commands[0]
    if not all(commands):
        return None
    return " && ".join(f"( {command}\n)" for command in commands)


def _linked_path(link: re.Match[str]) -> str:
    """A link's text is often only the file's name, or no path at all. Its target then says more."""
    text = link[1].strip("`")
    target = _BEFORE_THE_PATH.sub("", link[2]).partition("#")[0]
    is_whole_path = "/" in text and " " not in text
    if is_whole_path or not target or "://" in target:
        return link[1]
    return f"`{target}`"


def _items(line: str) -> list[str]:
    return [line[slice(*item.span())].strip() for item in _LIST_ITEM.finditer(mask_code(line))]


def _without_remarks(line: str) -> str:
    for remark in reversed(list(_REMARK.finditer(mask_code(line)))):
        line = line[: remark.start()] + line[remark.end() :]
    return line


def _without_position(path: str) -> str:
    return _SYMBOL.sub(r"\1", _POSITION.sub("", path))


def _paths(item: str) -> list[str]:
    if _SPAN.search(item):
        return _quoted_paths(item)
    if fold(item) in NOTHING or (item != "." and not item.strip("-–—. ")):
        return []
    words = [_bare(word) for word in item.split()]
    if len(words) == 1:
        return words
    if _PATH_WITH_SPACES.fullmatch(item) and " and " not in item:
        return [item]
    return [word for word in words if _PATHLIKE.search(word) and word not in ("e.g", "i.e", "and/or")]


def _quoted_paths(item: str) -> list[str]:
    """Among other words, a code span may name a function, so it then has to look like a path."""
    names = []
    for span in _code_spans(item):
        names += _COMMA_OUTSIDE_BRACES.split(span)
    names = [name for name in names if not name.endswith(")")]  # a call
    has_other_words = fold(_SPAN.sub("", item))
    if has_other_words:
        return [name for name in names if _PATHLIKE.search(name)]
    return names


def _has_other_words(item: str, paths: list[str]) -> bool:
    """Words such as "the migrations" stand for files that the list does not name."""
    rest = _SPAN.sub(" ", item)
    for path in paths:
        rest = rest.replace(path, " ")
    words = fold(_FILLER.sub(" ", rest))
    return bool(words) and words not in NOTHING


def _bare(word: str) -> str:
    word = word.strip("\"'")
    if re.fullmatch(r"\*\*[^*/][^*]*[^*/]\*\*\.?", word):  # bold, and not a glob
        word = word.rstrip(".")[2:-2]
    return re.sub(r"(?<=[\w/*])[.:。]$", "", word)


def _code_spans(text: str) -> list[str]:
    return [(span[1] or span[2]).strip() for span in _SPAN.finditer(text)]


def _command(line: str) -> str | None:
    quoted = re.sub(r"^(?i:run|execute):?\s+(?=`)", "", line.strip())
    if quoted.startswith("`"):
        return _quoted_command(quoted)
    if _PROSE.match(line):
        return None
    if not _SHELL_SYNTAX.search(line) and (_SMALL_WORDS.search(line) or "`" in line):
        return None
    return line.strip() or None


def _quoted_command(text: str) -> str | None:
    """ "`make` and `make test` pass" is two commands. With any other words, it describes a check by hand."""
    spans = list(_SPAN.finditer(text))
    if not spans:
        return None
    end = spans[-1].end()
    between = re.sub(r"and|then|&&|[\s,;+]", "", _SPAN.sub("", text[:end]))
    if between or not _PASSES.fullmatch(text[end:].strip(" .")):
        return None
    return " && ".join(_code_spans(text))
