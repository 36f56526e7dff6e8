"""Makes a test runner's command run fewer tests. One function for each runner.

Each keeps the user's own words, so that it runs no test that verify would leave out. It returns None where it cannot
promise that, and an empty list if the change affects none of the runner's tests.
"""

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from pathlib import PurePosixPath

from swarm_runner.attempt.verifying.affected import Tree, affected_tests
from swarm_runner.attempt.verifying.runners import Invocation, extended
from swarm_runner.attempt.verifying.steps import ShellStep
from swarm_runner.file_kinds import is_document

_NO_TESTS_RAN = 5
"""The exit code of pytest, and of unittest since Python 3.12."""
_LONGEST_WORDS = 60_000
"""Linux takes 128 kB in one argument or variable."""

_PYTHON_TEST = re.compile(r"(^|/)(test[^/]*|[^/]*_test)\.py$")
_PYTEST_SETTINGS = ("pyproject.toml", "pytest.ini", "setup.cfg", "tox.ini")
_ADDOPTS = re.compile(r"^addopts\b.*(\n[ \t].*)*", re.MULTILINE)
_SCRIPT = r"\.[cm]?[jt]s$"
_NODE_TEST = re.compile(rf"(^|/)(test/.*|test|test-[^/]*|[^/]*[._-]test){_SCRIPT}")
_NODES_VALUE_OPTIONS = ("-r", "--require", "--import", "--loader", "--env-file", "--test-reporter", "--test-timeout")
_CARGO_TEST = re.compile(r"(^|/)tests/[^/]+\.rs$")
_CARGO_CHOOSES = re.compile(r" (-p|--(package|exclude|manifest-path|lib|doc|bins?|tests?|examples?|bench(es)?))\b")
_JAVA_TEST = re.compile(r"(^|/)src/test/.*/(Test\w*|\w+(Tests?|TestCase))\.(java|kt|groovy)$")


@dataclass(frozen=True)
class NarrowingRequest:
    step: ShellStep
    tree: Tree
    """Of the step's folder."""
    changed: Sequence[str]
    env: Mapping[str, str]

    def invocations(self, line: str, no_tests_code: int | None = None) -> list[Invocation] | None:
        """The step's invocations, with `line` in place of its own."""
        if len(line) > _LONGEST_WORDS or not self.step.takes_more_words:
            return None
        return [Invocation(replace(self.step, line=line).shell, {}, no_tests_code)]


Narrower = Callable[[NarrowingRequest], list[Invocation] | None]


def narrower_for(step: ShellStep, tree: Tree) -> Narrower | None:
    """The function that narrows the step to some tests. None unless the step starts a runner that swarm knows."""
    if re.search(r"\bpytest\b", step.recipe(tree.text("Makefile"))):
        return _pytest  # which takes its options from the environment, so make need not pass them on
    return next((narrow for program, narrow in _RUNNERS.items() if re.match(rf"({program})( |$)", step.call)), None)


def _pytest(request: NarrowingRequest) -> list[Invocation] | None:
    """Naming the files would override the project's own choice of them, so the others are ignored instead."""
    tree = request.tree
    tests = tree.matching(_PYTHON_TEST)
    chosen = affected_tests(tree, request.changed, tests)
    if not chosen:
        return []
    kept = {str(place) for test in chosen for place in (PurePosixPath(test), *PurePosixPath(test).parents)}
    places = ([*map(str, reversed(PurePosixPath(test).parents)), test] for test in tests if test not in kept)
    ignored = {next(place for place in way if place not in kept) for way in places}
    options = [f"--ignore={place}" for place in sorted(ignored)]
    if tree.naming(["pytest_ignore_collect"], ["conftest.py"]):  # which can overrule --ignore
        options += [f"--deselect={place if place in tests else f'{place}/'}" for place in sorted(ignored)]
    given = [request.step.line, request.step.recipe(tree.text("Makefile"))]
    given += [found[0] for name in _PYTEST_SETTINGS for found in _ADDOPTS.finditer(tree.text(name))]
    if any("--cov" in text for text in given):
        options.append("--no-cov")  # a few tests would miss the threshold
    words = extended(request.env, "PYTEST_ADDOPTS", shlex.join(options))
    if len(words) > _LONGEST_WORDS:
        return None
    return [Invocation(request.step.shell, {"PYTEST_ADDOPTS": words}, _NO_TESTS_RAN, tuple(chosen))]


