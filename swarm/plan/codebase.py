"""What the repository holds: its files, its folders, the tests of each file, and where names are defined."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from pathlib import Path

from swarm.plan.filetypes import CODE, extension
from swarm_runner.git import Git

MAX_MATCHES = 3
"""A name that fits more files than this says nothing about which will change."""

_TEST_NAME = re.compile(r"test_(.+)\.\w+|(.+?)(?:[_.-](?:tests?|spec)|Tests?|Spec)\.\w+")
_HINT_OF_A_TEST = re.compile("[Tt]est|[Ss]pec")
_TEST_FOLDERS = frozenset(("test", "tests", "__tests__", "spec", "testing"))
_VENDORED = ("node_modules", "vendor", "third_party")
_KEYWORDS = (
    "def|defp|defmodule|class|function|func|fn|fun|struct|enum|trait|interface|type|module|object|record|protocol"
)
_NAME = "[A-Za-z_][A-Za-z0-9_]*"
_MODIFIERS = r"((export|default|async|abstract|public|private|protected|internal|static|final|sealed|data|open|partial|pub|pub\([a-z]+\)|unsafe|override|suspend) )*"  # noqa: E501
# Each alternative ends at the name, and means the same to git's extended and Perl-style engines.
_DEFINITION = "|".join(
    (
        "^[ \t]*" + rf"{_MODIFIERS}({_KEYWORDS}) (\([^()]*\) |self\.)?{_NAME}",
        rf"^(export |pub )?(const|let|var|#define) {_NAME}",
        "^[ \t]+" + r"(public|private|protected) [][A-Za-z0-9_<>,.? ]*\(",
        rf"^[A-Za-z][A-Za-z0-9_ ]* \*?{_NAME}\(",
        r"^[A-Z][A-Z0-9_]+ ?[=:]",
    )
)


class Codebase:
    def __init__(self, root: Path | None) -> None:
        self._git = Git(root) if root else None

    @cached_property
    def files(self) -> frozenset[str]:
        return frozenset(self._git.paths("ls-files", "-z") if self._git else ())

    @cached_property
    def folders(self) -> set[str]:
        found: set[str] = set()
        for path in self.files:
            while (path := path.rpartition("/")[0]) and path not in found:
                found.add(path)
        return found

    def ending_with(self, tail: str) -> list[str]:
        """The files whose path ends with these whole names. The last name may lack its extension."""
        paths = self._by_tail.get("/".join(tail.split("/")[-2:]), ())
        return [path for path in paths if f"/{path}".endswith(f"/{tail}") or f"/{_stem(path)}".endswith(f"/{tail}")]

    def is_ambiguous(self, tail: str) -> bool:
        return "/" not in tail and len(self._by_tail.get(tail, ())) > MAX_MATCHES

    def tests_of(self, path: str) -> list[str]:
        """The tests that are named after a file. Of several, those whose folders are most like its own."""
        folder, _, name = path.rpartition("/")
        tests = self._tests.get(_stem(name))
        if not tests or extension(name) not in CODE or is_test(path):
            return []
        parent = folder.rpartition("/")[2]
        if near := tests.get(parent):
            own = set(folder.split("/"))
            likeness = {test: len(own.intersection(test.split("/"))) for test in near[:200]}
            best = [test for test, score in likeness.items() if score == max(likeness.values())]
        else:
            # With namesakes about, a test in another folder is as likely theirs.
            best = [] if len(self._by_tail[name]) > 1 else [test for group in tests.values() for test in group]
        return best if len(best) <= MAX_MATCHES else []

    def definitions(self, names: Collection[str]) -> dict[str, list[str]]:
        """The files that define each of the names, from one pass of `git grep`."""
        if not names or self._git is None:
            return {}
        endings = sorted(CODE.intersection(map(extension, self.files)))
        paths = [
            *(f"*.{ending}" for ending in endings),
            "*.py",
            *(f":(exclude,glob)**/{name}/**" for name in _VENDORED),
        ]
        options = ("--no-color", "--no-line-number", "--no-column", "--no-recurse-submodules", "-I", "-o", "-z")
        for engine in ("-P", "-E"):  # the first is several times faster, and not in every git
            done = self._git.call("grep", engine, *options, "-e", _DEFINITION, "--", *paths, env={"LC_ALL": "C"})
            if done.code in (0, 1):
                break
        found: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for match in re.finditer(r"([^\0]*)\0(.*)\n?", done.out):
            name = match[2].rstrip("(=: ").rpartition(" ")[2].rpartition(".")[2].lstrip("*")
            if name in names:
                found[name][match[1]] = None
        return {name: [path for path in paths if not is_test(path)] or list(paths) for name, paths in found.items()}

    @cached_property
    def _by_tail(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for path in self._own_files():
            names = path.rsplit("/", 2)[-2:]
            ending = path[len(_stem(path)) :]
            for tail in {names[-1], "/".join(names)}:
                index[tail].append(path)
                if ending:
                    index[tail.removesuffix(ending)].append(path)
        return index

    @cached_property
    def _tests(self) -> dict[str, dict[str, list[str]]]:
        """By the name of the file under test, then by the nearest folder that is not just for tests."""
        index: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
        for path in self._own_files():
            if _HINT_OF_A_TEST.search(path) and is_test(path) and extension(path.rpartition("/")[2]) in CODE:
                *folders, name = path.split("/")
                match = _TEST_NAME.fullmatch(name)
                parent = next((folder for folder in reversed(folders) if folder not in _TEST_FOLDERS), "")
                index[match[1] or match[2] if match else _stem(name)].setdefault(parent, []).append(path)
        index.pop("__init__", None)
        return index

    def _own_files(self) -> Iterable[str]:
        return (path for path in sorted(self.files) if "node_modules/" not in path)


def is_test(path: str) -> bool:
    *folders, name = path.split("/")
    return not _TEST_FOLDERS.isdisjoint(folders) or _TEST_NAME.fullmatch(name) is not None


def _stem(path: str) -> str:
    return posixpath.splitext(path)[0]
