"""Guesses a zone from what a task's text mentions. A guess guides scheduling and is never enforced."""

import re
from collections.abc import Iterator, Mapping, Sequence

from swarm.plan.codebase import MAX_MATCHES, Codebase
from swarm.plan.fields import zone_entries
from swarm.plan.filetypes import CODE, WHOLE_NAMES, extension, names_a_file
from swarm.plan.mentions import Mentions

_HOST = re.compile(r"www\.|(?:[\w-]+\.)+(?:com|org|net|io|dev|app|ai|co|edu|gov|in|me)/")
_PRODUCT = re.compile(
    r"(?:[A-Z][\w-]*|node|next|nuxt|vue|react|express|three|d3|chart|nest|ember|angular|alpine)\.js|llama\.cpp"
)

Reasons = Iterator[tuple[str, str]]


def infer_zone(mentions: Mentions, codebase: Codebase, definitions: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Each entry, with the reason for it."""
    zone: dict[str, str] = {}
    for word, quoted in mentions.paths.items():
        for entry, reason in _paths(word, quoted, codebase):
            zone.setdefault(entry, reason)
    for name in mentions.symbols:
        paths = definitions.get(name, ())
        if len(paths) <= MAX_MATCHES and zone.keys().isdisjoint(paths):
            zone.update(dict.fromkeys(paths, f"defines {name}"))
    for path in [entry for entry in zone if entry in codebase.files]:
        for test in codebase.tests_of(path):
            zone.setdefault(test, f"tests {path}")
    return zone


def _paths(word: str, quoted: bool, codebase: Codebase) -> Reasons:
    if word.startswith("/"):  # a route, or a place on some machine, unless it is this very file
        if word[1:] in codebase.files and "." in word:
            yield word[1:], "named in the text"
        return
    try:
        entries = zone_entries(re.sub(r"^@/|^@(?=.*\.\w+$)|\\(?=[_*])", "", word))
    except ValueError:
        return
    for entry in entries if word.strip("./\\*") else ():
        yield from _existing(entry, quoted, codebase) or _new(entry, quoted, codebase)


def _existing(path: str, quoted: bool, codebase: Codebase) -> list[tuple[str, str]]:
    if path in codebase.files:
        return [(path, "named in the text")]
    # A bare `docs` or `test` is more often a word or a command than the folder.
    if "/" in path and path.rstrip("/") in codebase.folders:
        return [(path.rstrip("/") + "/", "a folder named in the text")]
    if codebase.is_ambiguous(path):
        return [(f"{path}.md", f"the text names {path}")] if path.isupper() and f"{path}.md" in codebase.files else []
    if names_a_file(path):
        found = codebase.ending_with(path)
        found = [file for file in found if "/" not in file] or found
    elif "/" in path or ("." in path and quoted):  # a module, as an import spells it
        module = path.replace(".", "/")
        found = codebase.ending_with(module) if quoted or path.partition("/")[0] in codebase.folders else []
        if not found and "." in path and module.count("/") > 1:
            found = codebase.ending_with(module.rpartition("/")[0])
        found = [file for file in found if extension(file) in CODE]
    else:
        found = []
    return [(file, f"the text names {path}") for file in found if len(found) <= MAX_MATCHES]


def _new(path: str, quoted: bool, codebase: Codebase) -> Reasons:
    *folders, name = path.split("/")
    if _HOST.match(path) or path[0] in "@~$-" or " " in path or not re.search(r"\w", path):
        return
    rooted = bool(folders) and folders[0] in codebase.folders
    if "*" in path:
        if rooted or (folders and names_a_file(name)):
            yield path, "a pattern in the text"
    elif any(map(names_a_file, folders)):  # `a.py/b.py` is two names
        for part in (*folders, name):
            yield from _existing(part, quoted, codebase) if names_a_file(part) else ()
    elif not names_a_file(name):
        if path.endswith("/") and (quoted or rooted):
            yield path, "a new folder named in the text"
    elif (quoted or rooted or not _PRODUCT.fullmatch(name)) if folders else _could_be_new(name, quoted, codebase):
        yield path, "a new file named in the text"


def _could_be_new(name: str, quoted: bool, codebase: Codebase) -> bool:
    if codebase.is_ambiguous(name):
        return False
    if name in WHOLE_NAMES:
        return not name.isupper()
    stem, _, ending = name.rpartition(".")
    if not stem or ending != ending.lower() or _PRODUCT.fullmatch(name):
        return False
    return quoted or (len(ending) > 1 and any(letter.isalpha() for letter in stem))