def _unittest(request: NarrowingRequest) -> list[Invocation] | None:
    """Django's runner takes the same `-k`."""
    if " -k" in request.step.call:  # a test has to match only one of several
        return None
    chosen = affected_tests(request.tree, request.changed, request.tree.matching(_PYTHON_TEST))
    if not chosen:
        return []
    patterns = set()
    for test in map(PurePosixPath, chosen):
        patterns.add(f"{test.stem}.*")  # where discovery starts in its folder
        patterns.add(f"*{test.parent.name}.{test.stem}.*")
    options = shlex.join(word for pattern in sorted(patterns) for word in ("-k", pattern))
    return request.invocations(f"{request.step.line} {options}", _NO_TESTS_RAN)


def _jest(request: NarrowingRequest) -> list[Invocation] | None:
    if _has_filter(request.step.call.removeprefix("react-scripts ").split()[1:]):
        return None
    files = _existing_code(request)
    if not files:
        return []
    return request.invocations(f"{request.step.line} --coverage=false --passWithNoTests --findRelatedTests {files}")


def _vitest(request: NarrowingRequest) -> list[Invocation] | None:
    if _has_filter(re.sub(r"^vitest( run)?", "", request.step.call).split()):
        return None
    files = _existing_code(request)
    if not files:
        return []
    line = re.sub(r"\bvitest( +run)?(?= |$)", lambda _: f"vitest related {files}", request.step.line, count=1)
    line = re.sub(r" --(run|passWithNoTests|coverage(\.enabled)?)(=\w+)?(?= |$)", "", line)  # none may come twice
    return request.invocations(f"{line} --run --passWithNoTests --coverage.enabled=false")


def _has_filter(words: Sequence[str]) -> bool:
    """Whether one of the words is neither an option nor the value of one."""
    pairs = zip(["=", *words], words, strict=False)
    return any(not word.startswith("-") and ("=" in before or not before.startswith("-")) for before, word in pairs)


def _existing_code(request: NarrowingRequest) -> str:
    present = set(request.tree.files)
    return shlex.join(f"./{path}" for path in request.changed if path in present and not is_document(path))


def _node(request: NarrowingRequest) -> list[Invocation] | None:
    words = shlex.split(request.step.line, posix=False)
    after = range(words.index("--test") + 1, len(words))
    named = [at for at in after if not words[at].startswith("-") and words[at - 1] not in _NODES_VALUE_OPTIONS]
    tests = request.tree.matching(_NODE_TEST)
    if named:
        patterns = [words[at].strip("'\"").removeprefix("./").replace("**/", "*") for at in named]
        folders = tuple(f"{pattern.rstrip('/')}/" for pattern in patterns)
        scripts = request.tree.matching(re.compile(_SCRIPT))
        tests = [test for test in tests if test.startswith(folders)]
        tests += [script for script in scripts if any(fnmatch(script, pattern) for pattern in patterns)]
    chosen = affected_tests(request.tree, request.changed, tests)
    if not chosen:
        return []
    rest = " ".join(word for at, word in enumerate(words) if at not in named)
    return request.invocations(f"{rest} {shlex.join(f'./{test}' for test in chosen)}")


