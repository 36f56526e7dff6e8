"""Learns how a repository words the subjects of its commits, from its history and its commitlint config."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Literal

from swarm_runner.git.command import Git

Style = Literal[
    "plain",  # Add a parser
    "typed",  # feat(cli): add a parser, or ENH: Add a parser
    "area",  # net/http: add a parser
    "ticket",  # ABC-12: Add a parser
]

_COMMITS_READ = 50
_USUAL_WIDTH = 72
# For each type of Conventional Commits: what projects call it, and the words of a title that suggest it.
_TYPES = {
    "fix": (("fix", "bug", "bugfix"), r"^(fix|repair|correct|resolve|prevent|stop|handle)|\b(bug|crash)"),
    "docs": (("docs", "doc"), r"^(document|describe|explain)\b"),
    "test": (("test", "tests", "tst"), r"^(test|cover)\b|^(add|write) (\w+ )?tests?\b"),
    "refactor": (("refactor", "ref", "maint"), r"^(refactor|rename|simplify|extract|move|split|clean|tidy)\b"),
    "perf": (("perf",), r"^(speed|optimi[sz]e)\b"),
    "chore": (("chore", "maint", "mnt", "build"), r"^(bump|upgrade|pin|regenerate|merge|remove|delete)\b"),
    "feat": (("feat", "feature", "enh"), r""),
}
_KNOWN_TYPES = {"ci", "style", "revert", "bld", "sty"}.union(*(names for names, _ in _TYPES.values()))
_PREFIX = re.compile(r"(?P<word>[\w./-]+)(?:\((?P<scope>[^)]+)\))?!?: +(?P<rest>.+)")
_TICKET = re.compile(r"(?P<before>\[?)[A-Z][A-Z0-9]*-\d+(?P<after>\]?:? )(?P<rest>.+)")
_COMMITLINT_FILE = re.compile(r"\.commitlintrc(\.\w+)?|commitlint\.config\.\w+")
_COMMITLINT_RULE = r"(?:type|scope|subject|header|body|footer)-[a-z-]+|signed-off-by|references-empty"


@dataclass(frozen=True)
class Convention:
    style: Style = "plain"
    types: tuple[str, ...] = ()
    """The types that the project uses or allows, as it spells them. Empty means those of Conventional Commits."""
    scopes: tuple[str, ...] = ()
    needs_scope: bool = False
    ticket_form: str = "{}: "
    first_letter: Literal["lower", "upper", "any"] = "any"
    width: int = _USUAL_WIDTH

    def subject(self, title: str, ticket: str, files: Sequence[str]) -> str:
        """`title` as this repository would word it. `files` are those that the commit changes."""
        prefix = ""
        if self.style == "typed":
            prefix, title = self._split_type(title, files)
        elif self.style == "area" and files and not _PREFIX.fullmatch(title):
            prefix = f"{_area(files)}: "
        elif self.style == "ticket" and ticket and ticket not in title:
            prefix = self.ticket_form.format(ticket)
        if prefix:
            title = self._with_first_letter(title).rstrip(".")
        return _shortened(prefix + title, self.width)

    def type_of(self, title: str, files: Sequence[str]) -> str:
        """The type that fits best, in the project's spelling."""
        usual_name = _guess_type(title, files)
        spellings = {name.lower(): name for name in self.types}
        for name in _TYPES[usual_name][0]:
            if name in spellings:
                return spellings[name]
        if self.types:
            return self.types[0]
        return usual_name

    def _split_type(self, title: str, files: Sequence[str]) -> tuple[str, str]:
        """The prefix for a title, and the rest of it. A title may bring its own type."""
        own = _PREFIX.fullmatch(title)
        if own and own["word"] in (self.types or _KNOWN_TYPES):
            return title[: own.start("rest")], own["rest"]
        prefix = self.type_of(title, files)
        if self.needs_scope:
            prefix += f"({self._scope_of(files)})"
        return f"{prefix}: ", title

    def _scope_of(self, files: Sequence[str]) -> str:
        words = set(re.split(r"[/.]", "/".join(files)))
        for scope in self.scopes:
            if scope in words:
                return scope
        if self.scopes:
            return self.scopes[0]
        return _area(files).lower()

    def _with_first_letter(self, title: str) -> str:
        if self.first_letter == "upper":
            return title[:1].upper() + title[1:]
        if self.first_letter == "any" or not title[:1].isupper():
            return title
        first_word, space, rest = title.partition(" ")
        if first_word[1:] != first_word[1:].lower():  # a name, such as README or SemVer, keeps its capitals
            return f"`{first_word}`{space}{rest}"
        return first_word.lower() + space + rest


