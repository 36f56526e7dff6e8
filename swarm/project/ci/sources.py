"""Finds the lint, format and type checks that a project names: in CI, tox, nox, its scripts and pre-commit."""

import ast
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from swarm.project.ci.workflows import PRE_COMMIT, CiJob, entries, read_yaml
from swarm.project.folder import Folder, strings, table
from swarm.project.toolchains.node import script_runner
from swarm_runner.attempt.verifying.steps import ShellStep, inside_script, is_static_name, steps_of

_HOOKS = {
    "ruff": "ruff check",
    "ruff-check": "ruff check",
    "ruff-format": "ruff format",
    "black": "black",
    "isort": "isort",
    "flake8": "flake8",
    "mypy": "mypy --ignore-missing-imports --scripts-are-modules",
    "codespell": "codespell",
    "eslint": "eslint",
    "prettier": "prettier",
}
_READ_FROM_THEIR_FILES = re.compile(r"(tox|nox|pre[-_]commit) ")
_OWN_SCRIPT = re.compile(r"((sh|bash|node|python3?) )?(\./)?(?P<path>\S+)")
_PREPARES = re.compile("install|setup|bootstrap|upload|publish|deploy|report")
_FIXES = re.compile(r" (--(fix|write|apply|exit-non-zero-on-fix|show-fixes|unsafe-fixes|autocorrect(-all)?)|-w)(?= |$)")
_ONLY_LOOKS = re.compile(r" (--(check(-only)?|diff|list-different|dry-run|noEmit)|-[cl])\b")
_MAY_REWRITE = re.compile(r"[ /:_-](format(ting)?|fmt|fix)(\.\w+)?$")
"""A script or a target of such a name, which swarm cannot tell only to look."""
# Left to themselves these rewrite the files, and pass.
_FLAGS_TO_ONLY_LOOK = {
    r"ruff format|black|isort|prettier|cargo (\+\S+ )?fmt": "--check",
    r"manage\.py makemigrations": "--check --dry-run",
    r"php-cs-fixer fix": "--dry-run",
    r"(vue-)?tsc": "--noEmit",
}


@dataclass(frozen=True)
class Check:
    line: str
    folder: Folder
    source: str
    """The file that names it."""
    requirements: tuple[str, ...] = ()
    """What that file has pip install for it."""
    stands_for: tuple[str, ...] = ()
    """The tools that it runs, where its line does not show them."""

    @property
    def tools(self) -> set[str]:
        """The check's tools, such as `ruff format`, with the folder.

        Two checks of the same tools are one check, spelt in two ways.
        """
        names = self.stands_for or tools_of(self.line, self.folder)
        return {self.folder.prefix + name for name in names}


def tools_of(command: str, folder: Folder) -> list[str]:
    steps = [inner for step in steps_of(command) for inner in inside_script(step, folder.path)]
    names = (
        re.match(r"(ruff|go|cargo|biome|make|composer|npm run|manage\.py|sh|bash|node) \S+|\S*", step.call)
        for step in steps
    )
    return [name[0] for name in names if name]


def find_checks(top: Folder, folders: Sequence[Folder], jobs: Sequence[CiJob]) -> list[Check]:
    """The closest to what CI runs come first. `folders` are those of the projects."""
    found = [check for job in jobs for check in _in_job(top, job)]
    for folder in folders:
        found += [*_in_tox(folder), *_in_nox(folder)]
    found += _in_pre_commit(top)
    for folder in folders:
        found += _in_scripts(folder)
    return list({(check.folder.prefix, check.line): check for check in reversed(found)}.values())[::-1]


def other_hooks(top: Folder) -> list[str]:
    """The pre-commit hooks that only pre-commit itself can run."""
    commands = {str(hook.get("id")): _command_of(hook) for _, hook in _hooks(top)}
    return [name for name, line in commands.items() if not list(_as_checks(line, top, PRE_COMMIT, title="lint"))]


def _as_checks(
    command: str, folder: Folder, source: str, requirements: Sequence[str] = (), title: str = ""
) -> Iterator[Check]:
    """A script of the project's own counts too, if the `title` of its job says that it is a check."""
    is_titled = is_static_name(re.sub(r"\W+", "-", title.lower()))
    for step in steps_of(command):
        inner = inside_script(step, folder.path)
        # A script that fixes files is opened, so that its tools can be told only to look.
        for one in inner if any(_only_looking(one) != one.line for one in inner) else [step]:
            looking = ShellStep(_only_looking(one))
            is_closed = inside_script(one, folder.path) == [one]
            if is_closed and _MAY_REWRITE.search(looking.call) and "check" not in looking.call:
                continue
            place = folder if one.folder == "." else folder.below(f"{one.folder}/")
            script = _OWN_SCRIPT.match(looking.line)
            is_own = is_titled and script and script["path"] in place.files and not _PREPARES.search(script["path"])
            if (is_own or looking.is_static_check) and not _READ_FROM_THEIR_FILES.match(looking.call):
                yield Check(looking.line, place, source, tuple(requirements))


