"""What the repository holds: its files, its folders, the tests of each file, and where names are defined."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import chain
from pathlib import Path

from swarm.plan.filetypes import CODE, extension
from swarm_runner.git import Git
from swarm_runner.zone import in_zone, is_glob

MAX_MATCHES = 3
"""A name that fits more files than this says nothing about which will change."""

_TEST_NAME = re.compile(r"test_(.+)\.\w+|(.+?)(?:[_.-](?:tests?|spec)|Tests?|Spec)\.\w+")
_TEST_FOLDERS = frozenset(("test", "tests", "__tests__", "spec", "testing"))
_SAME_LANGUAGE = {".ts": ".js", ".tsx": ".js", ".jsx": ".js", ".mjs": ".js", ".yml": ".yaml", ".rst": ".md"}
_VENDORED = ("node_modules", "vendor", "third_party")
_KEYWORDS = (
    "def|defp|defmodule|class|function|func|fn|fun|struct|enum|trait|interface|type|module|object|record|protocol"
)
_NAME = "[A-Za-z_][A-Za-z0-9_]*"
_MODIFIERS = (
    "((export|default|async|abstract|public|private|protected|internal|static|final|sealed|data|open|partial|pub|"
    r"pub\([a-z]+\)|unsafe|override|suspend) )*"
)
# Each alternative ends at the name, and means the same to git's extended and Perl-style engines.
_DEFINITION = "|".join(
    (
        "^[ \t]*" + rf"{_MODIFIERS}({_KEYWORDS}) (\([^()]*\) |self\.)?{_NAME}",  # after a keyword
        rf"^(export |pub )?(const|let|var|#define) {_NAME}",  # a top-level variable
        "^[ \t]+" + r"(public|private|protected) [][A-Za-z0-9_<>,.? ]*\(",  # a Java or C# method
        rf"^[A-Za-z][A-Za-z0-9_ ]* \*?{_NAME}\(",  # a C function
        r"^[A-Z][A-Z0-9_]+ ?[=:]",  # a constant
    )
)


class Codebase:
    """The tracked files of a checkout. Without a root there are none."""

    def __init__(self, root: Path | None) -> None:
        self.root = root
        self._git = Git(root) if root else None
        self._glob_matches: dict[str, bool] = {}

    @cached_property
    def files(self) -> frozenset[str]:
        if self._git is None:
            return frozenset()
        return frozenset(self._git.paths("ls-files", "-z"))

    @cached_property
    def folders(self) -> set[str]:
        found: set[str] = set()
        for path in self.files:
            folder = posixpath.dirname(path)
            while folder and folder not in found:
                found.add(folder)
                folder = posixpath.dirname(folder)
        return found

    @cached_property
    def extensions(self) -> set[str]:
        return set(map(extension, self.files))

    def holds(self, entry: str) -> bool:
        """Whether a zone's entry matches anything."""
        if entry in self.files or entry.rstrip("/") in self.folders:
            return True
        if not is_glob(entry):
            return False
        if entry not in self._glob_matches:
            prefix = _prefix_of_matches(entry)
            candidates = (path for path in self.files if path.startswith(prefix))
            self._glob_matches[entry] = any(in_zone([entry], path) for path in candidates)
        return self._glob_matches[entry]

    def is_new_file(self, entry: str) -> bool:
        """Whether a zone's entry names one file, which is not there yet even under a longer path."""
        if is_glob(entry) or entry.endswith("/") or self.holds(entry):
            return False
        return "/" in entry or not self.ending_with(entry)

    def look_alike(self, path: str) -> str | None:
        """The file that was probably meant by a path that does not exist.

        That is one in the same folder that differs in case, a plural or the extension, or else, if the path's folder
        does not exist, one of the same name elsewhere.
        """
        folder, name = posixpath.split(path)
        if folder and folder not in self.folders and not self.is_ambiguous(name):
            return next(iter(self.ending_with(name)), None)
        return self._by_loose_name.get(_loosely(path))

    def folders_ending_with(self, tail: str) -> list[str]:
        tail = tail.rstrip("/")
        candidates = self._folders_by_name.get(posixpath.basename(tail), ())
        return [f"{folder}/" for folder in candidates if folder.endswith(f"/{tail}")]

    def ending_with(self, tail: str) -> list[str]:
        """The files whose path ends with these whole names. The last name may lack its extension."""
        ending = f"/{tail}"
        candidates = self._by_tail.get(_last_two_names(tail), ())
        return [path for path in candidates if f"/{path}".endswith(ending) or f"/{_stem(path)}".endswith(ending)]

    def is_ambiguous(self, tail: str) -> bool:
        return "/" not in tail and len(self._by_tail.get(tail, ())) > MAX_MATCHES

    def tests_of(self, path: str) -> list[str]:
        """The tests that are named after a file. Of several, those whose folders are most like its own."""
        folder, name = posixpath.split(path)
        tests_by_folder = self._tests.get(_stem(name))
        if not tests_by_folder or extension(name) not in CODE or is_test(path):
            return []
        nearby = tests_by_folder.get(posixpath.basename(folder))
        if nearby:
            found = _most_alike(nearby[:200], folder)
        elif len(self._by_tail[name]) > 1:
            found = []  # a test in another folder may belong to another file of this name
        else:
            found = list(chain.from_iterable(tests_by_folder.values()))
        if len(found) > MAX_MATCHES:
            return []
        return found

    def definitions(self, names: Collection[str]) -> dict[str, list[str]]:
        """The files that define each of the names. Tests count only where nothing else defines it."""
        if not names:
            return {}
        definers: defaultdict[str, list[str]] = defaultdict(list)
        for path, definition in re.findall(r"([^\0]*)\0(.*)\n?", self._grep_definitions()):
            name = _defined_name(definition)
            if name in names:
                definers[name].append(path)
        found = {}
        for name, repeated in definers.items():
            paths = list(dict.fromkeys(repeated))
            sources = [path for path in paths if not is_test(path)]
            found[name] = sources or paths
        return found

    def _grep_definitions(self) -> str:
        """Every definition in the repository, as lines of a path, a NUL and the text up to the name."""
        if self._git is None:
            return ""
        endings = sorted(CODE & self.extensions)
        pathspecs = [f"*.{ending}" for ending in endings]
        pathspecs.append("*.py")  # with only exclusions, git would search every file
        pathspecs += [f":(exclude,glob)**/{name}/**" for name in _VENDORED]
        options = ("--no-color", "--no-line-number", "--no-column", "--no-recurse-submodules", "-I", "-o", "-z")
        for engine in ("-P", "-E"):  # the first is several times faster, and not in every git
            done = self._git.call("grep", engine, *options, "-e", _DEFINITION, "--", *pathspecs, env={"LC_ALL": "C"})
            if done.code in (0, 1):
                break
        return done.out

    @cached_property
    def _by_tail(self) -> dict[str, list[str]]:
        """Each file under its last name and under its last two, with and without the extension."""
        index = defaultdict(list)
        for path in self._own_files():
            ending = posixpath.splitext(path)[1]
            for tail in {posixpath.basename(path), _last_two_names(path)}:
                index[tail].append(path)
                if ending:
                    index[tail.removesuffix(ending)].append(path)
        return index

    @cached_property
    def _by_loose_name(self) -> dict[str, str]:
        return {_loosely(path): path for path in self._own_files()}

    @cached_property
    def _folders_by_name(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for folder in sorted(self.folders):
            if "node_modules/" not in folder:
                index[posixpath.basename(folder)].append(folder)
        return index

    @cached_property
    def _tests(self) -> dict[str, dict[str, list[str]]]:
        """By the name of the file under test, then by the nearest folder that is not just for tests."""
        index: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
        for path in self._own_files():
            *folders, name = path.split("/")
            if not is_test(path) or extension(name) not in CODE:
                continue
            parent = next((folder for folder in reversed(folders) if folder not in _TEST_FOLDERS), "")
            index[_tested_name(name)].setdefault(parent, []).append(path)
        index.pop("__init__", None)
        return index

    def _own_files(self) -> Iterable[str]:
        return (path for path in sorted(self.files) if "node_modules/" not in path)


def is_test(path: str) -> bool:
    *folders, name = path.split("/")
    return not _TEST_FOLDERS.isdisjoint(folders) or _TEST_NAME.fullmatch(name) is not None


def _prefix_of_matches(glob: str) -> str:
    """What every path that the glob matches begins with."""
    if "/" not in glob.rstrip("/"):
        return ""  # it matches at any depth
    return re.split(r"[*?\[]", glob.lstrip("/"))[0]


def _tested_name(test: str) -> str:
    """`cart` for `test_cart.py`, `cart.spec.ts` and `tests/cart.rs`."""
    match = _TEST_NAME.fullmatch(test)
    if match is None:
        return _stem(test)
    return match[1] or match[2]


def _defined_name(definition: str) -> str:
    """`push` for `def self.push` and for `static int *push(`."""
    last_word = definition.rstrip("(=: ").rpartition(" ")[2]
    return last_word.rpartition(".")[2].lstrip("*")


def _most_alike(paths: list[str], folder: str) -> list[str]:
    """The paths that have the most names in common with the folder."""
    names = set(folder.split("/"))
    likeness = {path: len(names.intersection(path.split("/"))) for path in paths}
    best = max(likeness.values())
    return [path for path, score in likeness.items() if score == best]


def _loosely(path: str) -> str:
    """The same for `src/UserCards.js` and `src/user-card.tsx`."""
    stem, ending = posixpath.splitext(path.casefold())
    return re.sub(r"[-_]", "", stem).removesuffix("s") + _SAME_LANGUAGE.get(ending, ending)


def _last_two_names(path: str) -> str:
    return "/".join(path.split("/")[-2:])


def _stem(path: str) -> str:
    return posixpath.splitext(path)[0]