def learn_convention(git: Git, commit: str) -> Convention:
    """The convention that holds at `commit`. A commitlint config counts for more than the history."""
    options = (f"-{_COMMITS_READ}", "--no-merges", "--no-show-signature", "--format=%s")
    subjects = git.call("log", *options, commit, "--").out.splitlines()
    learnt = _from_history(subjects)
    config = _commitlint_config(git, commit)
    if config:
        return _with_commitlint_rules(learnt, config)
    return learnt


def _from_history(subjects: Sequence[str]) -> Convention:
    def is_usual(examples: Sequence[object]) -> bool:
        return 2 * len(examples) > len(subjects)

    tickets = [found for found in map(_TICKET.fullmatch, subjects) if found]
    if is_usual(tickets):
        form = tickets[0]["before"] + "{}" + tickets[0]["after"]
        return Convention("ticket", ticket_form=form, first_letter=_usual_first_letter(tickets))

    prefixed = [found for found in map(_PREFIX.fullmatch, subjects) if found]
    if not is_usual(prefixed):
        return Convention()
    typed = [found for found in prefixed if found["word"].lower() in _KNOWN_TYPES]
    if 2 * len(typed) <= len(prefixed):
        return Convention("area", first_letter=_usual_first_letter(prefixed))

    types = _commonest_first([found["word"] for found in typed])
    if types[0].islower():
        types += tuple(name for name in _TYPES if name not in types)
    return Convention("typed", types, first_letter=_usual_first_letter(typed))


def _usual_first_letter(subjects: Sequence[re.Match[str]]) -> Literal["lower", "upper"]:
    capitals = sum(found["rest"][0].isupper() for found in subjects)
    if 2 * capitals > len(subjects):
        return "upper"
    return "lower"


def _commitlint_config(git: Git, commit: str) -> str:
    """The config's text, or nothing. It may be JSON, YAML or a program, so it is searched and never run."""
    names = git.call("ls-tree", "--name-only", commit).out.splitlines()
    for name in names:
        if _COMMITLINT_FILE.fullmatch(name):
            return git.call("cat-file", "blob", f"{commit}:{name}").out
    if "package.json" in names:
        package = git.call("cat-file", "blob", f"{commit}:package.json").out
        section = re.search(r'"commitlint"\s*:\s*\{.*', package, re.DOTALL)
        if section:
            return section[0]
    return ""


def _with_commitlint_rules(learnt: Convention, config: str) -> Convention:
    types = _values_of("type-enum", config, "always")
    if not types and not re.search("conventional|angular|type-empty", config):
        return learnt
    first_letter: Literal["lower", "upper"] = "lower"
    if "sentence" in _values_of("subject-case", config, "always"):
        first_letter = "upper"
    limits = [int(value) for value in _values_of("header-max-length", config, "always") if value.isdecimal()]
    return replace(
        learnt,
        style="typed",
        types=types,
        scopes=_values_of("scope-enum", config, "always"),
        needs_scope="never" in _words_after("scope-empty", config)[:2],
        first_letter=first_letter,
        width=min([_USUAL_WIDTH, *limits]),
    )


def _values_of(rule: str, config: str, condition: str) -> tuple[str, ...]:
    """A rule is written `[level, condition, values]`."""
    words = _words_after(rule, config)
    if words[1:2] != [condition]:
        return ()
    return tuple(word.removesuffix("-case") for word in words[2:])


def _words_after(rule: str, config: str) -> list[str]:
    """The words of one rule. Empty if it is absent or turned off."""
    found = re.search(rf"{rule}['\"]?\s*:(.*?)(?:\]|{_COMMITLINT_RULE}|\Z)", config, re.DOTALL)
    if not found:
        return []
    without_comments = re.sub(r"(//|#).*", "", found[1])
    words = re.findall(r"\w[\w./-]*", without_comments)
    if words[:1] == ["0"]:
        return []
    return words


def _guess_type(title: str, files: Sequence[str]) -> str:
    if files and all(path.endswith((".md", ".rst", ".adoc")) for path in files):
        return "docs"
    return next(name for name, (_, signs) in _TYPES.items() if re.search(signs, title, re.IGNORECASE))


def _area(files: Sequence[str]) -> str:
    """The folder that most of the files are in, or the name of a file at the top."""
    areas = []
    for path in map(PurePosixPath, files):
        folders = [part for part in path.parent.parts if part not in ("src", "lib", "pkg", "packages")]
        areas.append("/".join(folders[:2]) or path.stem)
    if not areas:
        return "all"
    return _commonest_first(areas)[0]


def _commonest_first(words: Sequence[str]) -> tuple[str, ...]:
    return tuple(word for word, _ in Counter(words).most_common())


def _shortened(subject: str, width: int) -> str:
    if len(subject) <= width:
        return subject
    return subject[: width - 1].rstrip() + "…"