def _only_looking(step: ShellStep) -> str:
    if step.call.startswith(("gofmt ", "go fmt ")):  # which exits with 0 whatever it finds
        return 'test -z "$(gofmt -l .)"'
    line = _FIXES.sub("", step.line) if step.is_static_check else step.line
    for tool, flags in _FLAGS_TO_ONLY_LOOK.items():
        if re.match(rf"({tool})( |$)", step.call) and not _ONLY_LOOKS.search(step.call):
            own, divider, rest = line.partition(" -- ")
            return f"{own} {flags}{divider}{rest}"
    return line


def _in_job(top: Folder, job: CiJob) -> Iterator[Check]:
    installs = (re.fullmatch(r"pip3? install (.*)", ShellStep(line.text).call) for line in job.lines)
    requirements = [word for install in installs if install for word in install[1].split() if word[0].isalpha()]
    requirements = [word for word in requirements if not word.endswith(".txt") and word != "pip"]
    for line in job.lines:
        folder = top.below(line.folder) if line.folder else top
        yield from _as_checks(line.text, folder, job.file, requirements, line.title)


def _in_tox(folder: Folder) -> Iterator[Check]:
    for name, section in folder.ini("tox.ini").items():
        if name.startswith("testenv"):
            requirements = [line.strip() for line in section.get("deps", "").splitlines() if line.strip()]
            for line in section.get("commands", "").replace("\\\n", " ").splitlines():
                yield from _as_checks(_without_posargs(line), folder, "tox.ini", requirements, name.partition(":")[2])
    for source, settings in (("tox.toml", ()), ("pyproject.toml", ("tool", "tox"))):
        for environment in map(table, table(folder.toml(source), *settings, "env").values()):
            for words in entries(environment.get("commands")):
                command = _without_posargs(shlex.join(strings(words)))
                yield from _as_checks(command, folder, source, strings(environment.get("deps")))


def _without_posargs(line: str) -> str:
    return re.sub(r"'?\{posargs:?([^}]*)\}'?", r"\1", line).replace("{toxinidir}", ".").strip()


def _in_nox(folder: Folder) -> Iterator[Check]:
    try:
        module = ast.parse(folder.text("noxfile.py"))
    except (SyntaxError, ValueError, RecursionError):
        return
    for session in module.body:
        calls: dict[str, list[list[str]]] = {"install": [], "run": []}
        for node in ast.walk(session):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in calls:
                calls[node.func.attr].append([str(word.value) for word in node.args if isinstance(word, ast.Constant)])
        requirements = [word for words in calls["install"] if "-r" not in words for word in words if word[:1].isalpha()]
        for words in calls["run"]:
            yield from _as_checks(shlex.join(words), folder, "noxfile.py", requirements, getattr(session, "name", ""))


def _in_scripts(folder: Folder) -> Iterator[Check]:
    for name in table(folder.json("package.json"), "scripts"):
        if is_static_name(name) and not re.search("fix|write|watch|staged", name):
            yield from _as_checks(f"{script_runner(folder)} run {name}", folder, "package.json")
    for name, script in table(folder.json("composer.json"), "scripts").items():
        if is_static_name(name) and not re.search("fix|phpcbf", f"{name} {script}"):
            yield Check(f"composer run-script {name}", folder, "composer.json")


def _in_pre_commit(top: Folder) -> list[Check]:
    """pre-commit itself, and then each well-known hook, in case it cannot run here."""
    checks: list[Check] = []
    for repository, hook in _hooks(top):
        command = _command_of(hook)
        requirements = strings(hook.get("additional_dependencies"))
        if command and (version := re.fullmatch(r"v?(\d[\d.]*)", str(repository.get("rev")))):
            requirements.insert(0, f"{command.split()[0]}=={version[1]}")
        checks += _as_checks(command, top, PRE_COMMIT, requirements, title="lint")
    if not _hooks(top):
        return []
    tools = tuple(tool for check in checks for tool in check.tools)
    return [Check("pre-commit run --all-files", top, PRE_COMMIT, stands_for=(*tools, "pre-commit")), *checks]


def _hooks(top: Folder) -> list[tuple[dict[str, object], dict[str, object]]]:
    repositories = map(table, entries(read_yaml(top, PRE_COMMIT).get("repos")))
    hooks = [(one, table(hook)) for one in repositories for hook in entries(one.get("hooks"))]
    return [(repository, hook) for repository, hook in hooks if hook.get("stages") not in (["manual"], ["commit-msg"])]


def _command_of(hook: dict[str, object]) -> str:
    program = hook.get("entry") or _HOOKS.get(str(hook.get("id")))
    if not isinstance(program, str):
        return ""
    files = [] if hook.get("pass_filenames") is False else ["."]
    return f"{program} {shlex.join([*strings(hook.get('args')), *files])}".strip()