def _go(request: NarrowingRequest) -> list[Invocation] | None:
    """The changed packages, and all that import them."""
    tree = request.tree
    module = re.search(r"^module +\"?([^\s\"]+)", tree.text("go.mod"), re.MULTILINE)
    if not module or "./..." not in request.step.line.split() or "go.mod" in request.changed:
        return None
    # `./...` leaves out test data and nested modules.
    apart = tuple(path.removesuffix("go.mod") for path in tree.files if path.endswith("/go.mod"))
    sources = [path for path in tree.matching(re.compile(r"\.go$")) if not path.startswith(apart)]
    packages = {PurePosixPath(path).parent for path in sources if not re.search(r"(^|/)(testdata|vendor)/", path)}

    def packages_of(paths: Sequence[str]) -> set[PurePosixPath]:
        nearest = (next((one for one in PurePosixPath(path).parents if one in packages), None) for path in paths)
        return {package for package in nearest if package}

    touched = [path for path in request.changed if not is_document(path) and not path.startswith(apart)]
    chosen = packages_of(touched)
    followed: set[PurePosixPath] = set()
    while reached := packages_of([path for path in touched if not path.endswith("_test.go")]) - followed:
        followed |= reached
        touched = tree.naming([f'"{PurePosixPath(module[1], package)}"' for package in reached], [".go"])
        chosen |= packages_of([path for path in touched if not path.startswith(apart)])
    if not chosen:
        return []
    return request.invocations(request.step.line.replace("./...", shlex.join(f"./{one}" for one in sorted(chosen))))


def _cargo(request: NarrowingRequest) -> list[Invocation] | None:
    """For each changed crate, its unit tests and the nearest of those in `tests/`."""
    tree = request.tree
    own, divider, for_tests = request.step.line.partition(" -- ")
    if _CARGO_CHOOSES.search(own) or any(path.endswith(("Cargo.toml", "Cargo.lock")) for path in request.changed):
        return None
    manifests = {path: tree.text(path) for path in tree.matching(re.compile(r"(^|/)Cargo\.toml$"))}
    names = {path: re.search(r'^\[package\][^[]*?^name *= *"(.+?)"', text, re.M) for path, text in manifests.items()}
    crates = {path.removesuffix("Cargo.toml"): name[1] for path, name in names.items() if name}
    if "" in crates and not re.search(r" --(workspace|all)(?= |$)", own):
        crates = {"": crates[""]}
    own = re.sub(r" --(workspace|all|all-targets)(?= |$)", "", own)
    chosen = affected_tests(tree, request.changed, tree.matching(_CARGO_TEST))

    invocations = []
    for prefix, crate in crates.items():
        targets = [f"--test={PurePosixPath(test).stem}" for test in chosen if test.startswith(f"{prefix}tests/")]
        if any(path.startswith(f"{prefix}src/") for path in request.changed):
            targets.append("--lib" if f"{prefix}src/lib.rs" in tree.files else "--bins")
        if targets:
            invocations += request.invocations(f"{own} {shlex.join(['-p', crate, *targets])}{divider}{for_tests}") or []
    return invocations or None


def _maven(request: NarrowingRequest) -> list[Invocation] | None:
    if re.search(r" -D ?(test|skipTests|maven\.test\.skip)\b", request.step.call):
        return None
    chosen = affected_tests(request.tree, request.changed, request.tree.matching(_JAVA_TEST))
    if not chosen:
        return []
    classes = ",".join(PurePosixPath(test).stem for test in chosen)
    # A module may have none of these tests, and a few tests would miss a threshold of coverage.
    lenient = "-Dsurefire.failIfNoSpecifiedTests=false -DfailIfNoTests=false -DskipITs -Djacoco.skip=true"
    return request.invocations(f"{request.step.line} -Dtest={classes} {lenient}")


_RUNNERS: dict[str, Narrower] = {
    r"pytest|py\.test": _pytest,
    r"unittest|(manage\.py|django-admin|django) test": _unittest,
    r"jest|react-scripts test": _jest,
    r"vitest": _vitest,
    r"(node|tsx)( \S+)* --test": _node,
    r"go test": _go,
    r"cargo (\+\S+ )?test": _cargo,
    r"mvnw?( \S+)* (test|verify|package|install)": _maven,
}
